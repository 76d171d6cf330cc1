"""How many decisions it takes to reach a known tree, with the questions alone and with spans.

Each forest of over 100 trees in the Zhong profiles is narrowed until one tree is left. The trees
aimed at are the profile's own choice, where it has one, and five drawn at random.
"""

import math
import os
import random
import statistics
from collections.abc import Callable, Iterator
from pathlib import Path

from conversion.formats.contract import ReadOptions
from conversion.report import Report
from parsing.forests.discriminants import Decision, Discriminant
from parsing.forests.listed import ListForest
from parsing.forests.questions import distinct, find_tree, shape_of, worth_asking
from parsing.forests.stored import GrammarForest
from parsing.grammars.inputs import saved_forests
from parsing.grammars.lexical_types import lexical_types_at
from treebank.sentence import Sentence

ZHONG = Path(os.environ["TREEWRIGHT_CORPORA"]) / "tsdb/zhong"
Annotator = Callable[[GrammarForest, set[Discriminant]], Decision]


def by_questions(forest: GrammarForest, true: set[Discriminant]) -> Decision:
    """Answers the first question."""
    found = distinct(forest, worth_asking(forest.discriminants()), 1)[0].discriminant
    return Decision(found, found in true)


def _open_spans(forest: GrammarForest, true: set[Discriminant]) -> dict[Discriminant, int]:
    """The right analysis of each span of the right tree, while some trees lack it."""
    counts, total = forest.counts(), forest.count()
    return {d: counts[d] for d in sorted(true) if d.kind == "chain" and counts[d] < total}


def by_widest_span(forest: GrammarForest, true: set[Discriminant]) -> Decision:
    """Marks the widest phrase that is still in doubt, and takes its right analysis."""
    if spans := _open_spans(forest, true):
        return Decision(max(spans, key=lambda d: d.anchors[1].end - d.anchors[0].start))
    return by_questions(forest, true)


def by_fewest_trees(forest: GrammarForest, true: set[Discriminant]) -> Decision:
    """Looks at the spans of the right tree, and takes the analysis that leaves fewest trees."""
    if spans := _open_spans(forest, true):
        return Decision(min(spans, key=spans.__getitem__))
    return by_questions(forest, true)


def decisions(forest: GrammarForest, wanted: Sentence, annotator: Annotator) -> int:
    true = forest.true_of(wanted) if isinstance(forest, ListForest) else shape_of(wanted)
    made = 0
    while worth_asking(forest.discriminants()):
        forest, made = forest.restrict([annotator(forest, true)]), made + 1
    assert shape_of(forest.best()) == shape_of(wanted)
    return made


def drawn(forest: GrammarForest, chance: random.Random) -> Sentence:
    """Every tree is equally likely."""
    while splits := [d for d, trees in forest.counts().items() if trees < forest.count()]:
        holds = chance.random() < forest.counts()[splits[0]] / forest.count()
        forest = forest.restrict([Decision(splits[0], holds)])
    return forest.best()


def cases() -> Iterator[tuple[str, GrammarForest, Sentence]]:
    chance = random.Random(1)
    options = ReadOptions(lexical_types=lexical_types_at(ZHONG / "lexical-types.tsv", Report()))
    for profile in sorted(path.parent for path in ZHONG.glob("*/relations")):
        for item in saved_forests(profile, options, Report()):
            if (forest := item.forest) and forest.count() > 100:
                if item.preferred and (gold := find_tree(forest, item.preferred)):
                    yield "the profile's trees", forest, gold
                yield from (("random trees", forest, drawn(forest, chance)) for _ in range(5))


if __name__ == "__main__":
    every = list(cases())
    for aim in dict.fromkeys(aim for aim, _, _ in every):
        own = [(forest, tree) for kind, forest, tree in every if kind == aim]
        bits = [math.log2(forest.count()) for forest, _ in own]
        print(f"{len(own)} of {aim}: half of log2(trees) is {statistics.mean(bits) / 2:.2f}")
        for annotator in (by_questions, by_widest_span, by_fewest_trees):
            made = [decisions(forest, tree, annotator) for forest, tree in own]
            within = sum(2 * count <= most for count, most in zip(made, bits, strict=True))
            print(f"  {annotator.__name__}: {statistics.mean(made):.2f}; {within} within that half")
