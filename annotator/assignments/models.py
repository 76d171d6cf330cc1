from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank


class Purpose(models.TextChoices):
    ANNOTATION = "annotation"
    # Scored against hidden gold, which it never changes.
    TRAINING = "training"
    # Done elsewhere, and brought in as one file a person.
    IMPORTED = "imported"


class Feedback(models.TextChoices):
    """What a trainee is shown on accepting. With all but the first, the gold stays hidden."""

    GOLD = "gold"
    # Which words are wrong, and the score.
    WORDS = "words"
    SCORE = "score"
    # An exam.
    NONE = "none"


class Assignment(models.Model):
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="assignments")
    name = models.CharField(max_length=200)
    purpose = models.CharField(max_length=16, choices=Purpose, default=Purpose.ANNOTATION)
    hide_suggestions = models.BooleanField(default=False)
    feedback = models.CharField(max_length=16, choices=Feedback, default=Feedback.GOLD)
    # Whether trainees are given the gold's glosses, as in a language that they do not know.
    show_glosses = models.BooleanField(default=False)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Task(models.Model):
    """One person's share in one sentence. Changed only under the lock on the sentence."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="tasks")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="tasks", db_index=False)
    user = models.ForeignKey(User, models.PROTECT, related_name="tasks", db_index=False)
    done = models.BooleanField(default=False)
    # While set, the person sees neither the gold nor others' work, whatever their role.
    blind = models.BooleanField(default=False)
    # A reviewer's comment, while the sentence is sent back.
    sent_back = models.TextField(blank=True)
    # What the person handed in before they could know anything of another analysis. Agreement
    # and training scores are measured on this. None after a rejection.
    handed_in = models.JSONField(null=True)
    # In a grammar's forest: the `Answers` that this tree gives to its discriminants.
    answers = models.JSONField(null=True)
    finished_at = models.DateTimeField(null=True)
    # Of the words handed in, how many had the parser's arc; None if it had not seen the sentence.
    like_parser = models.IntegerField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["sentence", "user"], name="one_task_each"),)
        indexes = (models.Index(fields=["user", "done"]), models.Index(fields=["user", "blind"]))


class Stage(models.TextChoices):
    ANNOTATING = "annotating"
    # For a reviewer.
    WAITING = "waiting"
    AGREED = "agreed"
    ADJUDICATED = "adjudicated"
    REJECTED = "rejected"


UNDECIDED = (Stage.ANNOTATING, Stage.WAITING)


class Round(models.Model):
    """A sentence on which an acceptance is not yet gold: agreement or a reviewer makes that."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="round")
    stage = models.CharField(max_length=16, choices=Stage, default=Stage.ANNOTATING, db_index=True)
    # Until it is first decided, only reviewers see the gold and others' work.
    blind = models.BooleanField(default=True, db_index=True)
    # Whether everyone has once handed in. From then on they can tell whether they agreed.
    compared = models.BooleanField(default=False)
    differences = models.IntegerField(default=0)
    # The reviewer's picks so far, oldest first: see `parsing.adjudication.differences.Pick`.
    picks = models.JSONField(default=list)
    revision = models.IntegerField(default=0)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # The reason for a rejection.
    reason = models.TextField(blank=True)
    # While the gold is in conflict with a version from outside the team, such as a repository's:
    # that side's name, analysis, status and reason, the `start` of both, and `since` when.
    outside = models.JSONField(null=True)
    updated_at = models.DateTimeField(auto_now=True)


class Presence(models.Model):
    """The sentence that a person has open."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    seen_at = models.DateTimeField()
