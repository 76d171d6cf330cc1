"""Adding many rows at once, in a tenth of the time that Django takes to build their SQL."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import connection
from django.db.models import Model


def insert(like: Model, columns: Mapping[str, Sequence[Any]]) -> Sequence[int]:
    """Add rows that are `like` this unsaved one but for the `columns`, and return their ids.

    Columns go by their names in the database, and JSON is given as text. Call it in a transaction.
    """
    size = len(next(iter(columns.values())))
    if not size:
        return []
    fields: dict[Any, Any] = {f.column: f for f in like._meta.concrete_fields if not f.primary_key}
    same = {
        name: field.get_db_prep_save(field.pre_save(like, True), connection)
        for name, field in fields.items()
        if name not in columns
    }
    names = ", ".join(map(connection.ops.quote_name, (*same, *columns)))
    start = f"INSERT INTO {connection.ops.quote_name(like._meta.db_table)} ({names})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            shared = ", ".join(f"%s::{fields[name].db_type(connection)}" for name in same)
            arrays = ", ".join(f"%s::{fields[name].db_type(connection)}[]" for name in columns)
            sql = f"{start} SELECT {shared}, * FROM unnest({arrays}) RETURNING id"
            cursor.execute(sql, [*same.values(), *map(list, columns.values())])
            return [pk for (pk,) in cursor.fetchall()]
        holes, first = ", ".join(["%s"] * len(fields)), tuple(same.values())
        rows = [first + own for own in zip(*columns.values(), strict=True)]
        cursor.executemany(f"{start} VALUES ({holes})", rows)
        # There is one writer at a time, so the ids follow each other.
        cursor.execute("SELECT last_insert_rowid()")
        (last,) = cursor.fetchone()
        return range(last - size + 1, last + 1)
