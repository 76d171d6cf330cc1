from django.db import models

from annotator.annotation.models import VersionChange
from annotator.corpus.models import Sentence, Treebank
from annotator.teamwork.models import Item, Task, Version


class Pairing(models.Model):
    """A treebank and its translation. Every writer of its pairs or links locks this row first."""

    name = models.CharField(max_length=200)
    source = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    target = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    # Counts the changes to which sentences are paired.
    grouping = models.IntegerField(default=0)
    # Counts every change that a table of the whole would show.
    changes = models.IntegerField(default=0)
    # What an imported file had around its links, to be written back.
    attributes = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    @property
    def project_id(self) -> int:
        return self.source.project_id


class PairStage(models.TextChoices):
    OPEN = "open"
    STARTED = "started"
    UNSURE = "unsure"
    # Its annotators differ, and a reviewer is to decide.
    WAITING = "waiting"
    GOLD = "gold"


class Pair(Item):
    """Sentences that translate each other. One side may have none."""

    GROUP, TREEBANKS, VERSIONS = "pairing", ("pairing__source", "pairing__target"), "alignments"

    pairing = models.ForeignKey(Pairing, models.CASCADE, related_name="pairs")
    # Its place in the order: see `treebank.alignment.sentences.order_of`.
    position = models.IntegerField()
    rank = models.IntegerField()
    two_sided = models.BooleanField()
    # The groupings that made it and that replaced it. A replaced pair stays, with its history.
    made_in = models.IntegerField()
    replaced_in = models.IntegerField(null=True)
    stage = models.CharField(max_length=16, choices=PairStage, default=PairStage.OPEN)
    # The aligner's links, with a probability as each one's attribute.
    suggested = models.JSONField(null=True)
    # The expected number of wrong links for each word.
    doubt = models.FloatField(default=0)

    class Meta:
        indexes = (models.Index(fields=["pairing", "replaced_in", "position", "rank"]),)


class Member(models.Model):
    pair = models.ForeignKey(Pair, models.CASCADE, related_name="members")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")


class Alignment(Version):
    """One person's links in a pair, or the gold ones."""

    CONTENT = "links"

    pair = models.ForeignKey(Pair, models.CASCADE, related_name="alignments")
    # See `treebank.alignment.anchoring`.
    links = models.JSONField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["pair", "owner"], name="one_alignment_each"),
            models.UniqueConstraint(
                fields=["pair"], condition=models.Q(owner=None), name="one_gold_alignment"
            ),
        )


class LinkRevision(VersionChange):
    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="revisions")


class LinkTask(Task):
    pair = models.ForeignKey(Pair, models.CASCADE, related_name="tasks")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["pair", "user"], name="one_link_task_each"),)


class Projected(models.Model):
    """Marks a sentence whose starting tree was projected, so that a later run may replace it."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="+")
    arcs = models.JSONField()


class Checkpoint(models.Model):
    pairing = models.ForeignKey(Pairing, models.CASCADE, related_name="checkpoints")
    name = models.CharField(max_length=200)
    query = models.TextField()
    deleted_at = models.DateTimeField(null=True)


class System(models.Model):
    """A machine translation of the source."""

    pairing = models.ForeignKey(Pairing, models.CASCADE, related_name="systems")
    name = models.CharField(max_length=200)
    deleted_at = models.DateTimeField(null=True)


class Output(models.Model):
    """A system's translation of what begins at this source sentence."""

    system = models.ForeignKey(System, models.CASCADE, related_name="outputs")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    text = models.TextField()
