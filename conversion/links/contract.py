"""What every format of alignments provides."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TextIO

from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.alignment.links import SentencePair
from treebank.sentence import Sentence


@dataclass
class Given:
    """What a file's links refer to, as far as the caller has it."""

    sentences: tuple[Sequence[Sentence], Sequence[Sentence]] | None = None
    # For formats that count sentence pairs. Without it, sentences pair up by their order.
    pairs: Sequence[SentencePair] | None = None
    languages: tuple[str, str] = ("", "")
    options: ReadOptions = field(default_factory=ReadOptions)


@dataclass
class Aligned:
    pairs: list[SentencePair] = field(default_factory=list)
    languages: tuple[str, str] = ("", "")
    # What the file had around its links, under `FORMAT:part`, to be written back.
    attributes: dict[str, str] = field(default_factory=dict)
    # False where the treebanks were not at hand, so that nodes are known only by their ids.
    placed: bool = True


@dataclass(frozen=True)
class LinkFormat:
    name: str
    title: str
    extension: str
    detect: Callable[[str], bool]
    # Gives a bad link or line to `source.report.reject` and goes on.
    read: Callable[[Source, Given], Aligned]
    # Warns of whatever it drops.
    write: Callable[[Aligned, TextIO, Report], None]
