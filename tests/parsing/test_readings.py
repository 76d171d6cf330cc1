"""The tagger's readings, and the annotator who is simulated with them."""

import io
import json
import subprocess
import sys
import zipfile

import numpy as np
import pytest

from parsing.parser.calibration import calibration_error, reading_confidence
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.model import Model
from parsing.parser.predict import parse, propose
from parsing.parser.vocabulary import Tag
from parsing.simulation import simulate_whole_words
from treebank.readings import Reading
from treebank.sentence import TAG_FIELDS, Word


@pytest.fixture(scope="module")
def unseen(demo_trees):
    return demo_trees[130:]


def test_readings_are_as_sure_as_they_are_right(model, unseen):
    shown, right = reading_confidence(model, unseen)
    assert calibration_error(shown, right) < 0.07
    assert right[shown > 0.9].mean() > right[shown < 0.6].mean() + 0.3


def test_one_sentence_alone_gets_what_it_gets_in_a_batch(model, unseen):
    bare = [sentence.bare() for sentence in unseen[:3]]
    (alone,), batched = propose(model, bare[:1]), propose(model, bare)[0]
    assert alone.tags == batched.tags == [Reading.of(w) for w in next(parse(model, bare)).words]
    firsts = [[arcs[0][2] for arcs in proposal.arcs] for proposal in (alone, batched)]
    assert np.allclose(*firsts, atol=0.01)


def test_one_sentence_is_parsed_without_compiled_code(model, tmp_path):
    model.save(tmp_path / "model")
    code = (
        "import sys, treewright as tw; from parsing.parser.predict import propose; "
        f"propose(tw.Model.load({str(tmp_path / 'model')!r}), [tw.Sentence([tw.Word('a')])]); "
        "print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_an_unknown_word_gets_the_lemmas_that_its_ending_suggests():
    past = Tag("VERB", "_", "Tense=Past")
    pairs = [("walked", "walk"), ("jumped", "jump"), ("baked", "bake"), ("went", "go")]
    gold = [Word(form, lemma, *past) for form, lemma in pairs] + [Word("likes", "like", "VERB")]
    lemmatiser = Lemmatiser.learn(gold)
    assert {form: lemmatiser.lemma(form, past) for form in ("parked", "liked", "went")} == {
        "parked": "park",
        "liked": "like",
        "went": "go",
    }
    assert "parke" in dict(lemmatiser.lemmas("parked", past))


def test_a_model_that_kept_no_counts_still_gives_readings(model, unseen):
    new, old = io.BytesIO(), io.BytesIO()
    model.save(new)
    with zipfile.ZipFile(new) as source, zipfile.ZipFile(old, "w") as target:
        data = json.loads(source.read("model.json"))
        words = {
            f"{e.form}\t{e.tag.upos}\t{e.tag.feats}": e.lemma for e in model.lemmatiser.attested
        }
        data |= {"version": 1, "lemmatiser": {"words": words, "endings": {}}}
        for name in source.namelist():
            target.writestr(name, json.dumps(data) if name == "model.json" else source.read(name))
    assert (
        reading_confidence(Model.load(old), unseen)[1].mean()
        > reading_confidence(model, unseen)[1].mean() - 0.02
    )


def test_whole_words_take_fewer_actions_than_there_are_wrong_fields(model, unseen):
    figures = simulate_whole_words(model, unseen).figures()
    wrong = sum(
        getattr(ours, name) != getattr(right, name)
        for tree, gold in zip(parse(model, unseen), unseen, strict=True)
        for ours, right in zip(tree.words, gold.words, strict=True)
        for name in (*TAG_FIELDS, "head", "deprel")
    )
    assert figures["fields_wrong"] == pytest.approx(wrong, abs=2)
    assert (
        0 < figures["actions"] == figures["reading_actions"] + figures["arc_actions"] < 0.6 * wrong
    )
    assert figures["readings_offered_top5"] > 60


def test_a_new_lemmatiser_still_shows_the_tables_of_the_first_release():
    lemmatiser = Lemmatiser.learn([Word("Boats", "boat", "NOUN", feats="Number=Plur")])
    assert lemmatiser.words["boats\tNOUN"] == lemmatiser.words["Boats\tNOUN\tNumber=Plur"] == "boat"
    assert lemmatiser.endings["NOUN\t1ts"].apply("Nets") == "net"


def test_the_simulation_never_offers_a_reading_that_only_the_gold_knows(model, demo_trees):
    tree = demo_trees[0].copy()
    plain = simulate_whole_words(model, [tree]).reading_actions
    Reading("zzz", "SYM", "ZZ", "Zed=Yes").give_to(tree.words[1])
    assert simulate_whole_words(model, [tree]).reading_actions >= plain + 4
