"""The checks of a whole treebank's gold: the job, and what it found that still holds."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, F, Min, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, gold
from annotator.corpus.models import Treebank
from annotator.jobs.models import UNFINISHED, State
from annotator.jobs.work import Work
from annotator.schemes.checking import reason_for
from annotator.schemes.current import scheme_of
from annotator.schemes.models import Fault, Waiver
from treebank.checks import Checker, well_formed
from treebank.checks.scheme import SchemeChecker
from treebank.stored import from_json

# A scheme that does not fit at all finds fault with every word.
_MOST_A_TREE = 30


@dataclass
class CheckTotal:
    check: str
    level: str
    findings: int
    sentences: int
    waived: int
    example: str


@dataclass
class CheckReport:
    scheme: str | None
    checked_at: datetime | None
    running: bool
    trees: int
    # Gold trees that have changed since, and whose findings are left out.
    changed: int
    checks: list[CheckTotal]


def run(work: Work) -> None:
    treebank, scheme = work.treebank, scheme_of(work.treebank)
    checker: Checker = SchemeChecker(scheme) if scheme else well_formed
    waivers: dict[int, list[Waiver]] = defaultdict(list)
    for waiver in Waiver.objects.filter(sentence__treebank=treebank):
        waivers[waiver.sentence_id].append(waiver)
    rows = gold().filter(sentence__treebank=treebank).order_by("sentence__position")
    total, faults = rows.count(), []
    columns = rows.values_list("pk", "revision", "sentence", "analysis")
    for done, (pk, revision, sentence, analysis) in enumerate(columns.iterator()):
        tree, about = from_json(analysis), {"annotation_id": pk, "revision": revision}
        for finding in list(checker(tree))[:_MOST_A_TREE]:
            waived = reason_for(finding, tree, waivers.get(sentence, ()))
            said = {"check_id": finding.check, "level": finding.level, "message": finding.message}
            faults.append(Fault(treebank=treebank, waived=waived, **about, **said))
        work.progress(done / max(total, done + 1))
    with work.commit():
        treebank.faults.all().delete()
        Fault.objects.bulk_create(faults, batch_size=1000)
        work.counts.update(trees=total, findings=len(faults))


def faults_of(user: User, treebank: Treebank) -> QuerySet[Fault]:
    visible = annotations_of(user).filter(sentence__treebank=treebank, owner=None)
    return treebank.faults.filter(annotation__in=visible, revision=F("annotation__revision"))


def report(user: User, treebank: Treebank) -> CheckReport:
    jobs, scheme = treebank.jobs.filter(kind="scheme-check"), scheme_of(treebank)
    # Asked first: a job that ends in between must not look neither running nor done.
    running = jobs.filter(state__in=UNFINISHED).exists()
    latest = jobs.filter(state=State.DONE).order_by("-pk").first()
    since = latest.started_at if latest else None
    totals = (
        faults_of(user, treebank)
        .values_list("check_id", "level")
        .annotate(
            findings=Count("pk"),
            sentences=Count("annotation", distinct=True),
            let_pass=Count("pk", filter=~Q(waived="")),
            example=Min("message"),
        )
        .order_by("level", "-findings")
    )
    return CheckReport(
        scheme=scheme.name if scheme else None,
        checked_at=since,
        running=running,
        trees=latest.result.get("trees", 0) if latest else 0,
        changed=treebank.sentences.filter(gold_changed_at__gt=since).count() if since else 0,
        checks=[CheckTotal(*row) for row in totals],
    )
