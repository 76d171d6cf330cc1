"""Queries that are built and planned once, for the few that every step on a sentence runs.

Django takes longer to build such a query, and PostgreSQL to plan it, than it takes to answer.
"""

from collections.abc import Callable, Sequence
from copy import copy
from functools import cache, wraps
from hashlib import sha256
from typing import Any, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from django.conf import settings
from django.db import connections
from django.db.models import QuerySet

P = ParamSpec("P")
Row = TypeVar("Row")
# Stands for the first argument while the SQL is built. It fits any integer column.
_STAND_IN = 2_123_456_700
# For each open connection to PostgreSQL, the statements that it knows by name.
_known: WeakKeyDictionary[Any, set[str]] = WeakKeyDictionary()


def prepared(build: Callable[P, QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """`build` takes numbers and strings, and must hand each to its filters unchanged.

    It may branch on an argument that is a bool or None; each case gets SQL of its own.
    """

    @cache
    def statement(*stand_ins: Any) -> _Statement:
        return _Statement(build(*stand_ins), stand_ins)  # type: ignore[call-arg]

    @wraps(build)
    def run(*values: Any) -> list[Row]:
        stand_ins = [
            value if value is None or isinstance(value, bool) else type(value)(_STAND_IN + place)
            for place, value in enumerate(values)
        ]
        return statement(*stand_ins).rows(dict(zip(stand_ins, values, strict=True)))

    return run  # type: ignore[return-value]


class _Statement:
    def __init__(self, template: QuerySet[Any, Any], stand_ins: Sequence[Any]) -> None:
        self.template, self.alias = template, template.db
        self.compiler: Any = template.query.get_compiler(self.alias)
        self.sql, self.parameters = self.compiler.as_sql()
        self.open = [
            s for s in stand_ins if s in self.parameters and not isinstance(s, bool | None)
        ]
        self.name = "step_" + sha256(repr((self.sql, self.parameters)).encode()).hexdigest()[:16]
        columns = [column for column, *_ in self.compiler.select[: self.compiler.col_count]]
        converters = self.compiler.get_converters(columns)
        self.compiler.get_converters = lambda _: converters

    def rows(self, given: dict[Any, Any]) -> list[Any]:
        connection = connections[self.alias]
        if connection.vendor == "postgresql" and not settings.POOLED_DATABASE:
            sql, parameters = self._by_name(connection), self.open
        else:
            sql, parameters = self.sql, self.parameters
        # Copies, since threads share the originals and each has a connection of its own.
        compiler, query = copy(self.compiler), copy(self.template.query)
        compiler.connection = connection
        compiler.as_sql = lambda: (sql, [given.get(one, one) for one in parameters])
        query.get_compiler = lambda *_, **__: compiler  # type: ignore[method-assign]
        reader: Any = self.template._iterable_class
        return list(reader(QuerySet(self.template.model, query)))

    def _by_name(self, connection: Any) -> str:
        connection.close_if_health_check_failed()
        connection.ensure_connection()
        known = _known.setdefault(connection.connection, set())
        if self.name not in known:
            holes = [
                f"${self.open.index(p) + 1}" if p in self.open else "%s" for p in self.parameters
            ]
            with connection.wrap_database_errors, connection.connection.cursor() as cursor:
                cursor.execute(
                    f"PREPARE {self.name} AS {self.sql % tuple(holes)}",
                    [one for one in self.parameters if one not in self.open],
                )
            known.add(self.name)
        return f"EXECUTE {self.name}" + f"({', '.join(['%s'] * len(self.open))})" * bool(self.open)
