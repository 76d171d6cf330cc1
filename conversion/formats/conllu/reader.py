"""Reading CoNLL-U. A clean sentence is cut into columns at once; others are mended line by line."""

import re
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any

from conversion.formats.conllu.columns import COLUMNS, HEADS, declared_columns
from conversion.formats.contract import ReadOptions
from conversion.input import rows
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.sentence import UNSET, EmptyNode, MultiwordToken, Sentence, Word

_IDS = [str(number) for number in range(1, 1001)]
_HEADS: dict[str, int | None] = {UNSET: None, **{str(number): number for number in range(1001)}}
_ID = re.compile(r"(0|[1-9][0-9]{0,8})(?:([-.])([1-9][0-9]{0,8}))?")
_SEVERAL_HEADS = re.compile(r"[0-9.]+(\|[0-9.]+)*")
_SPACED_ROW = re.compile(r"\s*(1|1-\d+|0\.1)(\t|\s.*\s_(\s|$)|(\s+\S+){5}\s+\d+(\s+\S+){3}\s*$)")


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    reader, longest = _Reader(source), options.limits.sentence_words
    for line, block in rows.numbered_blocks(source):
        clean = reader.clean(block, line)
        if clean is not None and len(clean.words) <= longest:
            yield clean
            continue
        for lines in rows.sentences(block, line, source):
            try:
                options.limits.check(
                    "sentence_words",
                    sum(text.split(None, 1)[0].isdigit() for _, text in lines),
                    file=source.name,
                    line=lines[0][0],
                )
                yield reader.mended(lines)
            except InputError as error:
                source.report.reject(error, "\n".join(text for _, text in lines))


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.columns: tuple[str, ...] = COLUMNS

    def clean(self, block: str, line: int) -> Sentence | None:
        """The sentence, if nothing in it needs mending or explaining."""
        comments, start = [], 0
        while block.startswith("#", start):
            end = block.find("\n", start)
            if end < 0:
                return None
            comments.append(block[start + 1 : end])
            start = end + 1
        body = block[start:]
        flat = body.replace("\n", "\t")
        if " " in flat and (" \t" in flat or "\t " in flat or flat[-1] == " "):
            return None
        cells, size = flat.split("\t"), body.count("\n") + 1
        if self.columns != COLUMNS or len(cells) != 10 * size or "" in cells:
            return None
        if comments and "global.columns" in block[:start]:
            return None
        try:
            return self._build(comments, cells, range(line + len(comments), line + len(block)))
        except InputError:
            return None

    def mended(self, lines: list[tuple[int, str]]) -> Sentence:
        comments: list[str] = []
        cells: list[str] = []
        numbers = []
        rows.refuse_line_breaks(lines, self.source)
        for line, text in lines:
            if text.lstrip().startswith("#") and (self.columns[0] == "ID" or "\t" not in text):
                if cells:
                    self.source.warn("a comment among the words was moved above them", line)
                comments.append(text.lstrip()[1:])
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
            self._sort_nodes(sentence, ids, table, lines)
        return sentence

    def _head(self, text: str, line: int) -> int | None:
        if text != UNSET and not re.fullmatch("0|[1-9][0-9]{0,8}", text):
            raise self.source.error(f"HEAD must be a word's number, 0 or _, not {text!r}", line)
        return None if text == UNSET else int(text)

    def _sort_nodes(
        self, sentence: Sentence, ids: list[str], table: list[Any], lines: Sequence[int]
    ) -> None:
        """Move multiword tokens and empty nodes out of the words, checking the order of all."""
        nodes = sentence.words
        words: list[Word] = []
        covered = index = token_line = 0
        for row, text in enumerate(ids):
            if _HEADS.get(text) == len(words) + 1 or text == str(len(words) + 1):
                words.append(nodes[row])
                index = 0
                continue
            line, following, match = lines[row], len(words) + 1, _ID.fullmatch(text)
            if not match:
                raise self.source.error(f"ID must be like 3, 3-4 or 3.1, not {text!r}", line)
            values: list[Any] = [column[row] for column in table]
            values += [None] * (10 - len(values))
            first, second = int(match[1]), int(match[3] or 0)
            if match[2] == "-":
                if first != following or second <= first or first <= covered:
                    cause = f"the range {text} must start at the next word, {following}, hold at "
                    raise self.source.error(cause + "least two words, and overlap no other", line)
                sentence.multiword_tokens.append(MultiwordToken(*[*values, first, second]))
                covered, token_line = second, line
            elif match[2] == ".":
                index += 1
                if (first, second) != (len(words), index):
                    cause = f"expected the empty node {len(words)}.{index} here, found {text}"
                    raise self.source.error(cause, line)
                sentence.empty_nodes.append(EmptyNode(*[*values, first, second]))
            else:
                raise self.source.error(f"expected word {following}, found {text}", line)
        if covered > len(words):
            raise self.source.error(f"the range ends at {covered}, after the last word", token_line)
        if not words:
            raise self.source.error("a sentence with no words", lines[0])
        sentence.words = words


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
