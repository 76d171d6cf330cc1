"""Small faults of real files, and what is written back of them."""

import pytest

from conversion.files import read
from conversion.input.source import Source
from conversion.report import Report
from parsing.lexicon.lists import read_list
from tests.conversion.specimens import SPECIMENS
from tests.samples import TELESCOPE, read_text, tabbed, written

SEM = '<sem><frame name="Hearing" id="f1"><fenode idref="s1_1"/></frame></sem>'
SALSA = SPECIMENS["tiger-xml"].replace("</graph>", f"</graph>{SEM}", 1)


@pytest.mark.parametrize("rest", ["with binoculars.", "1 more", "with\nbinoculars."])
def test_a_line_break_inside_the_text_is_joined(rest):
    text = TELESCOPE.replace(" with binoculars.", f"\n{rest}")
    (sentence,) = read_text(text, report=(report := Report()))
    assert sentence.text == "Åsa watched birds " + rest.replace("\n", " ")
    assert (report.warnings[0].line, len(sentence.words)) == (3, 6)


@pytest.mark.parametrize("word", ["\n", "\n\n", " \n"])
@pytest.mark.parametrize("name", ["conllu", "conllx"])
def test_a_word_that_is_a_line_break_gets_one_message(word, name):
    good = tabbed("1 Hoot _ X X _ 0 root _ _")
    rows = f"2\t{word}\t{word}\tSPACE\t_SP\t_\t1\tdep\t_\t_\n3\t!\t_\tX\tX\t_\t1\tdep\t_\t_\n\n"
    report = Report(keep_going=True)
    assert len(read_text(good[:-1] + rows + good, name, report)) == 1
    assert [(e.line, e.cause[:22]) for e in report.errors] == [(2, "word 2 is a line break")]
    assert report.warnings == []


def test_syllables_with_two_heads_come_back_as_they_are():
    text = tabbed("""
        1   un    _ DET  _ _ 2     det         _ _
        1.1 _     _ _    _ _ 1|2.1 Syl=1|Onset _ _
        2   hibou _ NOUN _ _ 0     root        _ _
        2.1 _     _ _    _ _ 2     Syl=1       _ _
    """)
    assert written(read_text(text)) == text


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("name", ["conllu", "conllx", "malt-tab"])
def test_a_carriage_return_inside_a_field_ends_no_row(name, end):
    old, new = {"conllu": ("=see", "=s\ree"), "conllx": ("så", "s\rå"), "malt-tab": ("vb", "v\rb")}[
        name
    ]
    text, report = SPECIMENS[name].replace("\n", end).replace(old, new, 1), Report()
    expected = SPECIMENS[name].replace(old, new.replace("\r", " "), 1)
    assert written(read_text(text, name, report), name) == expected
    assert "carriage return" in report.warnings[0].cause


@pytest.mark.parametrize("mark", ",; ")
def test_two_columns_without_titles_are_words_and_tags(tmp_path, mark):
    rows = [("Owls", "NNS"), (",", "PUNCT"), ("too", "RB"), ("hoot", "VBP")]
    (tmp_path / "a").write_text("".join(mark.join(row) + "\n" for row in rows))
    (sentence,) = read(tmp_path / "a")
    assert [(word.form, word.xpos) for word in sentence.words] == rows


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Ord\tAntal\nowl\t3\nmouse\t2\n", [1]),
        ("Birds of the wood\n\nowl\t3\nmouse\t2\nTotal\t5\n", [1, 5]),
        ("word,count\nowl,3\nmouse,2\n,5\n", [4]),
        ("My words:\nowl\nmouse\n", [1]),
        ("Words\n-----\nowl\nmouse\n", [1]),
    ],
)
def test_a_word_lists_heading_and_total_are_no_words(text, lines):
    forms = read_list(Source.from_text(text, report=(report := Report())))
    assert [form.form for form, _ in forms] == ["owl", "mouse"]
    assert [warning.line for warning in report.warnings if warning.line] == lines


def test_total_can_be_a_word_of_a_list():
    assert len(list(read_list(Source.from_text("owl\t9\ntotal\t4\nmouse\t2\n")))) == 3


@pytest.mark.parametrize("name", ["tiger-xml", "tiger2"])
def test_what_stands_beside_a_graph_is_written_back(name):
    text = SPECIMENS[name].replace("</graph>", "</graph><note>by Ana</note>", 1)
    text, report = text.replace("<graph ", '<graph checked="yes" '), Report()
    again = written(read_text(text, name, report), name, report)
    assert (again.count(">by Ana</note>"), again.count('checked="yes"')) == (1, 2)
    assert report.warnings == []


def test_frames_follow_their_nodes_when_those_get_new_ids():
    sentence = read_text(SALSA, "tiger-xml")[0]
    again = written([sentence, sentence], "tiger-xml")
    assert SEM in again
    assert SEM.replace("s1_1", "s2_1") in again
    sentence.words[0].attributes = None
    written([sentence], "tiger-xml", report := Report())
    assert "a node that is gone" in report.warnings[0].cause


def test_what_cannot_be_kept_is_named():
    written(read_text(SALSA, "tiger-xml"), "negra", report := Report())
    read_text(SALSA.replace("<nonterminals>", "<nonterminals><ink/>"), "tiger-xml", report)
    assert {"<sem>", "<ink>"} <= {word for w in report.warnings for word in w.cause.split()}
