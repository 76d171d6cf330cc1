"""A forest of phrase trees that stays packed, however many it holds."""

import copy
import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple, TypeVar

from parsing.forests.base import (
    ContradictionError,
    RankedAnalysis,
    Split,
    at_odds,
    most_informative_first,
)
from parsing.forests.discriminants import ANY, Decision, Discriminant, chain_properties
from parsing.forests.packing import Chart, Edge
from treebank.anchors import anchors_of
from treebank.cached import cached_property
from treebank.phrases import TOP, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence

# Closer than this to certain, a probability is rounding error.
_ROUNDING = 1e-10


# A span, the labels over it, and whether the last is a lexical type.
_Chain = tuple[tuple[int, int], tuple[str, ...], bool]
_Amount = TypeVar("_Amount", int, float)


class _Derivation(NamedTuple):
    weight: float
    edge: Edge
    daughters: tuple["_Derivation", ...]


class ChartForest:
    """The phrase trees of a sentence, packed into a chart that is never unpacked.

    A decision only removes edges, so each costs one pass over the chart. `read_forests` gives these
    for profiles, and `parsing.forests.base.Forest` describes the methods.

    >>> from conversion.input.source import Source
    >>> from parsing.grammars.chart_parser import ChartParser
    >>> from parsing.grammars.notation import read_grammar
    >>> grammar = read_grammar(Source.from_text("N -> N N\\nN -> 'sea'", "nouns.cfg"))
    >>> ChartParser(grammar).parse(tw.Sentence([tw.Word("sea") for _ in range(5)])).count()
    14
    """

    def __init__(
        self,
        sentence: Sentence,
        chart: Chart,
        known: Sequence[Sentence] = (),
        functions: Mapping[str, str] | None = None,
    ) -> None:
        """`known` are trees of which a file says more. `functions` label edges: see below."""
        self.sentence, self.spans, self.edges = sentence, chart.spans, chart.edges
        self.known, self.functions = known, functions or {}
        self.decisions: tuple[Decision, ...] = ()
        self._all_edges = chart.edges
        self._anchors = anchors_of(sentence)

    def restrict(self, decisions: Iterable[Decision]) -> "ChartForest":
        new = tuple(decisions)
        narrowed = copy.copy(self)
        for cached in ("_inside", "_trees"):
            vars(narrowed).pop(cached, None)
        narrowed.decisions, narrowed.edges = (*self.decisions, *new), self._left(self.edges, new)
        if not narrowed.edges:
            odds = at_odds(narrowed.decisions, lambda some: bool(self._left(self._all_edges, some)))
            raise ContradictionError(odds, self.sentence)
        return narrowed

    def allows(self, decisions: Sequence[Decision]) -> bool:
        """Say whether `restrict` would leave a tree."""
        return bool(self._left(self.edges, decisions))

    def count(self) -> int:
        return self._trees[-1]

    def counts(self) -> dict[Discriminant, int]:
        """Return exactly how many trees have each discriminant that any has."""
        trees, around = self._trees, [0] * len(self.spans)
        around[-1] = 1
        chains: dict[_Chain, int] = defaultdict(int)
        for head, tails, _, chain, _, entry in reversed(self.edges):
            through = around[head] * math.prod(trees[tail] for tail in tails)
            for tail in tails:
                around[tail] += through // trees[tail]
            if chain:
                chains[self.spans[head], chain, entry is not None] += through
        return self._by_discriminant(chains)

    def best(self) -> Sentence:
        return self._analysis(self._derivation())

    def _derivation(self) -> _Derivation:
        best: list[_Derivation | None] = [None] * len(self.spans)
        weights = [-1.0] * len(self.spans)
        for edge in self.edges:
            weight = edge.weight
            for tail in edge.tails:
                weight *= weights[tail]
            if weight > weights[edge.head]:
                daughters = tuple(found for tail in edge.tails if (found := best[tail]))
                weights[edge.head], best[edge.head] = weight, _Derivation(weight, edge, daughters)
        assert best[-1] is not None, "restrict() lets no empty forest through"
        return best[-1]

    def nbest(self, k: int) -> list[RankedAnalysis]:
        ranked: dict[int, list[_Derivation]] = {}
        for head, edges in groupby(self.edges, key=lambda edge: edge.head):
            ranked[head] = _best_of(list(edges), ranked, k)
        total = self._inside[-1]
        return [
            RankedAnalysis(self._analysis(d), d.weight / total) for d in ranked[len(self.spans) - 1]
        ]

    def discriminants(self) -> list[Split]:
        shares = self.shares().items()
        return most_informative_first(Split(*one) for one in shares if 0 < one[1] < 1 - _ROUNDING)

    def shares(self) -> dict[Discriminant, float]:
        """Return the probability of each discriminant that any tree has."""
        inside, shares = self._inside, [0.0] * len(self.spans)
        shares[-1] = 1.0
        chains: dict[_Chain, float] = defaultdict(float)
        for head, tails, weight, chain, _, entry in reversed(self.edges):
            share = shares[head] * weight / inside[head]
            for tail in tails:
                share *= inside[tail]
            for tail in tails:
                shares[tail] += share
            if chain:
                chains[self.spans[head], chain, entry is not None] += share
        return self._by_discriminant(chains)

    def bonuses(self, score: Callable[[Discriminant], float]) -> list[float]:
        """For each edge, the sum of its discriminants' scores."""

        @cache
        def of(span: tuple[int, int], chain: tuple[str, ...], *, lexical: bool) -> float:
            anchors = (self._anchors[span[0] + 1], self._anchors[span[1]])
            found = chain_properties(chain, lexical=lexical)
            return sum(score(Discriminant(kind, anchors, value)) for kind, value in found)

        return [
            of(span, edge.chain, lexical=edge.entry is not None)
            if edge.chain and span[0] < span[1]
            else 0
            for edge in self.edges
            for span in [self.spans[edge.head]]
        ]

    def favouring(self, bonuses: Sequence[float]) -> "ChartForest":
        """The same trees, with each edge's log weight raised by its bonus."""
        best = [0.0] * len(self.spans)
        edges: list[Edge] = []
        for head, group in groupby(zip(self.edges, bonuses, strict=True), key=lambda e: e[0].head):
            scored = [
                (edge, math.log(edge.weight) + bonus + sum(best[tail] for tail in edge.tails))
                for edge, bonus in group
            ]
            # Relative to the node's best tree, as in packing.
            top = best[head] = max(score for _, score in scored)
            edges += (Edge(head, e.tails, math.exp(max(s - top, -200)), *e[3:]) for e, s in scored)
        return ChartForest(self.sentence, Chart(self.spans, edges), self.known, self.functions)

    def unranked(self, *, known: bool = True) -> "ChartForest":
        """Return the same trees, all equally probable; without `known`, all equally bare too."""
        trees = self._trees
        edges = [
            e._replace(weight=max(math.prod(trees[t] for t in e.tails) / trees[e.head], 1e-80))
            for e in self.edges
        ]
        return ChartForest(self.sentence, Chart(self.spans, edges), self.known if known else ())

    def leaves_open(self, analysis: Sentence) -> bool:
        return self.count() > 1

    def _by_discriminant(self, chains: Mapping[_Chain, _Amount]) -> dict[Discriminant, _Amount]:
        found: dict[Discriminant, _Amount] = {}
        for ((start, end), chain, lexical), amount in chains.items():
            for kind, value in chain_properties(chain, lexical=lexical) if start < end else ():
                one = Discriminant(kind, (self._anchors[start + 1], self._anchors[end]), value)
                found[one] = found.get(one, 0) + amount
        return found

    @cached_property
    def _trees(self) -> list[int]:
        trees = [0] * len(self.spans)
        for edge in self.edges:
            product = 1
            for tail in edge.tails:
                product *= trees[tail]
            trees[edge.head] += product
        return trees

    @cached_property
    def _inside(self) -> list[float]:
        inside = [0.0] * len(self.spans)
        for head, tails, weight, *_ in self.edges:
            for tail in tails:
                weight *= inside[tail]
            inside[head] += weight
        return inside

    def _left(self, edges: list[Edge], decisions: Sequence[Decision]) -> list[Edge]:
        """The edges that are in some tree which satisfies the decisions."""
        numbers = {anchor: number for number, anchor in enumerate(self._anchors)}
        # Any number of noes take one pass together.
        refused: dict[tuple[int, int], set[tuple[str, str]]] = defaultdict(set)
        for (kind, anchors, value), holds in decisions:
            if len(anchors) == 2 and all(numbers.get(anchor) for anchor in anchors):
                span = (numbers[anchors[0]] - 1, numbers[anchors[1]])
                if holds:
                    edges = self._whole([e for e in edges if self._fits(e, span, (kind, value))])
                else:
                    refused[span].add((kind, value))
            elif holds:
                return []
        if not refused:
            return edges
        return self._whole(
            [
                edge
                for edge in edges
                if not (here := refused.get(self.spans[edge.head])) or here.isdisjoint(_has(edge))
            ]
        )

    def _whole(self, edges: list[Edge]) -> list[Edge]:
        """Those that are part of a whole tree."""
        built, whole = [False] * len(self.spans), []
        for edge in edges:
            if all(map(built.__getitem__, edge.tails)):
                built[edge.head] = True
                whole.append(edge)
        used, left = {len(self.spans) - 1}, []
        for edge in reversed(whole):
            if edge.head in used:
                used.update(edge.tails)
                left.append(edge)
        return left[::-1]

    def _fits(self, edge: Edge, span: tuple[int, int], wanted: tuple[str, str]) -> bool:
        start, end = self.spans[edge.head]
        if start > span[0] or end < span[1]:
            return True
        if (start, end) == span:
            return edge.chain is None or wanted in _has(edge)
        # Above a span that must be there, no edge may cut through it.
        return any(a <= span[0] and span[1] <= b for a, b in (self.spans[t] for t in edge.tails))

    def _analysis(self, root: _Derivation) -> Sentence:
        analysis, graph = self.sentence.copy(), PhraseGraph()
        waiting = [(root, TOP)]
        while waiting:
            (_, edge, daughters), parent = waiting.pop()
            start, end = self.spans[edge.head]
            labels, parents = list(edge.chain or ()), [parent]
            tagged = edge.entry is not None and end == start + 1
            if tagged:
                word = analysis.words[start]
                word.xpos = labels.pop()
                if edge.entry:
                    word.attributes = {**(word.attributes or {}), "entry": edge.entry}
            for label in labels:
                parents.append(
                    graph.add(Phrase(label, after=start if start == end else None), parents[-1])
                )
            if edge.entry is not None and not tagged:
                graph.nodes[parents[-1]].attributes = {"entry": edge.entry}
            for word_number in range(start + 1, end + 1) if not edge.tails else ():
                graph.attach(word_number, parent)
            depths = edge.depths or [0] * len(daughters)
            waiting += (
                (d, parents[min(depth, len(labels))])
                for d, depth in zip(daughters, depths, strict=True)
            )
        graph = analysis.phrases = graph.canonical(len(analysis.words))
        tags = [word.xpos for word in analysis.words]
        for node, keys in function_keys(graph, tags) if self.functions else ():
            label = next((self.functions[key] for key in keys if key in self.functions), UNSET)
            graph.edges[node] = graph.edge(node)._replace(label=label)
        same = (k for k in self.known if (k.phrases, [w.xpos for w in k.words]) == (graph, tags))
        return next((known.copy() for known in same), analysis)


def _has(edge: Edge) -> list[tuple[str, str]]:
    found = chain_properties(edge.chain or (), lexical=edge.entry is not None)
    return [*found, ("constituent", ANY)] if found and found[0][0] == "constituent" else found


def function_keys(graph: PhraseGraph, tags: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    """The settings that suggest each node's edge label, the most telling first."""

    def category(node: int) -> str:
        return tags[node - 1] if node > 0 else graph.nodes[node].category if node else ""

    for mother, daughters in graph.children(len(tags)).items():
        row = ["", *map(category, daughters), ""]
        for place, node in enumerate(daughters, 1):
            setting = (category(mother), row[place], row[place - 1], row[place + 1])
            yield node, ["\t".join(setting[:length]) for length in (4, 3, 2)]


def function_categories(key: str) -> set[str]:
    return set(key.split("\t"))


def _best_of(edges: list[Edge], ranked: dict[int, list[_Derivation]], k: int) -> list[_Derivation]:
    """A node's best derivations: each one taken lets in those a rank worse in one daughter."""
    queue: list[tuple[float, int, tuple[int, ...]]] = []
    seen: set[tuple[int, tuple[int, ...]]] = set()

    def offer(number: int, ranks: tuple[int, ...]) -> None:
        weight, places = edges[number].weight, list(zip(edges[number].tails, ranks, strict=True))
        if (number, ranks) not in seen and all(rank < len(ranked[tail]) for tail, rank in places):
            seen.add((number, ranks))
            for tail, rank in places:
                weight *= ranked[tail][rank].weight
            heapq.heappush(queue, (-weight, number, ranks))

    for number, edge in enumerate(edges):
        offer(number, (0,) * len(edge.tails))
    found: list[_Derivation] = []
    while queue and len(found) < k:
        cost, number, ranks = heapq.heappop(queue)
        daughters = (
            ranked[tail][rank] for tail, rank in zip(edges[number].tails, ranks, strict=True)
        )
        found.append(_Derivation(-cost, edges[number], tuple(daughters)))
        for place, rank in enumerate(ranks):
            offer(number, (*ranks[:place], rank + 1, *ranks[place + 1 :]))
    return found
