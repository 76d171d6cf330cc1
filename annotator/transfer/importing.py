"""The import job. Rows arrive unseen, and one transaction makes them all part of the treebank."""

from collections.abc import Iterator
from dataclasses import asdict

from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.utils import timezone

from annotator.annotation import events, patches
from annotator.annotation.models import Annotation, Revision, Status
from annotator.corpus.models import Document, Progress, Sentence, Treebank
from annotator.corpus.turns import take_turn
from annotator.grammars.origins import store_forest
from annotator.jobs.work import Work
from annotator.schemes.current import tree_faults
from annotator.transfer.arrivals import Arrival, arrivals, digest
from annotator.transfer.events import entities_arrived
from annotator.transfer.models import Upload
from annotator.transfer.reading import UploadReader
from annotator.transfer.reimport import Reimport
from annotator.transfer.updating import Updater
from conversion.formats.conll2003 import ENTITY
from conversion.report import Report
from parsing.grammars.items import Unpacked
from treebank import sentence as model
from treebank.errors import InputError
from treebank.inventory import Inventory
from treebank.stored import to_json
from treebank.unanalysed import unanalysed

_BATCH, _FORESTS = 300, 20


def run(work: Work) -> None:
    # Imports into one treebank take turns, so anything still arriving is left from a dead worker.
    discard(work.treebank.documents.exclude(arriving=None))
    try:
        _Import(work).run()
    except Exception:
        discard(work.treebank.documents.filter(arriving=work.attempt))
        raise


def discard(documents: QuerySet[Document]) -> None:
    arrived = Sentence.everything.filter(document__in=documents)
    while ids := list(arrived.values_list("pk", flat=True)[:_BATCH]):
        Sentence.everything.filter(pk__in=ids).delete()
    documents.delete()


class _Import:
    def __init__(self, work: Work) -> None:
        self.work, self.treebank, self.role = work, work.treebank, work.arguments["role"]
        self.upload = Upload.objects.get(pk=work.arguments["upload"])
        self.reading = UploadReader(
            self.upload,
            work.arguments["format"],
            work.arguments["encoding"],
            sentence_per_line=work.arguments.get("sentence_per_line"),
            tokenised=work.arguments.get("tokenised"),
            tiers=work.arguments.get("tiers", {}),
            tokens=work.arguments.get("tokens"),
            columns=work.arguments.get("columns"),
        )
        self.inventory, self.good = Inventory(), 0
        self.has_entities = False
        self.batch: list[tuple[Sentence, model.Sentence | None]] = []
        self.forests: list[tuple[Sentence, model.Sentence, Unpacked]] = []

    def run(self) -> None:
        work, arguments = self.work, self.work.arguments
        again = self._matched() if arguments.get("update") or arguments.get("dry_run") else None
        try:
            report = self._read(again)
            self._check(report, again)
            with work.commit():
                take_turn(self.treebank.pk)
                if again and not arguments.get("dry_run"):
                    again.apply(work.log)
                if not arguments.get("dry_run"):
                    self._publish()
                work.counts.update(again.counts if again else {})
        finally:
            if again:
                again.close()

    def _arrivals(self, reading: UploadReader, start: float, end: float) -> Iterator[Arrival]:
        def on_progress(share: float) -> None:
            self.work.progress(start + share * (end - start))

        for arrival in arrivals(reading, on_progress=on_progress):
            yield (
                arrival._replace(sentence=arrival.sentence.bare(), forest=None)
                if self.role == "words"
                else arrival
            )

    def _matched(self) -> Reimport | None:
        """A first reading finds the sentences that the treebank has already."""
        arguments, user = self.work.arguments, self.work.job.started_by
        assert user is not None
        if not arguments.get("dry_run") and not self.treebank.sentences.exists():
            return None
        identities = [arrival.identity for arrival in self._arrivals(self.reading, 0, 0.2)]
        self.reading.report = Report(keep_going=True)
        updater = Updater(user, self.role, bool(arguments.get("replace_gold")), str(self.upload))
        return Reimport(self.treebank, identities, updater)

    def _read(self, again: Reimport | None) -> Report:
        document, read = None, self._arrivals(self.reading, 0.2 if again else 0, 0.98)
        for number, (sentence, identity, opens_document, forest) in enumerate(read):
            self.good += 1
            self.inventory.add(sentence)
            self.has_entities |= any(ENTITY in (w.attributes or ()) for w in sentence.words[:1])
            document = None if opens_document else document
            if again and forest and again.renews(number, forest, identity):
                continue
            if (again and again.takes(number, sentence, identity)) or self.work.arguments.get(
                "dry_run"
            ):
                continue
            document = document or self._document(identity.document, identity.file)
            row = self._add(document, identity.name, sentence, forest)
            if again:
                again.place(number, row)
        self._flush()
        return self.reading.report

    def _document(self, name: str, file_name: str) -> Document:
        self.work.counts["documents"] += 1
        return Document.objects.create(
            treebank=self.treebank, name=name, file_name=file_name, arriving=self.work.attempt
        )

    def _add(
        self, document: Document, name: str, sentence: model.Sentence, forest: Unpacked | None
    ) -> Sentence:
        gold = self.role == "gold" and sentence.has_tree and (not forest or forest[0].settled)
        checked = sentence.has_tree or (self.role == "gold" and not forest)
        flagged = checked and bool(tree_faults(self.treebank, sentence))
        self.work.counts.update(
            sentences=1, words=len(sentence.words), gold=int(gold), flagged=int(flagged)
        )
        text, start = sentence.text, sentence.bare() if gold or forest else sentence
        row = Sentence(
            treebank=self.treebank,
            document=document,
            live=False,
            position=self.work.counts["sentences"],
            name=name,
            digest=digest(sentence, self.role),
            text=text,
            folded=text.casefold(),
            length=len(sentence.words),
            source=to_json(unanalysed(start) if gold else start),
            progress=Progress.GOLD if gold else Progress.OPEN,
            flagged=flagged,
        )
        self.batch.append((row, sentence if gold else None))
        if forest:
            self.forests.append((row, sentence, forest))
        if len(self.batch) >= _BATCH or len(self.forests) >= _FORESTS:
            self._flush()
        return row

    def _flush(self) -> None:
        gold = [
            Annotation(
                sentence=row, analysis=to_json(tree), status=Status.ACCEPTED, revision=1, edited=1
            )
            for row, tree in self.batch
            if tree
        ]
        author, patch = (
            self.work.job.started_by,
            patches.between({"status": Status.NEW}, {"status": Status.ACCEPTED}),
        )
        summary = f"imported as gold from {self.upload}"
        with transaction.atomic():
            Sentence.everything.bulk_create(row for row, _ in self.batch)
            Annotation.objects.bulk_create(gold)
            Revision.objects.bulk_create(
                Revision(
                    annotation=a,
                    number=1,
                    author=author,
                    action="import",
                    summary=summary,
                    patch=patch,
                )
                for a in gold
            )
            for row, tree, forest in self.forests:
                assert author is not None
                store_forest(author, row, tree, forest, str(self.upload))
        self.batch, self.forests = [], []

    def _check(self, report: Report, again: Reimport | None) -> None:
        good, bad = self.good, report.bad_sentences
        self.work.update(
            result={
                "warnings": [asdict(problem) for problem in report.warnings[:200]],
                "errors": [asdict(problem) for problem in report.errors[:200]],
                "bad_sentences": bad,
                "good_sentences": good,
                "formats": report.formats,
                "changes": again.listed if again else [],
            }
        )
        if bad and not (good and self.work.arguments["skip_bad"]):
            raise InputError(
                f"{bad:,} of {good + bad:,} sentences cannot be read, so nothing was imported"
            )
        if not good:
            raise InputError("no sentence was found", file=str(self.upload))

    def _publish(self) -> None:
        treebank = Treebank.objects.get(pk=self.treebank.pk)
        documents = treebank.documents.filter(arriving=self.work.attempt)
        arrived = Sentence.everything.filter(document__in=documents)
        earlier = Sentence.everything.filter(treebank=treebank, document__arriving=None)
        last = earlier.aggregate(last=Max("position"))["last"] or 0
        arrived.filter(progress=Progress.GOLD).update(gold_changed_at=timezone.now())
        arrived.update(live=True, position=F("position") + last)
        # Those whose sentences have all joined known documents.
        documents.exclude(pk__in=arrived.values("document")).delete()
        documents.update(arriving=None)
        treebank.inventory = self.inventory.merged(treebank.inventory)
        treebank.save(update_fields=["inventory"])
        events.sentences_added.send(None, treebank=treebank)
        if self.reading.report.formats == ["conll2003"] and self.has_entities:
            entities_arrived.send(None, job=self.work.job)
        if self.work.counts["gold"]:
            events.gold_changed.send(None, treebank=treebank)
