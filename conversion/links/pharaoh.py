"""A line for each sentence pair, such as `0-0 2?1`, counting words from 0; `?` is possible."""

import re
from collections.abc import Iterator
from typing import TextIO

from conversion.input.source import Source
from conversion.links import numbered
from conversion.links.contract import Aligned, Given, LinkFormat
from conversion.report import Report
from treebank.alignment.links import POSSIBLE, SURE, Link

_LINK = re.compile(r"([0-9]{1,6})([-?pPsS])([0-9]{1,6})(?:-([pPsS]))?")


def detect(head: str) -> bool:
    if head.startswith("<?xml"):
        return False
    """Most of it, so that one bad link is named as such."""
    items = head.split()[:200]
    return 3 * sum(bool(_LINK.fullmatch(item)) for item in items) > 2 * len(items)


def rows(source: Source) -> Iterator[tuple[int, int, list[Link]]]:
    for line, text in source.lines():
        links = []
        for item in text.split():
            if match := _LINK.fullmatch(item):
                kind = SURE if (match[4] or match[2]) in "-sS" else POSSIBLE
                links.append(Link(int(match[1]) + 1, int(match[3]) + 1, kind))
            else:
                cause = f"expected a link such as 0-1, found {item[:30]!r}"
                source.report.reject(source.error(cause, line), text)
                links = []
                break
        yield line, line - 1, links


def read(source: Source, given: Given) -> Aligned:
    return numbered.placed(source, given, rows(source))


def write(aligned: Aligned, out: TextIO, report: Report) -> None:
    for _, links in numbered.between_words(aligned, FORMAT.title, report, nulls=False):
        items = (f"{k.source - 1}{'-' if k.kind == SURE else '?'}{k.target - 1}" for k in links)
        out.write(" ".join(items) + "\n")


FORMAT = LinkFormat("pharaoh", "Pharaoh", ".pharaoh", detect, read, write)
