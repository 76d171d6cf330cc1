"""The weight of every possible arc, from a few candidates a word and a floor for all others."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from parsing.forests.spanning import Matrix
from parsing.proposal import Candidate
from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence

# Lower floors would make the matrix-tree computation lose its precision.
_LEAST = 1e-9
_LEAST_LEFT_OVER = 1e-4


@dataclass(frozen=True)
class ArcScores:
    candidates: Sequence[Sequence[Candidate]]
    # What crossing a decided arc takes off the logarithm of another arc's weight.
    crossing_cost: float = field(default=0, kw_only=True)
    # If the best tree is to pass the checks of UD: those that it need not pass. Else None.
    exempt: Sequence[str] | None = field(default=None, kw_only=True)
    # Every narrowing of a forest starts from the same weights.
    _weights: dict[tuple[str, ...], Matrix] = field(default_factory=dict, compare=False)

    @classmethod
    def uniform(cls, words: int) -> "ArcScores":
        return cls([()] * words)

    @property
    def informed(self) -> bool:
        return any(self.candidates)

    @cached_property
    def labels(self) -> set[str]:
        return {label for word in self.candidates for _, label, _ in word}

    def preferring(self, tree: Sentence) -> "ArcScores":
        """These scores with another parser's tree proposed first. Every other stays reachable.

        Its arcs keep over half the probability, and look unsure where ours are sure of another.
        """
        mixed: list[Sequence[Candidate]] = []
        for number, (word, own) in enumerate(zip(tree.words, self.candidates, strict=True), 1):
            if word.head is None or word.head == number or word.head > len(tree.words):
                mixed.append(own)
                continue
            label = word.deprel
            if label == UNSET:
                label = next((name for head, name, _ in own if head == word.head), UNSET)
            rival = max((p for *arc, p in own if arc != [word.head, label]), default=0)
            left = 0.01 + 0.4 * rival**2
            weights = {(head, name): p * left for head, name, p in own}
            weights[word.head, label] = weights.get((word.head, label), 0) + 1 - left
            mixed.append(sorted(((*arc, p) for arc, p in weights.items()), key=lambda c: -c[2]))
        return ArcScores(mixed, crossing_cost=self.crossing_cost)

    def weights(self, labels: Sequence[str]) -> Matrix:
        """Words by heads by labels. Not to be changed in place."""
        if tuple(labels) not in self._weights:
            self._weights[tuple(labels)] = self._spread(labels)
        return self._weights[tuple(labels)]

    def _spread(self, labels: Sequence[str]) -> Matrix:
        size, number_of = len(self.candidates), {label: n for n, label in enumerate(labels)}
        rows = [
            (word, head, number_of[label], p)
            for word, arcs in enumerate(self.candidates)
            for head, label, p in arcs
        ]
        if not rows:
            weights = np.ones((size, size + 1, len(labels)))
        else:
            word, head, label, p = map(np.array, zip(*rows, strict=True))
            weights = _floors(size, len(labels), word, head, label, p)
            weights[word, head, label] = np.maximum(p, 2 * weights[word, head, label])
        weights[np.arange(size), np.arange(1, size + 1)] = 0
        return weights


def _floors(size: int, labels: int, word: Matrix, head: Matrix, label: Matrix, p: Matrix) -> Matrix:
    """What the candidates leave over, spread so that a head set by hand gets a sensible label.

    Near heads get more than far ones, and the word's own candidate labels more than others.
    """
    left_over = np.maximum(1 - np.bincount(word, p, size), _LEAST_LEFT_OVER)
    nearness = 1 / (1 + np.abs(np.arange(size + 1) - np.arange(1, size + 1)[:, None]))
    to_word = np.full((size, labels), 0.02 / labels)
    to_root = np.full(labels, 0.02 / labels)
    np.add.at(to_word, (word[head > 0], label[head > 0]), np.sqrt(p[head > 0]) + 0.01)
    np.add.at(to_root, label[head == 0], np.sqrt(p[head == 0]) + 0.01)
    to_word[:, label[head == 0]] *= 0.1
    by_label = np.repeat((to_word / to_word.sum(axis=1, keepdims=True))[:, None], size + 1, axis=1)
    by_label[:, 0] = to_root / to_root.sum()
    by_head = nearness * (0.5 * left_over / nearness.sum(axis=1))[:, None]
    floors: Matrix = (by_head[:, :, None] + _LEAST * labels) * by_label
    return floors
