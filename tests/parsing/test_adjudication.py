from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from parsing.adjudication.merge import Merge
from tests.samples import AWKWARD, TELESCOPE, arcs, read_text, tree, written
from treebank.dependencies import faults
from treebank.editing import edited
from treebank.editing.edit import Cell, Edit
from treebank.phrases import Phrase, PhraseGraph
from treebank.sentence import Sentence, Word


def take(merged, difference, side):
    return next(o.pick for o in merged.differences[difference].options if side in o.sides)


def test_equal_trees_have_no_differences_and_lose_nothing():
    for text in (TELESCOPE, AWKWARD):
        merged = Merge(read_text(text * 2))
        assert (merged.differences, written([merged.tree])) == ([], text)


def test_the_majority_stands_until_a_pick():
    sides = [tree("a/2/x b/0/root"), tree("a/2/y b/0/root"), tree("a/2/y b/0/root")]
    merged = Merge(sides)
    assert [(o.value, o.sides, o.current) for o in merged.open[0].options] == [
        ("x", [0], False),
        ("y", [1, 2], True),
    ]
    assert arcs(Merge(sides, [take(merged, 0, 0)]).tree)[0] == (2, "x")


def test_a_pick_that_closes_a_cycle_reopens_the_earlier_one():
    sides = [tree("a/2/x b/3/x c/0/root"), tree("a/3/x b/1/x c/0/root")]
    start = Merge(sides)
    merged = Merge(sides, [take(start, 0, 0), take(start, 1, 1)])
    assert (merged.tree.heads, [d.words for d in merged.open]) == ([3, 1, 0], [[1]])


def test_two_roots_that_both_have_are_still_put_to_the_reviewer():
    merged = Merge([tree("a/0/ROOT b/3/x c/0/ROOT")] * 2)
    assert merged.tree.heads == [2, 3, 0]
    assert [[option.sides for option in d.options] for d in merged.open] == [[[0, 1], []]]


def test_those_who_gave_only_arcs_do_not_outvote_the_tags():
    (full,) = read_text(TELESCOPE)
    plain = full.bare()
    for word, other in zip(plain.words, full.words, strict=True):
        word.head, word.deprel = other.head, other.deprel
    merged = Merge([plain, plain, full])
    assert (merged.differences, merged.tree) == ([], full)


def test_an_enhanced_graph_is_a_difference_of_its_own():
    sides = read_text(TELESCOPE + TELESCOPE.replace("2:obl:with", "3:nmod"))
    merged = Merge(sides)
    assert [o.value for o in merged.open[0].options] == [
        "binoculars 2:obl:with",
        "binoculars 3:nmod",
    ]
    assert Merge(sides, [take(merged, 0, 1)]).tree == sides[1]


@st.composite
def versions(draw):
    """Any tokenisation of one text, perhaps with a letter lost, and any heads at all."""
    letters = draw(st.sampled_from(["abcdefg", "abcdefg", "abcefg"]))
    cuts = [0, *sorted(draw(st.sets(st.integers(1, len(letters) - 1)))), len(letters)]
    heads = st.none() | st.integers(0, len(cuts) - 1)
    return Sentence([
        Word(letters[a:b], head=draw(heads), deprel=draw(st.sampled_from("xy_")))
        for a, b in pairwise(cuts)
    ])  # fmt: skip


@st.composite
def bracketings(draw):
    graph, loose = PhraseGraph(), list(range(1, 7))
    for _ in range(draw(st.integers(1, 6))):
        start = draw(st.integers(0, len(loose) - 1))
        end = draw(st.integers(start + 1, len(loose)))
        node = graph.add(Phrase(draw(st.sampled_from("ST"))))
        for child in loose[start:end]:
            graph.attach(child, node, draw(st.sampled_from("_h")))
        loose[start:end] = [node]
    return Sentence([Word(letter) for letter in "abcdef"], phrases=graph)


def settled_at_random(sides, data):
    picks = []
    for _ in range(12):
        merged = Merge(sides, picks)
        yield merged
        if not merged.open:
            return
        picks.append(data.draw(st.sampled_from(merged.open[0].options)).pick)


@given(st.lists(versions(), min_size=1, max_size=4), st.data())
def test_whatever_is_picked_the_result_is_a_tree(sides, data):
    for merged in settled_at_random(sides, data):
        assert faults(merged.tree) == []


@given(st.lists(bracketings(), min_size=2, max_size=3), st.data())
def test_phrases_mix_by_difference_and_one_sides_picks_give_its_tree(sides, data):
    brackets = [set(side.phrases.constituents(6)) for side in sides]
    for merged in settled_at_random(sides, data):
        found = set(merged.tree.phrases.constituents(6))
        assert set.intersection(*brackets) <= found <= set.union(*brackets)
        assert len(merged.tree.phrases.top_down(6)) == 6 + len(merged.tree.phrases.nodes)
    start = Merge(sides)
    last = Merge(sides, [take(start, n, 1) for n in range(len(start.differences))])
    assert last.tree.phrases.canonical(6) == sides[1].phrases.canonical(6)


def changed(sentence, *edits):
    for edit in edits:
        sentence = edited(sentence, edit)[0]
    return sentence


def cell(id, column, value=""):
    return Edit("cells", cells=[Cell(id, column, value)])


def comment(sentence, *lines):
    return Edit("comments", texts=[*sentence.comments, *lines])


def test_what_only_one_side_gave_is_kept_whoever_comes_first():
    (start,) = read_text(TELESCOPE)
    hers = [cell("1", "Gloss", "3SG"), Edit("add_enhanced", texts=["5", "3"], value="nmod")]
    his = [
        cell("1", "CorrectForm", "she"),
        comment(start, "text_fr = Elle regarde", "a remark"),
        Edit("add_empty", target=2, value="saw"),
        Edit("add_enhanced", texts=["2.1", "2"], value="conj"),
        cell("3", "SpaceAfter", "No"),
    ]
    sides = [changed(start, *hers), changed(start, *his)]
    for order in (sides, sides[::-1]):
        merged = Merge(order, start=start)
        assert (merged.differences, merged.tree) == ([], changed(start, *his, *hers))


def test_notes_that_conflict_or_were_removed_are_differences():
    (plain,) = read_text(TELESCOPE)
    start = changed(plain, cell("3", "Gloss", "bird"))
    sides = [
        changed(start, cell("1", "Gloss", "she"), comment(start, "text_fr = Elle")),
        changed(plain, cell("1", "Gloss", "3SG"), comment(start, "text_fr = Il")),
    ]
    merged = Merge(sides, start=start)
    assert [(d.kind, d.words, [o.value for o in d.options]) for d in merged.open] == [
        ("misc", [1], ["Gloss=she", "Gloss=3SG"]),
        ("misc", [3], ["Gloss=bird", "no Gloss"]),
        ("comment", [], ["text_fr = Elle", "text_fr = Il"]),
    ]
    settled = Merge(sides, [take(merged, n, 1) for n in range(3)], start)
    assert (settled.open, settled.tree) == ([], sides[1])


def test_notes_outlive_the_tokenisation_that_they_were_made_on():
    (start,) = read_text(TELESCOPE)
    split = changed(start, Edit("split", [1], texts=["S", "he"]), cell("4", "Gloss", "bird"))
    merged = Merge([start, split], start=start)
    assert [d.kind for d in merged.open] == ["tokens"]
    assert merged.tree == changed(start, cell("3", "Gloss", "bird"))


def test_traces_secondary_edges_and_attributes_of_one_side_are_kept():
    (bare,) = read_text(TELESCOPE)
    start = changed(bare, Edit("group", [4, 5], value="PP"), Edit("group", [2, 3, -1], value="VP"))
    trace, case = Edit("trace", [-2], 2, "*T*"), Edit("attributes", [-1], value="case=dat")
    secondary = Edit("add_secondary", [1], -2, "SB")
    merged = Merge([changed(start, secondary), changed(start, trace, case)])
    expected = changed(start, trace, case, secondary).phrases
    assert (merged.differences, merged.tree.phrases.canonical(6)) == ([], expected.canonical(6))
    for one, rival in (
        (trace, Edit("trace", [-2], 3, "*T*")),
        (case, Edit("attributes", [-1], value="case=acc")),
        (secondary, Edit("add_secondary", [1], -2, "OA")),
    ):
        assert len(Merge([changed(start, one), changed(start, rival)]).open) == 1
        assert len(Merge([start, changed(start, one)], start=changed(start, one)).open) == 1


def test_a_boundary_in_time_is_one_difference_and_moves_both_words():
    def timed(boundary, end):
        sentence = tree("Gulls/2/nsubj eat/0/root")
        sentence.words[0].misc = f"AlignBegin=0|AlignEnd={boundary}"
        sentence.words[1].misc = f"AlignBegin={boundary}|AlignEnd={end}"
        return sentence

    sides = [timed(300, 900), timed(350, 950)]
    boundary, end = Merge(sides).differences
    merged = Merge(sides, [boundary.options[1].pick, end.options[0].pick])
    assert (merged.tree, merged.open) == (timed(350, 900), [])
