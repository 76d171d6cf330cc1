"""OpenDocument text, with tracked changes taken as accepted. Notes follow the text."""

from collections.abc import Iterator

from conversion.documents.package import attribute, package
from conversion.input.markup import Element
from conversion.input.source import Source
from conversion.pages import Page, Paragraph
from treebank.limits import Limits

_CHARACTERS = {"s": " ", "tab": " ", "line-break": "\n"}
_NOT_TEXT = ("tracked-changes", "annotation", "note-citation", "ruby-text", "binary-data", "desc")


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    with package(source, limits) as parts:
        root = parts.xml("content.xml")
        styles = parts.xml("styles.xml") if "styles.xml" in parts else root
    margins = ("".join(part.itertext()).strip() for part in styles.iter("header", "footer"))
    if any(margins) or next(root.iter("annotation"), None) is not None:
        source.warn("page headers, footers and comments were left out")
    for element in list(root.iter(*_NOT_TEXT)):
        element.clear(keep_tail=True)
    titles = {"Title", "Subtitle"}
    titles |= {
        attribute(style, "name")
        for style in root.iter("style")
        if attribute(style, "parent-style-name") in titles
    }
    page, notes = Page(), list[Paragraph]()
    for element in root.iter("p", "h"):
        heading = element.tag == "h" or attribute(element, "style-name") in titles
        if paragraph := Paragraph.of(_text(element), "title" if heading else ""):
            in_note = next(element.iterancestors("note"), None) is not None
            (notes if in_note else page.paragraphs).append(paragraph)
    if notes:
        source.warn("the notes were put after the text")
    yield Page(page.paragraphs + notes)


def _text(paragraph: Element) -> str:
    """Without that of the paragraphs in its notes and frames."""
    parts, waiting = [], [paragraph]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item is paragraph or (isinstance(item.tag, str) and item.tag not in ("p", "h")):
            parts.append(_CHARACTERS.get(item.tag) or item.text or "")
            for child in reversed(item):
                waiting += (child.tail or "", child)
    return "".join(parts)
