"""Real corpora: their counts, their round trips, and other tools reading what we write."""

from dataclasses import asdict

import pytest

from conversion.files import read, write
from conversion.report import Report
from tests.conversion.generated import whole
from treebank.measures.statistics import statistics

# Folder, files, format, sentences, words, secondary edges.
CORPORA = [
    ("agdt", "**/*1st*.xml", "agdt", 396, 5246, 0),
    ("agdt", "**/*2nd*.xml", "agdt", 396, 5246, 0),
    ("agdt", "**/[AP]*.xml", "agdt", 417, 6486, 0),
    ("alpino-xml", "cdb", "alpino", 500, 10308, 670),
    ("conll2008", "masc", "conll2008", 2, 40, 0),
    ("conllx", "talbanken05", "conllx", 389, 5656, 0),
    ("conllx", "cdt/da", "conllx", 5638, 100195, 0),
    ("conllx", "cdt/en", "conllx", 4800, 95372, 0),
    ("discbracket", "mtg", "discbracket", 121, 3280, 0),
    ("malt-tab", "talbanken", "malt-tab", 6, 61, 0),
    ("negra-export", "disco-dop", "negra", 3, 76, 4),
    # As NLTK counts; 25 of the leaves are broken across two lines.
    ("penn", "gum", "penn", 13263, 233926, 0),
    ("tiger-xml", "talbanken05/flat500", "tiger-xml", 500, 7267, 0),
    ("tiger-xml", "talbanken05/flat100", "tiger-xml", 100, 1289, 0),
    ("tiger-xml", "talbanken05/deep100", "tiger-xml", 100, 1289, 0),
    ("tiger-xml", "ddt-sample", "tiger-xml", 8, 183, 0),
    ("tiger-xml", "pcc", "tiger-xml", 2193, 33222, 310),
    ("tiger2", "tiger2-api", "tiger2", 68, 1107, 555),
    ("treealigner", "smultron", "tiger-xml", 258, 5513, 14),
]
DISCONTINUOUS = {
    "talbanken05/flat500": 16, "talbanken05/flat100": 3, "talbanken05/deep100": 4, "pcc": 654,
    "smultron": 24,
}  # fmt: skip


def without_ids(sentence):
    """Files that are joined repeat their nodes' ids, and the later get new ones."""
    copy = whole(sentence)
    for node in [*copy.words, *(copy.phrases.nodes.values() if copy.phrases else ())]:
        node.attributes = {k: v for k, v in (node.attributes or {}).items() if k != "id"}
    return copy


@pytest.mark.parametrize(
    ("folder", "files", "name", "sentences", "words", "secondary"),
    [pytest.param(*row, marks=[pytest.mark.whole_corpus] * (row[4] > 50_000)) for row in CORPORA],
)
def test_a_corpus_reads_to_its_counts_and_is_the_same_after_writing(
    corpora, tmp_path, folder, files, name, sentences, words, secondary
):
    first = list(read(*sorted((corpora / folder).glob(files))))
    counts = asdict(statistics(first))
    assert [counts[key] for key in ("sentences", "words", "secondary_edges")] == [
        sentences,
        words,
        secondary,
    ]
    if files in DISCONTINUOUS:
        assert counts["discontinuous_sentences"] == DISCONTINUOUS[files]
    write(first, tmp_path / "out", name)
    same = without_ids if folder in ("tiger2", "treealigner") else whole
    for before, after in zip(first, read(tmp_path / "out"), strict=True):
        assert before == after or same(before) == same(after)


def test_the_secondary_edges_of_a_dependency_graph_are_enhanced_arcs(corpora):
    sentences = list(read(corpora / "tiger-xml/ddt-sample"))
    assert sum(len(word.enhanced[1:]) for s in sentences for word in s.words) == 12


@pytest.fixture(scope="module")
def german(corpora):
    return list(read(*sorted(corpora.glob("tiger-xml/pcc/*.xml"))[:25]))


def spans(sentence):
    return (
        sorted(c for c in sentence.phrases.constituents(len(sentence.words)) if c[0] != "VROOT")
        if sentence.phrases
        else []
    )


@pytest.mark.parametrize(
    ("name", "reader"), [("tiger-xml", "tigerxml"), ("negra", "export"), ("negra3", "export")]
)
def test_treetools_reads_our_graphs(german, tmp_path, name, reader):
    from treetools import treeinput, trees

    write(german, tmp_path / "out", name)
    theirs = getattr(treeinput, reader)(str(tmp_path / "out"), "utf-8", quiet=True)
    for sentence, tree in zip(german, theirs, strict=True):
        assert [t.data["word"] for t in trees.terminals(tree)] == [w.form for w in sentence.words]
        assert spans(sentence) == sorted(
            (node.data["label"], tuple(t.data["num"] for t in trees.terminals(node)))
            for node in trees.preorder(tree)
            if node.children and node.data["label"] != "VROOT"
        )


def test_treetools_reads_our_dependencies_in_tiger(corpora, tmp_path):
    from treetools import treeinput

    write(read(corpora / "conllx/talbanken05"), tmp_path / "out", "tiger-xml")
    assert len(list(treeinput.tigerxml(str(tmp_path / "out"), "utf-8", quiet=True))) == 389


def test_nltk_reads_our_brackets(corpora, german, tmp_path):
    from nltk import Tree

    for path in sorted(corpora.glob("penn/gum/*.ptb"))[::20]:
        write(read(path), tmp_path / "out", "penn")
        ours = map(Tree.fromstring, (tmp_path / "out").read_text().splitlines())
        assert list(ours) == list(map(Tree.fromstring, path.read_text().strip().split("\n\n")))
    report = Report()
    write(german, tmp_path / "out", "penn", report)
    for sentence, line in zip(german, (tmp_path / "out").read_text().splitlines(), strict=True):
        leaves = [
            leaf.replace("-LRB-", "(").replace("-RRB-", ")")
            for leaf in Tree.fromstring(line).leaves()
        ]
        assert leaves == [word.form for word in sentence.words]
    assert any("crossing branches: undone" in warning.cause for warning in report.warnings)


@pytest.mark.parametrize("name", ["conllx", "malt-tab"])
def test_nltk_reads_our_tables(corpora, tmp_path, name):
    from nltk.parse import DependencyGraph

    sentences = list(read(corpora / "conllx/talbanken05"))
    write(sentences, tmp_path / "out", name)
    blocks = (tmp_path / "out").read_text().strip().split("\n\n")
    for sentence, block in zip(sentences, blocks, strict=True):
        nodes = DependencyGraph(block, cell_separator="\t").nodes
        assert [nodes[n]["head"] for n in range(1, len(nodes))] == sentence.heads


@pytest.mark.parametrize(
    "folder", ["agdt/perseus/Aesop/Aesop_1-8/Aesop_1-8.xml", "tiger-xml/ddt-sample", "conll2008"]
)
def test_udapi_reads_our_conllu(corpora, tmp_path, folder):
    import udapi

    sentences = list(read(corpora / folder))
    write(sentences, tmp_path / "out.conllu")
    theirs = [
        [(n.form, n.parent.ord) for n in tree.descendants]
        for tree in udapi.Document(str(tmp_path / "out.conllu")).trees
    ]
    assert theirs == [[(word.form, word.head or 0) for word in s.words] for s in sentences]
