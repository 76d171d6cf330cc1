"""An empty database gets its tables from the models. They must be those that migrations make."""

import json
from contextlib import nullcontext

import pytest

from tests.services import Site, fresh_postgres, postgres_missing

DESCRIBE = """
import json
from django.db import connection
look, found = connection.introspection, {}
with connection.cursor() as cursor:
    for table in look.table_names():
        for c in look.get_table_description(cursor, table):
            found[f"{table}.{c.name}"] = [c.type_code, c.display_size, c.null_ok, c.default]
        found[table] = sorted(
            repr([c.get(key) for key in ("columns", "primary_key", "unique", "foreign_key", "orders")])
            for c in look.get_constraints(cursor, table).values()
        )
print(json.dumps(found))
"""  # noqa: E501


def schema(folder, vendor, making):
    with fresh_postgres() if vendor == "postgresql" else nullcontext("") as url:
        site = Site(folder, DATABASE_URL=url)
        folder.mkdir()
        return json.loads(site.run("manage", "shell", "-v0", "-c", making + DESCRIBE))


@pytest.mark.parametrize("vendor", ["sqlite", "postgresql"])
def test_models_and_migrations_make_the_same_tables(tmp_path, vendor):
    if vendor == "postgresql" and (why := postgres_missing()):
        pytest.skip(why)
    direct = "from treewright.database import migrate; migrate()"
    replayed = "from django.core.management import call_command as c; c('migrate', verbosity=0)"
    made, migrated = (
        schema(tmp_path / "a", vendor, direct),
        schema(tmp_path / "b", vendor, replayed),
    )
    assert "corpus_sentence.text" in made
    assert made == migrated
