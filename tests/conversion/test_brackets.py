"""Leaves that are not `(TAG word)`."""

import pytest

from conversion.report import Report
from tests.samples import read_text, written
from treebank.errors import InputError

PLAIN = "(S (NP (N owls)) (VP (V hoot)))\n"


def forms(sentence):
    return [word.form for word in sentence.words]


@pytest.mark.parametrize("layout", [" (", "\n  (", "\n("])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(S (P () (NP (N owls)) (V hoot) (P )))", ["(", "owls", "hoot", ")"]),
        ("(S (P ( ) (N owls) (P ) ) (V hoot))", ["(", "owls", ")", "hoot"]),
        ("(S (N owls) (P ()  (V hoot))", ["owls", "(", "hoot"]),
        ("(S (LS 1) (P )) (N owls))", ["1", ")", "owls"]),
        ('(S ($( ") (N Eulen) ($( ())', ['"', "Eulen", "("]),
        ("(S (N owl(s)) (V hoot))", ["owl(s)", "hoot"]),
        ("(S (P (s)he) (N f(x,g(y))z))", ["(s)he", "f(x,g(y))z"]),
        (r"(S (V hoot) (SYM ;\)))", ["hoot", ";)"]),
        (r"(S (V hoot) (SYM ;\())", ["hoot", ";("]),
        (r"(S (P \() (N owl\(s\)) (N a\)b) (P \)))", ["(", "owl(s)", "a)b", ")"]),
        (r"(S (V hoot) (SYM \))", ["hoot", "\\"]),
        ("(S (SYM :-() (V hoot) (SYM :-)))", [":-(", "hoot", ":-)"]),
    ],
)
def test_a_parenthesis_in_a_word_stays_in_it(text, words, layout):
    report = Report()
    text = text.replace(" (", layout, 1) + "\n"
    read = read_text(PLAIN + text + PLAIN + text, "penn", report)
    assert list(map(forms, read)) == [["owls", "hoot"], words] * 2
    assert report.warnings == []
    assert list(map(forms, read_text(written(read, "penn"), "penn"))) == list(map(forms, read))


def test_trees_without_blanks_are_not_words_with_parentheses():
    assert forms(read_text("(S(NP(D the)(N owl))(VP(V hoots)))", "penn")[0]) == [
        "the", "owl", "hoots",
    ]  # fmt: skip


def test_a_parenthesis_that_fits_two_readings_is_an_error_with_its_line():
    with pytest.raises(InputError, match=r"sample:2: .*1 \) too many.*-RRB-"):
        read_text(PLAIN + "(S (NP (LS a)) (N owls)) (V hoot))\n", "penn")


def test_words_in_brackets_of_their_own():
    text = "(S (NP-SBJ (*)) (VP (VB (lihat)) (NP (NN (burung hantu)))) (Z (.)))\n"
    first, second = read_text(text + "(NP (NNP (Jawa Barat)))\n", "penn", report := Report())
    assert [(w.form, w.xpos) for w in first.words] == [
        ("lihat", "VB"), ("burung hantu", "NN"), (".", "Z"),
    ]  # fmt: skip
    assert [p.trace for p in first.phrases.nodes.values() if p.trace] == ["*"]
    assert forms(second) == ["Jawa Barat"]
    assert "(TAG (word))" in report.warnings[0].cause


def test_leaves_of_word_and_lemma():
    text = "( (S (sn.e *0*) (v Cantan cantar) (Fpa ( () (sn (d los el) (n búhos búho)) (Fpt ) ))))"
    (sentence,) = read_text(text, "penn")
    assert [(w.form, w.lemma) for w in sentence.words] == [
        ("Cantan", "cantar"), ("(", "("), ("los", "el"), ("búhos", "búho"), (")", ")"),
    ]  # fmt: skip


def test_untagged_words_are_no_lemmas_and_an_empty_phrase_is_pointed_out():
    text = "(S (NP the owl) (VP hoots loudly))\n(S (X) (N owls) (V hoot))\n"
    first, _ = read_text(text, "penn", report := Report())
    assert forms(first) == ["the", "owl", "hoots", "loudly"]
    assert (report.warnings[-1].line, report.warnings[-1].cause[:3]) == (2, "(X)")


@pytest.mark.parametrize("name", ["penn", "discbracket"])
def test_an_id_that_is_written_is_not_said_to_be_dropped(name):
    sentences = read_text("( (IP-MAT (N owls) (VBP hoot)) (ID WOOD,2.7))\n", "penn")
    assert "(ID WOOD,2.7)" in written(sentences, name, report := Report())
    assert report.warnings == []
