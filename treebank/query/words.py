"""Plain word search: forms in a row, whatever their case, with `*` for any letters."""

from collections.abc import Iterator

import numpy as np
import regex

from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Mask
from treebank.query.errors import QueryError
from treebank.query.expressions import Expression
from treebank.query.matches import Matches
from treebank.query.request import Test
from treebank.query.segment import Segment

_MOST_WORDS = 100


class WordSearch:
    edges = ()

    def __init__(self, text: str) -> None:
        if len(text) > 2 and text[0] == text[-1] == '"':
            text = text[1:-1]
        words = text.split()
        if not 0 < len(words) <= _MOST_WORDS:
            raise QueryError(f"give between 1 and {_MOST_WORDS} words to search for")
        self.nodes = tuple(f"W{number}" for number in range(1, len(words) + 1))
        self._tests = [_test(word.casefold()) for word in words]

    def find(self, segment: Segment, among: Mask, clock: Clock) -> Iterator[Matches]:
        is_word, next_word, next_token = segment.kept("words", lambda: _successors(segment))
        places: Ints = np.flatnonzero(is_word & among[segment.sentence_of])
        rows = Matches(segment, segment.sentence_of[places])
        for name, test in zip(self.nodes, self._tests, strict=True):
            # What was typed may be a word, or the token that holds several.
            as_word = _folded(segment, "form").at(places).passing(test, clock)
            as_token = _folded(segment, "multiword").at(places).passing(test, clock)
            kept = np.flatnonzero((as_word | as_token) & (places >= 0))
            rows, places = rows.at(kept), places[kept]
            rows.nodes[name] = places
            places = np.where(as_word[kept], next_word[places], next_token[places])
        if len(rows):
            yield rows


def _test(word: str) -> Test:
    if "*" not in word:
        return Test((), frozenset([word]))
    return Test((), expression=Expression.perl(".*".join(map(regex.escape, word.split("*")))))


def _folded(segment: Segment, feature: str) -> Column:
    def fold() -> Column:
        column = segment.feature([feature])
        return Column.of([v and v.casefold() for v in column.vocabulary.values]).at(column.codes)

    return segment.kept(("folded", feature), fold)


def real_words(segment: Segment) -> Mask:
    """Which nodes are words, and not anchors, empty nodes or phrases."""
    return segment.kept("words", lambda: _successors(segment))[0]


def _successors(segment: Segment) -> tuple[Mask, Ints, Ints]:
    """Which nodes are words; and for each node, the next word and the next token, or -1."""

    def marked(feature: str, value: str) -> Mask:
        return segment.feature([feature]).passing(Test((), frozenset([value])), Clock())

    def following(wanted: Mask) -> Ints:
        found = np.append(np.flatnonzero(wanted), -1)[wanted.cumsum()]
        return np.where(segment.sentence_of[found] == segment.sentence_of, found, -1)

    is_word = (segment.extent[0] == np.arange(segment.size)) & ~marked("wordform", "__EMPTY__")
    is_word[segment.starts[:-1]] = False
    return is_word, following(is_word), following(is_word & ~marked("multiword", "_"))
