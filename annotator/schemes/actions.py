from dataclasses import replace

from django.db import transaction

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError, StaleError
from annotator.fetch import one
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require
from annotator.schemes.current import scheme_of_project
from annotator.search.models import Rewrite
from annotator.transfer.selection import Selection
from treebank.editing.edit import one_line, one_word
from treebank.schemes import PRESETS, TITLES, Column, Scheme, preset
from treebank.schemes.renaming import Renaming

_MOST_ENTRIES = 5000


@transaction.atomic
def set_scheme(user: User, project: Project, scheme: Scheme | None, number: int) -> None:
    """`number` is the version that the person started from."""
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
    """A preset, or the values in a treebank."""
    require(user, Right.MANAGE, project.pk)
    if treebank:
        source = one(treebanks_of(user).filter(project=project), treebank)
        trees = (tree for _, tree in Selection(user, source, "all").sentences())
        return Scheme.derived(source.name, trees)
    if name not in PRESETS:
        raise InvalidError(f"name a treebank, or one of the presets {', '.join(PRESETS)}")
    return preset(name)


@transaction.atomic
def rename(user: User, project: Project, column: Column, old: str, new: str) -> Rewrite:
    """In the scheme at once, and in every annotation by a job that can be reverted."""
    require(user, Right.MANAGE, project.pk)
    scheme, new = scheme_of_project(project), one_word(one_line(new, "the new name"))
    if scheme is None or old not in scheme.values(column) or old == new:
        raise InvalidError(f"the scheme has no {TITLES[column]} “{old}” to give another name")
    renaming = Renaming(column, old, new, scheme.feature_separator)
    entry = scheme.entry(column, old)
    merges = new in scheme.values(column)
    name = f"Rename the {TITLES[column]} {old} to {new}"[:200]
    set_scheme(user, project, renamed(scheme, renaming), project.scheme_number)
    kept = {"renaming": list(renaming), "merged": vars(entry) if merges and entry else None}
    rewrite = project.rewrites.create(author=user, name=name, rules="", renaming=kept)
    for treebank in project.treebanks.filter(follows_scheme=True, deleted_at=None):
        values = map(renaming.value, treebank.inventory.get(column, []))
        treebank.inventory[column] = list(dict.fromkeys(values))
        treebank.save(update_fields=["inventory"])
        if rewrite.job is None:
            about = {"arguments": {"rewrite": rewrite.pk}, "lane": f"rewrite-{project.pk}"}
            rewrite.job = start("rewrite", name, treebank, user, **about)  # type: ignore[arg-type]
            rewrite.save(update_fields=["job"])
    return rewrite


def renamed(scheme: Scheme, renaming: Renaming) -> Scheme:
    """Where the new name is taken, the two values become one."""
    column, of_tags = renaming.column, renaming.column in ("upos", "xpos")
    merges = renaming.new in scheme.values(column)

    def tags(names: list[str]) -> list[str]:
        return [renaming.value(name) for name in names] if of_tags else names

    entries = {}
    for entry in scheme.entries:
        if not (merges and (entry.column, entry.value) == (column, renaming.old)):
            value = renaming.value(entry.value) if entry.column == column else entry.value
            changed = replace(entry, value=value, on=tags(entry.on), under=tags(entry.under))
            entries[entry.column, value] = changed
    root = renaming.value(scheme.root_label) if column == "deprel" else scheme.root_label
    return replace(
        scheme, entries=[*entries.values()], root_label=root, unattached=tags(scheme.unattached)
    )


def start_check(user: User, treebank: Treebank) -> Job:
    require(user, Right.REVIEW, treebank.project_id)
    lane = f"checks:{treebank.pk}"
    waiting = Job.objects.filter(lane=lane, state__in=UNFINISHED, started_by=user).first()
    return waiting or start("scheme-check", f"Check {treebank}", treebank, user, lane=lane)
