"""Layers in CorefUD's notation, as BIO columns, and as brat's stand-off."""

import io
import zipfile
from itertools import islice

import pytest
from hypothesis import given, settings
from udapi.core.document import Document

from conversion import files, spans
from conversion.formats.contract import ReadOptions
from conversion.input.containers import finder, in_file
from conversion.report import Report
from conversion.spans.contract import Marked
from conversion.spans.placing import Shelf, placed
from tests.samples import tabbed
from tests.treebank.layered import (
    COREFERENCE,
    DISCOURSE,
    ENTITIES,
    STORY,
    chained,
    discourse,
    essence,
)
from treebank.errors import InputError
from treebank.spans.marks import Marks, Relation, Span
from treebank.spans.proposing import proposals
from treebank.spans.text import Text


def written(marks, format, scheme=COREFERENCE, text=STORY, report=None):
    stream = io.BytesIO()
    spans.FORMATS[format].write([Marked("story", text, marks)], stream, scheme, report or Report())
    return stream.getvalue()


def read(content, scheme=COREFERENCE, report=None):
    if isinstance(content, dict):
        with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
            for name, text in content.items():
                archive.writestr(name, text)
        content = stream.getvalue()
    content, options = content.encode() if isinstance(content, str) else content, ReadOptions()

    def members():
        return in_file("in", lambda: io.BytesIO(content), options.limits)

    return list(spans.read(members(), finder(members), scheme, options, report or Report()))


def again(marks, format, scheme=COREFERENCE, text=STORY):
    report = Report()
    (document,) = read(written(marks, format, scheme, text, report), scheme, report)
    assert Shelf([(7, "another name", text)]).take(document) == 7
    return placed(document, text, report), [str(warning) for warning in report.warnings]


def said(document):
    return [(document.text.spelled(s.words), s.label) for s in document.marks.in_order()]


@pytest.mark.parametrize("format", spans.NAMES)
@given(marks=chained())
@settings(max_examples=40)
def test_chains_come_back_but_for_gaps_in_bio(format, marks):
    back, warnings = again(marks, format)
    assert essence(back) == essence(marks) or (format == "bio" and "gap" in warnings[0])


@pytest.mark.parametrize("format", ["corefud", "brat"])
def test_relations_and_odd_attributes_come_back(format):
    marks = discourse(("contingency.reason", [11], range(1, 11), [12, 13]))
    marks.relations["r0"].attributes = {"note": "a-b (c), d|e; 5% = <f>"}
    back, warnings = again(marks, format, DISCOURSE)
    assert (essence(back), warnings) == (essence(marks), [])
    assert again(marks, "bio", DISCOURSE)[1] == ["BIO columns cannot hold relations: dropped"]


def in_udapi(marks, text, tmp_path):
    (path := tmp_path / "chains.conllu").write_bytes(written(marks, "corefud", text=text))
    document = Document(str(path))
    return document, {node: number for number, node in enumerate(document.nodes)}


@pytest.mark.parametrize("name", ["en_ewt-ud-dev", "he_htb-ud-dev", "sv_talbanken-ud-dev"])
def test_udapi_reads_our_chains_as_we_meant_them(corpora, tmp_path, name):
    text = Text(list(islice(files.read(corpora / f"conllu/{name}.conllu"), 120)))
    found = [words for n in range(120) for words in proposals(text, n, COREFERENCE)]
    # Chains by the head's lemma, one mention for each head; every seventh gets a gap.
    found = list({text.head(words): words for words in found}.values())
    marks = Marks.of(
        Span(f"s{n}", [*w[:1], *w[2:]] if n % 7 == 0 and len(w) > 2 else list(w), "object",
             text.words[text.head(w)].lemma)
        for n, w in enumerate(found)
    )  # fmt: skip
    document, numbers = in_udapi(marks, text, tmp_path)
    theirs = [
        sorted(([numbers[w] for w in m.words if w in numbers], numbers[m.head]) for m in e.mentions)
        for e in document.coref_entities
    ]
    ours = [sorted((s.words, text.head(s.words)) for s in chain) for chain in marks.chains()]
    assert sorted(theirs) == sorted(ours)
    assert sum(len(chain) > 1 for chain in ours) > 30
    assert {entity.etype for entity in document.coref_entities} == {"object"}
    (back,) = read(document.to_conllu_string())
    assert essence(back.marks) == essence(marks)


def test_udapi_reads_our_bridges_and_split_antecedents(tmp_path):
    places = {"anna": [0, 1], "pilot": [3, 4, 5, 6], "town": [6], "they": [12]}
    links = [("split", "they", "anna"), ("split", "they", "pilot"), ("part", "pilot", "town")]
    marks = Marks.of(
        (Span(id, words) for id, words in places.items()),
        (Relation(f"r{n}", *link) for n, link in enumerate(links)),
    )
    anna, pilot, town, they = in_udapi(marks, STORY, tmp_path)[0].coref_entities
    assert they.split_ante == [anna, pilot]
    assert [(link.target, link.relation) for link in pilot.mentions[0].bridging] == [(town, "part")]
    assert essence(again(marks, "corefud")[0]) == essence(marks)


def test_udapi_reads_an_argument_that_leaves_its_sentence_as_pieces(tmp_path):
    marks = discourse(("contingency.reason", [11], range(1, 11), [12, 13]))
    mentions = in_udapi(marks, STORY, tmp_path)[0].coref_mentions
    assert [len(mention.words) for mention in mentions if mention.other["piece_of"]] == [7, 3]


DROPPED = tabbed("""
# newdoc id = boats
# global.Entity = GRP-etype-infstat-identity
1 Ola _ PROPN _ _ 2 nsubj _ Entity=(1-person-new-Ola%2DNilsson)
2 came _ VERB _ _ 0 root _ _

0.1 he _ PRON _ _ _ _ 1:nsubj Entity=(1-person-giv:act)
1 Left _ VERB _ _ 0 root 0:root _
""")


def test_other_fields_and_dropped_pronouns_are_kept():
    (document,) = read(DROPPED)
    ((name, dropped),) = document.marks.chains()
    assert name.attributes == {"infstat": "new", "identity": "Ola-Nilsson"}
    assert dropped.attributes == {"infstat": "giv:act", "empty_node": "0.1"}
    out = written(document.marks, "corefud", text=document.text).decode()
    assert "1:nsubj\tEntity=(e1-person-1-infstat:giv:act)\n" in out


@pytest.mark.parametrize(
    "content",
    [
        "-DOCSTART- -X- O O\n\nOla NNP B-NP I-PER\nBerg NNP I-NP I-PER\nOslo NNP B-NP I-LOC\n",
        "# from a paper\n1\tOla\tB-PER\tO\n2\tBerg\tI-PER\tO\n3\tOslo\tB-LOC\tO\n",
        "Ola B-PER\r\nBerg E-PER\r\n\r\n\r\nOslo S-LOC",
        "Ola\tB-PER\nBerg\tL-PER\nOslo\tU-LOC\n#\tO\n",
    ],
)
def test_each_dialect_of_bio_is_read(content):
    assert said(read(content, ENTITIES)[0]) == [("Ola Berg", "PER"), ("Oslo", "LOC")]


@pytest.mark.parametrize(
    ("ending", "start"), [("\n", 10), ("\r\n", 11), ("\r\n", 12), ("  \n", 10), ("e\u0301\n", 11)]
)
def test_brat_offsets_fit_however_they_were_counted(ending, start):
    ann = f"T1\tPER 0 3\tOla\nT2\tLOC {start} {start + 4}\tOslo\nR1\tCoref Arg1:T2 Arg2:T1\n"
    (document,) = read({"a.txt": f"Ola's 🚢 !{ending}Oslo-bound", "a.ann": ann})
    assert said(document) == [("Ola", "PER"), ("Oslo", "LOC")]
    assert len(document.marks.chains()) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DROPPED.replace("Nilsson)", "Nilsson"), "in:3: 1 is opened, but not closed"),
        (DROPPED.replace("(1-person-giv:act)", "2)"), "in:6: 2 is closed, but was not opened"),
        ("a O\nb O\nc PER\n", "in:3: expected 2 columns"),
        ({"a.ann": "T1\tPER 0 3\tOla"}, "a.ann: its offsets need the text"),
        ({"a.txt": "Eva", "a.ann": "\nT1\tPER 0 3\tOla"}, "a.ann:2: the text has other words"),
        ({"a.txt": "Eva", "a.ann": "A1\tgeneric T4"}, "a.ann:1: there is no span T4"),
        ("Just some prose.", "in: not CoNLL-U, BIO columns or brat's stand-off"),
    ],
)
def test_bad_input_names_its_file_line_and_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)
