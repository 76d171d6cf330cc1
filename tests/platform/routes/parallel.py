from copy import copy

from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.parallel.models import Member, Pair, Pairing
from tests.platform.routes import Row, project


def translation(w):
    return w.project.treebanks.create(name="Translation")


def paired(w):
    """Its one pair took the place of another, so that there is something to undo."""
    bank, other = translation(w), copy(w.sentence)
    other.pk, other.treebank = None, bank
    other.save(force_insert=True)
    row = Pairing.objects.create(source=w.treebank, target=bank, name="Both", grouping=2)
    place = {"position": 1, "rank": -1, "two_sided": True}
    row.pairs.create(**place, made_in=1, replaced_in=2)
    now = row.pairs.create(**place, made_in=2)
    Member.objects.bulk_create(Member(pair=now, sentence=s) for s in (w.sentence, other))
    return row


def pairing(w):
    return paired(w).pk


def pair(w):
    return paired(w).pairs.get(replaced_in=None).pk


def waiting(w):
    pk = pair(w)
    Pair.objects.update(stage="waiting")
    return pk


def checkpoint(w):
    return paired(w).checkpoints.create(name="Birds", query="birds").pk


def file(w):
    return {"file": SimpleUploadedFile("links", b"0-0\n")}


CHECKPOINT = {"name": "Birds", "query": "birds"}
ROWS = [
    Row("pairings_list", "reader", project),
    Row(
        "pairings_create",
        "lead",
        project,
        lambda w: {"source": w.treebank.pk, "target": translation(w).pk},
    ),
    Row("pairings_get", "reader", pairing),
    Row("pairings_rename", "lead", pairing, {"name": "New"}),
    Row("pairings_delete", "lead", pairing),
    Row("pairings_align", "lead", pairing),
    Row("pairings_project", "lead", pairing),
    Row("pairs_list", "reader", pairing),
    Row("pairs_make", "lead", pairing, {"method": "order"}),
    Row("pairs_regroup", "annotator", pairing, {"grouping": 2, "groups": []}),
    Row("pairs_undo", "annotator", pairing, {"grouping": 2}),
    Row("pairs_next", "reader", pairing),
    Row("pairs_get", "reader", pair),
    Row("pairs_step", "annotator", pair, {"kind": "accept", "revision": 0}),
    Row("pairs_history", "reader", pair),
    Row("pairs_send_back", "reviewer", waiting, {"comment": "Look again"}),
    Row("links_import", "lead", pairing, file, format="multipart"),
    Row("links_export", "reader", pairing),
    Row("link_shares_list", "reader", pairing),
    Row("link_shares_assign", "lead", pairing, lambda w: {"people": [w.annotator.user.pk]}),
    Row(
        "link_shares_withdraw", "lead", lambda w: {"id": pairing(w), "person": w.annotator.user.pk}
    ),
    Row("link_agreement", "reviewer", pairing),
    Row("contrasts_shifts", "reader", pairing),
    Row("contrasts_table", "reader", pairing),
    Row("contrasts_examples", "reader", pairing),
    Row("contrasts_search", "reader", pairing, {"source": "birds"}),
    Row("checkpoints_scores", "reader", pairing),
    Row("checkpoints_create", "annotator", pairing, CHECKPOINT),
    Row("checkpoints_instances", "reader", checkpoint),
    Row("checkpoints_change", "annotator", checkpoint, CHECKPOINT),
    Row("checkpoints_delete", "annotator", checkpoint),
    Row("systems_create", "annotator", pairing, file, {"name": "Mine"}, "multipart"),
    Row("systems_delete", "annotator", lambda w: paired(w).systems.create(name="Mine").pk),
]
