from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.urls import path
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.assignments.models import Round
from annotator.corpus.drawing import TreeView, tree_view
from annotator.corpus.models import Treebank
from annotator.jobs.actions import jobs_of
from annotator.projects.permissions import Right, require
from annotator.proposals.changes import changes_between
from annotator.sync import actions, models
from annotator.sync.blocks import parsed
from annotator.sync.outgoing import Change, outgoing
from annotator.sync.pushing import credited, summary_of
from annotator.sync.writing import Place, places_of
from api.shapes import Paging, body_of, operation, paged, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of


@dataclass
class PushRow:
    commit: str
    branch: str
    title: str
    # Whether the linked branch has this commit.
    landed: bool
    made_at: datetime


@dataclass
class LinkedRepository:
    """A token or a private key is never given back."""

    remote: str
    branch: str
    pattern: str
    new_file: str
    username: str
    has_token: bool
    public_key: str
    host_key: str
    every_hours: int
    pushes: bool
    push_branch: str
    commit: str
    synced_at: datetime | None
    files: list[str]
    conflicts: int
    latest_pushes: list[PushRow]
    latest_job: Job | None


@dataclass
class RepositoryState:
    repository: LinkedRepository | None


@dataclass
class OutgoingChange:
    sentence: int
    name: str
    text: str
    file: str
    kind: Literal["changed", "added", "removed"]
    people: list[str]
    differences: list[str]
    before: TreeView | None
    after: TreeView | None


@dataclass
class OutgoingChanges:
    # To pass as `until`, so that a push holds only what was listed.
    listed_at: datetime
    message: str
    people: list[str]
    held: list[str]
    count: int
    page: int
    pages: int
    results: list[OutgoingChange]


def _linked(user: User, treebank: Treebank) -> LinkedRepository | None:
    row = models.Repository.objects.filter(treebank=treebank).first()
    if row is None:
        return None
    access = models.Access.objects.filter(repository=row).first() or models.Access()
    job = jobs_of(user).filter(treebank=treebank, kind=actions.KIND).order_by("pk").last()
    disputed = Round.objects.filter(sentence__in=treebank.sentences.all(), outside__isnull=False)
    return LinkedRepository(
        row.remote, row.branch, row.pattern, row.new_file,
        access.username, bool(access.token), access.public_key, access.host_key,
        access.every_hours, access.pushes, access.push_branch, row.commit, row.synced_at,
        files=list(row.files.order_by("path").values_list("path", flat=True)),
        conflicts=disputed.count(),
        latest_pushes=[
            PushRow(push.commit, push.branch, push.title, push.landed, push.made_at)
            for push in row.pushes.filter(sent=True).order_by("-pk")[:5]
        ],
        latest_job=described(job) if job else None,
    )  # fmt: skip


def _shown(change: Change, place: Place) -> OutgoingChange:
    row = change.sentence
    before, after = (parsed(text) if text else None for text in (change.before, change.after))
    return OutgoingChange(
        sentence=row.pk,
        name=row.name,
        text=row.text,
        file=place.path,
        kind="changed" if before and after else "added" if after else "removed",
        people=list(map(str, change.people)),
        differences=changes_between(before, after) if before and after else [],
        before=tree_view(before) if before else None,
        after=tree_view(after) if after else None,
    )


class RepositoryView(APIView):
    @operation("repository_get", RepositoryState)
    def get(self, request: Request, id: int) -> Response:
        user, treebank = user_of(request), treebank_of(request, id)
        require(user, Right.MANAGE, treebank.project_id)
        return reply(RepositoryState(_linked(user, treebank)))

    @operation("repository_link", RepositoryState, body=actions.RepositoryLink)
    def put(self, request: Request, id: int) -> Response:
        """Make or change the link to a git repository. An SSH address gets a deploy key."""
        treebank, wanted = treebank_of(request, id), body_of(request, actions.RepositoryLink)
        actions.link(user_of(request), treebank, wanted)
        return self.get(request, id)

    @operation("repository_unlink")
    def delete(self, request: Request, id: int) -> Response:
        actions.unlink(user_of(request), treebank_of(request, id))
        return reply()


class DeployKeyView(APIView):
    @operation("repository_renew_key")
    def post(self, request: Request, id: int) -> Response:
        actions.renew_deploy_key(user_of(request), treebank_of(request, id))
        return reply()


class SyncView(APIView):
    @operation("repository_sync", Job, body=actions.SyncOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Merge the repository's changes and, with `push`, commit and push the gold's."""
        treebank, order = treebank_of(request, id), body_of(request, actions.SyncOrder)
        return reply(described(actions.start_sync(user_of(request), treebank, order)), 202)


class OutgoingView(APIView):
    @operation("repository_changes", OutgoingChanges, query=Paging)
    def get(self, request: Request, id: int) -> Response:
        """What a push would commit, as trees."""
        repository = actions.repository_of(user_of(request), treebank_of(request, id))
        now, going = timezone.now(), outgoing(repository)
        places = places_of(repository, going)
        response = paged(
            going.changes,
            query_of(request, Paging),
            lambda page: [_shown(change, places[change.sentence.pk]) for change in page],
        )
        people = list(map(str, credited(going.changes)))
        return reply(
            OutgoingChanges(
                now, summary_of(going.changes), people, going.reasons(), **response.data
            )
        )


ROUTES = [
    path("treebanks/<int:id>/repository/", RepositoryView.as_view()),
    path("treebanks/<int:id>/repository/deploy-key/", DeployKeyView.as_view()),
    path("treebanks/<int:id>/repository/sync/", SyncView.as_view()),
    path("treebanks/<int:id>/repository/changes/", OutgoingView.as_view()),
]
