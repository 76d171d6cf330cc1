"""Finding the trees in a file. Indentation shows where one with a bracket too few or many ends."""

import re
from collections.abc import Iterable, Iterator

from conversion.formats.brackets.leaves import depth_after
from conversion.input.source import Source

Line = tuple[int, str]
# CorpusSearch's comments, the notice in Treebank-2 files, SGML lines and comment lines.
ASIDE = re.compile(r"(?s)\s*(?:/~?\*.*?(?:\*~?/|\Z)|<\+.*?\+>|(?:\*x\*|[;#%<]|//)[^\n]*)")
_COMMENT_ENDS = {"/~*": "*~/", "/*": "*/", "<+": "+>"}
_TOP = re.compile(r"\(\s*(\(|(ROOT|TOP|VROOT)\b)")
_LONGEST_DOUBT = 20_000
_ENOUGH = 1 << 16


def stretches(source: Source) -> Iterator[Line]:
    """Pieces of text, each with its first line: whole trees, or one whose brackets do not match."""
    return _stretches(source.lines(), source, strict=False)


def _stretches(lines: Iterable[Line], source: Source, *, strict: bool) -> Iterator[Line]:
    held: list[str] = []
    start = depth = size = 0
    margin, closing, indented = (" ", "\t"), "", False
    for line, text in lines:
        # Most lines go on with an indented tree.
        if held and (depth or size < _ENOUGH) and text.startswith(margin):
            indented = indented or not text.isspace()
        else:
            bare = text.lstrip()
            if held and bare and _ends(held, bare, depth, strict=strict or indented):
                yield start, "\n".join(held)
                held = []
            elif held and len(held) > _LONGEST_DOUBT and not strict:
                *whole, (start, rest) = _stretches(enumerate(held, start), source, strict=True)
                yield from whole
                held, strict = rest.split("\n"), True
                depth, size = depth_after(rest, 0), len(rest)
                if _ends(held, bare, depth, strict=True):
                    yield start, rest
                    held = []
            if not held:
                if closing or not bare.startswith("("):
                    closing = _passed_over(bare, closing, source, line)
                    if closing != _STRAY:
                        continue
                    closing = ""
                start, depth, size, indented = line, 0, 0, False
                indent = text[: len(text) - len(bare)]
                margin = (indent + " ", indent + "\t")
        held.append(text)
        depth = depth_after(text, depth)
        size += len(text)
        if size > _ENOUGH and len(held) % 1000 == 0:
            source.check_length(size, start)
    if held and depth > 0 and not strict:
        yield from _stretches(enumerate(held, start), source, strict=True)
    elif held:
        yield start, "\n".join(held)


def _ends(held: list[str], following: str, depth: int, *, strict: bool) -> bool:
    if depth <= 0:
        return following[:1] != ")"
    if not following.startswith("(") or following.startswith("(ID "):
        return False
    return strict or bool(_TOP.match(following) and held[0].rstrip().endswith(")"))


_STRAY = "stray"


def _passed_over(text: str, closing: str, source: Source, line: int) -> str:
    """Reads a line between trees. Gives the mark that an open comment waits for, or `_STRAY`."""
    if not text:
        return closing
    if not closing:
        opening = next((mark for mark in _COMMENT_ENDS if text.startswith(mark)), "")
        if not opening and not ASIDE.match(text):
            return _STRAY
        source.warn("comments and markup between the trees were dropped", line)
        closing, text = _COMMENT_ENDS.get(opening, ""), text[len(opening) :]
    return "" if closing in text else closing
