from dataclasses import dataclass
from typing import Literal, get_args, get_type_hints

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.fetch import one
from annotator.projects.permissions import projects_of
from annotator.reports.dashboard import Dashboard, Tables
from annotator.spreadsheets import as_csv
from api.shapes import operation, query_of, reply, user_of


@dataclass
class Scope:
    treebank: int | None = None
    # How far back pace and agreement go, today included.
    days: int = 90


@dataclass
class TableScope(Scope):
    table: Literal[
        "treebanks", "people", "days", "coverage", "agreement", "learning", "issues", "sway"
    ] = "people"


def _tables(request: Request, id: int, scope: Scope) -> Tables:
    user = user_of(request)
    return Tables(user, one(projects_of(user), id), scope.treebank, scope.days)


class DashboardView(APIView):
    @operation("dashboard_get", Dashboard, query=Scope)
    def get(self, request: Request, id: int) -> Response:
        return reply(_tables(request, id, query_of(request, Scope)).all())


class DashboardFileView(APIView):
    @operation("dashboard_download", OpenApiTypes.BINARY, query=TableScope)
    def get(self, request: Request, id: int) -> HttpResponse:
        """One of the dashboard's tables as CSV."""
        scope = query_of(request, TableScope)
        (kind,) = get_args(get_type_hints(Dashboard)[scope.table])
        return HttpResponse(
            as_csv(kind, getattr(_tables(request, id, scope), scope.table)()),
            "text/csv; charset=utf-8",
            headers={"Content-Disposition": f'attachment; filename="{scope.table}.csv"'},
        )


ROUTES = [
    path("projects/<int:id>/dashboard/", DashboardView.as_view()),
    path("projects/<int:id>/dashboard/file/", DashboardFileView.as_view()),
]
