"""What stands between a treebank's gold and a valid release of Universal Dependencies."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from django.db.models import Sum

from annotator.accounts.models import User
from annotator.annotation.access import common_gold
from annotator.assignments.models import UNDECIDED, Round
from annotator.corpus.models import Progress, Treebank
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from annotator.jobs.work import Work
from annotator.projects.permissions import Right, require
from annotator.releases.gold import read_gold
from annotator.releases.making import labelled
from annotator.releases.repository import missing_from_readme
from annotator.releases.shapes import ReleaseOrder
from annotator.releases.stored import unpacked
from annotator.schemes import report
from annotator.schemes.current import narrowed, scheme_of
from annotator.schemes.lists import code_of, lists_of
from annotator.targets.access import recipe_of
from conversion.report import Report
from treebank.checks.scheme import SchemeChecker
from treebank.schemes import preset

# UD releases no treebank that is smaller.
_FEWEST_SENTENCES, _FEWEST_WORDS = 20, 100


@dataclass
class ReleaseCondition:
    about: Literal["trees", "language", "size", "left_out", "undecided", "description", "scheme"]
    # What is advised does not stop a release.
    state: Literal["met", "unmet", "advised"]
    message: str


@dataclass
class ReleaseReadiness:
    ready: bool
    conditions: list[ReleaseCondition]
    report: report.CheckReport


def start_checking(user: User, treebank: Treebank) -> Job:
    """Queue a job that validates the gold as a release would have it. A reviewer may."""
    require(user, Right.REVIEW, treebank.project_id)
    lane, order = f"checks:{treebank.pk}", _last_order(treebank)
    waiting = Job.objects.filter(lane=lane, kind=report.READINESS, state__in=UNFINISHED).first()
    kept = order and treebank.targets.filter(pk=order.target or 0, deleted_at=None).exists()
    arguments = {
        "recipe": recipe_of(user, treebank, order.target, None) if order and kept else None
    }
    title = f"Validate {treebank} for a UD release"
    return waiting or start(report.READINESS, title, treebank, user, arguments=arguments, lane=lane)


def run(work: Work) -> None:
    """The official validator knows nothing of waivers, or of what is allowed meanwhile."""
    treebank = work.treebank
    # Read first: a tree that changes meanwhile then counts as changed since the check.
    rows = common_gold().filter(sentence__treebank=treebank)
    revisions = {row[0]: row[1:] for row in rows.values_list("sentence", "pk", "revision")}
    gold = read_gold(work, Report(), 0.3)
    checker = SchemeChecker(narrowed(preset("ud"), treebank.project, _language(treebank)))

    def trees() -> Iterator[report.Checked]:
        for done, tree in enumerate(labelled(gold, range(len(gold.ids)))):
            work.progress(0.3 + 0.7 * done / len(gold.ids))
            if found := revisions.get(gold.ids[done]):
                yield report.Checked(*found, tree, ())

    report.store(work, checker, trees(), for_release=True)


def readiness(user: User, treebank: Treebank) -> ReleaseReadiness:
    found = report.report(user, treebank, for_release=True)
    conditions = [
        _trees(found),
        _lists(treebank),
        _size(treebank),
        _description(treebank),
        *_advice(treebank),
    ]
    return ReleaseReadiness(all(one.state != "unmet" for one in conditions), conditions, found)


def _last_order(treebank: Treebank) -> ReleaseOrder | None:
    last = treebank.releases.filter(deleted_at=None).order_by("-pk").first()
    return unpacked(ReleaseOrder, last.order) if last else None


def _language(treebank: Treebank) -> str:
    order = None if treebank.language else _last_order(treebank)
    return order.about.code if order else code_of(treebank.language)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _trees(found: report.CheckReport) -> ReleaseCondition:
    errors = sum(total.findings for total in found.checks if total.level == "error")
    if not found.checked_at:
        message = "The gold has not been validated yet."
    elif errors:
        message = f"The validator finds {_counted(errors, 'error')}, listed below."
    elif found.outdated:
        message = "The gold, the language or UD's lists have changed since they were validated."
    else:
        message = f"The validator finds no error in {_counted(found.trees, 'gold tree')}."
        return ReleaseCondition("trees", "met", message)
    return ReleaseCondition("trees", "unmet", message)


def _lists(treebank: Treebank) -> ReleaseCondition:
    code, available = _language(treebank), lists_of(treebank.project)
    if not available.languages:
        message = "This site does not have UD's lists of what each language has declared"
    elif not code:
        message = "The treebank's settings name no language"
    elif code not in available.languages:
        message = f"UD's lists have no language with the code “{code}”"
    else:
        message = f"UD's lists have the language {code}, so all five levels can be checked."
        return ReleaseCondition("language", "met", message)
    return ReleaseCondition("language", "unmet", f"{message}, so levels 4 and 5 are not checked.")


def _size(treebank: Treebank) -> ReleaseCondition:
    rows = common_gold().filter(sentence__treebank=treebank)
    sentences, words = rows.count(), rows.aggregate(n=Sum("sentence__length"))["n"] or 0
    size = (
        f"The release would have {_counted(sentences, 'sentence')} and {_counted(words, 'word')}."
    )
    if sentences >= _FEWEST_SENTENCES and words >= _FEWEST_WORDS:
        return ReleaseCondition("size", "met", size)
    least = f"UD asks for at least {_FEWEST_SENTENCES} sentences and {_FEWEST_WORDS} words."
    return ReleaseCondition("size", "unmet", f"{size} {least}")


def _description(treebank: Treebank) -> ReleaseCondition:
    order = _last_order(treebank)
    if order is None:
        message = (
            "UD asks for a README with a summary, genres, a licence, contributors and a contact."
            " The form for a new release asks for them."
        )
    elif missing := missing_from_readme(order.about):
        message = f"The README of the last release lacks what UD asks for: {', '.join(missing)}."
    else:
        message = "The README of the last release has all that UD asks for."
        return ReleaseCondition("description", "met", message)
    return ReleaseCondition("description", "advised", message)


def _advice(treebank: Treebank) -> Iterator[ReleaseCondition]:
    sentences = treebank.sentences.exclude(progress=Progress.REJECTED)
    released = common_gold().filter(sentence__treebank=treebank).values("sentence")
    if left := sentences.exclude(pk__in=released).count():
        message = (
            f"The release would leave out {_counted(left, 'sentence')},"
            " for having no gold or being in blind annotation."
        )
        yield ReleaseCondition("left_out", "advised", message)
    undecided = Round.objects.filter(sentence__treebank=treebank, stage__in=UNDECIDED)
    if disputed := undecided.filter(sentence__in=released).count():
        message = f"A reviewer has yet to decide on the gold of {_counted(disputed, 'sentence')}."
        yield ReleaseCondition("undecided", "advised", message)
    scheme, order = scheme_of(treebank), _last_order(treebank)
    if not (scheme and scheme.universal) and not (order and order.target):
        message = (
            "The treebank does not follow UD's scheme, so annotators are not shown"
            " these errors as they work."
        )
        yield ReleaseCondition("scheme", "advised", message)
