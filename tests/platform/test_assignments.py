import csv
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.db.models import Count

from annotator.annotation.models import Annotation
from annotator.assignments.actions import Order, share_out
from annotator.assignments.models import Round, Task
from annotator.corpus.models import Subcorpus
from annotator.issues.models import Comment
from tests.platform.people import Person, arcs_of, assigns, hands_in, rules, sentence_ids
from tests.samples import TELESCOPE

SIMPLE = "2/nsubj 0/root 2/punct"
TEXT = "".join(f"Dog{letter} barks.\n" for letter in "abcdefghijkl")


@pytest.fixture
def ids(lead, treebank):
    lead.imports(treebank, TEXT, "words")
    return sentence_ids(treebank)


def next_for(person, treebank, query=""):
    return person.get(f"treebanks/{treebank.pk}/next/?{query}")["id"]


@pytest.mark.parametrize(("size", "people", "overlap", "copies"), [
    (100, 2, 20, 2), (90, 3, 100, 2), (101, 5, 33, 3), (3, 4, 50, 2), (60, 4, 100, 4),
])  # fmt: skip
def test_shares_are_level_and_the_overlap_is_as_asked(size, people, overlap, copies):
    groups = share_out(size, range(people), Order("", [], overlap=overlap, copies=copies))
    doubled = round(size * overlap / 100)
    assert Counter(len(set(g)) for g in groups) == +Counter({1: size - doubled, copies: doubled})
    loads = Counter(person for group in groups for person in group)
    assert max(loads.values()) - min(loads.values()) <= 3


def test_ranges_documents_and_search_results_are_handed_out_once(lead, treebank, team, ids):
    ann, bo, _ = team
    found = Subcorpus.objects.create(project=treebank.project, name="Found", owner=lead.user)
    found.sentences.set(ids[3:6])
    made = assigns(lead, treebank, ann, bo, first=1, last=4, overlap=50)
    assert (made["sentences"], made["overlapping"]) == (4, 2)
    assert assigns(lead, treebank, bo, subcorpus=found.pk)["sentences"] == 2
    assert "already assigned" in assigns(lead, treebank, ann, last=6, expect=400)["message"]
    assert assigns(lead, treebank, ann, documents=[treebank.documents.get().pk])["sentences"] == 6
    assert "at least 2" in assigns(lead, treebank, ann, overlap=10, expect=400)["message"]
    assert next_for(lead, treebank, f"subcorpus={found.pk}&after={ids[4]}") == ids[5]
    assert next_for(lead, treebank, f"subcorpus={found.pk}&after={ids[5]}") is None


def test_the_queue_gives_ones_own_first_and_never_anothers(lead, treebank, team, ids):
    ann, bo, rae = team
    made = assigns(lead, treebank, ann, first=3, last=3)
    assigns(lead, treebank, bo, last=1)
    assert next_for(ann, treebank) == ids[2]
    assert "someone else" in ann.steps(ids[0], "skip", expect=403)["message"]
    assert hands_in(ann, ids[2], SIMPLE)["is_gold"]
    assert next_for(ann, treebank, f"assignment={made['id']}") is None
    assert (next_for(ann, treebank), ann.get("queue/")["assignments"]) == (ids[1], [])
    assert rae.post(f"sentences/{ids[1]}/presence/") == []
    assert next_for(ann, treebank) == ids[3]
    assert [person["name"] for person in ann.post(f"sentences/{ids[1]}/presence/")] == ["rae"]
    rae.ask("delete", f"sentences/{ids[1]}/presence/")
    assert next_for(ann, treebank) == ids[1]


def test_withdrawing_frees_the_undone_and_sends_the_half_done_to_review(lead, treebank, team, ids):
    ann, bo, rae = team
    made = assigns(lead, treebank, ann, bo, overlap=100)
    hands_in(ann, ids[0], SIMPLE)
    lead.ask("delete", f"assignments/{made['id']}/")
    assert [pile["sentences"] for pile in rae.get("queue/")["to_review"]] == [1]
    assert hands_in(bo, ids[1], SIMPLE)["is_gold"]
    assert rules(rae, ids[0], "approve")["stage"] == "adjudicated"


def test_hidden_suggestions_stay_hidden_through_a_reparse(lead, treebank, team, parsed):
    ann, bo, _ = team
    lead.finished(lead.post(f"treebanks/{treebank.pk}/reparse/"))
    short = sentence_ids(treebank)[1]
    assigns(lead, treebank, ann, first=2, last=2, hide_suggestions=True)
    assigns(lead, treebank, bo, last=1)
    ann.decides(short, "arc", 2, 0, "root")
    ann.steps(short, "release")
    lead.finished(lead.post(f"treebanks/{treebank.pk}/reparse/"))
    seen = ann.opens(short)
    assert arcs_of(seen) == [(None, "_"), (0, "root"), (None, "_")]
    assert (seen["questions"], seen["parsed_by"], seen["reparse"]) == ([], None, None)
    assert ann.get(f"treebanks/{treebank.pk}/changes/")["count"] == 0
    hands_in(ann, short, "0/a 1/b 1/c")
    bo.steps(parsed, "accept")
    sway = lead.get(f"projects/{treebank.project_id}/dashboard/")["sway"]
    assert [(row["suggestions"], row["like_parser"]) for row in sway] == [
        ("shown", 100),
        ("hidden", 0),
    ]


def test_a_trainee_is_scored_on_the_first_answer_and_changes_no_gold(lead, treebank, team):
    ann = team[0]
    lead.imports(treebank, TELESCOPE)
    (sentence,) = sentence_ids(treebank)
    assigns(lead, treebank, ann, training=True)
    assert ann.opens(sentence)["other_gold"] is None
    after = hands_in(ann, sentence, "2/nsubj 0/root 2/obj 5/case 3/nmod 2/punct")
    assert after["teamwork"]["score"]["las"] == pytest.approx(500 / 6)
    assert after["other_gold"]["words"][4]["deprel"] == "obl"
    ann.steps(sentence, "take_gold")
    ann.steps(sentence, "accept")
    hands_in(ann, sentence, "0/a 1/a 1/a 1/a 1/a 1/a")
    (share,) = lead.get(f"treebanks/{treebank.pk}/assignments/")["results"][0]["shares"]
    assert share["score"]["las"] == pytest.approx(500 / 6)
    assert lead.exports(treebank) == TELESCOPE


def test_the_dashboard_adds_up_and_each_figure_leads_to_its_sentences(lead, treebank, team, ids):
    ann, bo, _ = team
    ann.user.name = "=Ann"
    ann.user.save()
    assigns(lead, treebank, ann, bo, last=4, overlap=100)
    ann.decides(ids[0], "arc", 1, 2, "nsubj")
    for person, sentence in ((ann, ids[0]), (bo, ids[0]), (ann, ids[1])):
        hands_in(person, sentence, SIMPLE)
    bo.steps(ids[2], "reject", reason="No")
    ann.post("issues/", {"text": "?", "sentence": ids[0], "category": "Grammar update"})
    path = f"projects/{treebank.project_id}"
    board = lead.get(f"{path}/dashboard/")
    (bank,), (first, second) = board["treebanks"], board["people"]
    assert [bank[tier] for tier in ("gold", "silver", "unchecked")] == [1, 1, 10]
    assert (first["accepted"], first["to_do"], first["decisions_a_sentence"]) == (2, 2, 0.5)
    assert first["sentences_an_hour"] == pytest.approx(2 / first["hours"])
    assert (second["rejected"], board["days"][-1]["finished"]) == (1, 4)
    assert [board["coverage"][0][key] for key in ("items", "observed", "verified")] == [12, 0, 2]
    assert (board["agreement"][0]["las"], board["issues"][0]["new"]) == (100, 1)
    for query, expected in {
        "tier=silver": ids[1:2],
        "tier=unchecked": ids[2:],
        "coverage=verified": ids[:2],
        f"person={bo.user.pk}&work=rejected": ids[2:3],
        f"person={ann.user.pk}&work=to_do": ids[2:4],
        f"since={board['days'][-1]['day']}": ids[:3],
        "until=2001-01-01": [],
    }.items():
        assert [r["id"] for r in lead.get(f"{path}/sentences/?{query}")["results"]] == expected
    file = lead.client.get(f"/api/v1/{path}/dashboard/file/?table=people").content
    rows = csv.DictReader(file.decode("utf-8-sig").splitlines())
    assert [(row["name"], row["accepted"]) for row in rows] == [("'=Ann", "2"), ("bo", "1")]


def at_once(*acts):
    barrier = Barrier(len(acts))

    def run(act):
        try:
            barrier.wait()
            return act()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))


@pytest.mark.django_db(transaction=True)
def test_simultaneous_hand_outs_and_writes_lose_nothing(lead, treebank, team, member, ids):
    ann, bo, rae = team
    cy = member("annotator", "cy")

    def hand_out(*people):
        order = {"name": "Batch", "people": [p.user.pk for p in people], "overlap": 100}
        address, client = f"/api/v1/treebanks/{treebank.pk}/assignments/", Person(lead.user).client
        return lambda: client.post(address, order, format="json").status_code

    groups = [(ann, bo, cy), (cy, bo, ann), (bo, ann, cy), (bo, cy, ann)]
    assert sorted(at_once(*(hand_out(*group) for group in groups))) == [201, 400, 400, 400]
    assert {row["n"] for row in Task.objects.values("sentence").annotate(n=Count("pk"))} == {2}

    issue = rae.post("issues/", {"text": "All", "treebank": treebank.pk})["issue"]["id"]
    for sentence in ids[:8]:
        pair = [p for p in (ann, bo, cy) if p.user.tasks.filter(sentence=sentence).exists()]
        at_once(
            *(lambda p=p, s=sentence: hands_in(p, s, SIMPLE) for p in pair),
            *(lambda p=p: p.ask("patch", f"issues/{issue}/", {"text": "x"}) for p in (lead, rae)),
        )
    assert Round.objects.filter(stage="agreed").count() == 8
    assert list(Annotation.objects.filter(owner=None).values_list("revision")) == [(1,)] * 8
    assert (Task.objects.filter(done=True).count(), Comment.objects.count()) == (16, 17)

    for task, label in zip(Task.objects.filter(sentence=ids[8]), "ab", strict=True):
        hands_in(Person(task.user), ids[8], f"2/{label} 0/root 2/punct")
    address = f"sentences/{ids[8]}/adjudication/"
    ruling = {"kind": "take", "revision": rae.get(address)["revision"]}
    answers = at_once(
        *(
            lambda p=p, n=n: p.client.post(f"/api/v1/{address}", {**ruling, "option": n}, "json")
            for n, p in enumerate((lead, rae))
        )
    )
    assert sorted(answer.status_code for answer in answers) == [200, 409]
