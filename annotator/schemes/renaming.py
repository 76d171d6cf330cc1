"""A renaming's part in the jobs that apply and revert a rewrite."""

from dataclasses import replace

from annotator.accounts.models import User
from annotator.annotation.models import Annotation, Status
from annotator.schemes.actions import renamed, set_scheme
from annotator.schemes.current import scheme_of_project
from annotator.search.models import Change, Rewrite
from treebank.schemes import Entry
from treebank.schemes.renaming import Renaming
from treebank.stored import from_json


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
