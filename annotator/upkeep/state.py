"""Whether the site can do its work, and what waits."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from celery import current_app
from django.conf import settings
from django.db import DatabaseError, transaction
from django.db.models import Min, QuerySet
from django.utils import timezone

from annotator.accounts.models import User
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.jobs import dispatch
from annotator.jobs.models import Chunk, Job, State, Worker
from annotator.projects.permissions import require_administrator


@dataclass
class Readiness:
    database: bool
    broker: bool
    worker: bool


@dataclass
class QueueState:
    name: str
    running: int
    # Chunks that wait for a worker, and those that wait for another job or for their time.
    waiting: int
    held_back: int
    oldest: datetime | None


def living_workers() -> QuerySet[Worker]:
    silent = timezone.now() - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
    return Worker.objects.filter(seen_at__gt=silent).order_by("name")


def readiness() -> Readiness:
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            connection.channel()
        broker = True
    except Exception:
        # Brokers fail in their own ways.
        broker = False
    try:
        return Readiness(True, broker, living_workers().exists())
    except DatabaseError:
        return Readiness(False, broker, False)


def queues() -> list[QueueState]:
    found = []
    for name, quick in (("quick", True), ("long", False)):
        chunks, ready = (
            Chunk.objects.filter(job__quick=quick),
            dispatch.ready_chunks().filter(job__quick=quick),
        )
        running, queued = (chunks.filter(state=s).count() for s in (State.RUNNING, State.QUEUED))
        waiting, oldest = ready.count(), ready.aggregate(at=Min("job__created_at"))["at"]
        found.append(QueueState(name, running, waiting, max(queued - waiting, 0), oldest))
    return found


@transaction.atomic
def retry(user: User, job_id: int) -> Job:
    """The parts that were done stay done."""
    require_administrator(user)
    job = one(Job.objects.select_for_update(), job_id)
    again = job.chunks.filter(state=State.FAILED)
    if job.state != State.FAILED or not again.exists():
        raise InvalidError("only a job that failed here can be tried again")
    again.update(state=State.QUEUED, attempts=0, retries=0, touched_at=None, not_before=None)
    job.state, job.error, job.finished_at = State.QUEUED, "", None
    job.save(update_fields=["state", "error", "finished_at"])
    dispatch.send_new_on_commit()
    return job
