"""The last id that each table has given out.

A restored site goes on from there. Otherwise the ids of erased rows would come round again, and
old links, jobs and unsent steps would lead to new things.
"""

from django.db import connections

from annotator.backup.tables import Table

_SEQUENCE = "pg_get_serial_sequence(%s, 'id')"


def last_ids(tables: dict[str, Table], database: str) -> dict[str, int]:
    connection, found = connections[database], {}
    sqlite = connection.vendor == "sqlite"
    query = (
        "SELECT seq FROM sqlite_sequence WHERE name = %s"
        if sqlite
        else f"SELECT pg_sequence_last_value({_SEQUENCE})"
    )
    with connection.cursor() as cursor:
        for label, table in tables.items():
            cursor.execute(query, [table._meta.db_table])
            if (row := cursor.fetchone()) and row[0]:
                found[label] = row[0]
    return found


def go_on_from(ids: dict[str, int], tables: dict[str, Table], database: str) -> None:
    connection, present = connections[database], last_ids(tables, database)
    with connection.cursor() as cursor:
        for label, last in ids.items():
            if label not in tables or last <= present.get(label, 0):
                continue
            name = tables[label]._meta.db_table
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, last])
            else:
                cursor.execute(f"SELECT setval({_SEQUENCE}, %s)", [name, last])
