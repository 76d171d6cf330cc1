"""Merging phrase trees over the same words.

The phrases that all sides have cut each tree into regions. Any side's version of a region fits
any side's versions of the others, so picks can be mixed freely and still give a tree.
"""

from collections.abc import Mapping
from dataclasses import replace

from parsing.adjudication.differences import Difference, Kind, Option, Pick, favoured, grouped
from parsing.adjudication.pooling import pooled
from treebank.phrase_extras import annotated_attributes
from treebank.phrases import TOP, Edge, PhraseGraph
from treebank.sentence import UNSET, Sentence

Span = tuple[int, ...]
_WHOLE: Span = ()


class _Side:
    def __init__(self, sentence: Sentence) -> None:
        self.graph, self.words = sentence.phrases or PhraseGraph(), sentence.words
        size = len(sentence.words)
        self.spans = {node: tuple(words) for node, words in self.graph.yields(size).items()}
        self.order, self.children = self.graph.top_down(size), self.graph.children(size)
        self.region: dict[int, Span] = {TOP: _WHOLE}
        self.top: dict[Span, int] = {_WHOLE: TOP}

    def divide(self, shared: set[Span]) -> None:
        for node in (node for node in self.order if node < 0):
            span = self.spans[node]
            self.region[node] = span if span in shared else self.above(node)
            self.top.setdefault(self.region[node], node)

    def above(self, node: int) -> Span:
        """The region that a node's edge belongs to."""
        return self.region[self.graph.edge(node).parent]

    def written(self, region: Span, *, numbered: bool) -> str:
        """A region in brackets, with the regions below it as their words in braces."""

        def words(span: Span) -> str:
            forms = [str(n) if numbered else self.words[n - 1].form for n in span]
            return " ".join(forms if numbered or len(forms) < 5 else [*forms[:2], "…", forms[-1]])

        done: dict[int, str] = {}

        def child(node: int) -> str:
            text = done.get(node) or (
                words((node,)) if node > 0 else f"{{{words(self.spans[node])}}}"
            )
            label = self.graph.edge(node).label
            further = sorted(
                f" ⇠{e.label}" + (f" {self.spans.get(e.parent, e.parent)}" if numbered else "")
                for e in self.graph.secondary
                if e.child == node
            )
            return (text if label == UNSET else f"{label}:{text}") + "".join(further)

        def label(node: int) -> str:
            attributes = sorted(annotated_attributes(self.graph, node).items())
            return self.graph.nodes[node].category + "".join(f"|{k}={v}" for k, v in attributes)

        for node in reversed([TOP, *self.order]):
            if self.region.get(node) == region:
                inside = " ".join(map(child, self.children[node]))
                phrase = self.graph.nodes.get(node)
                done[node] = f"[{label(node)} {phrase.trace or inside}]" if phrase else inside
        return done[self.top[region]]


def merge_phrases(
    sentences: Mapping[int, Sentence],
    picks: Mapping[tuple[Kind, int], Pick],
    start: Sentence | None = None,
) -> tuple[PhraseGraph, list[Difference]]:
    sentences = pooled(sentences, start)
    sides = {number: _Side(sentence) for number, sentence in sentences.items()}
    first = next(iter(sides.values()))
    shared = set.intersection(*(set(side.spans.values()) for side in sides.values())) - {()}
    for side in sides.values():
        side.divide(shared)
    chosen, differences = {}, []
    for place, region in enumerate([_WHOLE, *sorted(shared)]):
        groups = grouped((n, side.written(region, numbered=True)) for n, side in sides.items())
        picked = picks.get(("phrase", place))
        winners = favoured(groups, picked)
        chosen[region] = sides[winners[0]]
        if len(groups) > 1:
            options = [
                Option(
                    Pick("phrase", place, group[0]),
                    group,
                    group == winners,
                    sides[group[0]].written(region, numbered=False),
                )
                for group in groups.values()
            ]
            words = list(region or range(1, len(first.words) + 1))
            differences.append(Difference("phrase", words, options, picked is not None))
    if len(used := set(chosen.values())) == 1:
        return used.pop().graph.copy(), differences
    return _assembled(chosen).canonical(len(first.words)), differences


def _assembled(chosen: dict[Span, _Side]) -> PhraseGraph:
    graph, new = PhraseGraph(), dict[tuple[_Side, int], int]()
    used, ids = list(dict.fromkeys(chosen.values())), set()
    for side in used:
        for node, phrase in side.graph.nodes.items():
            if chosen[side.region[node]] is side:
                # Two sides may have given one id to different phrases.
                kept = {k: v for k, v in (phrase.attributes or {}).items() if (k, v) not in ids}
                ids |= {("id", kept.get("id"))}
                new[side, node] = graph.add(replace(phrase, attributes=kept or None))

    def counterpart(side: _Side, node: int) -> int:
        if node >= 0 or (side, node) in new:
            return new.get((side, node), node)
        owner = chosen[side.region[node]]
        return new.get((owner, owner.top[side.region[node]]), TOP)

    for side in used:
        for node in side.order:
            if chosen[side.above(node)] is side:
                parent, label = side.graph.edge(node)
                graph.edges[counterpart(side, node)] = Edge(counterpart(side, parent), label)
        graph.secondary += [
            edge._replace(
                parent=counterpart(side, edge.parent), child=counterpart(side, edge.child)
            )
            for edge in side.graph.secondary
            if chosen[side.above(edge.child)] is side
        ]
    return graph
