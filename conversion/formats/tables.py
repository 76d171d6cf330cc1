"""What the formats with a word on each line share."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TextIO

from conversion.formats.contract import ReadOptions
from conversion.input import rows as raw
from conversion.input.source import Source
from conversion.report import Report
from treebank.errors import InputError
from treebank.sentence import UNSET, Sentence, Word

# A line's number and its cells.
Row = tuple[int, list[str]]
_NUMBERED = re.compile(r"(?m)^ *\d+[ \t].*")
_UNNUMBERED = re.compile(r"(?m)^ *[^\s\d#]")
_HEAD = re.compile(r"[0-9]{1,9}|_|-1?")


def split(text: str) -> list[str]:
    """A line's cells, as well as can be told without knowing how many there should be."""
    return text.strip().split("\t") if text.strip().count("\t") > 2 else text.split()


@lru_cache(1)
def sample(head: str) -> list[list[str]]:
    """The first numbered rows, for detection."""
    lines = _NUMBERED.findall(head, 0, 20_000)
    # In prose too, a line here and there starts with a number.
    if len(lines) < len(_UNNUMBERED.findall(head, 0, 20_000)) / 2:
        return []
    return [[cell.strip() for cell in split(line) if cell] for line in (lines[:-1] or lines)[:100]]


def share(rows: Sequence[list[str]], test: Callable[[list[str]], object]) -> float:
    return sum(bool(test(row)) for row in rows) / max(len(rows), 1)


def width(lines: Sequence[str], allowed: Sequence[int]) -> int:
    """Of the allowed numbers of columns, the one that most lines have; else the first."""
    counts = Counter(text.count("\t") + 1 for text in lines)
    if not any(counts[size] for size in allowed):
        counts = Counter(len(text.split()) for text in lines)
    return max(allowed, key=counts.__getitem__)


def is_head(text: str) -> bool:
    return bool(_HEAD.fullmatch(text))


def head(text: str, source: Source, line: int | None) -> int | None:
    if not _HEAD.fullmatch(text):
        raise source.error(f"the head must be a word's number, 0 or _, not {text!r}", line)
    return int(text) if text.isdigit() else None


def head_text(word: Word) -> str:
    return UNSET if word.head is None else str(word.head)


def filled(names: Iterable[str], cells: Iterable[str]) -> dict[str, str] | None:
    """Columns that the model has no field for, as a word's attributes."""
    return {name: cell for name, cell in zip(names, cells, strict=False) if cell != UNSET} or None


def kept(word: Word, name: str, default: str = UNSET) -> str:
    return word.attributes.get(name, default) if word.attributes else default


def numbered(
    source: Source,
    options: ReadOptions,
    columns: Callable[[list[str]], int],
    build: Callable[[list[Row]], Sentence],
) -> Iterator[Sentence]:
    """Sentences whose rows count from 1. `columns` says how many cells their lines should have."""
    for start, block in raw.numbered_blocks(source):
        for lines in raw.sentences(block, start, source):
            words = [(line, text) for line, text in lines if text.lstrip()[0] != "#"]
            try:
                raw.refuse_line_breaks(lines, source)
                options.limits.check(
                    "sentence_words", len(words), file=source.name, line=lines[0][0]
                )
                size = columns([text for _, text in words])
                rows = [(line, raw.cells(text, size, source, line)) for line, text in words]
                for number, (line, cells) in enumerate(rows, 1):
                    if cells[0] != str(number):
                        raise source.error(f"expected word {number}, found {cells[0]}", line)
                sentence = build(rows)
            except InputError as error:
                source.report.reject(error, "\n".join(text for _, text in lines))
                continue
            sentence.comments = [t.lstrip()[1:] for _, t in lines if t.lstrip()[0] == "#"]
            yield sentence


def write(rows: Iterable[list[str]], out: TextIO, report: Report) -> None:
    out.write("".join(line(cells, report) + "\n" for cells in rows) + "\n")


def line(cells: list[str], report: Report) -> str:
    text = "\t".join(cells)
    if "" in cells or "\n" in text or "\r" in text or text.count("\t") >= len(cells):
        report.warn("an empty value was written as _, or a tab or line break in one as a space")
        return "\t".join(re.sub(r"[\t\r\n]", " ", cell).strip(" ") or UNSET for cell in cells)
    return text
