"""Agreement in a treebank, on what each person handed in before they could know another's."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import lru_cache
from itertools import chain, groupby

from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, hidden_from
from annotator.annotation.access import gold as all_gold
from annotator.annotation.models import Status
from annotator.assignments.models import Assignment, Feedback, Purpose, Task
from annotator.corpus.models import Treebank
from annotator.projects.permissions import Right, projects_of, require
from treebank.measures.agreement import Agreement, Answers, Aspect, Scores, Tally, Units, compare
from treebank.stored import from_json

_BATCH = 500
Pair = tuple[int, int]
Cell = tuple[Aspect, str, str]


@dataclass
class Compared:
    """One pair on one sentence."""

    sentence: int
    pair: Pair
    day: date
    exact: bool
    cells: tuple[Cell, ...]


@dataclass
class Measured:
    total: Agreement[int] = field(default_factory=Agreement)
    days: dict[date, Agreement[int]] = field(default_factory=dict)
    compared: list[Compared] = field(default_factory=list)

    @property
    def main_aspect(self) -> Aspect:
        return "label" if self.total.overall.counts["arcs"] else "phrase"

    def add(self, counted: "_Day") -> None:
        self.days[counted.day] = counted.agreement
        self.compared += counted.compared
        self.total.overall.add(counted.agreement.overall)
        for pair, tally in counted.agreement.pairs.items():
            self.total.pairs[pair].add(tally)

    def confusion(self, aspect: Aspect, pair: Pair | None = None) -> Units:
        tallies = (tally for one, tally in self.total.pairs.items() if pair in (None, one))
        return sum((tally.units.get(aspect, Units()) for tally in tallies), Units())

    def over_time(self, pair: Pair | None = None) -> list[tuple[date, date, Scores]]:
        """The first day, last day and scores of each day; past a month, of each week."""
        weekly = bool(self.days) and (max(self.days) - min(self.days)).days > 31
        periods: dict[date, Agreement[int]] = defaultdict(Agreement)
        for day, measured in sorted(self.days.items()):
            if pair is None or pair in measured.pairs:
                period = periods[day - timedelta(day.weekday() * weekly)]
                period.overall.add(measured.pairs[pair] if pair else measured.overall)
                period.pairs.update(dict.fromkeys([pair] if pair else measured.pairs, Tally()))
        return [(day, day + timedelta(6 * weekly), p.scores()) for day, p in periods.items()]


def measure(user: User, treebank: Treebank, assignment: int | None = None) -> Measured:
    require(user, Right.REVIEW, treebank.project_id)
    return measure_each(user, [treebank], assignment)[treebank.pk]


def measure_each(
    user: User, treebanks: list[Treebank], assignment: int | None = None
) -> dict[int, Measured]:
    """By treebank. A day is counted once and remembered, so a page costs only the latest work."""
    tasks = _handed_in(treebanks, assignment).filter(
        assignment__treebank__project__in=projects_of(user, Right.REVIEW)
    )
    rows = (
        tasks.exclude(sentence__in=hidden_from(user))
        .order_by("sentence", "pk")
        .values_list("assignment__treebank", "sentence", "pk", "finished_at")
    )
    by_day: dict[tuple[int, date], list[_Stamp]] = defaultdict(list)
    for (bank, _), group in groupby(rows, lambda row: row[:2]):
        stamps = [(pk, time) for _, _, pk, time in group if time]
        if len(stamps) > 1:
            by_day[bank, max(time for _, time in stamps).date()] += stamps
    days, uncounted = {}, []
    for (bank, day), stamps in sorted(by_day.items()):
        counted = _counted_days(bank, assignment).get(day)
        if counted is None or counted.stamps != stamps:
            counted = _Day(day, stamps)
            uncounted.append(counted)
        days[bank, day] = counted
    _count(uncounted)
    found = {treebank.pk: Measured() for treebank in treebanks}
    for (bank, day), counted in days.items():
        _counted_days(bank, assignment)[day] = counted
        found[bank].add(counted)
    return found


# A task, and when what it holds was handed in.
_Stamp = tuple[int, datetime]


@dataclass
class _Day:
    day: date
    stamps: list[_Stamp]
    agreement: Agreement[int] = field(default_factory=Agreement)
    compared: list[Compared] = field(default_factory=list)


@lru_cache(maxsize=256)
def _counted_days(treebank: int, assignment: int | None) -> dict[date, _Day]:
    return {}


def _count(days: list[_Day]) -> None:
    day_of = {task: counted for counted in days for task, _ in counted.stamps}
    tasks, known_cells = list(day_of), dict[Cell, Cell]()
    # A sentence's tasks are neighbours in the list, and this order keeps them so across batches.
    place = {task: number for number, task in enumerate(tasks)}
    batches = (
        sorted(
            Task.objects.filter(pk__in=tasks[start : start + _BATCH]).values_list(
                "pk", "sentence", "user", "handed_in", "answers"
            ),
            key=lambda row: place[row[0]],
        )
        for start in range(0, len(tasks), _BATCH)
    )
    for sentence, group in groupby(chain.from_iterable(batches), lambda row: row[1]):
        rows = list(group)
        counted = day_of[rows[0][0]]
        added = counted.agreement.add(
            {user: from_json(tree) for _, _, user, tree, _ in rows if tree},
            {user: Answers(*answers) for _, _, user, _, answers in rows if answers},
        )
        for pair, tally in added.items():
            cells = ((a, x, y) for a, units in tally.units.items() for x, y in units)
            # One copy of each cell, however many sentences have it.
            shared = tuple(known_cells.setdefault(cell, cell) for cell in cells)
            exact = bool(tally.counts["exact"])
            counted.compared.append(Compared(sentence, pair, counted.day, exact, shared))


def _handed_in(treebanks: list[Treebank], assignment: int | None) -> QuerySet[Task]:
    tasks = Task.objects.filter(
        assignment__treebank__in=treebanks,
        sentence__live=True,
        sentence__round__isnull=False,
        handed_in__isnull=False,
    ).exclude(assignment__purpose=Purpose.TRAINING)
    return tasks.filter(assignment=assignment) if assignment else tasks


def training_score(viewer: User, assignment: Assignment, trainee: int) -> Scores | None:
    """The trainee's first answers against the gold, as far as the viewer may see that."""
    tasks = assignment.tasks.filter(user=trainee, handed_in__isnull=False)
    answers, total = dict(tasks.values_list("sentence", "handed_in")), Tally()
    # A trainee may be told their score while the gold stays hidden from them.
    told = viewer.pk == trainee and assignment.feedback != Feedback.NONE
    gold = (all_gold() if told else annotations_of(viewer)).filter(
        owner=None, status=Status.ACCEPTED, sentence__in=tasks.values("sentence")
    )
    for sentence, analysis in gold.values_list("sentence", "analysis"):
        if answer := answers.get(sentence):
            total.add(compare([from_json(answer), from_json(analysis)]))
    return total.scores() if total.counts else None
