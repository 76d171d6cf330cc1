from importlib import import_module

import pytest
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from annotator.learning.actions import reparse
from tests.platform.people import assigns, hands_in, rules, run_jobs, sentence_ids
from tests.platform.test_grammars import GRAMMAR, saves
from tests.samples import read_text, tabbed
from treebank.glosses import features_for, gloss_of
from treebank.sentence import pairs
from treebank.stored import to_json

GOLD = tabbed("""
    # sent_id = g1
    1 ŋu  _ NOUN _ _ 3 nsubj _ Gloss=dog
    2 -ma _ X    _ _ 1 dep   _ Gloss=-PL
    3 bo  _ VERB _ _ 0 root  _ Gloss=bark
""")
RAW = tabbed("""
    # sent_id = r1
    1 Ŋu  _ _ _ _ _ _ _ _
    2 -ma _ _ _ _ _ _ _ _
    3 ya  _ _ _ _ _ _ _ _
""")
TOOLBOX = "\\ref a.1\n\\tx ŋuma    ya\n\\mb ŋu  -ma ya\n\\ge dog -PL go\n\\gn cão -PL ir\n"
ARCS = "3/nsubj 1/dep 0/root"


def glosses(workspace):
    return [pairs(word["misc"]).get("Gloss", "") for word in workspace["tree"]["words"]]


def feats(workspace):
    return [word["feats"] for word in workspace["tree"]["words"]]


def proposed(person, sentence):
    return [
        [p["gloss"] for p in w["proposed"]] for w in person.get(f"sentences/{sentence}/glosses/")
    ]


def sets_table(lead, treebank, expect=None, **table):
    rows = [{"gloss": gloss, "features": features} for gloss, features in table.items()]
    return lead.ask("put", f"treebanks/{treebank.pk}/gloss-table/", {"rows": rows}, expect=expect)


@pytest.fixture
def both(lead, treebank):
    lead.imports(treebank, GOLD)
    lead.imports(treebank, RAW, "prior")
    return sentence_ids(treebank)


def test_a_gloss_is_a_decision_that_can_be_undone_and_follows_its_word(lead, both):
    raw = both[1]
    assert proposed(lead, raw) == [["dog"], ["-PL"], []]
    lead.decides(raw, "gloss", 3, value="go")
    state = lead.decides(raw, "gloss", 3, value="go away")
    assert [(d["choice"]["kind"], d["choice"]["value"]) for d in state["decisions"]] == [
        ("gloss", "go away")
    ]
    assert proposed(lead, raw)[2] == ["go away"]
    assert glosses(lead.steps(raw, "undo")) == ["", "", "go"]
    state = lead.steps(raw, "edit", edit={"kind": "split", "nodes": [1], "texts": ["Ŋ", "u"]})
    assert (glosses(state), state["decisions"][0]["choice"]["word"]) == (["", "", "", "go"], 4)
    assert glosses(lead.steps(raw, "clear_tree"))[3] == "go"
    state = lead.steps(raw, "retract", choice=state["decisions"][0]["choice"])
    assert (glosses(state), state["decisions"]) == ([""] * 4, [])


def test_hidden_glosses_are_neither_shown_nor_proposed(lead, treebank, both, team):
    (gold, raw), (ann, bo, _) = both, team
    assert glosses(ann.steps(gold, "clear")) == ["dog", "-PL", "bark"]
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
    bo.decides(raw, "gloss", 3, value="secret")
    assert glosses(ann.opens(gold)) == ["", "", ""]
    assert proposed(ann, raw) == proposed(ann, gold) == [[], [], []]
    assert "bark" not in ann.exports(treebank, layer="all")
    assert ann.get(f"treebanks/{treebank.pk}/gloss-table/")["labels"] == []
    assert proposed(lead, raw) == [["dog"], ["-PL"], []]


def test_glosses_are_adjudicated_also_with_a_third_answer(lead, treebank, both, team):
    raw, (ann, bo, rae) = both[1], team
    assigns(lead, treebank, ann, bo, overlap=100)
    for person, own in ((ann, {1: "dog", 3: "go"}), (bo, {3: "walk"})):
        for word, gloss in own.items():
            person.decides(raw, "gloss", word, value=gloss)
        hands_in(person, raw, ARCS)
    (difference,) = rae.get(f"sentences/{raw}/adjudication/")["differences"]
    assert [option["value"] for option in difference["options"]] == ["Gloss=go", "Gloss=walk"]
    for word, gloss in ((3, "leave"), (2, "-PL")):
        state = rules(rae, raw, "edit", choice={"kind": "gloss", "word": word, "value": gloss})
    assert glosses(state) == ["dog", "-PL", "leave"]
    assert glosses(rules(rae, raw, "take", difference=1, option=1))[2] == "walk"
    rules(rae, raw, "undo")
    rules(rae, raw, "approve")
    assert list(map(gloss_of, read_text(lead.exports(treebank))[1].words)) == [
        "dog",
        "-PL",
        "leave",
    ]


def test_the_table_gives_a_gloss_its_features(lead, treebank, both):
    raw = both[1]
    assert "Number=Plur" in sets_table(lead, treebank, 400, PL="plural")["message"]
    sets_table(lead, treebank, PL="Number=Plur", PST="Tense=Past", **{"3": "Person=3"})
    assert feats(lead.decides(raw, "gloss", 3, value="go.3PL"))[2] == "Number=Plur|Person=3"
    assert feats(lead.decides(raw, "gloss", 3, value="go-PST.3"))[2] == "Person=3|Tense=Past"
    assert feats(lead.decides(raw, "head", 1, 3))[2] == "Person=3|Tense=Past"
    lead.steps(raw, "undo")
    assert feats(lead.steps(raw, "undo"))[2] == "Number=Plur|Person=3"
    job = lead.finished(lead.post(f"treebanks/{treebank.pk}/gloss-table/apply/"))
    assert (job["counts"]["sentences"], feats(lead.opens(both[0]))[1]) == (1, "Number=Plur")


def test_features_follow_the_gloss_that_a_reviewer_settles_on(lead, treebank, both, team):
    raw, (ann, bo, rae) = both[1], team
    sets_table(lead, treebank, PL="Number=Plur", SG="Number=Sing", PST="Tense=Past")
    assigns(lead, treebank, ann, bo, overlap=100)
    ann.decides(raw, "feat", 1, value="Case=Erg")
    for person, gloss in ((ann, "PL"), (bo, "SG")):
        for word in (1, 3):
            person.decides(raw, "gloss", word, value=gloss)
        hands_in(person, raw, ARCS)

    def gives(kind, word, value):
        return rules(rae, raw, "edit", choice={"kind": kind, "word": word, "value": value})

    def still_open(state):
        return [(d["kind"], *d["words"]) for d in state["differences"] if not d["settled"]]

    assert feats(gives("gloss", 2, "-PST"))[1] == "Tense=Past"
    assert feats(rules(rae, raw, "undo"))[1] == "_"
    state = rules(rae, raw, "take", difference=3, option=1)
    assert (glosses(state)[2], feats(state)[2]) == ("SG", "Number=Sing")
    assert still_open(state) == [("feats", 1), ("misc", 1)]
    # They also differ on the case, which no gloss settles.
    state = gives("gloss", 1, "PST")
    assert (feats(state)[0], still_open(state)) == ("Case=Erg|Tense=Past", [("feats", 1)])
    assert feats(gives("feat", 1, "Tense=Pres"))[0] == "Case=Erg|Tense=Pres"
    assert feats(gives("gloss", 3, "go"))[2] == "_"
    gives("feat", 3, "Mood=Imp")
    gives("gloss", 3, "go.PL")
    rules(rae, raw, "approve")
    assert feats(lead.opens(raw)) == ["Case=Erg|Tense=Pres", "_", "Mood=Imp|Number=Plur"]


def test_an_upgrade_hides_the_glosses_of_gold_that_was_imported_before(lead, treebank, team):
    (ann, bo, _), glossed = team, RAW.replace("_\n", "Gloss=kept\n")
    lead.imports(treebank, GOLD.replace("Gloss=dog", "AlignBegin=5|Gloss=dog|RX=N"))
    lead.imports(treebank, glossed, "prior")
    gold, raw = sentence_ids(treebank)
    hands_in(lead, raw, ARCS)
    (tree, _) = read_text(lead.exports(treebank))
    treebank.sentences.filter(pk=gold).update(source=to_json(tree.bare()))
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
    assert glosses(bo.decides(gold, "arc", 1, 3, "obj")) == ["dog", "-PL", "bark"]

    upgrade = import_module("annotator.annotation.migrations.0005_glosses_of_gold")
    then = MigrationLoader(None).project_state(("annotation", "0005_glosses_of_gold")).apps
    upgrade.leave_glosses_to_the_gold(then, connection.schema_editor())
    assert [w["misc"] for w in ann.opens(gold)["tree"]["words"]] == ["AlignBegin=5", "_", "_"]
    assert glosses(ann.opens(raw)) == ["kept"] * 3
    assert glosses(bo.steps(gold, "release")) == glosses(lead.opens(gold)) == ["dog", "-PL", "bark"]


def test_longer_rows_win_and_values_add_up():
    table = {"SG": "Number=Sing", "PL": "Number=Plur", "PL.M": "Class=2", "M": "Gender=Masc"}
    assert features_for("man.PL.M", table) == {"Class": "2"}
    assert features_for("SG>PL=m", table) == {"Number": "Plur,Sing"}


@pytest.mark.one_database
def test_glosses_and_their_features_outlive_a_reparse(lead, treebank, parsed):
    sets_table(lead, treebank, PL="Number=Plur")
    lead.decides(parsed, "gloss", 2, value="man-PL")
    lead.decides(parsed, "arc", 8, 3, "obl")
    reparse(lead.user, treebank)
    run_jobs()
    state = lead.opens(parsed)
    assert (glosses(state)[1], "Number=Plur" in feats(state)[1]) == ("man-PL", True)
    assert state["tree"]["words"][1]["upos"] == "NOUN"
    assert all(decision["replayed"] for decision in state["decisions"])


def test_a_gloss_stays_while_a_grammars_trees_are_narrowed(lead, treebank):
    lead.imports(treebank, "we saw gulls with lamps with nets", "words")
    saves(lead, treebank, GRAMMAR)
    (sentence,) = sentence_ids(treebank)
    sets_table(lead, treebank, PL="Number=Plur")
    assert lead.decides(sentence, "gloss", 2, value="see")["forest"]["left"] == "5"
    lead.decides(sentence, "gloss", 3, value="gull-PL")
    state = lead.decides(sentence, "constituent", 3, 5, "NP")
    assert (glosses(state)[1:3], feats(state)[2]) == (["see", "gull-PL"], "Number=Plur")
    assert state["forest"]["left"] == "2"


def test_tiers_are_chosen_in_the_preview_and_a_text_is_imported_again(lead, treebank):
    sets_table(lead, treebank, PL="Number=Plur")
    seen = lead.uploads(treebank, TOOLBOX, "dogs.txt")
    assert {tier["name"]: tier["role"] for tier in seen["tiers"]} == {
        "\\ref": "id", "\\tx": "word", "\\mb": "morph", "\\ge": "gloss", "\\gn": "",
    }  # fmt: skip
    again = lead.get(f"uploads/{seen['upload']}/?tiers=gn%3Dgloss&tokens=morphs")
    assert glosses({"tree": again["trees"][0]}) == ["cão", "-PL", "ir"]
    lead.get(f"uploads/{seen['upload']}/?tiers=gn", expect=400)
    lead.imports(treebank, TOOLBOX, "prior", tokens="morphs")
    (sentence,) = sentence_ids(treebank)
    assert feats(lead.opens(sentence)) == ["_", "Number=Plur", "_"]
    lead.imports(treebank, TOOLBOX.replace("go", "run"), "prior", tokens="morphs", update=True)
    assert (sentence_ids(treebank), glosses(lead.opens(sentence))[2]) == ([sentence], "run")
