"""The structure measures against their definitions, by brute force."""

from itertools import combinations, permutations

from hypothesis import example, given, settings

from tests.conversion.converting import trees, with_heads
from treebank.measures.statistics import statistics
from treebank.measures.structure import Structure, structure_of


def by_definition(heads):
    words = range(1, len(heads) + 1)

    def under(head):
        return {head}.union(*(under(word) for word in words if heads[word - 1] == head))

    def components(left, right):
        found = [{n} for n in range(left + 1, right)]
        for word, head in arcs:
            joined = [part for part in found if part & {word, head}]
            if len(joined) == 2:
                found = [part for part in found if part not in joined] + [joined[0] | joined[1]]
        return found

    def interleave(one, other):
        pairs = [
            (a, b) for a in combinations(sorted(one), 2) for b in combinations(sorted(other), 2)
        ]
        return any(a[0] < b[0] < a[1] < b[1] for a, b in pairs)

    arcs = [(word, head) for word, head in enumerate(heads, 1) if head]
    spans = [sorted(arc) for arc in arcs]
    yields = [under(word) for word in words]
    degrees = [sum(not c & under(h) for c in components(*sorted((w, h)))) for w, h in arcs]
    return Structure(
        sum(not set(range(*sorted((w, h)))) <= under(h) for w, h in arcs),
        max(sum(n + 1 not in own for n in own) - 1 for own in yields),
        max(degrees, default=0),
        not any(a < c < b < d for (a, b), (c, d) in permutations(spans, 2)),
        not any(not a & b and interleave(a, b) for a, b in permutations(yields, 2)),
    )


@settings(max_examples=400)
@given(trees())
@example(with_heads([0, 1, 1, 2, 3]))
@example(with_heads([0, 0, 1, 2]))
def test_the_measures_equal_their_definitions(sentence):
    assert structure_of(sentence.heads) == by_definition(sentence.heads)


def test_unattached_punctuation_makes_no_gap():
    assert structure_of([3, None, 0]) == Structure()


def test_a_corpus_is_summed_up():
    found = statistics(map(with_heads, ([0, 1], [3, 0, 2], [0, 1, 1, 2, 3])))
    assert (found.non_planar_sentences, found.ill_nested_sentences) == (1, 1)
    assert (found.gap_degree, found.sentences_by_edge_degree) == (1, {0: 1, 1: 2})
