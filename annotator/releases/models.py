from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from annotator.jobs.models import Job


class Release(models.Model):
    """Its job fills it once; nothing changes it afterwards."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="releases")
    name = models.CharField(max_length=100)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    job = models.OneToOneField(Job, models.CASCADE, related_name="release")
    # See `shapes`: what was asked for and, once the job is done, what came of it.
    order = models.JSONField()
    contents = models.JSONField(null=True)
    # The zip, in storage.
    file = models.CharField(max_length=255, blank=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class ReleasedSentence(models.Model):
    release = models.ForeignKey(Release, models.CASCADE, related_name="sentences")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    place = models.IntegerField()
    name = models.TextField()
    part = models.CharField(max_length=8)
    tree = models.JSONField()
    # See `comparing.digest`.
    digest = models.CharField(max_length=128)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["release", "place"], name="released_once"),)


class ReleaseFinding(models.Model):
    sentence = models.ForeignKey(ReleasedSentence, models.CASCADE, related_name="findings")
    check_id = models.CharField(max_length=100)
    level = models.CharField(max_length=8)
    message = models.TextField()
    waived = models.TextField(blank=True)
