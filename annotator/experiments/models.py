from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from annotator.jobs.models import Job


class Experiment(models.Model):
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="experiments")
    name = models.CharField(max_length=200)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    job = models.OneToOneField(Job, models.CASCADE, related_name="experiment")
    # See `shapes`. A curve's outcome grows point by point while its job runs.
    order = models.JSONField()
    outcome = models.JSONField(null=True)
    # One line on the outcome, for lists.
    headline = models.TextField(blank=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class ScoredSentence(models.Model):
    """A test sentence as it was scored, whatever has become of its gold since."""

    experiment = models.ForeignKey(Experiment, models.CASCADE, related_name="sentences")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    place = models.IntegerField()
    gold = models.JSONField()
    # For each system: its analysis on the gold's words; and its own sentences, if cut otherwise.
    systems = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["experiment", "place"], name="scored_once"),)


class Cell(models.Model):
    """What is behind one figure of the outcome."""

    experiment = models.ForeignKey(Experiment, models.CASCADE, related_name="cells")
    system = models.IntegerField()
    by = models.TextField()
    value = models.TextField()
    # Pairs of a sentence's place and the words at fault in it; those with any come first.
    sentences = models.JSONField()
