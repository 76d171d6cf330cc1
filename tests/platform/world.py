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
from tests.platform.people import run_jobs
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


# In an order in which each finds what it needs.
_FILLING = """tokens_create invitations_create issues_create categories_set searches_create
    subcorpora_create scheme_rename checks_start doubts_dismiss structure_get trials_start
    releases_make experiments_start sheets_send_back grammar_lexical_types pairs_step
    rule_systems_upload rewrites_apply_word grammar_learn parser_train recordings_create"""


def fill(world):
    """Work of most kinds, in the world's project."""
    rows, sentence = {row.operation: row for row in ROWS}, world.sentence.pk
    for operation in _FILLING.split():
        assert call(rows[operation], world, world.lead) < 300, operation
        run_jobs()
    world.annotator.decides(sentence, "arc", 5, 3, "nmod")
    world.annotator.steps(
        sentence, "edit", edit={"kind": "split", "nodes": [2], "texts": ["watch", "ed"]}
    )
    second = world.lead.post(f"sentences/{sentence}/split/", {"revision": 0, "before": 4})["id"]
    assert world.lead.opens(second)["is_gold"]
    world.lead.post("issues/", {"sentence": second, "text": "Is this a sentence?"})
    world.lead.post(f"sentences/{sentence}/join/", {"revision": 0})
    world.annotator.steps(sentence, "reject", reason="Two sentences")
    run_jobs()
