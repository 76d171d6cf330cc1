"""The presets for SUD and mSUD, and their checks."""

import pytest

from conversion.files import read
from treebank.checks.scheme import SchemeChecker
from treebank.checks.sud import theory_of
from treebank.schemes import preset
from treebank.schemes.renaming import Renaming
from treebank.sentence import Sentence, Word


def checks(rows, name="sud"):
    """Each row has a UPOS, a head, a label and perhaps MISC."""
    cells = ([*row.split(), "_"] for row in rows.split(","))
    words = [Word("w", upos=c[0], head=int(c[1]), deprel=c[2], misc=c[3]) for c in cells]
    return [finding.check for finding in SchemeChecker(preset(name))(Sentence(words))]


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("NOUN 2 subj@pass, AUX 0 root, VERB 2 comp:aux@pass", []),
        ("NOUN 2 nsubj, VERB 0 root", ["scheme-deprel"]),
        ("NOUN 2 @pass, VERB 0 root", ["scheme-deprel"]),
        ("NOUN 2 subj/m, VERB 0 root", ["scheme-deprel"]),
        ("NOUN 2 comp:ojb, VERB 0 root", ["sud-unlisted-part"]),
        ("VERB 2 comp:obj@x, VERB 0 root", ["sud-withdrawn"]),
        ("VERB 2 mod@emb, VERB 0 root", ["sud-emb"]),
        ("VERB 0 root, VERB 1 comp:aux", ["sud-aux"]),
        ("NOUN 0 root, ADJ 1 det, ADJ 1 det ExtPos=DET, X 1 punct", ["sud-det", "sud-punct"]),
        ("NOUN 3 subj, NOUN 3 subj, VERB 0 root", ["sud-several-subjects"]),
        ("PRON 3 subj@expl, NOUN 3 subj, VERB 0 root", []),
        ("X 0 root, X 1 flat, X 1 flat@name", ["sud-flat-chain"]),
        ("ADP 0 root Idiom=Yes, NOUN 1 unk", ["sud-idiom-extpos", "sud-idiom"]),
        ("ADP 0 root, NOUN 1 unk InTitle=Yes", ["sud-title"]),
    ],
)
def test_sud(rows, found):
    assert checks(rows) == found


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("PRON 3 subj/m TokenType=InflAff, X 3 mod/m, VERB 0 root TokenType=Root", []),
        ("PRON 2 subj TokenType=InflAff, VERB 0 root", ["msud-loose-affix"]),
        ("PRON 3 subj/m, NOUN 3 mod, VERB 0 root", ["msud-split-word"]),
        ("VERB 0 root TokenType=Stem", ["msud-token-type"]),
    ],
)
def test_msud(rows, found):
    assert checks(rows, "msud") == found


def test_renaming_one_part_keeps_the_others():
    assert Renaming("deprel", "comp:obl", "comp:iobj").value("comp:obl@agent") == "comp:iobj@agent"
    assert Renaming("deprel", "@pass", "@p").value("subj@pass/m") == "subj@p/m"
    assert Renaming("deprel", "@pass", "@p").value("subj@passive") == "subj@passive"


def test_published_treebanks_are_told_apart_and_pass(corpora):
    sud, ud = (list(read(corpora / f"sud/fr_gsd-{name}-test.conllu")) for name in ("sud", "ud"))
    morphs = read(corpora / "spoken/beja-msud/BEJ_MV_NARR_03_CAMEL.conllu")
    assert [theory_of(trees) for trees in (sud, ud, morphs)] == ["SUD", "UD", "mSUD"]
    checker = SchemeChecker(preset("sud"))
    assert [finding for tree in sud for finding in checker(tree)] == []
