"""An experiment's figures for a spreadsheet."""

from dataclasses import dataclass

from annotator.experiments.shapes import ExperimentOutcome
from annotator.spreadsheets import as_csv
from treebank.measures.curves import CurvePoint


@dataclass
class _Point(CurvePoint):
    curve: str


@dataclass
class _Figure:
    system: str
    by: str
    value: str
    precision: float | None
    recall: float | None
    f1: float
    low: float | None = None
    high: float | None = None
    in_gold: int | None = None
    in_system: int | None = None
    p: float | None = None


def as_table(outcome: ExperimentOutcome) -> bytes:
    if outcome.report is None:
        points = (_Point(**vars(p), curve=c.name) for c in outcome.curves for p in c.points)
        return as_csv(_Point, points)
    rows = []
    for system in outcome.report.systems:
        rows += [
            _Figure(system.name, "measure", s.measure, s.precision, s.recall, s.f1, s.low, s.high)
            for s in system.scores
        ]
        rows += [
            _Figure(
                system.name, table.by, r.value, r.precision, r.recall, r.f1,
                in_gold=r.gold, in_system=r.system,
            )
            for table in system.breakdowns
            for r in table.rows
        ]  # fmt: skip
    rows += [
        _Figure(
            "second less first",
            "measure",
            d.measure,
            None,
            None,
            d.difference,
            d.low,
            d.high,
            p=d.p,
        )
        for d in outcome.report.differences
    ]
    return as_csv(_Figure, rows)
