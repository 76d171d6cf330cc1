"""Leaves other than `(TAG word)`, rewritten as that where only one reading fits."""

import re
from enum import Enum

from conversion.formats.brackets.labels import escaped

# No source holds a NUL, so these can stand inside a rewritten word.
SPACE, LEMMA = "\0s", "\0l"

_ATOM = r"[^\s()]++"
_OPEN = rf"(\({_ATOM}\s++)"
_GROUP = r"\((?:[^\s()]|\([^\s()]*+\))*+\)"
# What can only be read as part of a word or a tag, as its second group.
_SURE = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(\(\$)(\()(?=\s)",
        r"()\\(\()(?=[^\s]*\))",
        r"()\\(\))(?=[^\s()]+\))",
        # `feed(s)` and `(s)he`
        rf"{_OPEN}((?:{_GROUP})*+{_ATOM}(?:{_GROUP}|{_ATOM})*+)(?=\s*\))",
        # `(` and `:(`, perhaps with a lemma
        rf"{_OPEN}(\(\s+\(|(?:{_ATOM}\s+)?[^\s()]*+\(++)(?=\s*\))",
    )
]
# A closing parenthesis that may be a word's, or may close a phrase. Only a count can tell.
_ESCAPED = re.compile(r"()\\(\))(?=[^\s(]*\s*\))", re.ASCII)
_ALONE = re.compile(rf"{_OPEN}(\))(?=\s*\))", re.ASCII)
_WITH_LEMMA = re.compile(rf"{_OPEN}(\)\s+\))(?=\s*\))", re.ASCII)
_SMILE = re.compile(r"(\((?:SYM|NFP|UH|EMO\w*)\s+)([:;=]-?\))(?=\s*\))", re.ASCII)
_ODD = re.compile(r"\( *\)|\\[()]|\(\$\(|\([^\s()]++ +\) *\)", re.ASCII)

_INNERMOST = re.compile(r"\(([^()]*+)\)")
_OWN = re.compile(rf"{_OPEN}\(([^()]++)\)(?=\s*\))", re.ASCII)
_TWO = re.compile(rf"{_OPEN}({_ATOM})(\s++)({_ATOM})(?=\s*\))", re.ASCII)
_EMPTY = re.compile(r"\*\S*|0")


class Style(Enum):
    PLAIN = "(TAG word)"
    OWN_BRACKETS = "(TAG (word))"
    LEMMAS = "(TAG word lemma)"


def excess(text: str) -> int:
    return text.count("(") - text.count(")")


def depth_after(line: str, depth: int) -> int:
    """How many brackets are open after a line. Parentheses in words do not count."""
    if not _ODD.search(line):
        return depth + line.count("(") - line.count(")")
    line = _without_sure(line)
    if depth + excess(line) == 0 and not _ALONE.search(line):
        return 0
    return depth + excess(_ALONE.sub(_hidden, _ESCAPED.sub(_hidden, line)))


def without_parentheses(text: str) -> str:
    """With `-LRB-` and `-RRB-` for those that belong to words."""
    text = _without_sure(text)
    if excess(text) >= 0:
        return text
    doubts = ([_ESCAPED], [_ALONE], [_WITH_LEMMA], [_ESCAPED, _ALONE], [_SMILE], [_SMILE, _ALONE])
    for patterns in doubts:
        reading = text
        for pattern in patterns:
            reading = pattern.sub(_hidden, reading)
        if excess(reading) == 0:
            return reading
    return text


def _without_sure(text: str) -> str:
    for pattern in _SURE:
        text = pattern.sub(_hidden, text)
    return text


def _hidden(match: re.Match[str]) -> str:
    # In `(SYM :\)))`, the escape decides.
    return match[0] if "\\)" in match[2] else match[1] + escaped(match[2])


def style_of(text: str) -> Style:
    """How most of the leaves in some trees are written."""
    text = _without_sure(text)
    inside = (leaf.split() for leaf in _INNERMOST.findall(text))
    leaves = [atoms for atoms in inside if atoms and not _EMPTY.fullmatch(atoms[-1])]
    own = [atoms for _, leaf in _OWN.findall(text) if (atoms := leaf.split())]
    if sum(len(atoms) == 1 for atoms in own) >= len(leaves) / 2 > 0 and len(own) >= len(leaves):
        return Style.OWN_BRACKETS
    triples = [atoms for atoms in leaves if len(atoms) == 3]
    # Phrases of two untagged words have the same shape, but a lemma mostly starts like its word.
    alike = sum(word[0].casefold() == lemma[0].casefold() for _, word, lemma in triples)
    if len(triples) >= 0.75 * len(leaves) and alike > len(triples) / 2:
        return Style.LEMMAS
    return Style.PLAIN


def restyled(text: str, style: Style) -> str:
    """Each leaf as `(TAG word)`, with `SPACE` and `LEMMA` in the word. Lines stay as they are."""
    if style is Style.LEMMAS:
        return _TWO.sub(lambda m: m[1] + m[2] + LEMMA + m[4] + m[3], text)
    if style is Style.OWN_BRACKETS:
        text = _OWN.sub(lambda m: m[1] + SPACE.join(m[2].split()) + "\n" * m[2].count("\n"), text)
        return re.sub(r"\((\*[^\s()]*|0)\)", r"(-NONE- \1)", text)
    return text


def is_silent(form: str) -> bool:
    """Whether a leaf is an empty element, in a file that has no tag for those."""
    return bool(re.fullmatch(r"\*(\w+\*)?(-\d+)?", form))
