"""What a person can do to their annotation. Each step makes a new draft from the old."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from annotator.annotation.desk import Desk
from annotator.annotation.draft import Draft
from annotator.annotation.history import draft_at
from annotator.annotation.models import SETTLED, Confidence, Status
from annotator.errors import InvalidError
from parsing.forests.base import ContradictionError
from parsing.forests.discriminants import Decision, Discriminant, after, properties
from treebank.anchors import anchors_of
from treebank.dependencies import faults
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

StepKind = Literal[
    "decide", "retract", "hold", "release", "accept", "unsure", "reject", "skip",
    "undo", "redo", "restore", "take_gold", "take_reparse", "keep", "clear",
]  # fmt: skip
DecisionKind = Literal["arc", "head", "label", "lemma", "upos", "xpos", "feats"]


class NotATreeError(InvalidError):
    code = "not_a_tree"


@dataclass
class Choice:
    """A decision, with words named by their numbers."""

    kind: DecisionKind
    word: int
    head: int | None = None
    value: str = ""
    holds: bool = True


@dataclass
class SeenWord:
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int | None
    deprel: str


@dataclass
class Step:
    kind: StepKind
    # The revisions of one's own annotation and of the gold that the client last saw.
    revision: int
    gold_revision: int | None = None
    id: uuid.UUID | None = None
    # decide, retract. With `override`, earlier decisions at odds with the new one are taken back.
    choice: Choice | None = None
    override: bool = False
    # accept, unsure, hold: the analysis on the person's screen, which a reparse may have overtaken.
    seen: list[SeenWord] | None = None
    confidence: Confidence | None = None
    reason: str = ""
    # restore
    to: int | None = None


class Result(NamedTuple):
    draft: Draft
    summary: str


def apply(desk: Desk, step: Step) -> Result:
    draft, summary = _STEPS[step.kind](desk, step)
    return Result(desk.shielded(draft), summary)


def _decide(desk: Desk, step: Step) -> Result:
    draft, new = desk.draft, _decision(desk.draft.analysis, step.choice)
    decisions = after(draft.decisions, new)
    while True:
        try:
            return Result(_reopened(desk, decisions=tuple(decisions)), new.describe(draft.analysis))
        except ContradictionError as error:
            earlier = [decision for decision in error.decisions if decision != new]
            if not step.override or not earlier:
                raise
            decisions.remove(earlier[0])


def _retract(desk: Desk, step: Step) -> Result:
    draft, old = desk.draft, _decision(desk.draft.analysis, step.choice)
    if old not in draft.decisions:
        raise InvalidError("there is no such decision to take back")
    left = tuple(decision for decision in draft.decisions if decision != old)
    return Result(_reopened(desk, decisions=left), f"took back: {old.describe(draft.analysis)}")


def _hold(desk: Desk, step: Step) -> Result:
    return Result(_reopened(desk, held=_seen(desk.draft, step)), "held the other arcs still")


def _release(desk: Desk, step: Step) -> Result:
    return Result(_reopened(desk, held=None), "let the other arcs move")


def _accept(desk: Desk, step: Step) -> Result:
    analysis = _seen(desk.draft, step)
    if found := faults(analysis):
        raise NotATreeError("not yet a tree: " + "; ".join(fault.message for fault in found))
    confidence = step.confidence or Confidence.HIGH
    return Result(_settled(desk.draft, analysis, Status.ACCEPTED, confidence, step), "accepted")


def _unsure(desk: Desk, step: Step) -> Result:
    draft = _settled(desk.draft, _seen(desk.draft, step), Status.UNSURE, Confidence.LOW, step)
    return Result(draft, "marked unsure" + (f": {draft.reason}" if draft.reason else ""))


def _reject(desk: Desk, step: Step) -> Result:
    if not step.reason.strip():
        raise InvalidError("give a reason for rejecting the sentence")
    draft = _settled(desk.draft, desk.draft.analysis, Status.REJECTED, "", step)
    return Result(draft, f"rejected: {draft.reason}")


def _skip(desk: Desk, step: Step) -> Result:
    if desk.draft.status in SETTLED or desk.gold:
        return Result(desk.draft, "")
    return Result(replace(desk.draft, status=Status.SKIPPED), "skipped")


def _undo(desk: Desk, step: Step) -> Result:
    if not desk.own.undo:
        raise InvalidError("there is nothing to undo")
    return Result(_on_latest_parse(desk, draft_at(desk.own, desk.own.undo[-1])), "undid a step")


def _redo(desk: Desk, step: Step) -> Result:
    if not desk.own.redo:
        raise InvalidError("there is nothing to redo")
    return Result(_on_latest_parse(desk, draft_at(desk.own, desk.own.redo[-1])), "redid a step")


def _restore(desk: Desk, step: Step) -> Result:
    if step.to is None or not desk.own.pk:
        raise InvalidError("name one of your revisions to go back to")
    then = draft_at(desk.own, step.to)
    draft = replace(then, held=then.analysis, status=Status.STARTED, confidence="", reason="")
    return Result(draft, f"went back to revision {step.to}")


def _take_gold(desk: Desk, step: Step) -> Result:
    draft = desk.from_gold()
    if draft is None:
        raise InvalidError("the sentence has no gold tree")
    return Result(replace(draft, status=Status.STARTED), "started again from the gold tree")


def _take_reparse(desk: Desk, step: Step) -> Result:
    replay = desk.replay
    if replay is None or replay.applied or not replay.differences or desk.unaided:
        raise InvalidError("no reparse is waiting for this sentence")
    tree = desk.draft.analysis.copy()
    for number, _, _, head, label in replay.differences:
        tree.words[number - 1].head, tree.words[number - 1].deprel = head, label
    return Result(_reopened(desk, held=tree), f"took the analysis of {replay.made_by}")


def _keep(desk: Desk, step: Step) -> Result:
    return Result(desk.draft, "")


def _clear(desk: Desk, step: Step) -> Result:
    return Result(replace(desk.from_parser(), status=Status.STARTED), "started again from scratch")


def _reopened(desk: Desk, **changes: object) -> Draft:
    fields = {"status": Status.STARTED, "confidence": "", "reason": "", **changes}
    return desk.decoder.decoded(replace(desk.draft, **fields))  # type: ignore[arg-type]


def _settled(
    draft: Draft, analysis: Sentence, status: Status, confidence: str, step: Step
) -> Draft:
    true = set(properties(analysis))
    return replace(
        draft,
        analysis=analysis,
        held=analysis,
        decisions=tuple(d for d in draft.decisions if (d.discriminant in true) == d.holds),
        status=status,
        confidence=confidence,
        reason=step.reason.strip(),
    )


def _on_latest_parse(desk: Desk, draft: Draft) -> Draft:
    return draft if draft.status in SETTLED else desk.decoder.decoded(draft)


def _seen(draft: Draft, step: Step) -> Sentence:
    analysis = draft.analysis.copy()
    if step.seen is None:
        return analysis
    if len(step.seen) != len(analysis.words):
        raise InvalidError(f"the sentence has {len(analysis.words)} words, not {len(step.seen)}")
    for word, seen in zip(analysis.words, step.seen, strict=True):
        if seen.head is not None and seen.head < 0:
            raise InvalidError(f"there is no word {seen.head}")
        word.head = seen.head
        for name in (*TAG_FIELDS, "deprel"):
            if getattr(seen, name) != getattr(word, name):
                setattr(word, name, checked_value(name, getattr(seen, name)))
    return analysis


def _decision(sentence: Sentence, choice: Choice | None) -> Decision:
    if choice is None:
        raise InvalidError("this step needs a choice")
    anchors = anchors_of(sentence)
    if not 1 <= choice.word < len(anchors):
        raise InvalidError(f"there is no word {choice.word}")
    named = [anchors[choice.word]]
    if choice.kind in ("arc", "head"):
        if choice.head is None or not 0 <= choice.head < len(anchors) or choice.head == choice.word:
            raise InvalidError("the head must be another word of the sentence, or 0 for the root")
        named.append(anchors[choice.head])
    value = "" if choice.kind == "head" else checked_value(choice.kind, choice.value)
    return Decision(Discriminant(choice.kind, tuple(named), value), choice.holds)


def checked_value(kind: str, value: str) -> str:
    """A value that a file can hold in one column."""
    value = value.strip()
    if not value and kind in TAG_FIELDS:
        return UNSET
    parts = value.split(" ") if kind == "lemma" else [value]
    if len(value) > 500 or any(part.split() != [part] for part in parts):
        raise InvalidError(f"“{value[:40]}” will not do: it must be one short word, without spaces")
    return value


_STEPS: dict[StepKind, Callable[[Desk, Step], Result]] = {
    "decide": _decide,
    "retract": _retract,
    "hold": _hold,
    "release": _release,
    "accept": _accept,
    "unsure": _unsure,
    "reject": _reject,
    "skip": _skip,
    "undo": _undo,
    "redo": _redo,
    "restore": _restore,
    "take_gold": _take_gold,
    "take_reparse": _take_reparse,
    "keep": _keep,
    "clear": _clear,
}
