"""Work that must outlive the meeting of two features."""

import re

import pytest

from tests.platform.people import assigns, hands_in, rules, sentence_ids
from tests.platform.test_formats import numbered
from tests.platform.test_grammars import GRAMMAR, saves
from tests.platform.test_layers import Layered
from tests.samples import TELESCOPE

ARCS = "2/nsubj 0/root 2/obj 5/case 2/obl 2/punct"


def edits(person, sentence, kind, **edit):
    return person.steps(sentence, "edit", edit={"kind": kind, **edit})


def sets(person, sentence, word, column, value):
    cell = {"id": str(word), "column": column, "value": value}
    return edits(person, sentence, "cells", cells=[cell])


def phrase(work, category):
    return next(n["node"] for n in work["tree"]["phrases"]["nodes"] if n["category"] == category)


@pytest.mark.parametrize("conflict", [False, True])
def test_the_second_annotators_glosses_reach_the_gold(lead, treebank, team, conflict):
    ann, bo, rae = team
    lead.imports(treebank, TELESCOPE, "words")
    assigns(lead, treebank, ann, bo, overlap=100)
    (sentence,) = sentence_ids(treebank)
    comments = sets(bo, sentence, 3, "Gloss", "bird.PL")["tree"]["comments"]
    edits(bo, sentence, "comments", texts=[*comments, "text_fr = Elle regardait"])
    if conflict:
        sets(ann, sentence, 3, "Gloss", "fowl")
    hands_in(ann, sentence, ARCS)
    assert hands_in(bo, sentence, ARCS)["is_gold"] != conflict
    if conflict:
        rules(rae, sentence, "take", difference=0, option=1)
        rules(rae, sentence, "approve")
    gold = lead.exports(treebank)
    assert "Gloss=bird.PL" in gold
    assert "# text_fr = Elle regardait" in gold


@pytest.fixture
def ambiguous(lead, treebank):
    lead.imports(treebank, "we saw gulls with lamps", "words")
    saves(lead, treebank, GRAMMAR)
    return sentence_ids(treebank)[0]


def test_an_answer_keeps_what_was_added_by_hand(lead, ambiguous):
    start = lead.opens(ambiguous)
    pp, top = phrase(start, "PP"), phrase(start, "S")
    edits(lead, ambiguous, "trace", nodes=[pp], target=4, value="*T*-1")
    edits(lead, ambiguous, "add_secondary", nodes=[pp], target=top, value="MO")
    edits(lead, ambiguous, "function", nodes=[pp], value="INSTR")
    edits(lead, ambiguous, "attributes", nodes=[pp], value="index=1")
    sets(lead, ambiguous, 2, "lemma", "see")

    def assert_whole(work):
        graph, pp = work["tree"]["phrases"], phrase(work, "PP")
        nodes = {node["node"]: node for node in graph["nodes"]}
        edges = {edge["child"]: edge for edge in graph["edges"]}
        trace = graph["leaves"][4]
        assert (nodes[trace]["trace"], edges[trace]["parent"]) == ("*T*-1", pp)
        assert graph["secondary"] == [{"parent": phrase(work, "S"), "child": pp, "label": "MO"}]
        assert (edges[pp]["label"], nodes[pp]["attributes"]) == ("INSTR", {"index": "1"})
        assert work["tree"]["words"][1]["lemma"] == "see"

    for holds in (True, False):
        assert_whole(lead.decides(ambiguous, "constituent", 3, 5, "NP", holds))
    seen = lead.steps(ambiguous, "undo")
    assert_whole(seen)
    assert_whole(lead.steps(ambiguous, "clear") and lead.steps(ambiguous, "undo"))
    assert_whole(lead.steps(ambiguous, "choose", to=0))
    # The tree on the screen has been overtaken by another.
    lead.decides(ambiguous, "constituent", 3, 5, "NP", False)
    tree = seen["tree"]
    assert_whole(lead.steps(ambiguous, "accept", seen=tree["words"], seen_phrases=tree["phrases"]))


def test_an_answer_that_leaves_no_place_for_a_secondary_edge_asks_first(lead, ambiguous):
    work = lead.decides(ambiguous, "constituent", 3, 5, "NP")
    edges = {edge["child"]: edge["parent"] for edge in work["tree"]["phrases"]["edges"]}
    whole = edges[phrase(work, "PP")]
    edits(lead, ambiguous, "add_secondary", nodes=[whole], target=phrase(work, "S"), value="OA")
    refusal = lead.decides(ambiguous, "constituent", 3, 5, "NP", False, expect=422)
    assert "“gulls” to “lamps” is also OA" in refusal["message"]
    work = lead.decides(ambiguous, "constituent", 3, 5, "NP", False, override=True)
    assert [d["choice"]["kind"] for d in work["decisions"]] == ["constituent"]


def test_accepting_an_older_tree_keeps_what_was_added_to_the_gold_since(lead, treebank, team):
    ann, bo, _ = team
    lead.imports(treebank, TELESCOPE)
    (sentence,) = sentence_ids(treebank)
    sets(ann, sentence, 2, "Gloss", "")
    sets(bo, sentence, 3, "Gloss", "bird.PL")
    bo.steps(sentence, "accept")
    assert ann.steps(sentence, "accept")["is_gold"]
    assert re.findall("Gloss=[^|\n]*", lead.exports(treebank)) == ["Gloss=bird.PL"]
    sets(ann, sentence, 3, "Gloss", "")
    ann.steps(sentence, "accept")
    assert "Gloss" not in lead.exports(treebank)


def leaves(lead, treebank, person):
    lead.ask("delete", f"members/{treebank.project.memberships.get(user=person.user).pk}/")


def test_a_tree_that_was_sent_back_stays_a_side_when_its_author_leaves(lead, treebank, team):
    ann, bo, rae = team
    lead.imports(treebank, TELESCOPE, "words")
    assigns(lead, treebank, ann, bo, overlap=100)
    (sentence,) = sentence_ids(treebank)
    sets(bo, sentence, 3, "Gloss", "bird.PL")
    hands_in(ann, sentence, ARCS)
    hands_in(bo, sentence, ARCS.replace("obl", "nmod"))
    rules(rae, sentence, "send_back", people=[bo.user.pk], comment="Look again")
    leaves(lead, treebank, bo)
    rules(rae, sentence, "send_back", people=[bo.user.pk], comment="Please", expect=400)
    state = rules(rae, sentence, "take_side", side=0)
    assert (state["stage"], [side["name"] for side in state["sides"]]) == ("waiting", ["ann", "bo"])
    rules(rae, sentence, "approve")
    assert "Gloss=bird.PL" in lead.exports(treebank)


def test_so_do_the_spans_of_a_layer(lead, treebank, team):
    ann, bo, rae = team
    lead.imports(treebank, TELESCOPE)
    layer = Layered(lead, treebank, "entities")
    layer.assigns(ann, bo)
    for person, word in ((ann, 0), (bo, 4)):
        layer.marks(person, [[word]], label="PER")
        layer.steps(person, "accept")
    rae.post(f"{layer.sheet}send-back/", {"comment": "Look again"})
    leaves(lead, treebank, bo)
    assert layer.steps(ann, "accept")["stage"] == "waiting"
    assert [difference["words"] for difference in rae.get(layer.sheet)["differences"]] == [[0], [4]]


def test_importing_again_does_not_cut_a_joined_sentence_that_is_worked_on(lead, treebank):
    file = numbered(["Gulls eat stale bread on the pier", "All day", "Nets dry"])
    lead.imports(treebank, file, "words")
    first = sentence_ids(treebank)[0]
    lead.post(f"sentences/{first}/join/", {"revision": 0})
    sets(lead, first, 9, "Gloss", "day")
    assert lead.imports(treebank, file, "words", update=True)["counts"]["kept"] == 2
    assert len(sentence_ids(treebank)) == 2
    assert lead.opens(first)["tree"]["words"][8]["misc"] == "Gloss=day"


@pytest.mark.parametrize("change", ["join", "split"])
def test_a_boundary_that_was_moved_here_outlasts_the_old_file(lead, treebank, change):
    texts = ["It began.", "Rain fell.", "Then the old ferry left the harbour at dawn.", "It ended."]
    file = "".join(
        f"# sent_id = s{number}\n# text = {text}\n"
        + "".join(
            f"{n}\t{form}\t_\tX\t_\t_\t{n - 1}\t{'dep' if n > 1 else 'root'}\t_\t_\n"
            for n, form in enumerate(text.split(), 1)
        )
        + "\n"
        for number, text in enumerate(texts)
    )
    lead.imports(treebank, file)
    ids = dict(treebank.sentences.values_list("name", "pk"))
    if change == "join":
        lead.post(f"sentences/{ids['s1']}/join/", {"revision": 0})
    else:
        lead.post(f"sentences/{ids['s2']}/split/", {"revision": 0, "before": 3})
    before = lead.exports(treebank)
    lead.imports(treebank, file, update=True)
    assert lead.exports(treebank) == before
    if change == "join":
        lead.imports(treebank, file, update=True, replace_gold=True)
        assert lead.exports(treebank) == file
