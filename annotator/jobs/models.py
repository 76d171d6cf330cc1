from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.projects.models import Project


class State(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (State.QUEUED, State.RUNNING)
# In the result of a job that can no longer be cancelled: the reason.
TOO_LATE = "too_late"


class Job(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="jobs")
    treebank = models.ForeignKey(Treebank, models.CASCADE, null=True, related_name="jobs")
    # None where the platform started it by itself.
    started_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=32)
    title = models.TextField()
    arguments = models.JSONField(default=dict)
    # Jobs in one lane run one after another, oldest first.
    lane = models.CharField(max_length=64, blank=True, db_index=True)
    # A moment's work that someone is waiting for. Queued apart; listed only if it fails.
    quick = models.BooleanField(default=False)
    state = models.CharField(max_length=16, choices=State, default=State.QUEUED, db_index=True)
    progress = models.FloatField(default=0)
    log = models.TextField(blank=True)
    error = models.TextField(blank=True)
    result = models.JSONField(default=dict)
    # A file that the job made, in storage, and the name to download it under.
    file = models.CharField(max_length=255, blank=True)
    file_name = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.title

    @property
    def why_stopped(self) -> str:
        """Why its work was left half done, or nothing."""
        cancelled = self.state == State.CANCELLED
        return self.error or ("it was cancelled before it had finished" if cancelled else "")


class Chunk(models.Model):
    """A part of a job that one worker does, and that is safe to do twice."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="chunks")
    # None for the first chunk, which may plan others.
    part = models.JSONField(null=True)
    state = models.CharField(max_length=16, choices=State, default=State.QUEUED, db_index=True)
    # Identifies the attempt that owns the chunk; a worker that has lost it may write nothing more.
    attempt = models.UUIDField(null=True)
    attempts = models.IntegerField(default=0)
    # The worker that last took it: see `dispatch.worker_id`.
    worker = models.CharField(max_length=32, blank=True, default="")
    # When it was last sent to the broker or, while it runs, when its worker was last alive.
    touched_at = models.DateTimeField(null=True)
    # How often it has asked to be tried again, and when that is next due.
    retries = models.IntegerField(default=0)
    not_before = models.DateTimeField(null=True)


class Worker(models.Model):
    """A worker process, which renews its row for as long as it lives."""

    name = models.CharField(max_length=255, unique=True)
    seen_at = models.DateTimeField()
