"""A linear guess at each word's part of speech, from its letters, its vector and its neighbours.

With little gold it is better than the network, which learns a few trees by heart.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from parsing.parser.contexts import SIZE
from parsing.parser.layers import Floats, Indices, log_softmax
from parsing.parser.vocabulary import Tag

# Of a neighbour's cues it reads the first: the form, the shape, and the last one and two letters.
_OF_NEIGHBOURS = 4
_PENALTY = 0.3
# What it says of a part of speech that it does not know.
_NO_OPINION = np.log(0.1)


def class_of(tag: Tag) -> str:
    return tag.xpos if tag.upos == "_" else tag.upos


@dataclass
class Guesser:
    """The weights have a column for each of `classes`, and `cues` has three rows for each cue."""

    classes: list[str]
    cues: Floats
    vectors: Floats
    # Whether it comes from another treebank's model, and is to change as little as it can.
    inherited: bool = False

    @classmethod
    def blank(cls, classes: Sequence[str], vectors: int) -> "Guesser":
        weights = np.zeros((vectors + 2 * SIZE + 1, len(classes)), np.float32)
        return cls(list(classes), weights[:0], weights)

    def columns(self, tags: Sequence[Tag]) -> Indices:
        """Return the column of each tag's part of speech, or -1."""
        numbers = {name: number for number, name in enumerate(self.classes)}
        return np.array([numbers.get(class_of(tag), -1) for tag in tags])

    def taught(self, cues: Indices, vectors: Floats, right: Indices, steps: int) -> "Guesser":
        """Return a copy that has learnt these words. Those whose `right` is -1 are only context."""
        from scipy.optimize import minimize
        from scipy.sparse import csr_array

        ids, dense = (inputs[right >= 0] for inputs in _window(cues, vectors))
        if not len(ids):
            return self
        used, columns = np.unique(ids, return_inverse=True)
        rows = np.arange(0, ids.size + 1, ids.shape[1])
        sparse = csr_array(((ids >= 3).ravel().astype(np.float32), columns.ravel(), rows))
        turned, gold = sparse.T.tocsr(), (np.arange(len(ids)), right[right >= 0])

        def loss(flat: Floats) -> tuple[float, Floats]:
            weights = flat.reshape(-1, len(self.classes)).astype(np.float32)
            logs = log_softmax(sparse @ weights[: len(used)] + dense @ weights[len(used) :])
            errors = np.exp(np.maximum(logs, -30))
            errors[gold] -= 1
            away = flat - start if self.inherited else flat
            gradient = np.vstack([turned @ errors, dense.T @ errors]).ravel() + _PENALTY * away
            return _PENALTY / 2 * away @ away - logs[gold].sum(), gradient

        table = np.pad(self.cues, ((0, max(used[-1] + 1 - len(self.cues), 0)), (0, 0)))
        start = np.vstack([table[used], self.vectors]).ravel().astype(float)
        options: Any = {"maxiter": steps, "maxcor": 5}
        found = minimize(loss, start, jac=True, method="L-BFGS-B", options=options).x
        weights = found.reshape(-1, len(self.classes)).astype(np.float32)
        table[used] = weights[: len(used)]
        return replace(self, cues=table, vectors=weights[len(used) :])

    def logs(self, cues: Indices, vectors: Floats) -> Floats:
        """Return each word's log probability of each class."""
        ids, dense = _window(cues, vectors)
        scores = dense @ self.vectors
        if len(self.cues):
            scores += self.cues[np.where(ids < len(self.cues), ids, 0)].sum(axis=1)
        return log_softmax(scores)


def for_tags(logs: Floats, columns: Indices) -> Floats:
    """Spread the log probabilities of the classes over the tags."""
    return np.where(columns < 0, np.float32(_NO_OPINION), logs[:, columns])


def _window(cues: Indices, vectors: Floats) -> tuple[Indices, Floats]:
    """A root stands before each sentence, and so marks the end of the one before it too."""
    near, contexts = cues[:, :_OF_NEIGHBOURS], vectors[:, :SIZE] / 2
    ids = np.hstack([3 * cues, 3 * np.roll(near, 1, 0) + 1, 3 * np.roll(near, -1, 0) + 2])
    bias = np.ones((len(cues), 1), np.float32)
    return ids, np.hstack([vectors, np.roll(contexts, 1, 0), np.roll(contexts, -1, 0), bias])
