"""The issues that a person may read."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.assignments.models import Task
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Progress
from annotator.issues.models import Issue, Notification
from annotator.layers import access as layers


def issues_of(user: User) -> QuerySet[Issue]:
    """People write about their analyses, so blind mode hides others' issues on a sentence."""
    # What a person wrote or was told before a gold sentence was handed to them may quote the gold.
    handed_out_since = Task.objects.filter(
        user=user,
        sentence=OuterRef("sentence"),
        sentence__progress=Progress.GOLD,
        assignment__created_at__gt=OuterRef("created_at"),
    )
    own = (Q(author=user) | Q(addressee=user)) & ~Exists(handed_out_since)
    hidden = Q(sentence__in=hidden_from(user)) | Q(sheet__in=layers.hidden_from(user))
    on_sentence = Q(sentence__live=True, sheet__layer__deleted_at=None) & (own | ~hidden)
    in_project = Q(treebank__in=treebanks_of(user)) & (Q(sentence=None) | on_sentence)
    return Issue.objects.filter(Q(treebank=None) | in_project)


def notifications_of(user: User) -> QuerySet[Notification]:
    return Notification.objects.filter(user=user, comment__issue__in=issues_of(user))
