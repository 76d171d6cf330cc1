from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from annotator.layers.models import Sheet
from annotator.projects.models import Project


class IssueStatus(models.TextChoices):
    NEW = "new"
    OPEN = "open"
    # Waiting for something else, such as a better parser.
    PENDING = "pending"
    CLOSED = "closed"


class Categories(models.Model):
    """A project's categories and their subjects, once they differ from the defaults."""

    # None for the platform's.
    project = models.OneToOneField(Project, models.CASCADE, null=True, related_name="+")
    # Pairs of a category and the list of its subjects.
    names = models.JSONField()


class Issue(models.Model):
    """About a sentence; with no sentence, a treebank; with neither, the platform."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, null=True, related_name="issues")
    sentence = models.ForeignKey(Sentence, models.CASCADE, null=True, related_name="issues")
    # Set if it is about a layer above the sentence, and not about the tree.
    sheet = models.ForeignKey(Sheet, models.CASCADE, null=True, related_name="+")
    # word, arc, phrase or span, with the anchors of its words and how it read at first.
    part = models.CharField(max_length=8, blank=True)
    anchors = models.JSONField(default=list)
    about = models.TextField(blank=True)
    title = models.CharField(max_length=200)
    category = models.CharField(max_length=80, blank=True)
    subject = models.CharField(max_length=80, blank=True)
    status = models.CharField(max_length=8, choices=IssueStatus, default=IssueStatus.NEW)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    assignee = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # The annotator for whom a reviewer wrote it, and who sees it even in blind mode.
    addressee = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return self.title


class Comment(models.Model):
    """A posting: text, changes to the issue, or both. Rows are only ever added."""

    issue = models.ForeignKey(Issue, models.CASCADE, related_name="comments")
    # None for a job.
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    text = models.TextField(blank=True)
    # The text and any new title without case, since SQLite can ignore case only in ASCII.
    folded = models.TextField(blank=True)
    changes = models.TextField(blank=True)
    made_at = models.DateTimeField(auto_now_add=True)


class Notification(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="notifications")
    comment = models.ForeignKey(Comment, models.CASCADE, related_name="notifications")
    mentioned = models.BooleanField(default=False)
    read = models.BooleanField(default=False)
