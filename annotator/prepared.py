"""Queries that are built and planned once, for the few that every step on a sentence runs.

Django takes longer to build such a query, and PostgreSQL to plan it, than it takes to answer.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, wraps
from hashlib import sha256
from typing import Any, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

import msgspec
from django.conf import settings
from django.db import connections
from django.db.models import JSONField, Model, QuerySet
from django.db.models.expressions import Col

P = ParamSpec("P")
Row = TypeVar("Row")
# These stand for the first argument while the SQL is built. They fit any integer column.
_FIRST, _SECOND = 2_123_456_700, 2_012_345_600
# For each open connection to PostgreSQL, the statements that it knows by name.
_known: WeakKeyDictionary[Any, set[str]] = WeakKeyDictionary()


def prepared(build: Callable[P, QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """Turn a function that builds a queryset into one that returns its rows.

    `build` takes whole numbers and strings, and must hand each to the database unchanged. It may
    branch on an argument that is True or falsy; each such case gets SQL of its own. The first call
    raises `TypeError` if the query uses an argument in any other way, as `startswith` does.
    """

    @lru_cache(maxsize=None, typed=True)
    def statement(*stand_ins: Any) -> _Statement:
        others = _stand_ins(stand_ins, _SECOND)
        made, again = (_Statement(build(*some), some) for some in (stand_ins, others))  # type: ignore[call-arg]
        same = made.sql == again.sql and made.filled(others) == list(again.parameters)
        changed = set(filter(_varies, stand_ins)) - set(made.parameters)
        if not same or changed or made.template._prefetch_related_lookups:
            raise TypeError(
                f"{build.__name__} cannot be prepared: it must be one query, which takes each "
                "argument unchanged"
            )
        return made

    @wraps(build)
    def run(*values: Any) -> list[Row]:
        return statement(*_stand_ins(values, _FIRST)).rows(values)

    return run  # type: ignore[return-value]


def _varies(value: object) -> bool:
    return bool(value) and value is not True


def _stand_ins(values: Sequence[Any], first: int) -> list[Any]:
    """A string's stand-in has the characters that lookups escape, fold or trim."""
    found = list(values)
    for place, value in enumerate(values):
        if _varies(value):
            if not isinstance(value, int | str):
                raise TypeError(f"a prepared query takes no {type(value).__name__}")
            found[place] = first + place if isinstance(value, int) else f" Aa%_{first + place} "
    return found


def _from_json(text: str | None, column: Any, connection: Any) -> Any:
    """Three times as quick as the field's own way, which is left for what this refuses."""
    try:
        return msgspec.json.decode(text)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return column.output_field.from_db_value(text, column, connection)


def save(row: Model) -> None:
    """Do what `row.save()` does, without sending signals or building the SQL anew."""
    connection, adding = connections["default"], row.pk is None
    if not connection.features.can_return_columns_from_insert:
        row.save()
        return
    row._prepare_related_fields_for_save("save")  # type: ignore[attr-defined]
    sql, fields = _write(row._meta, adding=adding)
    values = [field.get_db_prep_save(field.pre_save(row, adding), connection) for field in fields]
    with connection.cursor() as cursor:
        cursor.execute(sql, values if adding else [*values, row.pk])
        (row.pk,) = cursor.fetchall()[0]
    row._state.adding, row._state.db = False, "default"


@cache
def _write(table: Any, *, adding: bool) -> tuple[str, list[Any]]:
    fields = [field for field in table.concrete_fields if not field.primary_key]
    columns, holes = ", ".join(f'"{f.column}"' for f in fields), ", ".join(["%s"] * len(fields))
    if adding:
        return f'INSERT INTO "{table.db_table}" ({columns}) VALUES ({holes}) RETURNING id', fields
    changes = ", ".join(f'"{field.column}" = %s' for field in fields)
    return f'UPDATE "{table.db_table}" SET {changes} WHERE id = %s RETURNING id', fields


def _twin(original: Any) -> Any:
    twin = object.__new__(type(original))
    twin.__dict__.update(original.__dict__)
    return twin


class _Statement:
    def __init__(self, template: Any, stand_ins: Sequence[Any]) -> None:
        self.template, self.alias = template, template.db
        self.compiler = template.query.get_compiler(self.alias)
        self.sql, self.parameters = self.compiler.as_sql()
        self.places = {one: place for place, one in enumerate(stand_ins) if _varies(one)}
        self.open = list(self.places)
        self.name = "step_" + sha256(repr((self.sql, self.parameters)).encode()).hexdigest()[:16]
        columns = [column for column, *_ in self.compiler.select[: self.compiler.col_count]]
        converters = self.compiler.get_converters(columns)
        for place, column in enumerate(columns):
            if isinstance(column, Col) and isinstance(column.output_field, JSONField):
                converters[place] = [_from_json], column
        self.compiler.get_converters = lambda _: converters

    def filled(self, values: Sequence[Any], parameters: Sequence[Any] | None = None) -> list[Any]:
        wanted = self.parameters if parameters is None else parameters
        return [values[self.places[one]] if one in self.places else one for one in wanted]

    def rows(self, values: Sequence[Any]) -> list[Any]:
        connection = connections[self.alias]
        if connection.vendor == "postgresql" and not settings.POOLED_DATABASE:
            sql, parameters = self._by_name(connection), self.open
        else:
            sql, parameters = self.sql, self.parameters
        # Copies, since threads share the originals and each has a connection of its own.
        compiler, query = _twin(self.compiler), _twin(self.template.query)
        compiler.connection = connection
        compiler.as_sql = lambda: (sql, self.filled(values, parameters))
        query.get_compiler = lambda *_, **__: compiler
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
