"""A person's steps on the links of one pair."""

import uuid
from dataclasses import dataclass, field
from typing import Literal

from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.errors import ForbiddenError, InvalidError, StaleError
from annotator.fetch import one
from annotator.parallel import history, teamwork
from annotator.parallel.access import alignments_of, lock, pairs_of
from annotator.parallel.desk import PairDesk
from annotator.parallel.history import State
from annotator.parallel.models import LinkRevision
from annotator.projects.permissions import Right, require
from treebank.alignment import anchoring
from treebank.alignment.links import NULL, REJECTED, Link

_VERBS = {
    "sure": "linked {} with {}",
    "possible": "linked {} with {} as possible",
    "rejected": "ruled out a link of {} with {}",
}


@dataclass
class LinkChange:
    """Words count from 1 through each side, phrases are negative, and 0 is no counterpart."""

    source: int
    target: int
    kind: Literal["sure", "possible", "rejected"] = "sure"


@dataclass
class LinkStep:
    kind: Literal["link", "accept", "unsure", "undo", "redo", "restore"]
    revision: int
    # With `accept`, the suggestions that are taken along.
    links: list[LinkChange] = field(default_factory=list)
    # For `restore`: the id of an entry in the history.
    entry: int | None = None
    gold_revision: int | None = None
    # That of the workspace whose numbers the links use.
    frame: str = ""
    id: uuid.UUID | None = None


@transaction.atomic
def take_step(user: User, pair_id: int, step: LinkStep) -> PairDesk:
    pairing = one(pairs_of(user), pair_id).pairing
    require(user, Right.ANNOTATE, pairing.project_id)
    lock(pairing)
    desk = PairDesk(user, one(pairs_of(user), pair_id))
    own = desk.own
    if step.id and own.pk and own.revisions.filter(step_id=step.id).exists():
        return desk
    if desk.locked_because:
        raise ForbiddenError(desk.locked_because)
    if step.revision != own.revision:
        raise StaleError("your links were changed elsewhere, perhaps in another tab")
    if step.links and step.frame not in ("", desk.frame):
        raise StaleError("the words or phrases of these sentences have changed")
    if step.kind == "accept" and step.gold_revision not in (None, desk.row.gold_revision):
        raise StaleError("someone changed the gold links while you were working")
    was = desk.state.status
    new, summary = _moved(desk, step) if step.kind in ("undo", "redo") else _changed(desk, step)
    if step.kind not in ("undo", "redo"):
        own.went_on(afresh=desk.afresh)
    if desk.afresh:
        own.based_on = desk.row.gold_revision
    own.record(new._asdict(), user, step.kind, summary, step.id)
    teamwork.follow(desk, was, step.kind)
    return PairDesk(user, desk.row, desk.loaded)


def _moved(desk: PairDesk, step: LinkStep) -> tuple[State, str]:
    own = desk.own
    if desk.afresh and own.status != Status.NEW:
        raise InvalidError(f"there is nothing to {step.kind}")
    state = State(**own.went(step.kind))
    if state.status == Status.ACCEPTED and own.based_on != desk.row.gold_revision:
        # Others have changed the gold since, so it takes a new acceptance.
        state = State(state.links, Status.STARTED)
    return state, "undid a step" if step.kind == "undo" else "redid a step"


def _changed(desk: PairDesk, step: LinkStep) -> tuple[State, str]:
    if step.kind == "restore":
        visible = alignments_of(desk.user).filter(pair=desk.row)
        entry = one(LinkRevision.objects.filter(alignment__in=visible), step.entry or 0)
        then = history.state_at(entry.alignment, entry.number).links
        return State(then, Status.STARTED), f"went back to when {entry.author} {entry.summary}"
    pair, links = desk.loaded.pair, list(desk.links)
    for change in step.links:
        cell = change.source, change.target
        if not pair.holds(cell):
            raise InvalidError(f"there are no nodes {change.source} and {change.target} to link")
        links = _with(links, Link(*cell, change.kind))
    if step.kind == "link" and not step.links:
        raise InvalidError("name a link")
    if step.kind == "accept" and (left := len(desk.votes.keys() - {k.cell for k in links})):
        raise InvalidError(f"decide the differences first: {left:,} left")
    stored = anchoring.stored(desk.loaded.holding(anchoring.consistent(links)), desk.state.links)
    if step.kind == "accept":
        return State(stored, Status.ACCEPTED), "accepted the links"
    if step.kind == "unsure":
        return State(stored, Status.UNSURE), "marked the links unsure"
    first, others = step.links[0], len(step.links) - 1
    ends = pair.source.spelled(first.source), pair.target.spelled(first.target)
    summary = _VERBS[first.kind].format(*(f"“{e}”" if e != "nothing" else e for e in ends))
    return State(stored, Status.STARTED), summary + f", and {others} more" * bool(others)


def _with(links: list[Link], new: Link) -> list[Link]:
    """A link that changes its kind keeps what its file said. A null link ends a word's others."""
    end = int(new.source == NULL)
    changed, known = [], False
    for link in links:
        if link.cell == new.cell and (link.claims or link.kind == REJECTED):
            link, known = link._replace(kind=new.kind), True
        elif new.claims and not new.joins and link.joins and link.cell[end] == new.cell[end]:
            link = link._replace(kind=REJECTED)
        changed.append(link)
    return changed if known else [*changed, new]
