"""How far a dependency tree is from projective, by Kuhlmann and Nivre's measures."""

from collections.abc import Sequence
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from treebank.dependencies import Heads, cycles, non_projective_arcs


class Structure(NamedTuple):
    non_projective_arcs: int = 0
    # The most gaps in the words under any one word.
    gap_degree: int = 0
    # The most connected pieces under any one arc that its head does not dominate.
    edge_degree: int = 0
    # No two arcs between words cross.
    planar: bool = True
    # No two disjoint subtrees interleave.
    well_nested: bool = True


def structure_of(heads: Heads) -> Structure:
    """Words without a head are left out. Of a tree with a cycle, only the arcs are counted."""
    crossing = len(non_projective_arcs(heads))
    if not crossing or cycles(heads):
        return Structure(crossing)
    kept = [n for n, head in enumerate(heads, 1) if head is not None or n in heads]
    numbers: dict[int | None, int] = {old: new for new, old in enumerate(kept, 1)}
    tree = [0, *(numbers.get(heads[n - 1], 0) for n in kept)]
    arcs = non_projective_arcs(tree[1:])
    below: list[list[int]] = [[] for _ in tree]
    for word in range(1, len(tree)):
        above = word
        while above:
            below[above].append(word)
            above = tree[above]
    gaps = [sum(b - a > 1 for a, b in pairwise(own)) for own in below]
    gapped = [word for word, count in enumerate(gaps) if count]
    return Structure(
        len(arcs),
        max(gaps),
        max((_edge_degree(tree, word, set(below[tree[word]])) for word in arcs), default=0),
        not any(_crosses(tree, word) for word in arcs),
        not any(
            tree[a] == tree[b] and _interleave(below[a], below[b])
            for a, b in combinations(gapped, 2)
        ),
    )


def _edge_degree(tree: Sequence[int], word: int, dominated: set[int]) -> int:
    inside = range(min(word, tree[word]) + 1, max(word, tree[word]))
    return sum(n not in dominated and tree[n] not in inside for n in inside)


def _crosses(tree: Sequence[int], word: int) -> bool:
    """Of two arcs that cross, one is non-projective, so only those need be asked."""
    left, right = sorted((word, tree[word]))
    others = (sorted((n, head)) for n, head in enumerate(tree) if head)
    return any(a < left < b < right or left < a < right < b for a, b in others)


def _interleave(one: list[int], other: list[int]) -> bool:
    order = sorted([*((n, 0) for n in one), *((n, 1) for n in other)])
    return len(list(groupby(side for _, side in order))) > 3
