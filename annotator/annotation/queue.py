"""Which sentence a person should take next."""

from typing import Literal

from django.db.models import Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import replays_of, unaided_for
from annotator.annotation.models import SETTLED, Annotation, Status
from annotator.assignments import presence
from annotator.assignments.models import Task
from annotator.corpus.access import sentences_of
from annotator.corpus.models import Progress, Sentence, Treebank

Order = Literal["document", "unsure", "changed"]
_WAITING = (Progress.OPEN, Progress.STARTED, Progress.SKIPPED)


def next_sentence(
    user: User,
    treebank: Treebank,
    order: Order,
    after: Sentence | None,
    *,
    assignment: int | None = None,
    subcorpus: int | None = None,
) -> Sentence | None:
    """The next that needs this person, going round to the start. What they skipped comes last.

    First comes what they rejected and the parser now analyses differently, then what is assigned
    to them, then what is no one's. `unsure` puts the parser's least sure first; `changed` visits
    what a reparse disagreed with. In a subcorpus, gold sentences are visited too, once through.
    """
    own = Annotation.objects.filter(owner=user, sentence=OuterRef("pk"))
    sentences = Sentence.objects.filter(treebank=treebank).exclude(pk=after.pk if after else 0)
    if subcorpus:
        sentences = sentences.filter(subcorpora=subcorpus)
    tasks = Task.objects.filter(user=user)
    if assignment:
        tasks = tasks.filter(assignment=assignment)
        sentences = sentences.filter(pk__in=tasks.values("sentence"))
    if order == "changed":
        mine = Q(annotation__owner=user) | Q(annotation__owner=None)
        changed = replays_of(user, treebank.pk).filter(mine, waiting=True)
        return _first(sentences.filter(pk__in=changed.values("annotation__sentence")), order, after)
    if subcorpus:
        return _first(sentences, order, after, wrap=False)
    if found := _first(sentences.filter(pk__in=came_back(user).values("pk")), order, after):
        return found
    assigned = sentences.filter(pk__in=tasks.filter(done=False).values("sentence"))
    free = sentences.filter(progress__in=_WAITING).exclude(
        Exists(own.filter(status__in=SETTLED))
        | Exists(Task.objects.filter(sentence=OuterRef("pk")))
        | Q(pk__in=presence.others_than(user).values("sentence"))
    )
    skipped = Exists(own.filter(status=Status.SKIPPED))
    for waiting in (assigned,) if assignment else (assigned, free):
        if found := _first(waiting.exclude(skipped), order, after) or _first(waiting, order, after):
            return found
    return None


def came_back(user: User) -> QuerySet[Sentence]:
    """What the person rejected, and a reparse has since analysed in another way."""
    rejected = Annotation.objects.filter(owner=user, status=Status.REJECTED, replay__waiting=True)
    return (
        sentences_of(user)
        .filter(
            pk__in=rejected.exclude(replay__differences=[], replay__notes=[]).values("sentence")
        )
        .exclude(progress=Progress.GOLD)
        .exclude(pk__in=unaided_for(user))
    )


def _first(
    sentences: QuerySet[Sentence], order: Order, after: Sentence | None, *, wrap: bool = True
) -> Sentence | None:
    keys = ("-doubt", "position") if order == "unsure" else ("position",)
    ordered = sentences.order_by(*keys).only("pk")
    if after is None:
        return ordered.first()
    later = Q(position__gt=after.position)
    if order == "unsure":
        later = Q(doubt__lte=after.doubt) & (Q(doubt__lt=after.doubt) | later)
    return ordered.filter(later).first() or (ordered.first() if wrap else None)
