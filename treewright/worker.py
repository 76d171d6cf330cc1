"""Running a Celery worker, and looking after the one that `serve` starts."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from celery.exceptions import SecurityWarning
from django.conf import settings
from django.db import connection
from kombu import Queue

from treewright.celery import app
from treewright.database import is_migrated

logger = logging.getLogger(__name__)
_POSIX = os.name == "posix"
_NICENESS = 5


def run(concurrency: int, *, with_parent: bool) -> None:
    if with_parent:
        threading.Thread(target=_end_with_parent, daemon=True).start()
    if not is_migrated():
        logger.warning("Waiting for `treewright serve` to bring the database up to date")
        while not is_migrated():
            time.sleep(1)
    connection.close()
    _give_way()
    # Celery warns root against pickled messages. These are JSON, and hold one number.
    warnings.simplefilter("ignore", SecurityWarning)
    name = os.environ.get("TREEWRIGHT_WORKER_NAME") or f"{os.getpid()}@%h"
    app.worker_main([
        "--quiet", "worker", f"--hostname={name}", f"--concurrency={concurrency}",
        f"--pool={'prefork' if sys.platform == 'linux' else 'threads'}",
        f"--loglevel={os.environ.get('TREEWRIGHT_LOG_LEVEL', 'WARNING')}",
        "--without-gossip", "--without-mingle", "--without-heartbeat",
    ])  # fmt: skip


def _give_way() -> None:
    """On a shared machine, a person's request comes before a job."""
    if not _POSIX:
        return
    os.nice(_NICENESS)
    # Linux first shares the cores among process sessions, each with a niceness of its own.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(_NICENESS))


def _end_with_parent() -> None:
    """The pipe from `serve` closes however that ends. Unfinished chunks are picked up later."""
    os.read(0, 1)
    if _POSIX:
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


@contextmanager
def supervised() -> Iterator[None]:
    """Keep a worker running for as long as the block lasts."""
    if not settings.REDIS_URL:
        # The SQLite broker makes its tables on first use, and two processes must not race to.
        with app.connection_for_write() as broker:
            Queue("long").bind(broker).queue_declare()
    stopping, current = threading.Event(), [_start()]

    def restart_when_it_dies() -> None:
        while current[0].wait() is not None and not stopping.wait(1):
            logger.warning("The worker stopped; starting another")
            _stop(current[0])
            current[0] = _start()

    threading.Thread(target=restart_when_it_dies, daemon=True).start()
    try:
        yield
    finally:
        stopping.set()
        _stop(current[0])


def _start() -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-P", "-m", "treewright", "worker", "--with-parent"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=_POSIX)


def _stop(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError, PermissionError):
        if _POSIX:
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()
