from django.db import models
from django.utils import timezone

from annotator.accounts.models import User
from annotator.corpus.models import Document, Sentence, Treebank


class Repository(models.Model):
    """A treebank's link to a branch of a git repository."""

    treebank = models.OneToOneField(Treebank, models.CASCADE, related_name="repository")
    # It never holds a password or a token.
    remote = models.TextField()
    # Blank until the first sync has found the repository's default branch.
    branch = models.CharField(max_length=200, blank=True)
    pattern = models.CharField(max_length=500)
    # The file that takes documents which began here.
    new_file = models.CharField(max_length=500, blank=True)
    # The last commit whose files were read.
    commit = models.CharField(max_length=64, blank=True)
    synced_at = models.DateTimeField(null=True)


class Access(models.Model):
    """What lets this site reach a repository, and do so unasked. No project export holds it."""

    repository = models.OneToOneField(Repository, models.CASCADE, related_name="access")
    username = models.CharField(max_length=200, blank=True)
    # Both are encrypted: see `secrets`.
    token = models.TextField(blank=True)
    private_key = models.TextField(blank=True)
    public_key = models.TextField(blank=True)
    # The fingerprint of the key that the SSH server showed at the first connection.
    host_key = models.CharField(max_length=200, blank=True)
    # 0 is no schedule.
    every_hours = models.IntegerField(default=0)
    # Whether a scheduled sync pushes too, and to which branch if not the linked one.
    pushes = models.BooleanField(default=False)
    push_branch = models.CharField(max_length=200, blank=True)
    scheduled_at = models.DateTimeField(null=True)
    # The lead in whose name a scheduled sync runs.
    lead = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")


class SyncedFile(models.Model):
    """A file as it is in the repository's `commit`."""

    repository = models.ForeignKey(Repository, models.CASCADE, related_name="files")
    path = models.TextField()
    blob = models.CharField(max_length=64)
    # Under "sentences", the sentence for each block of the file, or None for an unreadable block.
    order = models.JSONField()
    # What could not be read, as `conversion.report.Problem`.
    problems = models.JSONField(default=list)


class SyncedSentence(models.Model):
    """A sentence's version in the repository. Both are CoNLL-U, and blank for no sentence."""

    repository = models.ForeignKey(Repository, models.CASCADE, related_name="sentences")
    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="synced")
    # What the repository had when its changes were last merged.
    base = models.TextField(blank=True)
    # What it has now, for as long as that is something else.
    incoming = models.TextField(null=True)
    # Of its block's bytes, to find it again without reading the block.
    digest = models.CharField(max_length=32, blank=True)
    # The revision of the gold that is known to equal `base`, or -1 if none is.
    revision = models.IntegerField(default=-1)
    # Whoever has worked on the sentence since then is credited in the next commit.
    credited_until = models.DateTimeField(null=True)
    # Shared by sentences that were split from or joined to each other here. They go together.
    bundle = models.UUIDField(null=True, db_index=True)
    # Set once the sentence has left the treebank with its block: where it goes if that comes back.
    removed_from = models.ForeignKey(Document, models.CASCADE, null=True, related_name="+")

    class Meta:
        indexes = (
            models.Index(
                fields=["repository"], condition=~models.Q(incoming=None), name="sync_incoming"
            ),
        )

    @property
    def theirs(self) -> str:
        return self.base if self.incoming is None else self.incoming

    def set_versions(self, base: str, theirs: str) -> None:
        self.revision = self.revision if base == self.base else -1
        self.base, self.incoming = base, None if theirs == base else theirs


class Push(models.Model):
    """A commit made here. It is recorded before it is sent, since the job may be killed then."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    # A push outlives the link, so that a later one knows that the import is no longer shared.
    repository = models.ForeignKey(Repository, models.SET_NULL, null=True, related_name="pushes")
    commit = models.CharField(max_length=64)
    branch = models.CharField(max_length=200)
    title = models.TextField()
    # Whether the remote has taken it, and whether the linked branch has it.
    sent = models.BooleanField(default=False)
    landed = models.BooleanField(default=False)
    made_at = models.DateTimeField(default=timezone.now)


class PushedSentence(models.Model):
    push = models.ForeignKey(Push, models.CASCADE, related_name="sentences")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    # The repository's version, and the gold that took its place. Blank is no sentence.
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    # The block that was written, which may have comments that the gold lacked.
    written = models.TextField(blank=True)
    digest = models.CharField(max_length=32, blank=True)
