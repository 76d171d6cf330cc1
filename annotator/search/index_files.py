"""The files of the search index: in storage for every host, and copied to this host to be mapped.

The rows of `IndexFile` say which files there are. A name is never used twice, so a copy is never
out of date: at worst no row names it any more, and it is removed.
"""

import io
import logging
import shutil
import threading
import time
from contextlib import suppress
from pathlib import Path, PurePosixPath

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import Error

from annotator.search.models import IndexFile
from annotator.storage.backend import CACHES, keep, open_kept
from annotator.storage.models import Block
from treebank.query import arrays as files
from treebank.query.arrays import Arrays, DamagedError

_COPY = "arrays"
_TIDY_EVERY_SECONDS = 3600
_tidied_at = -float("inf")
# Threads that want the same file fetch it once.
_fetching = threading.Lock()
logger = logging.getLogger(__name__)


def listed(treebank: int, kind: IndexFile.Kind) -> list[IndexFile]:
    """Those that this version can read, the newest first."""
    rows = IndexFile.objects.filter(treebank=treebank, kind=kind, version=files.VERSION)
    return list(rows.order_by("-pk"))


def store(treebank: int, kind: IndexFile.Kind, arrays: Arrays, revision: int = 0) -> IndexFile:
    content = files.packed(arrays)
    row = IndexFile.objects.create(
        treebank_id=treebank,
        kind=kind,
        version=files.VERSION,
        file=keep(CACHES, io.BytesIO(content)),
        revision=revision,
    )
    with suppress(OSError):
        _copy(row, content)
    return row


def opened(row: IndexFile) -> Arrays | None:
    """A bad copy is fetched again. If the stored file is bad too, it is given up."""
    with suppress(OSError, DamagedError):
        return files.mapped(folder_of(row) / _COPY)
    try:
        with _fetching:
            return _fetched(row)
    except (FileNotFoundError, Block.DoesNotExist, DamagedError):
        if discard(row):
            logger.warning("The index file %s is damaged, and will be built again", row.file)
        return None


def discard(row: IndexFile) -> bool:
    """Delete a file in short transactions, and return whether it was still in use."""
    same = IndexFile.objects.filter(pk=row.pk)
    in_use = same.filter(version=files.VERSION).update(version=0)
    default_storage.delete(row.file)
    same.delete()
    return bool(in_use)


def folder_of(row: IndexFile) -> Path:
    """It holds the copy, and what searches have derived from it."""
    return _all_copies() / PurePosixPath(row.file).name


def remove(instance: IndexFile, **_: object) -> None:
    """This receives `post_delete`, so the files also go when their treebank is erased."""
    default_storage.delete(instance.file)
    shutil.rmtree(folder_of(instance), ignore_errors=True)


def remove_stray_copies(**_: object) -> None:
    """Those of files that another host has deleted, or that a restored database never had."""
    copies = {path.name: path for path in _all_copies().glob("*")}
    for name in IndexFile.objects.values_list("file", flat=True) if copies else ():
        copies.pop(PurePosixPath(name).name, None)
    for path in copies.values():
        shutil.rmtree(path, ignore_errors=True)


def tidy_now_and_then(**_: object) -> None:
    """This receives `request_finished`, since a web host need not have a worker."""
    global _tidied_at
    if time.monotonic() > _tidied_at + _TIDY_EVERY_SECONDS:
        _tidied_at = time.monotonic()
        with suppress(Error, OSError):
            remove_stray_copies()


def _all_copies() -> Path:
    return Path(settings.DATA_DIR) / "search-index"


def _fetched(row: IndexFile) -> Arrays:
    path = folder_of(row) / _COPY
    with suppress(OSError, DamagedError):
        return files.mapped(path)
    with open_kept(row.file) as stream:
        content = stream.read()
    arrays = files.unpacked(content)
    try:
        _copy(row, content)
        return files.mapped(path)
    except (OSError, DamagedError) as error:
        logger.warning("Searches are slow, since no copy of the index can be kept: %s", error)
        return arrays


def _copy(row: IndexFile, content: bytes) -> None:
    folder_of(row).mkdir(mode=0o700, parents=True, exist_ok=True)
    files.write(folder_of(row) / _COPY, content)
