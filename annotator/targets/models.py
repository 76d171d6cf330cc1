from django.db import models

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.corpus.models import Treebank
from annotator.jobs.models import Job
from annotator.projects.models import Project


class Target(models.Model):
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="targets")
    name = models.CharField(max_length=200)
    # The text and number of its latest `RecipeVersion`.
    recipe = models.TextField()
    revision = models.IntegerField(default=0)
    # Its gold is what the recipe should make of the same sentences.
    sample = models.ForeignKey(Treebank, models.SET_NULL, null=True, related_name="+")
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class RecipeVersion(models.Model):
    """Rows are only ever added."""

    target = models.ForeignKey(Target, models.CASCADE, related_name="versions")
    number = models.IntegerField()
    recipe = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["target", "number"], name="one_recipe"),)


class Trial(models.Model):
    """A recipe, saved or not, run against the sample."""

    target = models.ForeignKey(Target, models.CASCADE, related_name="trials")
    recipe = models.TextField()
    sample = models.ForeignKey(Treebank, models.SET_NULL, null=True, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    job = models.OneToOneField(Job, models.CASCADE, related_name="trial")
    # Empty until the job is done: see `trials.Outcome`.
    outcome = models.JSONField(null=True)


class Shape(models.Model):
    """The structure measures of a gold tree at one revision. It can be worked out again."""

    annotation = models.OneToOneField(Annotation, models.CASCADE, related_name="shape")
    revision = models.IntegerField()
    has_arcs = models.BooleanField()
    non_projective_arcs = models.IntegerField()
    gap_degree = models.IntegerField()
    edge_degree = models.IntegerField()
    planar = models.BooleanField()
    well_nested = models.BooleanField()
    crossing_branches = models.BooleanField()


class RuleSystem(models.Model):
    """A folder of Grew's rule files and lexicons. Recipes call it by its name."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="rule_systems")
    name = models.CharField(max_length=200)
    # Rises with each upload, and each time that a file is saved.
    revision = models.IntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class RuleFile(models.Model):
    """One version of one file. Rows are only ever added."""

    system = models.ForeignKey(RuleSystem, models.CASCADE, related_name="files")
    # The system's revision that brought it.
    revision = models.IntegerField()
    path = models.CharField(max_length=300)
    text = models.TextField(blank=True)
    removed = models.BooleanField(default=False)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["system", "path", "revision"], name="one_rule_file"),
        )
