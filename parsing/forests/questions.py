"""Which of a grammar forest's discriminants to put to a person, and which tree it holds."""

from collections.abc import Iterable, Iterator, Sequence

from parsing.forests.base import ContradictionError, Split
from parsing.forests.discriminants import SPAN_KINDS, Decision, Discriminant, properties
from parsing.forests.listed import ListForest
from parsing.forests.stored import GrammarForest
from treebank.sentence import Sentence

# The kinds that a linguist can judge, the most readable first. XLE's own choices are only names.
FAMILIES = {
    "constituent": "structure",
    "function": "functions",
    "lexical": "words",
    "semantic": "semantics",
    "lemma": "morphology",
    "feats": "morphology",
    "feature": "functions",
    "chain": "structure",
    "arc": "structure",
    "upos": "words",
}
MOST_BROWSED = 500
_READABLE = {kind: place for place, kind in enumerate(FAMILIES)}


def worth_asking(splits: Iterable[Split]) -> list[Split]:
    """The most informative first. One as probable as an earlier one is likely to be its twin."""
    asked = [split for split in splits if split.discriminant.kind in FAMILIES]
    asked.sort(key=lambda s: (round(abs(s.probability - 0.5), 6), _READABLE[s.discriminant.kind]))
    first, twins = list[Split](), list[Split]()
    seen: dict[tuple[object, float], set[tuple[str, str]]] = {}
    for split in asked:
        kind, anchors, value = split.discriminant
        alike = seen.setdefault((anchors, round(split.probability, 9)), set())
        # A chain of one category, which never stands in a longer one, is the constituent again.
        if kind != "chain" or ("constituent", value) not in alike:
            (twins if alike else first).append(split)
        alike.add((kind, value))
    return first + twins


def shape_of(analysis: Sentence) -> set[Discriminant]:
    return {found for found in properties(analysis) if found.kind in SPAN_KINDS}


def same_tree(one: Sentence, other: Sentence) -> bool:
    return shape_of(one) == shape_of(other) and one.feature_structure == other.feature_structure


def find_tree(forest: GrammarForest, tree: Sentence) -> Sentence | None:
    """The forest's analysis with this tree, if it has one."""
    try:
        narrowed = forest.restrict(Decision(d) for d in shape_of(tree) if d.kind == "chain")
    except ContradictionError:
        return None
    # What is left has all the tree's phrases, and perhaps more.
    own = shape_of(tree)
    more = [d for d, _ in narrowed.discriminants() if d.kind == "chain" and d not in own]
    try:
        narrowed = narrowed.restrict(Decision(d, holds=False) for d in more)
    except ContradictionError:
        return None
    found = [reading.analysis for reading in narrowed.nbest(100)]
    found = [analysis for analysis in found if shape_of(analysis) == own]
    return next(
        (a for a in found if a.feature_structure == tree.feature_structure), next(iter(found), None)
    )


def that_can_hold(forest: GrammarForest, decisions: Sequence[Decision]) -> Iterator[Decision]:
    """Each decision that leaves a tree after the earlier ones."""
    for decision in decisions:
        try:
            forest = forest.restrict([decision])
        except ContradictionError:
            continue
        yield decision


def singling_out(forest: GrammarForest, analysis: Sentence) -> Iterator[Decision]:
    """The answers of someone who knows that this one of the forest's analyses is right."""
    true = forest.true_of(analysis) if isinstance(forest, ListForest) else shape_of(analysis)
    while splits := forest.discriminants():
        asked = worth_asking(splits) or splits
        # A yes says more than a no, and means more when it is replayed.
        found = next((d for d, _ in asked if d in true), asked[0].discriminant)
        yield (decision := Decision(found, found in true))
        forest = forest.restrict([decision])


holding = find_tree  # Its name in 0.1.0.
