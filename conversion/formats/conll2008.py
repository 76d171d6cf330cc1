"""CoNLL-2008. Its words are the split forms, which heads and arguments refer to."""

from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats import roles, tables
from conversion.formats.contract import Format, ReadOptions
from conversion.formats.xml_files import tag_of
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import UNSET, Sentence, Word


def detect(head: str) -> float:
    def fits(row: list[str]) -> bool:
        shaped = len(row) > 10 and tables.is_head(row[8]) and not row[9].isdecimal()
        return shaped and not roles.is_overlong_conllu(row)

    return 0.93 if tables.share(tables.sample(head), fits) > 0.7 else 0.0


def _usual(word: Word) -> dict[str, str]:
    """The columns that only repeat others, unless the word's attributes say more."""
    tag = tag_of(word)
    return {
        "FORM": word.form,
        "LEMMA": word.lemma,
        "GPOS": tag,
        "UNSPLIT_PPOS": UNSET,
        "PPOSS": tag,
    }


def _word(cells: list[str], source: Source, line: int) -> Word:
    form, lemma, gold, predicted, split_form, split_lemma, split_tag = cells[1:8]
    split = split_form != UNSET
    word = Word(
        split_form if split else form,
        split_lemma if split or split_lemma != UNSET else lemma,
        xpos=split_tag if gold == UNSET else gold,
        head=tables.head(cells[8], source, line),
        deprel=cells[9],
    )
    given = zip(_usual(word).items(), (form, lemma, gold, predicted, split_tag), strict=True)
    word.attributes = {name: cell for (name, usual), cell in given if cell != usual} or None
    return word


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    def build(rows: list[tables.Row]) -> Sentence:
        senses = {n: cells[10] for n, (_, cells) in enumerate(rows, 1) if cells[10] != UNSET}
        words = [_word(cells, source, line) for line, cells in rows]
        return Sentence(words, predicates=roles.predicates(rows, senses, 11, source))

    return tables.numbered(source, options, lambda lines: roles.width(lines, 11), build)


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for sentence in sentences:
        rows = []
        for n, (w, (sense, arguments)) in enumerate(
            zip(sentence.words, roles.cells(sentence), strict=True), 1
        ):
            *unsplit, tag = (tables.kept(w, name, usual) for name, usual in _usual(w).items())
            # Here only a sense marks a predicate.
            marked = UNSET if sense is None else w.form + ".00" if sense == UNSET else sense
            arc = [tables.head_text(w), w.deprel]
            rows.append([str(n), *unsplit, w.form, w.lemma, tag, *arc, marked, *arguments])
        tables.write(rows, out, report)


_HOLDS = frozenset(("tags", "lemmas", "dependencies", "predicates", "unsplit_tokens"))
FORMAT = Format(
    "conll2008", "CoNLL-2008", ".conll08", detect, read, write, _HOLDS, part_writer=lambda: write
)
