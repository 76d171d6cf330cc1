"""A word's lemma, tags and features are proposed and decided as its arc is."""

import json

import pytest

from annotator.annotation.models import Parse
from annotator.corpus.models import Sentence
from tests.platform.people import arcs_of, assigns, rules, run_jobs, sentence_ids
from tests.samples import tabbed, written
from treebank.readings import Reading
from treebank.stored import to_json

GLORP = Reading("glorpen", "VERB", "_", "Tense=Past|VerbForm=Fin")


def reading_of(shown):
    return Reading(*(shown[name] for name in Reading._fields))


def word(workspace, number):
    return reading_of(workspace["tree"]["words"][number - 1])


def offered(workspace, number):
    (question,) = (one for one in workspace["readings"] if one["word"] == number)
    return [reading_of(one) for one in question["alternatives"]]


def picks(person, sentence, number, reading, **more):
    return person.decides(sentence, "reading", number, value=reading.packed, **more)


@pytest.fixture
def glorps(lead, treebank, parsed):
    """Three sentences with a word that the parser has never met."""
    lead.imports(treebank, "The man glorps.\nShe glorps the boat.\nIt glorps.\n", "words")
    return sentence_ids(treebank)[-3:]


def test_one_step_picks_a_whole_reading_and_one_takes_it_back(lead, glorps):
    first = lead.opens(glorps[0])
    now, other, *_ = offered(first, 3)
    assert now == word(first, 3)
    picked = picks(lead, glorps[0], 3, other)
    assert (word(picked, 3), len(picked["decisions"])) == (other, 4)
    assert {"word": 3, "about": "reading"} not in picked["unsure"]
    assert now in offered(picked, 3)
    assert lead.steps(glorps[0], "undo")["tree"] == first["tree"]
    assert lead.steps(glorps[0], "redo")["tree"] == picked["tree"]
    choice = {"kind": "reading", "word": 3, "value": other.packed}
    assert lead.steps(glorps[0], "retract", choice=choice)["tree"] == first["tree"]


def test_readings_are_asked_before_arcs_and_the_least_sure_first(lead, glorps):
    opened = lead.opens(glorps[1])
    kinds = [one["about"] for one in opened["unsure"]]
    assert kinds == sorted(kinds, reverse=True)
    unsure = sorted((q["probability"], q["word"]) for q in opened["readings"] if q["unsure"])
    assert [number for _, number in unsure] == [one["word"] for one in opened["unsure"]][
        : len(unsure)
    ]
    assert 2 in [number for _, number in unsure]


def test_the_rest_of_a_reading_follows_a_field_but_no_feature_follows_another(lead, parsed):
    verb = word(lead.opens(parsed), 3)
    assert "VerbForm=Fin" in verb.feats
    changed = word(lead.decides(parsed, "feat", 3, value="Number=Dual"), 3)
    others = [item for item in verb.feats.split("|") if not item.startswith("Number=")]
    assert sorted(changed.feats.split("|")) == sorted([*others, "Number=Dual"])
    assert "VerbForm" not in word(lead.decides(parsed, "feat", 3, value="VerbForm="), 3).feats
    noun = word(lead.decides(parsed, "upos", 3, value="NOUN"), 3)
    assert (noun.upos, noun.feats) == ("NOUN", "Number=Dual")
    assert len(lead.steps(parsed, "accept")["decisions"]) == 3


def test_a_reading_that_is_ruled_out_gives_way_to_the_next(lead, glorps):
    now, following, *_ = offered(lead.opens(glorps[0]), 3)
    after = picks(lead, glorps[0], 3, now, holds=False)
    assert (word(after, 3), now in offered(after, 3)) == (following, False)
    assert (
        word(lead.decides(glorps[0], "upos", 3, value=following.upos, holds=False), 3).upos
        != following.upos
    )


def test_decided_readings_outlive_a_reparse_and_a_split(lead, treebank, glorps):
    picks(lead, glorps[1], 2, GLORP)
    lead.decides(glorps[1], "feat", 4, value="Case=Acc")
    lead.finished(lead.post(f"treebanks/{treebank.pk}/reparse/"))
    after = lead.steps(
        glorps[1], "edit", edit={"kind": "split", "nodes": [1], "texts": ["S", "he"]}
    )
    assert (word(after, 3), "Case=Acc" in word(after, 5).feats) == (GLORP, True)
    assert (after["parsing"], len(after["questions"])) == (False, 6)


def test_on_the_gold_nothing_follows(lead, treebank, glorps):
    gold = lead.steps(glorps[0], "accept")
    after = lead.decides(glorps[0], "upos", 2, value="VERB")
    assert (word(after, 2), arcs_of(after)) == (word(gold, 2)._replace(upos="VERB"), arcs_of(gold))


def test_a_given_reading_is_offered_to_its_giver_and_once_gold_to_all(lead, member, glorps):
    other = member("annotator")
    picks(lead, glorps[0], 3, GLORP)
    assert GLORP in offered(lead.opens(glorps[1]), 2)[:2]
    assert GLORP not in offered(other.opens(glorps[1]), 2)
    lead.steps(glorps[0], "undo")
    assert GLORP not in offered(lead.opens(glorps[1]), 2)
    lead.steps(glorps[0], "redo")
    lead.steps(glorps[0], "accept")
    assert GLORP in offered(other.opens(glorps[1]), 2)


def test_a_given_reading_does_not_give_hidden_gold_away(lead, treebank, team, glorps):
    ann, bo, _ = team
    picks(lead, glorps[0], 3, GLORP)
    lead.steps(glorps[0], "accept")
    position = Sentence.objects.get(pk=glorps[0]).position
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True, first=position, last=position)
    assert GLORP not in offered(ann.opens(glorps[1]), 2)
    assert ann.opens(glorps[0])["readings"] == []


def test_with_no_parser_a_files_readings_and_given_ones_are_offered(lead, treebank):
    lead.imports(treebank, "It glorps.\nShe glorps.\n", "words")
    first, second = Sentence.objects.order_by("position")
    listed = [["it", "PRON", "_", "Case=Nom"], ["it", "PRON", "_", "Case=Acc"]]
    first.tokens.words[0].attributes = {"readings": json.dumps(listed)}
    Sentence.objects.filter(pk=first.pk).update(source=to_json(first.tokens))
    assert offered(lead.opens(first.pk), 1) == [Reading(*one) for one in listed]
    picks(lead, first.pk, 2, GLORP)
    assert offered(lead.opens(second.pk), 2) == [GLORP]


def test_a_parse_from_before_readings_opens_and_takes_one(lead, parsed):
    for parse in Parse.objects.all():
        parse.forest = {key: parse.forest[key] for key in ("version", "tags", "upos", "arcs")}
        parse.save()
    before = lead.opens(parsed)
    assert offered(before, 2) == [word(before, 2)]
    assert len(offered(lead.decides(parsed, "upos", 2, value="VERB"), 2)) > 1


@pytest.mark.parametrize(
    ("kind", "value"),
    [("reading", "a\tNOUN"), ("feat", "Sing"), ("feat", "A=b|C=d"), ("feat", "=x")],
)
def test_a_malformed_reading_or_feature_is_refused(lead, parsed, kind, value):
    lead.decides(parsed, kind, 1, value=value, expect=400)


def test_a_parser_that_mostly_guesses_draws_little_and_offers_all(
    lead, treebank, demo_trees, settings
):
    settings.TRAINING_EFFORT = 1
    lead.imports(treebank, written(demo_trees[:3]))
    lead.finished(lead.post(f"treebanks/{treebank.pk}/train/", {}))
    longest = max(demo_trees[3:], key=lambda tree: len(tree.words))
    lead.imports(treebank, written([longest]), "words")
    run_jobs()
    sentence = sentence_ids(treebank)[-1]
    opened = lead.opens(sentence)
    bare = [n for n, (head, _) in enumerate(arcs_of(opened), 1) if head is None]
    assert len(bare) > len(longest.words) / 2
    assert all(question["alternatives"] for question in opened["questions"])
    lead.steps(sentence, "accept", expect=422)
    arc = opened["questions"][bare[0] - 1]["alternatives"][0]
    after = lead.decides(sentence, "arc", bare[0], arc["head"], arc["label"])
    assert arcs_of(after)[bare[0] - 1] == (arc["head"], arc["label"])
    assert all(head is not None for head, _ in arcs_of(lead.steps(sentence, "draw_guesses")))
    retagged = lead.decides(sentence, "upos", 2, value="NOUN")
    assert all(head is not None for head, _ in arcs_of(retagged))
    assert "\t_\t_\t_\t_\n" not in lead.exports(treebank, layer="parsed")


def test_a_cleared_tree_stays_bare_and_keeps_its_readings(lead, treebank, parsed):
    before = picks(lead, parsed, 3, GLORP)
    lead.decides(parsed, "arc", 1, 2, "det")
    lead.steps(parsed, "clear_tree")
    lead.finished(lead.post(f"treebanks/{treebank.pk}/reparse/"))
    after = lead.decides(parsed, "head", 4, 5)
    assert [n for n, (head, _) in enumerate(arcs_of(after), 1) if head is not None] == [4]
    assert (arcs_of(after)[3], word(after, 3), word(after, 2)) == (
        (5, "det"),
        GLORP,
        word(before, 2),
    )


def test_the_gold_says_how_it_splits_a_form_and_which_features_a_tag_takes(lead, treebank):
    lead.imports(
        treebank,
        tabbed("""
            1-2 du _ _ _ _ _ _ _ _
            1 de de ADP _ _ 3 case _ _
            2 le le DET _ Gender=Masc|Number=Sing 3 det _ _
            3 pain pain NOUN _ Number=Sing 0 root _ _
            4 qu' que PRON _ _ 5 obj _ SpaceAfter=No
            5 il il PRON _ _ 3 acl _ _
        """),
    )
    splits = f"treebanks/{treebank.pk}/splits/?form="
    assert lead.get(splits + "Du") == [{"parts": ["De", "le"], "multiword": True, "count": 1}]
    assert lead.get(splits + "qu'il") == [{"parts": ["qu'", "il"], "multiword": False, "count": 1}]
    assert lead.get(splits + "pain") == []
    features = lead.get(f"treebanks/{treebank.pk}/inventory/")["features"]
    assert (features["DET"], features["NOUN"]) == (["Gender=Masc", "Number=Sing"], ["Number=Sing"])
    edit = {"kind": "split", "nodes": [3], "texts": ["pa", "in"], "value": "multiword"}
    tokens = lead.steps(sentence_ids(treebank)[0], "edit", edit=edit)["tree"]["multiword_tokens"]
    assert [token["form"] for token in tokens] == ["du", "pain"]


def test_a_differing_reading_is_one_difference_with_fields(lead, treebank, team, glorps):
    ann, bo, rae = team
    assigns(lead, treebank, ann, bo, overlap=100)
    noun = Reading("glorp", "NOUN", "_", "Number=Plur")
    for person, reading in ((ann, GLORP), (bo, noun)):
        person.steps(glorps[2], "hold")
        picks(person, glorps[2], 2, reading)
        person.steps(glorps[2], "accept")
    state = rae.get(f"sentences/{glorps[2]}/adjudication/")
    assert sorted(one["kind"] for one in state["differences"]) == ["feats", "lemma", "upos"]
    (whole,) = state["readings"]
    assert [option["value"] for option in whole["options"]] == [GLORP.packed, noun.packed]
    assert rae.get(f"treebanks/{treebank.pk}/rounds/")["results"][0]["differences"] == 1
    choice = {"kind": "reading", "word": 2, "value": noun.packed}
    state = rules(rae, glorps[2], "edit", choice=choice)
    assert (word(state, 2), state["readings"][0]["settled"]) == (noun, True)
    assert not any(one["settled"] for one in rules(rae, glorps[2], "undo")["differences"])
    rules(rae, glorps[2], "edit", choice=choice)
    rules(rae, glorps[2], "edit", choice={"kind": "feat", "word": 2, "value": "Case=Nom"})
    rules(rae, glorps[2], "approve")
    assert word(rae.opens(glorps[2]), 2) == noun._replace(feats="Case=Nom|Number=Plur")


def test_a_decided_word_still_offers_its_rivals(lead, glorps):
    now, other, *rest = offered(lead.opens(glorps[0]), 3)
    assert offered(picks(lead, glorps[0], 3, other), 3)[0] == other
    assert {now, *rest[:2]} <= set(offered(lead.opens(glorps[0]), 3))


def test_a_merged_word_is_not_given_the_lemma_of_a_part(lead, glorps):
    picks(lead, glorps[0], 3, GLORP)
    picks(lead, glorps[0], 2, GLORP)
    merged = lead.steps(glorps[0], "edit", edit={"kind": "merge", "nodes": [2, 3]})
    assert word(merged, 2).lemma != GLORP.lemma
    assert word(merged, 2).upos == GLORP.upos
