"""Setting a project's scheme, and checking a treebank against it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import IO

from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.selection import Selection
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError, StaleError
from annotator.fetch import one
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require
from annotator.schemes.current import scheme_of_project
from annotator.schemes.lists import read_upload
from annotator.schemes.models import UploadedLists
from treebank.checks.ud.lists import to_json
from treebank.schemes import PRESETS, Scheme, Undeclared, preset

_MOST_ENTRIES = 5000


@transaction.atomic
def set_scheme(user: User, project: Project, scheme: Scheme | None, number: int) -> None:
    """Store a new version of the project's scheme, or none. A lead may.

    `number` is the version that the person started from. Raises `StaleError` if there is a later
    one.
    """
    require(user, Right.MANAGE, project.pk)
    if Project.objects.select_for_update().get(pk=project.pk).scheme_number != number:
        raise StaleError("someone changed the scheme while you were editing it")
    if scheme:
        scheme.check()
        if len(scheme.entries) + len(scheme.allowed_meanwhile) > _MOST_ENTRIES:
            raise InvalidError(f"a scheme holds at most {_MOST_ENTRIES:,} values")
    project.scheme_number = number + 1
    project.schemes.create(number=number + 1, scheme=scheme and scheme.to_json(), author=user)
    project.save(update_fields=["scheme_number"])


@transaction.atomic
def set_lists(user: User, project: Project, files: Iterable[tuple[str, IO[bytes]]] | None) -> None:
    """Use these files as UD's lists in the project, or with None the site's again. A lead may."""
    require(user, Right.MANAGE, project.pk)
    stored = None if files is None else to_json(read_upload(files))
    _renew(user, project, lambda scheme: scheme)
    if stored:
        UploadedLists.objects.update_or_create(project=project, defaults={"lists": stored})
    else:
        UploadedLists.objects.filter(project=project).delete()


@transaction.atomic
def allow_meanwhile(user: User, project: Project, what: Undeclared, *, allowed: bool) -> None:
    """Let something pass that its language has not declared to UD, or stop that. A lead may."""
    require(user, Right.MANAGE, project.pk)

    def changed(scheme: Scheme | None) -> Scheme:
        if scheme is None or not scheme.universal:
            raise InvalidError("the project does not follow the scheme of Universal Dependencies")
        others = [one for one in scheme.allowed_meanwhile if one != what]
        return replace(scheme, allowed_meanwhile=others + [what] * allowed)

    _renew(user, project, changed)


def _renew(user: User, project: Project, changed: Callable[[Scheme | None], Scheme | None]) -> None:
    project.scheme_number = Project.objects.select_for_update().get(pk=project.pk).scheme_number
    set_scheme(user, project, changed(scheme_of_project(project)), project.scheme_number)


def starting_scheme(user: User, project: Project, name: str, treebank: int | None) -> Scheme:
    """Return a preset, or a scheme of the values in a treebank, to edit. A lead may.

    Raises `InvalidError` if neither is named.
    """
    require(user, Right.MANAGE, project.pk)
    if treebank:
        source = one(treebanks_of(user).filter(project=project), treebank)
        trees = (tree for _, tree in Selection(user, source, "all").sentences())
        return Scheme.derived(source.name, trees)
    if name not in PRESETS:
        raise InvalidError(f"name a treebank, or one of the presets {', '.join(PRESETS)}")
    return preset(name)


def start_check(user: User, treebank: Treebank) -> Job:
    """Queue a job that checks the treebank's gold, and return it. A reviewer may."""
    require(user, Right.REVIEW, treebank.project_id)
    lane = f"checks:{treebank.pk}"
    own = Job.objects.filter(lane=lane, kind="scheme-check", started_by=user)
    waiting = own.filter(state__in=UNFINISHED).first()
    return waiting or start("scheme-check", f"Check {treebank}", treebank, user, lane=lane)
