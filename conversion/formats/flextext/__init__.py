"""The interlinear texts of FieldWorks Language Explorer (FLEx)."""

from conversion import layers
from conversion.formats.contract import Format
from conversion.formats.flextext.reader import read
from conversion.formats.flextext.writer import write
from conversion.input.markup import root_of


def _detect(head: str) -> float:
    return float(root_of(head) in ("document", "interlinear-text") and "<interlinear-text" in head)


_HOLDS = layers.COMMENTS | {"tags", "lemmas", "misc"}
FORMAT = Format("flextext", "FLEx interlinear text", ".flextext", _detect, read, write, _HOLDS)
