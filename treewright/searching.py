"""Searching one piece of the input. Plain CoNLL-U goes straight into columns."""

import io
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import compress, groupby
from operator import itemgetter
from typing import Any, Literal, NamedTuple

import numpy as np

from conversion.formats.conllu.reader import BlockReader
from conversion.input.source import Source
from conversion.pieces import File, Piece
from treebank.limits import Limits
from treebank.query.clock import Clock
from treebank.query.concordance import Concordance
from treebank.query.graph import graph_of
from treebank.query.labels import Config
from treebank.query.matches import Matches
from treebank.query.row_segment import RowSegment, Spelling
from treebank.query.rows import Rows
from treebank.query.search import Search
from treebank.query.segment import Segment
from treebank.sentence import Sentence

# In characters. Smaller pieces cost more in Python, and larger ones leave the CPU's cache.
PIECE_SIZE = 1 << 21
# A sentence's place in its piece and its id; the text before, in and after the match; and if they
# are wanted, its words, and the number of the word or phrase that each name stands for.
Line = tuple[Any, ...]


@dataclass
class Found:
    count: int = 0
    table: Counter[tuple[str, ...]] = field(default_factory=Counter)
    lines: list[Line] = field(default_factory=list)
    # How long the query itself took.
    seconds: float = 0


class _Part(NamedTuple):
    segment: Segment
    # Its sentences, unless it has them as text, and their places in the piece.
    sentences: list[Sentence]
    places: list[int]


@dataclass
class PieceSearch:
    search: Search
    config: Config
    wanted: Literal["count", "table", "lines", "lines with words"]

    def __call__(self, piece: Piece) -> Found:
        search, found, clock = self.search, Found(), Clock()
        with clock.paused():
            parts = [part for part in self._parts(piece, clock) if part.places]
        for part in parts:
            if self.wanted == "count":
                found.count += search.count(part.segment, clock)
            elif self.wanted == "table":
                for rows in search.find(part.segment, clock):
                    found.table.update(search.tally(rows, clock))
            elif len(rows := search.listed(part.segment, clock)):
                with clock.paused():
                    found.lines += _lines(part, rows, with_words=self.wanted != "lines")
        found.lines.sort(key=itemgetter(0))
        found.seconds = clock.seconds - clock.left()
        return found

    def _parts(self, piece: Piece, clock: Clock) -> list[_Part]:
        """The plain sentences, and all others, which the ordinary reader reads and reports on."""
        blocks = [entry[1] for entry in piece.entries if type(entry) is tuple]
        limits = next((one.limits for one in piece.entries if isinstance(one, File)), Limits())
        rows = Rows(blocks, limits.sentence_words)
        is_plain, file, piece.count = iter(rows.plain.tolist()), list[Any](), 0
        plain: list[int] = []
        others: dict[int, Sentence] = {}
        for entry in piece.entries:
            if type(entry) is tuple and next(is_plain):
                plain.append(piece.count)
                piece.count += 1
            elif isinstance(entry, File):
                file = [entry]
            else:
                for sentence in Piece(piece.report, [*file, entry]):
                    others[piece.count] = sentence
                    piece.count += 1
        reader = BlockReader(Source("", io.BytesIO), limits)
        segment = RowSegment(
            rows,
            list(compress(blocks, rows.plain)),
            lambda block: next(iter(reader.sentences(block, 1))),
            self.config,
            clock,
        )
        sentences = list(others.values())
        return [
            _Part(segment, [], plain),
            _Part(Segment.of(sentences, self.config), sentences, list(others)),
        ]


def _lines(part: _Part, rows: Matches, *, with_words: bool) -> Iterator[Line]:
    segment = part.segment
    if isinstance(segment, RowSegment):
        spelling = Spelling(segment)
        names = spelling.names(np.unique(rows.sentence))
        is_spelt = np.isin(rows.sentence, list(names))
        spelt, rows = rows.at(np.flatnonzero(is_spelt)), rows.at(np.flatnonzero(~is_spelt))
        numbers = spelt.sentence.tolist()
        columns: list[list[Any]] = [[part.places[n] for n in numbers], [names[n] for n in numbers]]
        columns += spelling.texts(spelt)
        if with_words:
            matches = list(spelt)
            columns += [list(map(spelling.words, matches)), [match.nodes for match in matches]]
        yield from zip(*columns, strict=True)
    for number, own in groupby(rows, lambda match: match.sentence):
        if isinstance(segment, RowSegment):
            sentence = segment.read(segment.blocks[number])
        else:
            sentence = part.sentences[number]
        concordance = Concordance(graph_of(sentence))
        for match in own:
            line = concordance.line(match)
            nodes = {name: concordance.numbers.get(at) for name, at in match.nodes.items()}
            shown = part.places[number], sentence.id or "", line.before, line.middle, line.after
            yield (*shown, line.words, nodes) if with_words else shown
