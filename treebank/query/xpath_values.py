"""XPath's four types and the rules between them, with a value for each of many contexts."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from lxml import etree
from numpy.typing import NDArray

from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Mask, spread
from treebank.query.elements import attribute, text_in
from treebank.query.segment import Segment

Numbers = NDArray[np.float64]
# How many pairs of a context and an element may be held at a time.
_MOST_PAIRS = 2_000_000
# How many steps a regular expression may need for one value, since `re` cannot be stopped.
_MOST_TRIES = 100_000_000
_COMPARE = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


class UncommonError(Exception):
    """The expression is one for lxml."""


class TooManyError(UncommonError):
    """It may be done for fewer contexts at a time."""


class Nodes(NamedTuple):
    """Distinct pairs of a context's place and an element, in order."""

    places: Ints
    elements: Ints
    # If it is named, the nodes are this attribute of the elements.
    attribute: str = ""


Value = Nodes | Column | Numbers | Mask


def check_room(pairs: int) -> None:
    if pairs > _MOST_PAIRS:
        raise TooManyError


def between(begin: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Every number in every range, with the place of its range."""
    check_room(int(np.maximum(end - begin, 0).sum()))
    return joined(list(spread(begin, end)))


def joined(batches: Sequence[tuple[Ints, Ints]]) -> tuple[Ints, Ints]:
    places, found = zip(*batches or [(np.zeros(0, int),) * 2], strict=True)
    return np.concatenate(places), np.concatenate(found)


def is_truth(value: Value) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == bool


def is_number(value: Value) -> bool:
    return isinstance(value, np.ndarray) and value.dtype != bool


def number_in(text: str) -> float:
    if text.isascii() and text.isdigit() and len(text) < 15:
        return float(text)
    return np.nan if text[:1].isalpha() else _as_lxml_reads(text)


@lru_cache(maxsize=4096)
def _as_lxml_reads(text: str) -> float:
    """It differs from Python, and from XPath's standard, on such texts as `1e3` and `-`."""
    return float(etree.Element("x").xpath("number($text)", text=text))  # type: ignore[arg-type]


def regular_test(pattern: str, flags: str) -> Callable[[str], bool]:
    """`re:test`, for expressions that cannot take long."""
    if re.search(r"\)[*+]|\(\?|\{|\\\d", pattern) or len(pattern) > 1000:
        raise UncommonError
    try:
        search = re.compile(pattern, re.IGNORECASE if "i" in flags else 0).search
    except (re.error, RecursionError) as error:
        raise UncommonError from error
    ways = 2 ** pattern.count("?") * (1 + pattern.count("|")) ** max(1, pattern.count("("))
    longest = (_MOST_TRIES // ways) ** (1 / (1 + pattern.count("*") + pattern.count("+")))

    def test(value: str) -> bool:
        if len(value) > longest:
            raise UncommonError
        return bool(search(value))

    return test


class Values:
    """Conversions and comparisons of values that are given for `size` contexts."""

    def __init__(self, segment: Segment, size: int, clock: Clock) -> None:
        self.segment, self.size, self.clock = segment, size, clock

    def truth(self, value: Value) -> Mask:
        if isinstance(value, Nodes):
            return self._marked(value.places)
        if isinstance(value, Column):
            return self.each(value, bool, bool)
        truth: Mask = value if is_truth(value) else (value != 0) & ~np.isnan(value)  # type: ignore[assignment]
        return truth

    def number(self, value: Value) -> Numbers:
        if isinstance(value, np.ndarray):
            return value.astype(float, copy=False)
        return self.each(self.string(value), number_in, float)

    def string(self, value: Value) -> Column:
        """Of several nodes, the first counts."""
        if isinstance(value, Column):
            return value
        if not isinstance(value, Nodes):
            raise UncommonError
        first = np.flatnonzero(np.diff(value.places, prepend=-1))
        found = self._texts(value).at(first)
        codes = np.full(self.size, len(found.vocabulary))
        codes[value.places[first]] = found.codes
        return Column.of([*found.vocabulary.values, ""]).at(codes)

    def each(self, column: Column, function: Callable[[str], Any], kind: type) -> NDArray[Any]:
        """A function of each row's text, worked out once for each different one."""
        values = column.vocabulary.values
        table: NDArray[Any] = np.zeros(len(values), kind)
        for code in np.flatnonzero(np.bincount(column.codes)).tolist():
            self.clock.left()
            table[code] = function(values[code] or "")
        return table.take(column.codes)

    def compared(self, left: Value, sign: str, right: Value) -> Mask:
        """Nodes compare so if any one of them does."""
        if is_truth(left) or is_truth(right):
            if sign in ("=", "!=") or isinstance(left, Nodes) or isinstance(right, Nodes):
                left, right = self.truth(left), self.truth(right)
            return self._compared(self.number(left), sign, self.number(right))
        if isinstance(left, Nodes) and isinstance(right, Nodes):
            bounds = right.places.searchsorted(np.arange(self.size + 1))
            ones, others = between(bounds[left.places], bounds[left.places + 1])
            places = left.places[ones]
            left, right = self._texts(left).at(ones), self._texts(right).at(others)
        elif isinstance(left, Nodes):
            places = left.places
            left, right = self._texts(left), _at(right, places)
        elif isinstance(right, Nodes):
            places = right.places
            left, right = _at(left, places), self._texts(right)
        else:
            return self._compared(left, sign, right)
        return self._marked(places[self._compared(left, sign, right)])

    def _compared(self, left: Value, sign: str, right: Value) -> Mask:
        found: Mask
        if sign in ("=", "!=") and isinstance(left, Column) and isinstance(right, Column):
            few, many = sorted((left, right), key=lambda column: len(column.vocabulary))
            found = _COMPARE[sign](many.codes, few.in_codes_of(many))
        else:
            found = _COMPARE[sign](self.number(left), self.number(right))
        return found

    def _texts(self, nodes: Nodes) -> Column:
        if nodes.attribute:
            return attribute(self.segment, nodes.attribute).at(nodes.elements)
        return text_in(self.segment, nodes.elements)

    def _marked(self, places: Ints) -> Mask:
        marked = np.zeros(self.size, bool)
        marked[places] = True
        return marked


def _at(value: Any, places: Ints) -> Any:
    return value.at(places) if isinstance(value, Column) else value.take(places)
