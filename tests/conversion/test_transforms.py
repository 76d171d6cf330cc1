from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from conversion.files import read
from conversion.report import Report
from tests.conversion import generated
from tests.conversion.converting import by_step, converted, trees
from tests.samples import arcs, read_text, tree, written
from treebank.checks.ud import UniversalChecker
from treebank.continuity import is_continuous
from treebank.dependencies import faults, non_projective_arcs
from treebank.errors import InputError
from treebank.sentence import Sentence, Word

FEELING = "sentiment/0/root que/5/OBJ tous/4/SUJ semblaient/1/MOD partager/4/ATS"


def test_the_papers_functional_path():
    (lifted,) = converted([tree(FEELING)], "to-paths")
    assert arcs(lifted)[1] == (4, "OBJ.ATS")
    assert converted([lifted], "from-paths") == [tree(FEELING)]


def test_a_projective_extraction_is_lifted_on_request():
    sentence = tree("échec/0/root dont/3/DEP causes/4/SUJ sont/1/MOD")
    rules = 'transform = "to-paths"\nextracted = {form = "dont"}\nlocal = {form = "sont"}'
    assert arcs(by_step(rules, sentence).sentence)[1] == (4, "DEP.SUJ")


def test_a_forked_path_prefers_a_verb_and_a_broken_one_stays():
    sentence = tree("a/3/x.y b/3/x.lost c/0/root d/3/y e/3/y")
    sentence.words[4].upos = "VERB"
    result, notes = by_step('transform = "from-paths"', sentence)
    assert arcs(result)[:2] == [(5, "x"), (3, "x")]
    assert [case.words for case in notes.undecided] == [(1, 4, 5), (2,)]


@given(trees("abcdefghij"))
def test_paths_leave_no_crossing_and_lead_back(sentence):
    (lifted,) = converted([sentence], "to-paths")
    assert non_projective_arcs(lifted.heads) == []
    assert converted([lifted], "from-paths") == [sentence]


def test_function_words_become_heads_in_their_order():
    content = tree("if/5/mark it/5/nsubj has/5/aux been/5/aux:pass seen/0/root by/7/case me/5/obl")
    (functional,) = converted([content], "function-heads")
    assert arcs(functional) == [
        (0, "root"), (3, "nsubj"), (1, "comp:mark"), (3, "comp:aux"), (4, "comp:aux:pass"),
        (5, "obl"), (6, "comp:case"),
    ]  # fmt: skip
    assert converted([functional], "content-heads") == [content]


@pytest.mark.parametrize("name", ["en_lines-ud-dev", "fr_sequoia-ud-dev"])
def test_real_trees_survive_inversion_and_new_punctuation(corpora, name):
    gold = list(islice(read(corpora / f"conllu/{name}.conllu"), 300))
    functional = converted(gold, "function-heads")
    assert not any(map(faults, functional))
    back = converted(functional, "content-heads")
    assert sum(a != b for a, b in zip(gold, back, strict=True)) <= 3
    for before, after in zip(gold, converted(gold, "attach-punctuation"), strict=True):
        assert faults(after) == []
        assert len(non_projective_arcs(after.heads)) <= len(non_projective_arcs(before.heads))


@pytest.mark.parametrize(
    ("to", "heads"),
    [("phrase", [1, 6, 6, 4]), ("previous", [1, 4, 6, 6]), ("root", [4] * 4), ("none", [None] * 4)],
)
def test_punctuation(to, heads):
    sentence = tree("Yes/4/x ,/4/p we/4/x do/0/root (/1/p now/4/x )/1/p ./7/p")
    result, _ = by_step(f'transform = "attach-punctuation"\nto = "{to}"', sentence)
    assert [result.words[n - 1].head for n in (2, 5, 7, 8)] == heads


@given(trees(), st.lists(st.sampled_from('w,()"'), min_size=9, max_size=9))
def test_punctuation_never_spoils_a_tree(sentence, forms):
    (sentence,) = converted([sentence], "projectivise")
    for word, form in zip(sentence.words, forms, strict=False):
        word.form = form
    (result,) = converted([sentence], "attach-punctuation")
    assert (faults(result), non_projective_arcs(result.heads)) == ([], [])


@given(generated.sentences())
def test_crossing_branches_come_back(sentence):
    (continuous,) = converted([sentence], "to-continuous")
    (back,) = converted([continuous], "to-crossing")
    if size := sentence.phrases and len(sentence.words):
        assert is_continuous(continuous.phrases, size)
        assert back.phrases.canonical(size) == sentence.phrases.canonical(size)


def test_split_phrases_pass_through_brackets(corpora):
    gold = list(islice(read(corpora / "tiger-xml/pcc"), 300))
    report = Report()
    brackets = written(converted(gold, "to-continuous"), "penn", report)
    assert not any("crossing" in warning.cause for warning in report.warnings)

    def phrases(sentence, but):
        found = sentence.phrases.constituents(len(sentence.words)) if sentence.phrases else ()
        return sorted((c, [n for n in ns if n not in but]) for c, ns in found if "ROOT" not in c)

    for before, after in zip(
        gold, converted(read_text(brackets, "penn"), "to-crossing"), strict=True
    ):
        numbers = range(1, len(before.words) + 1)
        loose = {n for n in numbers if not before.phrases or not before.phrases.edge(n).parent}
        assert phrases(after, loose) == phrases(before, loose)


LINES = """She she PRON PERS-NOM-SG 2 subj
has have V AUX-PRES 3 vch
been be V PERF 0 main
in in PREP _ 3 sc
Denmark Denmark PN NOM-SG 4 pcomp
, , FI _ _ _
Norway Norway PN NOM-SG 5 cc
and and CC _ 7 cc
Sweden Sweden PN NOM-SG 7 cc
. . FE _ _ _"""


def test_lines_becomes_valid_ud():
    rows = (line.split() for line in LINES.split("\n"))
    words = [Word(f, b, "_", p, m, None if h == "_" else int(h), r) for f, b, p, m, h, r in rows]
    sentence = Sentence(words, [" sent_id = 1"])
    sentence.set_metadata("text", sentence.text)
    (result,) = converted([sentence], "lines-to-ud")
    assert arcs(result) == [
        (5, "nsubj"), (5, "aux"), (5, "cop"), (5, "case"), (0, "root"), (7, "punct"), (5, "conj"),
        (9, "cc"), (5, "conj"), (5, "punct"),
    ]  # fmt: skip
    assert result.words[0].feats == "Case=Nom|Number=Sing|PronType=Prs"
    assert list(UniversalChecker()(result)) == []


def test_a_table_counts_what_it_lacks():
    rules = 'transform = "look-up"\nfrom = "deprel"\n[step.values]\n"a b" = "x"'
    result, notes = by_step(rules, tree("w/0/a w/1/b w/1/c"))
    assert [word.deprel for word in result.words] == ["x", "x", "c"]
    assert [case.cause for case in notes.undecided] == ["the table has no deprel c"]


def test_fine_to_coarse():
    (result,) = converted(
        read_text("(S (VP:inf-LOC-PRD (N.COM.SG a) (-LRB- b)))", "penn"),
        "coarse-labels",
        "coarse-tags",
    )
    assert " ".join(written([result], "penn").split()) == "(S (VP-LOC (N a) (-LRB- b)))"


def test_a_pattern_that_never_ends_is_stopped():
    rules = 'transform = "map"\n[[step.rule]]\nif = {form = "(a|aa)+(?<=a)(a*)*\\\\1b"}'
    with pytest.raises(InputError, match=r"mine:4: .* takes too long"):
        by_step(rules, tree("a" * 60 + "bc/0/root"))
