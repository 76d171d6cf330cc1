import io
from dataclasses import asdict

from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.search.gold_words import GoldWord
from annotator.targets.rule_systems import upload
from tests.platform.routes import Row, project, treebank
from tests.platform.routes.search import gold, own_work
from tests.platform.routes.targets import view
from treebank.stored import from_json

RULES = b"strat main { Empty }"
FILE = {"path": "main.grs"}


def system(w):
    return upload(w.lead.user, w.project, "Rules", [("main.grs", io.BytesIO(RULES))]).pk


def files(w):
    return {"file": SimpleUploadedFile("main.grs", RULES)}


def view_with_own_work(w):
    """An annotator may rewrite only their own annotations, where there is no gold."""
    own_work(w)
    if w.caller == w.annotator.user:
        w.sentence.annotations.filter(owner=None).delete()
        w.sentence.treebank.sentences.update(progress="started")
    return view(w)


def change(w):
    word = asdict(GoldWord.of(from_json(gold(w).analysis).words[0]))
    return {"old": word, "new": word | {"lemma": "other"}}


ROWS = [
    Row("rule_systems_list", "reader", project),
    Row("rule_systems_upload", "lead", project, files, {"name": "Rules"}, "multipart"),
    Row("rule_systems_get", "reader", system),
    Row("rule_systems_delete", "lead", system),
    Row("rule_systems_file", "reader", system, query=FILE),
    Row("rule_systems_save_file", "lead", system, {"path": "new.grs", "text": "% empty"}),
    Row("rule_systems_check", "reviewer", system, FILE),
    Row("rule_systems_download", "reader", system),
    Row("targets_steps", "reader", view, query=lambda w: {"sentence": w.sentence.pk}),
    Row("gold_words_list", "reader", treebank),
    Row("rewrites_preview_view", "reader", view),
    Row("rewrites_apply_view", "annotator", view_with_own_work, {}),
    Row("rewrites_preview_word", "reader", treebank, change),
    Row("rewrites_apply_word", "reviewer", treebank, lambda w: {"change": change(w), "ticked": {}}),
]
