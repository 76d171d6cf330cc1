"""The files of the historical corpora."""

import pytest

from conversion import formats
from conversion.files import read, write
from conversion.input.source import Source
from conversion.report import Report
from tests.samples import read_text, written
from treebank.editing import edited
from treebank.editing.edit import Edit
from treebank.phrases import Phrase, PhraseGraph
from treebank.sentence import Sentence, Word

SAGA = """( (CODE <page_1>))

( (IP-MAT (NP-SBJ *con*)
\t  (VBDI sigldi-sigla)
\t  (PP (P til-til)
\t      (NP (NPR-G Norður-Noregs-norður-noregur)
\t\t  (N-G e-s-einhver)))
\t  (, -)
\t  (NP (N-A skip$-skip) (D-A $ið-hinn))
\t  (. .-.)) (ID SAGA,.1))

"""
TALE = """( (IP-MAT (NP-SBJ (D The) (ADJ well-known) (N owl))
          (VBD hooted)
          (. .))
  (ID TALE,3.1))

"""


def leaves(sentence):
    return [(word.form, word.lemma) for word in sentence.words]


@pytest.mark.parametrize("text", [SAGA, TALE])
def test_it_is_detected_and_comes_back_as_it_was(text):
    assert formats.detect(Source.from_text(text)).name == "psd"
    assert written(read_text(text, "psd"), "psd", report := Report()) == text
    assert report.warnings == []


@pytest.mark.parametrize(
    "text", ["( (IP-HLN (NP (NN 猫)) (VP (VV 睡))))", "( (CODE (SYM SpeakerA1) (. .)))"]
)
def test_other_treebanks_with_ip_or_code_are_penn(text):
    assert formats.detect(Source.from_text(text)).name == "penn"


def test_lemmas_are_split_off_only_where_the_corpus_has_them():
    assert leaves(read_text(SAGA, "psd")[0]) == [
        ("sigldi", "sigla"), ("til", "til"), ("Norður-Noregs", "norður-noregur"),
        ("e-s", "einhver"), ("-", "_"), ("skip$", "skip"), ("$ið", "hinn"), (".", "."),
    ]  # fmt: skip
    assert leaves(read_text(TALE, "psd")[0])[1] == ("well-known", "_")
    assert leaves(read_text(SAGA, "penn")[0])[0] == ("sigldi-sigla", "_")


def test_what_was_read_as_penn_is_written_with_the_same_leaves():
    assert written(read_text(SAGA, "penn"), "psd").split() == SAGA.split()


@pytest.mark.parametrize("empty", ["(NP *T*-1)", "(NP-SBJ *con*)", "(C 0)"])
def test_an_empty_category_has_a_line_of_its_own(empty):
    trees = read_text(f"( (IP-MAT (P til) {empty}) (ID A,1))", "penn")
    assert written(trees, "psd") == f"( (IP-MAT (P til)\n\t  {empty}) (ID A,1))\n\n"


def test_a_new_sentence_gets_the_wrapper_and_an_id_and_keeps_its_hyphen():
    new = Sentence([Word("Já", xpos="INTJ"), Word("Ana-María", xpos="NPR"), Word("!", xpos=".")])
    new.phrases = PhraseGraph()
    top = new.phrases.add(Phrase("FRAG"))
    for number in (1, 2, 3):
        new.phrases.attach(number, top)
    text = written([*read_text(SAGA, "psd"), new], "psd")
    assert text == SAGA + "( (FRAG (INTJ Já) (NPR Ana-María-_) (. !)) (ID 2))\n\n"
    assert leaves(read_text(text, "psd")[1]) == leaves(new)


def test_a_joint_that_would_be_misread_is_pointed_out():
    (sentence,) = read_text(SAGA, "psd")
    sentence.words[0].form, sentence.words[0].lemma = "x", "y-z"
    written([sentence], "psd", report := Report())
    assert "“x-y-z” will be read as another word" in report.warnings[0].cause


def test_traces_take_one_edit_and_indices_another():
    (tree,) = read_text(TALE, "psd")

    def after(kind, nodes, **more):
        nonlocal tree
        tree = edited(tree, Edit(kind, nodes, **more))[0]
        return " ".join(written([tree], "psd").split())

    assert "(VBD hooted) (NP-OB1 *ICH*)" in after("trace", [-1], target=4, value="NP-OB1 *ICH*")
    text = after("coindex", [-2, -3])
    assert ("(NP-SBJ-1 (D" in text, "(NP-OB1 *ICH*-1)" in text) == (True, True)
    after("trace", [-1], target=0, value="NP-SBJ *exp*")
    assert "(IP-MAT (NP-SBJ-1 *exp*)" in after("coindex", [-4, -2])
    assert "(NP-OB1 *ICH*)" in after("coindex", [-3])
    assert "(ADVP-2 (-NONE- *T*))" in after("trace", [-1], target=5, value="ADVP-2 -NONE- *T*")
    assert "(IP-MAT-1 " in after("coindex", [-2, -1])
    assert "(IP-MAT=1 " in after("coindex", [-2, -1])
    assert "(IP-MAT (NP-SBJ-1 *exp*) (NP-SBJ (D" in after("coindex", [-2, -1])


def test_icepahc_comes_back_byte_for_byte(corpora, tmp_path):
    paths = sorted(corpora.glob("penn/icepahc/*.psd"))
    assert len(paths) == 4
    for path in paths:
        sentences = list(read(path, report=(report := Report())))
        write(sentences, tmp_path / "out", "psd", report)
        assert (tmp_path / "out").read_bytes() == path.read_bytes()
        words = [word for sentence in sentences for word in sentence.words]
        assert sum(word.lemma == "_" for word in words) < len(words) / 100
        assert (report.formats, report.warnings) == (["psd"], [])
