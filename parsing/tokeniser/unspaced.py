"""Finding the words in scripts that are written without spaces, such as Thai and Chinese."""

import math
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

import numpy as np
import regex

from parsing.tokeniser import chain
from parsing.tokeniser.corrections import shape

SCRIPTS = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
HAS_UNSPACED = regex.compile(f"[{SCRIPTS}]")
_CLUSTER = regex.compile(r"\X")
_KINDS = regex.compile(
    r"(\p{Han})|(\p{Hiragana})|(\p{Katakana})|(\p{Latin})|(\p{N})|(\p{P})"
    r"|(\p{InPC=Visual_Order_Left})|(\p{InSC=Vowel_Dependent})|(.\p{M}\p{M})|(.\p{M})|(.)",
    regex.DOTALL,
)
_LONGEST_WORD, _FOLDS = 12, 10
# Where each window of letters begins, from the letter in question, and where it ends.
_WINDOWS = (
    (-2, -1), (-1, 0), (0, 1), (1, 2), (2, 3), (-2, 0), (-1, 1), (0, 2), (1, 3),
    (-3, 0), (-2, 1), (-1, 2), (0, 3), (1, 4),
)  # fmt: skip
IsWord = Callable[[str], bool]


@dataclass
class WordFinder:
    """A sequence model over letters, which also sees the known words that could stand there."""

    # How often the gold has each word.
    words: dict[str, int] = field(default_factory=dict)
    # For each cue, its weight for each place in a word.
    weights: dict[str, list[float]] = field(default_factory=dict)

    @classmethod
    def learn(cls, gold: Sequence[Sequence[str]]) -> "WordFinder":
        """`gold` has the words of each stretch between spaces."""
        from scipy.sparse import csr_array

        words = Counter(word for stretch in gold for word in stretch)
        rows, places, lengths = list[list[str]](), list[int](), list[int]()
        for start, end in pairwise(len(gold) * fold // _FOLDS for fold in range(_FOLDS + 1)):
            # New text has unknown words, so each part is read with the words of the others only.
            known = words - Counter(word for stretch in gold[start:end] for word in stretch)
            for stretch in gold[start:end]:
                letters = _CLUSTER.findall("".join(stretch))
                rows += _cues(letters, known, known.total(), None)
                places += _places(letters, {0, *accumulate(map(len, stretch))})
                lengths.append(len(letters))
        counts = Counter(cue for row in rows for cue in row)
        numbers = {cue: n for n, cue in enumerate(c for c in counts if counts[c] > 1)}
        cells = [(n, numbers[cue]) for n, row in enumerate(rows) for cue in row if cue in numbers]
        if not cells:
            return cls()
        at = tuple(np.array(cells).T)
        cues = csr_array((np.ones(len(cells)), at), shape=(len(rows), len(numbers)))
        learnt = zip(numbers, chain.learn(cues, places, lengths).round(2).tolist(), strict=True)
        return cls(dict(words), {cue: row for cue, row in learnt if max(map(abs, row)) > 0.02})

    def __post_init__(self) -> None:
        self._total = sum(self.words.values())

    def cuts(self, stretch: str, is_word: IsWord | None = None) -> list[int]:
        """Return where the words after the first begin. `is_word` asks a lexicon."""
        letters, nothing = _CLUSTER.findall(stretch), [0.0] * 4
        rows = _cues(letters, self.words, self._total, is_word)
        scores = np.array([[self.weights.get(cue, nothing) for cue in row] for row in rows])
        shares = chain.shares(scores.sum(axis=1), [len(letters)])[0]
        begins = shares[1:, chain.BEGINS] + shares[1:, chain.ALONE] > 0.5
        return [at for at, cut in zip(accumulate(map(len, letters)), begins, strict=False) if cut]


def _places(letters: Sequence[str], bounds: Container[int]) -> Iterator[int]:
    for start, end in pairwise(accumulate(map(len, letters), initial=0)):
        if start in bounds:
            yield chain.ALONE if end in bounds else chain.BEGINS
        else:
            yield chain.ENDS if end in bounds else chain.INSIDE


def _cues(
    letters: list[str], words: Mapping[str, int], total: int, is_word: IsWord | None
) -> list[list[str]]:
    found = dict(_known_words(letters, words, is_word))
    starting, ending, over = ([0] * (len(letters) + 1) for _ in range(3))
    for start, end in found:
        starting[start] = max(starting[start], end - start)
        ending[end] = max(ending[end], end - start)
        for inner in range(start + 1, end):
            over[inner] = max(over[inner], end - start)
    starting, ending, over = ([min(n, 5) for n in sizes] for sizes in (starting, ending, over))
    likeliest = _likeliest(letters, found, total)
    padded = ["^"] * 3 + [shape(one) if one.isdigit() else one for one in letters] + ["$"] * 3
    kinds = "^^" + "".join(map(_kind, letters)) + "$$"
    rows = []
    for n, letter in enumerate(letters):
        place, word, count = likeliest[n]
        before, after = (likeliest[m][0] if 0 <= m < len(letters) else "" for m in (n - 1, n + 1))
        rows.append([
            *(f"{a}{''.join(padded[n + 3 + a : n + 3 + b])}\t{b}" for a, b in _WINDOWS),
            f"k{kinds[n + 1 : n + 4]}", f"K{kinds[n : n + 5]}",
            f"s{starting[n]}", f"e{ending[n + 1]}", f"se{ending[n]}{starting[n]}{over[n]}",
            f"es{ending[n + 1]}{starting[n + 1]}{over[n + 1]}",
            f"p{place}", f"P{before} {place} {after}", f"c{place} {min(count.bit_length(), 6)}",
            f"l{place} {letter}", f"w{place} {word}",
        ])  # fmt: skip
    return rows


def _kind(letter: str) -> str:
    match = _KINDS.match(letter)
    return "abcdefghijkl"[match.lastindex or 0 if match else 0]


def _known_words(
    letters: list[str], words: Mapping[str, int], is_word: IsWord | None
) -> Iterator[tuple[tuple[int, int], int]]:
    for start in range(len(letters)):
        for end, word in enumerate(accumulate(letters[start : start + _LONGEST_WORD]), start + 1):
            if count := words.get(word) or (2 if is_word and is_word(word) else 0):
                yield (start, end), count


def _likeliest(
    letters: list[str], found: Mapping[tuple[int, int], int], total: int
) -> list[tuple[str, str, int]]:
    """The likeliest cut by the words' counts alone: each letter's place, its word and the count."""
    best = [(0.0, 0)]
    for end in range(1, len(letters) + 1):
        options = [(best[end - 1][0] + math.log(0.05 / (total + 2)), end - 1)]
        for start in range(max(end - _LONGEST_WORD, 0), end):
            if count := found.get((start, end)):
                options.append((best[start][0] + math.log(count / (total + 2)), start))
        best.append(max(options))
    result, end = list[tuple[str, str, int]](), len(letters)
    while end:
        start = best[end][1]
        count, word, size = found.get((start, end), 0), "".join(letters[start:end]), end - start
        places = ["e", *"i" * (size - 2), "b"] if size > 1 else ["a" if count else "?"]
        result += ((f"{place}{min(size, 4)}", word, count) for place in places)
        end = start
    return result[::-1]
