"""Trees laid out as the historical corpora have them: each daughter under the first.

By default a tree is indented with tabs, a phrase of single words stays on one line, and the id
ends the last line. A layout says how a tree in a file differs from that. Its habits always hold,
and its exceptions only until the tree is edited, so an export changes no line without need.
"""

import json
import re
from collections.abc import Callable, Collection, Iterator
from zlib import crc32

_LEAF = r"\([^\s()]+\s+[^\s()]+\s*\)"
# A leaf that is no empty category, such as `*T*-1` or `0`.
_WORD = rf"(?!\([^\s()]+\s+(?:\*|0\s*\))){_LEAF}"
# The blanks before it; then a leaf, an opening and whether only words follow, or a closing.
_PIECE = re.compile(rf"(\s*)(?:({_LEAF})|(\([^\s()]*+)(?=((?:\s*{_WORD})+\s*\))?)|(\)))", re.ASCII)
_HABITS = {"spaces": re.compile(r"\n {8}"), "id-below": re.compile(r"\n\s*\(ID\s")}
# In place of the column at which a piece starts a new line.
_SAME_LINE = -1


def layout_of(tree: str) -> str:
    """Return how a tree is laid out, or nothing if that is the default."""
    habits = [name for name, sign in _HABITS.items() if sign.search(tree)]
    pieces, exceptions = _PIECE.findall(tree), {}

    def as_found(place: int, usual: int) -> int:
        _, newline, indent = pieces[place][0].rpartition("\n")
        if (column := len(indent.expandtabs()) if newline else _SAME_LINE) != usual:
            exceptions[place] = column
        return column

    list(_laid_out(pieces, habits, as_found))
    return json.dumps([habits, _shape(pieces), exceptions]) if habits or exceptions else ""


def indented(tree: str, layout: str = "") -> str:
    """Lay out a tree that is written on one line."""
    pieces = _PIECE.findall(tree)
    habits, shape, exceptions = json.loads(layout) if layout else ([], 0, {})
    exceptions = exceptions if shape == _shape(pieces) else {}
    return "".join(_laid_out(pieces, habits, lambda at, usual: exceptions.get(str(at), usual)))


def _shape(pieces: list[tuple[str, ...]]) -> int:
    labels = (opening or closing or "leaf" for _, _, opening, _, closing in pieces)
    return crc32("".join(labels).encode(errors="replace"))


def _laid_out(
    pieces: list[tuple[str, ...]], habits: Collection[str], start: Callable[[int, int], int]
) -> Iterator[str]:
    # For each open bracket, the column of its daughters.
    columns: list[int] = []
    column, first, flat = 0, True, False
    for place, (_, leaf, opening, only_leaves, closing) in enumerate(pieces):
        text = leaf or opening or closing
        if closing:
            del columns[-1:]
        elif columns:
            is_id = len(columns) == 1 and leaf.startswith("(ID ")
            follows = "id-below" not in habits if is_id else first or flat
            indent = start(place, _SAME_LINE if follows else columns[-1])
            if indent == _SAME_LINE:
                text = " " + text
            else:
                column = indent
                tabs, blanks = (0, indent) if "spaces" in habits else divmod(indent, 8)
                yield "\n" + "\t" * tabs + " " * blanks
        yield text
        column, first, flat = column + len(text), bool(opening), flat if leaf else bool(only_leaves)
        if opening:
            columns.append(column + 1)
