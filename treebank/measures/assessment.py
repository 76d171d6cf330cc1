"""One system or two on the same gold: scores with intervals, breakdowns, and the test between."""

from collections.abc import Sequence
from dataclasses import dataclass

from treebank.measures import significance
from treebank.measures.breakdown import Breakdown, BreakdownRow, Cell, Groups, LabelConfusion
from treebank.measures.evaluation import GOLD, SYSTEM, Rules, Scoring
from treebank.sentence import UNSET, Sentence

_COLUMNS = {"upos": "upos", "xpos": "xpos", "feats": "feats", "lemmas": "lemma"}


@dataclass
class MeasureScore:
    measure: str
    f1: float
    precision: float
    recall: float
    # The 95% confidence interval of the F1.
    low: float
    high: float


@dataclass
class BreakdownTable:
    by: str
    rows: list[BreakdownRow]


@dataclass
class SystemScores:
    name: str
    scores: list[MeasureScore]
    breakdowns: list[BreakdownTable]
    confusions: list[LabelConfusion]


@dataclass
class ScoreDifference:
    """The second system's score less the first's."""

    measure: str
    difference: float
    low: float
    high: float
    p: float


@dataclass
class ScoreReport:
    sentences: int
    words: int
    # The measure that the breakdowns are of: `las` or `brackets`.
    main: str
    systems: list[SystemScores]
    differences: list[ScoreDifference]


class Assessment:
    def __init__(
        self,
        gold: Sequence[Sentence],
        outputs: Sequence[Sequence[Sentence]],
        rules: Rules | None = None,
        groups: Sequence[Groups] = (),
    ) -> None:
        self.scorings = [Scoring(gold, output, rules) for output in outputs]
        self.breakdowns = [Breakdown(scoring, groups) for scoring in self.scorings]

    def report(self, names: Sequence[str]) -> ScoreReport:
        first = self.scorings[0]
        systems = [
            SystemScores(
                name,
                _scores(scoring),
                [BreakdownTable(*table) for table in breakdown.tables().items()],
                breakdown.confusions(),
            )
            for name, scoring, breakdown in zip(names, self.scorings, self.breakdowns, strict=True)
        ]
        tests = differences(*self.scorings) if len(self.scorings) == 2 else []
        sizes = len(first.gold.sentences), len(first.gold.words)
        return ScoreReport(*sizes, first.main, systems, tests)

    def cells(self, system: int) -> dict[Cell, dict[int, set[int]]]:
        """The sentences behind each of a system's figures, with the words at fault.

        Under `lead` are the words that it has right, by a measure, and the other system wrong.
        """
        found = dict(self.breakdowns[system].sentences)
        other = self.breakdowns[1 - system].sentences if len(self.breakdowns) == 2 else {}
        for (way, measure), theirs in other.items():
            if way == "measure" and (own := found.get((way, measure))) is not None:
                better = {n: wrong - own.get(n, set()) for n, wrong in theirs.items()}
                found["lead", measure] = {n: words for n, words in better.items() if words}
        return found


def _scores(scoring: Scoring) -> list[MeasureScore]:
    """Less those of the columns that the gold does not use."""
    words = [placed.word for placed in scoring.gold.words]
    empty = [m for m, name in _COLUMNS.items() if all(getattr(w, name) == UNSET for w in words)]
    bounds = significance.intervals(list(scoring.tallies.values()))
    return [
        MeasureScore(measure, tally.share(GOLD, SYSTEM), tally.share(SYSTEM), tally.share(GOLD), *b)
        for (measure, tally), b in zip(scoring.tallies.items(), bounds, strict=True)
        if measure not in empty
    ]


def differences(a: Scoring, b: Scoring) -> list[ScoreDifference]:
    shared = [measure for measure in a.tallies if measure in b.tallies]
    tests = significance.paired_test(*([side.tallies[m] for m in shared] for side in (a, b)))
    first, second = a.scores(), b.scores()
    return [
        ScoreDifference(measure, second[measure] - first[measure], *bounds, p)
        for measure, (bounds, p) in zip(shared, tests, strict=True)
    ]
