"""The forest of every single-rooted dependency tree over a sentence's words."""

import heapq
from collections.abc import Iterable, Sequence
from itertools import count, pairwise

import numpy as np

from parsing.forests import guidelines, spanning
from parsing.forests.arc_limits import ArcLimits
from parsing.forests.arc_scores import ArcScores
from parsing.forests.base import (
    ContradictionError,
    RankedAnalysis,
    Split,
    at_odds,
    most_informative_first,
)
from parsing.forests.discriminants import Decision, Discriminant
from parsing.forests.spanning import Matrix
from parsing.proposal import Candidate
from treebank.anchors import Anchor, anchors_of
from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence, Word

# A word is unsure while its arc in the best tree is less probable than this.
SURE = 0.9
# Arcs this close to impossible or to certain are not worth a question.
_NEGLIGIBLE = 1e-6
# A bonus that outweighs any difference in probability.
_KEEP = 1e4
# For each word, its head and the number of its label.
_Tree = list[tuple[int, int]]


class ArcForest:
    """Every single-rooted dependency tree over the words of `sentence`.

    A tree's weight is the product of its arcs' weights, which are all alike without `scores`. Tags
    are the same in every tree. The labels are those given, those that `scores` mention, and any
    that a person says yes to. `parsing.forests.base.Forest` describes the methods.

    >>> words = [tw.Word(form) for form in ("Gulls", "eat", "bread")]
    >>> forest = tw.ArcForest(tw.Sentence(words), labels=["dep"])
    >>> forest.count()
    9
    >>> forest.restrict([tw.Decision(forest.arc(2, 0, "dep"))]).count()
    3
    """

    def __init__(
        self,
        sentence: Sentence,
        scores: ArcScores | None = None,
        labels: Iterable[str] = (),
        decisions: Iterable[Decision] = (),
    ) -> None:
        self.sentence = sentence
        self.scores = scores or ArcScores.uniform(len(sentence.words))
        self.decisions = tuple(decisions)
        chosen = (d.value for d, holds in self.decisions if holds and d.kind in ("arc", "label"))
        self.labels = sorted({*labels, *self.scores.labels, *chosen}) or [UNSET]
        self._likeliest: dict[int, list[list[Candidate]]] = {}

    @classmethod
    def from_candidates(
        cls, sentence: Sentence, candidates: Sequence[Sequence[Candidate]]
    ) -> "ArcForest":
        return cls(sentence, ArcScores(candidates))

    def restrict(self, decisions: Iterable[Decision]) -> "ArcForest":
        narrowed = ArcForest(self.sentence, self.scores, self.labels, (*self.decisions, *decisions))
        narrowed.anchors = self.anchors
        if not narrowed.limits.leave_a_tree(self.sentence, narrowed.labels):
            culprits = at_odds(narrowed.decisions, narrowed._satisfiable)
            raise ContradictionError(culprits, self.sentence)
        return narrowed

    def count(self) -> int:
        return spanning.count_trees(self.limits.allowed(self.labels).sum(axis=2))

    def best(self) -> Sentence:
        return self._analysis(self._best)

    def nbest(self, k: int) -> list[RankedAnalysis]:
        """Lawler's method: each tree found splits the rest by their first arc that differs."""
        logs, tie = self._logs, count()
        # Each entry: a tree, how many of its first arcs are fixed, and the arcs that are barred.
        queue: list[tuple[float, int, _Tree, int, list[tuple[int, int, int]]]]
        queue = [(-_score(logs, self._likeliest_tree), next(tie), self._likeliest_tree, 0, [])]
        readings: list[RankedAnalysis] = []
        while queue and len(readings) < k:
            cost, _, tree, fixed, barred = heapq.heappop(queue)
            readings.append(
                RankedAnalysis(self._analysis(tree), float(np.exp(-cost - self._totals[1])))
            )
            limited = logs.copy()
            for arc in barred:
                limited[arc] = -np.inf
            for word, (head, label) in enumerate(tree):
                limited[word, head, label] = -np.inf
                if word >= fixed and (other := _decode(limited)):
                    entry = (other, word, [*barred, (word, head, label)])
                    heapq.heappush(queue, (-_score(logs, other), next(tie), *entry))
                limited[word] = -np.inf
                limited[word, head, label] = logs[word, head, label]
        return readings

    def discriminants(self) -> list[Split]:
        shares = self.marginals
        splitting = np.argwhere((shares > _NEGLIGIBLE) & (shares < 1 - _NEGLIGIBLE)).tolist()
        return most_informative_first(
            Split(self.arc(word + 1, head, self.labels[label]), float(shares[word, head, label]))
            for word, head, label in splitting
        )

    def leaves_open(self, analysis: Sentence) -> bool:
        """Other trees always remain, so: whether it disagrees, but only where it is unsure."""
        best, sureness = self.best().words, self.sureness()
        if [word.form for word in best] != [word.form for word in analysis.words]:
            return False
        differing = [
            sure
            for ours, theirs, sure in zip(best, analysis.words, sureness, strict=True)
            if (ours.head, ours.deprel) != (theirs.head, theirs.deprel)
        ]
        return bool(differing) and max(differing) < SURE

    def closest_to(self, tree: Sentence) -> Sentence:
        """`tree` with as few arcs changed as the decisions allow, in the most probable way."""
        labels = (word.deprel for word in tree.words)
        forest = ArcForest(tree, self.scores, [*self.labels, *labels], self.decisions)
        logs = forest._logs
        for place, word in enumerate(tree.words):
            if word.head is not None and word.head <= len(tree.words):
                logs[place, word.head] += _KEEP
                logs[place, word.head, forest.labels.index(word.deprel)] += _KEEP
        decoded = _decode(logs)
        assert decoded is not None, "restrict() lets no empty forest through"
        return forest._analysis(decoded)

    def arc(self, word: int, head: int, label: str) -> Discriminant:
        return Discriminant("arc", (self.anchors[word], self.anchors[head]), label)

    def sureness(self) -> list[float]:
        """For each word, the probability of its arc in the best tree."""
        return [float(self.marginals[word, *arc]) for word, arc in enumerate(self._best)]

    def probability(self, word: int, head: int | None, label: str) -> float:
        if head is None or head >= len(self.anchors) or label not in self.labels:
            return 0.0
        return float(self.marginals[word - 1, head, self.labels.index(label)])

    def alternatives(self, word: int, most: int, shown: Word) -> list[Candidate]:
        """The arc that a word has in the tree on show, then its likeliest others."""
        found = []
        if shown.head is not None and shown.head < len(self.anchors):
            probability = self.probability(word, shown.head, shown.deprel)
            found.append((shown.head, shown.deprel, probability))
        if most not in self._likeliest:
            self._likeliest[most] = self._top(most)
        others = self._likeliest[most][word - 1]
        found += (arc for arc in others if arc[0] != shown.head or arc[1] != shown.deprel)
        return found[:most]

    def _top(self, most: int) -> list[list[Candidate]]:
        """For each word, its likeliest arcs in order, of those that are possible."""
        shares = self.marginals.reshape(len(self.marginals), -1)
        # Selecting values is many times quicker than selecting their places.
        place = max(shares.shape[1] - most - 1, 0)
        least = np.partition(shares, place, axis=1)[:, place, None]
        words, places = np.nonzero(shares >= np.maximum(least, np.finfo(float).tiny))
        order = np.lexsort((-shares[words, places], words))
        bounds = np.searchsorted(words, np.arange(len(shares) + 1)).tolist()
        heads, labels = np.divmod(places[order], len(self.labels))
        names = map(self.labels.__getitem__, labels.tolist())
        arcs = list(zip(heads.tolist(), names, shares[words, places][order].tolist(), strict=True))
        return [arcs[a : min(b, a + most + 1)] for a, b in pairwise(bounds)]

    @cached_property
    def marginals(self) -> Matrix:
        """Words by heads by labels: the probability of each arc."""
        by_head = self._weights.sum(axis=2)
        factor = np.divide(self._totals[0], by_head, out=np.zeros_like(by_head), where=by_head > 0)
        shares: Matrix = self._weights * factor[:, :, None]
        return shares

    @cached_property
    def anchors(self) -> list[Anchor]:
        return anchors_of(self.sentence)

    @cached_property
    def numbers(self) -> dict[Anchor, int]:
        return {anchor: number for number, anchor in enumerate(self.anchors)}

    @cached_property
    def limits(self) -> ArcLimits:
        return ArcLimits(self.decisions, self.numbers)

    def _satisfiable(self, decisions: Sequence[Decision]) -> bool:
        return ArcLimits(decisions, self.numbers).leave_a_tree(self.sentence, self.labels)

    @cached_property
    def _weights(self) -> Matrix:
        weights = self.scores.weights(self.labels)
        if self.scores.crossing_cost and self.limits.heads:
            discount = np.exp(-self.scores.crossing_cost * self.limits.crossing())
            weights = weights * discount[:, :, None]
        return weights * self.limits.allowed(self.labels) if self.decisions else weights

    @property
    def _logs(self) -> Matrix:
        return _log(self._weights)

    @cached_property
    def _totals(self) -> tuple[Matrix, float]:
        return spanning.marginals(self._weights.sum(axis=2))

    @cached_property
    def _best(self) -> _Tree:
        if self.scores.exempt is None:
            return self._likeliest_tree
        tree = self._analysis(self._likeliest_tree)
        guidelines.mend(tree, self._weights, self.labels, self.scores.exempt)
        return [(word.head or 0, self.labels.index(word.deprel)) for word in tree.words]

    @cached_property
    def _likeliest_tree(self) -> _Tree:
        heads = spanning.best_heads(_log(self._weights.max(axis=2)))
        assert heads is not None, "restrict() lets no empty forest through"
        return _labelled(self._weights, heads)

    def _analysis(self, tree: _Tree) -> Sentence:
        analysis = self.limits.tagged(self.sentence)
        for word, (head, label) in zip(analysis.words, tree, strict=True):
            word.head, word.deprel = head, self.labels[label]
        return analysis


def _log(weights: Matrix) -> Matrix:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(weights))


def _labelled(scores: Matrix, heads: list[int]) -> _Tree:
    labels = scores[np.arange(len(heads)), heads].argmax(axis=1).tolist()
    return list(zip(heads, labels, strict=True))


def _decode(logs: Matrix) -> _Tree | None:
    heads = spanning.best_heads(logs.max(axis=2))
    return None if heads is None else _labelled(logs, heads)


def _score(logs: Matrix, tree: _Tree) -> float:
    return float(sum(logs[word, *arc] for word, arc in enumerate(tree)))
