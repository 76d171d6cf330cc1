"""Which letters an OCR program takes for which, and so how likely a misreading is."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, permutations

from rapidfuzz.distance import Levenshtein

# What was read, and what stood there.
Confusion = tuple[str, str]

# Shapes that are alike in print, whatever the language.
_ALIKE = (
    "1 l I i |", "0 o O о О ο", "5 S s", "8 B", "6 b б", "3 З", "rn m", "cl d", "li h", "ii u n",
    "c e o", "f ſ t", "f s", "v y", "vv w", "in m ni", "b h", "a а", "e е", "c с", "p р", "x х",
    "y у", "и н п", "ш щ", "ь ъ", "ν υ", "ד ר", "ה ח", "ב כ", "ו ז ן", "ם ס",
)  # fmt: skip
LOOK_ALIKES = frozenset(pair for group in _ALIKE for pair in permutations(group.split(), 2))
# Costs are in nats, against the logarithm of a word's frequency.
_EDIT, _FURTHER, _ALIKE_COST, _CASE, _LEAST = 8.0, 5.0, 5.5, 4.0, 1.5
# Seen this often, a confusion costs half as much.
_HALVING = 6


def confusions_between(wrong: str, right: str) -> list[Confusion]:
    found = []
    steps = Levenshtein.opcodes(wrong, right)
    for same, run in groupby(steps, lambda step: step.tag == "equal"):
        if not same:
            first, *_, last = list(run) * 2
            found.append(
                (wrong[first.src_start : last.src_end], right[first.dest_start : last.dest_end])
            )
    return found


def swapped(form: str, old: str, new: str) -> Iterator[str]:
    """In each place by itself, and in all."""
    if (at := form.find(old)) >= 0:
        yield form.replace(old, new)
    while at >= 0:
        yield form[:at] + new + form[at + len(old) :]
        at = form.find(old, at + 1)


class Confusions:
    def __init__(self, corrections: Iterable[tuple[str, str, float]] = ()) -> None:
        """Each correction is a wrong word, the right one, and how much it is to count."""
        self.weights: dict[Confusion, float] = defaultdict(float)
        for wrong, right, weight in corrections:
            for confusion in confusions_between(wrong, right):
                if max(map(len, confusion)) <= 3:
                    self.weights[confusion] += weight
        self._costs: dict[Confusion, float] = {}
        commonest = [pair for pair, _ in Counter(self.weights).most_common(40) if pair[0]]
        self.commonest = list(dict.fromkeys([*commonest, *sorted(LOOK_ALIKES)]))

    def cost(self, wrong: str, right: str) -> float:
        return sum(map(self._cost, confusions_between(wrong, right)))

    def rereadings(self, form: str) -> Iterator[str]:
        """The form with one of the commonest confusions undone."""
        return (word for read, stood in self.commonest for word in swapped(form, read, stood))

    def _cost(self, confusion: Confusion) -> float:
        if confusion not in self._costs:
            read, stood = confusion
            cost = _untaught(read, stood)
            cost = _LEAST + (cost - _LEAST) / (1 + self.weights.get(confusion, 0) / _HALVING)
            if 2 < len(read) + len(stood) <= 8:
                cost = min(cost, *map(self._in_two, _cuts(read, stood)))
            self._costs[confusion] = cost
        return self._costs[confusion]

    def _in_two(self, halves: tuple[Confusion, Confusion]) -> float:
        return sum(self._cost(half) for half in halves if half[0] != half[1])


def _cuts(read: str, stood: str) -> Iterator[tuple[Confusion, Confusion]]:
    for a in range(len(read) + 1):
        for b in range(len(stood) + 1):
            if 0 < a + b < len(read) + len(stood):
                yield (read[:a], stood[:b]), (read[a:], stood[b:])


def _untaught(read: str, stood: str) -> float:
    if read.lower() == stood.lower() or _unaccented(read) == _unaccented(stood):
        return _CASE
    if (read, stood) in LOOK_ALIKES:
        return _ALIKE_COST
    # Debris is the rest of a letter that fell apart, and says nothing of how many there were.
    letters = sum(map(str.isalpha, read))
    return _EDIT + _FURTHER * (max(letters, len(stood), 1) - 1)


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
