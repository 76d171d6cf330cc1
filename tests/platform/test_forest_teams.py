"""A grammar's forest under blind work and adjudication, and what can be asked of it."""

import pytest
from delphin import itsdb

from annotator.assignments.models import Round
from parsing.grammars.inputs import read_forests
from tests import lfg
from tests.platform.people import assigns, rules, run_jobs, sentence_ids
from tests.platform.test_grammars import GRAMMAR, exported_folder, packed, saves
from tests.platform.test_kept_work import edits, phrase
from tests.samples import read_text

pytestmark = pytest.mark.one_database

LONG = "we saw gulls with lamps with nets"


@pytest.fixture
def sentence(lead, treebank):
    lead.imports(treebank, LONG, "words")
    saves(lead, treebank, GRAMMAR)
    return sentence_ids(treebank)[0]


def chooses(person, sentence, rank):
    person.steps(sentence, "choose", to=rank)
    return person.steps(sentence, "accept")


def settles(reviewer, sentence):
    """Takes the two sides in turn."""
    state, turn = reviewer.get(f"sentences/{sentence}/adjudication/"), 0
    while places := [n for n, one in enumerate(state["differences"]) if not one["settled"]]:
        options = state["differences"][places[0]]["options"]
        option = next(n for n, one in enumerate(options) if turn % 2 in one["sides"])
        state = rules(reviewer, sentence, "take", difference=places[0], option=option)
        turn += 1
    return rules(reviewer, sentence, "approve") and state


def test_a_span_lists_its_analyses_and_grouping_narrows(lead, sentence):
    path, start = f"sentences/{sentence}/discriminants/", lead.opens(sentence)["forest"]
    found = lead.get(f"{path}?first=3&last=5")
    assert [(q["choice"]["value"], q["trees"]) for q in found["questions"]] == [("NP", "2")]
    assert (start["left"], found["constituent_in"]) == ("5", "2")
    assert {"word": 6, "head": 7, "value": "PP"}.items() <= next(
        one for one in start["common"] if one["word"] == 6
    ).items()
    assert {q["choice"]["value"] for q in lead.get(f"{path}?text=vp+SAW")["questions"]} == {"VP"}
    lead.get(f"{path}?first=5&last=3", expect=400)

    assert lead.decides(sentence, "constituent", 5, 7, holds=False)["forest"]["left"] == "3"
    lead.steps(sentence, "undo")
    shown = lead.decides(sentence, "constituent", 2, 3)
    assert shown["forest"]["left"] == "2"
    first, last = (5, 7) if has(shown, 2, 5) else (2, 5)
    work = edits(lead, sentence, "group", nodes=[*range(first, last + 1)], value="_")
    assert (work["forest"]["left"], work["forest"]["repaired"], work["hold"]) == ("1", False, False)
    assert has(work, first, last)
    assert len(lead.steps(sentence, "accept")["decisions"]) == 2
    assert edits(lead, sentence, "group", nodes=[1, 2], value="NP")["forest"]["repaired"]


def has(work, first, last):
    under = {}
    for edge in reversed(work["tree"]["phrases"]["edges"]):
        child = edge["child"]
        under.setdefault(edge["parent"], set()).update(under.get(child, {child}))
    return set(range(first, last + 1)) in under.values()


@pytest.mark.parametrize("order", [{"overlap": 100, "include_gold": True}, {"training": True}])
def test_blind_work_has_the_forest_but_not_what_the_gold_taught(
    lead, treebank, team, sentence, order
):
    ann, bo, _ = team
    gold = chooses(lead, sentence, 1)["tree"]
    assigns(lead, treebank, ann, bo, **order)
    before = ann.opens(sentence)
    assert (before["forest"]["left"], before["forest"]["unranked"]) == ("5", True)
    assert (before["other_gold"], before["decisions"], before["hold"]) == (None, [], False)
    started = ann.decides(sentence, "constituent", 2, 7, "VP")

    lead.finished(lead.post(f"treebanks/{treebank.pk}/grammar/learn/"))
    saves(lead, treebank, GRAMMAR)
    assert ann.opens(sentence)["tree"] == started["tree"]
    assert [bo.opens(sentence)[key] for key in ("tree", "forest")] == [
        before["tree"],
        before["forest"],
    ]
    assert lead.steps(sentence, "clear")["tree"] == gold != before["tree"]
    work = ann.decides(sentence, "constituent", 3, 5, "NP")
    assert work["forest"]["left"] == "2"
    assert ann.steps(sentence, "retract", choice=work["decisions"][1]["choice"])["tree"]["phrases"]


def test_the_reviewers_decisions_are_kept_and_replayed(lead, treebank, team, sentence):
    ann, bo, rae = team
    assigns(lead, treebank, ann, bo, overlap=100)
    chooses(ann, sentence, 0)
    chooses(bo, sentence, 4)
    scores = lead.get(f"treebanks/{treebank.pk}/agreement/")["overall"]
    assert scores["discriminant_f1"] < 100
    assert scores["discriminant_kappa"] < 1
    state = rules(rae, sentence, "take_side", side=1)
    assert state["tree"]["phrases"] == state["sides"][1]["tree"]["phrases"]
    # As 0.1.0 stored them: a side's phrases, region by region.
    Round.objects.update(picks=[["phrase", region, 1, ""] for region in range(9)])
    assert rae.get(f"sentences/{sentence}/adjudication/")["tree"] == state["tree"]
    Round.objects.update(picks=[])

    state = settles(rae, sentence)
    assert (state["forest"]["left"], state["forest"]["outside"]) == ("1", None)
    saves(lead, treebank, GRAMMAR)
    outcomes = lead.get(f"treebanks/{treebank.pk}/grammar/")["updates"][0]["outcomes"]
    assert (outcomes["same"], sum(outcomes.values())) == (3, 3)


def test_a_repair_is_chosen_and_recorded_as_one(lead, treebank, team, sentence):
    ann, bo, rae = team
    assigns(lead, treebank, ann, bo, overlap=100)
    chooses(ann, sentence, 0)
    edits(bo, sentence, "category", nodes=[phrase(bo.opens(sentence), "S")], value="FRAG")
    bo.steps(sentence, "accept")
    rules(rae, sentence, "approve", expect=400)
    assert rules(rae, sentence, "take", difference=0, option=1)["forest"]["outside"] == "grammar 1"
    rules(rae, sentence, "approve")
    assert "# left_grammar = grammar 1" in lead.exports(treebank)
    assert "as a repair that grammar 1 does not give" in str(
        lead.get(f"sentences/{sentence}/history/")
    )


def test_a_packed_profile_is_exported_with_the_reviewers_name(
    lead, treebank, team, corpora, tmp_path
):
    ann, bo, rae = team
    lead.imports(treebank, packed(corpora / "tsdb/zhong/forest-tiniest", tmp_path))
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
    sentence = sentence_ids(treebank)[0]
    for rank, person in enumerate((ann, bo)):
        person.steps(sentence, "choose", to=rank)
        assert person.get(f"sentences/{sentence}/readings/")["mrs"] is None
        person.steps(sentence, "accept")
    tree = settles(rae, sentence)["tree"]
    run_jobs()
    folder = next(
        exported_folder(lead, treebank, tmp_path / "out", format="tsdb").rglob("relations")
    )
    trees = [row for row in itsdb.TestSuite(folder.parent)["tree"] if row["t-author"] == "rae"]
    assert len(trees) == 1
    item = next(read_forests(folder.parent))
    ((left, _),) = item.forest.restrict(item.decisions).nbest(2)
    assert left.phrases == item.preferred.phrases
    assert [p.category for p in left.phrases.nodes.values()] == [
        node["category"] for node in tree["phrases"]["nodes"]
    ]


def test_annotators_who_agree_on_a_solution_make_it_gold(lead, treebank, team):
    ann, bo, _ = team
    lead.imports(treebank, lfg.packed(), "prior")
    assigns(lead, treebank, ann, bo, overlap=100)
    (sentence,) = sentence_ids(treebank)
    chooses(ann, sentence, 2)
    assert chooses(bo, sentence, 2)["is_gold"]
    (back,) = read_text(lead.exports(treebank, format="xle"), "xle")
    assert back.words[12].lemma == ann.opens(sentence)["tree"]["words"][12]["lemma"]
    assert len(lead.get(f"sentences/{sentence}/readings/")["f_structure"]) > 10
