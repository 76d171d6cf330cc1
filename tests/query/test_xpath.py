"""XPath on the index, held to lxml."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion.files import read
from tests.query import naive, xpaths
from tests.samples import tree
from treebank.query.arrays import packed, unpacked
from treebank.query.clock import Clock
from treebank.query.errors import QueryError, TimeLimitError
from treebank.query.search import Search
from treebank.query.segment import Segment
from treebank.query.stored_segment import StoredSegment, arrays_of
from treebank.query.xpath import XPathSearch
from treebank.sentence import Sentence, Word


def assert_same_as_lxml(sentences, expressions):
    segment = Segment.of(sentences)
    stored, reference = StoredSegment(unpacked(packed(arrays_of(segment)))), xpaths.Lxml(segment)
    for expression in expressions:
        with patch.object(XPathSearch, "_by_lxml", side_effect=AssertionError(expression)):
            batches = XPathSearch(expression).find(stored, np.ones(len(sentences), bool), Clock(60))
            found = sorted((m.sentence, m.nodes["X"], m.subtree) for rows in batches for m in rows)
        assert found == reference.matches(expression), expression


@settings(max_examples=60)
@given(st.lists(naive.sentences(), min_size=1, max_size=4), st.randoms(use_true_random=True))
def test_the_index_selects_what_lxml_selects(sentences, random):
    assert_same_as_lxml(sentences, [xpaths.expression(random) for _ in range(12)])


@settings(max_examples=40)
@given(st.lists(naive.sentences(), min_size=2, max_size=6))
def test_dependency_trees_are_laid_out_as_in_the_xml(sentences):
    for sentence in sentences:
        sentence.phrases = None
    assert_same_as_lxml([*sentences, Sentence()], xpaths.LAYOUT)


def test_odd_values_are_read_as_lxml_reads_them():
    forms = ["1e3", "-", " 7 ", "a\x01b", "", "1.", ".", '<&">', "٣", "+1", "inf", "_"]
    words = [
        Word(form, form, head=0, deprel=form or "_", misc="pos=P|cat=C|id=9") for form in forms
    ]
    tops = Sentence([Word("a", head=0, deprel="top")], [" sent_id = s1", " text = a"])
    queries = [
        *(f"//node[{name} {test}]" for name in ("@word", "@lemma", "@rel") for test in (
            "> 0", "<= 0", "!= 1", '= "a b"', '= ""', "= '<&\">'", "= ../node/@begin", "= '_'",
        )),
        '//node[@pos="P" and @cat="C" and @id!=9]', "//node[not(@lemma)]", "//node[@form]",
        '//sentence[@sentid="s1" and .="a"]', "/alpino_ds/node/node", '//node[@rel="top"]',
    ]  # fmt: skip
    assert_same_as_lxml([Sentence(words)], queries)
    assert_same_as_lxml([Sentence(words), tops], queries)


def test_what_would_fill_the_memory_is_done_in_parts(demo_trees):
    with patch("treebank.query.xpath_values._MOST_PAIRS", 400):
        assert_same_as_lxml(demo_trees[:30], ["//node[//node[@rel='obj']/@end = @end]"])


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ('//node[translate(@word, "ab", "xy") = "x"]', 1),
        ('//node[re:test(@word, "^(a|b)+$")]', 2),
        ("//node[@word]/@*[name() = 'word']", 3),
    ],
)
def test_other_forms_are_left_to_lxml(query, count):
    assert Search(query).count(Segment.of([tree("a b c")]), Clock(60)) == count


def test_mistakes_and_endless_work_are_refused():
    segment = Segment.of([tree("a b c")])
    with pytest.raises(QueryError, match="cannot be evaluated"):
        Search("//node[contains(@word)]").count(segment, Clock(60))
    with pytest.raises(TimeLimitError, match="simplify the XPath"):
        Search("//node").count(segment, Clock(0))


@pytest.mark.whole_corpus
@pytest.mark.parametrize(
    "name", ["conllu/en_ewt-ud-dev.conllu", "conllu/he_htb-ud-dev.conllu", "alpino-xml"]
)
def test_real_trees(corpora, name):
    assert_same_as_lxml(list(read(corpora / name))[:600], [*xpaths.LAYOUT, *xpaths.REAL])
