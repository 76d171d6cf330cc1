"""The one Celery task, and the thread in each worker that picks up dropped chunks."""

import logging
import threading
import time
from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutdown, worker_shutting_down
from django.conf import settings
from django.db import connection
from django.db.models.functions import Now

from annotator.jobs import dispatch, runner
from annotator.jobs.models import Worker
from annotator.patience import waiting_at_most

_FIRST_TIDYING_SECONDS = 300
logger = logging.getLogger(__name__)


@shared_task(name=dispatch.TASK)
def run_chunk(chunk_id: int) -> None:
    runner.run(chunk_id)


@worker_ready.connect
def start_sweeping(sender: Any, **_: object) -> None:
    threading.Thread(target=_sweep_forever, args=[sender.hostname], daemon=True).start()
    threading.Thread(target=_tidy_forever, daemon=True).start()


@worker_shutting_down.connect
@worker_shutdown.connect
def hand_back(**_: object) -> None:
    """The chunks stop at their next report. This runs in a signal handler, hence the thread."""
    thread = threading.Thread(target=dispatch.hand_back)
    thread.start()
    thread.join()


def _sweep_forever(name: str) -> None:
    while True:
        try:
            with waiting_at_most(settings.DATABASE_SECONDS):
                if not Worker.objects.filter(name=name).update(seen_at=Now()):
                    Worker.objects.filter(seen_at__lt=Now() - timedelta(days=1)).delete()
                    Worker.objects.create(name=name, seen_at=Now())
                dispatch.sweep()
        except Exception:
            logger.exception("Could not look for dropped jobs; trying again shortly")
        finally:
            connection.close()
        time.sleep(settings.JOB_SILENCE_SECONDS / 4)


def _tidy_forever() -> None:
    # Soon after the start as well, since a site on a laptop may never run for an hour.
    time.sleep(_FIRST_TIDYING_SECONDS)
    while True:
        # Failures are logged, and the next hour tries again.
        dispatch.hourly.send_robust(None)
        connection.close()
        time.sleep(3600)
