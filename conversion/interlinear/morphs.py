"""Morphs joined into one line, as the Leipzig rules write them, and taken apart again."""

import re
from collections.abc import Iterable, Sequence

from conversion.interlinear.units import Unit
from treebank.sentence import UNSET

# They mark an affix, a clitic and a reduplicant.
BOUNDARIES = "-=~"
# The items of MISC that have a value for each morph of a word, by its role.
MORPH_ITEMS = {"gloss": "MGloss", "pos": "MPos", "lemma": "MLemma"}
SEGMENTS = "MSeg"
# A hyphen inside one morph's tag or lemma, as in a circumfix, must not pass for a boundary.
_INNER_HYPHEN, _HYPHEN = re.compile(r"(?<=[^-=~])-(?=[^-=~])"), "\N{HYPHEN}"
_BOUNDARY = re.compile(r"(?<=[^-=~])([-=~])(?=[^-=~])")


def leans_left(form: str) -> bool:
    return form[:1] in tuple(BOUNDARIES) and bool(form.strip(BOUNDARIES))


def leans_right(form: str) -> bool:
    return form[-1:] in tuple(BOUNDARIES) and bool(form.strip(BOUNDARIES))


def grouped(morphs: Iterable[Unit]) -> list[list[Unit]]:
    """The morphs of each word, as far as their hyphens tell."""
    words: list[list[Unit]] = []
    for morph in morphs:
        if words and (leans_left(morph.form) or leans_right(words[-1][-1].form)):
            words[-1].append(morph)
        else:
            words.append([morph])
    return words


def word_from(morphs: list[Unit]) -> Unit:
    """The word that these morphs spell."""
    forms = [morph.form.strip(BOUNDARIES) if morphs[1:] else morph.form for morph in morphs]
    first, last = morphs[0].stretch, morphs[-1].stretch
    stretch = first._replace(end=last.end) if first and last else None
    return Unit("".join(forms) or morphs[0].form, stretch=stretch, morphs=morphs)


def stem_of(morphs: Sequence[Unit]) -> Unit:
    free = [m for m in morphs if not leans_left(m.form) and not leans_right(m.form)]
    return max(free or morphs, key=_like_a_stem)


def _like_a_stem(morph: Unit) -> tuple[bool, int]:
    gloss = morph.values.get("gloss", "")
    return gloss != gloss.upper(), len(morph.form)


def joined(morphs: Sequence[Unit], role: str = "") -> str:
    """The morphs' forms, or their values in a role, with their boundaries between them."""
    values = [morph.values.get(role, "") if role else morph.form for morph in morphs]
    if len(values) == 1 or not any(values):
        return values[0]
    if role in ("pos", "lemma"):
        values = [_INNER_HYPHEN.sub(_HYPHEN, value) for value in values]
    line = values[0].rstrip(BOUNDARIES) or UNSET
    for place, value in enumerate(values[1:], 1):
        marks = morphs[place].form[:1] + morphs[place - 1].form[-1:]
        boundary = next((mark for mark in marks if mark in BOUNDARIES), "-")
        bare = value.lstrip(BOUNDARIES) if place == len(values) - 1 else value.strip(BOUNDARIES)
        line += boundary + (bare or UNSET)
    return line


def parted(segments: str, lines: dict[str, str], lemma: str = "", tag: str = "") -> list[Unit]:
    """The reverse of `joined`. A line with another number of parts is left out.

    The word's `lemma` and `tag` help to find its stem, away from which the hyphens point.
    """
    pieces = _BOUNDARY.split(segments)
    morphs = [Unit(form) for form in pieces[::2]]
    for role, line in lines.items():
        values = _BOUNDARY.split(line)[::2] if morphs[1:] else [line]
        for morph, value in zip(morphs, values, strict=True) if len(values) == len(morphs) else ():
            if value not in ("", UNSET):
                morph.values[role] = value if role == "gloss" else value.replace(_HYPHEN, "-")

    def likeness(place: int) -> tuple[object, ...]:
        own = morphs[place].values
        return own.get("lemma") == lemma, own.get("pos") == tag, _like_a_stem(morphs[place])

    stem = max(range(len(morphs)), key=likeness)
    for place, boundary in enumerate(pieces[1::2]):
        if place < stem:
            morphs[place].form += boundary
        else:
            morphs[place + 1].form = boundary + morphs[place + 1].form
    return morphs
