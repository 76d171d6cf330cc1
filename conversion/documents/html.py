"""The text of a web page. Scripts and styles are no part of it, and menus are marked as noise."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from conversion.input.source import Source
from conversion.pages import Page, Paragraph, Role
from treebank.limits import Limits

_BLOCKS = frozenset(
    """address article aside blockquote body caption center dd details div dl dt fieldset figcaption
    figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table
    td th tr ul""".split()  # noqa: SIM905
)
_UNSEEN = frozenset(
    ("script", "style", "title", "template", "noscript", "svg", "select", "rt", "rp")
)


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    reader = _Reader()
    for block in source.blocks(whole_lines=False):
        reader.feed(block)
        source.check_length(max(len(reader.rawdata), reader.size), reader.getpos()[0])
    reader.close()
    reader.end_paragraph()
    if reader.unseen:
        source.warn(
            f"this <{reader.unseen}> is never closed, so the rest was left out", reader.line
        )
    yield reader.page


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.page, self.held = Page(), list[str]()
        self.line, self.size = 1, 0
        self.unseen, self.heading = "", False
        self.menus = self.preformatted = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.unseen:
            return
        if tag in _UNSEEN:
            self.unseen, self.line = tag, self.line if self.held else self.getpos()[0]
        elif tag == "br" and self.held[-1:] != ["\n"]:
            self.held.append("\n")
        elif tag in _BLOCKS or tag == "br":
            self.end_paragraph()
            self.heading = bool(re.fullmatch("h[1-6]", tag))
            self.menus += tag == "nav"
            self.preformatted += tag == "pre"

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen or (tag == "ruby" and self.unseen in ("rt", "rp")):
            self.unseen = ""
        elif tag in _BLOCKS and not self.unseen:
            self.end_paragraph()
            self.heading = False
            self.menus = max(0, self.menus - (tag == "nav"))
            self.preformatted = max(0, self.preformatted - (tag == "pre"))

    def handle_data(self, data: str) -> None:
        if self.unseen or (not data.strip() and self.held[-1:] in ([], ["\n"])):
            return
        self.line = self.line if self.held else self.getpos()[0]
        self.held.append(data if self.preformatted else data.replace("\n", " "))
        self.size += len(data)

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        # The library raises on one that it does not know; browsers take any for a comment.
        return self.parse_bogus_comment(i)

    def end_paragraph(self) -> None:
        role: Role = "noise" if self.menus else "title" if self.heading else ""
        for text in re.split(r"\n\s*\n", "".join(self.held)):
            if paragraph := Paragraph.of(text, role, self.line):
                self.page.paragraphs.append(paragraph)
        self.held, self.size = [], 0
