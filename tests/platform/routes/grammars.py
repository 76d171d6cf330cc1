from django.conf import settings

from annotator.grammars.actions import save_grammar
from tests.platform.people import run_jobs
from tests.platform.routes import Row, sentence, treebank

GRAMMAR = "S -> W S | W\nW -> 'Åsa' | 'watched' | 'birds' | 'with' | 'binoculars' | '.'"


def with_grammar(w):
    save_grammar(w.lead.user, w.treebank, GRAMMAR, 0)
    return w.treebank.pk


def with_forest(w):
    with_grammar(w)
    run_jobs()
    return w.sentence.pk


def with_phrase_gold(w):
    w.lead.imports(w.treebank, "(S (NP (NNS Gulls)) (VP (VBP fly)))\n")
    return w.treebank.pk


def outside(w):
    settings.OUTSIDE_PARSERS.write_text('[echo]\ncommand = ["cat"]')
    return {"parser": "echo"}


def lexicon(w):
    return {"upload": w.lead.uploads(w.treebank, "bird_n1\tn_-_c_le\n", "types.tsv")["upload"]}


ROWS = [
    Row("grammar_state", "reader", treebank),
    Row("grammar_text", "reader", treebank),
    Row("grammar_save", "lead", treebank, {"number": 0, "text": GRAMMAR}),
    Row("grammar_read_upload", "owner", treebank, lexicon),
    Row("grammar_lexical_types", "owner", treebank, lexicon),
    Row("grammar_reparse", "lead", with_grammar),
    Row("grammar_learn", "lead", with_phrase_gold),
    Row("joined_lemmas", "reader", treebank),
    Row("joined_lemmas_split", "lead", treebank, {}),
    Row("outside_parse", "lead", treebank, outside),
    Row("sentences_readings", "reader", sentence),
    Row("sentences_discriminants", "reader", with_forest),
    Row("sentences_tree", "reader", with_forest),
]
