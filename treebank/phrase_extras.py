"""What a phrase tree has beside its brackets: traces, secondary edges, functions and attributes.

Each can be copied to another tree over the same words, in which the nodes have other numbers.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from treebank.continuity import pin_traces
from treebank.phrases import TOP, Edge, PhraseGraph, SecondaryEdge

# The attributes that come from a file or a grammar, and are no annotation.
_GIVEN = ("id", "entry")


class Gap(NamedTuple):
    """A trace or an empty phrase, with the wordless phrases above it."""

    # The category, trace and function of each node, from the top down.
    content: tuple[tuple[str, str | None, str], ...]
    # The word that it follows.
    after: int


class NamedTree:
    """A copy of a phrase graph, whose nodes have names that hold in any tree of these words."""

    def __init__(self, graph: PhraseGraph, size: int) -> None:
        self.graph, self.size = graph.copy(), size
        pin_traces(self.graph, size)
        self._name()

    def _name(self) -> None:
        graph, seen = self.graph, Counter[Hashable]()
        self.yields, order = graph.yields(self.size), graph.top_down(self.size)
        # By the top node of each: the gap, and all its nodes.
        self.gaps: dict[int, Gap] = {}
        self._inside: dict[int, list[int]] = {}
        tops: dict[int, int] = {}
        for node in order:
            if node < 0 and not self.yields[node]:
                tops[node] = tops.get(graph.edge(node).parent, node)
                self._inside.setdefault(tops[node], []).append(node)
        for top, nodes in self._inside.items():
            phrases = [(graph.nodes[node], graph.edge(node).label) for node in nodes]
            content = tuple((p.category, p.trace, label) for p, label in phrases)
            self.gaps[top] = Gap(content, phrases[-1][0].after or 0)
        self.names: dict[int, Hashable] = {TOP: TOP}
        for node in order:
            name: Hashable = node
            if node in tops:
                name = self.gaps[tops[node]]
            elif node < 0:
                name = graph.nodes[node].category, tuple(self.yields[node])
            self.names[node] = name, seen[name]
            seen[name] += 1
        self.nodes = {name: node for node, name in self.names.items()}

    def counterpart(self, other: "NamedTree", node: int) -> int | None:
        """The node here that is `node` in the other tree."""
        return self.nodes.get(other.names[node])

    def around(self, words: list[int]) -> int:
        """The lowest phrase that is over all these words."""
        above = self.graph.ancestors(words[0]) if words else ()
        return next((node for node in above if set(words) <= set(self.yields[node])), TOP)

    def add_gap(self, other: "NamedTree", top: int, mother: int) -> None:
        new = {other.graph.edge(top).parent: mother}
        for node in other._inside[top]:
            new[node] = min(self.graph.nodes, default=0) - 1
            parent, label = other.graph.edge(node)
            self.graph.nodes[new[node]] = replace(other.graph.nodes[node])
            self.graph.edges[new[node]] = Edge(new[parent], label)
        self._name()

    def secondary_from(self, other: "NamedTree", edge: SecondaryEdge) -> SecondaryEdge | None:
        """The other tree's edge in this one's numbers, if both its ends are here."""
        parent, child = self.counterpart(other, edge.parent), self.counterpart(other, edge.child)
        if parent is None or child is None:
            return None
        return edge._replace(parent=parent, child=child)


def annotated_attributes(graph: PhraseGraph, node: int) -> dict[str, str]:
    attributes = graph.nodes[node].attributes or {}
    return {name: value for name, value in attributes.items() if name not in _GIVEN}
