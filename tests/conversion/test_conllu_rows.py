"""Clean CoNLL-U is read without building its words. No one may be able to tell."""

import copy
import dataclasses
import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion.formats.conllu import writer
from conversion.formats.conllu.reader import BlockReader
from conversion.report import Report
from tests.conversion.generated import sentences
from tests.samples import AWKWARD, PLUS, SPOKEN, TELESCOPE, read_text, written
from treebank.limits import Limits
from treebank.sentence import Sentence, Word
from treebank.stored import from_text, to_json

USUAL = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n"
SLIPS = [
    "", " ", "\t", "\n", "\n\n", "\t\n", "\n\t", " \n", "\n#", "#", "_", "0", "1", "2", "07", "999",
    "1000", "-", ".", "1-2", "2.1", "|", "\xa0", "\x1c", "\u2028", "²", "٣", "global.columns",
]  # fmt: skip


@st.composite
def damaged_texts(draw):
    samples = st.sampled_from([TELESCOPE, AWKWARD, SPOKEN, USUAL + TELESCOPE, PLUS])
    text = "".join(draw(st.lists(samples, min_size=1, max_size=2)))
    for _ in range(draw(st.integers(0, 3))):
        edges = [at for at, letter in enumerate(text) if letter in "\t\n"]
        at = draw(st.sampled_from(edges)) + draw(st.integers(-1, 1))
        text = text[:at] + draw(st.sampled_from(SLIPS)) + text[at + draw(st.integers(0, 2)) :]
    return text


@settings(max_examples=600)
@given(damaged_texts(), st.sampled_from([5, 5000]))
def test_the_quick_way_reads_and_writes_as_the_careful_way_does(text, longest):
    def outcome():
        report = Report(keep_going=True)
        sentences = read_text(text, report=report, limits=Limits(sentence_words=longest))
        columns, untouched = [s.by_column() for s in sentences], written(sentences, report=report)
        assert columns == [sentence.copy().by_column() for sentence in sentences]
        assert untouched == written(sentences)
        return sentences, untouched, report.warnings, report.errors

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BlockReader, "clean", lambda *_: None)
        patch.setattr(writer, "_plain_rows", lambda _: None)
        assert quick == outcome()


def test_a_missing_cell_is_not_made_up_for_by_the_next_row():
    report = Report(keep_going=True)
    text = "1\ta\t_\t_\t_\t_\t0\troot\t_\nx\t2\tb\t_\t_\t_\t_\t1\tdep\t_\t_\n\n"
    assert read_text(text, report=report) == []
    assert [error.line for error in report.errors] == [1]


@pytest.fixture(params=[TELESCOPE, AWKWARD], ids=["plain", "awkward"])
def pair(request):
    """A sentence whose words are not built yet, and the same made in the usual way."""
    unbuilt, other = read_text(request.param * 2)
    assert unbuilt.unbuilt_rows
    return unbuilt, other.copy()


@pytest.mark.parametrize(
    "use",
    [
        repr, copy.copy, copy.deepcopy, dataclasses.asdict, dataclasses.astuple, type,
        dataclasses.replace, Sentence.copy, Sentence.bare, lambda s: s, lambda s: s.heads,
        lambda s: pickle.loads(pickle.dumps(s)), lambda s: dataclasses.replace(s, comments=[]),
    ],
)  # fmt: skip
def test_a_sentence_that_was_read_is_like_any_other(pair, use):
    assert use(pair[0]) == use(pair[1])


def test_changes_to_words_stay_and_are_written(pair):
    shallow = copy.copy(pair[0])
    for sentence in pair:
        sentence.words[0].form = "Ed"
        sentence.words.append(Word("!"))
    assert shallow.words is pair[0].words
    assert pair[0].by_column().form[0] == "Ed"
    assert written(pair[:1]) == written(pair[1:])


def test_what_is_set_before_the_words_are_built_is_kept(pair):
    for sentence in pair:
        sentence.multiword_tokens, sentence.empty_nodes = [], []
    assert written(pair[:1]) == written(pair[1:])
    (unbuilt,) = read_text(TELESCOPE)
    unbuilt.words = [Word("Hi")]
    assert (unbuilt.unbuilt_rows, unbuilt.by_column().form) == (None, ["Hi"])
    with pytest.raises(AttributeError, match="wrods"):
        _ = unbuilt.wrods


def test_threads_get_the_same_words():
    sentences = read_text(TELESCOPE * 500)
    with ThreadPoolExecutor(3) as pool:
        lists = list(pool.map(lambda _: [id(s.words) for s in sentences], range(3)))
    assert lists[0] == lists[1] == lists[2]


@given(sentences(), st.sampled_from(["x", "", "a\tb", "a\nb", "\r", "\\t", " "]), st.booleans())
def test_stored_text_gives_the_sentence_that_was_stored(sentence, misc, far):
    sentence.words[-1].misc = misc
    sentence.words[0].head = 1001 if far else sentence.words[0].head
    text = json.dumps(to_json(sentence))
    assert written([from_text(text)]) == written([sentence])
    assert from_text(text) == sentence
