"""One layer of one document."""

from dataclasses import dataclass
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.errors import StaleError
from annotator.layers import learning, teamwork
from annotator.layers.access import markings_of, sheet_for
from annotator.layers.models import MarkRevision
from annotator.layers.opened import OpenSheet
from annotator.layers.steps import MarkStep, take_step
from annotator.layers.view import DocumentText, SheetWorkspace, document_text, workspace
from api.errors import Refusal, refuse
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views.pairs import SendingBack


@dataclass
class WhoseMarks:
    # Without it, the signed-in person's own, which start from the gold.
    person: int | None = None


@dataclass
class MarkConflict(Refusal):
    current: SheetWorkspace


@dataclass
class Anaphor:
    words: list[int]


@dataclass
class MarkHistoryEntry:
    id: int
    # Whose marks changed; null for the gold.
    owner: str | None
    author: str | None
    summary: str
    made_at: datetime


def _opened(request: Request, id: int, document: int) -> OpenSheet:
    return OpenSheet(user_of(request), sheet_for(user_of(request), id, document))


class SheetView(APIView):
    @operation("sheets_get", SheetWorkspace, query=WhoseMarks)
    def get(self, request: Request, id: int, document: int) -> Response:
        return reply(
            workspace(_opened(request, id, document), query_of(request, WhoseMarks).person)
        )


class SheetTextView(APIView):
    @operation("sheets_text", DocumentText)
    def get(self, request: Request, id: int, document: int) -> Response:
        """The words, with the phrases to snap to and the spans that the trees propose."""
        return reply(document_text(_opened(request, id, document)))


class MarkStepsView(APIView):
    @operation("sheets_step", SheetWorkspace, body=MarkStep, refusals={409: MarkConflict})
    def post(self, request: Request, id: int, document: int) -> Response:
        """Change one's own marks. A step sent again with the same `id` is applied once."""
        step = body_of(request, MarkStep)
        try:
            opened = take_step(user_of(request), id, document, step)
        except StaleError as error:
            return refuse(error, current=workspace(_opened(request, id, document)))
        return reply(workspace(opened))


class AntecedentsView(APIView):
    @operation("sheets_antecedents", list[learning.Antecedent], body=Anaphor)
    def post(self, request: Request, id: int, document: int) -> Response:
        """The five likeliest antecedents of these words. Nothing is changed."""
        words = sorted(set(body_of(request, Anaphor).words))
        return reply(learning.antecedents(_opened(request, id, document), words))


def _entries(rows: list[MarkRevision]) -> list[MarkHistoryEntry]:
    names = [[str(who) if who else None for who in (r.marking.owner, r.author)] for r in rows]
    return [
        MarkHistoryEntry(row.pk, owner, author, row.summary, row.made_at)
        for row, (owner, author) in zip(rows, names, strict=True)
    ]


class MarkHistoryView(APIView):
    @operation("sheets_history", page_of(MarkHistoryEntry), query=Paging)
    def get(self, request: Request, id: int, document: int) -> Response:
        user = user_of(request)
        visible = markings_of(user).filter(sheet=sheet_for(user, id, document).pk or 0)
        rows = MarkRevision.objects.filter(marking__in=visible).defer("patch", "marking__marks")
        rows = rows.select_related("marking__owner", "author").order_by("-pk")
        return paged(rows, query_of(request, Paging), _entries)


class SheetSendBackView(APIView):
    @operation("sheets_send_back", body=SendingBack)
    def post(self, request: Request, id: int, document: int) -> Response:
        teamwork.send_back(user_of(request), id, document, body_of(request, SendingBack).comment)
        return reply()


class SheetTaskView(APIView):
    @operation("sheets_withdraw")
    def delete(self, request: Request, id: int, document: int, person: int) -> Response:
        teamwork.withdraw(user_of(request), id, document, person)
        return reply()


_SHEET = "layers/<int:id>/documents/<int:document>/"
ROUTES = [
    path(_SHEET, SheetView.as_view()),
    path(f"{_SHEET}text/", SheetTextView.as_view()),
    path(f"{_SHEET}steps/", MarkStepsView.as_view()),
    path(f"{_SHEET}antecedents/", AntecedentsView.as_view()),
    path(f"{_SHEET}history/", MarkHistoryView.as_view()),
    path(f"{_SHEET}send-back/", SheetSendBackView.as_view()),
    path(f"{_SHEET}tasks/<int:person>/", SheetTaskView.as_view()),
]
