"""Penn Treebank brackets, and the `.psd` files of the historical corpora."""

from collections.abc import Iterable
from typing import TextIO

from conversion.formats.brackets.reader import first_leaves, read
from conversion.formats.brackets.writer import bracketed, keeps_id
from conversion.formats.contract import Format
from conversion.formats.xml_files import kept
from conversion.report import Report
from treebank.continuity import continuous
from treebank.phrases import PhraseGraph
from treebank.sentence import Sentence


def detect(head: str) -> float:
    return 0.96 if first_leaves(head) else 0.0


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for number, sentence in enumerate(sentences, 1):
        graph, lowered, raised = continuous(sentence.phrases or PhraseGraph(), len(sentence.words))
        where = f"sentence {sentence.id or number}"
        if lowered:
            cause = "unattached punctuation or words were put into the phrase around them"
            report.warn(f"{where}: {cause}", kind=cause)
        if raised:
            node = raised[0]
            name = sentence.words[node - 1].form if node > 0 else graph.nodes[node].category
            cause = "was moved up out of its phrase, so that no branches cross"
            report.warn(f"{where}: “{name}” {cause}", kind=cause)
        out.write(kept(sentence, "penn:extra") + bracketed(sentence, graph, report) + "\n")


_HOLDS = frozenset(("tags", "phrases", "indices"))
FORMAT = Format("penn", "Penn brackets", ".mrg", detect, read, write, _HOLDS, also_holds=keeps_id)
