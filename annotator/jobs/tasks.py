"""The one Celery task, and the thread in each worker that picks up dropped chunks."""

import logging
import threading
import time
from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.conf import settings
from django.db import connection
from django.utils import timezone

from annotator.jobs import dispatch, runner
from annotator.jobs.models import Worker

logger = logging.getLogger(__name__)


@shared_task(name=dispatch.TASK)
def run_chunk(chunk_id: int) -> None:
    runner.run(chunk_id)


@worker_ready.connect
def start_sweeping(sender: Any, **_: object) -> None:
    threading.Thread(target=_sweep_forever, args=[sender.hostname], daemon=True).start()


def _sweep_forever(name: str) -> None:
    while True:
        try:
            now = timezone.now()
            if not Worker.objects.filter(name=name).update(seen_at=now):
                Worker.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()
                Worker.objects.create(name=name, seen_at=now)
            dispatch.sweep()
        except Exception:
            logger.exception("Could not look for dropped jobs; trying again shortly")
        finally:
            connection.close()
        time.sleep(settings.JOB_SILENCE_SECONDS / 4)
