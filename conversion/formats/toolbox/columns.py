"""Which pieces of a line stand under which of the line above.

Toolbox pads its columns by bytes, and later versions and other tools by characters. A text that
has passed through an editor may have neither, and then only hyphens and counting can tell.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from conversion.interlinear.tiers import Columns

Measure = Callable[[str], int]
_PIECE = re.compile(r"[^ \t]+")


class Line(NamedTuple):
    marker: str
    # All that follows the marker and one blank.
    text: str
    number: int

    @property
    def pieces(self) -> list[str]:
        return _PIECE.findall(self.text)

    def starts(self, measure: Measure, *, with_marker: bool) -> list[int]:
        """A text typed by hand is lined up on the screen, markers and tabs included."""
        text = f"\\{self.marker} {self.text}" if with_marker else self.text
        text = text.expandtabs(8) if with_marker else text.lstrip("\t")
        starts, width, at = [], 0, 0
        for piece in _PIECE.finditer(text):
            width, at = width + measure(text[at : piece.start()]), piece.start()
            starts.append(width)
        return starts[with_marker:]


def _on_screen(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return wide + sum(unicodedata.category(c) not in ("Mn", "Me", "Cf") for c in text)


def measures_for(columns: Columns | None, encoding: str) -> list[Measure]:
    """A file may have been saved in another encoding since Toolbox padded it."""
    encodings = ["utf-8"] if encoding.startswith("utf") else ["utf-8", encoding]
    by_bytes: list[Measure] = [
        lambda text, name=name: len(text.encode(name, "replace"))  # type: ignore[misc]
        for name in encodings
    ]
    by_characters: list[Measure] = [len, _on_screen]
    chosen = {"bytes": by_bytes, "characters": by_characters}
    return chosen[columns] if columns else [*by_bytes, *by_characters]


def by_columns(upper: Line, lower: Line, measures: Sequence[Measure]) -> list[list[str]] | None:
    """For each piece of `upper`, those of `lower` under it; None if the columns do not line up."""
    if "\t" in upper.text.strip() and "\t" in lower.text.strip():
        above, below = (line.text.rstrip().split("\t") for line in (upper, lower))
        if len(below) <= len(above) and all(len(cell.split()) == 1 for cell in above):
            return [cell.split() for cell in below] + [[] for _ in above[len(below) :]]
    fitting = []
    for with_marker in (False, True):
        for measure in measures:
            tops, starts = (one.starts(measure, with_marker=with_marker) for one in (upper, lower))
            cells = _cells(tops, starts, lower.pieces)
            firsts = [starts[sum(map(len, cells[:n]))] for n, cell in enumerate(cells) if cell]
            ends = {
                s + n
                for s, p in zip(starts, lower.pieces, strict=True)
                for n in range(1, measure(p))
            }
            if set(firsts) <= set(tops) and not ends & set(tops):
                if all(cells):
                    return cells
                fitting.append(cells)
    return max(fitting, key=lambda cells: sum(map(bool, cells)), default=None)


def by_cutting(upper: Line, lower: Line, measures: Sequence[Measure]) -> list[list[str]] | None:
    """Toolbox cuts a piece short where it is too wide, and leaves no blank before the next."""
    for measure in measures:
        tops = upper.starts(measure, with_marker=False)
        places, width = {}, 0
        for place, letter in enumerate(lower.text):
            places[width], width = place, width + measure(letter)
        cuts = [places[top] for top in tops if top in places]
        cells = [lower.text[start:end] for start, end in pairwise([*cuts, len(lower.text)])]
        touching = sum(cell[-1] != " " for cell in cells[:-1])
        filled = len(cuts) == len(tops) and not cuts[0] and all(cell[0] != " " for cell in cells)
        if filled and touching <= 1 + len(cells) // 4:
            return [cell.split() for cell in cells]
    return None


def by_nearness(upper: Line, lower: Line, measure: Measure) -> list[list[str]]:
    """The best that can be done for columns that do not line up."""
    tops, starts = (line.starts(measure, with_marker=False) for line in (upper, lower))
    return _cells([top - 1 for top in tops], starts, lower.pieces)


def _cells(tops: list[int], starts: list[int], pieces: list[str]) -> list[list[str]]:
    cells: list[list[str]] = [[] for _ in tops]
    for start, piece in zip(starts, pieces, strict=True):
        cells[max(bisect_right(tops, start) - 1, 0)].append(piece)
    return cells
