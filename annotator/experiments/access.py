from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from, unaided_for
from annotator.corpus.access import treebanks_of
from annotator.experiments.models import Experiment, ScoredSentence
from annotator.experiments.shapes import ExperimentOutcome
from annotator.releases.stored import unpacked


def experiments_of(user: User) -> QuerySet[Experiment]:
    return Experiment.objects.filter(treebank__in=treebanks_of(user), deleted_at=None)


def scored_for(user: User, experiment: Experiment) -> QuerySet[ScoredSentence]:
    """Not those on which the person is to see neither the gold nor a parser's opinion."""
    unhidden = experiment.sentences.exclude(sentence__in=hidden_from(user))
    return unhidden.exclude(sentence__in=unaided_for(user))


def outcome_for(user: User, experiment: Experiment) -> ExperimentOutcome | None:
    """Return the figures, but no counts of labels while a test sentence is hidden from the person.

    Those counts, less the sentences that they can see, would be the labels of the hidden ones.
    """
    if not experiment.outcome:
        return None
    outcome = unpacked(ExperimentOutcome, experiment.outcome)
    if outcome.report and experiment.sentences.filter(sentence__in=hidden_from(user)).exists():
        for system in outcome.report.systems:
            system.breakdowns, system.confusions = [], []
        outcome.method.append(
            "The breakdowns are left out while test sentences are hidden from you."
        )
    return outcome
