"""Word's .docx, with tracked changes taken as accepted. Notes follow the text."""

import re
from collections.abc import Iterator

from conversion.documents.package import Package, attribute, package
from conversion.input.markup import Element
from conversion.input.source import Source
from conversion.pages import Page, Paragraph
from treebank.limits import Limits

_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted or moved text, a drawing's copy for older programs, ruby, and settings.
_NOT_TEXT = ("del", "moveFrom", "Fallback", "rt", "rPr")


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    with package(source, limits) as parts:
        names, page = parts.archive.namelist(), Page()
        headings = _heading_styles(parts)
        main = [name for name in names if re.fullmatch(r"word/document\d*\.xml", name)]
        notes = [name for name in ("word/footnotes.xml", "word/endnotes.xml") if name in parts]
        for name in (*(main[:1] or ["word/document.xml"]), *notes):
            found = list(_paragraphs(parts.xml(name), headings, source))
            if found and name in notes:
                source.warn("the notes were put after the text")
            page.paragraphs += found
        beside = [n for n in names if re.fullmatch(r"word/(header|footer|comments)\d*\.xml", n)]
        if any(text.text for name in beside for text in parts.xml(name).iter("t")):
            source.warn("page headers, footers and comments were left out")
    yield page


def _heading_styles(parts: Package) -> set[str]:
    """A style's id is in the author's language, but the name of a built-in one is English."""
    styles = parts.xml("word/styles.xml").iter("style") if "word/styles.xml" in parts else ()
    return {"Title", *(f"Heading{level}" for level in range(1, 10))} | {
        attribute(style, "styleId")
        for style in styles
        if re.fullmatch(r"(?i)heading \d|(sub)?title", attribute(style.find("name"), "val"))
        or _is_in_outline(style)
    }


def _is_in_outline(element: Element) -> bool:
    return attribute(element.find("pPr/outlineLvl"), "val") not in ("", "9")


def _paragraphs(root: Element, headings: set[str], source: Source) -> Iterator[Paragraph]:
    for element in list(root.iter(*_NOT_TEXT)):
        element.clear()
    if next(root.iter("sym", "oMath", "altChunk"), None) is not None:
        source.warn("formulas, embedded files and characters from symbol fonts may be missing")
    for element in root.iter("p"):
        # A text box holds paragraphs of its own.
        own = (
            inner
            for inner in element.iter("t", *_CHARACTERS)
            if next(inner.iterancestors("p")) is element
        )
        text = "".join(_CHARACTERS.get(inner.tag) or inner.text or "" for inner in own)
        heading = attribute(element.find("pPr/pStyle"), "val") in headings
        if paragraph := Paragraph.of(text, "title" if heading or _is_in_outline(element) else ""):
            yield paragraph
