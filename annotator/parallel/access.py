"""The pairings, pairs and links that a person may see."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.parallel.models import Alignment, LinkTask, Member, Pair, Pairing
from annotator.projects.permissions import Right, projects_of
from annotator.teamwork.access import hidden_items

ORDER = ("position", "rank", "pk")


def pairings_of(user: User) -> QuerySet[Pairing]:
    visible = Pairing.objects.filter(
        source__in=treebanks_of(user), target__deleted_at=None, deleted_at=None
    )
    return visible.select_related("source__project", "target")


def pairs_in(pairing: Pairing | int) -> QuerySet[Pair]:
    """Those of the present grouping, in order, less those of deleted documents."""
    live = Member.objects.filter(pair=OuterRef("pk"), sentence__live=True)
    return Pair.objects.filter(Exists(live), pairing=pairing, replaced_in=None).order_by(*ORDER)


def pairs_of(user: User) -> QuerySet[Pair]:
    visible = Pair.objects.filter(pairing__in=pairings_of(user), replaced_in=None)
    return visible.select_related("pairing__source__project", "pairing__target")


def hidden_from(user: User) -> QuerySet[Pair]:
    """Blind mode, as for trees: the pairs in which a person sees only their own links."""
    return hidden_items(user, Pair)


def alignments_of(user: User) -> QuerySet[Alignment]:
    """A person's own and the gold; for a reviewer or lead, everyone's. Less what is hidden."""
    reviewed = Q(pair__pairing__source__project__in=projects_of(user, Right.REVIEW))
    others = (Q(owner=None) | reviewed) & ~Q(pair__in=hidden_from(user))
    return Alignment.objects.filter(Q(owner=user) | others, pair__pairing__in=pairings_of(user))


def unaided_for(user: User) -> QuerySet[Pair]:
    """Where the task says so, or where the aligner has learnt the gold that is hidden."""
    asked = LinkTask.objects.filter(user=user, hide_suggestions=True, done=False).values("pair")
    learnt = Alignment.objects.filter(owner=None, pair__in=hidden_from(user)).values("pair")
    return Pair.objects.filter(Q(pk__in=asked) | Q(pk__in=learnt))


def lock(pairing: Pairing) -> None:
    """Inside a transaction. Also tells cached tables that they are out of date."""
    Pairing.objects.filter(pk=pairing.pk).update(changes=F("changes") + 1)
    pairing.refresh_from_db(fields=["grouping", "changes", "attributes"])
