"""Queries whose SQL is built once, for the few that every step on a sentence runs.

Django takes longer to build such a query than the database takes to answer it.
"""

from collections.abc import Callable
from copy import copy
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.db import connections
from django.db.models import QuerySet

P = ParamSpec("P")
Row = TypeVar("Row")
# Stands for the first argument while the SQL is built. It fits any integer column.
_STAND_IN = 2_123_456_700


def prepared(build: Callable[P, QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """`build` takes numbers and strings, and must hand each to its filters unchanged.

    It may branch on an argument that is a bool or None; each case gets SQL of its own.
    """

    @cache
    def compiled(*stand_ins: Any) -> tuple[Any, Any, str, tuple[Any, ...]]:
        rows = build(*stand_ins)  # type: ignore[call-arg]
        compiler = rows.query.get_compiler(rows.db)
        sql, parameters = compiler.as_sql()
        return rows, compiler, sql, parameters

    @wraps(build)
    def run(*values: Any) -> list[Row]:
        stand_ins = [
            value if value is None or isinstance(value, bool) else type(value)(_STAND_IN + place)
            for place, value in enumerate(values)
        ]
        template, shared, sql, parameters = compiled(*stand_ins)
        given = dict(zip(stand_ins, values, strict=True))
        # Copies, since threads share the originals and each has a connection of its own.
        compiler, query = copy(shared), copy(template.query)
        compiler.connection = connections[template.db]
        compiler.as_sql = lambda: (sql, [given.get(one, one) for one in parameters])
        query.get_compiler = lambda *_, **__: compiler
        return list(template._iterable_class(QuerySet(template.model, query)))

    return run  # type: ignore[return-value]
