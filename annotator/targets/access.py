from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.targets.models import Target, Trial


def targets_of(user: User) -> QuerySet[Target]:
    return Target.objects.filter(treebank__in=treebanks_of(user), deleted_at=None)


def trials_of(user: User) -> QuerySet[Trial]:
    """Only one's own: a trial quotes the trees that its author may see."""
    return Trial.objects.filter(target__in=targets_of(user), author=user)
