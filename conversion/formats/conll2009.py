"""CoNLL-2009. Predicted columns are kept as attributes, and stand in where there is no gold."""

from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats import roles, tables
from conversion.formats.contract import Format, ReadOptions
from conversion.formats.xml_files import tag_of
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import UNSET, Sentence, Word

# Each follows its gold column, from the third column on.
_PREDICTED = ("PLEMMA", "PPOS", "PFEAT", "PHEAD", "PDEPREL")


def detect(head: str) -> float:
    def fits(row: list[str]) -> bool:
        shaped = len(row) > 12 and all(map(tables.is_head, row[8:10])) and row[12] in "Y_-"
        return shaped and not roles.is_overlong_conllu(row)

    rows = tables.sample(head)
    if tables.share(rows, fits) <= 0.7:
        return 0.0
    # Without labels, CoNLL-2008 looks the same but for its form in the sixth column.
    return 0.9 if tables.share(rows, lambda row: row[5:6] == row[1:2]) > 0.7 else 0.95


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    def build(rows: list[tables.Row]) -> Sentence:
        def column(gold: int) -> int:
            for place in (gold, gold + 1):
                if any(cells[place] not in (UNSET, "-1") for _, cells in rows):
                    if place != gold:
                        source.warn("empty gold columns were filled from the predicted ones")
                    return place
            return gold

        lemma, tag, features, head, label = map(column, range(2, 12, 2))
        words = [
            Word(
                cells[1], cells[lemma], UNSET, cells[tag], cells[features],
                tables.head(cells[head], source, line), cells[label],
                attributes=tables.filled(_PREDICTED, cells[3:12:2]),
            )
            for line, cells in rows
        ]  # fmt: skip
        senses = {
            number: sense
            for number, (_, cells) in enumerate(rows, 1)
            if (sense := [*cells, UNSET][13]) != UNSET or cells[12] == "Y"
        }
        return Sentence(words, predicates=roles.predicates(rows, senses, 14, source))

    return tables.numbered(source, options, lambda lines: roles.width(lines, 13), build)


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for sentence in sentences:
        rows = []
        for n, (w, (sense, arguments)) in enumerate(
            zip(sentence.words, roles.cells(sentence), strict=True), 1
        ):
            cells = [str(n), w.form]
            gold = (w.lemma, tag_of(w), w.feats, tables.head_text(w), w.deprel)
            for value, name in zip(gold, _PREDICTED, strict=True):
                cells += (value, tables.kept(w, name))
            rows.append([*cells, "Y" if sense else UNSET, sense or UNSET, *arguments])
        tables.write(rows, out, report)


_HOLDS = frozenset(
    (
        "tags",
        "lemmas",
        "features",
        "dependencies",
        "predicates",
        "predicted_tags",
        "projective_heads",
    )
)
FORMAT = Format(
    "conll2009", "CoNLL-2009", ".conll09", detect, read, write, _HOLDS, part_writer=lambda: write
)
