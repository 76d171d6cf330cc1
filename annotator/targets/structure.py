"""The structure measures of a treebank's gold, and the sentences behind each."""

import time
from dataclasses import dataclass
from typing import Literal

from django.db.models import Count, F, Q, QuerySet, Sum

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of
from annotator.annotation.models import Annotation, Status
from annotator.corpus.models import Sentence, Treebank
from annotator.targets.models import Shape
from treebank.measures.statistics import has_gap
from treebank.measures.structure import Structure, structure_of
from treebank.stored import from_json

Measure = Literal[
    "non_projective", "non_planar", "ill_nested", "gap_degree", "edge_degree", "crossing_branches"
]
_KINDS = {
    "non_projective": Q(non_projective_arcs__gt=0),
    "non_planar": Q(planar=False),
    "ill_nested": Q(well_nested=False),
    "crossing_branches": Q(crossing_branches=True),
}
_SECONDS_AT_A_TIME, _BATCH = 1, 500


@dataclass
class TreebankStructure:
    # Gold trees that have been measured, and those that have yet to be: ask again until none has.
    trees: int
    waiting: int
    with_dependencies: int
    arcs: int
    non_projective_arcs: int
    non_projective: int
    non_planar: int
    ill_nested: int
    crossing_branches: int
    # How many sentences have degree 0, 1, 2 and so on.
    gap_degree: list[int]
    edge_degree: list[int]


def _gold(user: User, treebank: Treebank) -> QuerySet[Annotation]:
    return annotations_of(user).filter(
        sentence__treebank=treebank, owner=None, status=Status.ACCEPTED
    )


def _shapes(user: User, treebank: Treebank) -> QuerySet[Shape]:
    current = Shape.objects.filter(revision=F("annotation__revision"))
    return current.filter(annotation__in=_gold(user, treebank))


def structure(user: User, treebank: Treebank) -> TreebankStructure:
    stale = _gold(user, treebank).filter(Q(shape=None) | ~Q(shape__revision=F("revision")))
    waiting, began = list(stale.values_list("pk", flat=True)), time.monotonic()
    while waiting and time.monotonic() - began < _SECONDS_AT_A_TIME:
        _measure(waiting[-_BATCH:])
        del waiting[-_BATCH:]
    shapes = _shapes(user, treebank)
    totals = shapes.aggregate(
        trees=Count("pk"),
        with_dependencies=Count("pk", filter=Q(has_arcs=True)),
        arcs=Sum("annotation__sentence__length", filter=Q(has_arcs=True), default=0),
        crossing_arcs=Sum("non_projective_arcs", default=0),
        **{f"{name}_count": Count("pk", filter=kind) for name, kind in _KINDS.items()},
    )

    def by(degree: str) -> list[int]:
        counts = dict(shapes.filter(has_arcs=True).values_list(degree).annotate(Count("pk")))
        return [counts.get(value, 0) for value in range(max(counts, default=-1) + 1)]

    return TreebankStructure(
        waiting=len(waiting),
        non_projective_arcs=totals.pop("crossing_arcs"),
        gap_degree=by("gap_degree"),
        edge_degree=by("edge_degree"),
        **{name.removesuffix("_count"): total for name, total in totals.items()},
    )


def sentences_with(
    user: User, treebank: Treebank, measure: Measure, degree: int
) -> QuerySet[Sentence]:
    shapes = _shapes(user, treebank).filter(
        _KINDS.get(measure) or Q(has_arcs=True, **{measure: degree})
    )
    return treebank.sentences.filter(pk__in=shapes.values("annotation__sentence"))


def _measure(annotations: list[int]) -> None:
    shapes = []
    rows = Annotation.objects.filter(pk__in=annotations).order_by("pk")
    for pk, revision, analysis in rows.values_list("pk", "revision", "analysis"):
        tree = from_json(analysis)
        facts = {"has_arcs": tree.has_arcs, "crossing_branches": has_gap(tree)}
        measures = structure_of(tree.heads)._asdict()
        shapes.append(Shape(annotation_id=pk, revision=revision, **facts, **measures))
    Shape.objects.bulk_create(
        shapes,
        update_conflicts=True,
        unique_fields=["annotation"],
        update_fields=["revision", "has_arcs", "crossing_branches", *Structure._fields],
    )
