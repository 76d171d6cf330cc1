"""The one order in which locks are taken, so that no two writers wait for each other for ever.

First the treebank's turn, for whoever writes several of its sentences in one transaction. Then
the sentences. The treebank's own row comes last, since a step on one sentence may write it too.
"""

from django.db import connection


def take_turn(treebank_id: int) -> None:
    """Held until the transaction ends. SQLite has one writer at a time anyway."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [treebank_id])
