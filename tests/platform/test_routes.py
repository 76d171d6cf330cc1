"""Every route of the OpenAPI document, as every kind of caller. The rows are in `routes/`."""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from types import SimpleNamespace
from urllib.parse import urlencode

import yaml
from django.db import transaction
from rest_framework.test import APIClient

from annotator.accounts.models import User
from annotator.jobs.models import Job
from annotator.projects.actions import create_project
from annotator.transfer.models import Upload
from tests.platform import routes
from tests.platform.people import Person
from tests.samples import TELESCOPE

CALLERS = ("anyone", "signed_in", "reader", "annotator", "reviewer", "lead")
ROWS = [
    row
    for module in iter_modules(routes.__path__)
    for row in import_module(f"{routes.__name__}.{module.name}").ROWS
]
# Another test keeps this file equal to the routes that are served.
DOCUMENT = yaml.safe_load((Path(__file__).parents[2] / "docs/openapi.yaml").read_text())
OPERATIONS = {
    operation["operationId"]: (method, path)
    for path, methods in DOCUMENT["paths"].items()
    for method, operation in methods.items()
}


def test_every_route_has_a_row():
    assert {row.operation for row in ROWS} == set(OPERATIONS)


def expected(least, caller):
    if CALLERS.index(caller) >= CALLERS.index("lead" if least == "owner" else least):
        return {200, 201, 202, 204}
    # Someone from another project must not learn that the thing exists.
    return {"anyone": {401}, "signed_in": {404}}.get(caller, {403, 404})


def test_each_role_gets_what_its_row_says(lead, member, treebank, settings):
    settings.SENDS_MAIL = True
    job = lead.imports(treebank, TELESCOPE)
    outsider = Person(User.objects.create_user("outsider"))
    create_project(outsider.user, "Another")
    world = SimpleNamespace(
        **{role: member(role) for role in ("reader", "annotator", "reviewer")},
        lead=lead,
        project=treebank.project,
        treebank=treebank,
        document=treebank.documents.get(),
        sentence=treebank.sentences.get(),
        upload=Upload.objects.get(),
        job=Job.objects.get(pk=job["id"]),
    )
    people = {"anyone": None, "signed_in": outsider, **vars(world)}
    wrong = []
    for row in ROWS:
        for caller in CALLERS:
            with transaction.atomic():
                status = call(row, world, people[caller])
                transaction.set_rollback(True)
            if status not in expected(row.least, caller):
                wrong.append((row.operation, caller, status))
    assert not wrong, str(wrong)


def call(row, world, person):
    client = APIClient(raise_request_exception=False)
    world.caller = person and User.objects.get(pk=person.user.pk)
    client.force_authenticate(world.caller)
    ids, body, query = (v(world) if callable(v) else v for v in (row.id, row.body, row.query))
    method, path = OPERATIONS[row.operation]
    address = path.format(**ids if isinstance(ids, dict) else {"id": ids})
    address += f"?{urlencode(query or {}, doseq=True)}"
    if method == "get":
        return client.get(address).status_code
    return getattr(client, method)(address, body or {}, format=row.format).status_code
