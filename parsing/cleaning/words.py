"""The words of a scanned text. Unlike tokens, they keep the debris that OCR leaves inside them."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from conversion.pages.hyphens import BROKEN, HYPHENS
from parsing.lexicon import Lexicon

# No language spells with these, so they are misread letters rather than punctuation.
_DEBRIS = r"{}\\^|~<>■□•▪�"
# Scripts without spaces have no words to look up until they are tokenised.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_STRETCH = regex.compile(rf"(?:[^\s—–{_UNSPACED}\-‐]|(?<=[{_DEBRIS}\d])-++(?=\S|$)?)+")
_CORE = regex.compile(rf"[\w{_DEBRIS}](?:.*[\w{_DEBRIS}\p{{M}}])?(?<!_)")
_ENDS_BADLY = regex.compile(rf"[{_DEBRIS}]$|\p{{L}}\d$")
_HAS_DEBRIS = regex.compile(rf"[{_DEBRIS}]")
_NUMBER = regex.compile(r"\d[^\p{L}]*(?:(?<=\d)\p{Ll}{1,4})?|[IVXLCDM]+|[ivx]+|\p{Lu}")
_JOINT = regex.compile(r"(['’/.\-])")
_OPEN_END = regex.compile(rf"\S+[{HYPHENS}]$")
_ADDRESS = regex.compile(r"://|^www\.|\w@\w+\.")


class Found(NamedTuple):
    start: int
    end: int
    form: str


def words_in(text: str) -> Iterator[Found]:
    """The halves of a word that a line end has broken are left out until they are joined."""
    broken = {at for found in BROKEN.finditer(text) for at in (found.start(1), found.start(2))}
    if last := _OPEN_END.search(text, max(0, len(text) - 80)):
        broken.add(last.start())
    for stretch in _STRETCH.finditer(text):
        start, end = stretch.span()
        if not stretch[0].isalpha():
            if not (core := _CORE.search(text, start, end)):
                continue
            start, stop = core.span()
            # The tail of a misread letter often comes out as an apostrophe or a hyphen.
            while _ENDS_BADLY.search(core[0]) and stop < end and text[stop] in "'’-":
                stop += 1
            end = stop
        if start not in broken:
            yield Found(start, end, text[start:end])


def is_known(form: str, lexicon: Lexicon) -> bool:
    """With no lexicon to speak of, only what no language spells is unknown."""
    if _HAS_DEBRIS.search(form):
        return lexicon.knows(form)
    if not lexicon or lexicon.knows(form) or _NUMBER.fullmatch(form) or _ADDRESS.search(form):
        return True
    if lexicon.knows(f"{form}."):
        return True
    parts = ["", *_JOINT.split(form), ""]
    return len(parts) > 3 and all(
        _is_known_part(parts[n - 1], parts[n], parts[n + 1], lexicon)
        for n in range(1, len(parts), 2)
    )


def _is_known_part(before: str, part: str, after: str, lexicon: Lexicon) -> bool:
    """Such as `l'` and `homme`, `bird` and `'s`, or `20` and `year`."""
    if any(
        joint and lexicon.knows(form)
        for joint, form in ((before, before + part), (after, part + after))
    ):
        return True
    if part.isdecimal():
        return len(part) > 1 or not {before, after} & set("'’-")
    return (len(part) > 1 or "." in (before, after)) and lexicon.knows(part)
