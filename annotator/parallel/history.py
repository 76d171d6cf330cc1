"""An alignment's states, and making one gold."""

from typing import NamedTuple

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.parallel.models import Alignment, Pair, PairStage
from treebank.alignment.anchoring import Json


class State(NamedTuple):
    links: Json | None
    status: str


def state_at(alignment: Alignment, revision: int) -> State:
    return State(**alignment.state_at(revision))


def set_gold(pair: Pair, new: State, author: User | None, action: str, summary: str) -> None:
    row = pair.alignments.filter(owner=None).first() or Alignment(pair=pair)
    row.record(new._asdict(), author, action, summary)
    pair.stage = PairStage.GOLD if new.status == Status.ACCEPTED else PairStage.STARTED
    pair.gold_revision += 1
    pair.save(update_fields=["stage", "gold_revision"])
