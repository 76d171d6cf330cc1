"""Whether the site can do its work, and what waits."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from celery import current_app
from django.conf import settings
from django.db import Error, transaction
from django.db.models import Min, QuerySet
from django.db.models.functions import Now

from annotator.accounts.models import User
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.jobs import dispatch
from annotator.jobs.models import Chunk, Job, State, Worker
from annotator.outages import DiskFullError, disk_has_room
from annotator.patience import waiting_at_most
from annotator.projects.permissions import require_administrator

# How long a health check waits for the database.
PROBE_SECONDS = 3


@dataclass
class Readiness:
    database: bool
    broker: bool
    worker: bool
    disk: bool


@dataclass
class QueueState:
    name: str
    running: int
    # Chunks that wait for a worker, and those that wait for another job or for their time.
    waiting: int
    held_back: int
    oldest: datetime | None


def living_workers() -> QuerySet[Worker]:
    silent = Now() - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
    return Worker.objects.filter(seen_at__gt=silent).order_by("name")


def readiness() -> Readiness:
    broker, disk = _broker_answers(), disk_has_room()
    # The database's disk, or a worker's, may be on another host.
    lately = Job.objects.filter(state=State.FAILED, finished_at__gt=Now() - timedelta(minutes=1))
    try:
        with waiting_at_most(PROBE_SECONDS):
            disk = disk and not lately.filter(error=str(DiskFullError())).exists()
            return Readiness(True, broker, living_workers().exists(), disk)
    except Error:
        return Readiness(False, broker, False, disk)


def _broker_answers() -> bool:
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            connection.channel()
    except Exception:
        # Brokers fail in their own ways.
        return False
    return True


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
