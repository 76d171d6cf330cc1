"""Work other than trees that waits for a person: links to make, and layers to mark."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from django.db.models import Count

from annotator.accounts.models import User
from annotator.annotation.view import Named
from annotator.corpus.access import documents_of, treebanks_of
from annotator.corpus.models import Treebank
from annotator.layers.access import layers_of
from annotator.layers.models import Sheet, SheetStage
from annotator.parallel.access import pairings_of, pairs_of
from annotator.parallel.models import PairStage
from annotator.projects.permissions import Right, projects_of


@dataclass
class OtherWork:
    kind: Literal["pairs", "documents"]
    # The pairing, or the layer.
    of: Named
    project: Named
    treebank: Named
    count: int
    to_review: bool


def other_work(user: User) -> Iterator[OtherWork]:
    reviewed = projects_of(user, Right.REVIEW)
    pairs = pairs_of(user).order_by("pairing")
    sheets = Sheet.objects.filter(layer__in=layers_of(user), document__in=documents_of(user))
    for to_review, waiting in enumerate(
        (
            pairs.filter(tasks__user=user, tasks__done=False),
            pairs.filter(stage=PairStage.WAITING, pairing__source__project__in=reviewed),
        )
    ):
        for pk, count in waiting.values_list("pairing").annotate(Count("pk")):
            pairing = pairings_of(user).get(pk=pk)
            yield OtherWork(
                "pairs", Named(pk, pairing.name), *_place(pairing.source), count, bool(to_review)
            )
    for to_review, marked in enumerate(
        (
            sheets.filter(tasks__user=user, tasks__done=False),
            sheets.filter(stage=SheetStage.WAITING, layer__project__in=reviewed),
        )
    ):
        for pk, treebank, count in marked.values_list("layer", "document__treebank").annotate(
            Count("pk")
        ):
            layer, place = (
                Named(pk, str(layers_of(user).get(pk=pk))),
                _place(treebanks_of(user).get(pk=treebank)),
            )
            yield OtherWork("documents", layer, *place, count, bool(to_review))


def _place(treebank: Treebank) -> tuple[Named, Named]:
    return Named(treebank.project_id, treebank.project.name), Named(treebank.pk, treebank.name)
