from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from, unaided_for
from annotator.corpus.access import treebanks_of
from annotator.experiments.models import Experiment, ScoredSentence


def experiments_of(user: User) -> QuerySet[Experiment]:
    return Experiment.objects.filter(treebank__in=treebanks_of(user), deleted_at=None)


def scored_for(user: User, experiment: Experiment) -> QuerySet[ScoredSentence]:
    """Not those on which the person is to see neither the gold nor a parser's opinion."""
    unhidden = experiment.sentences.exclude(sentence__in=hidden_from(user))
    return unhidden.exclude(sentence__in=unaided_for(user))
