"""The interlinear texts of Toolbox and Shoebox: lines that begin with a marker such as `\\tx`."""

import re

from conversion.formats.contract import Format, read_only
from conversion.formats.toolbox.reader import read

_FIELD = re.compile(r"(?m)^[ \t]*\\([\w-]+)(?:[ \t]|$)")
_OF_A_TEXT = {"ref", "tx", "t", "mb", "m"}


def _detect(head: str) -> float:
    """A dictionary has the same form, and LaTeX one much like it."""
    markers = _FIELD.findall(head)
    if not head.lstrip().startswith("\\") or "lx" in markers[:4] or "\\begin{" in head:
        return 0
    dense = len(markers) > 1 and 4 * len(markers) > len(re.findall(r"(?m)^.*\S", head))
    named = {"_sh", *_OF_A_TEXT} & set(markers) or len(set(markers)) < len(markers) / 2
    return float(bool(dense and named))


FORMAT = Format("toolbox", "Toolbox interlinear text", ".txt", _detect, read, read_only)
