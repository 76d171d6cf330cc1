"""Where a system's errors lie: its main score by label, tag, length and so on."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from treebank.measures.evaluation import GOLD, SYSTEM, Item, Scoring

WAYS = ("label", "tag", "length", "sentence_length", "projectivity", "subcorpus")
# Where each band of lengths begins.
_LENGTHS, _SENTENCE_LENGTHS = (0, 1, 2, 3, 4, 7, 11), (1, 11, 21, 31, 41)
_CROSSING = {"las": ("projective", "non-projective"), "brackets": ("continuous", "discontinuous")}
# A way of dividing, and one of its values.
Cell = tuple[str, str]
# For a gold sentence: further ways of dividing, with its values in each.
Groups = Mapping[str, Sequence[str]]


@dataclass
class BreakdownRow:
    value: str
    # How many arcs or brackets of this kind each side has.
    gold: int
    system: int
    recall: float | None
    precision: float | None
    f1: float
    # Recall, whatever the label.
    unlabelled: float | None


@dataclass
class LabelConfusion:
    """The right head or words, under another label."""

    gold: str
    system: str
    count: int


class Breakdown:
    def __init__(self, scoring: Scoring, groups: Sequence[Groups] = ()) -> None:
        self._scoring, self._groups = scoring, groups
        # For each cell and each of its sentences, the gold words at which something is wrong.
        self.sentences: dict[Cell, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        self._counts: dict[Cell, Counter[tuple[int, str]]] = defaultdict(Counter)
        self._confused: Counter[tuple[str, str]] = Counter()
        for item in scoring.items():
            self._add(item)
        for measure, tally in scoring.tallies.items():
            self.sentences["measure", measure] = {
                sentence: set(tally.wrong.get(sentence, ()))
                for sentence, totals in enumerate(zip(*tally.totals, strict=True))
                if any(totals)
            }

    def _add(self, item: Item) -> None:
        right = item.other == item.label
        outcome = "right" if right else "mislabelled" if item.other else "wrong"
        cells = self._cells(item)
        for cell in cells:
            self._counts[cell][item.side, outcome] += 1
        if item.side == GOLD and item.other and not right:
            self._confused[item.label, item.other] += 1
            cells.append(("confusion", f"{item.label} → {item.other}"))
        for cell in cells:
            self.sentences[cell][item.sentence].update(() if right else item.words)

    def _cells(self, item: Item) -> list[Cell]:
        main, size = self._scoring.main, len(self._scoring.gold.sentences[item.sentence].words)
        cells = [
            ("label", item.label),
            *[("tag", item.tag)] * (main == "las"),
            ("length", _band(item.length, _LENGTHS)),
            ("sentence_length", _band(size, _SENTENCE_LENGTHS)),
            ("projectivity", _CROSSING[main][item.crossing]),
        ]
        groups = self._groups[item.sentence] if self._groups else {}
        return cells + [(way, value) for way, values in groups.items() for value in values]

    def tables(self) -> dict[str, list[BreakdownRow]]:
        """Lengths in their order; anything else, commonest first."""
        found: dict[str, list[BreakdownRow]] = {}
        for (way, value), counts in self._counts.items():
            found.setdefault(way, []).append(_row(value, counts))
        bands = {"length": _LENGTHS, "sentence_length": _SENTENCE_LENGTHS}
        for way, rows in found.items():
            order = [_band(start, bands[way]) for start in bands.get(way, ())]
            rows.sort(key=lambda r: (order.index(r.value) if order else -r.gold, r.value))
        return found

    def confusions(self) -> list[LabelConfusion]:
        return [LabelConfusion(*labels, count) for labels, count in self._confused.most_common()]


def _band(length: int, starts: Sequence[int]) -> str:
    place = bisect_right(starts, length)
    low = starts[place - 1]
    if place == len(starts):
        return f"{low}+"
    return f"{low}-{starts[place] - 1}" if starts[place] > low + 1 else str(low or "root")


def _row(value: str, counts: Counter[tuple[int, str]]) -> BreakdownRow:
    gold, system = (sum(n for (s, _), n in counts.items() if s == side) for side in (GOLD, SYSTEM))
    recall = 100 * counts[GOLD, "right"] / gold if gold else None
    precision = 100 * counts[SYSTEM, "right"] / system if system else None
    f1 = 2 * recall * precision / (recall + precision) if recall and precision else 0.0
    unlabelled = 100 * (gold - counts[GOLD, "wrong"]) / gold if gold else None
    return BreakdownRow(value, gold, system, recall, precision, f1, unlabelled)
