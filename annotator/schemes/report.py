"""The checks of a whole treebank's gold: the job, and what it found that still holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import Count, F, Min, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, common_gold, gold
from annotator.corpus.models import Treebank
from annotator.jobs.models import UNFINISHED, State
from annotator.jobs.replacing import replace_rows
from annotator.jobs.work import Work
from annotator.schemes.checking import reason_for
from annotator.schemes.current import scheme_of
from annotator.schemes.lists import lists_of
from annotator.schemes.models import Fault, Waiver
from treebank.checks import Finding, well_formed
from treebank.checks.scheme import SchemeChecker
from treebank.schemes import Undeclared, UndeclaredKind
from treebank.sentence import Sentence
from treebank.stored import from_json

# A scheme that does not fit at all finds fault with every word.
_MOST_A_TREE = 30
_MOST_UNDECLARED = 300
_MEANWHILE = "allowed until it is declared to UD"
# The kind of the job that validates for a release.
READINESS = "readiness"


@dataclass
class CheckTotal:
    check: str
    level: str
    findings: int
    sentences: int
    waived: int
    example: str


@dataclass
class UndeclaredTotal:
    """Something that the gold uses, and that its language has not declared to UD."""

    kind: UndeclaredKind
    value: str
    uses: int
    sentences: int
    allowed: bool


@dataclass
class CheckReport:
    scheme: str | None
    checked_at: datetime | None
    running: bool
    trees: int
    # Gold trees that have changed since, and whose findings are left out.
    changed: int
    checks: list[CheckTotal]
    # The language whose lists were checked, if any were.
    language: str
    undeclared: list[UndeclaredTotal]
    # Whether a new check may come out otherwise.
    outdated: bool
    # Why the latest check did not finish.
    error: str


class Checked(NamedTuple):
    annotation: int
    revision: int
    tree: Sentence
    waivers: Sequence[Waiver]


def run(work: Work) -> None:
    treebank, scheme = work.treebank, scheme_of(work.treebank)
    waivers: dict[int, list[Waiver]] = defaultdict(list)
    for waiver in Waiver.objects.filter(sentence__treebank=treebank):
        waivers[waiver.sentence_id].append(waiver)
    rows = gold().filter(sentence__treebank=treebank).order_by("sentence__position")

    def trees() -> Iterator[Checked]:
        total, columns = rows.count(), rows.values_list("pk", "revision", "sentence", "analysis")
        for done, (pk, revision, sentence, analysis) in enumerate(columns.iterator()):
            yield Checked(pk, revision, from_json(analysis), waivers.get(sentence, ()))
            work.progress(done / max(total, done + 1))

    store(work, SchemeChecker(scheme) if scheme else None, trees(), for_release=False)


def store(
    work: Work, checker: SchemeChecker | None, trees: Iterable[Checked], *, for_release: bool
) -> None:
    """Check the trees, and put what is found in place of the last check's findings."""
    treebank, language = work.treebank, checker and checker.language
    state, faults, count, last = _state(treebank), list[Fault](), 0, None

    def note(checked: Checked, finding: Finding, used: Undeclared | None) -> None:
        waived = reason_for(finding, checked.tree, checked.waivers)
        if used and language and (used.kind, used.value) in language.allowed:
            waived = _MEANWHILE
        faults.append(
            Fault(
                treebank=treebank, annotation_id=checked.annotation, revision=checked.revision,
                check_id=finding.check, level=finding.level, message=finding.message, waived=waived,
                for_release=for_release, kind=used.kind if used else "",
                value=used.value if used else "",
            )
        )  # fmt: skip

    for last in trees:
        count += 1
        undeclared = dict(language.undeclared(last.tree)) if language else {}
        found = dict.fromkeys([*(checker or well_formed)(last.tree), *undeclared])
        for finding in sorted(found, key=lambda one: one.level)[:_MOST_A_TREE]:
            note(last, finding, undeclared.get(finding))
    if checker and last:
        for finding in checker.at_the_end():
            note(last, finding, None)
    replace_rows(work, treebank.faults.filter(for_release=for_release), faults)
    with work.commit():
        work.update(result={"language": language.code if language else "", "state": state})
        work.counts.update(trees=count, findings=len(faults))


def faults_of(user: User, treebank: Treebank, *, for_release: bool = False) -> QuerySet[Fault]:
    visible = annotations_of(user).filter(sentence__treebank=treebank, owner=None)
    faults = treebank.faults.filter(for_release=for_release)
    return faults.filter(annotation__in=visible, revision=F("annotation__revision"))


def report(user: User, treebank: Treebank, *, for_release: bool = False) -> CheckReport:
    jobs = treebank.jobs.filter(kind=READINESS if for_release else "scheme-check").order_by("-pk")
    scheme, faults = scheme_of(treebank), faults_of(user, treebank, for_release=for_release)
    # Asked first: a job that ends in between must not look neither running nor done.
    running = jobs.filter(state__in=UNFINISHED).exists()
    latest = jobs.filter(state=State.DONE).first()
    since, result = (latest.started_at, latest.result) if latest else (None, {})
    uses, sentences = Count("pk"), Count("annotation", distinct=True)
    totals = (
        faults.values_list("check_id", "level")
        .annotate(
            findings=uses,
            sentences=sentences,
            let_pass=Count("pk", filter=~Q(waived="")),
            example=Min("message"),
        )
        .order_by("level", "-findings")
    )
    language = result.get("language", "")
    used: QuerySet[Fault, Any] = (
        faults.exclude(kind="")
        .values_list("kind", "value")
        .annotate(findings=uses, sentences=sentences)
    )
    commonest = used.order_by(F("findings").desc(), "kind", "value")[:_MOST_UNDECLARED]
    allowed = set(scheme.allowed_meanwhile if scheme else ())
    changed = treebank.sentences.filter(gold_changed_at__gt=since).count() if since else 0
    return CheckReport(
        scheme=scheme.name if scheme else None,
        checked_at=since,
        running=running,
        trees=result.get("trees", 0),
        changed=changed,
        checks=[CheckTotal(*row) for row in totals],
        language=language,
        undeclared=[
            UndeclaredTotal(
                kind, value, count, places, Undeclared(language, kind, value) in allowed
            )
            for kind, value, count, places in commonest
        ],
        outdated=bool(latest) and (bool(changed) or result.get("state") != _state(treebank)),
        error=jobs.values_list("error", flat=True).first() or "",
    )


def _state(treebank: Treebank) -> str:
    """What a check depends on, beside the trees themselves."""
    available = lists_of(treebank.project)
    size = common_gold().filter(sentence__treebank=treebank).count()
    return f"{treebank.language} {available.origin} {available.uploaded_at} {size}"
