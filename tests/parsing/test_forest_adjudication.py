"""Adjudication inside a forest, and what a person can ask of one."""

from functools import cache
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion.input.source import Source
from parsing.adjudication.differences import Pick
from parsing.adjudication.in_forest import ForestMerge, answers_of
from parsing.adjudication.merge import Merge
from parsing.forests.discriminants import ANY, Decision, Discriminant, is_true, properties
from parsing.forests.listed import ListForest
from parsing.forests.questions import LEFT_GRAMMAR, distinct, shape_of, worth_asking
from parsing.grammars.chart_parser import ChartParser
from parsing.grammars.notation import read_grammar
from parsing.grammars.xle import read_xle
from tests import lfg
from treebank.anchors import anchors_of
from treebank.editing import edited
from treebank.editing.edit import Edit
from treebank.measures.agreement import Agreement
from treebank.sentence import Sentence, Word

# A verb and its object must agree, so that two good choices can make a bad tree.
GRAMMAR = """S -> NP VP | Cmp VP
VP -> V NP | Vb Cmp | VP PP
NP -> N | NP PP | N N
Cmp -> N N | Nm | Cmp PP
PP -> P NP | P Cmp
N -> 'sea' | 'gulls' | 'boats' | 'lamps'
Nm -> 'boats' | 'lamps'
V -> 'saw'
Vb -> 'saw'
P -> 'with'
"""


@cache
def forest(kind):
    if kind == "xle":
        return next(read_xle(Source.from_text(lfg.packed()))).forest
    if kind == "list":
        return ListForest(trees("chart"), range(1, len(trees("chart")) + 1))
    words = ["sea", "gulls", "saw", "boats", "with", "lamps", "with", "sea", "gulls"]
    return ChartParser(read_grammar(Source.from_text(GRAMMAR))).parse(Sentence([*map(Word, words)]))


@cache
def trees(kind):
    return [ranked.analysis for ranked in forest(kind).nbest(1000)]


def essence(tree):
    morphology = [(word.lemma, word.feats) for word in tree.words]
    return shape_of(tree), tree.feature_structure, tree.feature_structure and morphology


def merged(kind, sides, picks=()):
    return ForestMerge(forest(kind), "grammar 1", sides, picks)


@pytest.mark.parametrize("kind", ["chart", "list", "xle"])
@settings(max_examples=40, deadline=None)
@given(st.data())
def test_any_picks_leave_a_member_of_the_forest_or_a_marked_repair(kind, data):
    sides = data.draw(st.lists(st.sampled_from(trees(kind)), min_size=2, max_size=3))
    if by_hand := data.draw(st.integers(0, 3)) == 0:
        sides[0] = edited(sides[0], Edit("category", [-2], value="XP"))[0]
    picks, members = [], [essence(tree) for tree in trees(kind)]
    # Picks that 0.1.0 stored, and a reviewer's own tags, come between those on offer.
    old = [option.pick for one in Merge(sides).differences for option in one.options]
    own = [Pick("xpos", 1, 0, "X"), Pick("lemma", 3, 0, "x")]
    for _ in range(data.draw(st.integers(1, 5))):
        offered = [o.pick for one in merged(kind, sides, picks).differences for o in one.options]
        picks.append(data.draw(st.sampled_from([*offered, *offered, *old, *own])))
        result = merged(kind, sides, picks)
        repaired = result.tree.metadata(LEFT_GRAMMAR)
        assert (essence(result.tree) in members) != bool(repaired)
        assert not repaired or by_hand or set(picks) & set(own)
        if not repaired:
            replayed = forest(kind).restrict(result.decisions())
            assert [essence(one) for one, _ in replayed.nbest(2)] == [essence(result.tree)]


@pytest.mark.parametrize("kind", ["chart", "list", "xle"])
def test_alternating_picks_settle_everything_inside_the_grammar(kind):
    members, implied = [essence(tree) for tree in trees(kind)], 0
    for sides in list(combinations(trees(kind), 2))[:: 1 if kind == "xle" else 23]:
        picks, result = [], merged(kind, sides)
        assert result.open
        while result.open:
            option = next(o for o in result.open[0].options if len(picks) % 2 in o.sides)
            picks.append(option.pick)
            result = merged(kind, sides, picks)
            assert result.trees_left == option.trees
        assert (essence(result.tree) in members, result.trees_left) == (True, 1)
        implied += sum(one.implied for one in result.differences)
    assert implied


def test_a_sides_morphology_brings_its_f_structure():
    see, saw = (next(t for t in trees("xle") if t.words[12].lemma == one) for one in ("see", "saw"))
    (lemma,) = (one for one in Merge([see, saw]).differences if one.kind == "lemma")
    result = merged("xle", [see, saw], [lemma.options[1].pick])
    assert (essence(result.tree), result.open) == (essence(saw), [])


def test_leaving_the_grammar_is_a_pick_of_its_own_and_notes_are_kept():
    inside = trees("chart")[0].copy()
    inside.words[0].misc, inside.words[1].lemma = "Gloss=sea", "gull"
    repair = edited(trees("chart")[1], Edit("category", [-2], value="XP"))[0]
    (question,) = merged("chart", [repair, inside]).open
    assert [(o.value, o.sides, o.current) for o in question.options] == [
        ("grammar", [1], True), ("repair", [0], False),
    ]  # fmt: skip
    tree = merged("chart", [repair, inside], [question.options[1].pick]).tree
    assert (shape_of(tree), tree.metadata(LEFT_GRAMMAR)) == (shape_of(repair), "grammar 1")
    assert (tree.words[0].misc, tree.words[1].lemma) == ("Gloss=sea", "gull")


@pytest.mark.parametrize("kind", ["chart", "list"])
def test_counts_and_bare_spans_agree_with_the_unpacked_trees(kind):
    true = [set(properties(tree)) for tree in trees(kind)]
    for found, count in forest(kind).counts().items():
        assert count == sum(found in one for one in true)
    for span in combinations(anchors_of(trees(kind)[0])[1:], 2):
        for holds in (True, False):
            decision = Decision(Discriminant("constituent", span, ANY), holds)
            count = sum(is_true(decision.discriminant, one) == holds for one in true)
            assert forest(kind).allows([decision]) == bool(count)
            assert not count or forest(kind).restrict([decision]).count() == count


@pytest.mark.parametrize("kind", ["chart", "list", "xle"])
def test_no_two_of_the_first_questions_have_the_same_trees(kind):
    whole = forest(kind)
    first = [found for found, _ in distinct(whole, worth_asking(whole.discriminants()))]
    left = [str(whole.restrict([Decision(found)]).nbest(1000)) for found in first]
    assert len(set(left)) == len(first) > 3


@pytest.mark.parametrize("kind", ["chart", "list"])
def test_an_unranked_forest_has_every_tree_and_no_favourite(kind):
    blind = forest(kind).unranked().nbest(1000)
    assert sorted(str(sorted(shape_of(t))) for t, _ in blind) == sorted(
        str(sorted(shape_of(t))) for t in trees(kind)
    )
    assert [share for _, share in blind] == pytest.approx([1 / len(blind)] * len(blind))
    assert (
        ListForest(trees(kind)).unranked().best() == ListForest(trees(kind)[::-1]).unranked().best()
    )


def test_agreement_on_discriminants():
    one, other = trees("chart")[0], trees("chart")[-1]
    asked = {found for found, _ in forest("chart").discriminants()}
    a, b = shape_of(one) & asked, shape_of(other) & asked
    agreement = Agreement()
    versions = {1: one, 2: other}
    agreement.add(versions, {who: answers_of(forest("chart"), t) for who, t in versions.items()})
    observed = 1 - len(a ^ b) / len(asked)
    chance = (len(a) * len(b) + len(asked - a) * len(asked - b)) / len(asked) ** 2
    scores = agreement.scores()
    assert scores.discriminant_f1 == pytest.approx(200 * len(a & b) / (len(a) + len(b)))
    assert scores.discriminant_kappa == pytest.approx((observed - chance) / (1 - chance))
