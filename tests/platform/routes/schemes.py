import json

from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.schemes.actions import set_scheme
from tests.platform.routes import Row, project, treebank
from treebank.checks.ud.lists import FILE_NAMES
from treebank.schemes import preset


def with_scheme(w):
    w.project.refresh_from_db()
    set_scheme(w.lead.user, w.project, preset("ud"), 0)
    return w.project.pk


def empty_lists(w):
    keys = ("features", "deprels", "edeprels", "auxiliaries", "expressions")
    content = json.dumps({key: {} for key in keys}).encode()
    return {"file": [SimpleUploadedFile(name, content) for name in FILE_NAMES]}


ROWS = [
    Row("scheme_get", "reader", project),
    Row("scheme_set", "lead", project, {"number": 0, "scheme": None}),
    Row("scheme_start", "lead", project, query={"preset": "tiger"}),
    Row("scheme_rename", "lead", with_scheme, {"column": "deprel", "old": "obj", "new": "dobj"}),
    Row(
        "scheme_allow",
        "lead",
        with_scheme,
        {"what": {"language": "en", "kind": "relation", "value": "obl:tool"}},
    ),
    Row("ud_lists_get", "reader", project),
    Row("ud_lists_upload", "lead", project, empty_lists, format="multipart"),
    Row("ud_lists_remove", "lead", project),
    Row("checks_report", "reader", treebank),
    Row("checks_start", "reviewer", treebank),
    Row("checks_findings", "reader", treebank),
    Row("treebanks_phrase_habits", "reader", treebank),
]
