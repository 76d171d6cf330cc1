from annotator.layers import teamwork
from annotator.layers.actions import create_layer
from annotator.layers.steps import MarkStep, take_step
from tests.platform.routes import Row, project, sentence, treebank
from treebank.spans.marks import Span

SOURCE = {"source": 'title = "Mentions"\nchains = true'}


def made(w):
    return create_layer(w.lead.user, w.project, SOURCE["source"])


def layer(w):
    return made(w).pk


def sheet(w):
    return {"id": layer(w), "document": w.document.pk}


def assigned(w):
    own, people = made(w), [w.annotator.user.pk, w.lead.user.pk]
    teamwork.assign(w.lead.user, own, w.treebank, people, copies=2)
    return {"id": own.pk, "document": w.document.pk, "person": people[0]}


def waiting(w):
    ids = assigned(w)
    for word, person in enumerate((w.annotator, w.lead)):
        for step in (MarkStep("change", 0, [Span("a", [word])]), MarkStep("accept", 1)):
            take_step(person.user, ids["id"], ids["document"], step)
    return ids


def within(w):
    return {"treebank": w.treebank.pk}


STEP = {"kind": "change", "revision": 0, "spans": [{"id": "a", "words": [0]}]}
ROWS = [
    Row("layers_presets", "signed_in"),
    Row("layers_create", "lead", project, SOURCE),
    Row("layers_list", "reader", treebank),
    Row("layers_on_sentence", "reader", sentence),
    Row("layers_change", "lead", layer, SOURCE),
    Row("layers_delete", "lead", layer),
    *(
        Row(f"layers_{name}", "reader", layer, query=within)
        for name in ("documents", "search", "table", "spreadsheet")
    ),
    Row("layers_agreement", "reviewer", layer, query=within),
    Row("layers_assign", "lead", layer, lambda w: within(w) | {"people": [w.lead.user.pk]}),
    Row("layers_import", "lead", layer, query=within),
    Row("layers_export", "reader", layer, within),
    *(Row(f"sheets_{name}", "reader", sheet) for name in ("get", "text", "history")),
    Row("sheets_antecedents", "reader", sheet, {"words": [1]}),
    Row("sheets_step", "annotator", sheet, STEP),
    Row("sheets_send_back", "reviewer", waiting, {"comment": "Look again."}),
    Row("sheets_withdraw", "lead", assigned),
]
