from annotator.lexicon.models import Entry, WordSource
from tests.platform.routes import Row, treebank

WORD = {"word": "gannet", "kind": "word"}


def entry(w):
    forms = [{"form": "gannet"}]
    return Entry.objects.create(treebank=w.treebank, author=w.lead.user, forms=forms, **WORD).pk


def source(w):
    return WordSource.objects.create(
        treebank=w.treebank, author=w.lead.user, size=1, tagged=False
    ).pk


ROWS = [
    Row("lexicon_state", "reader", treebank),
    Row("lexicon_categories", "reader", treebank),
    Row("lexicon_add_sources", "owner", treebank, lambda w: {"upload": w.upload.pk}),
    Row("lexicon_remove_source", "lead", source),
    Row("lexicon_entries", "reader", treebank),
    Row("lexicon_add", "annotator", treebank, WORD),
    Row("lexicon_change", "reviewer", entry, {**WORD, "revision": 1}),
    Row("lexicon_delete", "reviewer", entry),
    Row("lexicon_review", "reviewer", entry, {"revision": 1}),
    Row("lexicon_history", "reader", entry),
    Row("lexicon_look_up", "reader", treebank, query={"form": "birds"}),
    Row("lexicon_paradigms", "reader", treebank, query={"word": "gannets"}),
    Row("lexicon_export", "reader", treebank),
]
