from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from conversion.input.source import Source
from conversion.pages import plain
from parsing.cleaning.breaks import Block, carried_over, cut
from parsing.cleaning.corrector import Corrector
from parsing.cleaning.layout import is_noise, laid_out
from parsing.cleaning.words import is_known, words_in
from parsing.lexicon import Lexicon, Part
from parsing.lexicon.forms import Form, FormList
from parsing.tokeniser import Tokeniser
from tests.pages import BOOK


def lexicon(words):
    return Lexicon([Part("list", "list", FormList((Form(word), 0) for word in words.split()))])


def proposals(text):
    placed = laid_out(list(plain.pages(Source.from_text(text))))
    return [(one.paragraph.text[-9:], one.proposal) for one in placed if one.proposal]


def test_heads_numbers_noise_and_links_are_proposed():
    assert proposals(BOOK) == [
        ("o many of", "link"),
        ("1", "number"),
        ("LS OF VIK", "head"),
        (" ' / * ||", "noise"),
        (" the wall", "link"),
        (" OF VIK 3", "head"),
    ]


def test_a_head_is_cut_from_the_paragraph_that_it_sits_on():
    lines = ["Первая строка идёт до самого края и", "Другая фраза тоже довольно длинна и"]
    pages = (f"ВОЙНА И МИРЪ {n}\n{line}\n{line[::-1]}\nконец." for n, line in enumerate(lines, 8))
    assert proposals("\f".join(pages)) == [(" И МИРЪ 8", "head"), (" И МИРЪ 9", "head")]


@pytest.mark.parametrize(
    "text", ["Ja.", "“No!”", "他来了。", "वह आया।", "P R E F A C E.", "See p. 12."]
)
def test_short_text_is_no_noise(text):
    assert not is_noise(text)


def test_words_keep_their_debris_and_lose_their_punctuation():
    text = "“Eas}' (b}^) 3-ear, readil}-- sea-green—it's har-\nbour 他来了 वह… so-"
    assert [found.form for found in words_in(text)] == [
        "Eas}'", "b}^", "3-ear", "readil}--", "sea", "green", "it's", "वह",
    ]  # fmt: skip


def test_what_counts_as_known():
    known = lexicon("l' homme bird 's etc. Oslo year ou")
    right = ["L’homme", "bird's", "etc", "OSLO", "Bird", "1,200", "2nd", "20-year", "XIV", "J"]
    assert [form for form in right if not is_known(form, known)] == []
    assert [
        form for form in ["oslo", "biRd", "3'ou", "3-year", "b^ird"] if is_known(form, known)
    ] == []
    assert (is_known("anything", Lexicon()), is_known("an}", Lexicon())) == (True, False)


def test_numbers_and_words_that_were_corrected_before_are_suspicious():
    corrector = Corrector(lexicon("lo term tenn og"), {"10": 1, "term": 1}, [("term", "tenn")])
    assert [corrector.doubt(form) for form in ("10", "47", "term", "og", "ug")] == [
        "suspicious", None, "suspicious", None, "unknown",
    ]  # fmt: skip
    assert [corrector.corrections(form)[0] for form in ("10", "term")] == ["lo", "tenn"]


def test_a_correction_teaches_the_ranking_of_other_words():
    words, counts = lexicon("кот кит ток рот"), {"кот": 3, "кит": 1, "кыт": 1}
    assert Corrector(words, counts).corrections("Кыт")[:2] == ["Кот", "Кит"]
    taught = [("мыр", "мир"), ("лыст", "лист"), ("пыр", "пир")]
    assert Corrector(words, counts, taught).corrections("Кыт")[:2] == ["Кит", "Кот"]


def test_a_slip_that_the_text_repeats_is_learnt_without_teaching():
    right = [
        "many",
        "early",
        "only",
        "very",
        "every",
        "story",
        "body",
        "party",
        "any",
        "and",
        "and",
        "and",
    ]
    counts = Counter([*right, *(word.replace("y", "}'") for word in right)])
    assert Corrector(lexicon(" ".join(right)), counts).corrections("an}'")[0] == "any"


def sentences(*blocks):
    tokens = cut(Tokeniser(), blocks)
    return "".join("|" * token.opens_sentence + token.piece.form + " " for token in tokens)


def test_links_titles_blank_lines_and_corrected_breaks():
    assert sentences(Block("One. Two", linked=True), Block("more. Three\n\nfour")) == (
        "|One . |Two more . |Three |four "
    )
    assert sentences(
        Block("One. Two", is_title=True), Block("a b. C", breaks={2: True, 5: False})
    ) == ("|One . Two |a |b . C ")


@pytest.mark.parametrize(
    ("new", "offset"),
    [("The man. he left", 9), ("Tlie man. She left", 10), ("Tlie man. We left", 10)],
)
def test_a_break_stays_on_its_word(new, offset):
    assert carried_over({10: True}, "Tlie man. he left", new) == {offset: True}


@given(st.text(st.characters(exclude_categories=["Cs"]) | st.sampled_from("a. \n-'}1")))
def test_offsets_point_at_their_words(text):
    assert all(text[found.start : found.end] == found.form != "" for found in words_in(text))
    tokens = list(cut(Tokeniser(), [Block(text)]))
    assert all(text.startswith(token.piece.form, token.start) for token in tokens)
    assert "".join(token.piece.form for token in tokens) == "".join(text.split())


def test_a_known_word_is_suspicious_beside_a_far_commoner_one_that_looks_like_it():
    words, taught = lexicon("the tho thy"), [("hore", "here"), ("somo", "some")]
    counts = {"the": 200, "tho": 1, "thy": 1}
    assert Corrector(words, counts).doubt("tho") is None
    doubts = [Corrector(words, counts, taught).doubt(form) for form in counts]
    assert doubts == [None, "suspicious", None]
