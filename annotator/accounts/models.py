import hashlib

from django.contrib.auth.models import AbstractUser
from django.db import models


class MailChoice(models.TextChoices):
    """Which postings on issues reach a person by e-mail."""

    ALL = "all"
    # Those that mention them, and those on issues assigned to them.
    DIRECT = "direct"
    NONE = "none"


class User(AbstractUser):
    # One field: not every name has a first and a last part.
    name = models.CharField(max_length=150, blank=True)
    mail = models.CharField(max_length=8, choices=MailChoice, default=MailChoice.ALL)
    # The address at which they last reached the site, for links where none is configured.
    site = models.CharField(max_length=300, blank=True)
    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]

    def __str__(self) -> str:
        return self.name or self.username

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)


def digest(secret: str) -> str:
    """Secrets are long and random, so a quick hash is enough to keep them out of the database."""
    return hashlib.sha256(secret.encode()).hexdigest()


class SignInLink(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()


class PasswordReset(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    used_at = models.DateTimeField(null=True)


class FailedSignIn(models.Model):
    # A digest, since people sometimes type their password as their name.
    name = models.CharField(max_length=64, db_index=True)
    address = models.CharField(max_length=64, db_index=True)
    made_at = models.DateTimeField(auto_now_add=True, db_index=True)
