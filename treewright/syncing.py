"""Syncing from the command line, as the site's administrator, who may name any address."""

from dataclasses import replace
from typing import Any, NamedTuple

from django.db import transaction

from annotator.accounts.actions import owner
from annotator.assignments.models import Round
from annotator.errors import NotFoundError
from annotator.jobs.models import Job
from annotator.sync import actions
from annotator.sync.models import Access, Repository
from treewright.database import migrate
from treewright.local import finish, treebank_named


class State(NamedTuple):
    commit: str
    conflicts: int


def sync(
    project_name: str, name: str, changes: dict[str, Any], order: actions.SyncOrder
) -> tuple[Job, State]:
    """`changes` are fields of a `RepositoryLink`. All else stays as it was linked."""
    migrate()
    user = owner()
    with transaction.atomic():
        treebank = treebank_named(user, project_name, name)
        old = Repository.objects.filter(treebank=treebank).first()
        if old is None and "remote" not in changes:
            raise NotFoundError(f"“{name}” is not linked to a repository yet: give --remote")
        wanted = replace(_as_linked(old) if old else actions.RepositoryLink(""), **changes)
        if old is None or wanted != _as_linked(old):
            actions.link(user, treebank, wanted, trusted=True)
    job = finish(actions.start_sync(user, treebank, order, trusted=True))
    disputed = Round.objects.filter(sentence__in=treebank.sentences.all(), outside__isnull=False)
    return job, State(Repository.objects.get(treebank=treebank).commit, disputed.count())


def _as_linked(repository: Repository) -> actions.RepositoryLink:
    access = Access.objects.filter(repository=repository).first() or Access()
    return actions.RepositoryLink(
        repository.remote, repository.branch, repository.pattern, repository.new_file,
        access.username, every_hours=access.every_hours,
        pushes=access.pushes, push_branch=access.push_branch,
    )  # fmt: skip
