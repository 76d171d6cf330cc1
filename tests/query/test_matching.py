"""The indexed engine, held to a naive matcher and to Udapi."""

import re
import zlib
from collections import Counter
from itertools import cycle, permutations
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from udapi.core.document import Document

from conversion.files import read
from tests.query import naive
from tests.samples import TELESCOPE, read_text, tree
from treebank.query import arrays
from treebank.query.clock import Clock
from treebank.query.graph import graph_of
from treebank.query.search import Search
from treebank.query.segment import Segment
from treebank.query.stored_segment import StoredSegment, arrays_of


def assert_same_matches(sentences, queries):
    graphs = [graph_of(sentence) for sentence in sentences]
    built, numbers = Segment(graphs), [graph.numbers() for graph in graphs]
    stored = StoredSegment(arrays.unpacked(arrays.packed(arrays_of(built))))
    for query, segment in zip(queries, cycle([built, stored]), strict=False):
        found = Counter(
            (m.sentence, frozenset((name, numbers[m.sentence][n]) for name, n in m.nodes.items()))
            for m in Search(repr(query)).listed(segment, Clock(600))
        )
        assert found == Counter(
            (place, frozenset(match.items()))
            for place, sentence in enumerate(sentences)
            for match in query.matches(sentence)
        ), query


corpus = st.lists(naive.sentences(), min_size=3, max_size=5)


@settings(max_examples=100)
@given(corpus, st.lists(naive.queries(), min_size=4, max_size=4), st.sampled_from([3, 10_000]))
def test_the_engine_finds_what_trying_everything_finds(sentences, queries, batch):
    with patch("treebank.query.columns.BATCH", batch):
        assert_same_matches(sentences, queries)


@settings(max_examples=15)
@given(corpus)
def test_so_does_each_construct_alone(sentences):
    assert_same_matches(sentences, naive.each_construct())


def children(node, *labels):
    return [child for child in node.children if child.deprel in labels]


def enhanced(node):
    return [(dep["parent"], dep["deprel"]) for dep in node.deps]


def each_word(count):
    return lambda tree: sum(count(node) for node in tree.descendants)


def differ(one, other, name):
    return bool(one.feats[name] and other.feats[name] and one.feats[name] != other.feats[name])


def crosses(one, other):
    (a, b), (c, d) = (sorted((node.ord, node.parent.ord)) for node in (one, other))
    return a < c < b < d or c < a < d < b


# Queries whose counts do not depend on whether there is an enhanced graph.
ANYWHERE = {
    "pattern { X [] }": lambda t: 1 + len(t.descendants) + len(t.empty_nodes),
    "pattern { X [upos=VERB]; * -[!enhanced]-> X }": each_word(lambda n: n.upos == "VERB"),
    "pattern { X -[nsubj]-> Y }": each_word(lambda n: n.deprel == "nsubj"),
    "pattern { X -[1=nsubj, !enhanced]-> Y }": each_word(lambda n: n.udeprel == "nsubj"),
    "pattern { X -[root]-> Y; X [!upos] }": lambda t: len(t.children),
    "pattern { X -[obj|iobj]-> Y; Y [upos=PRON|PROPN] }": each_word(
        lambda n: n.deprel in ("obj", "iobj") and n.upos in ("PRON", "PROPN")
    ),
    "pattern { X -[2=*, !enhanced]-> Y }": each_word(lambda n: bool(n.sdeprel)),
    'pattern { X -[re"a\\(cl\\|mod\\).*"]-> Y }': each_word(lambda n: n.udeprel in ("acl", "amod")),
    "pattern { X -[amod]-> Y; X << Y }": each_word(
        lambda n: n.deprel == "amod" and n.parent.ord < n.ord
    ),
    "pattern { V -[nsubj]-> S; V -[obj]-> O }": each_word(
        lambda n: len(children(n, "nsubj")) * len(children(n, "obj"))
    ),
    "pattern { V -[nsubj]-> S; V -[obj]-> O; O << S }": each_word(
        lambda n: sum(o.ord < s.ord for s in children(n, "nsubj") for o in children(n, "obj"))
    ),
    "pattern { N -[amod]-> A; N -[amod]-> B }": each_word(
        lambda n: len(list(permutations(children(n, "amod"), 2)))
    ),
    "pattern { N -[amod]-> A; N -[amod]-> B$ }": each_word(lambda n: len(children(n, "amod")) ** 2),
    "pattern { N -[amod]-> A; N -[amod]-> B; A.__id__ < B.__id__ }": each_word(
        lambda n: len(list(permutations(children(n, "amod"), 2))) // 2
    ),
    "pattern { V -[obj]-> O } without { V -[nsubj]-> S }": each_word(
        lambda n: n.deprel == "obj" and not children(n.parent, "nsubj")
    ),
    "pattern { V -[obl]-> O } with { O -[case]-> C } without { O -[det]-> * }": each_word(
        lambda n: n.deprel == "obl" and bool(children(n, "case")) and not children(n, "det")
    ),
    "pattern { X -[conj]-> Y } without { X -[conj]-> Z }": each_word(
        lambda n: len(children(n, "conj")) == 1
    ),
    "pattern { X -[conj]-> Y; X.upos <> Y.upos }": each_word(
        lambda n: n.deprel == "conj" and n.upos != n.parent.upos
    ),
    "pattern { X -[nsubj]-> Y; X.Number <> Y.Number }": each_word(
        lambda n: n.deprel == "nsubj" and differ(n, n.parent, "Number")
    ),
    "pattern { X -[det]-> Y; Y [Definite<>Def] }": each_word(
        lambda n: n.deprel == "det" and n.feats["Definite"] not in ("", "Def")
    ),
    "pattern { X -[nsubj]-> Y; Y [!Number]|[upos=PRON, Person=1|2] }": each_word(
        lambda n: (
            n.deprel == "nsubj"
            and (not n.feats["Number"] or (n.upos == "PRON" and n.feats["Person"] in ("1", "2")))
        )
    ),
    "pattern { X -[punct]-> Y; Y [SpaceAfter=No] }": each_word(
        lambda n: n.deprel == "punct" and n.misc["SpaceAfter"] == "No"
    ),
    "pattern { * -[!enhanced]-> X; X [form=/.*(ing|tion|ים)/i] }": each_word(
        lambda n: bool(re.fullmatch(".*(ing|tion|ים)", n.form, re.I))
    ),
    "pattern { X -[nmod]-> Y; Y -[nmod]-> Z }": each_word(
        lambda n: n.deprel == n.parent.deprel == "nmod"
    ),
    "pattern { e: V -[obj]-> O; f: V -[advmod]-> A; A << e }": each_word(
        lambda n: sum(
            min(n.ord, o.ord) < a.ord < max(n.ord, o.ord)
            for o in children(n, "obj")
            for a in children(n, "advmod")
        )
    ),
    "pattern { e: A -[!enhanced]-> B; f: C -[!enhanced]-> D; e >< f }": lambda t: (
        sum(crosses(*pair) for pair in permutations(t.descendants, 2) if t.descendants)
        if any(n.is_nonprojective() for n in t.descendants)
        else 0
    ),
    "global { is_not_projective }": lambda t: any(n.is_nonprojective() for n in t.descendants),
    'global { text = re".*\\?" } pattern { X -[root]-> Y }': lambda t: t.text.endswith("?"),
    "pattern { X -[E:nsubj]-> Y }": lambda t: sum(
        label == "nsubj" for n in [*t.descendants, *t.empty_nodes] for _, label in enhanced(n)
    ),
    "pattern { X -[E:nsubj]-> Y } without { X -[nsubj]-> Y }": lambda t: sum(
        label == "nsubj" and (n.is_empty() or (n.parent, n.deprel) != (head, label))
        for n in [*t.descendants, *t.empty_nodes]
        for head, label in enhanced(n)
    ),
    'pattern { X [wordform="__EMPTY__"] }': lambda t: len(t.empty_nodes),
    'pattern { X [multiword<>"_"]; X.textform = X.multiword }': lambda t: len(t.multiword_tokens),
}
WITHOUT_ENHANCED = {
    "pattern { X -> Y }": each_word(lambda n: 1),
    "pattern { X -[^punct|det]-> Y }": each_word(lambda n: n.deprel not in ("punct", "det")),
    "pattern { X [upos=DET]; Y [upos=NOUN]; X < Y }": each_word(
        lambda n: n.upos == "NOUN" and n.prev_node.upos == "DET"
    ),
    "pattern { X [upos=VERB]; Y [upos=VERB]; X ->> Y }": each_word(
        lambda n: n.upos == "VERB" and sum(d.upos == "VERB" for d in n.descendants)
    ),
    "pattern { X -[nsubj]-> Y; length(X,Y) > 5 }": each_word(
        lambda n: n.deprel == "nsubj" and abs(n.ord - n.parent.ord) > 5
    ),
    "pattern { e: X -[case]-> Y; e.delta = -1 }": each_word(
        lambda n: n.deprel == "case" and n.ord - n.parent.ord == -1
    ),
    "pattern { X [upos=NOUN]; Y [upos=NOUN]; X.lemma = Y.lemma; X << Y }": lambda t: sum(
        n * (n - 1) // 2
        for n in Counter(
            w.lemma for w in t.descendants if w.upos == "NOUN" and w.lemma != "_"
        ).values()
    ),
    "pattern { X [upos] } without { X -> * }": each_word(lambda n: not n.children),
    '//node[@rel="obj" and node[@rel="det"]]': each_word(
        lambda n: n.deprel == "obj" and bool(children(n, "det"))
    ),
}


@pytest.mark.parametrize("name", ["en_ewt-ud-dev", "fr_sequoia-ud-dev", "he_htb-ud-dev"])
def test_counts_equal_udapis(corpora, name):
    path = corpora / "conllu" / f"{name}.conllu"
    document = Document()
    document.from_conllu_string(path.read_text(encoding="utf-8"))
    trees, segment = list(document.trees), Segment.of(read(path))
    counters = ANYWHERE | ({} if name.startswith("en_ewt") else WITHOUT_ENHANCED)
    ours = {query: Search(query).count(segment, Clock(600)) for query in counters}
    assert ours == {query: sum(map(count, trees)) for query, count in counters.items()}
    assert sum(count > 0 for count in ours.values()) >= 30


def test_xpath_finds_in_alpino_trees_what_it_finds_in_their_files(corpora):
    paths = sorted((corpora / "alpino-xml").rglob("*.xml"))[:150]
    files, segment = [etree.parse(path) for path in paths], Segment.of(read(*paths))
    for query in (
        "/alpino_ds/node/node",
        '//node[@cat="np" and node[@rel="det" and @pt="lid"] and node[@pos="noun"]]',
        '//node[@rel="su" and @index = ../node[@rel="vc"]/node[@rel="su"]/@index]',
        '//node[@rel="obj1" and number(@begin) < number(../node[@rel="hd"]/@begin)]',
    ):
        expected = sum(len(file.xpath(query)) for file in files)
        assert Search(query).count(segment, Clock(600)) == expected > 0, query


def test_the_stored_format_changes_only_with_its_version():
    """If this fails, raise `arrays.VERSION`, or sites would go on using what they have stored."""
    sentences = [tree("Dogs/2/nsubj bark/0/root ./2/punct"), *read_text(TELESCOPE)]
    stored = arrays_of(Segment.of(sentences))
    digest = zlib.crc32(repr({name: one.tolist() for name, one in stored.items()}).encode())
    assert (arrays.VERSION, digest) == (2, 2039232352)
