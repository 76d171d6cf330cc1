"""ALTO, of any version. A `TextBlock` is a paragraph."""

import math
import re
from collections.abc import Iterator
from html import unescape

from conversion.input import markup
from conversion.input.source import Source
from conversion.pages import Box, Page, Paragraph, around
from treebank.limits import Limits


def detect(head: str) -> float:
    return float((markup.root_of(head) or "").lower() == "alto")


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    if source.head.strip() and not detect(source.head):
        raise source.error("not ALTO: the first element is not <alto>", 1)
    named = re.search(r"<(?:\w+:)?fileName>([^<]+)<", source.head)
    image = unescape(named[1]).strip() if named else ""
    for record in markup.records(source, "Page", limits):
        if isinstance(record, markup.Container):
            continue
        size = _numbers(record.element, "WIDTH", "HEIGHT")
        page = Page(size=(size[0], size[1]) if size and all(size) else None, image=image)
        for block in record.element.iter("TextBlock"):
            in_margin = next(block.iterancestors("TopMargin", "BottomMargin"), None) is not None
            paragraph = Paragraph(role="head" if in_margin else "", line=record.line_of(block))
            for line in block.iter("TextLine"):
                box = _box(line) or around([_box(word) for word in line]) or _box(block)
                paragraph.add(_text(line), box)
            page.paragraphs += [paragraph] * bool(paragraph.text.strip())
        yield page
        image = ""


def _text(line: markup.Element) -> str:
    # Many programs write no <SP> at all, so every word is taken to end in a space.
    words = list(line.iter("String"))
    text = " ".join(word.get("CONTENT", "") for word in words)
    hyphen = line.find("HYP")
    if words and words[-1].get("SUBS_TYPE") == "HypPart1":
        part, whole = words[-1].get("CONTENT", "").rstrip("-¬"), words[-1].get("SUBS_CONTENT", "")
        return text.rstrip("-¬") + "-" * (f"{part}-" in whole) + "\xad"
    if hyphen is None:
        return text
    return text.rstrip("-") + ("\xad" if hyphen.get("CONTENT") in ("\xad", "173") else "-")


def _box(element: markup.Element) -> Box | None:
    if not (found := _numbers(element, "HPOS", "VPOS", "WIDTH", "HEIGHT")):
        return None
    left, top, width, height = found
    return left, top, left + width, top + height


def _numbers(element: markup.Element, *names: str) -> list[float]:
    try:
        numbers = [float(element.get(name) or "") for name in names]
    except ValueError:
        return []
    return numbers if all(map(math.isfinite, numbers)) else []
