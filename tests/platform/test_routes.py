"""Every route of the OpenAPI document, as every kind of caller. The rows are in `routes/`."""

import pytest
from django.db import transaction

from annotator.accounts.models import User
from annotator.projects.actions import create_project
from tests.platform.people import Person
from tests.platform.world import OPERATIONS, ROWS, call, new_world

CALLERS = ("anyone", "signed_in", "reader", "annotator", "reviewer", "lead", "administrator")


def test_every_route_has_a_row():
    assert {row.operation for row in ROWS} == set(OPERATIONS)


def expected(least, caller):
    if CALLERS.index(caller) >= CALLERS.index("lead" if least == "owner" else least):
        return {200, 201, 202, 204}
    if least == "administrator" and caller != "anyone":
        return {403}
    # Someone from another project must not learn that the thing exists.
    return {"anyone": {401}, "signed_in": {404}}.get(caller, {403, 404})


@pytest.mark.one_database
def test_each_role_gets_what_its_row_says(lead, member, treebank, settings):
    settings.SENDS_MAIL = True
    world, outsider = (
        new_world(lead, member, treebank),
        Person(User.objects.create_user("outsider")),
    )
    create_project(outsider.user, "Another")
    root = Person(User.objects.create_superuser("root"))
    people = {"anyone": None, "signed_in": outsider, "administrator": root, **vars(world)}
    wrong = []
    for row in ROWS:
        for caller in CALLERS if row.least == "administrator" else CALLERS[:-1]:
            with transaction.atomic():
                status = call(row, world, people[caller])
                transaction.set_rollback(True)
            if status not in expected(row.least, caller):
                wrong.append((row.operation, caller, status))
    assert not wrong, str(wrong)
