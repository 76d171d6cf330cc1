"""Renaming one of a scheme's values everywhere, as a rewrite that can be reverted."""

from dataclasses import replace

from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.models import Annotation, Status
from annotator.errors import InvalidError
from annotator.jobs.actions import start
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require
from annotator.schemes.actions import set_scheme
from annotator.schemes.current import scheme_of_project
from annotator.search.models import Change, Rewrite
from treebank.editing.edit import one_line, one_word
from treebank.schemes import TITLES, Column, Entry, Scheme
from treebank.schemes.renaming import Renaming
from treebank.stored import from_json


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


def renaming_of(rewrite: Rewrite) -> Renaming | None:
    return Renaming(*rewrite.renaming["renaming"]) if rewrite.renaming else None


def plan(rewrite: Rewrite, renaming: Renaming) -> list[Change]:
    """A change for every annotation, anyone's, that has the old value."""
    rows = Annotation.objects.filter(
        sentence__live=True,
        sentence__treebank__project=rewrite.project_id,
        sentence__treebank__follows_scheme=True,
        sentence__treebank__deleted_at=None,
    ).exclude(status=Status.NEW)
    return [
        Change(rewrite=rewrite, annotation_id=pk, revision=revision)
        for pk, revision, analysis in rows.values_list("pk", "revision", "analysis").iterator()
        if renaming.applied(tree := from_json(analysis)) != tree
    ]


def restore_name(user: User, rewrite: Rewrite, renaming: Renaming) -> None:
    project = rewrite.project
    scheme = scheme_of_project(project)
    if scheme is None or renaming.old in scheme.values(renaming.column):
        return
    if entry := (rewrite.renaming or {}).get("merged"):
        scheme = replace(scheme, entries=[*scheme.entries, Entry(**entry)])
    else:
        scheme = renamed(scheme, renaming._replace(old=renaming.new, new=renaming.old))
    set_scheme(user, project, scheme, project.scheme_number)
