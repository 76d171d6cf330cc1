import io
import zipfile

import pytest
from lxml import etree

from tests.platform.people import assigns, run_jobs, sentence_ids
from tests.samples import read_text, written

pytestmark = pytest.mark.one_database

# The code is one for private use, so UD has no lists for it.
ABOUT = {"language": "Old English", "code": "qaa", "title": "Bank", "licence": "CC BY 4.0"}
FOLDER = "UD_Old_English-Bank/"


def releases(lead, treebank, name, *, expect=None, **order):
    order = {"name": name, "about": ABOUT, **order}
    made = lead.post(f"treebanks/{treebank.pk}/releases/", order, expect=expect)
    run_jobs()
    return made if expect else lead.get(f"releases/{made['id']}/")


def files_of(person, release):
    response = person.client.get(f"/api/v1/releases/{release['id']}/file/")
    with zipfile.ZipFile(io.BytesIO(b"".join(response.streaming_content))) as archive:
        return {n.removeprefix(FOLDER): archive.read(n).decode() for n in archive.namelist()}


def ids_in(files, part):
    return {tree.id for tree in read_text(files[f"qaa_bank-ud-{part}.conllu"])}


def test_a_release_is_frozen_keeps_its_split_and_differs_from_the_next(lead, treebank, demo_trees):
    lead.imports(treebank, written(demo_trees[:20]))
    first = releases(lead, treebank, "1.0", shares=[60, 20, 20], notes="The first.")
    before = files_of(lead, first)
    assert sorted(before) == [
        "LICENSE.txt", "README.md", "not-to-release/checks.csv", "qaa_bank-ud-dev.conllu",
        "qaa_bank-ud-test.conllu", "qaa_bank-ud-train.conllu", "stats.xml",
    ]  # fmt: skip
    assert [len(ids_in(before, part)) for part in ("train", "dev", "test")] == [12, 4, 4]
    words = etree.fromstring(before["stats.xml"].encode()).findtext("size/total/words")
    assert int(words) == sum(len(tree.words) for tree in demo_trees[:20])
    assert [one for one in first["contents"]["checks"] if one["level"] == "error"] == []

    changed, words = sentence_ids(treebank)[0], demo_trees[0].words
    number = next(n for n, word in enumerate(words, 1) if word.deprel == "det")
    lead.decides(changed, "arc", number, words[number - 1].head, "punct")
    lead.steps(changed, "accept")
    lead.imports(treebank, written(demo_trees[20:40]))
    second = releases(lead, treebank, "1.1", shares=[60, 20, 20], whole_documents=False)
    after = files_of(lead, second)
    assert files_of(lead, first) == before
    assert [len(ids_in(after, part)) for part in ("train", "dev", "test")] == [24, 8, 8]
    assert all(ids_in(before, part) < ids_in(after, part) for part in ("train", "dev", "test"))
    assert after["README.md"].index(" 1.1\n") < after["README.md"].index("  * The first.")
    findings = lead.get(f"releases/{second['id']}/findings/")["results"]
    (finding,) = (one for one in findings if one["level"] == "error")
    assert (finding["sentence"], finding["level"]) == (changed, "error")
    assert finding["check"] in after["not-to-release/checks.csv"]

    changes = lead.get(f"releases/{second['id']}/changes/{first['id']}/?kind=labels")
    kinds = {row["kind"]: row["sentences"] for row in changes["kinds"]}
    assert kinds == {"added": 20, "changed": 1, "labels": 1}
    (change,) = changes["results"]
    labels = [change[side]["tree"]["words"][number - 1]["deprel"] for side in ("old", "new")]
    assert labels == ["det", "punct"]
    backwards = lead.get(f"releases/{first['id']}/changes/{second['id']}/?kind=removed")
    assert backwards["count"] == 20
    assert "already" in releases(lead, treebank, "1.1", expect=400)["message"]


def test_uploaded_parts_are_kept_and_phrases_are_not_lost(lead, treebank):
    for part, word in (("train", "a"), ("test", "b")):
        upload = lead.uploads(treebank, f"(S (NP (N {word})))", f"bank-{part}.ptb")["upload"]
        lead.finished(lead.post(f"uploads/{upload}/import/", {"role": "gold"}))
    files = files_of(lead, releases(lead, treebank, "1"))
    (tree,) = read_text(files["phrases/qaa_bank-ud-train.xml"], "tiger-xml")
    assert (tree.text, len(tree.phrases.nodes)) == ("a", 2)
    assert ids_in(files, "test") == {"bank-test-1"}


def test_names_cannot_lead_out_of_the_folder(lead, treebank, demo_trees):
    lead.imports(treebank, written(demo_trees[:1]))
    for name in ("language", "code", "title"):
        releases(lead, treebank, "1", about=ABOUT | {name: "../x"}, expect=400)


def test_a_release_is_no_way_round_blind_annotation(lead, treebank, team, demo_trees):
    ann, bo, reviewer = team
    faulty = [tree.copy() for tree in demo_trees[:2]]
    faulty[0].words[0].deprel = "punct"
    lead.imports(treebank, written(faulty))
    first = releases(lead, treebank, "1")
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
    lead.imports(treebank, written(demo_trees[2:3]))
    second = releases(lead, treebank, "2")
    assert "2 gold trees are in blind annotation" in second["contents"]["remarks"][0]
    assert ids_in(files_of(ann, second), "test") == {demo_trees[2].id}
    ann.get(f"releases/{first['id']}/file/", expect=403)
    counted = [p.get(f"releases/{first['id']}/")["contents"]["values"] for p in (ann, reviewer)]
    assert counted == [[], first["contents"]["values"]]
    for path in (
        f"releases/{first['id']}/findings/",
        f"releases/{second['id']}/changes/{first['id']}/?kind=removed",
    ):
        assert ann.get(path)["count"] == 0 < reviewer.get(path)["count"]
