"""The checks look closely only at the words that their columns make suspect."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.samples import AWKWARD, TELESCOPE, read_text
from treebank import dependencies
from treebank.checks import scheme, ud
from treebank.checks.scheme import SchemeChecker
from treebank.schemes import preset

VALUES = {
    "form": ["a b", " a", "a  b", "e\u0301", ""],
    "lemma": ["_", "a\xa0", "\u0338"],
    "upos": ["_", "X", "PUNCT", "PROPN", "PRON", "AUX", "ADV", "Noun"],
    "xpos": ["_", "N N"],
    "feats": ["_", "B=1|A=1", "ExtPos=PUNCT", "VerbForm=Fin", "Polarity=Neg", "Case=Odd", "a"],
    "head": [None, 0, 1, 2, 3, 4, 5, 9],
    "deprel": [
        "_", "root", "nsubj", "csubj:pass", "obj", "obl", "fixed", "goeswith", "orphan", "conj",
        "punct", "case", "advmod", "flat:foreign", "Odd",
    ],
    "deps": [
        "_", "", "0:root", "2:obj", "2:obj|2:obj", "2:obj|1:dep", "2:obj|3:dep", "2:obj|9:dep",
        "02:obj", "2:orphan", "1.1:dep", "2:obj x", "2", "5:case|6:ref",
    ],
    "misc": ["_", "SpaceAfter=No", "SpaceAfter=Yes", "a||b", "gloss=x", "Ref=1|Ref=2"],
}  # fmt: skip
SCHEMES = [preset("ud"), preset("sud")]
changes = st.sampled_from([(column, value) for column in VALUES for value in VALUES[column]])


@st.composite
def changed_sentences(draw):
    (sentence,) = read_text(draw(st.sampled_from([TELESCOPE, TELESCOPE, AWKWARD])))
    for change in draw(st.lists(changes, max_size=4)):
        setattr(draw(st.sampled_from(sentence.words)), *change)
    return sentence


@settings(max_examples=400)
@given(st.lists(changed_sentences(), min_size=1, max_size=2), st.sampled_from(SCHEMES))
def test_no_finding_is_lost_by_looking_only_at_suspects(sentences, rules):
    def findings():
        checker = SchemeChecker(rules)
        return [list(checker(sentence)) for sentence in sentences], list(checker.at_the_end())

    def everyone(*given):
        return set(range(1, len(given[-1].form) + 1))

    quick = findings()
    with pytest.MonkeyPatch.context() as patch:
        for module in (ud.columns, ud.syntax, ud.advice):
            patch.setattr(module, "suspects", everyone)
        for owner, name in (
            (ud.enhanced, "_holds_the_tree"),
            (SchemeChecker, "_all_usual"),
            (scheme, "is_labelled_tree"),
            (ud, "is_projective_tree"),
        ):
            patch.setattr(owner, name, lambda *_: False)
        assert quick == findings()


def test_one_pass_tells_every_projective_tree_of_up_to_five_words(monkeypatch):
    every = [heads for n in range(6) for heads in product([None, *range(n + 2)], repeat=n)]
    found = list(filter(dependencies.is_projective_tree, every))
    monkeypatch.setattr(dependencies, "is_projective_tree", lambda _: False)
    trees = filter(dependencies.is_tree, every)
    assert found == [heads for heads in trees if not dependencies.non_projective_arcs(heads)]
    assert len(found) == 1 + 2 + 7 + 30 + 143
