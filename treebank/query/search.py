"""A query in any of the three languages, and what can be asked of its matches."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, Protocol

import numpy as np
import regex

from treebank.query import matching, shapes
from treebank.query.clock import Clock
from treebank.query.clustering import clusters
from treebank.query.columns import Column, Ints, Mask
from treebank.query.commands import Rule
from treebank.query.errors import QueryError
from treebank.query.matches import Matches, in_order
from treebank.query.request import Request, Shape, Test
from treebank.query.segment import Segment
from treebank.query.syntax import LONGEST, Reader, parse_globals, parse_key, parse_rules
from treebank.query.words import WordSearch

Language = Literal["grew", "xpath", "words"]
_XPATH = regex.compile(r"[(\s]*(//|/\w|\./)|count\s*\(\s*/")
_GREW = regex.compile(r"^(pattern|with|without|global|rule)\b.*\{|\w\s*\{|->|\w\s*\[", regex.M)


class Finder(Protocol):
    """A query in one language, ready to run. It names its nodes and edges, and finds matches."""

    @property
    def nodes(self) -> tuple[str, ...]: ...
    @property
    def edges(self) -> tuple[str, ...]: ...
    def find(self, segment: Segment, among: Mask, clock: Clock) -> Iterator[Matches]:
        """Yield the matches in the sentences of `segment` that `among` marks."""


class GrewSearch:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.nodes, self.edges = request.pattern.nodes, request.pattern.edges

    def find(self, segment: Segment, among: Mask, clock: Clock) -> Iterator[Matches]:
        return matching.find(self.request, segment, among, clock)


def language_of(text: str) -> Language:
    text = text.strip()
    if _XPATH.match(text):
        return "xpath"
    quoted = len(text) > 2 and text[0] == text[-1] == '"'
    return "grew" if not quoted and _GREW.search(text) else "words"


class Search:
    """`keys` cluster the matches; `picks` keep only those with these values, key by key.

    `metadata` is what would stand inside `global { }`. Of a rule, the request is searched for;
    of several rules, the first one's. `read` gives the files of lexicons.
    """

    def __init__(
        self,
        text: str,
        keys: Sequence[str] = (),
        picks: Sequence[str | None] = (),
        metadata: str = "",
        read: Reader | None = None,
    ) -> None:
        if len(text) > LONGEST:
            raise QueryError(f"the query is longer than {LONGEST:,} characters")
        self.language = language_of(text)
        self.rules: list[Rule] = []
        self.finder: Finder
        if self.language == "grew":
            parsed = parse_rules(text, read)
            self.finder = GrewSearch(parsed[0].request)
            self.rules = [rule for rule in parsed if rule.commands is not None]
        elif self.language == "xpath":
            from treebank.query.xpath import XPathSearch

            self.finder = XPathSearch(text)
        else:
            self.finder = WordSearch(text.strip())
        try:
            self.keys = [parse_key(key, self.finder.nodes, self.finder.edges) for key in keys]
            self.globals: tuple[Shape | Test, ...] = parse_globals(metadata) if metadata else ()
        except QueryError as error:
            raise type(error)(f"in “{error.text[:60]}”: {error.cause}") from None
        self._key_texts, self._picks = [key.strip() for key in keys], picks

    def find(
        self,
        segment: Segment,
        clock: Clock,
        among: Mask | None = None,
        given: Mapping[str, str] | None = None,
    ) -> Iterator[Matches]:
        """Matches in batches. `given` has keys whose one value the caller knows for them all."""
        passed = shapes.passing(self.globals, segment, clock)
        for rows in self.finder.find(segment, passed if among is None else passed & among, clock):
            for place, pick in enumerate(self._picks):
                if pick is not None and len(rows):
                    column = self._clusters(place, rows, clock, given)
                    rows = rows.at(
                        np.flatnonzero(column.passing(Test((), frozenset([pick])), clock))
                    )
            if len(rows):
                yield rows

    def listed(
        self, segment: Segment, clock: Clock, given: Mapping[str, str] | None = None
    ) -> Matches:
        return in_order(segment, self.find(segment, clock, None, given), self.finder.nodes)

    def count(self, segment: Segment, clock: Clock) -> int:
        return sum(map(len, self.find(segment, clock)))

    def values(
        self, rows: Matches, clock: Clock, given: Mapping[str, str] | None = None
    ) -> list[Column]:
        """A column for each key."""
        return [self._clusters(place, rows, clock, given) for place in range(len(self.keys))]

    def tally(
        self, rows: Matches, clock: Clock, given: Mapping[str, str] | None = None
    ) -> Counter[tuple[str, ...]]:
        columns = self.values(rows, clock, given)
        sizes = [len(column.vocabulary.values) for column in columns]
        cells, counts = np.unique(
            np.ravel_multi_index([column.codes for column in columns], sizes), return_counts=True
        )
        codes: tuple[Ints, ...] = np.unravel_index(cells, sizes)
        names = [
            map(str, Column(c, k.vocabulary).listed()) for c, k in zip(codes, columns, strict=True)
        ]
        return Counter(dict(zip(zip(*names, strict=True), counts.tolist(), strict=True)))

    def _clusters(
        self, place: int, rows: Matches, clock: Clock, given: Mapping[str, str] | None
    ) -> Column:
        if given and self._key_texts[place] in given:
            return Column.of([given[self._key_texts[place]]]).at(np.zeros(len(rows), int))
        return clusters(self.keys[place], rows, clock)
