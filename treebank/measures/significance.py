"""How far scores would move on other sentences. Sentences are what is sampled, since the errors
within one are not independent.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from treebank.measures.evaluation import Tally

Floats = NDArray[np.float64]
SAMPLES, SHUFFLES = 1000, 10_000
_CELLS_AT_A_TIME = 2_000_000


def intervals(tallies: Sequence[Tally]) -> list[tuple[float, float]]:
    """For each measure, the middle 95% of its F1 over bootstrap samples."""
    return _middle(_resampled(_counts(tallies)))


def paired_test(
    first: Sequence[Tally], second: Sequence[Tally]
) -> list[tuple[tuple[float, float], float]]:
    """For each measure, an interval for the second system's lead, and a two-sided p-value.

    The interval is by a paired bootstrap; the test swaps the systems' sentences at random.
    """
    a, b = _counts(first), _counts(second)
    observed = np.abs(_f1(b.sum(0)) - _f1(a.sum(0)))
    random, as_large = np.random.default_rng(1), np.zeros(len(first))
    for rows in _batches(SHUFFLES, len(a)):
        moved = np.tensordot(random.integers(2, size=(rows, len(a))).astype(float), b - a, 1)
        leads = _f1(b.sum(0) - moved) - _f1(a.sum(0) + moved)
        as_large += (np.abs(leads) >= observed - 1e-9).sum(0)
    p_values = ((as_large + 1) / (SHUFFLES + 1)).tolist()
    return list(zip(_middle(_resampled(b) - _resampled(a)), p_values, strict=True))


def _counts(tallies: Sequence[Tally]) -> Floats:
    """By sentence and measure: what is right, and how much the two sides have together."""
    return np.array([(t.right, np.add(*t.totals)) for t in tallies], float).transpose(2, 0, 1)


def _f1(sums: Floats) -> Floats:
    return 200 * sums[..., 0] / np.maximum(sums[..., 1], 1)


def _resampled(counts: Floats) -> Floats:
    """The seed is fixed, so two systems are scored on the same samples."""
    random, size = np.random.default_rng(0), len(counts)
    weights = (random.multinomial(size, [1 / size] * size, n) for n in _batches(SAMPLES, size))
    return np.vstack([_f1(np.tensordot(batch.astype(float), counts, 1)) for batch in weights])


def _middle(samples: Floats) -> list[tuple[float, float]]:
    return [(low, high) for low, high in np.percentile(samples, [2.5, 97.5], axis=0).T.tolist()]


def _batches(rows: int, width: int) -> Iterator[int]:
    most = max(1, _CELLS_AT_A_TIME // width)
    return (min(most, rows - done) for done in range(0, rows, most))
