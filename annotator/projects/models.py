from django.db import models

from annotator.accounts.models import User


class Role(models.TextChoices):
    READER = "reader"
    ANNOTATOR = "annotator"
    REVIEWER = "reviewer"
    LEAD = "lead"


class Project(models.Model):
    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    # Whether anyone may read the gold, without signing in.
    public = models.BooleanField(default=False)
    # Whether a sentence on which all its annotators agree becomes gold without a reviewer.
    agreement_is_gold = models.BooleanField(default=True)
    # Whether an annotator's change to the gold is a proposal, which a reviewer decides on.
    guard_gold = models.BooleanField(default=False)
    # The `SchemeVersion` in force; 0 before the first.
    scheme_number = models.IntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "project"], name="one_role"),)


class Invitation(models.Model):
    """One sent to an address works once. A plain link works for many, until it expires."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=16, choices=Role)
    email = models.EmailField(blank=True)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    expires_at = models.DateTimeField()
    # The id of the job that sends it.
    mail_job = models.BigIntegerField(null=True)


class MembershipChange(models.Model):
    """The audit log. Rows are only ever added, and names are kept as they were at the time."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="membership_changes")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    summary = models.TextField()
    made_at = models.DateTimeField(auto_now_add=True)
