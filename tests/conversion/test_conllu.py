import pytest
from hypothesis import given
from hypothesis import strategies as st

from conversion.files import read
from conversion.report import Report
from tests.samples import AWKWARD, PLUS, TELESCOPE, read_text, tabbed, tree, written
from treebank.errors import InputError, LimitError
from treebank.limits import Limits


@pytest.mark.parametrize("text", [TELESCOPE, AWKWARD, PLUS, TELESCOPE + AWKWARD, ""])
def test_a_file_comes_back_byte_for_byte(text):
    report = Report()
    assert written(read_text(text, report=report), report=report) == text
    assert report.warnings == []


def test_real_treebanks_come_back_byte_for_byte(corpora):
    paths = [*corpora.glob("conllu/*.conllu"), *corpora.glob("ud-validator/tools/valid/*.conllu")]
    assert len(paths) > 20
    for path in paths:
        report = Report()
        assert written(read(path, report=report)).encode() == path.read_bytes(), path
        expected = [] if path.stat().st_size else ["the file is empty"]
        assert [warning.cause for warning in report.warnings] == expected


def test_no_invalid_validator_file_gives_anything_but_a_located_error(corpora):
    paths = list(corpora.glob("ud-validator/tools/invalid-*/*.conllu"))
    assert len(paths) > 80
    for path in paths:
        report = Report(keep_going=True)
        sentences = list(read(path, report=report))
        assert sentences or report.errors or report.warnings, path
        assert all(error.line and error.source for error in report.errors)
        assert read_text(written(sentences)) == sentences


def test_the_model_holds_what_the_file_says():
    (sentence,) = read_text(AWKWARD)
    assert [(n.after, n.index, n.enhanced) for n in sentence.empty_nodes] == [
        (0, 1, [("1", "nsubj")]),
        (1, 1, [("1", "dep")]),
    ]
    assert [token.surface.form for token in sentence.tokens()] == ["Dámelo", "10 000", "veces"]
    assert (sentence.starts("doc"), sentence.id) == ("", None)
    assert read_text(PLUS)[0].words[0].attributes == {"PARSEME:MWE": "1:IDV", "A": "x"}


def test_a_plus_sentence_gains_a_column_that_it_has_been_given_values_for():
    (sentence,) = read_text(PLUS)
    sentence.words[2].lemma = "fond"
    assert read_text(written([sentence]))[0].words[2].lemma == "fond"


@pytest.mark.parametrize("place", [3, -2])
def test_columns_declared_among_the_words_cost_only_that_sentence(place):
    lines = TELESCOPE.split("\n")
    lines.insert(place, "# global.columns = ID FORM")
    report = Report(keep_going=True)
    assert written(read_text("\n".join(lines) + TELESCOPE, report=report)) == TELESCOPE
    assert [error.cause for error in report.errors] == [
        "global.columns cannot change among the words"
    ]


def test_joined_plus_files_declare_their_columns_once():
    assert written(read_text(PLUS + PLUS)).count("global.columns") == 1


@pytest.mark.parametrize(
    ("damaged", "warning", "line"),
    [
        (TELESCOPE.replace("\tbirds\t", "  birds "), "separated by spaces", 5),
        (TELESCOPE.replace("Gloss=see", "Gloss=see \t"), "stray blanks", 4),
        (TELESCOPE.replace("IN\t_", "IN\t"), "empty column", 6),
        (TELESCOPE.replace("\n4\t", "\n\n4\t"), "blank line inside", 6),
        (TELESCOPE.replace("\n1\t", "\n\n1\t"), "blank line inside", 3),
    ],
)
def test_repairs_are_reported_with_their_line(damaged, warning, line):
    report = Report()
    assert written(read_text(damaged, report=report)) == TELESCOPE
    assert [(warning in w.cause, w.line) for w in report.warnings] == [(True, line)]


@pytest.mark.parametrize("second", [AWKWARD, TELESCOPE, tabbed("1 Hi _ _ _ _ 0 root _ _")])
def test_files_joined_without_a_blank_line_are_parted(second):
    assert written(read_text(TELESCOPE[:-1] + second)) == TELESCOPE + second


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("\tbird\t", "\t", 5, "expected 10 tab-separated columns, found 9"),
        ("\twith\twith\t", " with it with\t", 6, "expected 10"),
        ("\n4\t", "\n7\t", 6, "expected word 4, found 7"),
        ("\n4\t", "\nfour\t", 6, "ID must be"),
        ("\t5\tcase", "\t-1\tcase", 6, "HEAD must be"),
        ("\n6\t", "\n6-7\t_\t_\t_\t_\t_\t_\t_\t_\t_\n6\t", 8, "after the last word"),
    ],
)
def test_a_bad_sentence_is_located_and_does_not_cost_the_good_ones(old, new, line, cause):
    text = TELESCOPE.replace(old, new) + AWKWARD
    with pytest.raises(InputError, match=f"sample:{line}: .*{cause}"):
        read_text(text)
    report = Report(keep_going=True)
    assert written(read_text(text, report=report)) == AWKWARD
    assert [(e.line, "watched" in e.source) for e in report.errors] == [(line, True)]


def test_trees_that_are_wrong_but_readable_are_read():
    sentences = [tree("a/1/x"), tree("a/2/x b/1/x"), tree("a b"), tree("a/5000/x")]
    assert read_text(written(sentences)) == sentences


def test_a_sentence_over_the_limit_is_refused_by_name():
    with pytest.raises(LimitError, match=r"5 sentence words \(TREEWRIGHT_MAX_SENTENCE_WORDS"):
        read_text(TELESCOPE, limits=Limits(sentence_words=5))


@given(st.data())
def test_damage_never_gives_a_traceback_or_an_unreadable_result(data):
    text = AWKWARD + TELESCOPE
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(text)))
        text = (
            text[:at]
            + data.draw(st.text("\t\n #-.01_x²", max_size=3))
            + text[at + data.draw(st.integers(0, 30)) :]
        )
    sentences = read_text(text, report=Report(keep_going=True))
    assert read_text(written(sentences)) == sentences
