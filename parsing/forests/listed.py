"""A forest given as a list: n-best output, or several people's trees."""

import copy
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from zlib import crc32

from parsing.forests.base import (
    ContradictionError,
    RankedAnalysis,
    Split,
    at_odds,
    most_informative_first,
)
from parsing.forests.discriminants import ANY, DESCRIBED_KINDS, Decision, Discriminant, properties
from treebank.errors import InputError
from treebank.sentence import Sentence


class ListForest:
    """An explicit list of `analyses` of one sentence, which `weights` rank.

    Each discriminant has a bit set of the analyses that have it, so a decision is one `&`.
    `parsing.forests.base.Forest` describes the methods.

    >>> analyses = [tw.Sentence([tw.Word("saw", upos=tag)]) for tag in ("VERB", "NOUN")]
    >>> forest = tw.ListForest(analyses, [3, 1])
    >>> [(tree.words[0].upos, round(share, 2)) for tree, share in forest.nbest(2)]
    [('VERB', 0.75), ('NOUN', 0.25)]
    """

    def __init__(
        self,
        analyses: Sequence[Sentence],
        weights: Sequence[float] | None = None,
        describe: Callable[[Sentence], Iterable[Discriminant]] = properties,
    ) -> None:
        weights = [1.0] * len(analyses) if weights is None else weights
        if not analyses or min(weights) <= 0:
            raise InputError("a forest needs at least one analysis, and weights above zero")
        ranked = sorted(zip(analyses, weights, strict=True), key=lambda pair: -pair[1])
        self.analyses = [analysis for analysis, _ in ranked]
        self.weights = [weight for _, weight in ranked]
        self._having: dict[Discriminant, int] = {}
        for number, analysis in enumerate(self.analyses):
            for discriminant in describe(analysis):
                self._having[discriminant] = self._having.get(discriminant, 0) | 1 << number
        self.sentence = self.analyses[0]
        self.decisions: tuple[Decision, ...] = ()
        self._left = self._satisfying(())

    def restrict(self, decisions: Iterable[Decision]) -> "ListForest":
        narrowed = copy.copy(self)
        narrowed.decisions = (*self.decisions, *decisions)
        narrowed._left = self._satisfying(narrowed.decisions)
        if not narrowed._left:
            culprits = at_odds(narrowed.decisions, lambda some: bool(self._satisfying(some)))
            raise ContradictionError(culprits, self.sentence)
        return narrowed

    def allows(self, decisions: Sequence[Decision]) -> bool:
        """Say whether `restrict` would leave an analysis."""
        return bool(self._left & self._satisfying(decisions))

    def counts(self) -> dict[Discriminant, int]:
        """Return how many analyses have each discriminant that any has."""
        return {
            d: n for d, having in self._having.items() if (n := (having & self._left).bit_count())
        }

    def shares(self) -> dict[Discriminant, float]:
        """Return the probability of each discriminant that any analysis has."""
        total, left = self._weight(self._left), self._left
        weight = cache(self._weight)
        return {d: weight(bits & left) / total for d, bits in self._having.items() if bits & left}

    def left(self) -> list[Sentence]:
        """Return the analyses that are left, not as copies."""
        return [self.analyses[number] for number in _members(self._left)]

    def count(self) -> int:
        return self._left.bit_count()

    def best(self) -> Sentence:
        return self.analyses[max(_members(self._left), key=self.weights.__getitem__)].copy()

    def nbest(self, k: int) -> list[RankedAnalysis]:
        total = self._weight(self._left)
        first = sorted(_members(self._left), key=lambda number: -self.weights[number])[:k]
        return [RankedAnalysis(self.analyses[n].copy(), self.weights[n] / total) for n in first]

    def discriminants(self) -> list[Split]:
        total, weight = self._weight(self._left), cache(self._weight)
        return most_informative_first(
            Split(discriminant, weight(having & self._left) / total)
            for discriminant, having in self._having.items()
            if having & self._left not in (0, self._left)
        )

    def beyond_trees(self) -> dict[Discriminant, int]:
        """The discriminants that cannot be read off the analyses, with their bit sets."""
        return {d: having for d, having in self._having.items() if d.kind in DESCRIBED_KINDS}

    def describe(self, more: Mapping[Discriminant, int]) -> None:
        self._having |= more

    def true_of(self, analysis: Sentence) -> set[Discriminant]:
        """All that is known of one of the analyses."""
        bit = 1 << self.analyses.index(analysis)
        return {discriminant for discriminant, having in self._having.items() if having & bit}

    def bonuses(self, score: Callable[[Discriminant], float]) -> list[float]:
        """For each analysis, the sum of its discriminants' scores."""
        sums, everyone = [0.0] * len(self.analyses), self._satisfying(())
        for discriminant, having in self._having.items():
            if having != everyone and (value := score(discriminant)):
                for number in _members(having):
                    sums[number] += value
        return sums

    def favouring(self, bonuses: Sequence[float]) -> "ListForest":
        """The same analyses, with each one's log weight raised by its bonus."""
        favoured, top = copy.copy(self), max(bonuses)
        pairs = zip(self.weights, bonuses, strict=True)
        favoured.weights = [weight * math.exp(max(bonus - top, -200)) for weight, bonus in pairs]
        return favoured

    def unranked(self, *, known: bool = True) -> "ListForest":
        """Return the same analyses, equally probable and in an order that tells nothing.

        `known` is as for a chart. Here every analysis is known alike, so none need be hidden.
        """
        true: list[list[Discriminant]] = [[] for _ in self.analyses]
        for discriminant, having in self._having.items():
            for number in _members(having):
                true[number].append(discriminant)
        of = {id(analysis): own for analysis, own in zip(self.analyses, true, strict=True)}
        order = sorted(self.left(), key=lambda one: crc32(ascii(sorted(of[id(one)])).encode()))
        return ListForest(order, describe=lambda analysis: of[id(analysis)])

    def leaves_open(self, analysis: Sentence) -> bool:
        return self.count() > 1

    def _satisfying(self, decisions: Iterable[Decision]) -> int:
        left = (1 << len(self.analyses)) - 1
        for discriminant, holds in decisions:
            having = self._having.get(discriminant, 0)
            if discriminant[::2] == ("constituent", ANY):
                for other, bits in self._having.items():
                    having |= bits if other[:2] == discriminant[:2] else 0
            left &= having if holds else ~having
        return left

    def _weight(self, analyses: int) -> float:
        return sum(self.weights[number] for number in _members(analyses))


def _members(bits: int) -> Iterator[int]:
    return (number for number, bit in enumerate(reversed(f"{bits:b}")) if bit == "1")
