"""Saved searches, and their work as checks and suggestions."""

from dataclasses import dataclass, field
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.access import unaided_for
from annotator.annotation.opened import OpenSentence
from annotator.corpus.access import sentences_of
from annotator.fetch import one
from annotator.search import actions, advice, models
from annotator.search.access import searches_of
from annotator.search.advice import Accuracy, CheckFinding, Suggestion
from annotator.search.selection import SearchQuestion
from api.shapes import Paging, body_of, limited, operation, page_of, paged, query_of, reply, user_of
from api.views.search import QueryView, project_of


@dataclass
class SavedSearchFields:
    name: str = field(metadata=limited(200))
    question: SearchQuestion
    shared: bool = False
    check: models.CheckLevel | None = None
    suggests: bool = False


@dataclass
class SavedSearch:
    id: int
    name: str
    question: SearchQuestion
    shared: bool
    check: models.CheckLevel | None
    suggests: bool
    owner: str
    own: bool
    created_at: datetime


@dataclass
class AccuracyFilter:
    treebank: int | None = None


@dataclass
class Advice:
    findings: list[CheckFinding]
    suggestions: list[Suggestion]


def _described(request: Request, row: models.SavedSearch) -> SavedSearch:
    return SavedSearch(
        id=row.pk,
        name=row.name,
        question=actions.question_of(row),
        shared=row.shared,
        check=models.CheckLevel(row.check_level) if row.check_level else None,
        suggests=row.suggests,
        owner=str(row.owner),
        own=row.owner_id == user_of(request).pk,
        created_at=row.created_at,
    )


def _saved(request: Request, row: models.SavedSearch) -> SavedSearch:
    given = body_of(request, SavedSearchFields)
    actions.save_search(
        user_of(request),
        row,
        given.question,
        name=given.name,
        shared=given.shared,
        check_level=given.check or "",
        suggests=given.suggests,
    )
    return _described(request, row)


def _search_of(request: Request, id: int) -> models.SavedSearch:
    return one(searches_of(user_of(request)), id)


class SavedSearchesView(QueryView):
    @operation("searches_list", page_of(SavedSearch), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        rows = searches_of(user_of(request)).filter(project=project_of(request, id))
        rows = rows.select_related("owner").order_by("name", "pk")
        paging = query_of(request, Paging)
        return paged(rows, paging, lambda page: [_described(request, row) for row in page])

    @operation("searches_create", SavedSearch, body=SavedSearchFields, status=201)
    def post(self, request: Request, id: int) -> Response:
        new = models.SavedSearch(project=project_of(request, id), owner=user_of(request))
        return reply(_saved(request, new), 201)


class SavedSearchView(QueryView):
    @operation("searches_get", SavedSearch)
    def get(self, request: Request, id: int) -> Response:
        return reply(_described(request, _search_of(request, id)))

    @operation("searches_change", SavedSearch, body=SavedSearchFields)
    def put(self, request: Request, id: int) -> Response:
        return reply(_saved(request, _search_of(request, id)))

    @operation("searches_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete(user_of(request), _search_of(request, id))
        return reply()


class AccuracyView(APIView):
    @operation("searches_accuracy", list[Accuracy], query=AccuracyFilter)
    def get(self, request: Request, id: int) -> Response:
        saved, treebank = _search_of(request, id), query_of(request, AccuracyFilter).treebank
        return reply(advice.accuracies(user_of(request), saved, treebank))


class AdviceView(APIView):
    @operation("sentences_advice", Advice)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        sentence = one(sentences_of(user).select_related("treebank"), id)
        if not advice.in_force(user, sentence.treebank).exists():
            return reply(Advice([], []))
        about = user, sentence.treebank, OpenSentence(user, sentence).draft.analysis
        unaided = unaided_for(user).filter(pk=id).exists()
        return reply(
            Advice(list(advice.findings(*about)), [] if unaided else advice.suggestions(*about))
        )


ROUTES = [
    path("projects/<int:id>/searches/", SavedSearchesView.as_view()),
    path("searches/<int:id>/", SavedSearchView.as_view()),
    path("searches/<int:id>/accuracy/", AccuracyView.as_view()),
    path("sentences/<int:id>/advice/", AdviceView.as_view()),
]
