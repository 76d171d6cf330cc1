from dataclasses import asdict, dataclass, field
from typing import Any

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.fetch import one
from annotator.projects import actions, models
from annotator.projects.permissions import Right, projects_of, rights_of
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


@dataclass
class ProjectFields:
    name: str = field(metadata=limited(200))
    description: str = field(default="", metadata=limited(5000))
    # Whether anyone may read the gold, without signing in.
    public: bool = False
    # Whether a sentence on which all agree becomes gold without a reviewer.
    agreement_is_gold: bool = True
    # Whether an annotator's change to the gold is a proposal, which a reviewer decides on.
    guard_gold: bool = False


@dataclass
class Project:
    id: int
    name: str
    description: str
    role: models.Role
    rights: list[Right]
    treebanks: int
    public: bool
    agreement_is_gold: bool
    guard_gold: bool


def _listed(user: User) -> QuerySet[Any]:
    role = models.Membership.objects.filter(user=user, project=OuterRef("pk")).values("role")
    size = Count("treebanks", filter=Q(treebanks__deleted_at=None))
    return projects_of(user).annotate(role=Subquery(role), size=size).order_by("name", "pk")


def _described(row: Any, user: User) -> Project:
    role = models.Role.LEAD if user.is_superuser else row.role
    return Project(
        row.pk,
        row.name,
        row.description,
        role,
        rights_of(role),
        row.size,
        row.public,
        row.agreement_is_gold,
        row.guard_gold,
    )


class ProjectsView(APIView):
    @operation("projects_list", page_of(Project), query=Paging)
    def get(self, request: Request) -> Response:
        user = user_of(request)
        return paged(
            _listed(user),
            query_of(request, Paging),
            lambda rows: [_described(r, user) for r in rows],
        )

    @operation("projects_create", Project, body=ProjectFields, status=201)
    def post(self, request: Request) -> Response:
        user = user_of(request)
        project = actions.create_project(user, **asdict(body_of(request, ProjectFields)))
        return reply(_described(one(_listed(user), project.pk), user), 201)


class ProjectView(APIView):
    @operation("projects_get", Project)
    def get(self, request: Request, id: int) -> Response:
        return reply(_described(one(_listed(user_of(request)), id), user_of(request)))

    @operation("projects_change", Project, body=ProjectFields)
    def patch(self, request: Request, id: int) -> Response:
        user = user_of(request)
        actions.change_project(
            user, one(projects_of(user), id), **changes_of(request, ProjectFields)
        )
        return self.get(request, id)

    @operation("projects_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_project(user_of(request), one(projects_of(user_of(request)), id))
        return reply()


ROUTES = [
    path("projects/", ProjectsView.as_view()),
    path("projects/<int:id>/", ProjectView.as_view()),
]
