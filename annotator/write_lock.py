"""On SQLite, a job lets every request that waits for the one write lock have it first.

SQLite keeps no queue. A writer that finds the lock taken sleeps and tries again, and so can miss
every gap between a job's transactions. Here a request holds a shared lock on a second file while
it waits, and a job asks for the write lock only when no one does. Windows has no such file locks.
"""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from django.db import OperationalError

if os.name == "posix":
    import fcntl

_WRITES = ("BEGIN IMMEDIATE", "INSERT", "UPDATE", "DELETE")
_PAUSE_SECONDS = 0.005
_urgent = ContextVar("urgent", default=False)


@contextmanager
def someone_waiting() -> Iterator[None]:
    """Writes inside the block, in this thread, go before those of jobs and commands."""
    token = _urgent.set(True)
    try:
        yield
    finally:
        _urgent.reset(token)


def take_turns(connection: Any, **_: object) -> None:
    """This receives `connection_created`."""
    shared = connection.vendor == "sqlite" and not connection.is_in_memory_db()
    known = _in_turn in connection.execute_wrappers
    if shared and not known and connection.alias == "default" and os.name == "posix":
        connection.execute_wrappers.insert(0, _in_turn)


def _in_turn(execute: Callable[..., Any], sql: str, values: Any, many: bool, context: Any) -> Any:
    connection = context["connection"]
    if many or connection.connection.in_transaction or not sql.startswith(_WRITES):
        return execute(sql, values, many, context)
    with Path(f"{connection.settings_dict['NAME']}-queue").open("ab", buffering=0) as queue:
        if _urgent.get():
            fcntl.flock(queue, fcntl.LOCK_SH)
            return execute(sql, values, many, context)
        with _not_waiting(connection.connection) as deadline:
            while True:
                fcntl.flock(queue, fcntl.LOCK_EX)
                fcntl.flock(queue, fcntl.LOCK_UN)
                try:
                    return execute(sql, values, many, context)
                except OperationalError as error:
                    code = getattr(error.__cause__, "sqlite_errorname", "")
                    if not code.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                        raise
                time.sleep(_PAUSE_SECONDS)


@contextmanager
def _not_waiting(database: sqlite3.Connection) -> Iterator[float]:
    """SQLite refuses at once inside the block. Yields the time at which it would have given up."""
    (milliseconds,) = database.execute("PRAGMA busy_timeout").fetchone()
    database.execute("PRAGMA busy_timeout=0")
    try:
        yield time.monotonic() + milliseconds / 1000
    finally:
        database.execute(f"PRAGMA busy_timeout={milliseconds}")
