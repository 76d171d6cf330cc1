"""Telling workers that there is a chunk to do, and picking up what was dropped."""

import logging
import os
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from celery import current_app
from django.conf import settings
from django.db import Error, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Now
from django.dispatch import Signal
from django.utils import timezone

from annotator.jobs.models import UNFINISHED, Chunk, Job, State
from annotator.patience import waiting_at_most

TASK = "treewright.run_chunk"
MOST_ATTEMPTS = 3
# Once the broker has failed, no request waits for it for this long.
_BROKER_PAUSE_SECONDS = 10
_HAND_BACK_SECONDS = 5
_broker_failed_at = -float("inf")
# Sent by every worker, for upkeep that belongs to no job.
hourly = Signal()
logger = logging.getLogger(__name__)


def ready_chunks() -> QuerySet[Chunk]:
    """Queued chunks that wait for nothing but a worker."""
    ahead = Job.objects.filter(
        lane=OuterRef("job__lane"), pk__lt=OuterRef("job"), state__in=UNFINISHED
    )
    queued = Chunk.objects.filter(state=State.QUEUED, job__state__in=UNFINISHED)
    queued = queued.filter(Q(not_before=None) | Q(not_before__lte=Now()))
    return queued.filter(Q(job__lane="") | ~Exists(ahead)).order_by("pk")


def send(chunks: QuerySet[Chunk]) -> None:
    global _broker_failed_at
    if time.monotonic() - _broker_failed_at < _BROKER_PAUSE_SECONDS:
        return
    for pk, quick in list(chunks.values_list("pk", "job__quick")):
        try:
            current_app.send_task(TASK, [pk], queue="quick" if quick else "long", retry=False)
        except Exception:
            # Brokers fail in their own ways. The row stays queued, and `sweep` sends it again.
            logger.warning("The broker did not take chunk %s; it will be sent again", pk)
            _broker_failed_at = time.monotonic()
            return
        Chunk.objects.filter(pk=pk, state=State.QUEUED).update(touched_at=Now())


@contextmanager
def not_sending() -> Iterator[None]:
    """For a command that does its own job. What else it queues is found by a worker's `sweep`."""
    global _broker_failed_at
    before, _broker_failed_at = _broker_failed_at, float("inf")
    try:
        yield
    finally:
        _broker_failed_at = before


def worker_id() -> str:
    """Shared by a worker's processes, and by the `serve` that started it."""
    return os.environ.setdefault("TREEWRIGHT_WORKER_ID", uuid.uuid4().hex)


def hand_back() -> None:
    """On an orderly stop, queue this worker's chunks again. That is not counted against them."""
    running = Chunk.objects.filter(worker=worker_id(), state=State.RUNNING)
    try:
        with waiting_at_most(_HAND_BACK_SECONDS):
            running.update(
                state=State.QUEUED, attempt=None, attempts=F("attempts") - 1, touched_at=None
            )
    except Error:
        logger.warning("The running jobs could not be handed back; they will be picked up later")


def send_new_on_commit() -> None:
    transaction.on_commit(lambda: send(ready_chunks().filter(touched_at=None)), robust=True)


def end(job_id: int, state: State, error: str = "") -> bool:
    """End a job, unless it has ended. A worker on one of its chunks stops at its next report."""
    with transaction.atomic():
        changes = {"progress": 1} if state == State.DONE else {"error": error}
        unfinished = Job.objects.filter(pk=job_id, state__in=UNFINISHED)
        ended = unfinished.update(state=state, finished_at=timezone.now(), **changes)
        Chunk.objects.filter(job=job_id, state__in=UNFINISHED).update(state=state, attempt=None)
        send_new_on_commit()
    return bool(ended)


def sweep() -> None:
    """Queue again what a dead worker held, and send again what a broker may have lost."""
    # The database's clock, since those of several hosts may differ.
    now = Now()
    silent = Q(touched_at__lt=now - timedelta(seconds=settings.JOB_SILENCE_SECONDS))
    dropped = Chunk.objects.filter(silent, state=State.RUNNING)
    for job_id in dropped.filter(attempts__gte=MOST_ATTEMPTS).values_list("job", flat=True):
        cause = f"its worker stopped {MOST_ATTEMPTS} times; the machine may be short of memory"
        end(job_id, State.FAILED, cause)
    if dropped.exists():
        dropped.update(state=State.QUEUED, attempt=None, touched_at=None)
    send(ready_chunks().filter(silent | Q(touched_at=None))[:100])
    old = Job.objects.filter(quick=True, state=State.DONE, finished_at__lt=now - timedelta(hours=1))
    # A job that has something to show, such as a trial's scores, goes with that.
    old = old.filter(**{to.name: None for to in Job._meta.related_objects if to.one_to_one})
    if old.exists():
        old.delete()
