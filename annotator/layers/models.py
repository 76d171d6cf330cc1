from django.db import models

from annotator.annotation.models import VersionChange
from annotator.corpus.models import Document
from annotator.projects.models import Project
from annotator.teamwork.models import Item, Task, Version
from treebank.spans.scheme import LayerScheme, read_scheme


class Layer(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="layers")
    # TOML: see `treebank.spans.scheme`.
    source = models.TextField()
    # Counts the changes to its gold and its scheme, for whatever caches them.
    changes = models.IntegerField(default=0)
    # See `parsing.antecedents`; and what it learnt from, with how it fared on unseen documents.
    ranker = models.JSONField(null=True)
    ranker_counts = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.scheme.title

    @property
    def scheme(self) -> LayerScheme:
        return read_scheme(self.source)


class Wording(models.Model):
    """A document's words as they once were. Marks name the one that their numbers refer to."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=32)
    # See `treebank.spans.following`.
    words = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["document", "digest"], name="one_wording"),)


class SheetStage(models.TextChoices):
    OPEN = "open"
    STARTED = "started"
    # Its annotators differ, and a reviewer is to decide.
    WAITING = "waiting"
    GOLD = "gold"


class Sheet(Item):
    """One layer of one document. Every writer of its markings or tasks locks this row first."""

    GROUP, TREEBANKS, VERSIONS = "layer", ("document__treebank",), "markings"

    layer = models.ForeignKey(Layer, models.CASCADE, related_name="sheets")
    document = models.ForeignKey(Document, models.CASCADE, related_name="sheets")
    stage = models.CharField(max_length=16, choices=SheetStage, default=SheetStage.OPEN)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["layer", "document"], name="one_sheet"),)


class Marking(Version):
    """One person's spans and relations on a sheet, or the gold ones."""

    CONTENT = "marks"

    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="markings")
    # See `treebank.spans.marks`, with the digest of their `wording` and the differences `decided`.
    marks = models.JSONField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["sheet", "owner"], name="one_marking_each"),
            models.UniqueConstraint(
                fields=["sheet"], condition=models.Q(owner=None), name="one_gold_marking"
            ),
        )


class MarkRevision(VersionChange):
    marking = models.ForeignKey(Marking, models.CASCADE, related_name="revisions")


class SheetTask(Task):
    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="tasks")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["sheet", "user"], name="one_sheet_task"),)
