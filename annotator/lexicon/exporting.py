"""The lexicon as a full-form list, which can be uploaded again."""

from collections.abc import Iterator
from dataclasses import dataclass

from annotator.corpus.models import Treebank
from annotator.lexicon.current import entries_in, lexicon_of
from annotator.spreadsheets import as_csv
from parsing.lexicon.forms import Form, FormList


@dataclass
class _Row:
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    category: str
    standard: str
    frames: str
    source: str
    kind: str = ""
    variant: str = ""
    author: str = ""
    added: str = ""
    reviewer: str = ""
    context: str = ""
    note: str = ""


def exported(treebank: Treebank, *, everything: bool) -> bytes:
    return as_csv(_Row, _rows(treebank, everything=everything))


def _rows(treebank: Treebank, *, everything: bool) -> Iterator[_Row]:
    for entry in entries_in(treebank).select_related("author", "reviewer").order_by("folded"):
        for form in entry.readings:
            row = _row(form, "Entries")
            row.kind, row.variant, row.note = (
                entry.kind,
                entry.variant,
                " ".join(entry.note.split()),
            )
            row.author, row.reviewer = str(entry.author), str(entry.reviewer or "")
            row.added, row.context = str(entry.created_at.date()), " ".join(entry.context.split())
            yield row
    for part in lexicon_of(treebank).parts if everything else ():
        if part.kind != "entries" and isinstance(part.words, FormList):
            yield from (_row(form, part.name) for form in sorted(part.words))


def _row(form: Form, source: str) -> _Row:
    return _Row(*form[:7], " ".join(form.frames), source)
