"""Adding an exported project to a site, where its rows get new ids."""

import uuid
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.db import connections, transaction
from django.db.utils import ConnectionHandler
from django.utils import timezone

from annotator.accounts.models import User
from annotator.backup.archive import Archive
from annotator.backup.restoring import batches, refusing, restore
from annotator.backup.saving import BLOCK, FILE_NAME, PROJECT, USER, write_project
from annotator.backup.tables import (
    OF_SINGLE_SIGN_ON,
    Table,
    applied,
    columns,
    links,
    rows_in,
    tables_after,
    target,
)
from annotator.jobs.models import UNFINISHED, State
from annotator.projects.models import Project
from treebank.errors import InputError

_SENTENCE, _SUBCORPUS = "corpus.Sentence", "search.Subcorpus"
# The JSON that holds ids: their keys or places in a list, at any depth, and their tables.
IDS_IN_JSON: dict[tuple[str, str], dict[str, str]] = {
    ("targets.Trial", "outcome"): {"sentence": _SENTENCE, "gold": _SENTENCE},
    ("search.Doubt", "reasons"): {"2": _SENTENCE},
    ("search.SavedSearch", "options"): {"subcorpus": _SUBCORPUS, "person": USER},
    ("experiments.Experiment", "order"): {
        "subcorpus": _SUBCORPUS,
        "upload": "transfer.Upload",
        "target": "targets.Target",
        "release": "releases.Release",
    },
    ("sync.SyncedFile", "order"): {"sentences": _SENTENCE},
    ("releases.Release", "order"): {"target": "targets.Target", "layers": "layers.Layer"},
}


def add_project(archive: Archive) -> int:
    """Returns its new id."""
    if archive.manifest.holds != "project":
        raise InputError("this is a backup of a whole site, not one project", file=archive.name)
    theirs = set(archive.manifest.migrations)
    ours = {m for m in applied("default") if m[0] not in OF_SINGLE_SIGN_ON}
    if theirs != ours:
        with _brought_up_to_date(archive) as newer:
            return add_project(newer)
    with refusing(archive), transaction.atomic():
        return _Arrival(archive).run()


@contextmanager
def scratch_database(folder: Path) -> Iterator[str]:
    name, file = "scratch", folder / "scratch.sqlite3"
    handler = ConnectionHandler(
        {"default": {}, name: {"ENGINE": "django.db.backends.sqlite3", "NAME": file}}
    )
    connections[name] = handler[name]
    try:
        connections[name].cursor().execute("PRAGMA synchronous=OFF")
        yield name
    finally:
        connections[name].close()
        del connections[name]


@contextmanager
def _brought_up_to_date(archive: Archive) -> Iterator[Archive]:
    with TemporaryDirectory() as folder, Path(folder, "newer").open("w+b") as file:
        with scratch_database(Path(folder)) as database:
            restore(archive, database)
            write_project(file, next(archive.rows(PROJECT))["id"], database)
        yield Archive(file, archive.name)


class _Arrival:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.tables = archive, tables_after(archive.manifest.migrations)
        self.ids = defaultdict[str, dict[int, int]](dict)
        self.files: dict[str, str] = {}
        # Links to rows that have yet to arrive: the table, its row's old id, the column, the value.
        self.later: list[tuple[str, int, Any, int]] = []

    def run(self) -> int:
        self.ids[USER] = {row["id"]: _person(row).pk for row in self.archive.rows(USER)}
        for label in (BLOCK, *(label for label in self.tables if label not in (BLOCK, USER))):
            self._add(label, self.tables[label])
        for label, old, link, value in self.later:
            row = rows_in(self.tables[label], "default").filter(pk=self.ids[label][old])
            row.update(**{link.attname: self.ids[target(link)].get(value)})
        for (label, column), keys in IDS_IN_JSON.items():
            for pk in self.ids[label].values():
                row = rows_in(self.tables[label], "default").filter(pk=pk)
                if value := row.values_list(column, flat=True).get():
                    row.update(**{column: self._renumbered(value, keys)})
        (project,) = self.ids[PROJECT].values()
        return project

    def _add(self, label: str, table: Table) -> None:
        rows = (row for row in self.archive.rows(label) if self._adapted(label, table, row))
        for batch in batches(table, rows):
            old = [row.pk for row in batch]
            for row in batch:
                row.pk = None
            rows_in(table, "default").bulk_create(batch)
            self.ids[label].update(zip(old, (row.pk for row in batch), strict=True))

    def _adapted(self, label: str, table: Table, row: dict[str, Any]) -> bool:
        """False for a row that hangs on something outside the project, or on a running import."""
        later = []
        for link in (link for link in links(table) if row[link.attname] is not None):
            old = row[link.attname]
            row[link.attname] = self.ids[target(link)].get(old)
            if row[link.attname] is None and not link.null:
                return False
            if row[link.attname] is None:
                later.append((label, row["id"], link, old))
        if row.get("arriving"):
            return False
        self.later += later
        if label == BLOCK:
            folder = row["file"].partition("/")[0]
            self.files.setdefault(row["file"], f"{folder}/{uuid.uuid4().hex}")
        for column in columns(table):
            if column.name in ("file", "files") or column.get_internal_type() == "CharField":
                row[column.attname] = self._refiled(row[column.attname])
        if label == PROJECT:
            row["name"] = _free_name(row["name"])
        if label == "jobs.Job":
            _retire(row)
        return True

    def _refiled(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._refiled(inner) for inner in value]
        # A name that the archive does not hold must not reach a file of this site's.
        return (
            self.files.get(value, "")
            if isinstance(value, str) and FILE_NAME.fullmatch(value)
            else value
        )

    def _renumbered(self, value: Any, keys: dict[str, str], table: str | None = None) -> Any:
        if isinstance(value, dict):
            return {
                key: self._renumbered(inner, keys, keys.get(key)) for key, inner in value.items()
            }
        if isinstance(value, list):
            return [self._renumbered(v, keys, keys.get(str(n), table)) for n, v in enumerate(value)]
        return self.ids[table].get(value) if table and type(value) is int else value


def _retire(job: dict[str, Any]) -> None:
    """It stays as a record. What it was to work on has other ids here."""
    job["result"].pop("changes", None)
    job |= {"arguments": {}, "lane": "", "file": "", "file_name": ""}
    if job["state"] in UNFINISHED:
        job |= {"state": State.CANCELLED, "finished_at": timezone.now()}


def _free_name(wanted: str) -> str:
    """So that people, and `--project`, can tell a copy from its original."""
    taken = set(Project.objects.filter(deleted_at=None).values_list("name", flat=True))
    numbered = (f"{wanted[:190]} ({number})" for number in count(2))
    return next(name for name in chain([wanted], numbered) if name not in taken)


def _person(given: dict[str, Any]) -> User:
    """The same person has the same user name and address. Anyone else gets a new account."""
    for number in count(1):
        name = given["username"][:140] + f"-{number}" * (number > 1)
        found = User.objects.filter(username__iexact=name).first()
        if found is None:
            return User.objects.create_user(name, given["email"], name=given["name"])
        if found.email.lower() == given["email"].lower():
            return found
    raise AssertionError
