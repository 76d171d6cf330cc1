"""How far two people's links agree."""

from collections.abc import Sequence
from dataclasses import dataclass

from treebank.alignment.links import Cell, Link, SentencePair


def claimed(links: Sequence[Link]) -> dict[Cell, str]:
    """A word with no link and a word with a null link are the same claim, so those are left out."""
    return {link.cell: link.kind for link in links if link.joins}


@dataclass
class LinkAgreement:
    pairs: int = 0
    identical: int = 0
    links: int = 0
    shared: int = 0
    same_kind: int = 0
    # Pairs of words: all that could be linked, and those linked by each person and by both.
    cells: int = 0
    first: int = 0
    second: int = 0
    both: int = 0

    def add(self, pair: SentencePair, first: Sequence[Link], second: Sequence[Link]) -> None:
        a, b = claimed(first), claimed(second)
        self.pairs += 1
        self.identical += a == b
        self.links += len(a) + len(b)
        self.shared += len(a.keys() & b.keys())
        self.same_kind += len(a.items() & b.items())
        one, other = ({cell for cell in links if min(cell) > 0} for links in (a, b))
        self.cells += len(pair.source.whole.words) * len(pair.target.whole.words)
        self.first += len(one)
        self.second += len(other)
        self.both += len(one & other)

    def f_score(self, *, with_kind: bool = False) -> float | None:
        shared = self.same_kind if with_kind else self.shared
        return 200 * shared / self.links if self.links else None

    def kappa(self) -> float | None:
        """Cohen's, on whether each two words are linked."""
        by_chance = self.first * (self.cells - self.second) + self.second * (
            self.cells - self.first
        )
        differing = self.first + self.second - 2 * self.both
        return 1 - differing * self.cells / by_chance if by_chance else None
