"""The sentences behind a figure."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from django.db.models import Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, hidden_from, silver_of
from annotator.annotation.models import SETTLED, Parse, ParseKind, Revision, Status
from annotator.assignments.models import Task
from annotator.corpus.access import subcorpora_of
from annotator.corpus.models import SHORT_OF_GOLD, Progress, Sentence
from annotator.fetch import one
from annotator.recordings.view import speakers_in

Tier = Literal["gold", "silver", "unchecked"]
Work = Literal["finished", "accepted", "unsure", "rejected", "to_do"]
Coverage = Literal["observed", "unobserved", "verified", "unverified"]
FINISHING = ("accept", "unsure", "reject")


@dataclass
class SentenceCriteria:
    treebank: int | None = None
    progress: Progress | None = None
    tier: Tier | None = None
    document: int | None = None
    subcorpus: int | None = None
    assignment: int | None = None
    flagged: bool | None = None
    # Part of the text, in any letter case, or a whole sentence id.
    text: str = ""
    # What `person`, or anyone whose work one may see, has done; and when they finished it.
    person: int | None = None
    work: Work | None = None
    since: date | None = None
    until: date | None = None
    coverage: Coverage | None = None
    # Assigned with the parser's suggestions, or without.
    suggestions: Literal["shown", "hidden"] | None = None
    # As the comment `speaker_id`, or else `speaker`, names them.
    speaker: str = ""


def observed() -> Q:
    """The parser has given the sentence an analysis."""
    parses = Parse.objects.filter(sentence=OuterRef("pk"), annotation=None)
    return Q(Exists(parses.exclude(kind=ParseKind.NONE)))


def silver(user: User) -> Q:
    return Q(pk__in=silver_of(user).values("sentence"))


def verified(user: User) -> Q:
    """Someone has recorded a correct analysis."""
    return Q(progress=Progress.GOLD) | silver(user)


def select(
    user: User, sentences: QuerySet[Sentence], wanted: SentenceCriteria
) -> QuerySet[Sentence]:
    given = {name: getattr(wanted, name) for name in ("treebank", "progress", "document")}
    rows = sentences.filter(**{name: value for name, value in given.items() if value is not None})
    if wanted.flagged is not None:
        flagged = Q(flagged=True) & ~Q(pk__in=hidden_from(user))
        rows = rows.filter(flagged if wanted.flagged else ~flagged)
    if wanted.text:
        rows = rows.filter(Q(folded__contains=wanted.text.casefold()) | Q(name=wanted.text))
    if wanted.speaker:
        speakers = speakers_in(user, rows).items()
        rows = rows.filter(pk__in=[pk for pk, name in speakers if name == wanted.speaker])
    if wanted.subcorpus:
        rows = rows.filter(subcorpora=one(subcorpora_of(user), wanted.subcorpus))
    if wanted.tier:
        tiers = {"gold": Q(progress=Progress.GOLD), "silver": silver(user)}
        rows = rows.filter(tiers.get(wanted.tier) or Q(progress__in=SHORT_OF_GOLD) & ~silver(user))
    if wanted.coverage:
        covered = observed() if wanted.coverage.endswith("observed") else verified(user)
        rows = rows.filter(~covered if wanted.coverage.startswith("un") else covered)
    return _by_work(user, _by_tasks(rows, wanted), wanted)


def _by_tasks(rows: QuerySet[Sentence], wanted: SentenceCriteria) -> QuerySet[Sentence]:
    conditions = {
        "assignment": wanted.assignment,
        "done": False if wanted.work == "to_do" else None,
        "assignment__hide_suggestions": wanted.suggestions and wanted.suggestions == "hidden",
    }
    given = {name: value for name, value in conditions.items() if value is not None}
    if not given:
        return rows
    tasks = Task.objects.filter(**given)
    tasks = tasks.filter(user=wanted.person) if wanted.person else tasks
    return rows.filter(pk__in=tasks.values("sentence"))


def _by_work(user: User, rows: QuerySet[Sentence], wanted: SentenceCriteria) -> QuerySet[Sentence]:
    dated = wanted.since or wanted.until
    asked = wanted.work or dated or (wanted.person and not wanted.assignment)
    if not asked or wanted.work == "to_do":
        return rows
    work = annotations_of(user).exclude(owner=None).exclude(status=Status.NEW)
    if wanted.person:
        work = work.filter(owner=wanted.person)
    if wanted.work:
        work = work.filter(status__in=SETTLED if wanted.work == "finished" else [wanted.work])
    if dated:
        days = (wanted.since or date.min, wanted.until or date.max)
        steps = Revision.objects.filter(action__in=FINISHING, made_at__date__range=days)
        work = work.filter(Exists(steps.filter(annotation=OuterRef("pk"))))
    return rows.filter(pk__in=work.values("sentence"))
