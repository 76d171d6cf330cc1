"""Writing the rows of an import, which no one sees until they are let in: see `entering`."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from annotator.annotation import patches
from annotator.annotation.models import Annotation, Revision, Status
from annotator.corpus.models import Document, Progress, Sentence
from annotator.grammars.origins import store_forest
from annotator.jobs.work import Work
from annotator.transfer.arrivals import Identity
from annotator.transfer.inserting import insert
from annotator.transfer.rows import Row

# What is written in one transaction.
_MOST_ROWS, _MOST_CHARACTERS, _MOST_FORESTS = 400, 1 << 20, 20


class _Waiting(NamedTuple):
    row: Row
    identity: Identity
    opens_document: bool
    on_stored: Callable[[int], None] | None


class Staging:
    def __init__(self, work: Work, origin: str) -> None:
        self.work, self.origin = work, origin
        self._batch: list[_Waiting] = []
        self._characters = self._forests = self._stored = self._document = 0

    def add(
        self,
        row: Row,
        identity: Identity,
        opens_document: bool,
        on_stored: Callable[[int], None] | None = None,
    ) -> None:
        """`on_stored` is given the id of the sentence, once it has one."""
        counts = self.work.counts
        counts["sentences"] += 1
        counts["documents"] += opens_document
        counts["words"] += row.length
        counts["gold"] += row.gold is not None
        counts["flagged"] += row.flagged
        self._batch.append(_Waiting(row, identity, opens_document, on_stored))
        self._characters += len(row.source) + len(row.gold or "")
        self._forests += row.forest is not None
        if (
            len(self._batch) >= _MOST_ROWS
            or self._characters >= _MOST_CHARACTERS
            or self._forests >= _MOST_FORESTS
        ):
            self.flush()

    def flush(self) -> None:
        batch, writes = self._batch, list[Callable[[], None]]()
        self._batch, self._characters, self._forests = [], 0, 0

        def write(_: object) -> None:
            for pk, one in zip(self._insert(batch), batch, strict=True):
                if one.on_stored:
                    one.on_stored(pk)
                if one.row.forest:
                    writes.append(partial(self._store_forest, pk, one.row))

        self.work.piecemeal([None] * bool(batch), write)
        self.work.piecemeal(writes, lambda store: store())

    def _insert(self, batch: list[_Waiting]) -> list[int]:
        work, rows = self.work, [one.row for one in batch]
        opening = [one.identity for one in batch if one.opens_document]
        names = {"name": [i.document for i in opening], "file_name": [i.file for i in opening]}
        opened = iter(insert(Document(treebank=work.treebank, arriving=work.attempt), names))
        documents = []
        for one in batch:
            self._document = next(opened) if one.opens_document else self._document
            documents.append(self._document)
        before, self._stored = self._stored, self._stored + len(batch)
        sentences = insert(
            Sentence(treebank=work.treebank, live=False),
            {
                "document_id": documents,
                "position": range(-before - 1, -self._stored - 1, -1),
                "name": [one.identity.name for one in batch],
                "digest": [row.digest for row in rows],
                "text": [row.text for row in rows],
                "folded": [row.text.casefold() for row in rows],
                "length": [row.length for row in rows],
                "source": [row.source for row in rows],
                "progress": [(Progress.GOLD if row.gold else Progress.OPEN).value for row in rows],
                "flagged": [row.flagged for row in rows],
            },
        )
        gold = {pk: row.gold for pk, row in zip(sentences, rows, strict=True) if row.gold}
        annotations = insert(
            Annotation(status=Status.ACCEPTED, revision=1, edited=1),
            {"sentence_id": list(gold), "analysis": list(gold.values())},
        )
        revision = Revision(
            number=1,
            author=work.job.started_by,
            action="import",
            summary=f"imported as gold from {self.origin}",
            patch=patches.between({"status": Status.NEW}, {"status": Status.ACCEPTED}),
        )
        insert(revision, {"annotation_id": annotations})
        return list(sentences)

    def _store_forest(self, pk: int, row: Row) -> None:
        author = self.work.job.started_by
        assert author is not None
        assert row.forest is not None
        store_forest(author, Sentence.everything.get(pk=pk), *row.forest, self.origin)
