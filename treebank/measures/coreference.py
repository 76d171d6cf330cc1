"""MUC, B-cubed and BLANC. Counts are summed over documents, as in the CoNLL scorer."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from math import comb

Chains = Sequence[Collection[Hashable]]


@dataclass
class MatchScore:
    """Percentages."""

    recall: float
    precision: float
    f_score: float


@dataclass
class Matched:
    """What recall and precision are made of."""

    recalled: float = 0
    in_key: int = 0
    precise: float = 0
    in_response: int = 0

    def add(self, both: float, in_key: int, in_response: int, precise: float | None = None) -> None:
        self.recalled += both
        self.precise += both if precise is None else precise
        self.in_key += in_key
        self.in_response += in_response

    def score(self) -> MatchScore:
        recall = 100 * self.recalled / self.in_key if self.in_key else 0.0
        precision = 100 * self.precise / self.in_response if self.in_response else 0.0
        mean = 2 * recall * precision / (recall + precision) if recall + precision else 0.0
        return MatchScore(recall, precision, mean)


def _pairs(sizes: Iterable[int]) -> int:
    return sum(comb(size, 2) for size in sizes)


@dataclass
class ChainScores:
    _links: Matched = field(default_factory=Matched)
    _mentions: Matched = field(default_factory=Matched)
    _together: Matched = field(default_factory=Matched)
    _apart: Matched = field(default_factory=Matched)

    def add(self, key: Chains, response: Chains) -> None:
        """One document. A mention that is in two chains counts in the later."""
        first, second = (
            {mention: place for place, chain in enumerate(chains) for mention in chain}
            for chains in (key, response)
        )
        a, b = Counter(first.values()), Counter(second.values())
        cells = Counter((chain, second[m]) for m, chain in first.items() if m in second)
        self._links.add(cells.total() - len(cells), len(first) - len(a), len(second) - len(b))
        self._mentions.add(
            sum(n * n / a[i] for (i, _), n in cells.items()),
            len(first),
            len(second),
            sum(n * n / b[j] for (_, j), n in cells.items()),
        )
        both, in_key, in_response = (_pairs(sizes.values()) for sizes in (cells, a, b))
        self._together.add(both, in_key, in_response)
        linked = sum(_pairs(Counter(c[side] for c in cells.elements()).values()) for side in (0, 1))
        self._apart.add(
            comb(cells.total(), 2) - linked + both,
            comb(len(first), 2) - in_key,
            comb(len(second), 2) - in_response,
        )

    def muc(self) -> MatchScore:
        return self._links.score()

    def b_cubed(self) -> MatchScore:
        return self._mentions.score()

    def blanc(self) -> MatchScore:
        """As Luo et al. extend it to mentions that only one side has.

        A kind of link of which the key has none is left out of the mean.
        """
        kinds = [kind.score() for kind in (self._together, self._apart) if kind.in_key]
        if not kinds:
            alone = not (self._together.in_response or self._apart.in_response)
            return self.b_cubed() if alone else MatchScore(0, 0, 0)
        columns = zip(*((k.recall, k.precision, k.f_score) for k in kinds), strict=True)
        return MatchScore(*(sum(column) / len(kinds) for column in columns))
