"""A grammar's forest as the annotation page shows it."""

from dataclasses import dataclass

from annotator.annotation.choices import Choice, choices_of
from annotator.annotation.models import ParseKind
from annotator.annotation.opened import OpenSentence
from parsing.forests.base import ContradictionError
from parsing.forests.questions import FAMILIES, find_tree, that_can_hold, worth_asking

_MOST_QUESTIONS = 300


@dataclass
class ForestQuestion:
    choice: Choice
    # structure, words, morphology, functions or semantics.
    family: str
    probability: float


@dataclass
class ForestView:
    # In decimal, since they outgrow JavaScript's numbers.
    trees: str
    left: str
    # Whether it comes from the grammar that was learnt from the gold.
    learnt: bool
    # Why the grammar itself found nothing.
    note: str
    questions: list[ForestQuestion]
    # The tree on show was changed by hand, and is not in the forest.
    repaired: bool
    # Decisions that this forest cannot satisfy together.
    at_odds: list[Choice]


def forest_view(opened: OpenSentence) -> ForestView | None:
    draft, decoder = opened.draft, opened.decoder
    parse = decoder.parse(draft)
    if parse is None or parse.kind == ParseKind.ARCS:
        return None
    note, whole = parse.forest["note"], decoder.grammar(draft)
    if whole is None:
        return ForestView("0", "0", False, note, [], False, [])
    trees, learnt = str(whole.count()), parse.kind == ParseKind.LEARNT
    decisions, at_odds = decoder.for_grammar(whole, draft), []
    try:
        forest = decoder.narrowed(whole, draft)
    except ContradictionError as error:
        at_odds = [c for c in choices_of(error.decisions, draft.analysis) if c]
        forest = whole.restrict(that_can_hold(whole, decisions))
    if draft.held and find_tree(whole, draft.analysis) is None:
        return ForestView(trees, "0", learnt, note, [], True, at_odds)
    asked = worth_asking(forest.discriminants())[:_MOST_QUESTIONS]
    # In XLE's output, the words themselves may differ between the trees.
    choices = choices_of(((found, True) for found, _ in asked), draft.analysis)
    questions = [
        ForestQuestion(choice, FAMILIES[choice.kind], round(split.probability, 4))
        for choice, split in zip(choices, asked, strict=True)
        if choice
    ]
    return ForestView(trees, str(forest.count()), learnt, note, questions, False, at_odds)
