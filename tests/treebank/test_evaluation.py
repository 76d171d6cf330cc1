import io
import random
from itertools import islice

import pytest
from scipy import stats
from udtools import udeval

from conversion.files import read
from parsing.parser.predict import parse
from parsing.tokeniser import Tokeniser
from tests.samples import arcs, read_text, tree, written
from treebank.errors import InputError
from treebank.measures.assessment import Assessment
from treebank.measures.brackets import BracketRules
from treebank.measures.curves import CurvePoint, doubling, forecast
from treebank.measures.evaluation import Rules, evaluate, label_map
from treebank.measures.pairing import Pairing, common_part
from treebank.sentence import Word


def test_subtypes_are_ignored_and_punctuation_counts():
    gold = tree("It/3/nsubj:pass was/3/aux built/0/root ./3/punct")
    scores = evaluate([gold], [tree("It/3/nsubj was/3/cop built/0/root ./1/punct")])
    assert (scores["uas"], scores["las"]) == (75, 50)


def test_different_text_is_an_error_that_names_the_sentence():
    with pytest.raises(InputError, match="different text in sentence 2"):
        evaluate([tree("a"), tree("b c")], [tree("a"), tree("b d")])


@pytest.mark.parametrize("raw", [False, True], ids=["gold tokens", "raw text"])
@pytest.mark.parametrize("name", ["en_ewt", "fr_sequoia", "he_htb"])
def test_scores_equal_the_official_scorer(corpora, model, name, raw):
    trees = list(islice(read(corpora / f"conllu/{name}-ud-dev.conllu"), 260))
    gold = cut = trees[200:]
    if raw:
        cut = Tokeniser.learn(trees[:200]).sentences(" ".join(s.text for s in gold))
    system = list(parse(model, cut, keep_tags=not raw and name != "en_ewt"))
    loaded = (udeval.load_conllu(io.StringIO(written(s)), name, {}) for s in (gold, system))
    official = {key.lower(): 100 * score.f1 for key, score in udeval.evaluate(*loaded).items()}
    official["feats"] = official["ufeats"]
    ours = evaluate(gold, system)
    assert (ours["sentences"] < 100 or ours["words"] < 100) == raw
    assert len(ours) == 13
    assert 0 < ours["clas"] < 100
    assert ours == pytest.approx({measure: official[measure] for measure in ours})


def test_labels_can_be_merged_or_compared_whole():
    gold = [tree("It/2/nsubj:pass gave/0/root her/2/iobj that/2/obj")]
    system = [tree("It/2/nsubj gave/0/root her/2/obj that/2/iobj")]
    merged = label_map(["obj, iobj = object"])
    rules = Rules(), Rules(subtypes=True), Rules(merged=merged), Rules(True, merged)
    assert [evaluate(gold, system, one)["las"] for one in rules] == [50, 25, 100, 75]
    for bad in (["obj"], ["=x"], ["a=x", "a,b=y"]):
        with pytest.raises(InputError):
            label_map(bad)


def test_brackets_are_counted_as_evalb_counts_them():
    gold = read_text(
        "(TOP (S (NP-SBJ-1 (NP (NNS Dogs))) (, ,) (VP (VBD gave) (PRT (RP up))"
        " (NP (-NONE- *-1)) (NP (NN hope))) (. .)))",
        "penn",
    )
    system = read_text(
        "(TOP (S (X (NP (NNS Dogs) (, ,)) (VBD gave)) (ADVP (RP up)) (PP (NN hope) (. .))))", "penn"
    )
    scores = evaluate(gold, system)
    # Of S, NP, NP, VP, PRT and NP it has S, one NP and PRT; its X crosses the VP.
    assert (scores["bracket_recall"], scores["bracket_precision"]) == (50, 60)
    assert scores["unlabelled_brackets"] == pytest.approx(200 * 4 / 11)
    assert (scores["crossings_per_sentence"], scores["complete_match"]) == (1, 0)
    assert "las" not in scores
    strict = BracketRules.from_parameters(["# only", "LABELED 1", "DELETE_LABEL TOP"], "a.prm")
    assert evaluate(gold, system, Rules(brackets=strict))["bracket_precision"] == 20
    with pytest.raises(InputError, match=r"a\.prm:2: 'DELETE_LABLE X' is not one"):
        BracketRules.from_parameters(["", "DELETE_LABLE X"], "a.prm")


def test_a_bracket_with_a_gap_must_have_the_same_words():
    def one(vp):
        return read_text(f"(S {vp} ($, 1=,) (V 2=hat) (N 3=er))", "discbracket")

    gold = one("(VP (N 0=Das) (V 4=gesagt))")
    assert evaluate(gold, gold)["discontinuous_brackets"] == 100
    scores = evaluate(gold, one("(N 0=Das) (VP (V 4=gesagt))"))
    assert (scores["brackets"], scores["discontinuous_brackets"]) == (50, 0)
    around_a_comma = read_text("(S (NP (N 0=a) (N 2=b)) ($, 1=,))", "discbracket")
    assert "discontinuous_brackets" not in evaluate(around_a_comma, around_a_comma)


def test_breakdowns_count_each_side_and_know_their_sentences():
    gold = [tree("a/2/det b/0/root"), tree("a/3/obj b/0/root c/2/xcomp d/2/obl")]
    system = [tree("a/2/det b/0/root"), tree("a/2/obj b/0/root c/2/xcomp d/2/obj")]
    assessment = Assessment(gold, [system, gold], groups=[{"genre": ["x"]}, {"genre": ["y"]}])
    first = assessment.report(["A", "B"]).systems[0]
    rows = {
        (table.by, row.value): (row.gold, row.system, row.recall, row.unlabelled)
        for table in first.breakdowns
        for row in table.rows
    }
    assert rows["label", "obj"] == (1, 2, 0, 0)
    assert rows["label", "obl"] == (1, 0, 0, 100)
    assert rows["length", "1"] == (2, 3, 100, 100)
    assert rows["projectivity", "non-projective"] == (1, 0, 0, 0)
    assert (rows["genre", "x"], rows["genre", "y"]) == ((2, 2, 100, 100), (4, 4, 50, 75))
    cells = assessment.cells(0)
    assert cells["label", "obj"] == {1: {1, 4}}
    assert cells["confusion", "obl → obj"] == {1: {4}}
    assert cells["measure", "uas"] == {0: set(), 1: {1}}
    assert (cells["lead", "las"], assessment.cells(1)["lead", "las"]) == ({}, {1: {1, 4}})


def test_intervals_and_the_paired_test_agree_with_the_binomial():
    def corpus(right):
        return [tree(f"w/0/{'root' if right(n) else 'dep'}") for n in range(400)]

    # A alone is right in 10 sentences, and B alone in 22.
    outputs = corpus(lambda n: n < 200), corpus(lambda n: 10 <= n < 222)
    report = Assessment(corpus(lambda n: True), outputs).report("AB")
    las = next(score for score in report.systems[0].scores if score.measure == "las")
    assert (las.low, las.high) == pytest.approx((45.1, 54.9), abs=0.6)
    tests = {row.measure: row for row in report.differences}
    assert tests["las"].p == pytest.approx(stats.binomtest(10, 32).pvalue, abs=0.007)
    assert (tests["las"].low, tests["las"].high) == pytest.approx((0.24, 5.76), abs=0.4)
    assert (tests["uas"].difference, tests["uas"].p) == (0, 1)


def test_an_output_cut_otherwise_is_found_in_the_gold_and_laid_on_its_words():
    gold = [tree("x"), tree("a/2/det b/0/root"), tree("y"), tree("c/0/root d/1/obj e/1/obl")]
    system = [tree("unknown"), tree("a/2/amod b/0/root c/2/conj de/3/obj"), tree("x")]
    places, kept = common_part(gold, system)
    assert (places, kept) == ([1, 3, 0], system[1:])
    pairing = Pairing([gold[n] for n in places], kept)
    assert arcs(pairing.projected(0)) == [(2, "amod"), (0, "root")]
    assert arcs(pairing.projected(1)) == [(None, "conj"), (None, "_"), (None, "_")]
    assert pairing.overlapping(1) == [system[1]]


def test_of_equal_gold_sentences_the_one_with_the_same_neighbours_is_meant():
    gold = [tree(text) for text in ("hi", "a", "hi", "b", "hi", "hi you", "c")]
    assert common_part(gold, [tree("hi"), tree("b"), tree("hi")])[0] == [2, 3, 4]
    assert common_part(gold, [tree("b"), tree("hi you")])[0] == [3, 5]


def test_a_forecast_carries_on_a_power_law():
    assert (doubling(900), doubling(40), doubling(1)) == (
        [25, 50, 100, 200, 400, 900],
        [5, 10, 20, 40],
        [1],
    )
    points = [CurvePoint(n, n, 0, 100 - 80 * n**-0.25, 60 * n**-0.5) for n in (37, 74, 148, 296)]
    ahead = forecast(points)
    assert (ahead.sentences, ahead.score, ahead.corrections) == pytest.approx(
        (1296, 100 - 80 / 6, 60 / 36)
    )
    assert forecast(points[:2]) is None
    worse = [CurvePoint(n, n, 0, 90 - n, None) for n in (1, 2, 4)]
    assert forecast(worse).score == 86


def test_the_enhanced_graph_is_scored_as_the_official_scorer_does(corpora):
    trees = read(corpora / "conllu/en_ewt-ud-dev.conllu")
    gold = [s for n, s in enumerate(trees) if n < 150 or s.empty_nodes]
    system, chance = [s.copy() for s in gold], random.Random(1)
    for place, sentence in enumerate(system):
        for word in sentence.words:
            basic = f"{word.head}:{word.deprel}"
            other = f"{basic}|{basic}:odd", "1:conj:and>obj", "_"
            word.deps = chance.choice([word.deps, word.deps, basic, *other])
        last = sentence.words[-1]
        if len(last.form) > 2 and not sentence.multiword_tokens:
            cut = sentence.copy()
            cut.words[-1].form = last.form[:2]
            cut.words.append(Word(last.form[2:], head=1, deprel="dep", deps="1:dep"))
            system[place] = cut
    loaded = (udeval.load_conllu(io.StringIO(written(s)), "ewt", {}) for s in (gold, system))
    official, ours = udeval.evaluate(*loaded), evaluate(gold, system)
    assert ours["words"] < 100
    assert 0 < ours["elas"] < ours["eulas"] < 100
    for measure in ("elas", "eulas"):
        assert ours[measure] == pytest.approx(100 * official[measure.upper()].f1)
