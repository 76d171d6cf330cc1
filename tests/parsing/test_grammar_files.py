"""Profiles and XLE's output as they really come, and what can be asked of them."""

import pytest

from annotator.grammars.readings import readings_of
from conversion.files import read
from conversion.report import Report
from tests import lfg
from tests.query.test_language import found
from tests.samples import read_text
from treebank.errors import InputError

RELATIONS = """item:
  i-id :integer :key
  i-input :string

parse:
  parse-id :integer :key
  i-id :integer :key

result:
  parse-id :integer :key
  result-id :integer
  derivation :string
  mrs :string
"""
DERIVATION = """(1 subj 0 0 3 (2 gull_n 0 0 1 ("gulls")) (3 mod 0 1 3 (4 seldom_a 0 1 2 ("seldom"))\
 (5 dive_v 0 2 3 ("dive"))))"""
MRS = """[ TOP: h0 INDEX: e2 [ e TENSE: pres ] RELS: < [ _gull_n{} LBL: h3 ARG0: x4 ]\
 [ _seldom_a{} LBL: h5 ARG0: e6 ARG1: e2 ] [ _dive_v{} LBL: h5 ARG0: e2 ARG1: x4 ]\
 [ udef_q LBL: h7 ARG0: x4 RSTR: h8 ] > HCONS: < h0 qeq h5 h8 qeq h3 > ]"""


def profile(folder, spans, report=None, mrs=MRS):
    (folder / "relations").write_text(RELATIONS)
    (folder / "item").write_text("1@Gulls seldom dive\n")
    (folder / "parse").write_text("1@1\n")
    (folder / "result").write_text(f"1@0@{DERIVATION}@{mrs.format(*spans)}\n")
    (sentence,) = read(folder, report=report)
    return sentence


@pytest.mark.parametrize(
    "spans", ["<0:5> <6:12> <13:17>", "<0:1> <1:2> <2:3>", "<0#1> <1#2> <2#3>"]
)
def test_spans_may_count_characters_or_tokens(spans, tmp_path):
    sentence = profile(tmp_path, spans.split(), report := Report())
    assert [p[:2] for p in sentence.predicates] == [
        (1, "_gull_n"),
        (2, "_seldom_a"),
        (3, "_dive_v"),
    ]
    assert report.warnings == []


@pytest.mark.parametrize("name", ["_de_nom_rel", "_ah2_particle", "_mei_polar_x", '"_a [ _b"'])
def test_a_predicate_need_not_name_a_part_of_speech(name, tmp_path):
    spans, mrs = ["<0:5>", "<6:12>", "<13:17>"], MRS.replace("_seldom_a", name)
    sentence = profile(tmp_path, spans, report := Report(), mrs)
    assert sentence.predicates[1][:2] == (2, name.strip('"').removesuffix("_rel"))
    assert report.warnings == []


def test_an_mrs_without_spans_is_reported(tmp_path):
    assert profile(tmp_path, [""] * 3, report := Report()).predicates == ()
    assert "result:1: an MRS has no spans" in str(report.warnings[0])


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ('P [pred="_dive_v", TENSE=pres, top=yes]', ["dive"]),
        ('P -[ARG1]-> Q; Q [pred="_gull_n"]', ["Gulls seldom dive"]),
        ("Q [pred=udef_q]; Q -[BV]-> N; X -[sem]-> N", ["Gulls"]),
        ("P [mrs=yes, TENSE=past]", []),
    ],
)
def test_an_mrs_can_be_searched(query, expected, tmp_path):
    sentence = profile(tmp_path, ["<0:5>", "<6:12>", "<13:17>"])
    assert found(f"pattern {{ {query} }}", sentence) == expected


def test_a_pred_is_searched_by_its_name_and_shown_with_its_arguments():
    (sentence,) = read_text(lfg.packed(), "xle")
    assert found("pattern { F [PRED=warn]; F -[OBJ]-> G; G [PRED=fisherman] }", sentence)
    assert readings_of(sentence).f_structure[0].features[0].values[0].atom == "'say<SUBJ, COMP>'"
    sentence.attributes = None
    assert readings_of(sentence).f_structure[0].features[0].values[0].atom == "'say<SUBJ, COMP>'"


def test_a_bad_file_costs_only_itself_and_text_after_the_clause_nothing(tmp_path):
    good = lfg.packed()
    (tmp_path / "a.pl").write_text(good[:900])
    (tmp_path / "b.pl").write_text(good + "% end\nDone. It's 6 solutions (0.1 s\n")
    (tmp_path / "c.pl").write_text(good.replace("[A1,A2]", "[A1,A2") + good)
    report = Report(keep_going=True)
    assert [sentence.id for sentence in read(tmp_path, report=report)] == ["b", "c-2"]
    assert [error.file[-4:] for error in report.errors] == ["a.pl", "c.pl"]
    assert [(w.line, w.cause[:12]) for w in report.warnings] == [
        (good.count("\n") + 2, "text outside")
    ]
    with pytest.raises(InputError, match=r"a\.pl:\d+: not valid Prolog"):
        list(read(tmp_path))
