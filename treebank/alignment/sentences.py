"""Which sentences translate which. Each method gives groups of places that cover both texts."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, zip_longest

from treebank.alignment.links import groups

Group = tuple[list[int], list[int]]
# Gale and Church's rates of each kind of group, with rarer ones for three to one.
_RATES = {
    (1, 1): 0.89, (2, 1): 0.0445, (1, 2): 0.0445, (2, 2): 0.011,
    (3, 1): 0.002, (1, 3): 0.002, (1, 0): 0.005, (0, 1): 0.005,
}  # fmt: skip
_VARIANCE = 6.8
# A passage left out is no less likely for being long, so its length costs no more than this.
_MOST_FOR_LEAVING_OUT = 3.0
_BAND = 250
_PREFIX = 40


def completed(found: Iterable[Group], sources: int, targets: int) -> list[Group]:
    """With a group of its own for each sentence in none, in the order of the source."""
    whole = [(sorted(s), sorted(t)) for s, t in found]
    taken = [{n for group in whole for n in group[end]} for end in (0, 1)]
    whole += [([n], []) for n in range(sources) if n not in taken[0]]
    whole += [([], [n]) for n in range(targets) if n not in taken[1]]
    return [group for _, group in sorted(zip(order_of(whole), whole, strict=True))]


def order_of(whole: Sequence[Group], before: int = -1) -> list[tuple[int, int]]:
    """A key for each group. One with no source follows the translation before it."""
    keys = [(s[0], -1) if s else (before, t[0]) for s, t in whole]
    for _, place in sorted((t[0], place) for place, (_, t) in enumerate(whole) if t):
        if whole[place][0]:
            before = whole[place][0][0]
        else:
            keys[place] = before, whole[place][1][0]
    return keys


def by_order(sources: int, targets: int) -> list[Group]:
    both = zip_longest(([n] for n in range(sources)), ([n] for n in range(targets)))
    return [(s or [], t or []) for s, t in both]


def by_id(sources: Sequence[str], targets: Sequence[str]) -> list[Group]:
    """By the whole id, its numbers or its last number: whichever pairs the most."""
    keys: list[Callable[[str], object]] = [
        str,
        lambda name: tuple(map(int, re.findall(r"[0-9]{1,18}", name))),
        lambda name: tuple(map(int, re.findall(r"[0-9]{1,18}", name)[-1:])),
    ]

    def paired(key: Callable[[str], object]) -> list[Group]:
        places = []
        for names in (sources, targets):
            counts = Counter(own := list(map(key, names)))
            places.append({k: n for n, k in enumerate(own) if k and counts[k] == 1})
        return [([n], [places[1][k]]) for k, n in places[0].items() if k in places[1]]

    best = max(map(paired, keys), key=len)
    return completed(best, len(sources), len(targets))


def by_length(sources: Sequence[str], targets: Sequence[str]) -> list[Group]:
    """Gale and Church (1993), with the ratio of lengths taken from the texts."""
    import numpy as np
    from scipy.special import log_ndtr

    n, m = len(sources), len(targets)
    if not n or not m:
        return by_order(n, m)
    a, b = (np.cumsum([0.0, *map(len, texts)]) for texts in (sources, targets))
    # Medians, since a passage that one text lacks would skew the totals.
    b *= (
        max(np.median(np.diff(a)), 1) / max(np.median(np.diff(b)), 1)
        if min(n, m) > 30
        else (max(a[-1], 1) / max(b[-1], 1))
    )

    def cost(move: tuple[int, int], one: float, other: "np.ndarray") -> "np.ndarray":
        spread = np.sqrt(np.maximum(one + other, 1) / 2 * _VARIANCE)
        unlike = -np.log(2) - log_ndtr(-np.abs(one - other) / spread)
        return np.asarray(
            (np.minimum(unlike, _MOST_FOR_LEAVING_OUT) if 0 in move else unlike)
            - np.log(_RATES[move])
        )

    moves, reach = list(_RATES), _BAND + abs(n - m)
    skipped = np.concatenate([[0], np.cumsum(cost((0, 1), 0, np.diff(b)))])
    recent: list[np.ndarray] = []
    taken = []
    for i in range(n + 1):
        js = np.arange(max(i * m // n - reach, 0), min(i * m // n + reach, m) + 1)
        ways = np.full((len(moves), len(js)), np.inf)
        ways[0, 0] = np.inf if i else 0
        for way, (down, right) in enumerate(moves):
            if 0 < down <= i:
                back = np.maximum(js - right, 0)
                step = cost((down, right), a[i] - a[i - down], b[js] - b[back])
                ways[way] = np.where(js >= right, recent[-down][back] + step, np.inf)
        direct = ways.min(axis=0) - skipped[js]
        best, row = np.minimum.accumulate(direct), np.full(m + 1, np.inf)
        row[js] = best + skipped[js]
        way_of = np.where(best < direct, moves.index((0, 1)), ways.argmin(axis=0))
        taken.append((int(js[0]), way_of.astype(np.int8)))
        recent = [*recent[-2:], row]
    found = []
    while n or m:
        down, right = moves[taken[n][1][m - taken[n][0]]]
        found.append((list(range(n - down, n)), list(range(m - right, m))))
        n, m = n - down, m - right
    return found[::-1]


class _Text:
    """Finds passages in a treebank's running text, whatever their spacing."""

    def __init__(self, sentences: Sequence[str]) -> None:
        parts = ["".join(sentence.split()) for sentence in sentences]
        self.text, self.starts = "".join(parts), [0, *accumulate(map(len, parts))]
        self.index = sorted((self.text[at : at + _PREFIX], at) for at in self.starts[:-1])
        self.boundaries, self.cursor, self.used = set(self.starts), 0, set[int]()

    def find(self, passage: str) -> range | None:
        """Whole sentences anywhere, the next unused first; or what follows the last passage."""
        wanted = "".join(passage.split())
        if not wanted:
            return None
        prefix, places = wanted[:_PREFIX], []
        for n in range(bisect_left(self.index, (prefix, 0)), len(self.index)):
            opening, at = self.index[n]
            if not opening.startswith(prefix):
                break
            whole = at + len(wanted) in self.boundaries
            if whole and at not in self.used and self.text.startswith(wanted, at):
                places.append(at)
        follows = self.text.startswith(wanted, self.cursor) and self.cursor not in self.used
        if follows and not (places and self.cursor in self.boundaries):
            places = [self.cursor]
        if not places:
            return None
        start = min(places, key=lambda at: (at < self.cursor, at))
        return range(start, start + len(wanted))

    def take(self, span: range) -> range:
        self.used.add(span.start)
        self.cursor = span.stop
        return range(bisect_right(self.starts, span.start) - 1, bisect_left(self.starts, span.stop))


def by_units(
    units: Iterable[tuple[str, str]], sources: Sequence[str], targets: Sequence[str]
) -> tuple[list[Group], list[int]]:
    """From a translation memory. Also gives the places of the units that were not found."""
    texts, cells, missed = (_Text(sources), _Text(targets)), [], []
    for place, unit in enumerate(units):
        one, other = (text.find(passage) for text, passage in zip(texts, unit, strict=True))
        found = [t.take(span) if span else () for t, span in zip(texts, (one, other), strict=True)]
        cells += [(i, j) for i in found[0] for j in found[1]]
        if not (one and other):
            missed.append(place)
    return [(sorted(s), sorted(t)) for s, t in groups(cells)], missed
