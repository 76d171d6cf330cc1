"""Filling an empty database from a backup of this or any earlier version."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import BinaryField, DateTimeField, Model, UUIDField

from annotator.backup.archive import Archive
from annotator.backup.counters import go_on_from
from annotator.backup.saving import BLOCK, PROJECT, USER
from annotator.backup.tables import Migration, Table, applied, columns, rows_in, tables_after
from treebank.errors import InputError, TreewrightError


def restore(archive: Archive, database: str = "default") -> None:
    """The tables are made as the backup knew them, filled, and then brought up to date."""
    tables, connection = tables_after(archive.manifest.migrations), connections[database]
    _check_empty(database)
    migrate_to(archive.manifest.migrations, database)
    with refusing(archive), transaction.atomic(database):
        # What a first `serve` leaves: an owner without a password.
        for name in ("accounts_signinlink", "accounts_apitoken", "accounts_user"):
            connection.cursor().execute(f"DELETE FROM {name}")
        for label, table in tables.items():
            for batch in batches(table, archive.rows(label)):
                rows_in(table, database).bulk_create(batch)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            connection.cursor().execute(statement)
    executor = MigrationExecutor(connection)
    executor.migrate(executor.loader.graph.leaf_nodes())
    go_on_from(archive.manifest.last_ids, tables_after(applied(database)), database)


def migrate_to(migrations: list[Migration], database: str) -> None:
    wanted = set(migrations)
    for backwards in (True, False):
        executor = MigrationExecutor(connections[database])
        graph, present = executor.loader.graph, set(executor.loader.applied_migrations)
        order = list(
            dict.fromkeys(m for leaf in graph.leaf_nodes() for m in graph.forwards_plan(leaf))
        )
        due = present - wanted if backwards else wanted - present
        plan = [(graph.nodes[m], backwards) for m in order if m in due]
        if plan:
            executor.migrate([], plan=plan[::-1] if backwards else plan)


def batches(table: Table, rows: Iterable[dict[str, Any]]) -> Iterator[list[Model]]:
    encoded = [f for f in columns(table) if isinstance(f, BinaryField | DateTimeField | UUIDField)]
    batch, size = [], 8 if table._meta.label == BLOCK else 300
    for row in rows:
        row |= {f.attname: f.to_python(row[f.attname]) for f in encoded if f.attname in row}
        batch.append(table(**row))
        if len(batch) == size:
            yield batch
            batch = []
    if batch:
        yield batch


@contextmanager
def refusing(archive: Archive) -> Iterator[None]:
    try:
        yield
    except (DataError, IntegrityError, ValidationError, TypeError, ValueError, KeyError) as error:
        cause = f"its rows do not fit its tables, and nothing was kept ({error})"
        raise InputError(cause, file=archive.name) from error


def _check_empty(database: str) -> None:
    tables = tables_after(applied(database))
    used = [rows_in(tables[name], database) for name in (PROJECT, "issues.Issue") if name in tables]
    if USER in tables:
        people = rows_in(tables[USER], database)
        used += [people.exclude(password__startswith="!"), people.filter(is_superuser=False)]
    if any(rows.exists() for rows in used):
        raise TreewrightError(
            "this site has data, which restoring would overwrite: use a new data folder or database"
        )
