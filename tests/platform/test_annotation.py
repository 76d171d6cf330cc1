import threading
import uuid

import pytest
from django.db import connection

from annotator.annotation.models import Annotation, Revision
from annotator.jobs.models import Job
from tests.platform.people import Person, arcs_of
from tests.samples import TELESCOPE, tree, written


@pytest.fixture
def gold(lead, treebank):
    lead.imports(treebank, TELESCOPE)
    return treebank.sentences.get().pk


def test_looking_writes_nothing(lead, parsed):
    assert lead.opens(parsed) == lead.opens(parsed)
    assert not Annotation.objects.exists()


def test_a_decision_holds_and_the_rest_is_decoded_around_it(lead, parsed):
    before = lead.opens(parsed)
    root = arcs_of(before).index((0, "root")) + 1
    other = 5 if root != 5 else 2
    after = lead.decides(parsed, "arc", other, 0, "root")
    assert [n for n, arc in enumerate(arcs_of(after), 1) if arc[0] == 0] == [other]
    assert after["tree"]["faults"] == []
    assert after["questions"][other - 1]["probability"] == 1


def test_ruling_an_arc_out_and_taking_that_back(lead, parsed):
    first = arcs_of(lead.opens(parsed))
    after = lead.decides(parsed, "arc", 8, *first[7], holds=False)
    assert first[7] not in [(a["head"], a["label"]) for a in after["questions"][7]["alternatives"]]
    assert arcs_of(lead.steps(parsed, "retract", choice=after["decisions"][0]["choice"])) == first


def test_a_contradiction_names_its_decisions_and_can_be_overridden(lead, parsed):
    lead.decides(parsed, "head", 1, 2)
    lead.decides(parsed, "head", 4, 5)
    refusal = lead.decides(parsed, "head", 2, 1, expect=422)
    assert [(c["word"], c["head"]) for c in refusal["at_odds"]] == [(1, 2), (2, 1)]
    after = lead.decides(parsed, "head", 2, 1, override=True)
    assert [d["choice"]["word"] for d in after["decisions"]] == [4, 2]


def test_undo_and_redo_walk_through_every_state(lead, parsed):
    def state(workspace):
        return workspace["tree"], workspace["status"], [d["choice"] for d in workspace["decisions"]]

    states = [
        lead.opens(parsed),
        lead.decides(parsed, "arc", 8, 2, "nmod"),
        lead.decides(parsed, "upos", 3, value="NOUN"),
        lead.decides(parsed, "label", 8, value="conj"),
        lead.steps(parsed, "accept"),
    ]
    for earlier in reversed(states[:-1]):
        assert state(lead.steps(parsed, "undo")) == state(earlier)
    assert lead.steps(parsed, "undo", expect=400)["message"] == "there is nothing to undo"
    for later in states[1:]:
        assert state(lead.steps(parsed, "redo")) == state(later)
    assert lead.opens(parsed)["is_gold"]
    assert lead.steps(parsed, "restore", to=1)["tree"] == states[1]["tree"]


def test_undoing_an_acceptance_takes_the_gold_back(lead, treebank, parsed):
    lead.steps(parsed, "accept")
    assert "saw" in lead.exports(treebank)
    lead.steps(parsed, "undo")
    assert lead.exports(treebank) == ""
    assert lead.get(f"treebanks/{treebank.pk}/")["tally"]["open"] == 3
    history = lead.get(f"sentences/{parsed}/history/")["results"]
    assert [(e["action"], e["author"]) for e in history if e["owner"] is None] == [
        ("revert", "lead"),
        ("approve", "lead"),
    ]


def test_editing_one_arc_of_gold_changes_no_other_byte(lead, treebank, gold):
    assert lead.opens(gold)["hold"]
    lead.decides(gold, "arc", 5, 3, "nmod")
    assert lead.exports(treebank) == TELESCOPE
    lead.steps(gold, "accept")
    assert lead.exports(treebank) == TELESCOPE.replace("\t2\tobl\t", "\t3\tnmod\t")


def test_by_hand_nothing_is_filled_in_and_only_a_tree_is_accepted(lead, treebank):
    lead.imports(treebank, "Dogs bark", "words")
    sentence = treebank.sentences.get().pk
    assert arcs_of(lead.decides(sentence, "arc", 2, 0, "root")) == [(None, "_"), (0, "root")]
    assert "no head: Dogs (1)" in lead.steps(sentence, "accept", expect=422)["message"]
    lead.decides(sentence, "arc", 1, 2, "SUBJ")
    assert lead.steps(sentence, "accept")["is_gold"]


def test_a_broken_tree_is_flagged_and_can_be_mended(lead, treebank):
    lead.imports(treebank, written([tree("a/1/x b/3/x c/2/x")]))
    (row,) = lead.get(f"treebanks/{treebank.pk}/sentences/?flagged=true")["results"]
    assert len(lead.decides(row["id"], "head", 1, 2)["tree"]["faults"]) == 1
    lead.decides(row["id"], "arc", 2, 0, "root")
    assert arcs_of(lead.steps(row["id"], "accept")) == [(2, "x"), (0, "root"), (2, "x")]
    assert lead.get(f"treebanks/{treebank.pk}/")["tally"]["flagged"] == 0


def test_a_sentence_too_long_to_parse_is_edited_by_hand(lead, treebank, parsed):
    lead.imports(treebank, written([tree("w/0/root " + "w/1/dep " * 1999)]))
    long = treebank.sentences.get(length=2000).pk
    after = lead.decides(long, "head", 2000, 7)
    assert (after["parsed_by"], arcs_of(after)[-1]) == (None, (7, "dep"))


def test_a_stale_step_is_refused_with_the_newer_state(lead, parsed):
    newer = lead.decides(parsed, "head", 1, 2)
    refusal = lead.decides(parsed, "head", 1, 3, revision=0, expect=409)
    assert (refusal["code"], refusal["current"]) == ("stale", newer)


def test_of_two_people_the_later_acceptance_is_refused(lead, member, gold):
    other, seen = member("annotator"), lead.opens(gold)["gold_revision"]
    lead.decides(gold, "head", 6, 3)
    other.decides(gold, "head", 5, 3)
    other.steps(gold, "accept", gold_revision=seen)
    refusal = lead.steps(gold, "accept", gold_revision=seen, expect=409)
    assert refusal["current"]["other_gold"]["words"][4]["head"] == 3


def test_a_step_sent_twice_is_applied_once(lead, parsed):
    step = {"id": uuid.uuid4().hex, "revision": 0}
    assert lead.decides(parsed, "head", 1, 2, **step) == lead.decides(parsed, "head", 1, 2, **step)
    assert Revision.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_steps_on_one_revision_exactly_one_wins(lead, gold):
    statuses, together = [], threading.Barrier(4)

    def write(word):
        step = {
            "kind": "decide",
            "revision": 0,
            "choice": {"kind": "label", "word": word, "value": "dep"},
        }
        together.wait()
        response = Person(lead.user).client.post(
            f"/api/v1/sentences/{gold}/steps/", step, format="json"
        )
        statuses.append(response.status_code)
        connection.close()

    threads = [threading.Thread(target=write, args=[word]) for word in (1, 3, 4, 5)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(statuses) == [200, 409, 409, 409]
    assert len(lead.opens(gold)["decisions"]) == 1


def test_what_is_accepted_is_what_the_person_saw(lead, parsed):
    seen = lead.opens(parsed)["tree"]["words"]
    seen[0] |= {"deprel": "as-seen"}
    assert arcs_of(lead.steps(parsed, "accept", seen=seen))[0][1] == "as-seen"


@pytest.mark.parametrize(
    "choice",
    [
        {"kind": "head", "word": 1, "head": 1},
        {"kind": "head", "word": 99, "head": 1},
        {"kind": "head", "word": 1, "head": -1},
        {"kind": "label", "word": 1, "value": "two\twords"},
        {"kind": "lemma", "word": 1, "value": "line\nbreak"},
        {"kind": "colour", "word": 1},
        None,
    ],
)
def test_a_senseless_choice_is_refused(lead, gold, choice):
    assert lead.steps(gold, "decide", choice=choice, expect=400)["code"] == "invalid"


def test_a_changed_tag_is_reparsed_at_once_and_for_that_person_alone(lead, member, parsed):
    other = member("annotator")
    theirs, mine = other.opens(parsed), lead.decides(parsed, "upos", 2, value="VERB")
    assert (mine["parsing"], mine["tree"]["words"][1]["upos"]) == (False, "VERB")
    assert mine["questions"] != theirs["questions"]
    assert not Job.objects.filter(state="queued").exists()
    assert (lead.opens(parsed), other.opens(parsed)) == (mine, theirs)


def test_the_queue(lead, treebank, parsed):
    def following(order="document", after=""):
        return lead.get(f"treebanks/{treebank.pk}/next/?order={order}&after={after}")["id"]

    first, second, third = treebank.sentences.order_by("position").values_list("pk", flat=True)
    by_doubt = list(treebank.sentences.order_by("-doubt").values_list("pk", flat=True))
    assert [following("unsure"), following("unsure", by_doubt[0])] == by_doubt[:2]
    assert [following(), following(after=first), following(after=third)] == [first, second, first]
    lead.steps(first, "skip")
    lead.steps(second, "reject", reason=" ", expect=400)
    assert lead.steps(second, "reject", reason="Not a sentence")["reason"] == "Not a sentence"
    assert following() == third
    lead.steps(third, "unsure")
    assert following() == first
    lead.steps(first, "accept")
    assert following() is None
    tally = lead.get(f"treebanks/{treebank.pk}/")["tally"]
    assert (tally["gold"], tally["rejected"], tally["unsure"]) == (1, 1, 1)
