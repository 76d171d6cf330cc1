"""The cells of many sentences of CoNLL-U, found in their bytes without making a string of each.

Only plain sentences are taken: those in which the reader would have nothing to mend or to report,
and which have no empty node. `tests/query/test_file_search.py` holds this to the reader.
"""

from collections.abc import Sequence

import numpy as np

from treebank.query.columns import Ints, Mask, encoded

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
# No input holds a NUL, so a line with one can end each block.
_END = "\n\0\n"
_TAB, _NEWLINE, _SPACE = b"\t\n "
# For each length, the bits of an eight-byte number that a cell so long fills.
_FILLED = np.array([(1 << 8 * length) - 1 for length in range(9)], np.uint64)
_BITS, _SCATTER = 15, np.uint64(0x9E3779B97F4A7C15)
_NUMBERS = np.array([int.from_bytes(str(n).encode(), "little") for n in range(1000)], np.uint64)


class Rows:
    """A row is named by the number of its first cell. All arrays are of the plain blocks only."""

    def __init__(self, blocks: Sequence[str], most_words: int) -> None:
        self.data = f"\n{_END.join([*blocks, ''])}{' ' * 16}".encode("utf-8", "surrogatepass")
        self.bytes = np.frombuffer(self.data, np.uint8)
        self._eights = np.ndarray((len(self.data) - 7,), "<u8", self.data, strides=(1,))
        # Each cell, or comment, lies between two of these.
        self._breaks = np.flatnonzero(self.bytes <= _NEWLINE)
        self.plain = np.ones(len(blocks), bool)
        rows, block = self._sound_rows()

        numbers = self._numbers(*self.bounds(rows, ID))
        is_word = numbers >= 0
        sizes = np.bincount(block[is_word], minlength=len(blocks))
        counted = is_word.cumsum() - (sizes.cumsum() - sizes)[block]
        begin, end = self.bounds(rows, HEAD)
        heads = self._numbers(begin, end)
        self.plain[block[(heads < 0) & (self._keys(begin, end) != ord("_"))]] = False
        self.plain[block[is_word & (numbers != counted)]] = False
        self.plain &= (sizes > 0) & (sizes <= most_words)
        tokens = np.flatnonzero(~is_word)
        spans = self._spans(rows[tokens], block[tokens], counted[tokens], sizes)
        if b"global.columns" in self.data:
            self.plain &= np.array(["global.columns" not in block for block in blocks])

        taken = self.plain[block]
        # How many words each sentence has; and each word's row and head, which is -1 for none.
        self.sizes: Ints = sizes[self.plain]
        self.words: Ints = rows[taken & is_word]
        self.heads: Ints = heads[taken & is_word]
        # Each multiword token's row, its first word among all these, and its number of words.
        self.tokens: Ints = rows[taken & ~is_word]
        self.token_starts: Ints = (taken & is_word).cumsum()[taken & ~is_word]
        self.token_sizes: Ints = spans[taken[tokens]]

    def bounds(self, rows: Ints, column: int) -> tuple[Ints, Ints]:
        """Where these rows' cells begin and end in `data`."""
        return self._breaks.take(rows + column) + 1, self._breaks.take(rows + column + 1)

    def is_unset(self, rows: Ints, column: int) -> Mask:
        unset: Mask = self._keys(*self.bounds(rows, column)) == ord("_")
        return unset

    def column(self, rows: Ints, column: int) -> tuple[Ints, list[str]]:
        """A number for each row's cell, and the distinct texts that the numbers stand for."""
        begin, end = self.bounds(rows, column)
        # Short cells meet in a hash table. Long ones, and those that lose their slot, in a dict.
        keys = np.where(end - begin <= 8, self._keys(begin, end), 0)
        slots, table = (keys * _SCATTER >> 64 - _BITS).astype(int), np.zeros(1 << _BITS, "<u8")
        table[slots] = keys
        filled, numbers = np.flatnonzero(table), np.zeros(len(table), np.int32)
        numbers[filled] = np.arange(len(filled))
        codes, rest = numbers.take(slots), np.flatnonzero((table.take(slots) != keys) | (keys == 0))
        cells = map(slice, begin.take(rest).tolist(), end.take(rest).tolist())
        others, long = encoded(list(map(self.data.__getitem__, cells)))
        codes[rest] = others.astype(np.int32) + len(filled)
        texts = [*table[filled].view("S8").tolist(), *long]
        return codes, [text.decode("utf-8", "surrogatepass") for text in texts]

    def _sound_rows(self) -> tuple[Ints, Ints]:
        """The rows of ten cells, and the block of each. Other lines cost a block its plainness."""
        breaks, kinds = self._breaks, self.bytes.take(self._breaks)
        newlines = np.flatnonzero(kinds == _NEWLINE)
        lines = newlines[:-1]
        openings = self.bytes.take(breaks.take(lines) + 1)
        is_comment, is_end = openings == ord("#"), openings == 0
        is_row, block = ~is_comment & ~is_end, is_end.cumsum() - is_end
        odd = np.diff(newlines) != 10
        odd_cells = (np.diff(breaks) == 1) | (kinds[1:] < _TAB)
        odd_cells |= self.bytes[1:].take(breaks[:-1]) == _SPACE
        odd_cells |= self.bytes.take(breaks[1:] - 1) == _SPACE
        odd[lines.searchsorted(np.flatnonzero(odd_cells), "right") - 1] = True
        self.plain[block[is_row & odd]] = False
        self.plain[block[1:][is_comment[1:] & is_row[:-1]]] = False
        return lines[is_row & ~odd], block[is_row & ~odd]

    def _spans(self, rows: Ints, block: Ints, before: Ints, sizes: Ints) -> Ints:
        """The number of words in each multiword token. `before` counts the words ahead of it."""
        begin, end = self.bounds(rows, ID)
        dash = begin + 1 + (before >= 9) + (before >= 99)
        first, last = self._numbers(begin, dash), self._numbers(dash + 1, end)
        sound = (self.bytes.take(dash) == ord("-")) & (first == before + 1)
        sound &= (first < last) & (last <= sizes[block])
        sound[1:] &= (block[1:] != block[:-1]) | (first[1:] > last[:-1])
        self.plain[block[~sound]] = False
        return last - first + 1

    def _keys(self, begin: Ints, end: Ints) -> Ints:
        """The first eight bytes of each cell, as one number."""
        keys: Ints = self._eights[begin] & _FILLED.take(end - begin, mode="clip")
        return keys

    def _numbers(self, begin: Ints, end: Ints) -> Ints:
        """-1 for what is no number below 1,000, written in the usual way."""
        keys, length = self._keys(begin, end), end - begin
        digits = keys.astype(np.int32)
        found = digits & 15
        for place in (1, 2):
            found = np.where(length > place, 10 * found + (digits >> 8 * place & 15), found)
        return np.where(_NUMBERS.take(found, mode="clip") == keys, found, -1)
