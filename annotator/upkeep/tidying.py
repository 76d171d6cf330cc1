"""Removing what has served its purpose: old exports, unsent letters, and files that nothing names.

Every worker does this each hour, and it is safe for several to do it at once.
"""

from datetime import timedelta
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import JSONField, Max, Q, QuerySet, TextField, Value
from django.db.models.functions import Concat, Now

from annotator.backup.saving import BLOCK, lines, noting_files
from annotator.jobs.models import UNFINISHED, Job, State
from annotator.mail.models import Letter
from annotator.storage.models import Block

# For this long, an e-mail that was given up can be tried again.
LETTERS_KEPT_FOR = timedelta(days=14)
# A job or an upload names a file well within this time of writing it.
UNNAMED_KEPT_FOR = timedelta(days=1)


def tidy(**_: object) -> None:
    if days := settings.EXPORT_DAYS:
        old = Job.objects.filter(finished_at__lt=Now() - timedelta(days=days))
        remove_exports(old, f"The file was removed after {days} days.")
    remove_unsent_letters()
    remove_unnamed_files()


def remove_exports(jobs: QuerySet[Job], why: str) -> None:
    note = Concat("log", Value(f"{why} It can be exported again.\n"), output_field=TextField())
    for pk, file in list(jobs.filter(file__startswith="exports/").values_list("pk", "file")):
        with transaction.atomic():
            if Job.objects.filter(pk=pk, file=file).update(file="", file_name="", log=note):
                default_storage.delete(file)


def remove_unsent_letters() -> None:
    # Read first, so that a letter which is posted meanwhile is not among them.
    letters = set(Letter.objects.values_list("pk", flat=True))
    given_up = Q(state=State.FAILED, finished_at__gt=Now() - LETTERS_KEPT_FOR)
    jobs = Job.objects.filter(Q(state__in=UNFINISHED) | given_up, kind="mail")
    wanted = {arguments.get("letter") for arguments in jobs.values_list("arguments", flat=True)}
    Letter.objects.filter(pk__in=list(letters - wanted)[:10_000]).delete()


def remove_unnamed_files() -> None:
    """Such as the blocks of an upload that was interrupted."""
    written = Block.objects.values("file").annotate(last=Max("made_at"))
    old = written.filter(Q(last=None) | Q(last__lt=Now() - UNNAMED_KEPT_FOR))
    unnamed = set(old.values_list("file", flat=True))
    # Any column may name a file, so all are read; but only while some file is unaccounted for.
    for table in sorted(apps.get_models(), key=_unlikely):
        if unnamed and table._meta.label != BLOCK:
            named = set[str]()
            for _ in noting_files(lines(table._base_manager.all()), named):
                pass
            unnamed -= named
    for name in unnamed:
        default_storage.delete(name)


def _unlikely(table: Any) -> tuple[bool, bool]:
    fields = table._meta.concrete_fields
    has_files = any(field.name in ("file", "files") for field in fields)
    return not has_files, any(isinstance(field, JSONField) for field in fields)
