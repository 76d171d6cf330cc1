"""New training sentences from old ones, by exchanging subtrees that have the same role.

A network soon learns a few trees by heart. In ever new combinations, they teach it grammar.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from parsing.parser.layers import Indices
from parsing.parser.vocabulary import Example


class Subtree(NamedTuple):
    example: int
    first: int
    end: int
    # Where a link from outside arrives with its first number, and with its second.
    ends: tuple[int, int]


class Grafter:
    """A link joins two positions in a sentence: an arc's word and head, or a phrase's two ends.

    Each example has an array of links, in which those two numbers come first in a row.
    """

    def __init__(
        self, examples: Sequence[Example], links: Sequence[Indices], *, phrases: bool
    ) -> None:
        self._starts = [0, *accumulate(len(example.tags) for example in examples)]
        self._links = links
        self._subtrees: list[list[tuple[Subtree, list[Subtree]]]] = []
        alike: dict[Hashable, list[Subtree]] = defaultdict(list)
        for number, (example, own) in enumerate(zip(examples, links, strict=True)):
            self._subtrees.append([])
            for role, subtree in _phrases(number, own) if phrases else _headed(number, example):
                # The first word has a capital, and the last is often a full stop.
                others = alike[role, subtree.first == 1, subtree.end == len(example.tags)]
                others.append(subtree)
                self._subtrees[-1].append((subtree, others))

    def grafted(
        self, number: int, rate: float, random: np.random.Generator
    ) -> tuple[Indices, Indices]:
        """Return an example's words and links, after each subtree has had its chance of exchange.

        The words are counted through all the examples, laid end to end.
        """
        words, links = np.arange(*self._starts[number : number + 2]), self._links[number]
        subtrees, exchanges, free = self._subtrees[number], [], 0
        for (old, others), draw in zip(
            subtrees, random.random(len(subtrees)).tolist(), strict=True
        ):
            if draw < rate and old.first >= free:
                exchanges.append((old, others[int(draw / rate * len(others))]))
                free = old.end
        # From the right, so that the positions still to be exchanged do not move.
        for old, new in reversed(exchanges):
            added = self._starts[new.example] + np.arange(new.first, new.end)
            words = np.concatenate([words[: old.first], added, words[old.end :]])
            outer, inner = links[~_inside(links, old)], self._links[new.example]
            inner, shift, ends = inner[_inside(inner, new)], old.first - new.first, outer[:, :2]
            inner[:, :2] += shift
            moved = np.where(
                ends < old.end, np.add(new.ends, shift), ends + new.end + shift - old.end
            )
            outer[:, :2] = np.where(ends < old.first, ends, moved)
            links = np.concatenate([outer, inner])
        return words, links


def _inside(links: Indices, subtree: Subtree) -> Indices:
    return np.asarray(((subtree.first <= links[:, :2]) & (links[:, :2] < subtree.end)).all(axis=1))


def _phrases(number: int, links: Indices) -> Iterator[tuple[Hashable, Subtree]]:
    for first, last, chain, *details in links.tolist():
        if chain >= 0 and last - first + 1 < links[-1, 1]:
            yield (chain, *details), Subtree(number, first, last + 1, (first, last))


def _headed(number: int, example: Example) -> Iterator[tuple[Hashable, Subtree]]:
    """Each subtree without a gap, from the left and the largest first. With a cycle, none."""
    heads = example.heads.tolist()
    below = [[word] for word in range(len(heads))]
    for word in range(1, len(heads)):
        above = heads[word]
        while above > 0:
            if word in below[above]:
                return
            below[above].append(word)
            above = heads[above]
    for top in sorted(range(1, len(heads)), key=lambda top: (min(below[top]), -len(below[top]))):
        first, end = min(below[top]), max(below[top]) + 1
        if heads[top] > 0 and end - first == len(below[top]):
            role = (example.labels[top], example.given[top, 0], heads[top] < top)
            yield role, Subtree(number, first, end, (top, top))
