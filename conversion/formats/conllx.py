"""CoNLL-X, of the 2006 and 2007 shared tasks. The coarse tag is the model's `upos`."""

import re
from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats import tables
from conversion.formats.contract import Format, ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.inventory import UNIVERSAL
from treebank.sentence import UNSET, Sentence, Word

_UD_TAGS = {*UNIVERSAL["upos"].split(), UNSET}
_ONLY_CONLLU = re.compile(r"(?m)^(#|\d+[-.]\d+\s)")


def detect(head: str) -> float:
    rows = tables.sample(head)
    if tables.share(rows, lambda row: len(row) == 8 and tables.is_head(row[6])) > 0.5:
        return 0.7
    full = [row for row in rows if len(row) == 10]
    if len(full) <= len(rows) / 2:
        return 0.0
    if any(row[8].isdecimal() for row in full):
        return 0.8
    if _ONLY_CONLLU.search(head):
        return 0.5
    # With the last two columns empty, only the tags tell it from CoNLL-U.
    unused = all(row[8] == row[9] == UNSET for row in full)
    return 0.7 if unused and tables.share(full, lambda row: row[3] not in _UD_TAGS) > 0.3 else 0.5


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    def build(rows: list[tables.Row]) -> Sentence:
        words = []
        for line, cells in rows:
            head = tables.head(cells[6], source, line)
            projective = tables.filled(("PHEAD", "PDEPREL"), cells[8:])
            form, lemma, coarse, fine, feats = cells[1:6]
            words.append(
                Word(form, lemma, coarse, fine, feats, head, cells[7], attributes=projective)
            )
        return Sentence(words)

    return tables.numbered(source, options, lambda rows: tables.width(rows, (10, 8)), build)


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for sentence in sentences:
        rows = (
            [
                str(number), w.form, w.lemma, w.upos, w.xpos, w.feats, tables.head_text(w),
                w.deprel, tables.kept(w, "PHEAD"), tables.kept(w, "PDEPREL"),
            ]
            for number, w in enumerate(sentence.words, 1)
        )  # fmt: skip
        tables.write(rows, out, report)


_HOLDS = frozenset(("tags", "two_tags", "lemmas", "features", "dependencies", "projective_heads"))
FORMAT = Format(
    "conllx", "CoNLL-X", ".conll", detect, read, write, _HOLDS, part_writer=lambda: write
)
