from annotator.annotation import boundaries
from tests.platform.routes import Row, sentence
from tests.samples import TELESCOPE


def first_half(w):
    boundaries.split(w.lead.user, w.sentence.pk, 4, 0)
    return w.sentence.pk


ROWS = [
    Row("sentences_source", "reader", sentence),
    Row("sentences_check_source", "reader", sentence, {"format": "conllu", "text": TELESCOPE}),
    # The sentence has gold, which only a reviewer may cut.
    Row("sentences_split", "reviewer", sentence, {"revision": 0, "before": 4}),
    Row("sentences_join", "reviewer", first_half, {"revision": 0}),
    Row("sentences_undo_boundary", "owner", first_half, {"revision": 0}),
]
