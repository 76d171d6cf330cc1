"""Whose analyses a person may see. Pages, history, export and statistics all go through here."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.models import FRESH_START, Annotation, Replay, Revision, Status
from annotator.assignments.models import Round, Task
from annotator.corpus.models import Progress, Sentence
from annotator.projects.permissions import Right, projects_of


def gold() -> QuerySet[Annotation]:
    """All gold, for the parser. What a person sees of it is in `annotations_of`."""
    return Annotation.objects.filter(owner=None, status=Status.ACCEPTED, sentence__live=True)


def hidden_from(user: User) -> QuerySet[Sentence, dict[str, int]]:
    """Blind mode: the ids of the sentences on which a person sees only their own work.

    Those are the ones that await adjudication, unless the person reviews; and, even then, those
    that they have yet to hand in themselves.
    """
    reviewed = projects_of(user, Right.REVIEW)
    undecided = Round.objects.filter(blind=True).exclude(sentence__treebank__project__in=reviewed)
    own = Task.objects.filter(user=user, blind=True)
    return _ids(undecided.values("sentence").union(own.values("sentence"), all=True))


def unaided_for(user: User) -> QuerySet[Sentence, dict[str, int]]:
    """The ids of the sentences on which a person gets no parser's opinion.

    Either their assignment says so, or the parser may have learnt the gold that is hidden.
    """
    asked = Task.objects.filter(user=user, assignment__hide_suggestions=True)
    learnt = hidden_from(user).filter(annotations__owner=None, annotations__isnull=False)
    return _ids(asked.values("sentence").union(learnt, all=True))


def annotations_of(user: User) -> QuerySet[Annotation]:
    """A person's own and the gold; for a reviewer or lead, everyone's. Less what is hidden."""
    reviewed = Q(sentence__treebank__project__in=projects_of(user, Right.REVIEW))
    return Annotation.objects.filter(
        Q(owner=user) | ((Q(owner=None) | reviewed) & ~Q(sentence__in=hidden_from(user))),
        sentence__live=True,
        sentence__treebank__deleted_at=None,
        sentence__treebank__project__in=projects_of(user),
    )


def silver_of(user: User) -> QuerySet[Annotation]:
    """What someone has accepted, on sentences that have no gold yet."""
    accepted = annotations_of(user).filter(status=Status.ACCEPTED, owner__isnull=False)
    return accepted.exclude(sentence__progress=Progress.GOLD)


def common_gold() -> QuerySet[Annotation]:
    """The gold that is hidden from no one."""
    return (
        gold()
        .filter(sentence__treebank__deleted_at=None)
        .exclude(sentence__in=Round.objects.filter(blind=True).values("sentence"))
        .exclude(sentence__in=Task.objects.filter(blind=True).values("sentence"))
    )


def public_gold() -> QuerySet[Annotation]:
    """What anyone may read. Signing out must be no way round blind mode."""
    return common_gold().filter(
        sentence__treebank__project__public=True, sentence__treebank__project__deleted_at=None
    )


def revisions_of(user: User, sentence_id: int) -> QuerySet[Revision]:
    """Less those that were set aside, for as long as the gold is hidden: see `fresh_start`."""
    later = Revision.objects.filter(
        annotation=OuterRef("annotation"), number__gt=OuterRef("number"), action=FRESH_START
    )
    set_aside = Q(Exists(later), annotation__sentence__in=hidden_from(user))
    visible = annotations_of(user).filter(sentence=sentence_id)
    return Revision.objects.filter(annotation__in=visible).exclude(set_aside)


def replays_of(user: User, treebank_id: int) -> QuerySet[Replay]:
    """Those of the gold itself, which a grammar's update may leave, are for reviewers."""
    reviewed = Q(sentence__treebank__project__in=projects_of(user, Right.REVIEW))
    visible = annotations_of(user).filter(~Q(owner=None) | reviewed, sentence__treebank=treebank_id)
    return Replay.objects.filter(annotation__in=visible.exclude(sentence__in=unaided_for(user)))


def _ids(ids: object) -> QuerySet[Sentence, dict[str, int]]:
    return Sentence.everything.filter(pk__in=ids).values("pk")  # type: ignore[misc,return-value]
