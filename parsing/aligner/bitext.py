"""Sentence pairs as flat arrays, with one cell for each pair of words that could be linked."""

import unicodedata
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence, Word

Array = NDArray[Any]
Pair = tuple[Sentence, Sentence]
Link = tuple[int, int]


class View(NamedTuple):
    """One way of telling words apart: each side's words as numbers, and each cell's pair as one."""

    kinds: tuple[Array, Array]
    pairs: Array


def fit(links: set[Link], pair: Pair) -> bool:
    return all(0 <= i < len(pair[0].words) and 0 <= j < len(pair[1].words) for i, j in links)


def _plain(word: Word) -> str:
    letters = unicodedata.normalize("NFD", word.form.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _tag(word: Word) -> str:
    return word.xpos if word.upos == UNSET else word.upos


def _stem(word: Word) -> str:
    return (word.form if word.lemma == UNSET else word.lemma).casefold()


class Bitext:
    def __init__(self, pairs: Sequence[Pair]) -> None:
        self.pairs = pairs
        self.words = [[word for pair in pairs for word in pair[side].words] for side in (0, 1)]
        self.lengths = np.array(
            [[len(pair[side].words) for pair in pairs] for side in (0, 1)], np.intp
        )
        self.starts = np.cumsum(self.lengths, axis=1) - self.lengths
        self.offsets = np.concatenate([[0], np.cumsum(self.lengths.prod(axis=0))])
        self.size = int(self.offsets[-1])
        # For each cell: its pair, and on each side its word's place there and among all words.
        self.pair = np.repeat(np.arange(len(pairs)), np.diff(self.offsets))
        self.place = np.stack(
            np.divmod(np.arange(self.size) - self.offsets[self.pair], self.lengths[1, self.pair])
        )
        self.word = self.starts[:, self.pair] + self.place

    @cached_property
    def views(self) -> list[View]:
        """From coarse to fine; the last tells all stems apart."""
        keys: list[Callable[[Word], str]] = [lambda w: _stem(w)[:3], lambda w: _stem(w)[:5], _stem]
        if all(any(_tag(word) != UNSET for word in side) for side in self.words):
            keys.insert(0, _tag)
        return list(map(self._view, keys))

    def _view(self, key: Callable[[Word], str]) -> View:
        a, b = (
            np.unique([key(word) for word in side], return_inverse=True)[1] for side in self.words
        )
        pairs = np.unique(a[self.word[0]] * (b.max() + 1) + b[self.word[1]], return_inverse=True)[1]
        return View((a, b), pairs)

    @cached_property
    def likeness(self) -> Array:
        """How alike a cell's two words are spelt, from 0 to 1, by their letter pairs."""
        sets = [
            np.array([_letter_pairs(_plain(word)) for word in side], np.uint64)
            for side in self.words
        ]
        sizes = [np.bitwise_count(side).sum(axis=1) for side in sets]
        shared = sum(
            np.bitwise_count(sets[0][self.word[0], n] & sets[1][self.word[1], n]) for n in range(4)
        )
        return np.asarray(2.0 * shared / (sizes[0][self.word[0]] + sizes[1][self.word[1]]))

    @cached_property
    def between_heads(self) -> Array | None:
        """For each cell, the cell of its two words' heads, or -1. None if there are no trees."""
        heads = [np.array([word.head or 0 for word in side]) - 1 for side in self.words]
        i, j = heads[0][self.word[0]], heads[1][self.word[1]]
        rows, columns = self.lengths[:, self.pair]
        both = (i >= 0) & (j >= 0) & (i < rows) & (j < columns)
        return np.where(both, self.offsets[self.pair] + i * columns + j, -1) if both.any() else None

    def per_word(self, side: int, values: Array) -> Array:
        return np.bincount(self.word[side], values, len(self.words[side]))

    def beside(self, values: Array, down: int, right: int) -> Array:
        """For each cell, the value of the one so many words on; 0 outside the sentence."""
        rows, columns = self.lengths[:, self.pair]
        i, j = self.place[0] + down, self.place[1] + right
        inside = (i >= 0) & (i < rows) & (j >= 0) & (j < columns)
        return np.where(inside, values[(np.arange(self.size) + down * columns + right) * inside], 0)

    def by_pair(self, values: Array, least: float) -> list[dict[Link, float]]:
        found: list[dict[Link, float]] = [{} for _ in self.pairs]
        cells = np.flatnonzero(values >= least)
        columns = (self.pair[cells], *self.place[:, cells], values[cells])
        for pair, i, j, value in zip(*(column.tolist() for column in columns), strict=True):
            found[pair][i, j] = value
        return found


def _letter_pairs(form: str) -> list[int]:
    """A set of 256 bits."""
    codes, bits = [1, *map(ord, form), 2], 0
    for a, b in pairwise(codes):
        bits |= 1 << ((a * 40503 + b) * 2654435761 >> 13) % 256
    return [bits >> shift & (2**64 - 1) for shift in (0, 64, 128, 192)]
