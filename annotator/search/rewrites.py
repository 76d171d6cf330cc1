"""Previewing a rewrite, and starting the jobs that apply and revert it."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np
from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.corpus.models import Sentence
from annotator.errors import InvalidError
from annotator.jobs import actions as jobs
from annotator.jobs.models import UNFINISHED
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require, rights_of, role_in
from annotator.search.access import changes_of
from annotator.search.models import Change, Rewrite
from annotator.search.renaming import renaming_of, restore_name
from annotator.search.results import counts_in
from annotator.search.selection import GOLD, Searched, SearchQuestion, selections
from annotator.search.stamps import from_stamp, trees_of
from treebank.query.clock import Clock
from treebank.query.rewriting import Rewritten, rewritten
from treebank.query.search import GrewSearch

_SHOWN, _TRIED_AT_A_TIME, _MOST_TRIED = 20, 40, 4000


@dataclass
class Previewed:
    sentence: int
    name: str
    result: Rewritten


class Targets:
    """The trees in which some rule matches, less those that this person may not change."""

    def __init__(self, user: User, project: Project, question: SearchQuestion) -> None:
        search, clock = question.search(), Clock()
        self.rules = search.rules
        if not self.rules:
            raise InvalidError("a rewrite needs `commands { … }` after the request")
        if question.row is not None or question.column is not None:
            raise InvalidError("a rewrite cannot be narrowed to a cell of a table; use `with`")
        rights = rights_of(role_in(user, project.pk))
        self.locked = 0
        self.selections: list[Searched] = []
        with clock.paused():
            everything = selections(user, project, question)
        for chosen in everything:
            matched = np.zeros(len(chosen.sentences), bool)
            for rule in self.rules:
                search.finder = GrewSearch(rule.request)
                matched |= counts_in(search, chosen, clock) > 0
            allowed = chosen.own & (Right.ANNOTATE in rights)
            allowed |= (chosen.tiers == GOLD) & (Right.REVIEW in rights)
            self.locked += int((matched & ~allowed).sum())
            self.selections.append(chosen.at(matched & allowed))
        self.sentences, self.stamps = (
            np.concatenate([np.zeros(0, np.int64), *(getattr(s, name) for s in self.selections)])
            for name in ("sentences", "stamps")
        )

    def preview(self, start: int) -> tuple[list[Previewed], int | None]:
        """The next few that would change or cannot be changed, and where to go on from."""
        found: list[tuple[int, Rewritten]] = []
        clock, at = Clock(), max(start, 0)
        while at < min(len(self.stamps), start + _MOST_TRIED) and len(found) < _SHOWN:
            with clock.paused():
                trees = list(trees_of(self.stamps[at : at + _TRIED_AT_A_TIME]))
            for result in rewritten(self.rules, trees, clock):
                if len(found) == _SHOWN:
                    break
                if result.changed or result.problem:
                    found.append((int(self.sentences[at]), result))
                at += 1
        sentences = Sentence.everything.filter(pk__in=[pk for pk, _ in found])
        names = dict(sentences.values_list("pk", "name"))
        shown = [Previewed(pk, names[pk], result) for pk, result in found]
        return shown, at if at < len(self.stamps) else None


def apply(
    user: User,
    project: Project,
    question: SearchQuestion,
    *,
    name: str,
    only: list[int] | None,
    skip: list[int],
    previewed_at: datetime | None,
) -> Rewrite:
    """`only` and `skip` are sentences. A tree edited after `previewed_at` is left as it is."""
    require(user, Right.ANNOTATE, project.pk)
    targets = Targets(user, project, question)
    ticked = ~np.isin(targets.sentences, skip)
    if only is not None:
        ticked &= np.isin(targets.sentences, only)
    if not ticked.any():
        raise InvalidError("the rules match no ticked tree that you may change")
    edited = set[int]()
    if previewed_at:
        here = Annotation.objects.filter(sentence__treebank__project=project)
        edited = set(here.filter(updated_at__gt=previewed_at).values_list("pk", flat=True))
    name = name or ", ".join(rule.name for rule in targets.rules if rule.name)[:200] or "Rewrite"
    with transaction.atomic():
        rewrite = project.rewrites.create(author=user, name=name, rules=question.query)
        changes = [
            # No annotation has revision 0, so the job takes it for edited.
            Change(rewrite=rewrite, annotation_id=pk, revision=0 if pk in edited else revision)
            for pk, revision in map(from_stamp, targets.stamps[ticked].tolist())
        ]
        Change.objects.bulk_create(changes, batch_size=2000)
        treebank = next(chosen.treebank for chosen in targets.selections if len(chosen.sentences))
        rewrite.job = jobs.start("rewrite", f"Rewriting: {name}", treebank, user, **_about(rewrite))
        rewrite.save(update_fields=["job"])
    return rewrite


@transaction.atomic
def revert(user: User, rewrite: Rewrite) -> Rewrite:
    rewrite = Rewrite.objects.select_for_update().get(pk=rewrite.pk)
    require(
        user, Right.ANNOTATE if rewrite.author_id == user.pk else Right.REVIEW, rewrite.project_id
    )
    if any(job and job.state in UNFINISHED for job in (rewrite.job, rewrite.revert_job)):
        raise InvalidError("wait until the job has ended, or cancel it")
    first = changes_of(user, rewrite).filter(state=Change.State.CHANGED).first()
    if renaming := renaming_of(rewrite):
        restore_name(user, rewrite, renaming)
        if first is None:
            return rewrite
    if first is None:
        raise InvalidError("there is nothing left to revert")
    treebank = first.annotation.sentence.treebank
    title = f"Reverting: {rewrite.name}"
    rewrite.revert_job = jobs.start("revert_rewrite", title, treebank, user, **_about(rewrite))
    rewrite.save(update_fields=["revert_job"])
    return rewrite


def _about(rewrite: Rewrite) -> dict[str, Any]:
    return {"arguments": {"rewrite": rewrite.pk}, "lane": f"rewrite-{rewrite.project_id}"}
