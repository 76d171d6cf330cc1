"""Plain text. A blank line ends a paragraph; whether a single line end does is inferred."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import TextIO

from conversion.formats.contract import Format, ReadOptions
from conversion.formats.prose import other_than_prose
from conversion.formats.text_layout import ENDS_SENTENCE as ENDS_SENTENCE
from conversion.formats.text_layout import announce, layout_of
from conversion.formats.text_layout import hard_wrapped as hard_wrapped
from conversion.formats.text_layout import pretokenised as pretokenised
from conversion.input.source import Source
from conversion.report import Report
from treebank.errors import InputError
from treebank.sentence import Sentence

# A paragraph that never ends is cut at a full stop about here, to keep memory constant.
_LONGEST_PARAGRAPH = 100_000


def detect(head: str) -> float:
    return 0.0 if other_than_prose(head) else 0.1


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    stem, count = re.sub(r"[\s/]+", "_", PurePath(source.name).stem), 0
    layout = layout_of(source.head, options)
    announce(layout, source, options)
    by_line = options.segment is None or layout.sentence_per_line or not hard_wrapped(source.head)
    by_line &= options.sentence_per_line is not False
    for line, text, opens_paragraph in _stretches(source, by_line=by_line):
        for number, sentence in enumerate(layout.sentences(text, options.segment)):
            try:
                options.limits.check(
                    "sentence_words", len(sentence.words), file=source.name, line=line
                )
            except InputError as error:
                source.report.reject(error, sentence.text)
                continue
            count += 1
            opening = [f" newdoc id = {stem}"] * (count == 1)
            opening += [" newpar"] * (opens_paragraph and number == 0)
            sentence.comments[:0] = [*opening, f" sent_id = {stem}-{count}"]
            yield sentence


def _stretches(source: Source, *, by_line: bool) -> Iterator[tuple[int, str, bool]]:
    """Text that no sentence runs out of: its first line, itself, and whether a paragraph opens."""
    held: list[str] = []
    start, size, opens = 0, 0, True
    for line, text in source.lines():
        if text.strip():
            start = start if held else line
            held.append(text.strip())
            size += len(text)
        overlong = size > _LONGEST_PARAGRAPH and (
            ENDS_SENTENCE.search(text) or size > 10 * _LONGEST_PARAGRAPH
        )
        if held and (by_line or overlong or not text.strip()):
            yield start, " ".join(held), opens
            held, size, opens = [], 0, False
        opens = opens or not text.strip()
    if held:
        yield start, " ".join(held), opens


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for number, sentence in enumerate(sentences):
        if number and (sentence.starts("par") is not None or sentence.starts("doc") is not None):
            out.write("\n")
        out.write(sentence.text + "\n")


FORMAT = Format("text", "Plain text", ".txt", detect, read, write, frozenset({"text"}))
