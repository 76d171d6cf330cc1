"""Both forests are held to brute force on short sentences under random decisions."""

import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import ArcForest
from parsing.forests.base import ContradictionError
from parsing.forests.discriminants import Decision, Discriminant, after, properties
from parsing.forests.least_change import held_still
from parsing.forests.listed import ListForest
from parsing.forests.replay import Outcome, replay
from tests.samples import arcs, tree
from treebank.anchors import anchors_of
from treebank.dependencies import is_tree

LABELS = ["x", "y"]


def decision(sentence, kind, word, head=None, value="", holds=True):
    anchors = anchors_of(sentence)
    named = (anchors[word],) if head is None else (anchors[word], anchors[head])
    return Decision(Discriminant(kind, named, value), holds)


@st.composite
def cases(draw):
    size = draw(st.integers(1, 4))
    sentence, label = tree(" ".join("abcd"[:size])), st.sampled_from(LABELS)
    candidates = []
    for word in range(1, size + 1):
        heads = st.sampled_from([h for h in range(size + 1) if h != word])
        chosen = draw(st.dictionaries(st.tuples(heads, label), st.floats(1e-6, 1), max_size=5))
        candidates.append([(*arc, p) for arc, p in chosen.items()])
    decisions = []
    for _ in range(draw(st.integers(0, 5))):
        kind = draw(st.sampled_from(["arc", "head", "label"]))
        word, head = draw(st.integers(1, size)), draw(st.integers(0, size))
        value = "" if kind == "head" else draw(label)
        holds = draw(st.sampled_from([True, False, False]))
        decisions.append(
            decision(sentence, kind, word, None if kind == "label" else head, value, holds)
        )
    return ArcForest(sentence, ArcScores(candidates), LABELS), decisions


def every_tree(forest):
    weights, size = forest.scores.weights(LABELS), len(forest.sentence.words)
    for heads in filter(is_tree, product(range(size + 1), repeat=size)):
        for labels in product(range(2), repeat=size):
            analysis = forest.sentence.copy()
            for word, head, label in zip(analysis.words, heads, labels, strict=True):
                word.head, word.deprel = head, LABELS[label]
            yield analysis, math.prod(weights[n, heads[n], labels[n]] for n in range(size))


@settings(max_examples=80)
@given(cases(), st.booleans())
def test_forests_equal_brute_force(case, as_list):
    forest, decisions = case
    trees = [
        (analysis, weight, set(properties(analysis))) for analysis, weight in every_tree(forest)
    ]
    if as_list:
        forest = ListForest([t[0] for t in trees], [t[1] for t in trees])

    def satisfying(some):
        return [t for t in trees if all((d in t[2]) == holds for d, holds in some)]

    left = sorted(satisfying(decisions), key=lambda t: -t[1])
    if not left:
        with pytest.raises(ContradictionError) as raised:
            forest.restrict(decisions)
        named = raised.value.decisions
        assert not satisfying(named)
        assert all(satisfying(named[:n] + named[n + 1 :]) for n in range(len(named)))
        return

    narrowed, total = (
        forest.restrict(decisions[:2]).restrict(decisions[2:]),
        sum(t[1] for t in left),
    )
    share = {tuple(arcs(analysis)): weight / total for analysis, weight, _ in left}
    assert narrowed.count() == len(left)
    assert forest.count() == len(trees)
    assert share[tuple(arcs(narrowed.best()))] == pytest.approx(left[0][1] / total)
    readings = narrowed.nbest(12)
    assert [r.probability for r in readings] == pytest.approx(
        [t[1] / total for t in left[:12]], rel=1e-4
    )
    assert [r.probability for r in readings] == pytest.approx(
        [share[tuple(arcs(r.analysis))] for r in readings], rel=1e-4
    )
    assert len({tuple(arcs(r.analysis)) for r in readings}) == len(readings)

    found = dict(narrowed.discriminants())
    for arc in {d for t in trees for d in t[2] if d.kind == "arc"}:
        expected = sum(t[1] for t in left if arc in t[2]) / total
        assert found.get(arc, round(expected)) == pytest.approx(expected, abs=1e-5)
    distances = [abs(p - 0.5) for p in found.values()]
    assert distances == sorted(distances)


def test_counts_are_exact_beyond_floating_point():
    assert ArcForest(tree("w " * 30), labels=LABELS).count() == 30**29 * 2**30


def test_a_label_that_nobody_has_used_is_reachable():
    sentence = tree("a b")
    forest = ArcForest(sentence, labels=LABELS).restrict([decision(sentence, "arc", 1, 2, "new")])
    assert arcs(forest.best())[0] == (2, "new")


def test_a_contradiction_is_worded_for_people():
    sentence = tree("dogs bark loudly")
    decisions = [decision(sentence, "head", *arc) for arc in ((1, 2), (3, 2), (2, 1))]
    with pytest.raises(ContradictionError) as raised:
        ArcForest(sentence).restrict(decisions)
    assert (
        str(raised.value)
        == "these cannot all hold: “dogs” depends on “bark”; “bark” depends on “dogs”"
    )


def test_another_parsers_tree_comes_first_and_the_rest_stay_reachable():
    outside = tree("a/2/x b/0/root")
    own = ArcScores([[(0, "root", 0.999)], [(1, "y", 0.999)]])
    forest = ArcForest(outside, own.preferring(outside))
    assert [arcs(r.analysis) for r in forest.nbest(2)] == [arcs(outside), [(0, "root"), (1, "y")]]
    assert forest.count() == 2 * 3**2


def test_a_change_of_mind_replaces_only_what_it_contradicts():
    s = tree("a b c")
    first = [
        decision(s, "arc", 1, 2, "x"),
        decision(s, "arc", 1, 3, "x", holds=False),
        decision(s, "upos", 1, value="N"),
    ]
    label, head = decision(s, "label", 1, value="y"), decision(s, "arc", 1, 3, "x")
    assert after(first, label) == [decision(s, "head", 1, 2), *first[1:], label]
    assert after(first, head) == [first[2], head]


def test_holding_moves_only_what_a_decision_forces():
    held = tree("a/2/x b/0/root c/2/y d/3/y")
    forest = ArcForest(
        held, ArcScores([[(4, "y", 0.9)], [(3, "x", 0.9)], [(0, "root", 0.9)], [(1, "x", 0.9)]])
    )
    assert held_still(held, forest.restrict([decision(held, "head", 4, 2)])).heads == [2, 0, 2, 2]
    assert held_still(held, forest.restrict([decision(held, "head", 3, 0)])).heads == [2, 3, 0, 3]


def test_holding_leaves_a_broken_tree_to_be_mended_by_hand():
    held = tree("a/0/root b/0/root c/3/x")
    forest = ArcForest(held, labels=LABELS).restrict([decision(held, "head", 3, 2)])
    assert held_still(held, forest).heads == [0, 0, 2]


class TestReplay:
    before = tree("see/0/root New/3/x York/1/y")
    decided = (decision(before, "arc", 3, 1, "y"),)

    def forest(self, *first):
        return ArcForest.from_candidates(
            self.before.bare(), [[(0, "root", 1)], first, [(2, "x", 0.6), (1, "y", 0.4)]]
        )

    def test_outcomes(self):
        forests = {
            Outcome.SAME: self.forest((3, "x", 0.99)),
            Outcome.DIFFERENT: self.forest((1, "x", 0.99)),
            Outcome.AMBIGUOUS: self.forest((1, "x", 0.6), (3, "x", 0.4)),
            Outcome.OVER_CONSTRAINED: ListForest([tree("see/0/root New/1/x York/2/y")]),
            Outcome.NO_PARSE: None,
        }
        assert [replay(f, self.decided, self.before).outcome for f in forests.values()] == list(
            forests
        )

    def test_decisions_follow_the_text_when_words_are_renumbered(self):
        retokenised = tree("see N ew York")
        retokenised.set_metadata("text", "see New York")
        best = replay(ArcForest(retokenised, labels=["x"]), self.decided, self.before).best
        assert arcs(best)[3] == (1, "y")

    def test_a_decision_about_a_lost_word_is_named(self):
        replayed = replay(ArcForest(tree("see New_York")), self.decided, self.before)
        assert (replayed.outcome, tuple(replayed.at_odds)) == (
            Outcome.OVER_CONSTRAINED,
            self.decided,
        )
