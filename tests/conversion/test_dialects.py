"""What is particular to single formats."""

import csv
import io
import sys
import zipfile

import pytest

from conversion import formats
from conversion.files import read, write
from conversion.report import Report
from tests.conversion.generated import whole
from tests.conversion.specimens import SPECIMENS
from tests.samples import AWKWARD, TELESCOPE, arcs, read_text, tabbed, written
from treebank.dependencies import faults
from treebank.errors import InputError
from treebank.semantics import Predicate


def first(name):
    return read_text(SPECIMENS[name], name)[0]


def tiger(terminals, nonterminals=""):
    graph = f"<terminals>{terminals}</terminals><nonterminals>{nonterminals}</nonterminals>"
    return f'<s id="s1"><graph>{graph}</graph></s>'


def test_penn_has_functions_indices_and_traces_that_are_no_words():
    sentence = first("penn")
    graph = sentence.phrases
    assert sentence.text == "Åsa was fêted ( here ."
    assert [
        (p.category, graph.edge(n).label, p.attributes)
        for n, p in graph.nodes.items()
        if p.attributes
    ] == [
        ("NP", "SBJ", {"index": "1"}),
        ("PP", "LOC", {"gap": "2"}),
    ]
    assert [(p.trace, p.after) for p in graph.nodes.values() if p.trace] == [("*-1", 3)]


@pytest.mark.parametrize("through", ["tiger-xml", "tiger2", "alpino", "discbracket"])
def test_traces_and_indices_survive_other_formats(through):
    direct = written([first("penn")], "penn")
    again = written(read_text(written([first("penn")], through), through), "penn")
    assert again.strip() in direct


@pytest.mark.parametrize(
    "text",
    [
        "( (NP (DT a)) (VP (VB b)) (. .))\n",
        "(S (NN friend-LRB-s-RRB-) ($-LRB- -LRB-) (X) (NN y))\n",
        "( (CODE <P_1>))\n( (IP-MAT (NP-SBJ *con*) (VBD sang-syngja) "
        "(CP-THT (C 0) (N x))) (ID A,1.2))\n",
    ],
)
def test_brackets_come_back_as_they_were(text):
    assert written(read_text(text, "penn"), "penn") == text


def test_a_historical_file_has_ids_and_comments_with_brackets_in_them():
    text = (
        "/~*\nhe (sic\n*~/\n\n( (IP-MAT (NP-SBJ *pro*)\n\t(VBD sang) (CODE {COM:x}))\n  (ID A,1))\n"
    )
    assert [(s.id, s.text) for s in read_text(text, "penn")] == [("A,1", "sang")]


@pytest.mark.parametrize(
    "layout",
    [
        "(S\n(NP (N a))\n(VP (V b)))\n",
        "(S (NP (N a)) (VP (V b))) ",
        "  (S\n  (NP (N a))\n  (VP (V\nb))\n)\n",
    ],
)
def test_brackets_need_no_particular_layout(layout):
    assert [s.text for s in read_text(layout * 3, "penn")] == ["a b"] * 3


def test_a_crossing_branch_is_undone_for_brackets_and_the_report_says_how():
    report = Report()
    assert written([first("negra")], "penn", report) == (
        "( (S (VP-OC (VVPP Gehört)) (VAFIN hat) (NE Åsa) (PIS nichts)) ($. .))\n"
    )
    assert "sentence 1: “nichts” was moved up" in str(report.warnings)


def test_the_older_discbracket_lists_its_words_after_a_tab(tmp_path):
    (tmp_path / "old").write_text(
        "(S (VP (VVPP 0) (PIS 3)) (VAFIN 1) (NE 2))\tGehört hat Åsa nichts\n"
    )
    assert list(map(whole, read(tmp_path / "old"))) == [whole(first("discbracket"))]


def test_negra_and_tiger_agree_on_the_graph_and_the_direction_of_secondary_edges():
    graphs = [first(name).phrases.canonical(5) for name in ("negra", "tiger-xml")]
    assert graphs[0].edges == graphs[1].edges
    assert graphs[0].secondary == graphs[1].secondary == [(-2, 3, "SB", "sec")]
    assert graphs[0].discontinuous(5) == [-2]


def test_headers_are_written_back():
    for name, part in [
        ("negra", "1\tours"),
        ("tiger-xml", "<name>Ours</name>"),
        ("agdt", "Märch"),
        ("malt-xml", ">subject<"),
    ]:
        assert part in written(read_text(SPECIMENS[name], name), name)


def test_predicates_have_their_arguments():
    assert first("conll2009").predicates == (
        Predicate(2, "hören.1", ((1, "A0"), (3, "A1"))),
        Predicate(3, "Ruf.1"),
    )
    assert [word.form for word in first("conll2008").words] == ["Åsa", "hires", "ex-", "cafés"]


@pytest.mark.parametrize("name", ["conllx", "conll2008", "conll2009", "malt-tab", "discbracket"])
def test_these_come_back_byte_for_byte(name):
    assert written(read_text(SPECIMENS[name], name), name) == SPECIMENS[name]


def test_a_parsers_conll2009_is_read_from_the_predicted_columns():
    report = Report()
    (sentence,) = read_text(tabbed("1 Hi _ hi _ UH _ _ -1 0 _ ROOT _ _"), "conll2009", report)
    assert (sentence.words[0].xpos, arcs(sentence)) == ("UH", [(0, "ROOT")])
    assert "predicted" in report.warnings[0].cause


def test_dependencies_in_tiger_follow_the_convention():
    text = tiger(
        '<t id="w1" word="Hun" msd="P"/><t id="w2" word="ler" msd="V"/>',
        '<nt id="p1" word="Hun"><edge idref="w1" label="--"/></nt><nt id="p2" word="ler">'
        '<edge idref="w2" label="--"/><edge idref="p1" label="subj"/>'
        '<secedge idref="p1" label="ref"/></nt>',
    )
    (sentence,) = read_text(text, "tiger-xml")
    assert (sentence.phrases, arcs(sentence)) == (None, [(2, "subj"), (0, "ROOT")])
    assert (sentence.words[0].xpos, sentence.words[0].deps) == ("P", "2:ref|2:subj")
    assert '<edge label="subj" idref="s1_p1"/>' in written([sentence], "tiger-xml")


@pytest.mark.parametrize("name", ["tiger-xml", "tiger2"])
def test_conllu_survives_tiger(name):
    (back,) = read_text(written(read_text(TELESCOPE), name), name)
    assert written([back]) == TELESCOPE


def test_a_phrase_with_no_edges_is_read_and_a_cycle_is_flagged():
    nodes = '<nt id="e" cat="X"/><nt id="a" cat="A"><edge idref="b"/><edge idref="w"/></nt>'
    text = tiger('<t id="w" word="x"/>', nodes + '<nt id="b" cat="B"><edge idref="a"/></nt>')
    (sentence,) = read_text(text, "tiger-xml")
    assert len(sentence.phrases.top_down(1)) == 4
    assert [fault.check for fault in faults(sentence)] == ["several-parents"]


def test_subcorpora_are_documents_wherever_they_lie(tmp_path):
    sentence = tiger('<t id="w" word="x"/>')
    (tmp_path / "main.xml").write_text(
        f'<corpus><head/><body><subcorpus name="a"><subcorpus name="b">{sentence}</subcorpus>'
        '</subcorpus><subcorpus name="c" external="file:part.xml"/></body></corpus>'
    )
    (tmp_path / "part.xml").write_text(f'<subcorpus name="c">{sentence}</subcorpus>')
    for path in (tmp_path, tmp_path / "main.xml"):
        assert [s.starts("doc") for s in read(path)] == ["a/b", "c"]
    assert written(read(tmp_path), "tiger-xml").count("</subcorpus>") == 3


def test_standoff_tokens_are_found_in_a_folder_and_in_a_zip(tmp_path):
    files = {
        "words.maf.xml": '<maf><token xml:id="a">wall</token><token xml:id="b">paper</token>'
        '<wordForm xml:id="w" tokens="a #b">'
        '<fs><f name="pos"><symbol value="NN"/></f></fs></wordForm></maf>',
        "trees.xml": tiger('<t xml:id="t" tiger2:corresp="words.maf.xml#w"/>'),
    }
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, text in files.items():
            (tmp_path / name).write_text(text)
            archive.writestr(f"in/{name}", text)
    for path in ("trees.xml", "all.zip"):
        assert [(w.form, w.xpos) for s in read(tmp_path / path) for w in s.words] == [
            ("wallpaper", "NN")
        ]


def test_xml_may_be_one_long_line_with_comments_that_look_like_sentences():
    one = tiger('<t id="w" word="x"/><!-- </s> -->')
    text = f'<corpus><!-- <s id="no"> --><body>{one * 6000}</body></corpus>'
    assert len(read_text(text, "tiger-xml")) == 6000


def test_xml_that_is_cut_short_says_so_after_its_whole_sentences():
    report, text = Report(keep_going=True), SPECIMENS["tiger-xml"]
    assert len(read_text(text[: text.index('<s id="s2"')], "tiger-xml", report)) == 1
    assert "cut short" in report.errors[0].cause


@pytest.mark.parametrize(
    ("declared", "actual", "warned"), [("ISO-8859-2", "iso8859_2", 0), ("ISO-8859-1", "utf-8", 1)]
)
def test_a_declared_encoding_counts_unless_the_bytes_are_utf8(tmp_path, declared, actual, warned):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + tiger('<t id="w" word="č"/>')
    (tmp_path / "a").write_bytes(text.encode(actual))
    report = Report()
    assert [s.text for s in read(tmp_path / "a", report=report)] == ["č"]
    assert len(report.warnings) == warned


def test_words_that_alpino_skipped_are_taken_from_its_sentence():
    text = SPECIMENS["alpino"].replace("skiën</sentence>", "skiën !</sentence>")
    assert [word.form for word in read_text(text, "alpino")[0].words] == [
        "Åsa",
        "wil",
        "skiën",
        "!",
    ]


def test_malt_tab_has_no_numbers_but_its_heads_show_a_stray_blank_line():
    text, report = SPECIMENS["malt-tab"], Report()
    assert (
        written(read_text(text.replace("SUB\n", "SUB\n\n"), "malt-tab", report), "malt-tab") == text
    )
    assert [warning.line for warning in report.warnings] == [2, 7]


def through_a_spreadsheet(text, delimiter):
    out = io.StringIO()
    rows = [line.split("\t") for line in text.splitlines()]
    width = max(map(len, rows))
    csv.writer(out, delimiter=delimiter).writerows(row + [""] * (width - len(row)) for row in rows)
    return out.getvalue()


@pytest.mark.parametrize("delimiter", "\t;,")
@pytest.mark.parametrize("name", ["conllu", "conllx", "conll2008", "conll2009", "malt-tab"])
def test_a_table_that_went_through_a_spreadsheet(tmp_path, name, delimiter):
    text = SPECIMENS[name].replace("binoculars", 'the "big", old; ones')
    (tmp_path / "a.csv").write_text(through_a_spreadsheet(text, delimiter), "utf-8-sig")
    report = Report()
    assert written(read(tmp_path / "a.csv", report=report), name) == text
    assert "spreadsheet" in report.warnings[0].cause


@pytest.mark.parametrize("date", ["3-Jan", "01. Mär", "1/3/2024", "2024-03-01", "Jan-03"])
def test_a_range_that_became_a_date_is_restored(date):
    saved = "ID\tFORM\tLEMMA\n" + AWKWARD.replace("1-3\t", f"{date}\t").replace("1.1\t", "1,1\t")
    assert written(read_text(through_a_spreadsheet(saved, "\t"))) == AWKWARD


def test_a_zip_has_a_file_for_each_document_or_sentence(tmp_path):
    sentences = read_text(TELESCOPE + AWKWARD.replace("newdoc", "newdoc id = ../up"))
    for name, members in [
        ("conllu", ["treebank.conllu", "up.conllu"]),
        ("alpino", ["treebank/telescope.xml", "up/2.xml"]),
    ]:
        write(sentences, tmp_path / "out.zip", name)
        assert zipfile.ZipFile(tmp_path / "out.zip").namelist() == members
        assert len(list(read(tmp_path / "out.zip"))) == 2


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Another package, with one format that works and one that cannot be loaded."""
    (tmp_path / "shout.py").write_text(
        "from conversion.formats.contract import Format\n"
        "from treebank.sentence import Sentence, Word\n"
        "FORMAT = Format('shout', 'Shout', '.shout', lambda head: float(head[:1] == '!'),\n"
        "  lambda source, options: (Sentence([Word(t[1:])]) for _, t in source.lines()),\n"
        "  lambda sentences, out, report: out.writelines(f'!{s.text}\\n' for s in sentences))\n"
    )
    (info := tmp_path / "shout-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: shout\nVersion: 1\n")
    (info / "entry_points.txt").write_text(
        "[treewright.formats]\nshout = shout:FORMAT\nbroken = shout:NOTHING\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    formats._added.cache_clear()
    yield
    formats._added.cache_clear()
    sys.modules.pop("shout", None)


def test_another_package_adds_a_format_through_an_entry_point(installed, tmp_path):
    (tmp_path / "a").write_text("!hey\n")
    assert written(read(tmp_path / "a"), "shout") == "!hey\n"
    assert "shout" in [format.name for format in formats.every()]
    with pytest.raises(Exception, match="cannot be loaded"):
        formats.by_name("broken")
    with pytest.raises(InputError, match=r"choose from .*shout"):
        formats.by_name("whisper")


@pytest.mark.parametrize(
    "saved",
    [
        "FORM\tPOS\nÅsa\tPM\nler\tVB\n",
        "My corpus\n\nWord\tTag\nÅsa\tPM\nler\tVB\n",
        "token;upos\nÅsa;PM\nler;VB\n",
        "word,pos tag\nÅsa,PM\nler,VB\n",
        '"Åsa"\t"PM"\n"ler"\t"VB"\n',
        "word\tpos\thead\nÅsa\tPM\t2\nler\tVB\t0\n",
    ],
)
def test_titles_and_quotes_of_a_narrow_table_are_no_words(tmp_path, saved):
    (tmp_path / "a").write_text(saved)
    (sentence,) = read(tmp_path / "a", report=(report := Report()))
    assert [(word.form, word.xpos) for word in sentence.words] == [("Åsa", "PM"), ("ler", "VB")]
    assert "spreadsheet" in report.warnings[0].cause


@pytest.mark.parametrize(("first", "doubts"), [("Ord\tOrdklass", [1]), ("word\tNN", [])])
def test_a_first_row_that_may_be_titles_is_pointed_out(tmp_path, first, doubts):
    (tmp_path / "a").write_text(f"{first}\nNew York\tPM\nler\tVB\n")
    (sentence,) = read(tmp_path / "a", report=(report := Report()))
    assert [word.xpos for word in sentence.words][1:] == ["PM", "VB"]
    assert [warning.line for warning in report.warnings] == doubts


@pytest.mark.parametrize("blank", ["\xa0", "  ", "\t", "\u202f", "\u3000"])
def test_any_blank_in_a_key_keeps_the_document_s_name(blank):
    keys = f"#{blank}newdoc{blank}id{blank}={blank}a\n# newpar{blank}id = b\n"
    _, sentence = read_text(TELESCOPE + keys + TELESCOPE, report=(report := Report()))
    assert (sentence.starts("doc"), sentence.starts("par")) == ("a", "b")
    assert report.warnings[0].line == TELESCOPE.count("\n") + 1
