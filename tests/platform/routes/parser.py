from django.utils import timezone

from annotator.corpus.actions import create_treebank
from tests.platform.routes import Row, treebank
from tests.samples import TELESCOPE


def with_parser(w):
    sizes = {"sentences": 1, "words": 1, "words_from_scratch": 1, "seconds": 1}
    w.treebank.parsers.create(number=1, gold_read_at=timezone.now(), **sizes)
    return w.treebank.pk


def related(w):
    other = create_treebank(w.lead.user, w.project, name="Related", learns=False)
    w.lead.imports(other, TELESCOPE)
    return {"source": other.pk}


ROWS = [
    Row("parser_related_candidates", "reader", treebank),
    Row("parser_related_choose", "lead", treebank, related),
    Row("parser_related_drop", "lead", treebank),
    Row("parser_pretrained_choose", "lead", treebank, {"name": ""}),
    Row("parser_get", "reader", treebank),
    Row("parser_train", "lead", treebank),
    Row("parser_reparse", "lead", with_parser),
]
