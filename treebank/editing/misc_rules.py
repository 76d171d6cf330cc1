"""What becomes of the items of MISC when a word is split, or several are merged.

frontend/src/editor/miscRules.ts has the same rules, and docs/editing.md lists them.
"""

import re
from collections.abc import Sequence
from itertools import accumulate

from treebank.sentence import UNSET, pairs

BEGIN, END = "AlignBegin", "AlignEnd"
_SPACING = ("SpaceAfter", "SpacesAfter")
# They speak of a word's start, of its end, or of all of it alike.
_OF_THE_START = (BEGIN, "SpacesBefore", "NewPar", "LiaisonPossibleBefore")
_OF_THE_END = (END, *_SPACING, "CorrectSpaceAfter", "LiaisonAfter", "NextBreakLength")
_THROUGHOUT = ("Lang", "OrigLang", "Speaker", "Overlap", "Reported", "InTitle", "InIdiom", "Ref")
# They spell the word. Of the first two, a word that has none is spelt as it stands.
_RESPELLINGS = ("CorrectForm", "wordform")
_SPELLINGS = (*_RESPELLINGS, "Translit", "LTranslit", "SylForm")
_GLOSSES = ("Gloss", "MGloss", "MSeg", "RX")
# A word's place in a prosodic unit, by whether it opens the unit and whether it closes it.
_PLACES = {
    "Unique": (True, True),
    "Begin": (True, False),
    "Last": (False, True),
    "In": (False, False),
}
_PLACE_OF = {edges: name for name, edges in _PLACES.items()}
_NUMBER = re.compile(r"[0-9]{1,12}(\.[0-9]{1,9})?")


def is_number(value: str) -> bool:
    return bool(_NUMBER.fullmatch(value))


def split_misc(misc: str, forms: Sequence[str]) -> list[str]:
    """MISC for each part. Times are shared out by letters; unknown items stay on the first part."""
    if len(forms) == 1 or misc == UNSET:
        return [misc] * len(forms)
    parts: list[list[str]] = [[] for _ in forms]
    for item in misc.split("|"):
        name, _, value = item.partition("=")
        for part, own in zip(parts, _shared_out(name, value, pairs(misc), forms), strict=True):
            part += [] if own is None else [item if own == value else f"{name}={own}"]
    return ["|".join(part) or UNSET for part in parts]


def _shared_out(
    name: str, value: str, items: dict[str, str], forms: Sequence[str]
) -> Sequence[str | None]:
    size, (begin, end) = len(forms), (items.get(edge, "") for edge in (BEGIN, END))
    if name in (BEGIN, END) and is_number(begin) and is_number(end):
        inner = [_written(time, begin, end) for time in _marks(float(begin), float(end), forms)]
        return [begin, *inner[1:-1]] if name == BEGIN else [*inner[1:-1], end]
    if name == "Duration" and is_number(value):
        marks = [float(_written(mark, value)) for mark in _marks(0, float(value), forms)]
        return [_written(marks[n + 1] - marks[n], value) for n in range(size)]
    if value in _PLACES:
        opens, closes = _PLACES[value]
        return [_PLACE_OF[opens and n == 0, closes and n == size - 1] for n in range(size)]
    if name in _THROUGHOUT:
        return [value] * size
    holder = size - 1 if name in _OF_THE_END else 0
    return [value if n == holder else None for n in range(size)]


def _marks(begin: float, end: float, forms: Sequence[str]) -> list[float]:
    letters = [0, *accumulate(len(form) for form in forms)]
    return [begin + (end - begin) * count / letters[-1] for count in letters]


def _written(number: float, *like: str) -> str:
    """With as many decimals as the numbers that it comes from."""
    decimals = max(len(value.partition(".")[2]) for value in like)
    return f"{int(number * 10**decimals + 0.5) / 10**decimals:.{decimals}f}"


def merged_misc(words: Sequence[tuple[str, str]], form: str) -> str:
    """MISC for the word `form`, from the forms and MISC of its parts.

    Different values of an unknown item are all kept, with commas between them.
    """
    if len(words) == 1:
        return words[0][1]
    items, merged = [pairs(misc) for _, misc in words], []
    for name in sorted({name for own in items for name in own}, key=lambda n: (n.lower(), n)):
        values = [own[name] for own in items if name in own]
        if name in _RESPELLINGS:
            values = [own.get(name, part) for own, (part, _) in zip(items, words, strict=True)]
        elif name not in (BEGIN, END) and name in (*_OF_THE_START, *_OF_THE_END):
            edge = items[0] if name in _OF_THE_START else items[-1]
            values = [edge[name]] if name in edge else []
        if values:
            value = _combined(name, values, " " * (" " in form))
            merged.append(f"{name}={value}" if value else name)
    return "|".join(merged) or UNSET


def _combined(name: str, values: list[str], gap: str) -> str:
    if name in (BEGIN, END):
        return values[0] if name == BEGIN else values[-1]
    if name == "Duration" and all(map(is_number, values)):
        return _written(sum(map(float, values)), *values)
    if name in _SPELLINGS:
        return gap.join(values)
    if name in _GLOSSES:
        joined = values[0]
        for value in values[1:]:
            marked = joined.endswith(("-", "=")) or value.startswith(("-", "="))
            joined += value if marked else f"-{value}"
        return joined
    if all(value in _PLACES for value in values):
        return _PLACE_OF[_PLACES[values[0]][0], _PLACES[values[-1]][1]]
    # The brackets of CorefUD follow each other with nothing between them.
    return "".join(values) if name == "Entity" else ",".join(dict.fromkeys(values))


def with_missing(misc: str, more: str) -> str:
    """`misc` and those items of `more` that it lacks, apart from spacing."""
    known = {*pairs(misc), *_SPACING, UNSET}
    added = [item for item in more.split("|") if item.partition("=")[0] not in known]
    return "|".join([*([] if misc == UNSET else [misc]), *added]) or UNSET
