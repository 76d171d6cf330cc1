from django.db import models

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.corpus.models import Sentence, Treebank
from annotator.corpus.models import Subcorpus as Subcorpus
from annotator.jobs.models import Job
from annotator.projects.models import Project


class CheckLevel(models.TextChoices):
    WARNING = "warning"
    ERROR = "error"


class SavedSearch(models.Model):
    """A query or rules, with the filters and keys that went with them."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="searches")
    name = models.CharField(max_length=200)
    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    shared = models.BooleanField(default=False)
    query = models.TextField()
    # Where it is a check or suggests, it does so only in this treebank, if one is named.
    treebank = models.ForeignKey(Treebank, models.CASCADE, null=True, related_name="+")
    # The other fields of `selection.SearchQuestion`.
    options = models.JSONField(default=dict)
    # If set, a match is a fault, and the name is its message.
    check_level = models.CharField(max_length=8, choices=CheckLevel, blank=True)
    # Whether its rules are offered on the annotation page.
    suggests = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class Rewrite(models.Model):
    """One application of rules to many trees."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="rewrites")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    rules = models.TextField()
    # In place of rules: a value of the scheme that got a new name.
    renaming = models.JSONField(null=True)
    # In place of rules, which then only describe it: see `plans.Plan`.
    plan = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    revert_job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)


class Change(models.Model):
    """What a rewrite was asked to do to one annotation, and what came of it."""

    class State(models.TextChoices):
        PLANNED = "planned"
        CHANGED = "changed"
        SKIPPED = "skipped"
        REVERTED = "reverted"

    rewrite = models.ForeignKey(Rewrite, models.CASCADE, related_name="changes")
    annotation = models.ForeignKey(Annotation, models.CASCADE, related_name="+")
    # The one that the rules were meant for; the rewrite makes the next.
    revision = models.IntegerField()
    state = models.CharField(max_length=8, choices=State, default=State.PLANNED)
    # Why it was skipped, or could not be reverted.
    note = models.TextField(blank=True)


class Doubt(models.Model):
    """A gold word in the consistency queue, with the annotation that was doubted."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="doubts")
    annotation = models.ForeignKey(Annotation, models.CASCADE, related_name="+")
    revision = models.IntegerField()
    word = models.IntegerField()
    # Its form, tags, head and label.
    doubted = models.JSONField()
    score = models.FloatField()
    # The kinds of its reasons, joined by spaces, to filter by.
    kinds = models.CharField(max_length=32)
    # For each: kind, text, and the id of a sentence that shows the other way.
    reasons = models.JSONField()
    proposed_head = models.IntegerField(null=True)
    proposed_label = models.TextField(blank=True)
    # Who found it right as it is. Later checks leave it out.
    dismissed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        indexes = (models.Index(fields=["treebank", "-score"]),)


class IndexFile(models.Model):
    """One file of a treebank's search index. It is a cache, and may be deleted at any time."""

    class Kind(models.TextChoices):
        SEGMENT = "segment"
        CATALOGUE = "catalogue"

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=16, choices=Kind)
    # Of its format: see `treebank.query.arrays`. It is 0 while the file is being deleted.
    version = models.IntegerField()
    file = models.CharField(max_length=255)
    # For a catalogue: the id of the last `Revision` that it knows.
    revision = models.BigIntegerField(default=0)
    made_at = models.DateTimeField(auto_now_add=True)


class SourceChanges(models.Model):
    """How often a sentence's source has changed, by which the index tells its versions apart."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="+")
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+", db_index=False)
    number = models.IntegerField()

    class Meta:
        indexes = (models.Index(fields=["treebank", "number"]),)
