from dataclasses import replace
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation import events, gold, history, steps, verdicts
from annotator.annotation.draft import Draft
from annotator.annotation.models import SETTLED, Annotation, Revision, Status
from annotator.annotation.opened import OpenSentence
from annotator.annotation.steps import Step
from annotator.corpus.access import sentence_for
from annotator.errors import ForbiddenError, StaleError
from annotator.prepared import prepared
from annotator.projects.permissions import Right, require
from treebank.sentence import TAG_FIELDS

_UNDO_DEPTH = 200


@transaction.atomic
def take_step(user: User, sentence_id: int, step: Step) -> OpenSentence:
    """Apply a step to the person's own annotation, and store it with its history."""
    sentence = sentence_for(user, sentence_id, locked=True)
    rights = require(user, Right.ANNOTATE, sentence.treebank.project_id)
    opened = OpenSentence(user, sentence, rights)
    if opened.someone_elses:
        raise ForbiddenError("this sentence is assigned to someone else")
    own = opened.own
    if step.id and own.pk and step.id in _steps_taken(own.pk):
        return opened
    _check_fresh(opened, step)
    old, (new, summary) = opened.draft, steps.apply(opened, step)
    if replay := opened.replay:
        replay.waiting = False
        replay.save(update_fields=["waiting"])
    if not summary:
        return opened

    if own.pk and own.status == Status.NEW:
        # An untouched annotation shows the latest gold or parse, but history goes from its row.
        old = Draft.of(own)
    if new.status == Status.NEW and step.kind != "undo":
        new = replace(new, status=Status.STARTED)
    _move_in_history(own, step)
    history.record(own, old, new, author=user, action=step.kind, summary=summary, step_id=step.id)
    verdicts.follow(opened, old, new, step.kind)
    if (old.status, new.status, sentence.progress) != (Status.STARTED,) * 3:
        gold.refresh_progress(sentence)
    if (
        new.status not in SETTLED
        and _parser_input(new) != _parser_input(old)
        and not opened.unaided
    ):
        events.parse_outdated.send(None, annotation=own)
    if old.status in SETTLED or new.status in (*SETTLED, Status.NEW):
        # A verdict, or taking one back, may have changed the gold, the tasks and the round.
        return OpenSentence(user, sentence, rights)
    opened.draft = new
    return opened


@prepared
def _steps_taken(annotation: int) -> QuerySet[Revision, UUID | None]:
    return Revision.objects.filter(annotation=annotation).values_list("step_id", flat=True)


def _check_fresh(opened: OpenSentence, step: Step) -> None:
    if not opened.own.edited <= step.revision <= opened.own.revision:
        raise StaleError("your annotation was changed elsewhere, perhaps in another tab")
    gold_revision = opened.gold_row.revision if opened.gold_row else 0
    verdict = step.kind in ("accept", "redo") or (step.kind == "reject" and opened.faces_gold)
    overwrites = verdict and (opened.makes_gold or opened.guarded)
    if overwrites and step.gold_revision not in (None, gold_revision):
        raise StaleError("someone changed the gold tree while you were working")


def _move_in_history(annotation: Annotation, step: Step) -> None:
    undo, redo, here = annotation.undo, annotation.redo, annotation.revision
    if step.kind == "undo":
        annotation.undo, annotation.redo = undo[:-1], [*redo, here]
    elif step.kind == "redo":
        annotation.undo, annotation.redo = [*undo, here], redo[:-1]
    else:
        annotation.undo, annotation.redo = [*undo, here][-_UNDO_DEPTH:], []


def _parser_input(draft: Draft) -> tuple[object, ...]:
    tags = {decision for decision in draft.decisions if decision.discriminant.kind in TAG_FIELDS}
    # The tags of a held tree are given to the parser too.
    held = draft.held is not None and draft.tokens is not None
    return tags, held, [word.form for word in draft.analysis.normalised().words]
