"""The questions about readings and arcs, as the annotation page is sent them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from annotator.annotation.given import given_to
from annotator.annotation.models import Status
from annotator.annotation.opened import OpenSentence
from parsing.asking import in_order, questions
from parsing.forests.arcs import ArcForest
from parsing.forests.discriminants import about_words


@dataclass
class Alternative:
    head: int
    label: str
    probability: float


@dataclass
class TagAlternative:
    value: str
    probability: float


@dataclass
class Question:
    """What the parser thinks of a word's arc.

    The first alternative is the arc that the word has, if any.
    """

    word: int
    probability: float
    unsure: bool
    alternatives: list[Alternative]
    upos: list[TagAlternative]


@dataclass
class ReadingAlternative:
    lemma: str
    upos: str
    xpos: str
    feats: str
    probability: float
    # Where else than the tagger it comes from: `gold`, `lexicon`, `file` or `given`, or nothing.
    source: str


@dataclass
class ReadingQuestion:
    """The first alternative is the reading that the word has, if it has one."""

    word: int
    probability: float
    unsure: bool
    alternatives: list[ReadingAlternative]


@dataclass
class Unsure:
    word: int
    about: Literal["reading", "arc"]


class Questions(NamedTuple):
    arcs: list[Question]
    readings: list[ReadingQuestion]
    unsure: list[Unsure]


def questions_of(opened: OpenSentence) -> Questions:
    draft, decoder = opened.draft, opened.decoder
    tree, proposal = draft.analysis, decoder.proposal(draft)
    if proposal:
        # Beside a tree that is held, the parser's own opinion is the useful one.
        forest = decoder.forest(draft, proposal, prior=not draft.held)
    elif tree.phrases or decoder.grammar(draft):
        return Questions([], [], [])
    else:
        forest = ArcForest(tree, decisions=about_words(draft.decisions))
    asked = questions(tree, forest, proposal, {} if opened.unaided else given_to(opened, tree))
    trusted = draft.status == Status.ACCEPTED or (
        draft.held is not None and opened.gold is not None
    )
    loose = decoder.scheme.loose_words(tree) if decoder.scheme else ()
    unsure = [
        Unsure(one.word, one.about)
        for one in in_order(asked)
        if one.unsure and not trusted and (one.about == "reading" or one.word not in loose)
    ]
    doubted = {(one.word, one.about) for one in unsure}
    arcs = [
        Question(
            word=one.word,
            probability=round(one.arc_probability, 4),
            unsure=(one.word, "arc") in doubted,
            alternatives=[Alternative(head, label, round(p, 4)) for head, label, p in one.arcs],
            upos=[TagAlternative(*choice) for choice in choices],
        )
        for one, choices in zip(asked, proposal.upos if proposal else (), strict=False)
    ]
    readings = [
        ReadingQuestion(
            word=one.word,
            probability=round(one.reading_probability, 4),
            unsure=(one.word, "reading") in doubted,
            alternatives=[ReadingAlternative(*r, round(p, 4), of) for r, p, of in one.readings],
        )
        for one in asked
        if one.readings
    ]
    return Questions(arcs, readings, unsure)
