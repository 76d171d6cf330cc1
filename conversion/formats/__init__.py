"""The formats by name. Each module has a `FORMAT`, and is imported only when it is needed.

Another package adds one by naming its `Format` in the entry point group `treewright.formats`.
"""

from collections.abc import Iterator
from functools import cache
from importlib import import_module

from conversion.formats.contract import Format
from conversion.input.source import Source
from treebank.errors import InputError, TreewrightError

NAMES = (
    "conllu", "conllx", "conll2008", "conll2009", "malt-xml", "malt-tab", "tiger-xml", "tiger2",
    "negra", "negra3", "penn", "discbracket", "alpino", "agdt", "lines-xml", "text",
)  # fmt: skip
READ_ONLY = ("mamba", "hocr", "alto")
ENTRY_POINTS = "treewright.formats"


def by_name(name: str) -> Format:
    if name in (*NAMES, *READ_ONLY):
        found: Format = import_module(f"{__name__}.{name.replace('-', '_')}").FORMAT
        return found
    added = _added().get(name)
    if added is None:
        choices = ", ".join([*NAMES, *READ_ONLY, *_added()])
        raise InputError(f"unknown format {name!r}; choose from {choices}")
    if isinstance(added, str):
        raise TreewrightError(f"the format {name!r} of another package cannot be loaded: {added}")
    return added


def every() -> Iterator[Format]:
    yield from map(by_name, (*NAMES, *READ_ONLY))
    yield from (added for added in _added().values() if isinstance(added, Format))


def detect(source: Source) -> Format:
    best, confidence = None, 0.0
    for candidate in every():
        score = candidate.detect(source.head)
        if score > confidence:
            best, confidence = candidate, score
        if confidence >= 1:
            break
    if best is None:
        raise source.error("not in a format that Treewright recognises; if it is one, name it")
    return best


@cache
def _added() -> dict[str, Format | str]:
    """Each format of another package, or why it is broken, which must not stop the others."""
    from importlib.metadata import entry_points

    found: dict[str, Format | str] = {}
    for point in entry_points(group=ENTRY_POINTS):
        if point.name in (*NAMES, *READ_ONLY):
            continue
        try:
            loaded = point.load()
        except Exception as error:
            found[point.name] = repr(error)
        else:
            fits = isinstance(loaded, Format) and loaded.name == point.name
            found[point.name] = loaded if fits else "it is not a Format of that name"
    return found
