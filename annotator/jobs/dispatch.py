"""Telling workers that there is a chunk to do, and picking up what was dropped."""

import logging
from datetime import timedelta

from celery import current_app
from django.conf import settings
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from annotator.jobs.models import UNFINISHED, Chunk, Job, State

TASK = "treewright.run_chunk"
MOST_ATTEMPTS = 3
logger = logging.getLogger(__name__)


def ready_chunks() -> QuerySet[Chunk]:
    """Queued chunks that wait for nothing but a worker."""
    ahead = Job.objects.filter(
        lane=OuterRef("job__lane"), pk__lt=OuterRef("job"), state__in=UNFINISHED
    )
    queued = Chunk.objects.filter(state=State.QUEUED, job__state__in=UNFINISHED)
    queued = queued.filter(Q(not_before=None) | Q(not_before__lte=timezone.now()))
    return queued.filter(Q(job__lane="") | ~Exists(ahead)).order_by("pk")


def send(chunks: QuerySet[Chunk]) -> None:
    for pk, quick in list(chunks.values_list("pk", "job__quick")):
        try:
            current_app.send_task(TASK, [pk], queue="quick" if quick else "long", retry=False)
        except Exception:
            # Brokers fail in their own ways. The row stays queued, and `sweep` sends it again.
            logger.warning("The broker did not take chunk %s; it will be sent again", pk)
            return
        Chunk.objects.filter(pk=pk, state=State.QUEUED).update(touched_at=timezone.now())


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
    now = timezone.now()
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
