"""Handing pairs out, what an acceptance leads to, and how far people agree."""

from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from django.db import transaction
from django.db.models import Count, Q

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.errors import InvalidError
from annotator.parallel import history
from annotator.parallel.access import ORDER, hidden_from, lock, pairs_in
from annotator.parallel.desk import PairDesk
from annotator.parallel.history import State
from annotator.parallel.loading import Loaded, load
from annotator.parallel.models import Alignment, LinkTask, Pair, Pairing, PairStage
from annotator.projects.permissions import Right, holders_of, require, rights_of, role_in
from treebank.alignment.agreement import LinkAgreement, claimed
from treebank.alignment.anchoring import Json

PairOrder = Literal["text", "unsure", "waiting"]


@dataclass
class LinkShare:
    person: int
    name: str
    pairs: int
    done: int


@dataclass
class LinkScores:
    people: list[str]
    pairs: int
    identical: int
    f_score: float | None
    f_score_with_kind: float | None
    kappa: float | None


def follow(desk: PairDesk, was: str, step: str) -> None:
    """After a step has been stored."""
    own, pair, task = desk.own, desk.row, desk.task
    accepted, in_round = own.status == Status.ACCEPTED, desk.in_round and not desk.adjudicating
    if task and not desk.adjudicating and (accepted or task.blind or len(desk.tasks) == 1):
        task.done, task.sent_back = accepted, "" if accepted else task.sent_back
        if accepted and task.blind and pair.gold_revision == own.based_on:
            task.handed_in = task.handed_in or own.links
        task.answer = own.links if accepted else task.answer
        task.save()
    if accepted and in_round and task:
        settle(desk.loaded, desk.user)
    elif accepted:
        summary = "decided the differences" if desk.adjudicating else "made the links gold"
        history.set_gold(pair, State(own.links, own.status), desk.user, "approve", summary)
        pair.tasks.update(blind=False, done=True)
    elif step == "undo" and was == Status.ACCEPTED and _take_back(desk):
        pass
    elif pair.stage not in (PairStage.GOLD, PairStage.WAITING):
        unsure = own.status == Status.UNSURE and not in_round
        pair.stage = PairStage.UNSURE if unsure else PairStage.STARTED
        pair.save(update_fields=["stage"])
    if was == Status.ACCEPTED or (accepted and not (in_round and task)):
        Alignment.objects.filter(pk=own.pk).update(based_on=pair.gold_revision)


def _take_back(desk: PairDesk) -> bool:
    """Undo the last change to the gold, if it was this person's approval."""
    gold, pair = desk.gold, desk.row
    if not gold or not gold.revisions.filter(
        number=gold.revision, author=desk.user, action="approve"
    ):
        return False
    earlier = history.state_at(gold, gold.revision - 1)
    history.set_gold(pair, earlier, desk.user, "revert", "took the approval back")
    compared = len(desk.tasks) > 1 and all(task.answer for task in desk.tasks)
    if earlier.status != Status.ACCEPTED and compared:
        pair.stage = PairStage.WAITING
        pair.save(update_fields=["stage"])
    return True


def settle(loaded: Loaded, user: User | None) -> None:
    """Once everyone has handed in: gold if they agree, and otherwise to a reviewer."""
    pair = loaded.row
    if pair.tasks.filter(done=False).exists():
        if pair.stage != PairStage.GOLD:
            Pair.objects.filter(pk=pair.pk).update(stage=PairStage.STARTED)
            pair.stage = PairStage.STARTED
        return
    versions = list(pair.tasks.order_by("pk").values_list("answer", flat=True))
    pair.tasks.update(blind=False)
    if not versions:
        return
    first, *others = (claimed(loaded.found(version)) for version in versions)
    same = all(other == first for other in others)
    if same and (pair.pairing.source.project.agreement_is_gold or not others):
        agreed = State(versions[0], Status.ACCEPTED)
        history.set_gold(pair, agreed, user, "agree", "made the links that all agree on gold")
    else:
        pair.stage, pair.gold_revision = PairStage.WAITING, pair.gold_revision + 1
        pair.save(update_fields=["stage", "gold_revision"])


@transaction.atomic
def assign(
    user: User,
    pairing: Pairing,
    people: list[int],
    *,
    copies: int = 1,
    pairs: int | None = None,
    hide_suggestions: bool = False,
) -> int:
    """Hand out the next pairs that have neither gold nor a task, each to `copies` people."""
    require(user, Right.MANAGE, pairing.project_id)
    lock(pairing)
    able = {*holders_of(pairing.project_id, Right.ANNOTATE).values_list("pk", flat=True), user.pk}
    people = list(dict.fromkeys(people))
    if not people or not able.issuperset(people):
        raise InvalidError("choose people who may annotate in this project")
    if not 1 <= copies <= len(people) or (pairs is not None and pairs < 1):
        raise InvalidError(f"give at least one pair, each to between 1 and {len(people)} people")
    free = pairs_in(pairing).filter(two_sided=True, tasks=None).exclude(stage=PairStage.GOLD)
    chosen = list(free.values_list("pk", flat=True)[:pairs])
    if not chosen:
        raise InvalidError("every pair is gold or assigned already")
    LinkTask.objects.bulk_create(
        LinkTask(
            pair_id=pk,
            user_id=people[(place * len(people) // len(chosen) + copy) % len(people)],
            blind=copies > 1,
            hide_suggestions=hide_suggestions,
        )
        for place, pk in enumerate(chosen)
        for copy in range(copies)
    )
    return len(chosen)


@transaction.atomic
def withdraw(user: User, pairing: Pairing, person: int) -> None:
    """Take back what a person has not finished. Their links stay."""
    require(user, Right.MANAGE, pairing.project_id)
    lock(pairing)
    tasks = LinkTask.objects.filter(pair__in=pairs_in(pairing), user=person, done=False)
    shared = list(pairs_in(pairing).filter(tasks__in=tasks.filter(blind=True)))
    tasks.delete()
    for loaded in load(None, pairing, shared):
        settle(loaded, user)


@transaction.atomic
def send_back(user: User, pair: Pair, comment: str) -> None:
    require(user, Right.REVIEW, pair.pairing.project_id)
    lock(pair.pairing)
    if not Pair.objects.filter(pk=pair.pk, stage=PairStage.WAITING).update(stage=PairStage.STARTED):
        raise InvalidError("this pair is not waiting for a reviewer")
    pair.tasks.update(done=False, blind=True, sent_back=comment)
    answers: dict[int | None, Json | None] = dict(pair.tasks.values_list("user", "answer"))
    for alignment in pair.alignments.filter(owner__in=answers):
        alignment.undo, alignment.redo = [], []
        reopened = State(answers[alignment.owner_id], Status.STARTED)
        alignment.record(reopened._asdict(), user, "send_back", f"sent it back: {comment}")


def next_pair(user: User, pairing: Pairing, order: PairOrder, after: Pair | None) -> Pair | None:
    """A person's tasks first, then what is nobody's. After the last comes the first again."""
    pairs = pairs_in(pairing).filter(two_sided=True).exclude(pk=after.pk if after else 0)
    own = Alignment.objects.filter(owner=user, status=Status.UNSURE).values("pair")
    queues = [
        pairs.filter(tasks__user=user, tasks__done=False),
        pairs.filter(tasks=None).exclude(stage=PairStage.GOLD).exclude(pk__in=own),
    ]
    if order == "waiting":
        reviews = Right.REVIEW in rights_of(role_in(user, pairing.project_id))
        queues = [pairs.filter(stage=PairStage.WAITING)] * reviews
    for queue in queues:
        if order == "unsure":
            queue = queue.order_by("-doubt", *ORDER)
        later = queue
        if after:
            later = queue.filter(
                Q(doubt__lt=after.doubt) if order == "unsure" else Q(position__gt=after.position)
            )
        if found := later.first() or queue.first():
            return found
    return None


def shares(pairing: Pairing) -> list[LinkShare]:
    tasks = LinkTask.objects.filter(pair__in=pairs_in(pairing)).values_list("user")
    rows = list(tasks.annotate(Count("pk"), finished=Count("pk", filter=Q(done=True))))
    people = User.objects.in_bulk([row[0] for row in rows])
    return [LinkShare(pk, str(people[pk]), pairs, done) for pk, pairs, done in sorted(rows)]


def agreement(user: User, pairing: Pairing) -> list[LinkScores]:
    """For each two people, on what they first handed in."""
    require(user, Right.REVIEW, pairing.project_id)
    visible = pairs_in(pairing).exclude(pk__in=hidden_from(user))
    tasks = LinkTask.objects.filter(pair__in=visible, handed_in__isnull=False)
    by_pair: dict[int, list[LinkTask]] = {}
    for task in tasks.select_related("user").order_by("user"):
        by_pair.setdefault(task.pair_id, []).append(task)
    sums: dict[tuple[User, User], LinkAgreement] = {}
    for item in load(user, pairing, list(visible.filter(pk__in=tasks.values("pair")))):
        for a, b in combinations(by_pair.get(item.row.pk, ()), 2):
            total = sums.setdefault((a.user, b.user), LinkAgreement())
            total.add(item.pair, item.found(a.handed_in), item.found(b.handed_in))
    return [
        LinkScores(
            list(map(str, people)),
            total.pairs,
            total.identical,
            total.f_score(),
            total.f_score(with_kind=True),
            total.kappa(),
        )
        for people, total in sums.items()
    ]
