"""CoreNLP's seven columns: number, word, lemma, tag, entity, head and relation."""

from collections.abc import Iterator

from conversion.formats import tables
from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input.source import Source
from treebank.sentence import UNSET, Sentence, Word


def detect(head: str) -> float:
    def fits(row: list[str]) -> bool:
        return len(row) == 7 and tables.is_head(row[5]) and not row[6].isdecimal()

    return 0.75 if tables.share(tables.sample(head), fits) > 0.7 else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    def word(line: int, cells: list[str]) -> Word:
        _, form, lemma, tag, entity, head, label = cells
        above, named = tables.head(head, source, line), tables.filled(["NER"], [entity])
        return Word(form, lemma, UNSET, tag, head=above, deprel=label, attributes=named)

    return tables.numbered(
        source, options, lambda lines: 7, lambda rows: Sentence([word(*row) for row in rows])
    )


FORMAT = Format("corenlp", "CoreNLP's columns", ".conll", detect, read, read_only)
