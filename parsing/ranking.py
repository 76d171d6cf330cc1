"""Which of a forest's trees people tend to accept: a log-linear model over its discriminants."""

import math
import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from parsing.forests.discriminants import Discriminant
from parsing.forests.stored import GrammarForest
from treebank.anchors import anchors_of
from treebank.errors import check_version
from treebank.sentence import Sentence
from treebank.stored import Json

VERSION = 1
_PASSES, _RATE, _DECAY = 6, 0.25, 0.01
# These repeat other kinds; and XLE's choices mean nothing outside their own sentence.
_IGNORED = frozenset(("choice", "xpos", "label", "head"))
_FEWEST_WORDS = (1, 2, 3, 4, 6, 9, 14)


class _Features:
    def __init__(self, sentence: Sentence) -> None:
        self._numbers = {anchor: n for n, anchor in enumerate(anchors_of(sentence))}
        self._forms = ["", *(word.form.lower() for word in sentence.words), ""]

    def __call__(self, discriminant: Discriminant) -> Iterator[str]:
        kind, anchors, value = discriminant
        if kind in _IGNORED:
            return
        first, last = (self._numbers.get(anchor, 0) for anchor in (anchors[0], anchors[-1]))
        name, forms = f"{kind} {value}", self._forms
        yield name
        yield f"{name} first {forms[first]}"
        if kind == "semantic":
            yield from (f"{kind} {one} {other}" for one, other in pairwise(value.split()))
        if kind in ("constituent", "function"):
            length = sum(abs(last - first) >= fewest for fewest in _FEWEST_WORDS)
            yield f"{name} length {length} {last > first}"
            yield f"{name} last {forms[last]}"
            yield f"{name} after {forms[max(first - 1, 0)]}"
            yield f"{name} before {forms[last + 1]}"


@dataclass
class Ranking:
    weights: dict[str, float] = field(default_factory=dict)

    def bonuses(self, forest: GrammarForest) -> list[float]:
        """For `forest.favouring`."""
        features, weights = _Features(forest.sentence), self.weights
        return forest.bonuses(lambda d: sum(weights.get(name, 0) for name in features(d)))

    def rank(self, forest: GrammarForest) -> GrammarForest:
        return forest.favouring(self.bonuses(forest))

    def to_json(self) -> Json:
        kept = {
            name: round(weight, 3) for name, weight in self.weights.items() if abs(weight) > 0.01
        }
        return {"version": VERSION, "weights": kept}

    @classmethod
    def from_json(cls, data: Json) -> "Ranking":
        check_version("ranking model", data.get("version"), VERSION)
        return cls(data["weights"])


def learn(
    examples: Sequence[tuple[GrammarForest, Iterable[Discriminant]]],
    on_progress: Callable[[float], None] = lambda share: None,
) -> Ranking:
    """Each example is a forest and what is true of its accepted tree. AdaGrad on the likelihood."""
    ranking, squares = Ranking(), defaultdict[str, float](lambda: 0.5)
    cases = [(forest, set(true), _Features(forest.sentence)) for forest, true in examples]
    shuffle = random.Random(0).shuffle
    for turn in range(_PASSES):
        shuffle(cases)
        for done, (forest, true, features) in enumerate(cases):
            gradient: dict[str, float] = defaultdict(float)
            for discriminant, probability in ranking.rank(forest).discriminants():
                if abs(missed := (discriminant in true) - probability) > 1e-4:
                    for name in features(discriminant):
                        gradient[name] += missed
            for name, slope in gradient.items():
                weight = ranking.weights.get(name, 0)
                squares[name] += (slope := slope - _DECAY * weight) ** 2
                ranking.weights[name] = weight + _RATE * slope / math.sqrt(squares[name])
            on_progress((turn + done / len(cases)) / _PASSES)
    return ranking
