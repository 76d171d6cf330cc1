"""The tables that a backup holds, as some set of migrations left them."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Any

from django.db import connections
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model, QuerySet

from treebank.errors import InputError

Table = type[Model]
Migration = tuple[str, str]

OF_SINGLE_SIGN_ON = ("account", "socialaccount")
# Django's own bookkeeping, which nothing here uses, what is true only for the moment, and caches.
LEFT_OUT = frozenset(
    [
        "contenttypes.ContentType",
        "auth.Permission",
        "auth.Group",
        "auth.Group_permissions",
        "accounts.User_groups",
        "accounts.User_user_permissions",
        "sessions.Session",
        "accounts.SignInLink",
        "accounts.FailedSignIn",
        "assignments.Presence",
        "jobs.Worker",
        "search.IndexFile",
        "search.SourceChanges",
    ]
)


def applied(database: str) -> list[Migration]:
    """Of the apps that are installed."""
    loader = MigrationLoader(connections[database])
    return sorted(m for m in loader.applied_migrations if m[0] in loader.migrated_apps)


def check_known(migrations: Iterable[Migration]) -> MigrationLoader:
    loader = MigrationLoader(None)
    for app, name in migrations:
        if app in OF_SINGLE_SIGN_ON and app not in loader.migrated_apps:
            raise InputError("the data is from a site with single sign-on: set TREEWRIGHT_OIDC_URL")
        if (app, name) not in loader.graph.nodes:
            raise InputError(f"the data is from a newer Treewright ({app} {name}): upgrade first")
    return loader


def tables_after(migrations: list[Migration]) -> dict[str, Table]:
    """By label, each after those that it cannot do without."""
    models = (
        check_known(migrations)
        .project_state(list(migrations))
        .apps.get_models(include_auto_created=True)
    )
    tables = {m._meta.label: m for m in models if m._meta.label not in LEFT_OUT}
    needs = {
        label: {target(f) for f in links(table) if not f.null} - {label}
        for label, table in sorted(tables.items())
    }
    for field in (field for table in tables.values() for field in columns(table)):
        # These models are throwaway copies, and a restored row keeps its times.
        if hasattr(field, "auto_now"):
            vars(field).update(auto_now=False, auto_now_add=False)
    return {label: tables[label] for label in TopologicalSorter(needs).static_order()}


def columns(table: Table) -> list["Field[Any, Any]"]:
    return list(table._meta.concrete_fields)


def links(table: Table) -> list["Field[Any, Any]"]:
    return [field for field in columns(table) if field.is_relation]


def target(link: "Field[Any, Any]") -> str:
    assert isinstance(link.related_model, type)
    return str(link.related_model._meta.label)


def rows_in(table: Table, database: str) -> QuerySet[Any]:
    return table._base_manager.using(database).order_by("pk")


def path_to(table: Table, owner: str, passed: tuple[Table, ...] = ()) -> str | None:
    """The lookup from a table to the project or treebank that its rows belong to, if they do."""
    if table._meta.label == owner:
        return "pk"
    for optional in (False, True):
        paths = [
            f"{link.name}__{path}"
            for link in links(table)
            if link.null == optional and isinstance(link.related_model, type)
            if link.related_model not in (*passed, table)
            if (path := path_to(link.related_model, owner, (*passed, table)))
        ]
        if paths:
            return min(paths, key=lambda p: (p.count("__"), not p.startswith("treebank")))
    return None
