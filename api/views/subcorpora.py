from dataclasses import dataclass, field
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.access import hidden_from
from annotator.corpus.access import subcorpora_of
from annotator.fetch import one
from annotator.search import actions, models
from annotator.search.selection import SearchQuestion
from api.shapes import (
    Paging,
    body_of,
    changes_of,
    limited,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)
from api.views.search import QueryView, project_of


@dataclass
class SubcorpusFields:
    name: str = field(metadata=limited(200))
    shared: bool = False


@dataclass
class SubcorpusOrder:
    name: str = field(metadata=limited(200))
    question: SearchQuestion
    shared: bool = False


@dataclass
class Subcorpus:
    id: int
    name: str
    owner: str
    own: bool
    shared: bool
    query: str
    sentences: int
    # The treebanks that it has sentences of.
    treebanks: list[int]
    created_at: datetime


def _described(request: Request, row: models.Subcorpus) -> Subcorpus:
    sentences = row.sentences.filter(treebank__deleted_at=None)
    user = user_of(request)
    own = row.owner_id == user.pk
    # That a sentence matched the query tells something of its tree.
    telling = not own and sentences.filter(pk__in=hidden_from(user)).exists()
    return Subcorpus(
        id=row.pk,
        name=row.name,
        owner=str(row.owner),
        own=own,
        shared=row.shared,
        query="" if telling else row.query,
        sentences=sentences.count(),
        treebanks=sorted(sentences.values_list("treebank", flat=True).distinct()),
        created_at=row.created_at,
    )


class SubcorporaView(QueryView):
    @operation("subcorpora_list", page_of(Subcorpus), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        rows = subcorpora_of(user).filter(project=project_of(request, id))
        rows = rows.select_related("owner").order_by("-pk")
        return paged(
            rows, query_of(request, Paging), lambda page: [_described(request, r) for r in page]
        )

    @operation("subcorpora_create", Subcorpus, body=SubcorpusOrder, status=201)
    def post(self, request: Request, id: int) -> Response:
        project, order = project_of(request, id), body_of(request, SubcorpusOrder)
        created = actions.create_subcorpus(
            user_of(request), project, order.question, order.name, shared=order.shared
        )
        return reply(_described(request, created), 201)


class SubcorpusView(APIView):
    @operation("subcorpora_get", Subcorpus)
    def get(self, request: Request, id: int) -> Response:
        return reply(_described(request, one(subcorpora_of(user_of(request)), id)))

    @operation("subcorpora_change", body=SubcorpusFields)
    def patch(self, request: Request, id: int) -> Response:
        user = user_of(request)
        subcorpus = one(subcorpora_of(user), id)
        actions.change_subcorpus(user, subcorpus, **changes_of(request, SubcorpusFields))
        return reply()

    @operation("subcorpora_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete(user_of(request), one(subcorpora_of(user_of(request)), id))
        return reply()


ROUTES = [
    path("projects/<int:id>/subcorpora/", SubcorporaView.as_view()),
    path("subcorpora/<int:id>/", SubcorpusView.as_view()),
]
