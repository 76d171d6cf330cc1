from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q
from django.urls import path
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.backup import actions as backup
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.jobs import models
from annotator.projects.permissions import Right, projects_of, require, require_administrator
from annotator.upkeep import anonymising, deleted, state
from api.shapes import (
    MAYBE_FILE,
    Paging,
    body_of,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)
from api.views.jobs import Job, described

_JOBS_LISTED = 50


@dataclass
class DeletedThing:
    kind: deleted.Kind
    id: int


@dataclass
class MembershipChange:
    summary: str
    made_at: datetime


@dataclass
class SiteState:
    ready: state.Readiness
    workers: list[str]
    queues: list[state.QueueState]
    # The latest that are unfinished or have failed, and those on whole projects.
    jobs: list[Job]


@dataclass
class PeopleFilter(Paging):
    # Part of a name, a user name or an address.
    search: str = ""


@dataclass
class SitePerson:
    id: int
    username: str
    name: str
    email: str
    active: bool


def _person(user: User) -> SitePerson:
    return SitePerson(user.pk, user.username, user.name, user.email, user.is_active)


class DeletedView(APIView):
    @operation("deleted_list", page_of(deleted.Deleted), query=Paging)
    def get(self, request: Request) -> Response:
        """The deleted projects, treebanks and documents that one could bring back."""
        return paged(deleted.deleted_for(user_of(request)), query_of(request, Paging), list)

    @operation("deleted_restore", body=DeletedThing)
    def post(self, request: Request) -> Response:
        thing = body_of(request, DeletedThing)
        deleted.bring_back(user_of(request), thing.kind, thing.id)
        return reply()


class EraseView(APIView):
    @operation("deleted_erase", Job, body=DeletedThing, status=202)
    def post(self, request: Request) -> Response:
        thing = body_of(request, DeletedThing)
        return reply(described(deleted.start_erasing(user_of(request), thing.kind, thing.id)), 202)


class AuditView(APIView):
    @operation("members_history", page_of(MembershipChange), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        project = one(projects_of(user_of(request)), id)
        require(user_of(request), Right.MANAGE, project.pk)
        return paged(
            project.membership_changes.order_by("-pk"),
            query_of(request, Paging),
            lambda page: [MembershipChange(row.summary, row.made_at) for row in page],
        )


class ProjectExportView(APIView):
    @operation("projects_export", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        """All of the project, history and unfinished work too, as a file for another site."""
        user = user_of(request)
        return reply(described(backup.start_export(user, one(projects_of(user), id))), 202)


class ProjectImportView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("projects_import", Job, form=MAYBE_FILE, status=202)
    def post(self, request: Request) -> Response:
        require_administrator(user_of(request))
        if (file := request.FILES.get("file")) is None:
            raise InvalidError("there is no file to import")
        return reply(
            described(backup.start_import(user_of(request), file.name or "a file", file)), 202
        )


class SiteView(APIView):
    @operation("site_state", SiteState)
    def get(self, request: Request) -> Response:
        require_administrator(user_of(request))
        notable = Q(state__in=(*models.UNFINISHED, models.State.FAILED)) | Q(
            kind__in=("project-import", "erase")
        )
        jobs = models.Job.objects.filter(notable).select_related("started_by").order_by("-pk")
        workers = list(state.living_workers().values_list("name", flat=True))
        listed = [described(job) for job in jobs[:_JOBS_LISTED]]
        return reply(SiteState(state.readiness(), workers, state.queues(), listed))


class PeopleView(APIView):
    @operation("site_people", page_of(SitePerson), query=PeopleFilter)
    def get(self, request: Request) -> Response:
        wanted = query_of(request, PeopleFilter)
        people = anonymising.people_of_the_site(user_of(request), wanted.search)
        return paged(people, wanted, lambda page: [_person(person) for person in page])


class AnonymiseView(APIView):
    @operation("site_anonymise", SitePerson)
    def post(self, request: Request, id: int) -> Response:
        """Close an account for good. The person's work stays, under a number."""
        return reply(_person(anonymising.anonymise(user_of(request), id)))


class RetryView(APIView):
    @operation("jobs_retry", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        return reply(described(state.retry(user_of(request), id)), 202)


ROUTES = [
    path("deleted/", DeletedView.as_view()),
    path("deleted/erase/", EraseView.as_view()),
    path("projects/<int:id>/members/history/", AuditView.as_view()),
    path("projects/<int:id>/export/", ProjectExportView.as_view()),
    path("projects/import/", ProjectImportView.as_view()),
    path("site/", SiteView.as_view()),
    path("site/people/", PeopleView.as_view()),
    path("site/people/<int:id>/anonymise/", AnonymiseView.as_view()),
    path("jobs/<int:id>/retry/", RetryView.as_view()),
]
