"""Writing an alignment together with its history, and reading earlier states back."""

import uuid
from typing import NamedTuple

from annotator.accounts.models import User
from annotator.annotation import patches
from annotator.annotation.models import Status
from annotator.parallel.models import Alignment, LinkRevision, Pair, PairStage
from treebank.alignment.anchoring import Json


class State(NamedTuple):
    links: Json | None
    status: str


def _json(links: Json | None, status: str) -> Json:
    return {"links": links, "status": str(status)}


def record(
    alignment: Alignment,
    new: State,
    author: User | None,
    action: str,
    summary: str,
    step_id: uuid.UUID | None = None,
) -> None:
    """The caller holds the lock on the pairing, and has checked permission and staleness."""
    patch = patches.between(_json(alignment.links, alignment.status), _json(*new))
    alignment.links, alignment.status = new
    alignment.revision += 1
    alignment.save()
    LinkRevision.objects.create(
        alignment=alignment,
        number=alignment.revision,
        author=author,
        action=action,
        summary=summary,
        patch=patch,
        step_id=step_id,
    )


def state_at(alignment: Alignment, revision: int) -> State:
    state = _json(alignment.links, alignment.status)
    later = alignment.revisions.filter(number__gt=revision).order_by("-number")
    for patch in later.values_list("patch", flat=True):
        state = patches.undone(state, patch)
    return State(**state)


def set_gold(pair: Pair, new: State, author: User | None, action: str, summary: str) -> None:
    row = pair.alignments.filter(owner=None).first() or Alignment(pair=pair)
    record(row, new, author, action, summary)
    pair.stage = PairStage.GOLD if new.status == Status.ACCEPTED else PairStage.STARTED
    pair.gold_revision += 1
    pair.save(update_fields=["stage", "gold_revision"])
