"""Writing a backup from one moment of the database, while people go on working."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any

import msgspec
from django.db import connections, transaction
from django.db.models import QuerySet
from django.utils import timezone

from annotator.backup.archive import VERSION, Manifest, Writer
from annotator.backup.counters import last_ids
from annotator.backup.tables import (
    OF_SINGLE_SIGN_ON,
    Table,
    applied,
    columns,
    links,
    path_to,
    rows_in,
    tables_after,
    target,
)
from annotator.storage.backend import CACHES
from treebank.file_names import all_readable

PROJECT, USER, BLOCK = "projects.Project", "accounts.User", "storage.Block"
# As `storage.backend.keep` names them, in whatever column or JSON they stand.
FILE_NAME = re.compile(r"[\w-]+/[0-9a-f]{32}")
_QUOTED_FILE = re.compile(f'"({FILE_NAME.pattern})"'.encode())
# Of no use on another site, and a way into this one.
_NOT_OF_A_PROJECT = ("projects.Invitation", "jobs.Chunk", "sync.Access")
_OF_A_PERSON = ["id", "username", "name", "email"]


def write_site(out: IO[bytes], database: str = "default") -> Manifest:
    with _one_moment(database):
        writer = Writer(out, Manifest(VERSION, "site", timezone.now(), applied(database), {}))
        tables = tables_after(writer.manifest.migrations)
        for label, table in tables.items():
            rows = rows_in(table, database)
            rows = rows.exclude(file__startswith=f"{CACHES}/") if label == BLOCK else rows
            writer.add(label, _names(table), lines(rows))
        writer.manifest.last_ids = last_ids(tables, database)
    writer.close()
    return writer.manifest


def write_project(out: IO[bytes], project: int, database: str = "default") -> Manifest:
    """With the names and addresses of the people in it, but not their passwords."""
    with _one_moment(database):
        migrations = [m for m in applied(database) if m[0] not in OF_SINGLE_SIGN_ON]
        writer = Writer(out, Manifest(VERSION, "project", timezone.now(), migrations, {}))
        tables, files, people = tables_after(migrations), set[str](), set[int]()
        for label, rows in owned_by(tables, PROJECT, project, database):
            # Exports can be made again, and an export of the project would hold the one before.
            if label not in _NOT_OF_A_PROJECT:
                found = set[str]() if label == "jobs.Job" else files
                writer.add(label, _names(rows.model), noting_files(lines(rows), found))
                for link in (link for link in links(rows.model) if target(link) == USER):
                    people.update(rows.order_by().values_list(link.attname, flat=True).distinct())
        users = rows_in(tables[USER], database).filter(pk__in=people - {None})
        writer.add(USER, _OF_A_PERSON, map(msgspec.json.encode, users.values_list(*_OF_A_PERSON)))
        blocks = rows_in(tables[BLOCK], database)
        kept = (line for name in sorted(files) for line in lines(blocks.filter(file=name)))
        writer.add(BLOCK, _names(tables[BLOCK]), kept)
    writer.close()
    return writer.manifest


def owned_by(
    tables: dict[str, Table], owner: str, pk: int, database: str = "default"
) -> Iterator[tuple[str, QuerySet[Any]]]:
    for label, table in tables.items():
        if path := path_to(table, owner):
            yield label, rows_in(table, database).filter(**{path: pk})


def lines(rows: QuerySet[Any]) -> Iterator[bytes]:
    size = 8 if rows.model._meta.label == BLOCK else 200
    return map(_line, rows.values_list(*_names(rows.model)).iterator(size))


def _line(row: tuple[Any, ...]) -> bytes:
    try:
        return msgspec.json.encode(row)
    except UnicodeEncodeError:
        # Version 0.1.0 stored the names of files as they came.
        return msgspec.json.encode(all_readable(row))


def noting_files(written: Iterable[bytes], files: set[str]) -> Iterator[bytes]:
    for line in written:
        if b"/" in line:
            files.update(name.decode() for name in _QUOTED_FILE.findall(line))
        yield line


def _names(table: Table) -> list[str]:
    return [field.attname for field in columns(table)]


@contextmanager
def _one_moment(database: str) -> Iterator[None]:
    connection = connections[database]
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "sqlite":
        # Django's transactions take the write lock here; a deferred one only reads.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")
    else:
        with transaction.atomic(database):
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
