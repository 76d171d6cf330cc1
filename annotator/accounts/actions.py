"""Signing in, passwords, profiles and tokens for scripts."""

import secrets
from datetime import timedelta

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from annotator.accounts.models import ApiToken, PasswordReset, SignInLink, User, digest
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.prepared import prepared

LINK_LIFETIME = timedelta(hours=24)


@transaction.atomic
def owner() -> User:
    """Return the first administrator, who is made on first use, without a password."""
    found = User.objects.filter(is_superuser=True, is_active=True).order_by("pk").first()
    return found or User.objects.create_superuser("owner")


def anyone_has_a_password() -> bool:
    """Say whether any account can sign in with a password."""
    return User.objects.exclude(password__startswith="!").exclude(password="").exists()


def issue_sign_in_link(user: User) -> str:
    """Return the secret of a link that signs the person in once. Earlier links lapse."""
    secret = secrets.token_urlsafe(32)
    SignInLink.objects.filter(user=user).delete()
    expiry = timezone.now() + LINK_LIFETIME
    SignInLink.objects.create(user=user, digest=digest(secret), expires_at=expiry)
    return secret


def redeem_sign_in_link(secret: str) -> User | None:
    """Use up a sign-in link and return its person, or None if it is not valid."""
    valid = SignInLink.objects.filter(digest=digest(secret), expires_at__gt=timezone.now())
    link = valid.filter(user__is_active=True).select_related("user").first()
    # Of two requests at once, only the one that deletes the row is let in.
    return link.user if link and link.delete()[0] else None


def set_password(user: User, new: str, current: str) -> None:
    """Change a person's own password.

    Raises `InvalidError` if `current` is wrong or the new password is too weak.
    """
    if user.has_usable_password() and not user.check_password(current):
        raise InvalidError("the current password is wrong")
    store_password(user, new)


def store_password(user: User, new: str) -> None:
    """Set a password and end the person's sign-in and reset links.

    Raises `InvalidError` if the password is too weak.
    """
    try:
        validate_password(new, user)
    except ValidationError as error:
        raise InvalidError(" ".join(error.messages)) from error
    user.set_password(new)
    user.save(update_fields=["password"])
    SignInLink.objects.filter(user=user).delete()
    PasswordReset.objects.filter(user=user).delete()


@transaction.atomic
def register(username: str, password: str, name: str, email: str, site: str) -> User:
    """Make an account and return it. The caller has checked that the person is invited.

    Raises `InvalidError` if the user name is taken or the password is too weak.
    """
    _check_free(username, None)
    try:
        user = User.objects.create_user(username, email, name=name, site=site)
    except IntegrityError as error:
        raise InvalidError("that user name is taken") from error
    store_password(user, password)
    return user


def note_site(user: User, site: str) -> None:
    """Remember the address under which a person reaches the site, for links in e-mail."""
    if user.site != site:
        User.objects.filter(pk=user.pk).update(site=site)


def _check_free(username: str, own: int | None) -> None:
    if User.objects.filter(username__iexact=username).exclude(pk=own or 0).exists():
        raise InvalidError("that user name is taken")


def change_profile(user: User, **changes: str) -> User:
    """Change a person's own details. Raises `InvalidError` if the user name is taken."""
    _check_free(changes.get("username", ""), user.pk)
    for name, value in changes.items():
        setattr(user, name, value)
    user.save(update_fields=list(changes))
    return user


def issue_token(user: User, name: str) -> tuple[ApiToken, str]:
    """Return a new token for scripts, and its secret, which cannot be shown again."""
    secret = f"tw_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(user=user, name=name, digest=digest(secret)), secret


def revoke_token(user: User, token_id: int) -> None:
    """Delete one of the person's tokens. Raises `NotFoundError` if they have no such one."""
    one(user.api_tokens.all(), token_id).delete()


@prepared
def _tokens(hashed: str) -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(digest=hashed, user__is_active=True).select_related("user")


def token_holder(secret: str) -> User | None:
    """Return the active person whose token has this secret, or None, and note its use."""
    token, now = next(iter(_tokens(digest(secret))), None), timezone.now()
    if token and (token.used_at is None or now - token.used_at > timedelta(minutes=5)):
        ApiToken.objects.filter(pk=token.pk).update(used_at=now)
    return token.user if token else None
