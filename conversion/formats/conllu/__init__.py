"""CoNLL-U and CoNLL-U Plus."""

import re

from conversion import layers
from conversion.formats.conllu.reader import read
from conversion.formats.conllu.writer import Writer, write
from conversion.formats.contract import Format

_METADATA = re.compile(r"(?m)^\W{0,2}#\s*(global\.columns|sent_id|text)\s*=")
_FIRST_WORD = re.compile(
    r"(?m)^ *1(?:\t[^\t\n]*){5,}$|^ *1(?:[ \t]+\S+){5}[ \t]+(?:\d+|_)(?:[ \t]+\S+){3}\s*$"
)


def detect(head: str) -> float:
    if not head.strip():
        return 0.2
    if head.lstrip()[0] == "<":
        return 0.0
    first = _FIRST_WORD.search(head)
    if metadata := _METADATA.search(head):
        usual = first and first[0].strip().count("\t") <= 9
        return 1.0 if usual or metadata[1] == "global.columns" else 0.85
    return 0.6 if first else 0.0


_HOLDS = (
    layers.COMMENTS | layers.WORD_ATTRIBUTES | {"tags", "two_tags", "lemmas", "features", "misc"}
)
_HOLDS |= {"dependencies", "enhanced", "empty_nodes", "multiword_tokens"}
FORMAT = Format("conllu", "CoNLL-U", ".conllu", detect, read, write, _HOLDS, part_writer=Writer)
