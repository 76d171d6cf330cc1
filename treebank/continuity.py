"""Making a phrase graph with crossing branches into a tree that brackets can hold."""

from typing import NamedTuple

from treebank.phrases import TOP, Edge, PhraseGraph

_HEAD_LABELS = ("HD", "hd")


class Continuous(NamedTuple):
    graph: PhraseGraph
    # Unattached leaves, mostly punctuation, that were put into the phrase around them.
    lowered: list[int]
    # Nodes that were moved up, out of a phrase that they were apart from.
    raised: list[int]


def continuous(graph: PhraseGraph, size: int) -> Continuous:
    """Each phrase keeps the stretch with its head, or else its longest; the rest moves up."""
    if is_continuous(graph, size):
        return Continuous(graph, [], [])
    graph = graph.copy()
    leaves = pin_traces(graph, size)
    lowered, raised = lower(graph, leaves), []
    spans = {leaf: (place, place) for place, leaf in enumerate(leaves)}
    below = graph.children(size)
    for node in reversed(graph.top_down(size)):
        if node in spans:
            continue
        stretches = stretches_of(below[node], spans)
        kept = max(
            stretches,
            key=lambda stretch: (
                any(graph.edge(child).label in _HEAD_LABELS for child in stretch),
                spans[stretch[-1]][1] - spans[stretch[0]][0],
            ),
        )
        spans[node], parent = (spans[kept[0]][0], spans[kept[-1]][1]), graph.edge(node).parent
        for child in (child for stretch in stretches if stretch is not kept for child in stretch):
            graph.edges[child] = Edge(parent, graph.edge(child).label)
            below[parent].append(child)
            raised.append(child)
    return Continuous(graph, lowered, list(dict.fromkeys(raised)))


def is_continuous(graph: PhraseGraph, size: int) -> bool:
    leaves = graph.leaves(size)
    known = set(leaves)
    return [node for node in graph.top_down(size) if node in known] == leaves


def pin_traces(graph: PhraseGraph, size: int) -> list[int]:
    """Fix every empty leaf's place among the words, so that moves keep it. Returns all leaves."""
    leaves = graph.leaves(size)
    for place, leaf in enumerate(leaves):
        if leaf < 0 and graph.nodes[leaf].after is None:
            graph.nodes[leaf].after = max(0, *leaves[: place + 1])
    return leaves


def stretches_of(children: list[int], spans: dict[int, tuple[int, int]]) -> list[list[int]]:
    """Sisters without a gap between them. `spans` has each one's first and last leaf."""
    stretches: list[list[int]] = []
    for child in sorted(children, key=spans.__getitem__):
        if not stretches or spans[stretches[-1][-1]][1] + 1 < spans[child][0]:
            stretches.append([])
        stretches[-1].append(child)
    return stretches


def lower(graph: PhraseGraph, leaves: list[int]) -> list[int]:
    """Put unattached leaves into the smallest phrase around them."""
    lowered: list[int] = []
    loose: list[int] = []
    before = TOP
    for leaf in leaves:
        if graph.edge(leaf).parent == TOP:
            loose.append(leaf)
            continue
        if loose and before:
            over = set(graph.ancestors(before))
            if around := next((node for node in graph.ancestors(leaf) if node in over), TOP):
                graph.edges.update((node, Edge(around, graph.edge(node).label)) for node in loose)
                lowered += loose
        before, loose = leaf, []
    return lowered
