"""How much a spelling looks like the words of a language: a model of letter trigrams."""

import math
from collections import Counter
from collections.abc import Iterable


class LetterModel:
    def __init__(self, words: Iterable[str]) -> None:
        padded = [f"  {word.lower()} " for word in words]
        self._seen = Counter(
            word[at - size : at]
            for word in padded
            for at in range(2, len(word) + 1)
            for size in range(min(at, 3) + 1)
        )

    def score(self, word: str) -> float:
        padded, total = f"  {word.lower()} ", 0.0
        for at in range(2, len(padded)):
            probability = 0.01
            for before in ("", padded[at - 1], padded[at - 2 : at]):
                seen = self._seen[before + padded[at]]
                probability = (seen + 5 * probability) / (self._seen[before] + 5)
            total += math.log(probability)
        return total
