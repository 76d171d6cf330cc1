"""When the parser trains and parses: on a lead's word, and by itself as gold grows."""

from datetime import datetime
from typing import Protocol

from annotator.accounts.models import User
from annotator.annotation.access import gold
from annotator.annotation.models import Annotation, ParseKind
from annotator.corpus.models import Sentence, Treebank
from annotator.errors import InvalidError
from annotator.jobs.actions import start_once
from annotator.jobs.models import Job, State
from annotator.projects.permissions import Right, require
from treebank.stored import from_json

FEWEST_TREES, MOST_TREES = 3, 50


class Learnt(Protocol):
    """A model, as far as the gold goes that it was learnt from."""

    @property
    def sentences(self) -> int: ...

    @property
    def gold_read_at(self) -> datetime: ...


def train(user: User, treebank: Treebank, *, from_scratch: bool = False) -> Job:
    require(user, Right.MANAGE, treebank.project_id)
    if not gold().filter(sentence__treebank=treebank).exists():
        raise InvalidError("there is no gold to learn from yet: accept or upload some trees first")
    return _queue("train", "Train the parser", treebank, user, from_scratch=from_scratch)


def reparse(user: User, treebank: Treebank) -> Job:
    require(user, Right.MANAGE, treebank.project_id)
    if not treebank.parsers.exists():
        raise InvalidError("there is no parser yet: train one first")
    return queue_parse(treebank, user)


def queue_parse(treebank: Treebank, user: User | None, *, only_new: bool = False) -> Job:
    title = "Parse new sentences" if only_new else "Parse and replay decisions"
    return _queue("parse", title, treebank, user, only_new=only_new)


def trees_until_training(treebank: Treebank, latest: Learnt | None) -> int:
    """A tenth more gold is worth learning, within bounds."""
    changed = Sentence.objects.filter(treebank=treebank, gold_changed_at__isnull=False)
    wanted = FEWEST_TREES
    if latest:
        changed = changed.filter(gold_changed_at__gt=latest.gold_read_at)
        wanted = min(max(latest.sentences // 10, FEWEST_TREES), MOST_TREES)
    return wanted - changed.values("pk")[:wanted].count()


def train_if_due(treebank: Treebank, **_: object) -> None:
    if not treebank.learns or trees_until_training(treebank, treebank.parsers.first()):
        return
    latest = gold().filter(sentence__treebank=treebank).order_by("-sentence__gold_changed_at")
    if not any(from_json(tree).has_arcs for tree in latest.values_list("analysis", flat=True)[:20]):
        return
    # One that is running asks again when it ends.
    if not treebank.jobs.filter(kind="train", state=State.RUNNING).exists():
        queue_training(treebank)


def queue_training(treebank: Treebank) -> None:
    _queue("train", "Train the parser", treebank, None, from_scratch=False)


def parse_new_sentences(treebank: Treebank, **_: object) -> None:
    if treebank.parsers.exists():
        queue_parse(treebank, None, only_new=True)


def reparse_annotation(annotation: Annotation, **_: object) -> None:
    treebank, lane = annotation.sentence.treebank, f"annotation:{annotation.pk}"
    by_grammar = annotation.sentence.parses.exclude(kind=ParseKind.ARCS)
    if treebank.parsers.exists() and not by_grammar.exists():
        title, arguments = f"Reparse {annotation.sentence}", {"annotation": annotation.pk}
        start_once("reparse", title, treebank, annotation.owner, arguments, lane, quick=True)


def _queue(kind: str, title: str, treebank: Treebank, user: User | None, **arguments: bool) -> Job:
    return start_once(kind, title, treebank, user, arguments, f"parser:{treebank.pk}")
