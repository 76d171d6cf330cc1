"""A phrase tree as spans, which a chart can hold, and the way back.

What spans cannot say becomes the details of a node: its function, the phrase that it belongs to
across a gap, the empty categories beside it, and whether a trace points to it.
"""

import json
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from treebank.continuity import continuous, pin_traces
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph
from treebank.sentence import UNSET

# The category of a word, and the move of one that belongs to no phrase.
WORD, LOOSE = "", "loose"
_INDEX, _ANY_INDEX = re.compile(r"-\d+$"), "-#"
# An empty category from the top down: each node's category, function, trace and whether indexed.
Empty = list[tuple[str, str, str | None, bool]]


class Details(NamedTuple):
    function: str = UNSET
    # LOOSE, or its true mother: on which side, how far down, her category and her function.
    move: str = ""
    # JSON: the empty categories before it, and those after it.
    empties: str = ""
    indexed: str = ""


class Node(NamedTuple):
    first: int
    last: int
    category: str
    details: Details


def flattened(original: PhraseGraph, size: int) -> list[Node]:
    """Return the phrases and words of a tree, each before those below it."""
    graph = original.copy()
    empties = _take_empties(graph, size)
    plain, lowered, raised = continuous(graph, size)
    yields, moves = plain.yields(size), dict.fromkeys(lowered, LOOSE)
    for node in set(raised) - set(lowered):
        mother, now = graph.edge(node).parent, plain.edge(node).parent
        if now in (path := [*plain.ancestors(mother), TOP]):
            side = "<" if yields[mother][0] < yields.get(node, [node])[0] else ">"
            about = (side, path.index(now), graph.nodes[mother].category, graph.edge(mother).label)
            moves[node] = "\t".join(map(str, about))
    nodes = []
    for node in plain.top_down(size):
        words, phrase = yields.get(node, [node]), graph.nodes.get(node, Phrase(WORD))
        indexed = "yes" if "index" in (phrase.attributes or ()) else ""
        details = Details(
            plain.edge(node).label, moves.get(node, ""), empties.get(node, ""), indexed
        )
        nodes.append(Node(words[0], words[-1], phrase.category, details))
    return nodes


def _take_empties(graph: PhraseGraph, size: int) -> dict[int, str]:
    """Remove what covers no word. Each is noted on its next sister, or else on the last."""
    pin_traces(graph, size)
    below, yields = graph.children(size), graph.yields(size)
    beside: dict[int, tuple[list[Empty], list[Empty]]] = defaultdict(lambda: ([], []))
    for mother, daughters in below.items():
        if mother != TOP and not yields[mother]:
            continue
        waiting, last = list[Empty](), TOP
        for node in daughters:
            if node < 0 and not yields[node]:
                waiting.append(list(_chain(graph, below, node)))
                continue
            if waiting:
                beside[node][0].extend(waiting)
            waiting, last = [], node
        if waiting:
            beside[last][1].extend(waiting)
    for node, words in yields.items():
        if not words:
            graph.dissolve(node)
    return {node: json.dumps(both) for node, both in beside.items()}


def _chain(
    graph: PhraseGraph, below: Mapping[int, list[int]], node: int
) -> Iterator[tuple[str, str, str | None, bool]]:
    """Of an empty phrase with several daughters, only the last is followed."""
    while node:
        phrase = graph.nodes[node]
        trace = phrase.trace and _INDEX.sub(_ANY_INDEX, phrase.trace)
        yield phrase.category, graph.edge(node).label, trace, "index" in (phrase.attributes or ())
        node = below[node][-1] if below[node] else TOP


def restore(
    graph: PhraseGraph,
    size: int,
    details: Mapping[int, Details],
    closed: Container[int] = (),
) -> None:
    """Give an unbroken tree its details, in place. No phrase moves into those that are `closed`."""
    yields = graph.yields(size)
    for node, own in details.items():
        graph.edges[node] = Edge(graph.edge(node).parent, own.function)
    for node, own in details.items():
        if own.move == LOOSE:
            mother = graph.edge(node).parent
            if mother and yields[mother][0] < node < yields[mother][-1]:
                graph.attach(node, TOP)
        elif own.move and (mother := _true_mother(graph, yields, node, own.move, closed)):
            graph.attach(node, mother)
    indexed = [node for node, own in details.items() if own.indexed and node < 0]
    for node, own in details.items():
        if own.empties:
            words, (before, after) = yields.get(node, [node]), json.loads(own.empties)
            for place, chains in ((words[0] - 1, before), (words[-1], after)):
                for chain in chains:
                    indexed += _add_empty(graph, graph.edge(node).parent, place, chain)
    _coindex(graph, size, indexed)


def _true_mother(
    graph: PhraseGraph,
    yields: Mapping[int, list[int]],
    node: int,
    move: str,
    closed: Container[int],
) -> int:
    side, depth, category, function = move.split("\t")
    now, start = graph.edge(node).parent, yields.get(node, [node])[0]
    if now and sum(edge.parent == now for edge in graph.edges.values()) < 2:
        return TOP
    candidates = []
    for other, phrase in graph.nodes.items():
        path = [other, *graph.ancestors(other), TOP]
        fits = phrase.category == category and (side == "<") == (yields[other][0] < start)
        if (
            fits
            and now in path[1:]
            and node not in path
            and not any(n in closed for n in path[: path.index(now)])
        ):
            misfit = (graph.edge(other).label != function) + (path.index(now) - 1 != int(depth))
            distance = min(abs(word - start) for word in yields[other])
            candidates.append((misfit, distance, other))
    return min(candidates)[2] if candidates else TOP


def _add_empty(graph: PhraseGraph, mother: int, after: int, chain: Empty) -> list[int]:
    """Return those of its nodes to which a trace may point."""
    indexed = []
    for category, function, trace, has_index in chain:
        mother = graph.add(Phrase(category, trace=trace), mother, function)
        indexed += [mother] * has_index
    graph.nodes[mother].after = after
    return indexed


def _coindex(graph: PhraseGraph, size: int, indexed: list[int]) -> None:
    """Each trace gets the nearest antecedent that hangs from a phrase above it, or lies near."""
    numbers: dict[int, int] = {}
    for node in graph.top_down(size):
        phrase = graph.nodes.get(node)
        if not (phrase and phrase.trace and phrase.trace.endswith(_ANY_INDEX)):
            continue
        above, options = [*graph.ancestors(node), TOP], []
        for other in indexed:
            path = [other, *graph.ancestors(other), TOP]
            down, meeting = next((n, one) for n, one in enumerate(path) if one in above)
            if down and other != node:
                options.append((down > 1, other in numbers, above.index(meeting) + down, other))
        phrase.trace = phrase.trace.removesuffix(_ANY_INDEX)
        if options:
            number = numbers.setdefault(antecedent := min(options)[3], len(numbers) + 1)
            phrase.trace += f"-{number}"
            graph.nodes[antecedent].attributes = {"index": str(number)}
