"""The limit on guessing passwords. It is kept in the database, so all web servers share it."""

from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from django.utils import timezone

from annotator.accounts.models import FailedSignIn, digest
from annotator.errors import InvalidError

T = TypeVar("T")
WINDOW = timedelta(minutes=15)
# Low for one name from one address, so that a stranger cannot easily lock its owner out.
_MOST_FOR_BOTH, _MOST_FOR_EITHER = 10, 100


class TooManyAttemptsError(InvalidError):
    code = "throttled"


def limited(username: str, address: str, attempt: Callable[[], T]) -> T:
    """An attempt counts as failed until it has succeeded, so that many at once are counted too."""
    FailedSignIn.objects.filter(made_at__lt=timezone.now() - WINDOW).delete()
    name, address = digest(username.casefold()), address[:64]
    own = FailedSignIn.objects.create(name=name, address=address)
    by_name, by_address = (
        FailedSignIn.objects.filter(name=name),
        FailedSignIn.objects.filter(address=address),
    )
    both = by_name & by_address
    if both.count() > _MOST_FOR_BOTH or max(by_name.count(), by_address.count()) > _MOST_FOR_EITHER:
        own.delete()
        raise TooManyAttemptsError(f"too many wrong passwords: wait {WINDOW.seconds // 60} minutes")
    if result := attempt():
        both.delete()
    return result
