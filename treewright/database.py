"""Bringing the database up to this release."""

import math
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import click
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from annotator.backup.tables import applied, check_known
from annotator.patience import waiting_at_most


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def migrate() -> None:
    check_known(done := applied("default"))
    if is_migrated():
        return
    if not connection.introspection.table_names():
        _make_tables()
    elif connection.vendor == "sqlite" and done:
        click.echo(f"Upgrading the database. A copy of it as it was is {_copied()}", err=True)
    with waiting_at_most(math.inf):
        call_command("migrate", interactive=False, verbosity=0)


def _make_tables() -> None:
    """Straight from where the migrations end, which spares a first start replaying them."""
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    record: Any = executor.recorder.Migration
    with connection.schema_editor() as editor:
        models: list[Any] = [*executor.loader.project_state().apps.get_models(), record]
        for model in models:
            if model._meta.can_migrate(connection):
                editor.create_model(model)
        record.objects.bulk_create(record(app=m.app_label, name=m.name) for m, _ in plan)


def _copied() -> Path:
    """The file itself, since the version before must be able to open it."""
    folder: Path = settings.DATA_DIR / "before-upgrades"
    folder.mkdir(exist_ok=True)
    path = folder / f"treewright-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    with closing(sqlite3.connect(partial := path.with_suffix(".part"))) as copy:
        connection.connection.backup(copy)
    return partial.replace(path)
