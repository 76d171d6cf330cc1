"""The array structures of the index."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from treebank.cached import cached_property
from treebank.query.clock import Clock
from treebank.query.request import Test

Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
H = TypeVar("H", bound=Hashable)
# How many rows one step may make at a time, which bounds memory and the time between checks.
BATCH = 200_000


def encoded(values: Sequence[H]) -> tuple[Ints, list[H]]:
    """A small number for each value, and the distinct values that the numbers stand for."""
    numbers = {value: number for number, value in enumerate(dict.fromkeys(values))}
    kind = np.min_scalar_type(len(numbers))
    return np.fromiter(map(numbers.__getitem__, values), kind, len(values)), list(numbers)


class Vocabulary:
    """The distinct values of a column; None is an absent one."""

    def __init__(self, values: Sequence[str | None]) -> None:
        self.values = values

    def __len__(self) -> int:
        return len(self.values)

    def code_of(self, value: str | None) -> int | None:
        return self.codes.get(value)

    def may_hold(self, text: str) -> bool:
        """False if it is known, at little cost, that no value has this text in it."""
        return True

    @property
    def blank(self) -> bool:
        """Whether it has no value but the absent one."""
        return len(self) == 0 or (len(self) == 1 and self.values[0] is None)

    @cached_property
    def codes(self) -> dict[str | None, int]:
        return {value: code for code, value in enumerate(self.values)}

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        return np.array([_number(value) for value in self.values])

    def passing(self, test: Test, clock: Clock) -> Mask:
        if test.values and not test.negated:
            table = np.zeros(len(self), bool)
            table[[code for code in map(self.code_of, test.values) if code is not None]] = True
            return table
        return np.array(test.passed_by(self.values, clock), bool)


class Column:
    def __init__(self, codes: Ints, vocabulary: Vocabulary) -> None:
        self.codes, self.vocabulary = codes, vocabulary

    @classmethod
    def of(cls, values: Sequence[str | None]) -> "Column":
        codes, distinct = encoded(values)
        return cls(codes, Vocabulary(distinct))

    @classmethod
    def named(cls, numbers: Ints, name: Callable[[int], str | None]) -> "Column":
        distinct, codes = np.unique(numbers, return_inverse=True)
        return cls.of([name(number) for number in distinct.tolist()]).at(codes)

    @classmethod
    def same(cls, value: str | None, size: int) -> "Column":
        return cls(np.zeros(size, np.uint8), Vocabulary([value]))

    def mapped(self, change: Callable[[Any], str | None]) -> "Column":
        """The column with each of its values changed."""
        return Column.of([change(value) for value in self.vocabulary.values]).at(self.codes)

    def at(self, places: Ints) -> "Column":
        return Column(self.codes.take(places), self.vocabulary)

    def passing(self, test: Test, clock: Clock) -> Mask:
        table = self.vocabulary.passing(test, clock)
        if np.count_nonzero(table) > 1:
            return table.take(self.codes)
        # A comparison is ten times quicker than a look-up.
        return self.codes == int(table.argmax()) if table.any() else np.zeros(len(self.codes), bool)

    @property
    def present(self) -> Mask:
        absent = self.vocabulary.code_of(None)
        return np.ones(len(self.codes), bool) if absent is None else self.codes != absent

    def in_codes_of(self, other: "Column") -> Ints:
        """These values by the other's numbers; -1 for one that it lacks."""
        if self.vocabulary is other.vocabulary:
            return self.codes
        known = other.vocabulary.codes
        return np.array([known.get(v, -1) for v in self.vocabulary.values], int).take(self.codes)

    def otherwise(self, other: "Column") -> "Column":
        """These values, and the other's where these are absent."""
        if other.vocabulary.blank or self.vocabulary.blank:
            return self if other.vocabulary.blank else other
        own, theirs = self.vocabulary.values, other.vocabulary.values
        places = np.where(self.present, self.codes, other.codes.astype(int) + len(own))
        return Column.of([*own, *theirs]).at(places)

    def listed(self) -> list[str | None]:
        return list(map(self.vocabulary.values.__getitem__, self.codes.tolist()))


def _number(value: str | None) -> float:
    try:
        return float(value or "nan")
    except ValueError:
        return np.nan


def offsets(groups: Ints, count: int) -> Ints:
    """Where each group would begin, were the items sorted by group; last, where they end."""
    return np.concatenate([[0], np.bincount(groups, minlength=count).cumsum()]).astype(np.int32)


def spread(begin: Ints, end: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Every number in every range, with the place of its range, in batches."""
    sizes = np.maximum(end - begin, 0)
    totals = sizes.cumsum()
    first, done = 0, 0
    while first < len(sizes) and done < totals[-1]:
        stop = max(first + 1, int(totals.searchsorted(done + BATCH, "right")))
        some = slice(first, stop)
        rows = np.repeat(np.arange(first, stop), sizes[some])
        shifts = begin[some] + sizes[some] - totals[some] + done
        yield rows, np.arange(len(rows)) + np.repeat(shifts, sizes[some])
        first, done = stop, int(totals[stop - 1])


class Links:
    """Pairs of nodes, sorted by target, that can be followed either way."""

    def __init__(self, source: Ints, target: Ints, nodes: int) -> None:
        self.source: Ints = source.astype(np.int32, copy=False)
        self.target: Ints = target.astype(np.int32, copy=False)
        self.nodes = nodes

    @cached_property
    def incoming(self) -> Ints:
        return offsets(self.target, self.nodes)

    @cached_property
    def outgoing(self) -> Ints:
        return offsets(self.source, self.nodes)

    @cached_property
    def by_source(self) -> Ints:
        return np.argsort(self.source, kind="stable").astype(np.int32)

    def into(self, nodes: Ints) -> Iterator[tuple[Ints, Ints]]:
        """The links into these nodes, each with the place of its node."""
        return spread(self.incoming.take(nodes), self.incoming.take(nodes + 1))

    def out_of(self, nodes: Ints) -> Iterator[tuple[Ints, Ints]]:
        for rows, places in spread(self.outgoing.take(nodes), self.outgoing.take(nodes + 1)):
            yield rows, self.by_source.take(places)

    def closure(self, clock: Clock) -> "Links":
        """A link for every pair of nodes that a path joins."""
        size = self.nodes
        seen = newest = _distinct(self.target.astype(np.int64) * size + self.source)
        while len(newest):
            clock.left()
            below = newest // size * size
            longer = [below[rows] + self.source[at] for rows, at in self.into(newest % size)]
            newest = _distinct(np.concatenate([seen[:0], *longer]))
            newest = newest[seen.take(seen.searchsorted(newest), mode="clip") != newest]
            seen = np.sort(np.concatenate([seen, newest]), kind="stable")
        return Links(seen % size, seen // size, size)


def _distinct(numbers: Ints) -> Ints:
    numbers = np.sort(numbers, kind="stable")
    return numbers.compress(np.diff(numbers, prepend=-1) != 0)
