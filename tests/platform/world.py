"""The project on which the rows of `routes/` are tried, and one with something in every table."""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from types import SimpleNamespace
from urllib.parse import urlencode

import yaml
from rest_framework.test import APIClient

from annotator.accounts.models import User
from annotator.jobs.models import Job
from annotator.transfer.models import Upload
from tests.platform import routes
from tests.samples import TELESCOPE

ROWS = [
    row
    for module in iter_modules(routes.__path__)
    for row in import_module(f"{routes.__name__}.{module.name}").ROWS
]
# Another test keeps this file equal to the routes that are served.
DOCUMENT = yaml.load(
    (Path(__file__).parents[2] / "docs/openapi.yaml").read_text(), yaml.CSafeLoader
)
OPERATIONS = {
    operation["operationId"]: (method, path)
    for path, methods in DOCUMENT["paths"].items()
    for method, operation in methods.items()
}


def new_world(lead, member, treebank):
    job = lead.imports(treebank, TELESCOPE)
    return SimpleNamespace(
        **{role: member(role) for role in ("reader", "annotator", "reviewer")},
        lead=lead,
        project=treebank.project,
        treebank=treebank,
        document=treebank.documents.get(),
        sentence=treebank.sentences.get(),
        upload=Upload.objects.get(treebank=treebank),
        job=Job.objects.get(pk=job["id"]),
    )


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
