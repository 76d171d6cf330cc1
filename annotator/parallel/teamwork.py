"""Handing pairs out, what an acceptance leads to, and how far people agree."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any, Literal

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.parallel.access import ORDER, hidden_from, lock, pairs_in
from annotator.parallel.loading import load
from annotator.parallel.models import Alignment, LinkTask, Member, Pair, Pairing, PairStage
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require, rights_of, role_in
from annotator.teamwork.kind import Teamwork
from treebank.alignment.agreement import LinkAgreement, claimed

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


class LinkTeamwork(Teamwork[Pair]):
    name, noun, model, assigns_in_runs = "pairs", "pair", Pair, True

    def existing(self) -> QuerySet[Pair]:
        live = Member.objects.filter(pair=OuterRef("pk"), sentence__live=True)
        return Pair.objects.filter(
            Exists(live),
            replaced_in=None,
            pairing__deleted_at=None,
            pairing__source__deleted_at=None,
            pairing__target__deleted_at=None,
        )

    def project_of(self, item: Pair) -> Project:
        return item.pairing.source.project

    def lock(self, item: Pair) -> None:
        lock(item.pairing)
        item.refresh_from_db(fields=item.PROGRESS)

    def agree(self, item: Pair, answers: list[Any]) -> bool:
        (loaded,) = load(None, item.pairing, [item])
        first, *others = (claimed(loaded.found(answer)) for answer in answers)
        return all(other == first for other in others)


LINKS = LinkTeamwork()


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
    lock(pairing)
    free = pairs_in(pairing).filter(two_sided=True, tasks=None).exclude(stage=PairStage.GOLD)
    return LINKS.assign(
        user,
        pairing.project_id,
        free.only("pk"),
        people,
        copies=copies,
        count=pairs,
        hide_suggestions=hide_suggestions,
    )


@transaction.atomic
def withdraw(user: User, pairing: Pairing, person: int) -> None:
    """Take back what a person has not finished. Their links stay."""
    require(user, Right.MANAGE, pairing.project_id)
    LINKS.withdraw(pairs_in(pairing), person, user)


@transaction.atomic
def send_back(user: User, pair: Pair, comment: str) -> None:
    """Return a pair that waits for a reviewer to its annotators, with a comment."""
    LINKS.send_back(user, pair, comment)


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
