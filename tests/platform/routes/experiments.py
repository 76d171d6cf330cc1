from tests.platform.people import run_jobs
from tests.platform.routes import Row, treebank


def order(w):
    return {"kind": "evaluation", "systems": [{"upload": w.upload.pk}]}


def started(w):
    return w.lead.post(f"treebanks/{w.treebank.pk}/experiments/", order(w))["id"]


def done(w):
    experiment = started(w)
    run_jobs()
    return experiment


ROWS = [
    Row("experiments_list", "reader", treebank),
    Row("experiments_start", "lead", treebank, order),
    Row("experiments_get", "reader", started),
    Row("experiments_delete", "lead", started),
    Row("experiments_sentences", "reader", done),
    Row("experiments_table", "reader", done),
]
