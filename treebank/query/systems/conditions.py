"""The clauses that are too long to be written into a rule's own function."""

import math
from collections.abc import Callable
from functools import lru_cache

from treebank.query.clock import Clock
from treebank.query.graph import ENHANCED
from treebank.query.request import Test
from treebank.query.systems.graphs import Edge, Graph


def tester(test: Test) -> Callable[[str | None], bool]:
    """For a test with a regular expression, which is tried once on each value."""
    return lru_cache(20_000)(lambda value: test.passed_by([value], Clock())[0])


def number(value: str | int | None) -> float:
    """NaN, which is neither more nor less than anything, for what is no number."""
    try:
        return math.nan if value is None else float(value)
    except ValueError:
        return math.nan


def dominates(graph: Graph, above: int, below: int) -> bool:
    seen, todo = set(), [below]
    while todo:
        for source, _, _ in graph.entering[todo.pop()]:
            if source == above:
                return True
            if source not in seen:
                seen.add(source)
                todo.append(source)
    return False


def covered(graph: Graph, node: int, edge: Edge) -> bool:
    span, place = graph.span(edge), graph.places.get(node)
    return span is not None and place is not None and span[0] < place < span[1]


def lie(graph: Graph, one: Edge, other: Edge) -> str:
    """`<>` if they lie apart, `<<` or `>>` if one is under the other, and `><` if they cross."""
    first, second = graph.span(one), graph.span(other)
    if first is None or second is None:
        return ""
    (left, right), (begin, end) = first, second
    if right <= begin or end <= left:
        return "<>"
    if left <= begin and end <= right:
        return ">>"
    return "<<" if begin <= left and right <= end else "><"


def crossing(graph: Graph, edge: Edge) -> list[Edge]:
    """The edges that cross this one. Each has just one end under it."""
    span, places = graph.span(edge), graph.places
    if span is None or span[1] - span[0] < 2:
        return []
    left, right = span
    return [
        other
        for node in graph.order[left + 1 : right]
        for edges, end in ((graph.entering, 0), (graph.leaving, 1))
        for other in edges[node]
        if not left <= places.get(other[end], left) <= right  # type: ignore[arg-type]
    ]


def has_shape(graph: Graph, name: str) -> bool:
    if name == "projective":
        edges = [edge for edge in graph.edges if ENHANCED not in edge[2].features]
        return not any(
            ENHANCED not in other[2].features for edge in edges for other in crossing(graph, edge)
        )
    heads = {node: len(entering) for node, entering in graph.entering.items()}
    shared = any(count > 1 for count in heads.values())
    reached = [node for node, count in heads.items() if not count]
    roots = len(reached)
    for node in reached:
        for _, target, _ in graph.leaving[node]:
            heads[target] -= 1
            reached += [] if heads[target] else [target]
    cyclic = len(reached) < len(heads)
    forest = not cyclic and not shared
    return {"cyclic": cyclic, "forest": forest, "tree": forest and roots == 1}[name]
