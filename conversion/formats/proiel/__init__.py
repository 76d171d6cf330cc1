"""PROIEL XML. Empty tokens are empty nodes, and slashes are arcs of the enhanced graph."""

from conversion import layers
from conversion.formats.contract import Format
from conversion.formats.proiel.reader import read
from conversion.formats.proiel.writer import write
from conversion.input.markup import root_of


def detect(head: str) -> float:
    return float(root_of(head) == "proiel")


_HOLDS = layers.COMMENTS | layers.WORD_ATTRIBUTES | {"tags", "lemmas", "features", "misc"}
_HOLDS |= {"dependencies", "enhanced", "empty_nodes"}
FORMAT = Format("proiel", "PROIEL XML", ".xml", detect, read, write, _HOLDS)
