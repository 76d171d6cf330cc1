"""ELAN's annotation format: tiers of annotations on the timeline of a recording."""

from conversion import layers
from conversion.formats.contract import Format
from conversion.formats.eaf.document import ROOT
from conversion.formats.eaf.reader import read
from conversion.formats.eaf.writer import write
from conversion.input.markup import root_of

_HOLDS = layers.COMMENTS | {"tags", "two_tags", "lemmas", "features", "dependencies", "misc"}

FORMAT = Format(
    "eaf", "ELAN", ".eaf", lambda head: float(root_of(head) == ROOT), read, write, _HOLDS
)
