"""A segment straight from CoNLL-U, of which only the columns that a query asks for are read."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from treebank.cached import cached_property
from treebank.query import rows as cells
from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Links, Vocabulary, encoded
from treebank.query.graph import BASIC, ENHANCED, Label
from treebank.query.labels import Config
from treebank.query.matches import Match, Matches
from treebank.query.rows import Rows
from treebank.query.segment import Segment, as_field, comment
from treebank.sentence import UNSET, Sentence, Word

_COLUMNS = {
    "form": cells.FORM, "lemma": cells.LEMMA, "upos": cells.UPOS, "xpos": cells.XPOS,
    "feats": cells.FEATS, "misc": cells.MISC,
}  # fmt: skip
_COMMENTS = re.compile(r"(?:#.*\n)*")
_TEXT, _NAME = comment("text", "#"), comment("sent_id", "#")
_HEAD = re.compile(r"0|[1-9][0-9]{0,2}")


class RowSegment(Segment):
    """Of the plain `blocks` of `rows`. `read` makes a sentence of one, as the reader would."""

    def __init__(
        self,
        rows: Rows,
        blocks: Sequence[str],
        read: Callable[[str], Sentence],
        config: Config,
        clock: Clock,
    ) -> None:
        self.rows, self.blocks, self.read = rows, blocks, read
        self.config, self._clock = config, clock
        starts = np.concatenate([[0], (rows.sizes + 1).cumsum()])
        sentence = np.repeat(np.arange(len(blocks)), rows.sizes)
        # The node of each word.
        self.words = np.arange(len(sentence)) + sentence + 1
        word, head, self.label_codes, self.labels = self._arcs(rows.sizes.take(sentence))
        sources, targets = starts.take(sentence.take(word)) + head, self.words.take(word)
        self._lay_out(starts, rows.sizes + 1, targets.searchsorted(starts))
        self.edges = Links(sources, targets, self.size)
        self.spans, self._fields = np.zeros((0, 3), np.int32), {}

    def field(self, name: str) -> Column:
        if name not in self._fields:
            with self._clock.paused():
                self._fields[name] = self._surface() if name == "other" else self._column(name)
        return self._fields[name]

    @cached_property
    def comments(self) -> Vocabulary:  # type: ignore[override]
        def of(block: str) -> str:
            own = block[: _COMMENTS.match(block).end()]  # type: ignore[union-attr]
            own += "" if _TEXT.search(own) else f"#text = {self.read(block).text}\n"
            return own[1:-1].replace("\n#", "\n")

        with self._clock.paused():
            return Vocabulary(list(map(of, self.blocks)))

    def _may_hold(self, bundle: str, text: str) -> bool:
        return bundle == "other" or text.encode("utf-8", "surrogatepass") in self.rows.data

    def _column(self, name: str) -> Column:
        found, values = self.rows.column(self.rows.words, _COLUMNS[name])
        if (anchor := "__0__" if name == "form" else UNSET) not in values:
            values.append(anchor)
        codes = np.full(self.size, values.index(anchor), np.min_scalar_type(len(values)))
        codes[self.words] = found
        return as_field(name, codes, values)

    def _surface(self) -> Column:
        """What the words of multiword tokens say of those."""
        rows, codes = self.rows, np.zeros(self.size, np.int32)
        found, forms = rows.column(rows.tokens, cells.FORM)
        own, distinct = encoded([UNSET, *forms])
        first = self.words[rows.token_starts]
        codes[_in_ranges(first, rows.token_sizes)] = 1
        codes[first] = own[found + 1].astype(np.int32) + 1
        values: list[Any] = [(), *((("textform", form), ("multiword", form)) for form in distinct)]
        return Column(codes, Vocabulary(values))

    def _arcs(self, sizes: Ints) -> tuple[Ints, Ints, Ints, list[Label]]:
        """Each arc's word, head and label, by word. `sizes` are those of the words' sentences."""
        rows = self.rows
        word, head = np.arange(len(sizes)), rows.heads
        label, texts = rows.column(rows.words, cells.DEPREL)
        labels = [(BASIC, text) for text in texts]
        if len(given := np.flatnonzero(~rows.is_unset(rows.words, cells.DEPS))):
            codes, texts = rows.column(rows.words[given], cells.DEPS)
            each = [
                [arc for arc in Word("", deps=text).enhanced if _HEAD.fullmatch(arc[0])]
                for text in texts
            ]
            counts = np.array(list(map(len, each)))
            heads = np.array([int(head) for arcs in each for head, _ in arcs], int)
            named, names = encoded([(ENHANCED, name) for arcs in each for _, name in arcs])
            arcs = _in_ranges((counts.cumsum() - counts)[codes], counts[codes])
            word = np.concatenate([word, np.repeat(given, counts[codes])])
            head = np.concatenate([head, heads[arcs]])
            label = np.concatenate([label, named[arcs].astype(np.int32) + len(labels)])
            labels += names
        kept = np.flatnonzero((head >= 0) & (head <= sizes.take(word)))
        kept = kept.take(word.take(kept).argsort(kind="stable"))
        return word.take(kept), head.take(kept), label.take(kept), labels


class Spelling:
    """The sentences of a segment as their tokens spell them, to show matches in.

    It does what `Concordance` does, for sentences whose `text` comment says the same.
    """

    def __init__(self, segment: RowSegment) -> None:
        self._segment, rows = segment, segment.rows
        surface, opens = rows.words.copy(), np.ones(len(rows.words), bool)
        opens[_in_ranges(rows.token_starts + 1, rows.token_sizes - 1)] = False
        surface[rows.token_starts] = rows.tokens
        begin, end = rows.bounds(surface[opens], cells.FORM)
        codes, miscs = rows.column(surface[opens], cells.MISC)
        spaced = np.array([Word("", misc=misc).space_after for misc in miscs], bool)[codes]
        # The tab after a form becomes its space.
        taken = end - begin + spaced
        self._text = rows.bytes.take(_in_ranges(begin, taken)).tobytes().replace(b"\t", b" ")
        token, starts = opens.cumsum() - 1, taken.cumsum() - taken
        # Where each node begins and ends in the text. An anchor neither widens nor starts a match.
        self._begins, self._ends = (
            np.full(segment.size, len(self._text)),
            np.zeros(segment.size, int),
        )
        self._begins[segment.words] = starts[token]
        self._ends[segment.words] = (starts + end - begin)[token]

    def names(self, sentences: Ints) -> dict[int, str]:
        """The id, perhaps empty, of each of these sentences whose `text` is as it is spelt."""
        names = {}
        bounds = (one.tolist() for one in (sentences, *self._whole(sentences)))
        for sentence, begin, end in zip(*bounds, strict=True):
            block = self._segment.blocks[sentence]
            text = _value(_TEXT.search(block))
            if not text or text == self._text[begin:end].decode("utf-8", "surrogatepass"):
                names[sentence] = _value(_NAME.search(block))
        return names

    def texts(self, rows: Matches) -> list[list[str]]:
        """For these matches: what comes before each, each itself, and what follows each."""
        nodes = np.array(list(rows.nodes.values()), int).reshape(len(rows.nodes), len(rows))
        begin, end = self._whole(rows.sentence)
        first = self._begins[nodes].min(axis=0, initial=len(self._text))
        last = self._ends[nodes].max(axis=0, initial=0)
        subtrees = np.flatnonzero(rows.notes.get("subtree", []))
        for row, match in zip(subtrees.tolist(), rows.at(subtrees), strict=True):
            words, anchor = self.words(match), self._segment.starts[match.sentence]
            first[row], last[row] = self._begins[anchor + words[0]], self._ends[anchor + words[-1]]
        first, last = np.where(last > 0, first, begin), np.maximum(last, begin)
        edges, text = [one.tolist() for one in (begin, first, last, end)], self._text
        return [
            [text[a:b].decode("utf-8", "surrogatepass") for a, b in zip(*pair, strict=True)]
            for pair in pairwise(edges)
        ]

    def _whole(self, sentences: Ints) -> tuple[Ints, Ints]:
        starts = self._segment.starts
        return self._begins[starts[sentences] + 1], self._ends[starts[sentences + 1] - 1]

    def words(self, match: Match) -> list[int]:
        words = set(match.nodes.values())
        if not match.subtree:
            return sorted(words - {0})
        first, stop = (self._segment.starts[n] - n for n in (match.sentence, match.sentence + 1))
        if 0 in words:
            return list(range(1, stop - first + 1))
        heads = list(enumerate(self._segment.rows.heads[first:stop].tolist(), 1))
        while below := [word for word, head in heads if head in words and word not in words]:
            words.update(below)
        return sorted(words)


def _value(line: re.Match[str] | None) -> str:
    return (line[1] or "").strip() if line else ""


def _in_ranges(begins: Ints, sizes: Ints) -> Ints:
    """Every number in every range."""
    shifts = np.repeat(begins - (sizes.cumsum() - sizes), sizes)
    return np.asarray(shifts + np.arange(len(shifts)), int)
