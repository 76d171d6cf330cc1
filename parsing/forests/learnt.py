"""The phrase trees that the network finds at all likely.

The chart holds unbroken phrases over words. Functions, crossing branches and empty categories are
restored in whichever tree is taken from it: see `parsing.phrases.flattening`.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from parsing.forests.base import Split
from parsing.forests.chart import ChartForest
from parsing.forests.packing import Chart
from parsing.phrases.flattening import WORD, Details, restore
from treebank.phrase_extras import NamedTree
from treebank.phrases import TOP, PhraseGraph
from treebank.readings import Reading
from treebank.sentence import UNSET, Sentence

# A node's first and last word, and its category.
Place = tuple[int, int, str]


class Notes(NamedTuple):
    """What the network says of the nodes in a chart."""

    # For each word, the whole reading that goes with each of its tags.
    readings: list[dict[str, Reading]]
    details: dict[Place, Details]
    # A node's next likeliest functions, and those that the gold has under each category.
    others: dict[Place, list[str]]
    under: Mapping[str, Sequence[str]]

    def to_json(self) -> dict[str, Any]:
        nodes = [[at, details, self.others.get(at, [])] for at, details in self.details.items()]
        return {"readings": self.readings, "nodes": nodes, "under": self.under}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Notes":
        return cls(
            [{tag: Reading(*one) for tag, one in word.items()} for word in data["readings"]],
            {tuple(at): Details(*details) for at, details, _ in data["nodes"]},
            {tuple(at): others for at, _, others in data["nodes"]},
            data["under"],
        )


class LearntForest(ChartForest):
    def __init__(self, sentence: Sentence, chart: Chart, notes: Notes) -> None:
        super().__init__(sentence, chart)
        self.notes = notes

    def discriminants(self) -> list[Split]:
        """Nothing is asked about a span that is only a part of its phrase in the best tree."""
        graph, size = self.best().phrases or PhraseGraph(), len(self.sentence.words)
        loose = {word for word in range(1, size + 1) if graph.edge(word).parent == TOP}
        plain, partial = super()._analysis(self._derivation()).phrases or PhraseGraph(), set()
        whole = {frozenset(words) for words in graph.yields(size).values()}
        for words in plain.yields(size).values():
            if frozenset(words) - loose not in whole:
                partial.add((self._anchors[words[0]], self._anchors[words[-1]]))
        return [one for one in super().discriminants() if one.discriminant.anchors not in partial]

    def beside(self, best: Sentence, old: Sentence) -> tuple[Sentence, Sentence]:
        """Return both trees without the empty categories that the other one should decide.

        A phrase that both have keeps those of `old`, which a person may have added or deleted. Of
        a phrase that is gone, those are forgotten that were only proposed.
        """
        size = len(best.words)
        if best.phrases is None or old.phrases is None or size != len(old.words):
            return best, old
        ours, theirs = NamedTree(best.phrases, size), NamedTree(old.phrases, size)
        for node, phrase in ours.graph.nodes.items():
            if ours.yields[node] and theirs.counterpart(ours, node):
                phrase.attributes = None
        for top in ours.gaps:
            if theirs.counterpart(ours, ours.graph.edge(top).parent) is not None:
                _remove(ours.graph, top)
        proposed = self._proposed_empties()
        for top, gap in theirs.gaps.items():
            gone = ours.counterpart(theirs, theirs.graph.edge(top).parent) is None
            if gone and (gap.after, gap.content[0][0]) in proposed:
                _remove(theirs.graph, top)
        best, old = best.copy(), old.copy()
        best.phrases, old.phrases = ours.graph, theirs.graph
        return best, old

    def _proposed_empties(self) -> set[tuple[int, str]]:
        """The word that each follows, and its category."""
        return {
            (after, chain[0][0])
            for (first, last, _), details in self.notes.details.items()
            if details.empties
            for after, chains in zip((first - 1, last), json.loads(details.empties), strict=True)
            for chain in chains
        }

    def _analysis(self, root: Any) -> Sentence:
        analysis, notes = super()._analysis(root), self.notes
        graph, size = analysis.phrases or PhraseGraph(), len(analysis.words)
        for word, readings in zip(analysis.words, notes.readings, strict=True):
            readings[word.xpos].give_to(word)
        places = {n: (w[0], w[-1], graph.nodes[n].category) for n, w in graph.yields(size).items()}
        places |= {word: (word, word, WORD) for word in range(1, size + 1)}
        # What a person has said yes to is a whole phrase, so nothing more moves into it.
        decided = {one.anchors for one, holds in self.decisions if holds}
        closed = {
            n for n, (a, b, _) in places.items() if (self._anchors[a], self._anchors[b]) in decided
        }
        details = {node: notes.details.get(at, Details()) for node, at in places.items()}
        restore(graph, size, details, closed)
        for node, at in places.items():
            mother, function = graph.edge(node)
            usual = notes.under.get(graph.nodes[mother].category if mother else "", (UNSET,))
            fitting = (one for one in (function, *notes.others.get(at, ())) if one in usual)
            graph.attach(node, mother, next(fitting, UNSET if UNSET in usual else function))
        analysis.phrases = graph.canonical(size)
        return analysis


def _remove(graph: PhraseGraph, top: int) -> None:
    for node in [node for node in graph.nodes if node == top or top in graph.ancestors(node)]:
        graph.dissolve(node)
