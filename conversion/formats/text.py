"""Plain text. A blank line ends a paragraph; whether a single line end does is inferred."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import TextIO

from conversion.formats.contract import Format, ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.errors import InputError
from treebank.sentence import Sentence, Word

ENDS_SENTENCE = re.compile(r"[.!?…:。！？؟।۔։።]\W{0,3}$")
_NOT_PROSE = re.compile(r"\s*(<\?xml|<\w[^>\n]*>\s*<|%PDF|\{\\rtf|\(\s*\(?[A-Z][\w-]*\s*\()")
# A paragraph that never ends is cut at a full stop about here, to keep memory constant.
_LONGEST_PARAGRAPH = 100_000


def detect(head: str) -> float:
    lines = [line for line in head.split("\n") if line.strip()]
    tabular = sum(line.strip().count("\t") >= 2 for line in lines) > len(lines) / 2
    return 0.0 if tabular or _NOT_PROSE.match(head) else 0.1


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    stem, count = re.sub(r"[\s/]+", "_", PurePath(source.name).stem), 0
    by_line = options.segment is None or not hard_wrapped(source.head)
    for line, text, opens_paragraph in _stretches(source, by_line=by_line):
        for number, sentence in enumerate((options.segment or pretokenised)(text)):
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


def pretokenised(line: str) -> list[Sentence]:
    forms = line.split()
    return [Sentence([Word(form) for form in forms], [f" text = {' '.join(forms)}"])]


def hard_wrapped(head: str) -> bool:
    """Whether lines break in mid-sentence, rather than after each sentence or paragraph."""
    inner = [
        line.strip()
        for part in re.split(r"\n\s*\n", head.strip())
        for line in part.split("\n")[:-1]
    ]
    if not inner or max(map(len, inner)) > 200:
        return False
    unfinished = [len(line) for line in inner if not ENDS_SENTENCE.search(line)]
    # Wrapped lines are all about as long as the page is wide; titles and bare sentences are not.
    full = sum(length > 0.6 * max(unfinished) for length in unfinished)
    return full > len(inner) / 2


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
