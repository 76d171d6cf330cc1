"""Which spans and relations of several annotations of one document are meant to be the same."""

from collections.abc import Callable, Collection, Hashable, Sequence
from typing import TypeVar

from treebank.spans.marks import Marks, Relation, Span

T = TypeVar("T")


def matched(
    versions: Sequence[Sequence[T]],
    identity: Callable[[int, T], Hashable],
    words: Callable[[int, T], Collection[int]],
) -> list[dict[int, T]]:
    """Groups with at most one item of each version: the identical, then those that overlap most."""
    exact: dict[Hashable, list[dict[int, T]]] = {}
    for version, items in enumerate(versions):
        for item in items:
            alike = exact.setdefault(identity(version, item), [])
            if all(version in group for group in alike):
                alike.append({})
            next(group for group in alike if version not in group)[version] = item
    groups = [group for alike in exact.values() for group in alike]
    extents = [set(words(*next(iter(group.items())))) for group in groups]
    holders: dict[int, list[int]] = {}
    for place, extent in enumerate(extents):
        for word in extent if len(groups[place]) < len(versions) else ():
            holders.setdefault(word, []).append(place)
    pairs = {(a, b) for places in holders.values() for a in places for b in places if a < b}

    def overlap(pair: tuple[int, int]) -> float:
        a, b = extents[pair[0]], extents[pair[1]]
        return len(a & b) / len(a | b)

    for a, b in sorted(pairs, key=lambda pair: (-overlap(pair), pair)):
        if groups[a] and groups[b] and groups[a].keys().isdisjoint(groups[b]):
            groups[a], groups[b] = groups[a] | groups[b], {}
    return [group for group in groups if group]


def matched_spans(versions: Sequence[Sequence[Span]]) -> list[dict[int, Span]]:
    groups = matched(versions, lambda _, span: span.place, lambda _, span: span.words)
    return sorted(groups, key=lambda group: min(span.order for span in group.values()))


def places(marks: Marks, relation: Relation) -> tuple[Hashable, ...]:
    """Where its signal, source and target are."""
    return tuple(marks.spans[part].place if part else None for part in relation.parts)


def matched_relations(versions: Sequence[Marks]) -> list[dict[int, Relation]]:
    """Two are one if their signals share a word or, having none, if their ends are the same."""

    def identity(version: int, relation: Relation) -> Hashable:
        return places(versions[version], relation)

    def signal(version: int, relation: Relation) -> list[int]:
        return versions[version].spans[relation.signal].words if relation.signal else []

    return matched([marks.relations_in_order() for marks in versions], identity, signal)
