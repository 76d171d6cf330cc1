from dataclasses import replace
from functools import partial
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation import events, given, gold, history, steps, verdicts
from annotator.annotation.draft import Draft
from annotator.annotation.models import SETTLED, Annotation, Parse, Revision, Status
from annotator.annotation.opened import OpenSentence
from annotator.annotation.steps import Step
from annotator.corpus.access import sentence_for
from annotator.corpus.models import Sentence
from annotator.errors import ForbiddenError, StaleError
from annotator.prepared import prepared, save
from annotator.projects.permissions import Right, require
from parsing.forests.discriminants import READING_KINDS
from parsing.proposal import Fixed
from treebank import sentence as model

_UNDO_DEPTH = 200


@transaction.atomic
def take_step(user: User, sentence_id: int, step: Step) -> OpenSentence:
    """Apply a step to the person's own annotation, and store it with its history.

    Returns the sentence as they now have it. A step that changes words or readings is parsed
    before it is stored. Raises `ForbiddenError` if the sentence is assigned to someone else,
    `StaleError` if they had not seen the latest change, and `ContradictionError` if a decision
    is at odds with earlier ones.
    """
    sentence = sentence_for(user, sentence_id, locked=True)
    rights = require(user, Right.ANNOTATE, sentence.treebank.project_id)
    opened = OpenSentence(user, sentence, rights)
    if opened.someone_elses:
        raise ForbiddenError("this sentence is assigned to someone else")
    own = opened.own
    if step.id and own.pk and step.id in _steps_taken(own.pk):
        return opened
    _check_fresh(opened, step)
    old = opened.draft
    if not opened.unaided:
        opened.decoder.parse_now = partial(_parse_now, sentence)
    new, summary = steps.apply(opened, step)
    if replay := opened.replay:
        replay.waiting = False
        replay.save(update_fields=["waiting"])
    if not summary:
        opened.decoder.parse_now = None
        return opened

    if own.pk and own.status == Status.NEW:
        # An untouched annotation shows the latest gold or parse, but history goes from its row.
        old = Draft.of(own)
    if new.status == Status.NEW and step.kind != "undo":
        new = replace(new, status=Status.STARTED)
    _move_in_history(own, step)
    history.record(own, old, new, author=user, action=step.kind, summary=summary, step_id=step.id)
    parsed = _store_parse(opened, new)
    verdicts.follow(opened, old, new, step.kind)
    given.remember(opened, old, new)
    if (old.status, new.status, sentence.progress) != (Status.STARTED,) * 3:
        gold.refresh_progress(sentence)
    no_parser = opened.unaided and not opened.decoder.parses
    if not (parsed or no_parser or new.status in SETTLED) and _input(new) != _input(old):
        events.parse_outdated.send(None, annotation=own)
    if old.status in SETTLED or new.status in (*SETTLED, Status.NEW):
        # A verdict, or taking one back, may have changed the gold, the tasks and the round.
        return OpenSentence(user, sentence, rights)
    opened.draft = new
    return opened


def _parse_now(sentence: Sentence, tokens: model.Sentence, known: Fixed) -> Parse | None:
    answers = events.parse_wanted.send(None, sentence=sentence, tokens=tokens, known=known)
    made: list[object] = [answer for _, answer in answers]
    return next((parse for parse in made if isinstance(parse, Parse)), None)


def _store_parse(opened: OpenSentence, draft: Draft) -> bool:
    """Keep the parse that the step has made, if any. Say whether the draft's is up to date."""
    decoder = opened.decoder
    parse, up_to_date = decoder.parse(draft), decoder.parses_at_once
    decoder.parse_now = None
    if parse and parse.pk is None:
        parse.annotation = opened.own
        Parse.objects.filter(annotation=opened.own).delete()
        save(parse)
    return up_to_date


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


def _input(draft: Draft) -> tuple[object, ...]:
    tags = {decision for decision in draft.decisions if decision.discriminant.kind in READING_KINDS}
    # The tags of a held tree are given to the parser too.
    held = draft.held is not None and draft.tokens is not None
    return tags, held, [word.form for word in draft.analysis.normalised().words]
