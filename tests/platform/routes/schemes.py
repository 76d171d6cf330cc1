from tests.platform.routes import Row, project, treebank

ROWS = [
    Row("scheme_get", "reader", project),
    Row("scheme_set", "lead", project, {"number": 0, "scheme": None}),
    Row("scheme_start", "reader", project, query={"preset": "tiger"}),
    Row("scheme_rename", "lead", project, {"column": "deprel", "old": "obj", "new": "dobj"}),
    Row("checks_report", "reader", treebank),
    Row("checks_start", "reviewer", treebank),
    Row("checks_findings", "reader", treebank),
    Row("treebanks_phrase_habits", "reader", treebank),
]
