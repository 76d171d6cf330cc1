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
from treebank.sentence import UNSET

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
        is_word, forms = real_words(segment), folded(segment, "form")
        tokens = folded(segment, "multiword")
        # What was typed may be a word, or the token that holds several.
        first = forms.passing(self._tests[0], clock) | tokens.passing(self._tests[0], clock)
        places: Ints = np.flatnonzero(first & is_word)
        places = places[among[segment.sentence_of[places]]]
        rows = Matches(segment, segment.sentence_of[places])
        is_token = is_word & ~tokens.passing(_test(UNSET), clock)
        for name, test in zip(self.nodes, self._tests, strict=True):
            as_word, as_token = (one.at(places).passing(test, clock) for one in (forms, tokens))
            kept = np.flatnonzero((as_word | as_token) & (places >= 0))
            rows, places = rows.at(kept), places[kept]
            rows.nodes[name] = places
            if name != self.nodes[-1]:
                following = (_next(segment, places, wanted) for wanted in (is_word, is_token))
                places = np.where(as_word[kept], *following)
        if len(rows):
            yield rows


def _test(word: str) -> Test:
    if "*" not in word:
        return Test((), frozenset([word]))
    return Test((), expression=Expression.perl(".*".join(map(regex.escape, word.split("*")))))


def folded(segment: Segment, feature: str) -> Column:
    """A feature's values without their letter case."""
    return segment.kept(
        ("folded", feature), lambda: segment.feature([feature]).mapped(lambda v: v and v.casefold())
    )


def real_words(segment: Segment) -> Mask:
    """Which nodes are words, and not anchors, empty nodes or phrases."""

    def find() -> Mask:
        empty = segment.bundled("wordform").passing(Test((), frozenset(["__EMPTY__"])), Clock())
        is_word: Mask = (segment.extent[0] == np.arange(segment.size)) & ~empty
        is_word[segment.starts[:-1]] = False
        return is_word

    return segment.kept("words", find)


def _next(segment: Segment, places: Ints, wanted: Mask) -> Ints:
    """For each of these nodes, the next wanted one in its sentence, or -1."""
    found, ends = places + 1, segment.starts[segment.sentence_of[places] + 1]
    passing = np.arange(len(places))
    while len(passing := passing[found[passing] < ends[passing]]):
        passing = passing[~wanted[found[passing]]]
        found[passing] += 1
    return np.where(found < ends, found, -1)
