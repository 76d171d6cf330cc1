from annotator.targets.actions import create_target, start_trial
from tests.platform.routes import Row, sentence, treebank

RECIPE = '[[step]]\ntransform = "projectivise"'


def target(w):
    return create_target(w.lead.user, w.treebank, "View", recipe=RECIPE)


def view(w):
    return target(w).pk


def trial(w):
    return start_trial(w.lead.user, target(w), RECIPE).pk


ROWS = [
    Row("recipes_list", "signed_in"),
    Row("structure_get", "reader", treebank),
    Row("structure_sentences", "reader", treebank),
    Row("targets_list", "reader", treebank),
    Row("targets_create", "lead", treebank, {"name": "View", "start_from": "projectivise"}),
    Row("targets_get", "reader", view),
    Row("targets_change", "lead", view, {"name": "Other"}),
    Row("targets_delete", "lead", view),
    Row("targets_versions", "reader", view),
    Row("targets_save_recipe", "lead", view, {"recipe": RECIPE, "revision": 1}),
    Row("trials_list", "reader", view),
    Row("trials_start", "reviewer", view, {"recipe": RECIPE}),
    Row("trials_get", "owner", trial),
    Row("trials_example", "owner", trial, query=lambda w: {"sentence": w.sentence.pk}),
    Row("sentences_targets", "reader", sentence),
]
