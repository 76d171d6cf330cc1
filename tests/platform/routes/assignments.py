from annotator.assignments.actions import Order, assign
from tests.platform.routes import Row, sentence, treebank


def order(w):
    return {"name": "Batch", "people": [w.annotator.user.pk], "include_gold": True}


def assignment(w):
    return assign(w.lead.user, w.treebank, Order(**order(w))).pk


def training(w):
    return assign(w.lead.user, w.treebank, Order(**order(w), training=True)).pk


ROWS = [
    Row("queue_get", "signed_in"),
    Row("assignments_list", "reviewer", treebank),
    Row("assignments_create", "lead", treebank, order),
    Row("assignments_withdraw", "lead", assignment),
    Row("assignments_feedback", "lead", training, {"feedback": "score"}),
    Row("assignments_scores", "lead", training),
    Row("sentences_leave", "reader", sentence),
    Row("sentences_presence", "reader", sentence),
]
