"""The protocol that the annotation page, the API, replay and the simulator share."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from parsing.forests.discriminants import Decision, Discriminant
from treebank.errors import TreewrightError
from treebank.sentence import Sentence


class RankedAnalysis(NamedTuple):
    analysis: Sentence
    probability: float


class Split(NamedTuple):
    """A discriminant that only some analyses have, and their share of the probability."""

    discriminant: Discriminant
    probability: float


class ContradictionError(TreewrightError):
    """No analysis satisfies `decisions`, and one would if any of them were taken back.

    >>> forest = tw.ArcForest(tw.Sentence([tw.Word("Gulls"), tw.Word("eat")]))
    >>> forest.restrict([tw.Decision(forest.arc(n, 0, "root")) for n in (1, 2)])
    Traceback (most recent call last):
    parsing.forests.base.ContradictionError: these cannot all hold: “Gulls” is the root; ...
    """

    code = "contradiction"

    def __init__(self, decisions: Sequence[Decision], sentence: Sentence) -> None:
        listed = "; ".join(decision.describe(sentence) for decision in decisions)
        lead = "these cannot all hold" if len(decisions) > 1 else "no analysis fits"
        super().__init__(f"{lead}: {listed}")
        self.decisions = list(decisions)


class Forest(Protocol):
    """The analyses of one sentence that the decisions so far have left. It never changes."""

    @property
    def decisions(self) -> tuple[Decision, ...]: ...

    def count(self) -> int:
        """Return exactly how many analyses are left."""

    def best(self) -> Sentence:
        """Return the most probable analysis."""

    def nbest(self, k: int) -> list[RankedAnalysis]:
        """Return the `k` most probable analyses, best first, each with its probability."""

    def discriminants(self) -> list[Split]:
        """Return the properties that split the analyses, the most informative first."""

    def restrict(self, decisions: Iterable[Decision]) -> "Forest":
        """Return the forest of the analyses that also satisfy `decisions`.

        Raises `ContradictionError` if none does.
        """

    def leaves_open(self, analysis: Sentence) -> bool:
        """Say whether a person must still choose before `analysis` can stand for this forest."""


def most_informative_first(splits: Iterable[Split]) -> list[Split]:
    return sorted(splits, key=lambda split: abs(split.probability - 0.5))


def at_odds(
    decisions: Sequence[Decision], satisfiable: Callable[[Sequence[Decision]], bool]
) -> list[Decision]:
    """Unsatisfiable decisions cut down until none can be spared."""
    needed = list(decisions)
    for decision in decisions:
        others = needed.copy()
        others.remove(decision)
        if not satisfiable(others):
            needed = others
    return needed


Reading = RankedAnalysis  # Its name in 0.1.0.
