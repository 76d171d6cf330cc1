"""Penn Treebank brackets."""

from collections.abc import Iterable
from typing import TextIO

from conversion.formats.brackets.reader import first_leaves, read
from conversion.formats.brackets.writer import bracketed, keeps_id, without_crossing
from conversion.formats.contract import Format
from conversion.formats.xml_files import kept
from conversion.report import Report
from treebank.sentence import Sentence


def detect(head: str) -> float:
    return 0.96 if first_leaves(head) else 0.0


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for number, sentence in enumerate(sentences, 1):
        graph = without_crossing(sentence, number, report)
        out.write(kept(sentence, "penn:extra") + bracketed(sentence, graph, report) + "\n")


_HOLDS = frozenset(("tags", "phrases", "indices"))
FORMAT = Format("penn", "Penn brackets", ".mrg", detect, read, write, _HOLDS, also_holds=keeps_id)
