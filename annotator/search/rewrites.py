"""Previewing a rewrite, and starting the jobs that apply and revert it."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np
from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.corpus.models import Sentence, Treebank
from annotator.errors import InvalidError
from annotator.jobs import actions as jobs
from annotator.jobs.models import UNFINISHED
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require, rights_of, role_in
from annotator.search.access import changes_of
from annotator.search.gold_words import GoldWord, corrected, having
from annotator.search.models import Change, Rewrite
from annotator.search.plans import Plan, Rewriter
from annotator.search.renaming import renaming_of, restore_name
from annotator.search.results import counts_in
from annotator.search.selection import GOLD, Searched, SearchQuestion, selections
from annotator.search.stamps import from_stamp, trees_of
from annotator.targets.access import recipe_of
from annotator.targets.models import Target
from treebank import sentence as model
from treebank.cached import cached_property
from treebank.query.clock import Clock
from treebank.query.columns import Mask
from treebank.query.rewriting import Rewritten
from treebank.query.search import GrewSearch

_SHOWN, _TRIED_AT_A_TIME, _MOST_TRIED = 20, 40, 4000
# After so long, a preview shows what it has found, and offers to go on.
_SECONDS = 5


@dataclass
class Previewed:
    sentence: int
    name: str
    result: Rewritten


class Targets:
    """The trees that a plan may change, less those that this person may not.

    Without a `plan`, it is made of the question's rules.
    """

    def __init__(
        self, user: User, project: Project, question: SearchQuestion, plan: Plan | None = None
    ) -> None:
        self.user, self.project, self.plan = user, project, plan or Plan(question.query)
        self.name = "Rewrite"
        concerned = self._by_rules(question) if plan is None else self._by_plan(plan)
        rights = rights_of(role_in(user, project.pk))
        self.locked = 0
        self.selections: list[Searched] = []
        for chosen in selections(user, project, question):
            matched = concerned(chosen)
            allowed = chosen.own & (Right.ANNOTATE in rights)
            allowed |= (chosen.tiers == GOLD) & (Right.REVIEW in rights)
            self.locked += int((matched & ~allowed).sum())
            self.selections.append(chosen.at(matched & allowed))
        self.sentences, self.stamps = (
            np.concatenate([np.zeros(0, np.int64), *(getattr(s, name) for s in self.selections)])
            for name in ("sentences", "stamps")
        )

    def _by_rules(self, question: SearchQuestion) -> Callable[[Searched], Mask]:
        search, clock = question.search(), Clock()
        if not search.rules:
            raise InvalidError("a rewrite needs `commands { … }` after the request")
        if question.row is not None or question.column is not None:
            raise InvalidError("a rewrite cannot be narrowed to a cell of a table; use `with`")
        self.name = ", ".join(rule.name for rule in search.rules if rule.name) or self.name

        def matching(chosen: Searched) -> Mask:
            matched = np.zeros(len(chosen.sentences), bool)
            for rule in search.rules:
                search.finder = GrewSearch(rule.request)
                matched |= counts_in(search, chosen, clock) > 0
            return matched

        return matching

    def _by_plan(self, plan: Plan) -> Callable[[Searched], Mask]:
        if plan.words:
            self.name = f"Correct “{plan.words[0].form}”"
            return partial(having, plan.words[0])
        self.name = f"Apply the view {plan.recipe[1]}"
        return lambda chosen: np.ones(len(chosen.sentences), bool)

    @classmethod
    def of_view(cls, user: User, view: Target) -> "Targets":
        """Every tree of the view's treebank, to be replaced by what the view shows of it."""
        treebank = view.treebank
        plan = Plan(recipe=list(recipe_of(user, treebank, view.pk, None) or ()))
        return cls(user, treebank.project, SearchQuestion("", treebank.pk), plan)

    @classmethod
    def of_word(cls, user: User, treebank: Treebank, old: GoldWord, new: GoldWord) -> "Targets":
        """The gold trees that have a word. Raises `EditError` if no file could hold the new one."""
        alone = model.Sentence([model.Word(old.form, old.lemma, old.upos, old.xpos, old.feats)])
        corrected(GoldWord.of(alone.words[0]), new, alone)
        if old == new:
            raise InvalidError("nothing has been changed in this row")
        question = SearchQuestion("", treebank.pk, "gold")
        return cls(user, treebank.project, question, Plan(words=[old, new]))

    @property
    def treebank(self) -> Treebank:
        return next(chosen.treebank for chosen in self.selections if len(chosen.sentences))

    @cached_property
    def _rewriter(self) -> Rewriter:
        return self.plan.rewriter(self.user, self.treebank)

    def preview(self, start: int) -> tuple[list[Previewed], int | None]:
        """The next few that would change or cannot be changed, and where to go on from."""
        found: list[tuple[int, Rewritten]] = []
        at, ends = max(start, 0), time.monotonic() + _SECONDS
        while at < min(len(self.stamps), start + _MOST_TRIED) and len(found) < _SHOWN:
            if time.monotonic() > ends and at > start:
                break
            trees = list(trees_of(self.stamps[at : at + _TRIED_AT_A_TIME]))
            for result in self._rewriter(trees):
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
    """Apply the rules of a question. See `start`."""
    require(user, Right.ANNOTATE, project.pk)
    targets = Targets(user, project, question)
    return start(targets, name=name, only=only, skip=skip, previewed_at=previewed_at)


def start(
    targets: Targets,
    *,
    name: str,
    only: list[int] | None,
    skip: list[int],
    previewed_at: datetime | None,
) -> Rewrite:
    """`only` and `skip` are sentences. A tree edited after `previewed_at` is left as it is."""
    user, project, plan = targets.user, targets.project, targets.plan
    require(user, Right.REVIEW if plan.words else Right.ANNOTATE, project.pk)
    ticked = ~np.isin(targets.sentences, skip)
    if only is not None:
        ticked &= np.isin(targets.sentences, only)
    if not ticked.any():
        raise InvalidError("the rules match no ticked tree that you may change")
    edited = set[int]()
    if previewed_at:
        here = Annotation.objects.filter(sentence__treebank__project=project)
        edited = set(here.filter(updated_at__gt=previewed_at).values_list("pk", flat=True))
    name = name or targets.name[:200]
    with transaction.atomic():
        rewrite = project.rewrites.create(
            author=user, name=name, rules=plan.description, plan=plan.to_json()
        )
        changes = [
            # No annotation has revision 0, so the job takes it for edited.
            Change(rewrite=rewrite, annotation_id=pk, revision=0 if pk in edited else revision)
            for pk, revision in map(from_stamp, targets.stamps[ticked].tolist())
        ]
        Change.objects.bulk_create(changes, batch_size=2000)
        rewrite.job = jobs.start(
            "rewrite", f"Rewriting: {name}", targets.treebank, user, **_about(rewrite)
        )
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
