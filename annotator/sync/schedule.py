"""What every worker does each hour: start the syncs that are due, and drop clones of no link."""

import shutil
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from annotator.jobs.models import Job, State
from annotator.sync.actions import KIND, SyncOrder, start_sync
from annotator.sync.clone import clones_folder, folder_of
from annotator.sync.models import Access, Repository
from treebank.errors import TreewrightError

# The hours do not strike exactly, and a sync should not slip to the next one.
_SLACK = timedelta(minutes=10)


def start_due(**_: object) -> None:
    scheduled = Access.objects.filter(
        every_hours__gt=0,
        repository__treebank__deleted_at=None,
        repository__treebank__project__deleted_at=None,
    )
    for pk in list(scheduled.values_list("pk", flat=True)):
        with transaction.atomic():
            for access in Access.objects.select_for_update().filter(pk=pk):
                _start_if_due(access)


def _start_if_due(access: Access) -> None:
    treebank, now = access.repository.treebank, timezone.now()
    since = now - timedelta(hours=access.every_hours) + _SLACK
    if access.scheduled_at and access.scheduled_at > since:
        return
    access.scheduled_at = now
    access.save(update_fields=["scheduled_at"])
    try:
        if access.lead is None or not access.lead.is_active:
            raise TreewrightError("the account that set the schedule is closed")
        start_sync(access.lead, treebank, SyncOrder(access.pushes, access.push_branch))
    except TreewrightError as error:
        # Recorded as a job, so that the leads see why nothing happens.
        Job.objects.create(
            project_id=treebank.project_id, treebank=treebank, kind=KIND, state=State.FAILED,
            title=f"Sync {treebank} with its repository", finished_at=now,
            error=f"the scheduled sync could not start: {error}. A lead can save the link again",
        )  # fmt: skip


def drop_unused_clones(**_: object) -> None:
    found = set(clones_folder().glob("*"))
    for folder in found - set(map(folder_of, Repository.objects.select_related("treebank"))):
        shutil.rmtree(folder, ignore_errors=True)
