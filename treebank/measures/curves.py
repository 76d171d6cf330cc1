"""Learning curves, and what they say more gold would buy."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import linear_regression
from typing import Literal

# Which sentences are annotated first.
Order = Literal["random", "document", "unsure"]
MORE = 1000
_POINTS_FITTED, _SMALLEST = 4, 25
ORDERS = {"random": "Random order", "document": "Document order", "unsure": "Least sure first"}


@dataclass
class CurvePoint:
    # The gold learnt from, and the corrections that annotating it took.
    sentences: int
    words: int
    spent: int | None
    # On the test sentences: LAS or bracket F1, and corrections per 100 words.
    score: float
    corrections: float | None


@dataclass
class Forecast:
    """At `MORE` sentences beyond the last point."""

    sentences: int
    score: float
    # Were the curve to go on like its flattest, and its steepest, recent stretch.
    low: float
    high: float
    corrections: float | None


@dataclass
class Curve:
    name: str
    points: list[CurvePoint]
    forecast: Forecast | None

    @classmethod
    def of(cls, name: str, points: list[CurvePoint]) -> "Curve":
        return cls(name, points, forecast(points))


def doubling(most: int) -> list[int]:
    """Sizes up to `most`, each about twice the last."""
    first = _SMALLEST if most >= 6 * _SMALLEST else max(2, most // 8)
    sizes = (first << step for step in range(most.bit_length()))
    return [*(size for size in sizes if size * 1.4 <= most), most]


def forecast(points: Sequence[CurvePoint]) -> Forecast | None:
    """Errors fall as a power of the amount of gold. The power is fitted to the last points."""
    recent = [point for point in points if point.sentences][-_POINTS_FITTED:]
    if len(recent) < 3:
        return None
    sizes, last = [math.log(point.sentences) for point in recent], recent[-1]
    growth = (last.sentences + MORE) / last.sentences

    def ahead(errors: list[float]) -> list[float]:
        logs = [math.log(max(error, 0.01)) for error in errors]
        stretches = [
            (d - b) / (c - a) for (a, b), (c, d) in pairwise(zip(sizes, logs, strict=True))
        ]
        powers = linear_regression(sizes, logs).slope, max(stretches), min(stretches)
        return [errors[-1] * growth ** min(power, 0) for power in powers]

    score, low, high = (100 - error for error in ahead([100 - point.score for point in recent]))
    work = [point.corrections for point in recent if point.corrections is not None]
    return Forecast(last.sentences + MORE, score, low, high, ahead(work)[0] if work else None)
