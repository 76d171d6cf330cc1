"""The formats `tsdb` and `xle`. They need forests, so they join the others as entry points.

Reading gives each sentence's chosen tree, or else its best. The rest travels in its attributes.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from conversion import layers
from conversion.formats.contract import Folder, Format, ReadOptions, read_only
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import Sentence

if TYPE_CHECKING:
    from parsing.grammars.items import Item

_OF_A_PROFILE = """item analysis phenomenon parameter set item-phenomenon item-set run parse result
    rule output edge daughter tree decision preference update fold score lexicon.tdl
    lexical-types.tsv"""


def items(source: Source, format: str, options: ReadOptions) -> Iterator["Item"]:
    # Every command tells formats apart, and should not have to load PyDelphin and Lark for that.
    if format == "tsdb":
        from parsing.grammars.profiles.reader import read_profile

        return read_profile(source, options)
    from parsing.grammars.xle import read_xle

    return read_xle(source)


def _read_profile(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    return (item.as_sentence() for item in items(source, "tsdb", options))


def _write_profile(sentences: Iterable[Sentence], folder: Path, report: Report) -> None:
    from parsing.grammars.profiles.writer import write_profile

    write_profile(sentences, folder, report)


def _relations(schema: str) -> list[str]:
    return re.findall(r"(?m)^([\w-]+):", schema)


def _read_xle(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    return (item.as_sentence() for item in items(source, "xle", options))


def _write_xle(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    from parsing.grammars.xle_writer import write_xle

    write_xle(sentences, out, report)


_HOLDS = layers.COMMENTS | {"tags", "lemmas", "phrases", "misc", "forest"}
TSDB = Format(
    "tsdb",
    "[incr tsdb()] profile",
    ".zip",
    lambda head: float(bool(re.search(r"(?m)^item:\s+i-id\s+:integer", head))),
    _read_profile,
    read_only,
    _HOLDS | {"predicates", "word_attributes", "phrase_attributes"},
    folder=Folder("relations", frozenset(_OF_A_PROFILE.split()), _write_profile, _relations),
)
XLE = Format(
    "xle",
    "XLE Prolog",
    ".pl",
    lambda head: float(bool(re.search(r"(?m)^[ \t]*fstructure\(", head))),
    _read_xle,
    _write_xle,
    _HOLDS | {"features", "feature_structure"},
    file_per_sentence=True,
)
