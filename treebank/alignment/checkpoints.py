"""Scoring machine translation on one phenomenon at a time (Plamadă and Volk, after DELiC4MT).

A query finds the phenomenon in the source, and the links give its reference translation. A system
scores the share of the references' n-grams, of every length, that its output has.
"""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import regex

from treebank.alignment.links import Side
from treebank.alignment.querying import Example, ParallelText
from treebank.query.clock import Clock

GAP = "*"
# Systems tokenise in their own ways, so both sides are cut into the smallest sensible pieces.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_PIECE = regex.compile(rf"[\w--[{_UNSPACED}]]+|\S", regex.V1)


def pieces(text: str) -> tuple[str, ...]:
    return tuple(_PIECE.findall(unicodedata.normalize("NFKC", text).casefold().replace("’", "'")))


@dataclass(frozen=True)
class Reference:
    tokens: tuple[str, ...]
    # For each token, whether other words stand between it and the one before.
    gaps: tuple[bool, ...]

    @classmethod
    def of(cls, side: Side, words: Sequence[int]) -> "Reference":
        """In surface tokens: a system writes “du”, not “de le”."""
        taken = [
            (place, token.surface.form)
            for place, token in enumerate(side.whole.tokens())
            if any(token.first <= word <= token.last for word in words)
        ]
        gaps = [n > 0 and place > taken[n - 1][0] + 1 for n, (place, _) in enumerate(taken)]
        return cls(tuple(form for _, form in taken), tuple(gaps))

    def __str__(self) -> str:
        both = zip(self.tokens, self.gaps, strict=True)
        return " ".join(f"{GAP} {token}" if gap else token for token, gap in both)

    @property
    def ngrams(self) -> int:
        return len(self.tokens) * (len(self.tokens) + 1) // 2

    def matched(self, output: str) -> int:
        """A gap takes any number of words. An n-gram counts no oftener than the output has it."""
        said, wanted = pieces(output), [pieces(token) for token in self.tokens]
        starts = [
            [at for at in range(len(said)) if said[at : at + len(token)] == token]
            for token in wanted
        ]
        used: Counter[object] = Counter()
        matched = 0
        for first in range(len(wanted)):
            ends = [at + len(wanted[first]) for at in starts[first]]
            for last in range(first, len(wanted)):
                if last > first:
                    fits = range(ends[0], len(said)) if self.gaps[last] else ends
                    ends = [at + len(wanted[last]) for at in starts[last] if at in fits]
                if not ends:
                    break
                used[key := (*wanted[first : last + 1], self.gaps[first + 1 : last + 1])] += 1
                matched += used[key] <= len(ends)
        return matched


def instances(text: ParallelText, query: str) -> list[tuple[Example, Reference]]:
    """Each match with its reference. One whose words have no links has none, and is left out."""
    found = []
    for place, matches in text.matches(query, 0, Clock()).items():
        for words in dict.fromkeys(match.words for match in matches):
            if target := text.translation(place, words):
                reference = Reference.of(text.pairs[place].target, target)
                found.append((Example(place, words, target), reference))
    return found


def score(cases: Sequence[tuple[Reference, str]]) -> float | None:
    """As a percentage, from each reference with the output for its sentence."""
    total = sum(reference.ngrams for reference, _ in cases)
    return 100 * sum(r.matched(output) for r, output in cases) / total if total else None
