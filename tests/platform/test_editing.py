"""Edits by hand as steps: their history, and what they do to other people's work."""

from dataclasses import asdict

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from annotator.annotation import gold
from annotator.annotation.models import Annotation
from annotator.corpus.models import Sentence
from annotator.issues.models import Issue
from tests.edits import edits
from tests.platform.people import arcs_of, assigns, rules, run_jobs, sentence_ids
from tests.samples import AWKWARD, TELESCOPE
from treebank.stored import from_json

BRACKETS = "(S (NP (DT The) (NNS gulls)) (VP (VBP eat) (NP (NN bread))))\n"


def edit(person, sentence, kind, *, expect=None, **fields):
    return person.steps(sentence, "edit", edit={"kind": kind, **fields}, expect=expect)


def forms(work):
    return " ".join(word["form"] for word in work["tree"]["words"])


def decided(work):
    words = [{"form": "root"}, *work["tree"]["words"]]
    choices = (decision["choice"] for decision in work["decisions"])
    return [(words[c["word"]]["form"], words[c["head"] or 0]["form"], c["value"]) for c in choices]


def test_undoing_any_edits_restores_the_original_bytes(lead, treebank):
    for text in (TELESCOPE, AWKWARD, BRACKETS):
        lead.imports(treebank, text)
    original = [lead.exports(treebank, format=format) for format in ("conllu", "tiger2")]

    @settings(max_examples=8)
    @given(st.sampled_from(sentence_ids(treebank)), st.data())
    def check(sentence, data):
        with transaction.atomic():
            work, path = lead.opens(sentence), f"/api/v1/sentences/{sentence}/steps/"
            for _ in range(8):
                rows = Annotation.objects.filter(sentence=sentence).order_by("pk")
                made = asdict(data.draw(edits(from_json(rows.last().analysis))))
                step = {"kind": "edit", "edit": made, "revision": work["revision"]}
                reply = lead.client.post(path, step, format="json")
                assert reply.status_code in (200, 400), reply.content
                work = reply.json() if reply.status_code == 200 else work
            while work["can_undo"]:
                work = lead.steps(sentence, "undo")
            lead.steps(sentence, "accept")
            assert [lead.exports(treebank, format=f) for f in ("conllu", "tiger2")] == original
            transaction.set_rollback(True)

    check()


def test_new_words_in_the_gold_reach_unfinished_work(lead, treebank, member):
    lead.imports(treebank, TELESCOPE, "prior")
    ann, (sentence,) = member("annotator"), sentence_ids(treebank)
    ann.decides(sentence, "arc", 5, 3, "nmod")
    assert edit(lead, sentence, "insert", target=2, value="some")["own_words"]
    assert forms(ann.opens(sentence)) == "Åsa watched birds with binoculars ."
    lead.decides(sentence, "arc", 3, 4, "det")
    lead.steps(sentence, "accept")
    work = ann.opens(sentence)
    assert forms(work) == "Åsa watched some birds with binoculars ."
    assert decided(work) == [("binoculars", "birds", "nmod")]


def test_only_a_reviewer_shares_words_before_gold(lead, treebank, member):
    lead.imports(treebank, TELESCOPE, "prior")
    ann, (sentence,) = member("annotator"), sentence_ids(treebank)
    edit(ann, sentence, "delete", nodes=[6])
    ann.steps(sentence, "share_words", expect=403)
    edit(lead, sentence, "merge", nodes=[4, 5])
    lead.steps(sentence, "share_words")
    assert member("reader").opens(sentence)["tree"]["words"][3]["form"] == "with binoculars"
    assert forms(ann.opens(sentence)) == "Åsa watched birds with binoculars"


def test_a_reparse_after_a_split_keeps_what_was_set(lead, parsed):
    lead.decides(parsed, "upos", 5, value="X")
    lead.decides(parsed, "arc", 8, 5, "nmod")
    edit(lead, parsed, "cells", cells=[{"id": "2", "column": "lemma", "value": "mine"}])
    edit(lead, parsed, "split", nodes=[1], texts=["Th", "e"])
    assert None not in dict(arcs_of(lead.decides(parsed, "label", 2, value="dep")))
    run_jobs()
    work = lead.opens(parsed)
    assert not work["hold"]
    words = work["tree"]["words"]
    assert work["parsed_by"]
    assert len(work["questions"]) == len(words) == 10
    assert (words[2]["lemma"], words[5]["upos"], arcs_of(work)[8]) == ("mine", "X", (6, "nmod"))


def test_a_split_and_a_join_carry_everyones_work(lead, treebank, member):
    lead.imports(treebank, TELESCOPE + AWKWARD)
    ann, (first, last) = member("annotator"), sentence_ids(treebank)
    ann.decides(first, "arc", 4, 5, "mark")
    issue = lead.post(
        "issues/", {"sentence": first, "text": "?", "part": {"kind": "word", "word": 5}}
    )
    ann.post(f"sentences/{first}/split/", {"revision": 1, "before": 4}, expect=403)
    second = lead.post(f"sentences/{first}/split/", {"revision": 0, "before": 4})["id"]
    assert sentence_ids(treebank) == [first, second, last]
    assert decided(ann.opens(second)) == [("with", "binoculars", "mark")]
    assert lead.opens(second)["is_gold"]
    assert lead.get(f"issues/?sentence={second}")["results"][0]["id"] == issue["issue"]["id"]
    ann.steps(first, "restore", to=1, expect=400)
    lead.post(f"sentences/{first}/join/", {"revision": 0})
    assert sentence_ids(treebank) == [first, last]
    assert decided(ann.opens(first)) == [("with", "binoculars", "mark")]
    assert lead.opens(first)["tree"]["text"] == "Åsa watched birds with binoculars."
    assert lead.get(f"issues/?sentence={first}")["count"] == 1


def everything(lead, ann, treebank):
    desks = [
        {key: person.opens(sentence)[key] for key in ("name", "tree", "status", "is_gold")}
        | {"decisions": decided(person.opens(sentence))}
        for sentence in sentence_ids(treebank)
        for person in (lead, ann)
    ]
    rows = Sentence.objects.filter(treebank=treebank).order_by("position")
    issues = list(Issue.objects.order_by("pk").values_list("sentence", "anchors"))
    return desks, list(rows.values_list("pk", "position", "progress", "source")), issues


@pytest.mark.parametrize("change", ["split", "join"])
@pytest.mark.parametrize("roles", [("gold", "gold"), ("gold", "prior"), ("prior", "gold")])
def test_undoing_a_split_or_a_join_restores_everything(lead, treebank, member, change, roles):
    lead.imports(treebank, TELESCOPE + TELESCOPE.replace("sent_id = ", "sent_id = z") + AWKWARD)
    ann, (first, second, _) = member("annotator"), sentence_ids(treebank)
    for sentence, role in zip((first, second), roles, strict=True):
        if role == "prior":
            gold.refuse(lead.user, row := Sentence.objects.get(pk=sentence), "not gold")
            gold.refresh_progress(row)
        ann.decides(sentence, "arc", 5, 3, "nmod")
        lead.post("issues/", {"sentence": sentence, "text": "?"})
        part = {"kind": "word", "word": 5}
        lead.post("issues/", {"sentence": sentence, "text": "?", "part": part})
    before = everything(lead, ann, treebank)

    def undo(person, **expected):
        body = {"revision": person.opens(first)["revision"]}
        person.post(f"sentences/{first}/undo-boundary/", body, **expected)

    lead.post(f"sentences/{first}/{change}/", {"revision": 0, "before": 4})
    assert everything(lead, ann, treebank) != before
    assert lead.opens(first)["undoable_boundary"] == change
    undo(member("reviewer"), expect=404)
    ann.decides(first, "upos", 1, value="X")
    assert lead.opens(first)["undoable_boundary"] is None
    undo(lead, expect=404)
    ann.steps(first, "undo")
    undo(lead)
    assert everything(lead, ann, treebank) == before
    assert not ann.opens(first)["can_redo"]
    undo(lead, expect=404)


def test_the_source_names_the_line_of_a_fault(lead, treebank):
    lead.imports(treebank, BRACKETS)
    (sentence,) = sentence_ids(treebank)
    path = f"sentences/{sentence}/source/"
    source = lead.get(path)[0]
    assert source["format"] == "penn"
    (problem,) = lead.post(path, {**source, "text": "\n(S (NP"})
    assert (problem["line"], problem["level"]) == (2, "unreadable")
    work = edit(lead, sentence, "source", value="penn", text=source["text"].replace("(VP", "(XP"))
    assert decided(work) == [("eat", "bread", "XP")]


def test_phrase_trees_are_assigned_compared_and_adjudicated(lead, treebank, team):
    ann, bo, rae = team
    lead.imports(treebank, "Gulls eat stale bread\n", "words")
    (sentence,) = sentence_ids(treebank)
    assigns(lead, treebank, ann, bo, overlap=100)
    for person, inner in ((ann, [3, 4]), (bo, [2, 3])):
        edit(person, sentence, "group", nodes=[1, 2, 3, 4], value="S")
        edit(person, sentence, "group", nodes=inner, value="NP")
        person.steps(sentence, "accept")
    assert rae.get(f"sentences/{sentence}/adjudication/")["stage"] == "waiting"
    rules(rae, sentence, "take_side", side=0)
    rules(rae, sentence, "mend")
    edit(rae, sentence, "group", nodes=[2, 3], value="VP")
    rae.steps(sentence, "accept")
    if rae.get(f"sentences/{sentence}/adjudication/")["stage"] == "waiting":
        rules(rae, sentence, "take_side", side=2)
        rules(rae, sentence, "approve")
    assert " ".join(lead.exports(treebank, format="penn").split()).count("(VP") == 1
    habits = lead.get(f"treebanks/{treebank.pk}/phrase-habits/")
    assert "VP" in {category for likely in habits["categories"].values() for category in likely}
