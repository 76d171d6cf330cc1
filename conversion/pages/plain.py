"""Plain text as pages. A form feed ends a page; a blank or an indented line ends a paragraph."""

from collections.abc import Iterator

from conversion.formats.text_layout import ENDS_SENTENCE, hard_wrapped
from conversion.input.source import Source
from conversion.pages import Page, Paragraph

# A paragraph is cut at a full stop once it has this many lines, to stay easy to show and edit.
_MOST_LINES = 60


def pages(source: Source) -> Iterator[Page]:
    held: list[tuple[int, str]] = []
    first = True
    for number, line in source.lines():
        *ending, rest = line.split("\f")
        for part in ending:
            yield _page([*held, (number, part)])
            held, first = [], False
        held.append((number, rest))
    if first or any(text.strip() for _, text in held):
        yield _page(held)


def _page(lines: list[tuple[int, str]]) -> Page:
    filled = [text.rstrip() for _, text in lines if text.strip()]
    whole = "\n".join(text for _, text in lines).strip()
    wrapped = hard_wrapped(whole) or any(text.endswith("-") for text in filled[:-1])
    width = sorted(map(len, filled))[len(filled) * 3 // 4] if filled else 0
    spaced = len(filled) <= whole.count("\n")
    page, before = Page(), ""
    for number, text in lines:
        if text.strip() and (
            not before.strip()
            or not wrapped
            or (ENDS_SENTENCE.search(before) and len(page.paragraphs[-1].lines) >= _MOST_LINES)
            or (ENDS_SENTENCE.search(before) and _indent(text) > _indent(before))
            or (not spaced and len(before) < 0.6 * width and not text.lstrip()[0].islower())
        ):
            page.paragraphs.append(Paragraph(line=number))
        if text.strip():
            page.paragraphs[-1].add(text)
        before = text.rstrip()
    page.paragraphs = [paragraph for paragraph in page.paragraphs if paragraph.text.strip()]
    return page


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
