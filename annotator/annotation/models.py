from typing import ClassVar

from django.db import models
from django.utils import timezone

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from annotator.prepared import prepared
from parsing.forests.replay import Outcome
from treebank import sentence as model
from treebank.cached import cached_property


class Status(models.TextChoices):
    # Of a person's annotation: nothing done yet. Of the gold one: there is none.
    NEW = "new"
    STARTED = "started"
    SKIPPED = "skipped"
    UNSURE = "unsure"
    REJECTED = "rejected"
    ACCEPTED = "accepted"


# A person has given their verdict, and no job changes the analysis any more.
SETTLED = (Status.UNSURE, Status.REJECTED, Status.ACCEPTED)


class Confidence(models.TextChoices):
    HIGH = "high"
    FAIR = "fair"
    LOW = "low"


class Annotation(models.Model):
    """The stored form of a `Draft`. Only `history.record` changes it."""

    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="annotations")
    # None for the gold annotation.
    owner = models.ForeignKey(User, models.PROTECT, null=True, related_name="annotations")
    # None where they are the sentence's `source`.
    tokens = models.JSONField(null=True)
    analysis = models.JSONField()
    held = models.JSONField(null=True)
    status = models.CharField(max_length=16, choices=Status)
    confidence = models.CharField(max_length=8, choices=Confidence, blank=True)
    reason = models.TextField(blank=True)
    revision = models.IntegerField(default=0)
    # The last revision that a person made. Later ones are a job's, and make no one's view stale.
    edited = models.IntegerField(default=0)
    # The revisions that undo and redo lead to, nearest last.
    undo = models.JSONField(default=list)
    redo = models.JSONField(default=list)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["sentence", "owner"], name="one_annotation_each"),
            models.UniqueConstraint(
                fields=["sentence"], condition=models.Q(owner=None), name="one_gold"
            ),
        )

    @cached_property
    def decision_rows(self) -> list["Decision"]:
        """Read once; `history.record` keeps it true."""
        return _decisions(self.pk) if self.pk else []


class Decision(models.Model):
    annotation = models.ForeignKey(Annotation, models.CASCADE, related_name="decisions")
    # Kind, anchors and value.
    discriminant = models.JSONField()
    holds = models.BooleanField()
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    # Whether it has been carried over to a newer parse than the one it was made on.
    replayed = models.BooleanField(default=False)

    class Meta:
        ordering = ("pk",)


@prepared
def _decisions(annotation: int) -> models.QuerySet[Decision]:
    return Decision.objects.filter(annotation=annotation)


class VersionChange(models.Model):
    """One change to someone's work. Rows are only ever added."""

    number = models.IntegerField()
    # None for a job.
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=24)
    summary = models.TextField()
    # What changed, with old and new values: see `patches`.
    patch = models.JSONField()
    # Chosen by the client, so that a step sent twice is applied once.
    step_id = models.UUIDField(null=True)
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


# The action of the revision with which `fresh_start` sets earlier work aside.
FRESH_START = "fresh_start"


class Revision(VersionChange):
    annotation = models.ForeignKey(
        Annotation, models.CASCADE, related_name="revisions", db_index=False
    )

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["annotation", "number"], name="one_revision"),
        )


class Boundary(models.Model):
    """The last split or join of a sentence, with what it takes to undo that."""

    first = models.OneToOneField(Sentence, models.CASCADE, related_name="+")
    # Live after a split, and not after a join.
    second = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    # The first's source, and the last revision of each of its annotations, before the change.
    source = models.JSONField()
    revisions = models.ManyToManyField(Revision, related_name="+")
    # Those on the second as a whole, which a join has moved.
    issues = models.ManyToManyField("issues.Issue", related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)


class ParseKind(models.TextChoices):
    # By the dependency parser.
    ARCS = "arcs"
    # Phrase trees: by the treebank's grammar, from a file, or by the PCFG learnt from the gold.
    GRAMMAR = "grammar"
    FILE = "file"
    LEARNT = "learnt"
    # A grammar was tried and found nothing.
    NONE = "none"


BY_A_GRAMMAR = (ParseKind.GRAMMAR, ParseKind.FILE)
OF_PHRASES = tuple(kind for kind in ParseKind if kind != ParseKind.ARCS)


class WithoutPacked(models.Manager["Parse"]):
    def get_queryset(self) -> models.QuerySet["Parse"]:
        return super().get_queryset().defer("packed")


class Parse(models.Model):
    """A stored forest: everyone's, or one made for the tags that one person has set."""

    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="parses")
    annotation = models.OneToOneField(Annotation, models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=16, choices=ParseKind, default=ParseKind.ARCS, db_index=True)
    # What made it, such as "parser 3".
    made_by = models.CharField(max_length=100)
    # The words that were parsed, and for each the tags that were given rather than predicted.
    forms = models.JSONField()
    fixed = models.JSONField()
    # A `Proposal`. For phrase trees, only a key and a note: those may be large, and are `packed`.
    forest = models.JSONField()
    packed = models.JSONField(null=True)

    objects: ClassVar[WithoutPacked] = WithoutPacked()

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=["sentence"], condition=models.Q(annotation=None), name="one_shared_parse"
            ),
        )

    def fits(self, tokens: model.Sentence) -> bool:
        """A file's forest brings words of its own."""
        return self.kind == ParseKind.FILE or self.forms == [word.form for word in tokens.words]


class Replay(models.Model):
    """How an annotation's decisions fared on the latest parse."""

    annotation = models.OneToOneField(Annotation, models.CASCADE, related_name="replay")
    outcome = models.CharField(max_length=24, choices=[(o.value, o.value) for o in Outcome])
    made_by = models.CharField(max_length=100)
    # For each word whose arc differs: its number, then its head and label before and after.
    differences = models.JSONField(default=list)
    # For phrase trees, in words: what differs, or the decisions that are at odds.
    notes = models.JSONField(default=list)
    # Whether the new analysis took the old one's place, as it does in unfinished work.
    applied = models.BooleanField(default=False)
    # Whether it still waits for a person to look at it.
    waiting = models.BooleanField(db_index=True)
    made_at = models.DateTimeField(auto_now=True)


class GivenReading(models.Model):
    """A reading that someone has given a word, and that the parser had not learnt for its form."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+", db_index=False)
    annotation = models.ForeignKey(Annotation, models.CASCADE, related_name="+")
    # In lower case.
    form = models.CharField(max_length=200)
    # Lemma, UPOS, XPOS and features.
    reading = models.JSONField()

    class Meta:
        indexes = (models.Index(fields=["treebank", "form"]),)
