"""Clauses that bind nothing, tested on all rows at once."""

import operator
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from treebank.query import shapes
from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Mask
from treebank.query.matches import Matches
from treebank.query.request import (
    META,
    Comparison,
    Condition,
    Distance,
    Listed,
    Relation,
    Shape,
    Term,
    TermTest,
)

_COMPARE = {
    "=": operator.eq, "<>": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


def holds(condition: Condition, rows: Matches, clock: Clock) -> Mask:
    if isinstance(condition, TermTest):
        return values(condition.term, rows).passing(condition.test, clock)
    if isinstance(condition, Comparison):
        return _compared(condition, rows)
    if isinstance(condition, Shape):
        return shapes.passing([condition], rows.segment, clock).take(rows.sentence)
    if isinstance(condition, Listed):
        return _listed(condition, rows, clock)
    if condition.operator == "->>":
        return _dominates(condition, rows, clock)
    if condition.right in rows.edges:
        return _lies(condition, rows)
    first, last = rows.segment.extent
    end, begin = last.take(rows.nodes[condition.left]), first.take(rows.nodes[condition.right])
    in_order: Mask = (end + 1 == begin if condition.operator == "<" else end < begin) & (end >= 0)
    return in_order


def values(term: Term, rows: Matches) -> Column:
    segment = rows.segment
    if isinstance(term, Distance):
        nowhere = segment.size + 1
        distances = np.nan_to_num(numbers(term, rows), nan=nowhere).astype(int)
        return Column.named(distances, lambda n: None if n == nowhere else str(n))
    if term.owner == META:
        return segment.metadata(term.names).at(rows.sentence)
    if term.owner in rows.edges:
        return segment.edge_feature(term.names).at(rows.edges[term.owner])
    return segment.feature(term.names).at(rows.nodes[term.owner])


def numbers(term: Term, rows: Matches) -> NDArray[np.float64]:
    """NaN where the value is absent, or is no number."""
    if isinstance(term, Distance):
        left, right = (rows.segment.extent[0][rows.nodes[n]] for n in (term.left, term.right))
        delta = np.where((left < 0) | (right < 0), np.nan, right - left)
        return delta if term.signed else np.abs(delta)
    column = values(term, rows)
    return column.vocabulary.numbers.take(column.codes)


def _listed(listed: Listed, rows: Matches, clock: Clock) -> Mask:
    @cache
    def fits(*found: str | None) -> bool:
        clock.left()
        wishes = zip(listed.wishes, found, strict=True)
        return bool(
            listed.lexicon.fitting([(field, differs, v) for (field, differs, _), v in wishes])
        )

    columns: list[Sequence[str | None]] = [
        [wanted] * len(rows) if isinstance(wanted, str) else values(wanted, rows).listed()
        for _, _, wanted in listed.wishes
    ]
    return np.fromiter(map(fits, *columns), bool) if columns else np.ones(len(rows), bool)


def _compared(comparison: Comparison, rows: Matches) -> Mask:
    compare, right = _COMPARE[comparison.operator], comparison.right
    found: Mask
    if comparison.operator in ("=", "<>") and not isinstance(right, float):
        one, other = values(comparison.left, rows), values(right, rows)
        found = compare(one.codes, other.in_codes_of(one)) & one.present & other.present
    else:
        left = numbers(comparison.left, rows)
        bound = right if isinstance(right, float) else numbers(right, rows)
        found = compare(left, bound) & ~np.isnan(left)
    return found


def _dominates(relation: Relation, rows: Matches, clock: Clock) -> Mask:
    paths, found = rows.segment.paths(clock), np.zeros(len(rows), bool)
    for places, links in paths.into(rows.nodes[relation.right]):
        clock.left()
        found[places[paths.source[links] == rows.nodes[relation.left][places]]] = True
    return found


def _lies(relation: Relation, rows: Matches) -> Mask:
    """How a node or an edge lies with respect to an edge."""

    def ends(name: str) -> tuple[Ints, Ints]:
        edges, first = rows.segment.edges, rows.segment.extent[0]
        source, target = (first[end[rows.edges[name]]] for end in (edges.source, edges.target))
        return np.minimum(source, target), np.maximum(source, target)

    begin, end = ends(relation.right)
    if relation.left in rows.nodes:
        first, last = (places[rows.nodes[relation.left]] for places in rows.segment.extent)
        return (begin >= 0) & (begin < first) & (last < end)
    left, right = ends(relation.left)
    apart = (right <= begin) | (end <= left)
    covers = (left <= begin) & (end <= right)
    covered = (begin <= left) & (right <= end)
    lie = {"<>": apart, "<<": ~apart & ~covers & covered, "><": ~apart & ~covers & ~covered}
    return lie[relation.operator] & (begin >= 0) & (left >= 0)
