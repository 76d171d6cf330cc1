"""Gold is guarded: an annotator's change to it, or rejection of it, goes to a reviewer."""

import pytest

from tests.platform.people import assigns, hands_in, run_jobs, sentence_ids
from tests.samples import TELESCOPE

GOLD = "2/nsubj 0/root 2/obj 5/case 2/obl 2/punct"
CHANGED = "2/nsubj 0/root 2/obj 5/case 3/nmod 2/punct"


@pytest.fixture
def sentence(lead, treebank):
    lead.imports(treebank, TELESCOPE)
    return sentence_ids(treebank)[0]


@pytest.fixture
def guarded(lead, treebank):
    lead.ask("patch", f"projects/{treebank.project_id}/", {"guard_gold": True})


def proposals(person, treebank):
    return person.get(f"treebanks/{treebank.pk}/proposals/")["results"]


def decides(reviewer, proposal, *, expect=None, **decision):
    seen = {name: proposal[name] for name in ("revision", "gold_revision")}
    return reviewer.post(f"proposals/{proposal['id']}/decide/", seen | decision, expect=expect)


def news(person):
    return str(person.get("notifications/")["results"])


def test_without_the_setting_an_annotator_changes_the_gold(lead, treebank, team, sentence):
    assert not lead.post("projects/", {"name": "By a script"})["guard_gold"]
    assert hands_in(team[0], sentence, CHANGED)["is_gold"]


@pytest.mark.parametrize("accept", [True, False])
def test_a_change_waits_for_a_reviewer(lead, treebank, team, sentence, guarded, accept, mailoutbox):
    ann, bo, rae = team
    hands_in(bo, sentence, GOLD)
    assert not hands_in(ann, sentence, CHANGED)["is_gold"]
    assert (lead.exports(treebank), proposals(bo, treebank)) == (TELESCOPE, [])
    (proposal,) = proposals(rae, treebank)
    assert proposal["changes"] == ["“binoculars”, arc: obl of “watched” (2) → nmod of “birds” (3)"]
    assert "Proposed change to the gold" in news(rae)
    decides(ann, proposal, accept=True, expect=403)
    decides(rae, proposal, accept=False, expect=400)
    decides(rae, proposal, accept=accept, comment="See the guidelines")
    assert ("3\tnmod" in lead.exports(treebank), proposals(rae, treebank)) == (accept, [])
    run_jobs()
    (letter,) = (m.body for m in mailoutbox if m.to == [ann.user.email])
    assert ("I accepted" if accept else "I declined") in letter
    ann.steps(sentence, "undo")
    assert ("3\tnmod" in lead.exports(treebank)) == accept


def test_a_proposal_follows_its_authors_steps(lead, treebank, team, sentence, guarded):
    ann, _, rae = team
    hands_in(ann, sentence, CHANGED)
    (first,) = proposals(rae, treebank)
    ann.decides(sentence, "upos", 1, value="NOUN")
    assert proposals(rae, treebank) == []
    ann.steps(sentence, "accept")
    decides(rae, first, accept=True, expect=409)
    assert len(proposals(rae, treebank)[0]["changes"]) == 2
    ann.steps(sentence, "undo")
    assert (proposals(rae, treebank), rae.get("issues/?status=closed")["count"]) == ([], 1)
    ann.steps(sentence, "redo")
    assert (len(proposals(rae, treebank)), lead.exports(treebank)) == (1, TELESCOPE)


def sets(person, sentence, word, column, value):
    cells = [{"id": str(word), "column": column, "value": value}]
    person.steps(sentence, "edit", edit={"kind": "cells", "cells": cells})


def test_accepting_a_proposal_keeps_what_the_gold_has_gained_since(
    lead, treebank, team, sentence, guarded
):
    ann, bo, rae = team
    sets(ann, sentence, 1, "Gloss", "first")
    sets(ann, sentence, 3, "lemma", "fowl")
    hands_in(ann, sentence, CHANGED)
    sets(bo, sentence, 1, "Translit", "second")
    sets(bo, sentence, 3, "lemma", "birdie")
    bo.steps(sentence, "accept")
    first, second = proposals(rae, treebank)
    decides(rae, first, accept=True)
    decides(rae, second, accept=True, expect=409)
    (now,) = proposals(rae, treebank)
    assert now["overtaken"]
    assert now["changes"][1:] == ["“birds”, lemma: fowl → birdie"]
    decides(rae, now, accept=True)
    gold = lead.exports(treebank)
    assert all(kept in gold for kept in ("Gloss=first", "Translit=second", "birdie", "3\tnmod"))


def test_two_proposals_never_make_a_cycle(lead, treebank, team, sentence, guarded):
    ann, bo, rae = team
    hands_in(ann, sentence, CHANGED)
    hands_in(bo, sentence, "2/nsubj 0/root 5/nmod 5/case 2/obl 2/punct")
    for _ in (ann, bo):
        decides(rae, proposals(rae, treebank)[0], accept=True)
    assert [word["head"] for word in lead.opens(sentence)["tree"]["words"]] == [2, 0, 5, 5, 2, 2]


def test_a_proposal_follows_a_split_and_a_join(lead, treebank, team, sentence, guarded):
    ann, _, rae = team
    sets(ann, sentence, 5, "Gloss", "glasses")
    ann.steps(sentence, "accept")

    def boundary(route, **order):
        order["revision"] = rae.opens(sentence)["revision"]
        rae.post(f"sentences/{sentence}/{route}/", order)
        return [(p["sentence"], p["overtaken"], p["changes"]) for p in proposals(rae, treebank)]

    change = ["“binoculars”, Gloss: none → glasses"]
    assert boundary("split", before=2) == [(sentence_ids(treebank)[1], False, change)]
    assert boundary("join") == []
    assert "The sentence was split or joined" in news(ann)
    assert boundary("undo-boundary") == [(sentence_ids(treebank)[1], False, change)]
    decides(rae, proposals(rae, treebank)[0], accept=True)
    assert rae.get("issues/?status=closed")["count"] == rae.get("issues/")["count"] == 1


def test_a_person_may_mend_gold_that_is_theirs_alone(lead, treebank, team, guarded):
    ann, bo, _ = team
    lead.imports(treebank, TELESCOPE, "words")
    (sentence,) = sentence_ids(treebank)
    assert hands_in(ann, sentence, GOLD)["is_gold"]
    assert hands_in(ann, sentence, CHANGED)["is_gold"]
    assert not hands_in(bo, sentence, GOLD)["is_gold"]


def test_a_reviewers_rejection_removes_the_gold_until_it_is_undone(lead, treebank, team, sentence):
    rae = team[2]
    rae.steps(sentence, "reject", reason="Not English")
    assert lead.exports(treebank) == ""
    rae.steps(sentence, "undo")
    assert lead.exports(treebank) == TELESCOPE
    rae.steps(sentence, "redo")
    assert lead.exports(treebank) == ""


@pytest.mark.parametrize("after_a_round", [False, True])
def test_an_annotators_rejection_goes_to_a_reviewer(lead, treebank, team, sentence, after_a_round):
    ann, bo, rae = team
    if after_a_round:
        assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
        hands_in(ann, sentence, GOLD)
        assert hands_in(bo, sentence, GOLD)["teamwork"]["stage"] == "agreed"
    assert ann.steps(sentence, "reject", reason="Not English")["proposes_rejection"]
    (proposal,) = proposals(rae, treebank)
    assert (proposal["reason"], lead.exports(treebank)) == ("Not English", TELESCOPE)
    decides(rae, proposal, accept=True)
    assert lead.exports(treebank) == ""
