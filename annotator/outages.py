"""Telling a full disk and a lost database from other faults."""

import errno
import shutil
import tempfile
import time

from django.conf import settings
from django.db import InterfaceError, OperationalError

from treebank.errors import TreewrightError

_LEAST_FREE_BYTES = 1 << 24
_REMEMBERED_SECONDS = 60
_POSTGRESQL_DISK_FULL = "53100"
_last_full = -float("inf")


class DiskFullError(TreewrightError):
    code = "disk_full"

    def __init__(self) -> None:
        super().__init__("the server's disk is full; its administrator must make room")


class DatabaseLostError(TreewrightError):
    code = "database_unavailable"

    def __init__(self) -> None:
        super().__init__("the database did not answer; try again in a moment")


def outage_behind(error: BaseException | None) -> DiskFullError | DatabaseLostError | None:
    """The outage that caused an error, if one did. A full disk is remembered for a minute."""
    global _last_full
    chain: list[BaseException] = []
    # Rolling back after the first error often raises another.
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    if any(map(_says_full, chain)):
        _last_full = time.monotonic()
        return DiskFullError()
    if chain and isinstance(chain[0], OperationalError | InterfaceError):
        # Without room for its index, SQLite reports only an I/O error.
        return DatabaseLostError() if _has_free_space() else DiskFullError()
    return None


def _says_full(error: BaseException) -> bool:
    return (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        or getattr(error, "pgcode", None) == _POSTGRESQL_DISK_FULL
        or getattr(error, "sqlite_errorname", None) == "SQLITE_FULL"
    )


def _has_free_space() -> bool:
    folders = (settings.DATA_DIR, tempfile.gettempdir())
    try:
        return all(shutil.disk_usage(folder).free > _LEAST_FREE_BYTES for folder in folders)
    except OSError:
        return False


def disk_has_room() -> bool:
    """On this host; and no write of this process has lately failed for lack of it."""
    return time.monotonic() - _last_full > _REMEMBERED_SECONDS and _has_free_space()
