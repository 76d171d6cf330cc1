"""What every format of spans and relations provides."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import IO

from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.spans.marks import Marks
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text


@dataclass
class Marked:
    """A document with one layer."""

    name: str
    text: Text
    marks: Marks
    # Where it was read.
    file: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class SpanFormat:
    name: str
    title: str
    extension: str
    # How sure, from 0 to 1, that a file is in the format.
    detect: Callable[[Source], float]
    # A document at a time. Gives a bad span to `source.report.reject` and goes on.
    read: Callable[[Source, ReadOptions, LayerScheme], Iterator[Marked]]
    # Warns of whatever it drops.
    write: Callable[[Iterable[Marked], IO[bytes], LayerScheme, Report], None]
