import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.corpus.actions import create_treebank
from tests.platform.people import arcs_of, run_jobs, sentence_ids
from tests.samples import tree, written

ENGLISH = ["The/2/det dog/3/nsubj sleeps/0/root", "Anna/2/nsubj sings/0/root", "Good/0/root"]
SWEDISH = ["Hunden/2/nsubj sover/0/root", "Anna/2/nsubj sjunger/0/root", "Bra/0/root"]


def paired(lead, source, texts, method="order", role="gold"):
    target = create_treebank(lead.user, source.project, name="Translation", learns=False)
    lead.imports(source, texts[0])
    lead.imports(target, texts[1], role)
    order = {"source": source.pk, "target": target.pk, "method": method}
    found = lead.post(f"projects/{source.project_id}/pairings/", order)
    run_jobs()
    return f"pairings/{found['id']}/", target


@pytest.fixture
def both(lead, treebank):
    return paired(lead, treebank, [written(map(tree, side)) for side in (ENGLISH, SWEDISH)])


@pytest.fixture
def at(both):
    return both[0]


def rows(person, at):
    return person.get(f"{at}pairs/")["results"]


def sends(person, path, content, name="links"):
    file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
    return person.client.post(f"/api/v1/{path}", {"file": file}).json()


def imports(person, at, content, options=""):
    return person.finished(sends(person, f"{at}import/?{options}", content))


def exports(person, at, format="pharaoh", layer="gold"):
    job = person.finished(person.post(f"{at}export/", {"format": format, "layer": layer}))
    return b"".join(person.client.get(f"/api/v1/jobs/{job['id']}/file/").streaming_content).decode()


def steps(person, pair, kind, links="", *, expect=None, **step):
    """`links` is like `2-1 3-2-possible`."""
    fields = [
        dict(zip(("source", "target", "kind"), link.split("-"), strict=False))
        for link in links.split()
    ]
    step = {
        "kind": kind,
        "links": fields,
        "revision": person.get(f"pairs/{pair}/")["revision"],
        **step,
    }
    return person.post(f"pairs/{pair}/steps/", step, expect=expect)


def cells(links):
    return {(k["source"], k["target"]) for k in links if k["kind"] != "rejected"}


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("de_en", {"sure": 1727, "possible": 225, "comment": 6}),
        pytest.param("de_sv", {"sure": 1472, "possible": 425}, marks=pytest.mark.whole_corpus),
        ("en_sv", {"sure": 1677, "possible": 214, "comment": 6}),
    ],
)
def test_smultron_comes_back_unchanged(lead, treebank, corpora, name, counts):
    folder = corpora / "treealigner/smultron"
    # The last is paired the other way round from its file.
    languages = name.split("_")[:: -1 if name == "en_sv" else 1]
    texts = [(folder / f"smultron_{code}_banana.xml").read_bytes() for code in languages]
    at, _ = paired(lead, treebank, texts, method=None if name == "de_en" else "order")
    original = (folder / f"alignments_banana_{name}.xml").read_bytes()
    job = imports(lead, at, original)
    assert {kind: n for kind, n in job["counts"].items() if kind != "pairs"} == counts
    assert exports(lead, at, "treealigner").encode() == original
    assert lead.get(at)["unpaired"] == 0


def test_steps_are_stored_once_undone_and_refused_when_stale(lead, at):
    pair, once = rows(lead, at)[0]["id"], str(uuid.uuid4())
    for _ in range(2):
        shown = steps(lead, pair, "link", "2-1 1-1", id=once, revision=0)
    assert shown["revision"] == 1
    assert cells(steps(lead, pair, "link", "1-0")["links"]) == {(2, 1), (1, 0)}
    refusal = steps(lead, pair, "link", "3-2", revision=1, expect=409)
    assert refusal["current"]["revision"] == 2
    steps(lead, pair, "link", "9-9", expect=400)
    assert steps(lead, pair, "accept", "3-2-possible")["stage"] == "gold"
    assert exports(lead, at, "naacl") == "1 2 1\n1 1 0\n1 3 2 P\n"
    assert steps(lead, pair, "undo")["stage"] == "started"
    assert exports(lead, at) == "\n\n\n"
    assert steps(lead, pair, "redo")["stage"] == "gold"
    first = lead.get(f"pairs/{pair}/history/")["results"][-1]
    assert first["summary"] == "linked “dog” with “Hunden”, and 1 more"
    assert cells(steps(lead, pair, "restore", entry=first["id"])["links"]) == {(2, 1), (1, 1)}


def test_double_annotation_is_blind_measured_and_adjudicated(lead, at, team):
    ann, bo, rae = team
    lead.finished(lead.post(f"{at}align/"))
    order = {"people": [ann.user.pk, bo.user.pk], "copies": 2, "pairs": 2, "hide_suggestions": True}
    lead.post(f"{at}shares/", order)
    first, second, _ = (row["id"] for row in rows(lead, at))
    assert (
        ann.get(f"pairs/{second}/")["suggestions"]
        == []
        != rae.get(f"pairs/{second}/")["suggestions"]
    )
    assert steps(ann, first, "accept", "2-1 3-2")["stage"] == "started"
    assert (bo.get(f"pairs/{first}/")["links"], bo.get(f"pairs/{first}/history/")["count"]) == (
        [],
        0,
    )
    assert ann.get(f"{at}next/")["id"] == second
    assert [(work["count"], work["to_review"]) for work in ann.get("queue/")["other"]] == [
        (1, False)
    ]
    assert steps(bo, first, "accept", "1-1 2-1 3-2")["stage"] == "waiting"
    steps(bo, first, "link", "1-0", expect=403)
    steps(ann, second, "accept", "1-1 2-2")
    assert steps(bo, second, "accept", "1-1 2-2")["stage"] == "gold"
    (scores,) = rae.get(f"{at}agreement/")
    # Of 10 pairs of words, one linked 4 and the other those and one more.
    assert (scores["identical"], scores["f_score"], scores["kappa"]) == pytest.approx(
        (1, 800 / 9, 0.8)
    )

    rae.post(f"pairs/{first}/send-back/", {"comment": "Articles?"})
    assert bo.get(f"pairs/{first}/")["sent_back"] == "Articles?"
    for person in (ann, bo):
        steps(person, first, "accept")
    assert rae.get(f"{at}next/?order=waiting")["id"] == first
    assert [(work["count"], work["to_review"]) for work in rae.get("queue/")["other"]] == [
        (1, True)
    ]
    shown = rae.get(f"pairs/{first}/")
    assert cells(shown["links"]) == {(2, 1), (3, 2)}
    assert [s["votes"] for s in shown["suggestions"]] == [["bo: sure"]]
    steps(rae, first, "accept", expect=400)
    steps(rae, first, "accept", "1-1-rejected")
    assert exports(ann, at) == "1-0 2-1\n0-0 1-1\n\n"
    assert cells(bo.get(f"pairs/{first}/")["links"]) == {(2, 1), (3, 2)}


def test_a_reviewer_who_also_annotated_can_undo_while_adjudicating(lead, at, member):
    ann = member("annotator")
    lead.post(f"{at}shares/", {"people": [lead.user.pk, ann.user.pk], "copies": 2, "pairs": 1})
    pair = rows(lead, at)[0]["id"]
    steps(ann, pair, "accept", "2-1")
    differences = steps(lead, pair, "accept", "2-1 3-2")["suggestions"]
    assert cells(differences) == {(3, 2)}
    steps(lead, pair, "link", "3-2-rejected")
    assert steps(lead, pair, "accept")["stage"] == "gold"
    assert steps(lead, pair, "undo")["stage"] == "waiting"
    assert steps(lead, pair, "undo")["suggestions"] == differences


def test_links_go_with_their_sentences_and_come_back_on_undo(lead, at, member):
    imports(lead, at, "1-0 2-1\n0-0 1-1\n")
    a, b, _ = rows(lead, at)
    joined = {end: [s["id"] for s in a[end] + b[end]] for end in ("source", "target")}
    member("annotator").ask("put", f"{at}pairs/", {"grouping": 1, "groups": [joined]}, expect=403)
    lead.ask("put", f"{at}pairs/", {"grouping": 1, "groups": [joined]})
    assert exports(lead, at) == "1-0 2-1 3-2 4-3\n\n"
    moved = {"source": joined["source"][:1], "target": joined["target"]}
    lead.ask("put", f"{at}pairs/", {"grouping": 1, "groups": [moved]}, expect=409)
    lead.ask("put", f"{at}pairs/", {"grouping": 2, "groups": [moved]})
    assert [(len(r["source"]), len(r["target"])) for r in rows(lead, at)] == [
        (1, 2),
        (1, 0),
        (1, 1),
    ]
    for grouping in (3, 2):
        lead.post(f"{at}undo/", {"grouping": grouping})
    assert exports(lead, at) == "1-0 2-1\n0-0 1-1\n\n"


def test_links_follow_new_tokens_and_sentence_boundaries(lead, treebank, at):
    imports(lead, at, "1-0 2-1\n0-0 1-1\n")
    first = sentence_ids(treebank)[0]
    lead.steps(first, "edit", edit={"kind": "split", "nodes": [3], "texts": ["sleep", "s"]})
    lead.steps(first, "edit", edit={"kind": "insert", "target": 1, "value": "big"})
    lead.decides(first, "arc", 2, 3, "amod")
    lead.decides(first, "label", 5, value="aux")
    revision = lead.steps(first, "accept")["revision"]
    assert exports(lead, at).startswith("2-0 3-1 4-1\n")
    lead.post(f"sentences/{first}/join/", {"revision": revision})
    joined = exports(lead, at)
    assert joined == "2-0 3-1 4-1 5-2 6-3\n\n"
    lead.post(f"sentences/{first}/split/", {"revision": lead.opens(first)["revision"], "before": 6})
    assert exports(lead, at) == joined


def test_a_lead_who_aligns_blind_cannot_open_the_exports_of_others(lead, at, team):
    ann, _, rae = team
    lead.post(f"{at}shares/", {"people": [lead.user.pk, ann.user.pk], "copies": 2})
    job = rae.finished(rae.post(f"{at}export/", {"format": "pharaoh", "layer": "gold"}))
    lead.get(f"jobs/{job['id']}/", expect=404)


def test_a_bad_file_imports_nothing_and_gold_is_kept(lead, at):
    job = imports(lead, at, "1-0 2-1\n0-0 7-1\n0-0\n")
    assert (job["state"], job["errors"][0]["line"]) == ("failed", 2)
    assert exports(lead, at) == "\n\n\n"
    imports(lead, at, "1-0 2-1\n0-0 7-1\n0-0\n", "skip_bad=true")
    assert imports(lead, at, "0-0\n1-1\n")["counts"]["kept"] == 1
    assert exports(lead, at) == "1-0 2-1\n1-1\n0-0\n"


@pytest.mark.parametrize("format", ["tmx", "lines-links", "treealigner"])
def test_an_export_pairs_the_sentences_of_another_pairing(lead, treebank, both, format):
    at, target = both
    imports(lead, at, "0-0 1-0 2?1\n0-0 1-1\n0-0\n")
    order = {"source": treebank.pk, "target": target.pk}
    other = f"pairings/{lead.post(f'projects/{treebank.project_id}/pairings/', order)['id']}/"
    imports(lead, other, exports(lead, at, format))
    assert exports(lead, other) == ("\n\n\n" if format == "tmx" else exports(lead, at))


def test_a_translation_memory_fills_empty_treebanks(lead, treebank):
    target = create_treebank(lead.user, treebank.project, name="Translation", learns=False)
    order = {"source": treebank.pk, "target": target.pk}
    at = f"pairings/{lead.post(f'projects/{treebank.project_id}/pairings/', order)['id']}/"
    unit = '<tu><tuv xml:lang="en"><seg>{}</seg></tuv><tuv xml:lang="sv"><seg>{}</seg></tuv></tu>'
    units = unit.format("It rains. We stay.", "Vi stannar i regnet.") + unit.format("No", "Nej")
    imports(lead, at, f'<tmx version="1.4"><header srclang="en"/><body>{units}</body></tmx>')
    assert [[s["text"] for s in row["source"] + row["target"]] for row in rows(lead, at)] == [
        ["It rains.", "We stay.", "Vi stannar i regnet."],
        ["No", "Nej"],
    ]


def test_projected_trees_are_proposed_but_replace_no_work(lead, treebank):
    texts = [written(map(tree, side)) for side in (ENGLISH, SWEDISH)]
    at, target = paired(lead, treebank, texts, role="words")
    imports(lead, at, "0-0 1-0 2-1\n0-0 1-1\n")
    first, second, _ = sentence_ids(target)
    lead.decides(second, "arc", 1, 0, "root")
    job = lead.finished(lead.post(f"{at}projection/"))
    assert job["counts"] == {"sentences": 1, "arcs": 2, "kept": 1}
    assert arcs_of(lead.opens(first)) == [(2, "nsubj"), (0, "root")]


def test_tables_and_checkpoints_follow_the_links(lead, at):
    imports(lead, at, "1-0 2-1\n0-0 1-1\n")
    assert lead.get(f"{at}table/?table=functions")["results"][0] == {
        "source": "nsubj", "target": "nsubj", "cases": 2, "share": 1
    }  # fmt: skip
    (case,) = lead.get(f"{at}examples/?table=functions&source=det&target=∅")["results"]
    assert case["source"][0] == {"text": "The", "marked": True}
    steps(lead, case["pair"], "accept", "1-1")
    assert lead.get(f"{at}examples/?table=functions&source=det&target=∅")["count"] == 0

    assert (
        "3 sentence pairs" in sends(lead, f"{at}systems/?name=Short", "Hunden sover\n")["message"]
    )
    sends(lead, f"{at}systems/?name=One", "Hunden sover.\nAnna sjunger.\nBra.\n")
    sends(lead, f"{at}systems/?name=Two", "Hunden vilar.\nAnna sjunger.\n\n")
    lead.post(f"{at}checkpoints/", {"name": "Bad", "query": "pattern { V -> "}, expect=400)
    lead.post(f"{at}checkpoints/", {"name": "Clauses", "query": "pattern { V -[nsubj]-> S }"})
    (row,) = lead.get(f"{at}checkpoints/")["checkpoints"]
    assert (row["instances"], row["scores"]) == (2, pytest.approx([100, 400 / 6]))
