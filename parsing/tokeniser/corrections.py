"""Learning where a yes-or-no rule goes wrong: logistic regression that starts from the rule."""

import math
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

# How much evidence it takes to overrule the rule.
_TRUST = 2.5
_RATE = 0.3


class Case(NamedTuple):
    by_rule: bool
    cues: Sequence[str]


def _score(weights: Mapping[str, float], case: Case) -> float:
    return sum(weights.get(cue, 0) for cue in case.cues) + (_TRUST if case.by_rule else -_TRUST)


def decide(weights: Mapping[str, float], case: Case) -> bool:
    return _score(weights, case) > 0


def learn(examples: Sequence[tuple[Case, bool]], rounds: int = 5) -> dict[str, float]:
    weights: dict[str, float] = defaultdict(float)
    # Each cue's steps shrink with the errors that it has had a part in.
    squares: dict[str, float] = defaultdict(lambda: 1.0)
    order, shuffle = list(examples), random.Random(1).shuffle
    for _ in range(rounds):
        shuffle(order)
        for case, right in order:
            error = right - (1 + math.tanh(_score(weights, case) / 2)) / 2
            for cue in case.cues if abs(error) > 0.01 else ():
                squares[cue] += error * error
                weights[cue] += _RATE * error / math.sqrt(squares[cue])
    # A handful of examples is no ground for overruling a rule in general.
    trust = len(examples) / (len(examples) + 40)
    return {cue: round(trust * weight, 2) for cue, weight in weights.items() if abs(weight) > 0.03}


def shape(text: str) -> str:
    return "".join(map(_kind, text))


def _kind(character: str) -> str:
    if character.isalpha():
        return "A" if character.isupper() else "a" if character.islower() else "x"
    return "0" if character.isdigit() else character
