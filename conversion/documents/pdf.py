"""The text layer of a PDF. It has only lines, so paragraphs and headings are told by their look."""

import io
import re
import threading
import zlib
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low
from typing import Any, NamedTuple

import pypdfium2

from conversion.formats.text_layout import ENDS_SENTENCE
from conversion.input.containers import check_ratio
from conversion.input.source import Source
from conversion.pages import Box, Page, Paragraph, around
from treebank.limits import Limits

# PDFium must not be entered by two threads at once.
_ONE_AT_A_TIME = threading.RLock()
# What it gives for a hyphen at the end of a line.
_HYPHENS = (0x2, 0xFFFE)
_NO_LETTER = re.compile("[\x01-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})


class _Line(NamedTuple):
    text: str
    box: Box
    # Of most of its letters.
    height: int


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    with source.open_bytes() as stream:
        limits.check("upload_bytes", stream.seek(0, io.SEEK_END), file=source.name)
        stream.seek(0)
        content = stream.read()
    _refuse_bombs(content, source, limits)
    heights, empty = Counter[int](), list[int]()
    for number, (size, lines) in enumerate(_read(content, source), 1):
        if not lines:
            empty.append(number)
        if any(_NO_LETTER.search(line.text) for line in lines):
            cause = "some letters have no known character, and were read as \ufffd; OCR may help"
            source.warn(f"page {number}: {cause}", kind=cause)
        for line in lines:
            heights[line.height] += len(line.text)
        yield Page(_paragraphs(lines, heights.most_common(1)[0][0]) if lines else [], size)
    if not heights:
        raise source.error("this PDF has no text layer: put it through OCR first")
    if empty:
        source.warn(f"no text was found on page {', '.join(map(str, empty[:20]))}")


def _refuse_bombs(content: bytes, source: Source, limits: Limits) -> None:
    """PDFium unpacks a page's streams whole. Pictures, which it does not unpack, swell most."""
    total, view = 0, memoryview(content)
    for start in re.finditer(rb"(?<!end)stream\r?\n", content):
        if re.search(rb"/Image\b", content[max(0, start.start() - 600) : start.start()]):
            continue
        unpacker, at = zlib.decompressobj(), start.end()
        try:
            while not unpacker.eof and at < len(content):
                total += len(unpacker.decompress(view[at : (at := at + 4096)]))
                limits.check("unpacked_bytes", total, file=source.name)
                check_ratio(limits, total, len(content), source.name)
        except zlib.error:
            continue


def _read(content: bytes, source: Source) -> Iterator[tuple[tuple[float, float], list[_Line]]]:
    try:
        with _ONE_AT_A_TIME:
            document = pypdfium2.PdfDocument(content)
            count = len(document)
        try:
            for number in range(count):
                with _ONE_AT_A_TIME:
                    page = document[number]
                    size = page.get_size()
                    lines = list(_lines(page.get_textpage(), size[1]))
                    page.close()
                yield size, lines
        finally:
            with _ONE_AT_A_TIME:
                document.close()
    except pypdfium2.PdfiumError as error:
        locked = "password" in str(error).lower()
        cause = "the PDF is locked with a password" if locked else "the PDF is damaged or cut short"
        raise source.error(cause) from error


def _lines(layer: Any, top: float) -> Iterator[_Line]:
    text, boxes = "", list[Box | None]()
    count = layer.count_chars()
    for index in range(count + 1):
        code = pypdfium2.raw.FPDFText_GetUnicode(layer, index) if index < count else 10
        character = "-" if code in _HYPHENS else chr(code) if 0 < code < 0x110000 else "\ufffd"
        text += character
        if not character.isspace():
            left, low, right, high = layer.get_charbox(index, loose=True)
            boxes.append((left, top - high, right, top - low))
        if code == 10 or code in _HYPHENS:
            if box := around(boxes):
                whole = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
                spelt = _NO_LETTER.sub("\ufffd", whole).translate(_LIGATURES).strip()
                yield _Line(spelt, box, median_low(round(b[3] - b[1]) for b in boxes if b))
            text, boxes = "", []


def _paragraphs(lines: list[_Line], usual_height: int) -> list[Paragraph]:
    steps = sorted(b.box[3] - a.box[3] for a, b in pairwise(lines) if b.box[3] > a.box[3] + 1)
    step = min(steps[len(steps) // 4], 2.1 * usual_height) if steps else usual_height
    widths = sorted(line.box[2] - line.box[0] for line in lines)
    width = widths[len(widths) * 3 // 4]
    paragraphs: list[Paragraph] = []
    for before, line in pairwise([None, *lines]):
        assert line is not None
        scale = line.height / (usual_height or 1)
        if before is None or _parts(before, line, step * max(1, scale), width):
            paragraphs.append(Paragraph(role="title" if scale > 1.15 else ""))
        paragraphs[-1].add(line.text, line.box)
    return [paragraph for paragraph in paragraphs if paragraph.text.strip()]


def _parts(before: _Line, line: _Line, step: float, width: float) -> bool:
    """Whether a paragraph ends between two lines."""
    down = line.box[3] - before.box[3]
    if down > 1.25 * step or down < -step or abs(line.height - before.height) > 0.12 * line.height:
        return True
    indented = line.box[0] - before.box[0] > 0.7 * line.height and line.text[0].isupper()
    short = before.box[2] - before.box[0] < 0.75 * width
    return bool(ENDS_SENTENCE.search(before.text)) and (indented or short)
