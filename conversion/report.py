"""What a reader guessed, repaired or could not read, and what a writer had to drop."""

from collections.abc import Callable
from dataclasses import dataclass, field

from conversion.interlinear.tiers import Tier
from treebank.errors import InputError, located

# A file with a fault on every line must not fill the memory with their descriptions.
MOST_KEPT = 1000
_MOST_ALIKE = 5
_LONGEST_SOURCE = 5000


@dataclass
class Problem:
    cause: str
    file: str | None = None
    line: int | None = None
    # The text of a sentence that could not be read.
    source: str = ""
    # How often the same happened later in the file, beyond the cases listed.
    more: int = 0

    def __str__(self) -> str:
        more = f" (and {self.more:,} more like it)" if self.more else ""
        return located(self.cause, self.file, self.line) + more


@dataclass
class Report:
    """A collection of what a reader guessed, repaired or passed over, and a writer dropped.

    These are its `warnings`. With `keep_going`, a bad sentence goes to `errors` and is left out;
    without it, the error is raised.

    >>> report = tw.Report()
    >>> tw.write(tw.read("gold.conllu"), "gold.conll", "conllx", report)
    >>> any("comments" in warning.cause for warning in report.warnings)
    True
    """

    keep_going: bool = False
    warnings: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    bad_sentences: int = 0
    # The names of the formats that files were read as.
    formats: list[str] = field(default_factory=list, kw_only=True)
    # The tiers of interlinear files by name, each with the role that it was given.
    tiers: dict[str, Tier] = field(default_factory=dict, kw_only=True)
    _alike: dict[tuple[str, str | None], list[Problem]] = field(default_factory=dict)

    def warn(
        self, cause: str, file: str | None = None, line: int | None = None, *, kind: str = ""
    ) -> None:
        """`kind` groups warnings whose words differ."""
        alike = self._alike.setdefault((kind or cause, file), [])
        if len(alike) >= (_MOST_ALIKE if line else 1):
            alike[-1].more += 1
        elif len(self.warnings) < MOST_KEPT:
            alike.append(Problem(cause, file, line))
            self.warnings.append(alike[-1])

    def reject(self, error: InputError, source: str) -> None:
        if not self.keep_going:
            raise error
        self.bad_sentences += 1
        if len(self.errors) < MOST_KEPT:
            self.errors.append(
                Problem(error.cause, error.file, error.line, source[:_LONGEST_SOURCE])
            )


@dataclass
class Remark:
    """A warning or a rejection that is yet to reach its report."""

    problem: Problem
    # None for a rejection.
    kind: str | None
    times: int = 1

    def tell(self, report: Report) -> None:
        problem = self.problem
        for _ in range(self.times):
            if self.kind is None:
                error = InputError(problem.cause, file=problem.file, line=problem.line)
                report.reject(error, problem.source)
            else:
                report.warn(problem.cause, problem.file, problem.line, kind=self.kind)


class Recorder(Report):
    """Stands in for a report where work is done ahead of its turn, and keeps what it is told."""

    def __init__(self, keep: Callable[[Remark], None], like: Report) -> None:
        super().__init__(like.keep_going, formats=like.formats, tiers=like.tiers)
        self._keep = keep
        self._kept: dict[object, list[Remark]] = {}

    def warn(
        self, cause: str, file: str | None = None, line: int | None = None, *, kind: str = ""
    ) -> None:
        remark = Remark(Problem(cause, file, line), kind)
        self._record(remark, (kind or cause, file, bool(line)), _MOST_ALIKE)

    def reject(self, error: InputError, source: str) -> None:
        if not self.keep_going:
            raise error
        problem = Problem(error.cause, error.file, error.line, source[:_LONGEST_SOURCE])
        self._record(Remark(problem, None), None, MOST_KEPT)

    def begin_anew(self) -> None:
        """The remarks kept so far have been handed on, and change no more."""
        self._kept = {}

    def _record(self, remark: Remark, group: object, most: int) -> None:
        alike = self._kept.setdefault(group, [])
        if len(alike) > most:
            # A report would only count it too.
            alike[-1].times += 1
        else:
            alike.append(remark)
            self._keep(remark)
