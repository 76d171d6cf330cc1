"""hOCR, as XHTML or as HTML. An `ocr_par` is a paragraph; where there is none, a block is."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import NamedTuple

from conversion.input.source import Source
from conversion.pages import Box, Page, Paragraph, Role, around
from treebank.limits import Limits

_ROLES: dict[str, Role] = {
    "ocr_title": "title",
    # Tesseract writes this on a heading's line; the specification means the page's head by it.
    "ocr_header": "title",
    "ocr_footer": "head",
    "ocr_pageno": "number",
    "ocr_noise": "noise",
}
_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"}
_BLOCKS = {"ocr_par", "ocr_carea", "ocrx_block", "ocr_column"}
_BLOCK_TAGS = {"p", "li", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}
_VOID = {"br", "hr", "img", "meta", "link", "input", "wbr", "area", "base", "col"}
_BOX = re.compile(r"\bbbox" + r"\s+(-?\d{1,9}(?:\.\d+)?)" * 4)
_IMAGE = re.compile(r"""\b(?:image|file)\s+["']?([^"';]+)""")


def detect(head: str) -> float:
    marked = re.search(r"""(?:class|name)\s*=\s*["']?[^"'<>]*\bocr(?:_page|-system)\b""", head)
    return float(head.lstrip().startswith("<") and marked is not None)


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    reader = _Reader(source, limits)
    for block in source.blocks(whole_lines=False):
        reader.feed(block)
        source.check_length(reader.rawdata, reader.getpos()[0])
        yield from reader.finished
        reader.finished = []
    if unclosed := next((element for element in reader.open if element.kind == "page"), None):
        error = source.error("this page is never closed: the file is cut short", unclosed.line)
        source.report.reject(error, "\n".join(part.text for part in reader.page.paragraphs))
    elif not reader.pages and source.head.strip():
        raise source.error("not hOCR: no element has the class ocr_page", 1)


class _Open(NamedTuple):
    tag: str
    kind: str
    role: Role
    line: int


class _Reader(HTMLParser):
    def __init__(self, source: Source, limits: Limits) -> None:
        super().__init__()
        self.source, self.limits, self.pages = source, limits, 0
        self.open: list[_Open] = []
        self.finished: list[Page] = []
        self.page, self.paragraph = Page(), Paragraph()
        self.text: list[str] = []
        self.boxes: list[Box | None] = []
        self.inside = dict.fromkeys(("page", "block", "line", "word", "unread", ""), 0)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _VOID:
            if tag == "br":
                self._end_line()
            return
        if tag == "p" and self.open and self.open[-1].tag == "p":
            self.handle_endtag("p")
        attributes, line = dict(attrs), self.getpos()[0]
        classes, title = set((attributes.get("class") or "").split()), attributes.get("title") or ""
        role: Role = next((_ROLES[name] for name in sorted(classes) if name in _ROLES), "")
        kind, box = _kind(tag, classes, role), _box(title)
        if kind in ("page", "block"):
            self._end_paragraph()
        if kind == "page":
            image, sized = _IMAGE.search(title), box and box[2] > 0 and box[3] > 0
            self.page = Page([], box[2:] if box and sized else None, image[1] if image else "")
        elif kind == "line":
            self._end_line()
        if kind in ("line", "word"):
            self.boxes.append(box)
        self.open.append(_Open(tag, kind, role or (self.open[-1].role if self.open else ""), line))
        self.inside[kind] += 1
        self.limits.check("nesting_levels", len(self.open), file=self.source.name, line=line)

    def handle_endtag(self, tag: str) -> None:
        while any(element.tag == tag for element in self.open):
            closed = self.open.pop()
            self.inside[closed.kind] -= 1
            if closed.kind == "word":
                self.text.append(" ")
            elif closed.kind == "line":
                self._end_line()
            elif closed.kind in ("block", "page"):
                self._end_paragraph()
            if closed.kind == "page":
                self.finished.append(self.page)
                self.pages += 1
            if closed.tag == tag:
                return

    def handle_data(self, data: str) -> None:
        if not self.inside["page"] or self.inside["unread"]:
            return
        if data.strip() and not self.paragraph.lines and not "".join(self.text).strip():
            self.paragraph.role, self.paragraph.line = self.open[-1].role, self.getpos()[0]
        # Space inside a word only lays out the markup around its letters.
        self.text.append(data.strip() if self.inside["word"] else data)

    def _end_line(self) -> None:
        self.paragraph.add("".join(self.text), around(self.boxes))
        self.text, self.boxes = [], []

    def _end_paragraph(self) -> None:
        self._end_line()
        self.page.paragraphs += [self.paragraph] * bool(self.paragraph.text.strip())
        self.paragraph = Paragraph()


def _kind(tag: str, classes: set[str], role: Role) -> str:
    if "ocr_page" in classes:
        return "page"
    # Other readings of a word or a letter, which the program rejected.
    if tag in ("del", "script", "style") or "ocr_glyph" in classes:
        return "unread"
    if classes & {"ocrx_word", "ocr_word"}:
        return "word"
    if (classes & _LINES and tag == "span") or "ocr_line" in classes:
        return "line"
    return "block" if classes & _BLOCKS or tag in _BLOCK_TAGS or role else ""


def _box(title: str) -> Box | None:
    if not (found := _BOX.search(title)):
        return None
    left, top, right, bottom = map(float, found.groups())
    return left, top, right, bottom
