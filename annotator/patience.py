"""A time limit on every wait for PostgreSQL.

The server's own `statement_timeout` is of no help when the server, or the way to it, is frozen.
So psycopg2 does its waiting here. In that mode it has no `COPY`.
"""

import select
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.conf import settings

_CONNECT_SECONDS = 5
# A job or a command may wait this many times as long as a request.
_UNHURRIED = 20
_LONGEST_PAUSE = 3600
_seconds: ContextVar[float | None] = ContextVar("seconds", default=None)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """For each answer of the database, inside the block and in this thread."""
    token = _seconds.set(seconds)
    try:
        yield
    finally:
        _seconds.reset(token)


def _until_ready(socket: int, reading: bool, seconds: float) -> None:
    seconds = min(seconds, _LONGEST_PAUSE)
    if hasattr(select, "poll"):
        poll = select.poll()
        poll.register(socket, select.POLLIN if reading else select.POLLOUT)
        poll.poll(1000 * seconds)
    else:
        select.select([socket] * reading, [socket] * (not reading), [], seconds)


def limit_waiting() -> None:
    import psycopg2
    from psycopg2 import extensions

    def wait(connection: Any) -> None:
        limit = _seconds.get() or settings.DATABASE_SECONDS * _UNHURRIED
        if connection.status not in (extensions.STATUS_READY, extensions.STATUS_BEGIN):
            limit = min(limit, _CONNECT_SECONDS)
        deadline = time.monotonic() + limit
        while (state := connection.poll()) != extensions.POLL_OK:
            if (left := deadline - time.monotonic()) <= 0:
                raise psycopg2.OperationalError(f"the database gave no answer in {limit:g} s")
            _until_ready(connection.fileno(), state == extensions.POLL_READ, left)

    extensions.set_wait_callback(wait)
