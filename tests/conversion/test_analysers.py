"""What is particular to PROIEL, SSF, Constraint Grammar and the later CoNLL tasks."""

import json

import pytest
from lxml import etree

from conversion.files import read
from conversion.report import Report
from conversion.spans import corefud
from tests.conversion.specimens import SPECIMENS
from tests.samples import arcs, read_text, written
from treebank.semantics import Predicate
from treebank.spans.scheme import preset, read_scheme
from treebank.spans.text import Text


def first(name):
    return read_text(SPECIMENS[name], name)[0]


def test_proiel_has_empty_tokens_and_slashes_in_the_enhanced_graph():
    sentence = first("proiel")
    assert arcs(sentence) == [(0, "sub"), (0, "xobj"), (2, "aux")]
    assert [node.deps for node in (*sentence.words, *sentence.empty_nodes)] == [
        "2:xsub|3.1:sub", "3.1:xobj", "2:aux", "0:pred",
    ]  # fmt: skip
    assert sentence.text == "Åsa lætaque"


def elements(xml):
    return [
        (e.tag, sorted(e.items()), (e.text or "").strip(), e.getparent().get("id"))
        for e in etree.fromstring(xml).iterdescendants()
    ]


def test_proiel_comes_back_element_for_element():
    text = SPECIMENS["proiel"]
    assert elements(written(read_text(text, "proiel"), "proiel").encode()) == elements(
        text.encode()
    )


def test_a_changed_arc_and_a_new_word_are_written_to_proiel():
    sentence = first("proiel")
    sentence.words[0].head, sentence.words[0].deprel, sentence.words[0].deps = 2, "atr", "2:atr"
    sentence.words.append(sentence.words[2].copy())
    (back,) = read_text(written([sentence], "proiel"), "proiel")
    assert arcs(back) == arcs(sentence)


def test_real_proiel_gives_the_words_and_heads_of_its_conll_and_comes_back(corpora):
    sentences = list(read(corpora / "proiel/cic-off.xml", report=(report := Report())))

    def heads(trees):
        return [[(word.form.replace(" ", "."), word.head) for word in s.words] for s in trees]

    assert heads(sentences) == heads(read(corpora / "proiel/cic-off.conll"))
    before = elements((corpora / "proiel/cic-off.xml").read_bytes())
    assert sorted(elements(written(sentences, "proiel", report).encode()), key=str) == sorted(
        before, key=str
    )
    assert report.warnings == []


def test_ssf_has_chunks_features_and_arcs_between_their_heads():
    sentence = first("ssf")
    assert sentence.phrases.constituents(2) == [("NP", (1,)), ("VGF", (2,))]
    assert arcs(sentence) == [(2, "k1"), (0, "root")]
    assert (sentence.words[1].lemma, sentence.words[1].features["tam"]) == ("gA", "wA")


def test_in_ssf_the_other_words_of_a_chunk_depend_on_its_head():
    text = SPECIMENS["ssf"].replace(
        "\t))", "1.2\tne\tPSP\t<fs af='ne,psp,,,,,,'>|<fs af=',,punc,,,,,,'>\n\t))", 1
    )
    sentence = read_text(text, "ssf", report := Report())[0]
    assert arcs(sentence) == [(3, "k1"), (1, "lwg"), (0, "root")]
    assert [lemma for lemma, *_ in json.loads(sentence.words[1].attributes["readings"])] == [
        "ne",
        ",",
    ]
    assert "lwg" in report.warnings[0].cause


def test_in_expanded_ssf_words_name_each_other():
    text = "<Sentence>\n1 ullU NN <fs drel='k1:b'>\n2 bolA VM <fs name='b'>\n</Sentence>"
    assert arcs(read_text(text, "ssf")[0]) == [(2, "k1"), (0, "root")]


def test_a_cohort_has_its_first_reading_and_keeps_all_even_without_its_analysis():
    sentence = first("cg3")
    word = sentence.words[1]
    assert (word.lemma, word.xpos, word.feats, arcs(sentence)[0]) == ("se", "V", "Prt", (2, "SUBJ"))
    assert json.loads(sentence.bare().words[1].attributes["readings"]) == [
        ["se", "_", "V", "Prt"], ["såg", "NOUN", "NOUN", "<tool>|Sg"],
    ]  # fmt: skip
    assert sentence.words[0].attributes is None


@pytest.mark.parametrize(
    "marks", [[""] * 4, ["#1->0", "#2->1"] * 2, ["#1->0", "#2->1", "#3->0", "#4->3"]]
)
def test_cohorts_need_no_blank_line_between_sentences(marks):
    cohorts = zip(["Go", ".", "Stop", "!"], marks, strict=True)
    sentences = read_text("".join(f'"<{w}>"\n\t"{w}" X {arc}\n' for w, arc in cohorts), "cg3")
    assert [s.text for s in sentences] == ["Go .", "Stop !"]
    assert sentences[1].heads == ([0, 1] if marks[0] else [None, None])


def test_conll2012_has_phrases_predicates_entities_and_coreference():
    sentences = read_text(SPECIMENS["conll2012"], "conll2012")
    sentence = sentences[0]
    assert ("VP", (2, 3, 4)) in sentence.phrases.constituents(4)
    assert sentence.predicates == (Predicate(2, "hear.01"),)
    assert [w.attributes["Roles"] for w in sentence.words] == ["B-ARG0", "B-V", "B-ARG1", "I-ARG1"]
    assert sentence.words[0].attributes["NER"] == "B-PERSON"
    scheme, faults = read_scheme(preset("coreference")), []
    marks = corefud.marks_in(Text(sentences), sentence.metadata("global.Entity"), scheme, faults)
    chains = [[list(span.words) for span in chain] for chain in marks.chains()]
    assert (chains, faults) == ([[[0], [2], [4], [6]], [[2, 3], [6, 7]]], [])


def test_corenlp_and_conll2003_keep_their_entities():
    assert arcs(first("corenlp")) == [(2, "nsubj"), (0, "ROOT")]
    assert first("corenlp").words[0].attributes == {"NER": "PERSON"}
    word = first("conll2003").words[0]
    assert (word.xpos, word.attributes) == ("NNP", {"Chunk": "B-NP", "NER": "B-PER"})
    chunked = read_text("Owls NNS B-NP\nhoot VBP B-VP\n", "conll2003")
    assert chunked[0].words[0].attributes == {"Chunk": "B-NP"}


def test_weights_and_traced_rules_are_no_features():
    (sentence,) = read_text('"<owls>"\n\t"owl" N Pl <W:0.5> SELECT:12:noun @SUBJ MAP:40\n', "cg3")
    assert sentence.words[0].feats == "Pl"
    assert sentence.words[0].attributes == {"trace": "<W:0.5> SELECT:12:noun MAP:40"}


def test_a_cohort_takes_its_capitals_from_the_word_before_it():
    (sentence,) = read_text('<word>Ugla</word>\n"<ugla>"\n\t"ugle" subst\n', "cg3")
    assert sentence.words[0].form == "Ugla"
