import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from conversion.files import read
from parsing.tokeniser import Tokeniser
from parsing.tokeniser.multiwords import Multiwords
from tests.samples import AWKWARD, read_text, tree, written
from treebank.measures.evaluation import evaluate


def cut(text, tokeniser=None):
    return [" ".join(w.form for w in s.words) for s in (tokeniser or Tokeniser()).sentences(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"Go!" she said. It cost 3.50, or so.', ['" Go ! " she said .', "It cost 3.50 , or so ."]),
        ("See www.example.org/a. Ask J. Doe.", ["See www.example.org/a .", "Ask J. Doe ."]),
        ("他来了。我走。", ["他 来 了 。", "我 走 。"]),
        ("वह आया। मैं गया।", ["वह आया ।", "मैं गया ।"]),
        ("A note.* Then more.", ["A note . *", "Then more ."]),
        ("Yes 👩‍🔬!", ["Yes 👩‍🔬 !"]),
    ],
)
def test_rules_alone(text, expected):
    assert cut(text) == expected


def test_an_abbreviation_is_learnt_from_one_example():
    text = "Er kam (bzw. Anna kam). Gut."
    learnt = Tokeniser.learn([tree("Hunde bzw. Katzen")])
    assert cut(text, learnt) == ["Er kam ( bzw. Anna kam ) .", "Gut ."]
    assert len(cut(text)) == 3


def test_multiword_tokens_and_spaced_numbers_are_learnt_and_saved():
    learnt = Tokeniser.from_json(
        json.loads(json.dumps(Tokeniser.learn(read_text(AWKWARD)).to_json()))
    )
    sentence = learnt.sentence("dámelo 25 000 veces")
    assert [word.form for word in sentence.words] == ["da", "me", "lo", "25 000", "veces"]
    assert sentence.text == "dámelo 25 000 veces"


@given(st.text(st.characters(exclude_categories=["Cs", "Cc"]) | st.sampled_from(". 'A!\"")))
def test_no_character_is_lost_and_the_result_can_be_written(text):
    sentences = list(Tokeniser().sentences(text))
    assert "".join(w.form for s in sentences for w in s.words) == "".join(text.split())
    assert [s.words for s in read_text(written(sentences))] == [s.words for s in sentences]


@pytest.mark.parametrize(
    ("name", "least"), [("en_lines", 99.5), ("fr_sequoia", 98), ("he_htb", 68)]
)
def test_gold_teaches_it_a_language(corpora, name, least):
    learnt = Tokeniser.learn(list(read(corpora / f"conllu/{name}-ud-test.conllu")))
    gold = list(read(corpora / f"conllu/{name}-ud-dev.conllu"))
    text = " ".join(sentence.text for sentence in gold)
    words = evaluate(gold, learnt.sentences(text))["words"]
    assert words > max(least, evaluate(gold, Tokeniser().sentences(text))["words"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "A title\nOne here. Two here.\nAnd three.\n",
            ["A title", "One here.", "Two here.", "And three."],
        ),
        (
            "The lines of this\ntext are wrapped by\nhand. Yes.\n",
            ["The lines of this text are wrapped by hand.", "Yes."],
        ),
    ],
)
def test_a_line_end_is_a_break_unless_the_text_is_wrapped(text, expected):
    assert [s.text for s in read_text(text, "text", segment=Tokeniser().sentences)] == expected


def test_paragraphs_are_marked_and_written_back():
    sentences = read_text("One. Two.\n\n\nThree.\n", "text", segment=Tokeniser().sentences)
    assert [(s.id, s.starts("par")) for s in sentences] == [
        ("sample-1", ""),
        ("sample-2", None),
        ("sample-3", ""),
    ]
    assert written(sentences, "text") == "One.\nTwo.\n\nThree.\n"


def test_an_end_without_punctuation_is_learnt_only_from_gold_that_has_such_ends():
    text, body = "Kurze Lage Der Wind weht.", tree("Der Hund sieht Anna und der Mann Anna .")
    headed = Tokeniser.learn([tree("Neue Lage"), body, tree("Das Wetter"), body] * 20)
    assert cut(text, headed) == ["Kurze Lage", "Der Wind weht ."]
    assert len(cut(text, Tokeniser.learn([body] * 40))) == len(cut(text)) == 1


@pytest.fixture(scope="module")
def thai(corpora):
    trees = list(read(corpora / "unspaced"))
    return Tokeniser.learn(trees[:200]), trees[400:500]


def test_words_are_found_in_thai(thai):
    tokeniser = Tokeniser.from_json(json.loads(json.dumps(thai[0].to_json())))
    cut = [tokeniser.sentence(one.text) for one in thai[1]]
    assert [one.text for one in cut] == [one.text for one in thai[1]]
    assert evaluate(thai[1], cut)["words"] > 80


def test_a_lexicon_helps_to_find_them(thai):
    tokeniser, unseen = thai
    listed = {word.form for one in unseen for word in one.words}
    informed = replace(tokeniser, is_word=listed.__contains__)
    alone, helped = (
        evaluate(unseen, [own.sentence(one.text) for one in unseen])["words"]
        for own in (tokeniser, informed)
    )
    assert helped > alone + 10


def test_french_des_is_split_by_its_context(corpora):
    gold = list(read(corpora / "conllu/fr_sequoia-ud-train.conllu"))
    multiwords, right, split = Multiwords.learn(gold), [], []
    for sentence in read(corpora / "conllu/fr_sequoia-ud-dev.conllu"):
        tokens = list(sentence.tokens())
        forms = [token.surface.form for token in tokens]
        for place in (n for n, form in enumerate(forms) if form == "des"):
            split.append(tokens[place].first < tokens[place].last)
            right.append(multiwords.expand_at(forms, place) == ["de", "les"] * split[-1])
    assert sum(split) < 0.85 * len(split) < 0.91 * len(split) < sum(right)
