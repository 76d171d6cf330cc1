"""Where in a recipe's text a key stands. `tomllib` gives values, but not their lines."""

import re
from collections.abc import Sequence

# Keys of tables and, counting from 1, places in lists.
Path = tuple[str | int, ...]


def line_of(lines: Sequence[str], path: Path) -> int | None:
    """The line of the path's last part that can be found."""
    found = -1
    for part, following in zip(path, (*path[1:], None), strict=False):
        if isinstance(part, int):
            continue
        name = rf"""["']?{re.escape(part)}["']?"""
        places = _matching(lines, max(found, 0), rf"\s*(\[+([^\]]*\.)?{name}[\].]|{name}\s*=)")
        if not places:
            break
        found = places[0]
        if isinstance(following, int):
            if not lines[found].lstrip().startswith("["):
                places = _matching(lines, found + 1, r"""\s*[{"']""")
            found = places[following - 1] if following <= len(places) else found
    return found + 1 or None


def _matching(lines: Sequence[str], start: int, pattern: str) -> list[int]:
    return [n for n in range(start, len(lines)) if re.match(pattern, lines[n])]
