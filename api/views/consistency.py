from dataclasses import dataclass
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.corpus.access import treebanks_of
from annotator.corpus.drawing import TreeView, tree_view
from annotator.fetch import one
from annotator.jobs.models import UNFINISHED, State
from annotator.search import consistency, models
from annotator.search.access import checkable_treebanks, doubts_of
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views import jobs
from treebank.consistency.findings import Kind
from treebank.stored import from_json


@dataclass
class ConsistencyState:
    # False while blind mode hides some of the treebank from this person.
    available: bool
    running: bool
    progress: float
    error: str
    checked_at: datetime | None
    open: int
    dismissed: int
    mended: int


@dataclass
class DoubtFilter(Paging):
    evidence: Kind | None = None
    dismissed: bool = False


@dataclass
class DoubtReason:
    evidence: Kind
    text: str
    # A sentence that does it the other way.
    example: int | None


@dataclass
class Doubt:
    id: int
    sentence: int
    name: str
    tree: TreeView
    word: int
    score: float
    reasons: list[DoubtReason]
    proposed_head: int | None
    proposed_label: str
    # Whether the proposed arc alone leaves a tree.
    mendable: bool
    dismissed_by: str | None


@dataclass
class Dismissal:
    dismissed: bool


def _described(row: models.Doubt) -> Doubt:
    return Doubt(
        id=row.pk,
        sentence=row.annotation.sentence_id,
        name=row.annotation.sentence.name,
        tree=tree_view(from_json(row.annotation.analysis)),
        word=row.word,
        score=row.score,
        reasons=[DoubtReason(*reason) for reason in row.reasons],
        proposed_head=row.proposed_head,
        proposed_label=row.proposed_label,
        mendable=consistency.mended(row) is not None,
        dismissed_by=str(row.dismissed_by) if row.dismissed_by else None,
    )


class ConsistencyView(APIView):
    @operation("consistency_get", ConsistencyState)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        treebank = one(treebanks_of(user), id)
        checks = treebank.jobs.filter(kind=consistency.KIND).order_by("pk")
        latest, done = checks.last(), checks.filter(state=State.DONE).last()
        standing = consistency.standing(user, treebank)
        total, waiting = standing.count(), standing.filter(dismissed_by=None).count()
        return reply(
            ConsistencyState(
                available=checkable_treebanks(user).filter(pk=id).exists(),
                running=bool(latest and latest.state in UNFINISHED),
                progress=latest.progress if latest else 0,
                error=latest.why_stopped if latest else "",
                checked_at=done.finished_at if done else None,
                open=waiting,
                dismissed=total - waiting,
                mended=doubts_of(user).filter(treebank=treebank).count() - total,
            )
        )

    @operation("consistency_check", jobs.Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        return reply(
            jobs.described(consistency.start_check(user, one(treebanks_of(user), id))), 202
        )


class DoubtsView(APIView):
    @operation("doubts_list", page_of(Doubt), query=DoubtFilter)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        treebank, wanted = one(treebanks_of(user), id), query_of(request, DoubtFilter)
        rows = consistency.standing(user, treebank).filter(
            dismissed_by__isnull=not wanted.dismissed, kinds__contains=wanted.evidence or ""
        )
        rows = rows.prefetch_related("annotation__sentence", "dismissed_by").order_by(
            "-score", "pk"
        )
        return paged(rows, wanted, lambda page: [_described(row) for row in page])


class DoubtView(APIView):
    @operation("doubts_dismiss", body=Dismissal)
    def put(self, request: Request, id: int) -> Response:
        user = user_of(request)
        doubt = one(doubts_of(user), id)
        consistency.dismiss(user, doubt, dismissed=body_of(request, Dismissal).dismissed)
        return reply()


class MendView(APIView):
    @operation("doubts_mend")
    def post(self, request: Request, id: int) -> Response:
        consistency.mend(user_of(request), one(doubts_of(user_of(request)), id))
        return reply()


ROUTES = [
    path("treebanks/<int:id>/consistency/", ConsistencyView.as_view()),
    path("treebanks/<int:id>/doubts/", DoubtsView.as_view()),
    path("doubts/<int:id>/", DoubtView.as_view()),
    path("doubts/<int:id>/mend/", MendView.as_view()),
]
