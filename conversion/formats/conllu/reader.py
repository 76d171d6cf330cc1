"""Reading CoNLL-U. A clean sentence is checked by column; others are mended line by line."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any

from conversion.formats.conllu.columns import (
    COLUMNS,
    HEADS,
    declared_columns,
    declares_other_columns,
)
from conversion.formats.contract import ReadOptions
from conversion.input import rows
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.limits import Limits
from treebank.sentence import UNSET, EmptyNode, MultiwordToken, Sentence, Word
from treebank.word_columns import HEAD_NUMBERS as _HEADS

_IDS = [str(number) for number in range(1, 1001)]
_COMMENTS = re.compile(r"(?:#.*+\n)++")
_CELL = r"\t[^\t]++"
# Ten cells, none empty, with a HEAD below 1,000. The ID is kept.
_SOUND_ROW = re.compile(
    rf"(?m)^([^\t]++){_CELL * 5}\t(?:[1-9][0-9]?+[0-9]?+|[0_]){_CELL * 2}\t[^\t\n]++(?:\n|\Z)"
)
_ID = re.compile(r"(0|[1-9][0-9]{0,8})(?:([-.])([1-9][0-9]{0,8}))?")
_SEVERAL_HEADS = re.compile(r"[0-9.]+(\|[0-9.]+)*")
_SPACED_ROW = re.compile(r"\s*(1|1-\d+|0\.1)(\t|\s.*\s_(\s|$)|(\s+\S+){5}\s+\d+(\s+\S+){3}\s*$)")


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    reader = BlockReader(source, options.limits)
    for line, block in rows.numbered_blocks(source):
        if (clean := reader.clean(block)) is not None:
            yield clean
        else:
            yield from reader.careful(block, line)


class BlockReader:
    """Reads the blocks of one file. A clean one gives the same sentence in both ways."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self.source, self.limits = source, limits
        self.columns: tuple[str, ...] = COLUMNS

    def sentences(self, block: str, line: int) -> Iterable[Sentence]:
        clean = self.clean(block)
        return self.careful(block, line) if clean is None else (clean,)

    def clean(self, block: str) -> Sentence | None:
        """The sentence, if nothing in it needs mending or explaining. Its words are not built."""
        above = _COMMENTS.match(block)
        start = above.end() if above else 0
        body = block[start:]
        ids = _SOUND_ROW.findall(body)
        # A cell may run over a line break, but then there are fewer rows than lines.
        if len(ids) != body.count("\n") + 1 or len(ids) > self.limits.sentence_words:
            return None
        if " " in body and (" \t" in body or "\t " in body or " \n" in body or body[-1] == " "):
            return None
        if self.columns != COLUMNS or (
            block.find("global.columns", 0, start) > 0 and declares_other_columns(block)
        ):
            return None
        comments = block[1 : start - 1].split("\n#") if start else []
        if ids == _IDS[: len(ids)]:
            return Sentence.from_rows(body, comments)
        return self._with_other_nodes(body.split("\n"), comments, ids)

    def _with_other_nodes(
        self, lines: list[str], comments: list[str], ids: list[str]
    ) -> Sentence | None:
        def values(row: int) -> list[Any]:
            own: list[Any] = lines[row].split("\t")[1:]
            own[5] = _HEADS[own[5]]
            return own

        try:
            words, tokens, nodes = self._sorted_rows(ids, values, range(len(ids)))
        except InputError:
            return None
        sentence = Sentence.from_rows("\n".join([lines[row] for row in words]), comments)
        sentence.multiword_tokens, sentence.empty_nodes = tokens, nodes
        return sentence

    def careful(self, block: str, line: int) -> Iterator[Sentence]:
        """The block's sentences, mended line by line. A bad one goes to the report."""
        for lines in rows.sentences(block, line, self.source):
            try:
                self.limits.check(
                    "sentence_words",
                    sum(text.split(None, 1)[0].isdigit() for _, text in lines),
                    file=self.source.name,
                    line=lines[0][0],
                )
                yield self._mended(lines)
            except InputError as error:
                self.source.report.reject(error, "\n".join(text for _, text in lines))

    def _mended(self, lines: list[tuple[int, str]]) -> Sentence:
        comments: list[str] = []
        cells: list[str] = []
        numbers = []
        rows.refuse_line_breaks(lines, self.source)
        for line, text in lines:
            if text.lstrip().startswith("#") and (self.columns[0] == "ID" or "\t" not in text):
                comments.append(text.lstrip()[1:])
                if cells and declared_columns(comments[-1]) not in (None, self.columns):
                    raise self.source.error("global.columns cannot change among the words", line)
                if cells:
                    self.source.warn("a comment among the words was moved above them", line)
                self._declare(comments[-1], line)
            elif not cells and comments and self._goes_on(comments[-1], text, line < lines[-1][0]):
                key = comments[-1].partition("=")[0].strip()
                self.source.warn(f"a line break inside “# {key}” was read as a space", line)
                comments[-1] = f"{comments[-1].rstrip()} {text.strip()}"
            else:
                cells += rows.cells(text, len(self.columns), self.source, line)
                numbers.append(line)
        return self._build(comments, cells, numbers)

    def _goes_on(self, comment: str, text: str, more_follows: bool) -> bool:
        """Whether a line before the first word is the rest of a comment, not a damaged row."""
        is_row = text.count("\t") > 1 or bool(_SPACED_ROW.match(text))
        usual = self.columns[0] == "ID" and len(self.columns) > 7 and "global." not in comment
        return more_follows and usual and "=" in comment and not is_row

    def _declare(self, comment: str, line: int) -> None:
        columns = declared_columns(comment)
        if columns is None:
            return
        if "FORM" not in columns or len(set(columns)) < len(columns):
            raise self.source.error("global.columns must name FORM, and no column twice", line)
        self.columns = columns

    def _build(self, comments: list[str], cells: list[str], lines: Sequence[int]) -> Sentence:
        width = len(self.columns)
        table: list[Any] = [cells[n::width] for n in range(width)]
        sentence = Sentence(comments=comments)
        if self.columns != COLUMNS:
            sentence.columns = self.columns
            table = _usual_order(self.columns, table)
        try:
            table[6] = list(map(_HEADS.__getitem__, table[6]))
        except KeyError:
            _set_aside_heads(table)
            table[6] = [self._head(text, line) for text, line in zip(table[6], lines, strict=False)]
        ids = table.pop(0)
        sentence.words = list(map(Word, *table))
        if ids != _IDS[: len(ids)]:
            words, sentence.multiword_tokens, sentence.empty_nodes = self._sorted_rows(
                ids, lambda row: [column[row] for column in table], lines
            )
            sentence.words = [sentence.words[row] for row in words]
        return sentence

    def _head(self, text: str, line: int) -> int | None:
        if text != UNSET and not re.fullmatch("0|[1-9][0-9]{0,8}", text):
            raise self.source.error(f"HEAD must be a word's number, 0 or _, not {text!r}", line)
        return None if text == UNSET else int(text)

    def _sorted_rows(
        self, ids: list[str], values_in: Callable[[int], list[Any]], lines: Sequence[int]
    ) -> tuple[list[int], list[MultiwordToken], list[EmptyNode]]:
        """Tell the rows of words from multiword tokens and empty nodes, and check their order."""
        words: list[int] = []
        tokens, nodes = [], []
        covered = index = token_line = 0
        following = 1
        for row, text in enumerate(ids):
            if _HEADS.get(text) == following or (following > 1000 and text == str(following)):
                words.append(row)
                index, following = 0, following + 1
                continue
            line, match = lines[row], _ID.fullmatch(text)
            if not match:
                raise self.source.error(f"ID must be like 3, 3-4 or 3.1, not {text!r}", line)
            values = values_in(row)
            first, second = int(match[1]), int(match[3] or 0)
            values += (first, second) if len(values) == 10 else (None, first, second)
            if match[2] == "-":
                if first != following or second <= first or first <= covered:
                    cause = f"the range {text} must start at the next word, {following}, hold at "
                    raise self.source.error(cause + "least two words, and overlap no other", line)
                tokens.append(MultiwordToken(*values))
                covered, token_line = second, line
            elif match[2] == ".":
                index += 1
                if (first, second) != (len(words), index):
                    cause = f"expected the empty node {len(words)}.{index} here, found {text}"
                    raise self.source.error(cause, line)
                nodes.append(EmptyNode(*values))
            else:
                raise self.source.error(f"expected word {following}, found {text}", line)
        if covered > len(words):
            raise self.source.error(f"the range ends at {covered}, after the last word", token_line)
        if not words:
            raise self.source.error("a sentence with no words", lines[0])
        return words, tokens, nodes


def _set_aside_heads(table: list[Any]) -> None:
    """In SUD's prosody files a syllable is an empty node, whose heads may be like `7|8.1`."""
    for row, (name, head) in enumerate(zip(table[0], table[6], strict=True)):
        if "." in name and not head.isdecimal() and _SEVERAL_HEADS.fullmatch(head):
            if len(table) == len(COLUMNS):
                table.append([None] * len(table[0]))
            table[6][row], table[-1][row] = UNSET, (table[-1][row] or {}) | {HEADS: head}


def _usual_order(columns: tuple[str, ...], table: list[list[str]]) -> list[Any]:
    """The ten usual columns, then each row's other values by column name."""
    named, size = dict(zip(columns, table, strict=True)), len(table[0])
    named.setdefault("ID", [str(number) for number in range(1, size + 1)])
    others = [name for name in columns if name not in COLUMNS]
    attributes = [{name: named[name][row] for name in others} or None for row in range(size)]
    return [*(named.get(name) or list(repeat(UNSET, size)) for name in COLUMNS), attributes]
