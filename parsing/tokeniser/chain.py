"""A linear-chain conditional random field that puts each letter at its place in a word."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]
# A letter begins a word, is inside one, ends one, or is a word alone.
BEGINS, INSIDE, ENDS, ALONE = range(4)
_OPENS = np.array([1.0, 0, 0, 1])
_CLOSES = np.array([0.0, 0, 1, 1])
_FOLLOWS = np.outer(_CLOSES, _OPENS) + np.outer(1 - _CLOSES, 1 - _OPENS)
_PENALTY, _STEPS = 0.5, 50


def shares(scores: Floats, lengths: Sequence[int]) -> tuple[Floats, float]:
    """Return each letter's probability of each place, and the log of all sequences' weight.

    `scores` has a row for each letter of stretches that are laid end to end.
    """
    sizes = np.array(lengths)
    starts = (np.cumsum(sizes) - sizes)[np.argsort(-sizes, kind="stable")]
    steps = [starts[: np.count_nonzero(sizes > step)] + step for step in range(sizes.max())]
    top = scores.max(axis=1, keepdims=True)
    weights = np.exp(np.maximum(scores - top, -200))
    weights[starts] *= _OPENS
    weights[np.cumsum(sizes) - 1] *= _CLOSES
    forwards, backwards, totals = weights.copy(), np.ones_like(weights), np.ones_like(top)
    for step, rows in enumerate(steps):
        here = weights[rows] * (forwards[rows - 1] @ _FOLLOWS) if step else weights[rows]
        totals[rows] = total = here.sum(axis=1, keepdims=True)
        forwards[rows] = here / total
    for rows in steps[:0:-1]:
        backwards[rows - 1] = (weights[rows] * backwards[rows] / totals[rows]) @ _FOLLOWS.T
    return forwards * backwards, float(np.log(totals).sum() + top.sum())


def learn(cues: Any, places: Sequence[int], lengths: Sequence[int]) -> Floats:
    """Return each cue's weight for each place. `cues` is a sparse matrix of letters by cues."""
    from scipy.optimize import minimize

    turned, right = cues.T.tocsr(), (np.arange(len(places)), np.array(places))

    def loss(flat: Floats) -> tuple[float, Floats]:
        scores = cues @ flat.reshape(-1, 4)
        errors, total = shares(scores, lengths)
        errors[right] -= 1
        gradient = (turned @ errors).ravel() + _PENALTY * flat
        return total - scores[right].sum() + _PENALTY / 2 * flat @ flat, gradient

    options: Any = {"maxiter": _STEPS, "maxcor": 5}
    start = np.zeros(4 * cues.shape[1])
    return minimize(loss, start, jac=True, method="L-BFGS-B", options=options).x.reshape(-1, 4)
