"""The formats of alignments by name. Each module has a `FORMAT`."""

from collections.abc import Iterator
from functools import cache
from importlib import import_module

from conversion.input.source import Source
from conversion.links.contract import LinkFormat
from treebank.errors import InputError

NAMES = ("pharaoh", "naacl", "treealigner", "lines-links", "tmx")


@cache
def by_name(name: str) -> LinkFormat:
    if name not in NAMES:
        raise InputError(f"unknown format of links {name!r}; choose from {', '.join(NAMES)}")
    found: LinkFormat = import_module(f"{__name__}.{name.replace('-', '_')}").FORMAT
    return found


def every() -> Iterator[LinkFormat]:
    return map(by_name, NAMES)


def detect(source: Source) -> LinkFormat | None:
    return next((format for format in every() if format.detect(source.head)), None)
