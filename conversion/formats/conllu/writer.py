"""Writing CoNLL-U. A sentence that was read from it comes back byte for byte."""

import math
from collections.abc import Iterable
from operator import itemgetter
from typing import TextIO

from conversion.formats import tables
from conversion.formats.conllu.columns import COLUMNS, HEADS, declared_columns
from conversion.report import Report
from treebank.sentence import UNSET, Sentence, Word


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    Writer()(sentences, out, report)


class Writer:
    """Writes one file, whose sentences it may be given in several parts."""

    def __init__(self) -> None:
        self.declared, self.first = COLUMNS, True

    def __call__(self, sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
        for sentence in sentences:
            columns, comments = _columns_needed(sentence), sentence.comments
            if columns != self.declared or "global.columns" in "".join(comments):
                comments = _with_declaration(comments, columns, self.declared, first=self.first)
            if not self.first and columns != self.declared:
                report.warn("the columns change within the file, which other tools may not expect")
            self.declared, self.first = columns, False
            lines = ["#" + comment.replace("\n", " ").replace("\r", " ") for comment in comments]
            rows = _plain_rows(sentence) if columns == COLUMNS else None
            if rows and not sentence.multiword_tokens and not sentence.empty_nodes:
                lines.append(rows)
            else:
                lines += _lines(sentence, rows, columns, report)
            out.write("\n".join(lines) + "\n\n")


def _plain_rows(sentence: Sentence) -> str | None:
    """The lines of its words, if none of them needs the care that `_line` takes."""
    if unbuilt := sentence.unbuilt_rows:
        return unbuilt
    lines = [
        f"{number}\t{w.form}\t{w.lemma}\t{w.upos}\t{w.xpos}\t{w.feats}\t"
        f"{UNSET if w.head is None else w.head}\t{w.deprel}\t{w.deps}\t{w.misc}"
        for number, w in enumerate(sentence.words, 1)
        if not w.attributes and w.form and w.lemma and w.upos and w.xpos and w.feats
        and w.deprel and w.deps and w.misc
    ]  # fmt: skip
    rows, size = "\n".join(lines), len(sentence.words)
    sound = len(lines) == size == rows.count("\n") + 1 and rows.count("\t") == 9 * size
    return rows if sound and "\r" not in rows else None


def _columns_needed(sentence: Sentence) -> tuple[str, ...]:
    """The sentence's own columns, and any usual one that it has since been given values for."""
    if sentence.columns is None:
        return COLUMNS
    filled = {
        name
        for name in COLUMNS[2:]
        if name not in sentence.columns
        and any(getattr(word, name.lower()) not in (UNSET, None) for word in sentence.words)
    }
    return (*sentence.columns, *(name for name in COLUMNS if name in filled))


def _with_declaration(
    comments: list[str], columns: tuple[str, ...], declared: tuple[str, ...], *, first: bool
) -> list[str]:
    """The comments, with `global.columns` only where the file starts or its columns change."""
    own = [found for comment in comments if (found := declared_columns(comment))]
    if (not own and columns == declared) or (own == [columns] and (first or columns != declared)):
        return comments
    others = [comment for comment in comments if not declared_columns(comment)]
    return others if columns == declared else [f" global.columns = {' '.join(columns)}", *others]


def _lines(
    sentence: Sentence, rows: str | None, columns: tuple[str, ...], report: Report
) -> list[str]:
    """The words' lines, which `rows` may have already, and between them those of other nodes."""
    if rows:
        lines = rows.split("\n")
    else:
        lines = [_line(n, word, columns, report) for n, word in enumerate(sentence.words, 1)]
    # Each after the number of words before it, and its rank among those that stand there too.
    others: list[tuple[int, float, str, Word]] = [
        *((t.first - 1, math.inf, f"{t.first}-{t.last}", t) for t in sentence.multiword_tokens),
        *((e.after, e.index, f"{e.after}.{e.index}", e) for e in sentence.empty_nodes),
    ]
    for added, (before, _, name, node) in enumerate(sorted(others, key=itemgetter(0, 1))):
        lines.insert(max(before, 0) + added, _line(name, node, columns, report))
    return lines


def _line(name: object, node: Word, columns: tuple[str, ...], report: Report) -> str:
    head = tables.kept(node, HEADS) if node.head is None else str(node.head)
    values = [
        str(name), node.form, node.lemma, node.upos, node.xpos,
        node.feats, head, node.deprel, node.deps, node.misc,
    ]  # fmt: skip
    if columns != COLUMNS:
        named = (node.attributes or {}) | dict(zip(COLUMNS, values, strict=True))
        values = [named.get(column, UNSET) for column in columns]
    elif node.attributes:
        values[9] = _with_attributes(node.misc, node.attributes)
    return tables.line(values, report)


def _with_attributes(misc: str, attributes: dict[str, str]) -> str:
    """What another format said of a word goes into MISC."""
    items = [] if misc == UNSET else [misc]
    for name, value in attributes.items():
        if name not in ("id", HEADS) and value.strip() not in ("", UNSET):
            items.append(f"{name}={value.strip()}".replace("|", "\\p"))
    return "|".join(items) or UNSET
