"""A treebank's sentences and the revision of each one's gold, kept up to date at little cost.

Every change to an annotation adds a `Revision`, so the rows added since the last look name all that
changed, whichever process changed it.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.db.models import Count, Max, QuerySet, Sum

from annotator.annotation.access import gold
from annotator.annotation.models import Annotation, Revision
from annotator.corpus.models import Sentence
from annotator.search.stamps import stamp_of
from treebank.cached import cached_property
from treebank.query.columns import Ints

# On PostgreSQL a revision can be committed after ones with higher numbers. This many are watched.
_OVERTAKEN = 10_000


@dataclass(frozen=True)
class Catalogue:
    treebank: int
    fingerprint: dict[str, int]
    # The last revision seen, and how many of those just before it there were.
    last: int
    recent: int
    # In the order of the text. The stamp is 0 where there is no gold.
    sentences: Ints
    gold: Ints

    @classmethod
    def current(cls, treebank: int, earlier: "Catalogue | None") -> "Catalogue":
        sentences = Sentence.objects.filter(treebank=treebank)
        fingerprint = sentences.aggregate(Count("pk"), Sum("pk"), Sum("position"))
        last = Revision.objects.aggregate(last=Max("pk"))["last"] or 0
        recent, visible = _recent(last), gold().filter(sentence__treebank=treebank)
        if earlier and earlier.fingerprint == fingerprint and 0 <= last - earlier.last < _OVERTAKEN:
            if (earlier.last, earlier.recent) == (last, recent):
                return earlier
            if _recent(earlier.last) == earlier.recent:
                newer = Revision.objects.filter(pk__gt=earlier.last, annotation__owner=None)
                changed = newer.values_list("annotation__sentence", flat=True)
                fresh = replace(earlier, last=last, recent=recent, gold=earlier.gold.copy())
                fresh.gold[np.isin(fresh.sentences, list(changed))] = 0
                return fresh._with(gold().filter(pk__in=newer.values("annotation")))
        ids = np.array(sentences.order_by("position").values_list("pk", flat=True), np.int64)
        return cls(treebank, fingerprint, last, recent, ids, np.zeros_like(ids))._with(visible)

    def stamps(self, annotations: QuerySet[Annotation]) -> tuple[Ints, Ints]:
        """The places of these annotations' sentences, and their stamps."""
        places, (ids, revisions) = self.placed(annotations, "pk", "revision")
        return places, stamp_of(ids, revisions)

    def placed(self, rows: QuerySet[Any], *fields: str) -> tuple[Ints, Ints]:
        """The places of these rows' sentences, and a column for each field."""
        table = np.array(list(rows.values_list("sentence", *fields)), np.int64)
        table = table.reshape(-1, 1 + len(fields))
        table = table[np.isin(table[:, 0], self.sentences)]
        places = self._by_id[self.sentences.searchsorted(table[:, 0], sorter=self._by_id)]
        return places, table[:, 1:].T

    @cached_property
    def _by_id(self) -> Ints:
        return self.sentences.argsort(kind="stable")

    def _with(self, annotations: QuerySet[Annotation]) -> "Catalogue":
        places, stamps = self.stamps(annotations)
        self.gold[places] = stamps
        return self


def _recent(last: int) -> int:
    return Revision.objects.filter(pk__gt=last - _OVERTAKEN, pk__lte=last).count()
