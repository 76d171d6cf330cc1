from django.db import models

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.corpus.models import Sentence, Treebank
from annotator.projects.models import Project


class SchemeVersion(models.Model):
    """Rows are only ever added. The project names the one in force."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="schemes")
    number = models.IntegerField()
    # See `treebank.schemes.Scheme`. None where the project gave its scheme up.
    scheme = models.JSONField(null=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["project", "number"], name="one_scheme"),)


class UploadedLists(models.Model):
    """What each language has declared to UD, from the files that a lead has sent."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    # See `treebank.checks.ud.lists`.
    lists = models.JSONField()
    made_at = models.DateTimeField(auto_now=True)


class Waiver(models.Model):
    """An error that someone has let pass, known by its check and the anchors of its words."""

    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="waivers")
    check_id = models.CharField(max_length=80)
    anchors = models.JSONField()
    reason = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)


class Fault(models.Model):
    """A finding in a gold tree, from the latest check of its treebank."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="faults")
    annotation = models.ForeignKey(Annotation, models.CASCADE, related_name="+")
    revision = models.IntegerField()
    check_id = models.CharField(max_length=80)
    level = models.CharField(max_length=8)
    message = models.TextField()
    # The reason, if it was waived.
    waived = models.TextField(blank=True)
    # Whether it was found by the validation for a UD release, and not by the project's own checks.
    for_release = models.BooleanField(default=False)
    # Where the fault is that the language has not declared something: see `schemes.Undeclared`.
    kind = models.CharField(max_length=24, blank=True)
    value = models.TextField(blank=True)

    class Meta:
        indexes = (models.Index(fields=["treebank", "check_id"]),)
