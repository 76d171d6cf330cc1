from dataclasses import dataclass

from django.db.models import Count, QuerySet
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation import view as annotation_view
from annotator.annotation.opened import OpenSentence
from annotator.assignments.actions import rounds_of
from annotator.assignments.models import Purpose, Round, Stage
from annotator.fetch import one
from annotator.projects.permissions import Right, require
from annotator.review import actions, importing, view
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.sentences import NextSentence, sentence_of
from api.views.treebanks import treebank_of


@dataclass
class RoundFilter(Paging):
    stage: Stage = Stage.WAITING


@dataclass
class RoundRow:
    sentence: int
    position: int
    text: str
    stage: Stage
    differences: int
    people: list[str]
    decided_by: str | None


@dataclass
class StageCounts:
    annotating: int = 0
    waiting: int = 0
    agreed: int = 0
    adjudicated: int = 0
    rejected: int = 0


@dataclass
class ReviewPlace:
    after: int | None = None


@dataclass
class Reversion:
    # The change to take back, with all after it; and the gold revision that the client last saw.
    revision: int
    gold_revision: int


@dataclass
class AnnotationImport:
    files: list[importing.PersonsFile]
    skip_bad: bool = False


def _rounds(request: Request, id: int) -> QuerySet[Round]:
    user, treebank = user_of(request), treebank_of(request, id)
    require(user, Right.REVIEW, treebank.project_id)
    return rounds_of(user).filter(sentence__treebank=treebank)


def _row(round: Round) -> RoundRow:
    sentence = round.sentence
    tasks = [t for t in sentence.tasks.all() if t.assignment.purpose != Purpose.TRAINING]
    return RoundRow(
        sentence.pk,
        sentence.position,
        sentence.text,
        Stage(round.stage),
        round.differences,
        ["Gold", round.outside["name"]]
        if round.outside
        else sorted(str(task.user) for task in tasks),
        str(round.decided_by) if round.decided_by else None,
    )


class RoundsView(APIView):
    @operation("rounds_list", page_of(RoundRow), query=RoundFilter)
    def get(self, request: Request, id: int) -> Response:
        """Sentences that are annotated blind, or reviewed, at one stage."""
        wanted = query_of(request, RoundFilter)
        rows = _rounds(request, id).filter(stage=wanted.stage).order_by("sentence__position")
        rows = rows.select_related("sentence", "decided_by").prefetch_related(
            "sentence__tasks__user", "sentence__tasks__assignment"
        )
        return paged(rows, wanted, lambda page: [_row(round) for round in page])


class StagesView(APIView):
    @operation("rounds_count", StageCounts)
    def get(self, request: Request, id: int) -> Response:
        counted = _rounds(request, id).values_list("stage").annotate(n=Count("*"))
        return reply(StageCounts(**dict(counted)))


class NextRoundView(APIView):
    @operation("rounds_next", NextSentence, query=ReviewPlace)
    def get(self, request: Request, id: int) -> Response:
        """The next sentence that waits for a reviewer, going round to the start."""
        after = query_of(request, ReviewPlace).after
        waiting = _rounds(request, id).filter(stage=Stage.WAITING).exclude(sentence=after or 0)
        ids = waiting.order_by("sentence__position").values_list("sentence", flat=True)
        place = one(treebank_of(request, id).sentences.all(), after).position if after else 0
        return reply(NextSentence(ids.filter(sentence__position__gt=place).first() or ids.first()))


class AdjudicationView(APIView):
    @operation("adjudication_get", view.Adjudication)
    def get(self, request: Request, id: int) -> Response:
        """Everyone's trees, their differences, and the tree that the picks so far leave."""
        user = user_of(request)
        return reply(view.adjudication(user, actions.round_of(user, id)))

    @operation("adjudication_rule", view.Adjudication, body=actions.Ruling)
    def post(self, request: Request, id: int) -> Response:
        round = actions.rule(user_of(request), id, body_of(request, actions.Ruling))
        return reply(view.adjudication(user_of(request), round))


class RevertView(APIView):
    @operation("gold_revert", annotation_view.Workspace, body=Reversion)
    def post(self, request: Request, id: int) -> Response:
        user, given = user_of(request), body_of(request, Reversion)
        actions.revert_gold(user, id, given.revision, given.gold_revision)
        return reply(annotation_view.workspace(OpenSentence(user, sentence_of(request, id))))


class AnnotationImportView(APIView):
    @operation("annotation_import", Job, body=AnnotationImport, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Import uploads as the work of one person each, to be compared and adjudicated."""
        treebank, order = treebank_of(request, id), body_of(request, AnnotationImport)
        job = importing.start_import(
            user_of(request), treebank, order.files, skip_bad=order.skip_bad
        )
        return reply(described(job), 202)


ROUTES = [
    path("treebanks/<int:id>/rounds/", RoundsView.as_view()),
    path("treebanks/<int:id>/rounds/count/", StagesView.as_view()),
    path("treebanks/<int:id>/rounds/next/", NextRoundView.as_view()),
    path("treebanks/<int:id>/import-annotation/", AnnotationImportView.as_view()),
    path("sentences/<int:id>/adjudication/", AdjudicationView.as_view()),
    path("sentences/<int:id>/revert/", RevertView.as_view()),
]
