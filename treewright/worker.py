"""Running a Celery worker."""

import logging
import os
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from celery.exceptions import SecurityWarning
from django.conf import settings
from django.db import connection
from kombu import Queue

from annotator.jobs import dispatch
from treewright.celery import app
from treewright.children import POSIX, end_with_parent, supervised
from treewright.database import is_migrated

logger = logging.getLogger(__name__)


def run(concurrency: int, *, with_parent: bool) -> None:
    if with_parent:
        end_with_parent()
    if not is_migrated():
        logger.warning("Waiting for `treewright serve` to bring the database up to date")
        while not is_migrated():
            time.sleep(1)
    connection.close()
    _give_way()
    # Made now, for the pool's processes to inherit.
    dispatch.worker_id()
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
    if not POSIX:
        return
    os.nice(settings.WORKER_NICENESS)
    # Linux first shares the cores among process sessions, each with a niceness of its own.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(settings.WORKER_NICENESS))


@contextmanager
def beside_the_server() -> Iterator[None]:
    """Its unfinished chunks are handed back, or else picked up later."""
    dispatch.worker_id()
    if not settings.REDIS_URL:
        # The SQLite broker makes its tables on first use, and two processes must not race to.
        with app.connection_for_write() as broker:
            Queue("long").bind(broker).queue_declare()
    try:
        with supervised("worker", "worker", "--with-parent"):
            yield
    finally:
        dispatch.hand_back()
