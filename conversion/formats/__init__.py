"""The formats by name. Each module has a `FORMAT`, and is imported only when it is needed.

Another package adds one by naming its `Format` in the entry point group `treewright.formats`.
"""

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import cast

from conversion.formats.contract import Format
from conversion.formats.prose import is_running_text
from conversion.input.source import Source
from treebank.errors import InputError, TreewrightError

NAMES = (
    "conllu", "conllx", "conll2008", "conll2009", "malt-xml", "malt-tab", "tiger-xml", "tiger2",
    "negra", "negra3", "penn", "psd", "discbracket", "alpino", "agdt", "lines-xml", "proiel",
    "eaf", "flextext", "text",
)  # fmt: skip
_DOCUMENTS = ("docx", "odt", "html", "epub", "pdf")
READ_ONLY = (
    "mamba", "ssf", "cg3", "conll2003", "conll2012", "corenlp", "toolbox", "hocr", "alto",
    *_DOCUMENTS,
)  # fmt: skip
# Their sentences are cut and numbered as they are read.
UNANNOTATED = ("text", "hocr", "alto", *_DOCUMENTS)
# Their tiers can be given roles.
INTERLINEAR = ("eaf", "flextext", "toolbox")
ENTRY_POINTS = "treewright.formats"
# Below this, a file may as well be in a format that is not read.
_SURE = 0.9


def by_name(name: str) -> Format:
    if name in (*NAMES, *READ_ONLY):
        return _built_in(name)
    added = _added().get(name)
    if added is None:
        choices = ", ".join([*NAMES, *READ_ONLY, *_added()])
        raise InputError(f"unknown format {name!r}; choose from {choices}")
    if isinstance(added, str):
        raise TreewrightError(f"the format {name!r} of another package cannot be loaded: {added}")
    return added


@cache
def _built_in(name: str) -> Format:
    if name in _DOCUMENTS:
        return cast(Format, import_module(f"{__name__}.documents").FORMATS[name])
    return cast(Format, import_module(f"{__name__}.{name.replace('-', '_')}").FORMAT)


def every() -> Iterator[Format]:
    yield from map(by_name, (*NAMES, *READ_ONLY))
    yield from (added for added in _added().values() if isinstance(added, Format))


def detect(source: Source) -> Format:
    """Raises for a file in none of them, saying what it seems to be."""
    if source.document:
        return by_name(source.document)
    best, confidence = _likeliest(source.head)
    if confidence < _SURE and source.past_header != source.head:
        later = _likeliest(source.past_header)
        best, confidence = later if later[1] > confidence else (best, confidence)
    if best and best.name != "html" and is_running_text(source.head):
        best, confidence = by_name("text"), 0.1
    if best and (confidence >= _SURE or best.name == "html"):
        return best
    from conversion.formats import unread

    if refusal := unread.recognised(source.head):
        raise source.error(refusal)
    if best is None:
        raise source.error(unread.unknown(source.head))
    return best


def _likeliest(head: str) -> tuple[Format | None, float]:
    best, confidence = None, 0.0
    for candidate in every():
        score = candidate.detect(head)
        if score > confidence:
            best, confidence = candidate, score
        if confidence >= 1:
            break
    return best, confidence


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
