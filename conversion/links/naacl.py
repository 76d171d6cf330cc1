"""A line for each link: sentence pair, source word, target word, then S or P and a confidence.

All count from 1, word 0 is null, and an unmarked link is sure.
"""

import re
from collections.abc import Iterator
from typing import TextIO

from conversion.input.source import Source
from conversion.links import numbered
from conversion.links.contract import Aligned, Given, LinkFormat
from conversion.report import Report
from treebank.alignment.links import POSSIBLE, SURE, Link

_ROW = re.compile(
    r"([0-9]{1,9})\s+([0-9]{1,6})\s+([0-9]{1,6})(?:\s+([SPsp]))?(?:\s+([0-9]*\.?[0-9]+))?"
)
# A line of the text files that go with the links.
SENTENCE = re.compile(r"\s*<s\s+snum=\"?[0-9]+\"?\s*>(.*)</s>\s*")


def detect(head: str) -> bool:
    lines = [line.strip() for line in head.split("\n")[:200] if line.strip()]
    return 3 * sum(bool(_ROW.fullmatch(line)) for line in lines) > 2 * len(lines)


def rows(source: Source) -> Iterator[tuple[int, int, list[Link]]]:
    for line, text in source.lines():
        row = _ROW.fullmatch(text.strip())
        if row and int(row[1]) and int(row[2]) + int(row[3]):
            kept = (("naacl:mark", row[4]), ("naacl:confidence", row[5]))
            kind = POSSIBLE if row[4] in ("P", "p") else SURE
            link = Link(int(row[2]), int(row[3]), kind, tuple(item for item in kept if item[1]))
            yield line, int(row[1]) - 1, [link]
        elif row and int(row[1]):
            source.warn("a link between two nulls was dropped", line)
        elif text.strip():
            cause = f"expected a link such as “1 2 3 S”, counting from 1, found {text[:30]!r}"
            source.report.reject(source.error(cause, line), text)


def read(source: Source, given: Given) -> Aligned:
    return numbered.placed(source, given, rows(source))


def write(aligned: Aligned, out: TextIO, report: Report) -> None:
    pairs = numbered.between_words(aligned, FORMAT.title, report, nulls=True)
    for number, (_, links) in enumerate(pairs, 1):
        for link in links:
            kept = dict(link.attributes)
            mark = "P" if link.kind == POSSIBLE else "S" * ("naacl:mark" in kept)
            fields = (str(number), *map(str, link.cell), mark, kept.get("naacl:confidence"))
            out.write(" ".join(filter(None, fields)) + "\n")


FORMAT = LinkFormat("naacl", "NAACL", ".naacl", detect, read, write)
