"""Giving each phrase tree the traces, secondary edges and attributes that only others have.

A side takes one where it has the phrases for it and nothing of its own in that place. The rest
is left to show as a difference, and so is what the sides started from and one has removed.
"""

from collections.abc import Mapping
from dataclasses import replace

from treebank.phrase_extras import NamedTree, annotated_attributes
from treebank.phrases import PhraseGraph
from treebank.sentence import Sentence


def pooled(sides: Mapping[int, Sentence], start: Sentence | None) -> dict[int, Sentence]:
    size = len(next(iter(sides.values())).words)
    trees = {n: NamedTree(side.phrases or PhraseGraph(), size) for n, side in sides.items()}
    started = NamedTree((start and start.phrases) or PhraseGraph(), size)
    result = dict(sides)
    for number, tree in trees.items():
        own = NamedTree(tree.graph, size)
        for other in (other for other in trees.values() if other is not tree):
            for take in (_gaps, _secondary_edges, _attributes):
                take(own, other, started)
        if own.graph != tree.graph:
            result[number] = replace(sides[number], phrases=own.graph)
    return result


def _gaps(own: NamedTree, other: NamedTree, started: NamedTree) -> None:
    rivals = [gap for top, gap in own.gaps.items() if other.counterpart(own, top) is None]
    for top, gap in other.gaps.items():
        mother = own.counterpart(other, other.graph.edge(top).parent)
        new = own.counterpart(other, top) is None and started.counterpart(other, top) is None
        contested = any(gap.after == one.after or gap.content == one.content for one in rivals)
        if new and mother is not None and not contested:
            own.add_gap(other, top, mother)


def _secondary_edges(own: NamedTree, other: NamedTree, started: NamedTree) -> None:
    rivals = {
        edge.child
        for edge in own.graph.secondary
        if other.secondary_from(own, edge) not in other.graph.secondary
    }
    for edge in other.graph.secondary:
        same = own.secondary_from(other, edge)
        new = started.secondary_from(other, edge) not in started.graph.secondary
        if same and new and same.child not in rivals and same not in own.graph.secondary:
            own.graph.secondary.append(same)


def _attributes(own: NamedTree, other: NamedTree, started: NamedTree) -> None:
    for node in other.graph.nodes:
        same, first = own.counterpart(other, node), started.counterpart(other, node)
        old = annotated_attributes(started.graph, first) if first else {}
        given = {k: v for k, v in annotated_attributes(other.graph, node).items() if k not in old}
        if same and given:
            own.graph.nodes[same].attributes = given | (own.graph.nodes[same].attributes or {})
