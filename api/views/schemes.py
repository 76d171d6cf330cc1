from dataclasses import dataclass
from datetime import datetime

from django.urls import path
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.fetch import one
from annotator.named import Named
from annotator.projects.models import Project
from annotator.projects.permissions import projects_of
from annotator.schemes import actions, report
from annotator.schemes.current import scheme_of_project
from annotator.schemes.lists import Origin, lists_of
from annotator.schemes.models import Fault
from annotator.schemes.suggestions import PhraseHabits, phrase_habits
from annotator.search.renaming import rename
from api.shapes import (
    FILES,
    Paging,
    body_of,
    files_of,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of
from treebank.schemes import Column, Scheme, Undeclared, UndeclaredKind


@dataclass
class ProjectScheme:
    """`number` is its version; when saving, the version that it was edited from."""

    number: int
    scheme: Scheme | None


@dataclass
class SchemeStart:
    # ud, sud, msud, lines, talbanken, tiger or penn; or else the treebank whose values to take.
    preset: str = ""
    treebank: int | None = None


@dataclass
class RenameOrder:
    column: Column
    old: str
    new: str


@dataclass
class FaultFilter(Paging):
    check: str = ""
    # Only the uses of this value, which the language has not declared.
    kind: UndeclaredKind | None = None
    value: str = ""
    # Those of the validation for a UD release, in place of the project's own checks.
    for_release: bool = False


@dataclass
class UdLists:
    """Where the project's lists of what each language has declared to UD come from."""

    origin: Origin
    languages: int
    uploaded_at: datetime | None
    problem: str


@dataclass
class Allowance:
    what: Undeclared
    allowed: bool = True


@dataclass
class FaultRow:
    sentence: int
    text: str
    check: str
    level: str
    message: str
    waived: str


def _project(request: Request, id: int) -> Project:
    return one(projects_of(user_of(request)), id)


class SchemeView(APIView):
    @operation("scheme_get", ProjectScheme)
    def get(self, request: Request, id: int) -> Response:
        project = _project(request, id)
        return reply(ProjectScheme(project.scheme_number, scheme_of_project(project)))

    @operation("scheme_set", ProjectScheme, body=ProjectScheme)
    def put(self, request: Request, id: int) -> Response:
        """No tree changes. To change a value in the trees too, rename it."""
        project, given = _project(request, id), body_of(request, ProjectScheme)
        actions.set_scheme(user_of(request), project, given.scheme, given.number)
        return reply(ProjectScheme(project.scheme_number, given.scheme))


class StartView(APIView):
    @operation("scheme_start", Scheme, query=SchemeStart)
    def get(self, request: Request, id: int) -> Response:
        """A scheme to begin with. Nothing is saved."""
        project, wanted = _project(request, id), query_of(request, SchemeStart)
        return reply(
            actions.starting_scheme(user_of(request), project, wanted.preset, wanted.treebank)
        )


class RenameView(APIView):
    @operation("scheme_rename", Named, body=RenameOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Gives the rewrite that changes the trees, and that can be reverted like any other."""
        project, order = _project(request, id), body_of(request, RenameOrder)
        rewrite = rename(user_of(request), project, order.column, order.old, order.new)
        return reply(Named(rewrite.pk, rewrite.name), 202)


class ListsView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("ud_lists_get", UdLists)
    def get(self, request: Request, id: int) -> Response:
        found = lists_of(_project(request, id))
        return reply(UdLists(found.origin, len(found.languages), found.uploaded_at, found.problem))

    @operation("ud_lists_upload", UdLists, form=FILES)
    def post(self, request: Request, id: int) -> Response:
        """UD's five data files, or an archive that holds them."""
        actions.set_lists(user_of(request), _project(request, id), files_of(request))
        return self.get(request, id)

    @operation("ud_lists_remove")
    def delete(self, request: Request, id: int) -> Response:
        """Go back to the site's lists."""
        actions.set_lists(user_of(request), _project(request, id), None)
        return reply()


class AllowanceView(APIView):
    @operation("scheme_allow", body=Allowance)
    def post(self, request: Request, id: int) -> Response:
        """Let something pass that its language has not declared to UD, or stop doing so."""
        project, given = _project(request, id), body_of(request, Allowance)
        actions.allow_meanwhile(user_of(request), project, given.what, allowed=given.allowed)
        return reply()


class ChecksView(APIView):
    @operation("checks_report", report.CheckReport)
    def get(self, request: Request, id: int) -> Response:
        return reply(report.report(user_of(request), treebank_of(request, id)))

    @operation("checks_start", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        return reply(
            described(actions.start_check(user_of(request), treebank_of(request, id))), 202
        )


class FaultsView(APIView):
    @operation("checks_findings", page_of(FaultRow), query=FaultFilter)
    def get(self, request: Request, id: int) -> Response:
        wanted, treebank = query_of(request, FaultFilter), treebank_of(request, id)
        rows = report.faults_of(user_of(request), treebank, for_release=wanted.for_release)
        rows = rows.filter(kind=wanted.kind, value=wanted.value) if wanted.kind else rows
        rows = rows.filter(check_id=wanted.check) if wanted.check else rows

        def described_row(fault: Fault) -> FaultRow:
            sentence = fault.annotation.sentence
            return FaultRow(
                sentence.pk, sentence.text, fault.check_id, fault.level, fault.message, fault.waived
            )

        rows = rows.select_related("annotation__sentence")
        rows = rows.order_by("annotation__sentence__position", "level", "pk")
        return paged(rows, wanted, lambda page: [described_row(fault) for fault in page])


class HabitsView(APIView):
    @operation("treebanks_phrase_habits", PhraseHabits)
    def get(self, request: Request, id: int) -> Response:
        """The categories and functions that the project's gold gives in each setting."""
        return reply(phrase_habits(treebank_of(request, id)))


ROUTES = [
    path("projects/<int:id>/scheme/", SchemeView.as_view()),
    path("projects/<int:id>/scheme/start/", StartView.as_view()),
    path("projects/<int:id>/scheme/rename/", RenameView.as_view()),
    path("projects/<int:id>/scheme/allowed/", AllowanceView.as_view()),
    path("projects/<int:id>/ud-lists/", ListsView.as_view()),
    path("treebanks/<int:id>/checks/", ChecksView.as_view()),
    path("treebanks/<int:id>/checks/findings/", FaultsView.as_view()),
    path("treebanks/<int:id>/phrase-habits/", HabitsView.as_view()),
]
