"""Malt-TAB: form, tag, head and label. The last two columns may be missing."""

import re
from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats import tables
from conversion.formats.contract import Format, ReadOptions
from conversion.formats.xml_files import tag_of
from conversion.input import rows
from conversion.input.source import Source
from conversion.report import Report
from treebank.dependencies import is_tree
from treebank.errors import InputError
from treebank.sentence import Sentence, Word

_TAGGED = re.compile(r"\s*\S+(?: \S+){0,3} *\t *\S+\s*")
_SPACED = re.compile(r"\s*\S+ +(?:[A-Z][A-Z\d$_+-]+|[.,:])\s*")


def detect(head: str) -> float:
    if head.startswith("<?xml"):
        return 0.0
    lines = [text for text in head[:20_000].split("\n")[:200] if text.strip()]
    cells = [[cell for cell in tables.split(text) if cell] for text in lines]
    # One line of three words may be a heading that ends in a dash or a number.
    in_columns = len(lines) > 1 or "\t" in head
    headed = tables.share(cells, lambda row: len(row) in (3, 4) and tables.is_head(row[2]))
    if in_columns and headed > 0.7:
        return 0.65
    tagged = sum(bool(_TAGGED.fullmatch(text)) for text in lines)
    # Two columns may also be speakers and their turns, or the numbers and items of a list.
    labelled = sum(bool(re.match(r"\s*(\w+[:.)]|[-•*–])\t", text)) for text in lines)
    if tagged > 0.7 * len(lines) and labelled <= 0.7 * len(lines):
        return 0.3
    spaced = sum(bool(_SPACED.fullmatch(text)) for text in lines)
    shouted = all(text.isupper() for text in lines)
    return 0.3 if spaced > max(2, 0.7 * len(lines)) and not shouted else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    _doubt_first_row(source)
    held: list[Word] = []
    for line, words in _blocks(source, options):
        if held and not _is_whole(held) and is_tree([word.head for word in held + words]):
            source.warn("a blank line inside a sentence was ignored", line - 1)
            words = held + words
        elif held:
            yield Sentence(held)
        held = words
    if held:
        yield Sentence(held)


def _doubt_first_row(source: Source) -> None:
    """With no column of heads, nothing but their look tells unknown titles from a tagged word."""
    lines = enumerate(source.head.split("\n"), 1)
    tags = [(line, cells[1]) for line, text in lines if len(cells := text.split()) == 2]
    if len(tags) < 2:
        return
    (line, first), others = tags[0], {tag for _, tag in tags[1:]}
    longest = max(map(len, others))
    unlike = not first.isupper() and all(tag == tag.upper() for tag in others)
    if first not in others and first.isalpha() and (unlike or len(first) > longest + 1):
        source.warn("read as a word and its tag; if these are column titles, delete them", line)


def _is_whole(words: list[Word]) -> bool:
    heads = [word.head or 0 for word in words]
    return 0 in heads and max(heads) <= len(heads)


def _blocks(source: Source, options: ReadOptions) -> Iterator[tuple[int, list[Word]]]:
    width = tables.width([text.strip() for text in source.head.split("\n")], (4, 3, 2))
    for start, block in rows.paragraphs(source):
        lines = [(line, text) for line, text in enumerate(block.split("\n"), start) if text.strip()]
        if not lines:
            continue
        try:
            options.limits.check("sentence_words", len(lines), file=source.name, line=lines[0][0])
            words = [_word(rows.cells(text, width, source, n), source, n) for n, text in lines]
        except InputError as error:
            source.report.reject(error, block.strip("\n"))
            continue
        if cut := _seam([word.head for word in words]):
            source.warn("no blank line before this sentence", lines[cut][0])
            yield lines[0][0], words[:cut]
        yield lines[cut][0], words[cut:]


def _word(cells: list[str], source: Source, line: int) -> Word:
    form, tag, head, label = [*cells, "_", "_"][:4]
    return Word(form, xpos=tag, head=tables.head(head, source, line), deprel=label)


def _seam(heads: list[int | None]) -> int:
    """Where two trees meet that `cat` has joined, if only one place fits; else 0."""
    if heads.count(0) != 2 or len(heads) > 500:
        return 0
    cuts = [n for n in range(1, len(heads) - 1) if is_tree(heads[:n]) and is_tree(heads[n:])]
    return cuts[0] if len(cuts) == 1 and len(heads) - cuts[0] > 2 else 0


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for sentence in sentences:
        cells = ([w.form, tag_of(w), tables.head_text(w), w.deprel] for w in sentence.words)
        tables.write(cells, out, report)


_HOLDS = frozenset(("tags", "dependencies"))
FORMAT = Format(
    "malt-tab", "Malt-TAB", ".tab", detect, read, write, _HOLDS, part_writer=lambda: write
)
