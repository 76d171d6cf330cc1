"""Which of a grammar forest's discriminants to put to a person, and which tree it holds."""

import math
from collections.abc import Iterable, Iterator, Sequence

from parsing.forests.base import Split
from parsing.forests.discriminants import SPAN_KINDS, Decision, Discriminant, properties
from parsing.forests.listed import ListForest
from parsing.forests.stored import GrammarForest
from treebank.anchors import Anchor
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
# The comment on a tree that was repaired by hand, which names the grammar that lacks it.
LEFT_GRAMMAR = "left_grammar"
# Two questions whose answers correlate more than this are all but the same question.
_ALIKE = 0.8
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


def distinct(forest: GrammarForest, splits: Sequence[Split], most: int = 5) -> list[Split]:
    """Return the first of `splits` that are neither about the same words nor about the same trees.

    A question and its opposite may both stay, since it is easier to say yes than no.
    """
    found, waiting = list[Split](), list(splits)
    while waiting:
        found.append(first := waiting.pop(0))
        taken, p = first
        if len(found) == most:
            break
        given = forest.restrict([Decision(taken)]).shares()
        waiting = [
            Split(other, q)
            for other, q in waiting
            if (other.anchors, FAMILIES[other.kind]) != (taken.anchors, FAMILIES[taken.kind])
            and p * (given.get(other, 0) - q) <= _ALIKE * math.sqrt(abs(p * (1 - p) * q * (1 - q)))
        ]
    return found


def analyses_of(forest: GrammarForest, first: Anchor, last: Anchor) -> dict[Discriminant, int]:
    """Return each way in which the words are one phrase or word, with the trees that have it."""
    counts = forest.counts().items()
    return {d: trees for d, trees in counts if d.kind == "chain" and d.anchors == (first, last)}


def shape_of(analysis: Sentence) -> set[Discriminant]:
    return {found for found in properties(analysis) if found.kind in SPAN_KINDS}


def same_tree(one: Sentence, other: Sentence) -> bool:
    return shape_of(one) == shape_of(other) and one.feature_structure == other.feature_structure


def find_tree(forest: GrammarForest, tree: Sentence) -> Sentence | None:
    """The forest's analysis with this tree, if it has one; of several, the most like it."""
    own = shape_of(tree)
    if not forest.allows(yes := [Decision(d) for d in own if d.kind == "chain"]):
        return None
    # What is left has all the tree's phrases, and perhaps more.
    narrowed = forest.restrict(yes)
    no = [Decision(d, holds=False) for d in narrowed.counts() if d.kind == "chain" and d not in own]
    if not narrowed.allows(no):
        return None
    narrowed = narrowed.restrict(no)
    if isinstance(narrowed, ListForest):
        found = narrowed.left()
    else:
        found = [ranked.analysis for ranked in narrowed.nbest(100)]

    def likeness(analysis: Sentence) -> tuple[bool, ...]:
        return tuple(a == b for a, b in zip(_beyond(analysis), _beyond(tree), strict=True))

    same = (
        analysis
        for analysis in sorted(found, key=likeness, reverse=True)
        if shape_of(analysis) == own
    )
    return next((analysis.copy() for analysis in same), None)


def _beyond(tree: Sentence) -> tuple[object, ...]:
    """What may differ between analyses of one shape, the most telling first."""
    result = {k: v for k, v in (tree.attributes or {}).items() if k.endswith(":extra")}
    morphology = [(word.lemma, word.feats) for word in tree.words]
    entries = [word.attributes for word in tree.words]
    return tree.feature_structure, tree.predicates, morphology, entries, result


def that_can_hold(forest: GrammarForest, decisions: Sequence[Decision]) -> Iterator[Decision]:
    """Each decision that leaves a tree after the earlier ones."""
    if forest.allows(decisions):
        yield from decisions
        return
    for decision in decisions:
        if forest.allows([decision]):
            forest = forest.restrict([decision])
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
