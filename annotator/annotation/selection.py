"""The sentences and the analyses that an export takes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from django.db.models import Count, Q, QuerySet, TextField
from django.db.models.functions import Cast

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, silver_of, unaided_for
from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.models import Annotation, Parse, Status
from annotator.corpus.models import Sentence, Treebank
from treebank import sentence as model
from treebank.stored import from_json

# gold: only that. silver: gold, or else a tree that someone has accepted.
# all: gold, and the rest as imported. parsed: gold, and the parser's best tree for the rest.
# mine: one's own annotations. person: those of `person`.
WhichTrees = Literal["gold", "silver", "mine", "person", "all", "parsed"]
_BATCH = 500


@dataclass
class Selection:
    user: User
    treebank: Treebank
    layer: WhichTrees = "gold"
    document: int | None = None
    subcorpus: int | None = None
    person: int | None = None
    # How many of the sentences given so far are not gold, where gold was asked for first.
    unchecked: int = 0

    def rows(self) -> QuerySet[Sentence]:
        rows = Sentence.objects.filter(treebank=self.treebank)
        if self.document:
            rows = rows.filter(document=self.document)
        return rows.filter(subcorpora=self.subcorpus) if self.subcorpus else rows

    def annotators(self) -> list[tuple[User, int]]:
        """Everyone whose work on these sentences the user may see, and on how many."""
        visible = annotations_of(self.user).filter(sentence__in=self.rows(), owner__isnull=False)
        counts = dict(visible.exclude(status=Status.NEW).values_list("owner").annotate(Count("pk")))
        return [
            (user, counts[user.pk]) for user in User.objects.filter(pk__in=counts).order_by("pk")
        ]

    def sentences(
        self, on_progress: Callable[[float], None] = lambda share: None
    ) -> Iterator[tuple[Sentence, model.Sentence]]:
        rows = self.rows().select_related("document").order_by("position")
        total, done, position = rows.count(), 0, 0
        while batch := list(rows.filter(position__gt=position)[:_BATCH]):
            yield from self.analyses(batch)
            done, position = done + len(batch), batch[-1].position
            on_progress(done / max(total, done))

    def stored(
        self, on_progress: Callable[[float], None] = lambda share: None
    ) -> Iterator[list[model.Sentence | str]]:
        """The trees of `sentences`, in batches. One that is taken as it is stays JSON."""
        rows = self.rows().order_by("position")
        places = rows.values_list("pk", "position")
        analyses = self._wanted().values_list("sentence", Cast("analysis", TextField()))
        aided = Sentence.objects.exclude(pk__in=unaided_for(self.user))
        total, done, position = rows.count(), 0, 0
        while batch := dict(places.filter(position__gt=position)[: 2 * _BATCH]):
            trees: dict[int, Any] = dict(analyses.filter(sentence__in=list(batch)))
            rest = [pk for pk in batch if pk not in trees]
            if rest and self.layer == "all":
                plain = aided.filter(pk__in=rest)
                sources = dict(plain.values_list("pk", Cast("source", TextField())))
                trees, self.unchecked = trees | sources, self.unchecked + len(sources)
                rest = [pk for pk in rest if pk not in sources]
            if rest and self.layer in ("all", "parsed", "silver"):
                others = self.analyses(list(Sentence.objects.filter(pk__in=rest)))
                trees |= {row.pk: tree for row, tree in others}
            yield [trees[pk] for pk in batch if pk in trees]
            done, position = done + len(batch), max(batch.values())
            on_progress(done / max(total, done))

    def _wanted(self) -> QuerySet[Annotation]:
        user, layer = self.user, self.layer
        wanted = Q(owner=None, status=Status.ACCEPTED)
        if layer in ("mine", "person"):
            wanted = Q(owner=user.pk if layer == "mine" else self.person) & ~Q(status=Status.NEW)
        return annotations_of(user).filter(wanted)

    def analyses(self, batch: list[Sentence]) -> Iterator[tuple[Sentence, model.Sentence]]:
        user, layer = self.user, self.layer
        visible = self._wanted().filter(sentence__in=batch)
        analyses: dict[int, Any] = dict(visible.values_list("sentence", "analysis"))
        rest = [row.pk for row in batch if row.pk not in analyses]
        silver: dict[int, Any] = {}
        parses, unaided = {}, set()
        if layer == "silver":
            accepted = silver_of(user).filter(sentence__in=rest).order_by("-pk")
            silver = dict(accepted.values_list("sentence", "analysis"))
        if rest and layer in ("all", "parsed"):
            unaided = {found["pk"] for found in unaided_for(user).filter(pk__in=rest)}
        if layer == "parsed":
            stored = Parse.objects.filter(sentence__in=rest, annotation=None)
            parses = {parse.sentence_id: parse for parse in stored}
        for row in batch:
            if row.pk in analyses:
                yield row, from_json(analyses[row.pk])
                continue
            if row.pk in silver:
                sentence = from_json(silver[row.pk])
                sentence.set_metadata("annotation", "silver")
            elif layer not in ("all", "parsed"):
                continue
            elif row.pk in unaided:
                sentence = row.tokens.bare(keep_tags=True)
            elif parse := parses.get(row.pk):
                row.treebank = self.treebank
                sentence = Decoder.of(row, [parse]).decoded(Draft(row.tokens)).analysis
                sentence.set_metadata("annotation", f"unchecked output of {parse.made_by}")
            else:
                sentence = row.tokens
            self.unchecked += 1
            yield row, sentence
