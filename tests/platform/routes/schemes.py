from annotator.schemes.actions import set_scheme
from tests.platform.routes import Row, project, treebank
from treebank.schemes import preset


def with_scheme(w):
    w.project.refresh_from_db()
    set_scheme(w.lead.user, w.project, preset("ud"), 0)
    return w.project.pk


ROWS = [
    Row("scheme_get", "reader", project),
    Row("scheme_set", "lead", project, {"number": 0, "scheme": None}),
    Row("scheme_start", "lead", project, query={"preset": "tiger"}),
    Row("scheme_rename", "lead", with_scheme, {"column": "deprel", "old": "obj", "new": "dobj"}),
    Row("checks_report", "reader", treebank),
    Row("checks_start", "reviewer", treebank),
    Row("checks_findings", "reader", treebank),
    Row("treebanks_phrase_habits", "reader", treebank),
]
