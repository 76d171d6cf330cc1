"""Setting a project's scheme, and checking a treebank against it."""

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
from treebank.schemes import PRESETS, Scheme, preset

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
        if len(scheme.entries) > _MOST_ENTRIES:
            raise InvalidError(f"a scheme holds at most {_MOST_ENTRIES:,} values")
    project.scheme_number = number + 1
    project.schemes.create(number=number + 1, scheme=scheme and scheme.to_json(), author=user)
    project.save(update_fields=["scheme_number"])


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
    waiting = Job.objects.filter(lane=lane, state__in=UNFINISHED, started_by=user).first()
    return waiting or start("scheme-check", f"Check {treebank}", treebank, user, lane=lane)
