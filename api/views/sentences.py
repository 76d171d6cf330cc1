from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from django.db.models import F, QuerySet
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.annotation import actions, view
from annotator.annotation.access import hidden_from, replays_of, revisions_of, silver_of
from annotator.annotation.choices import Choice, choices_of
from annotator.annotation.models import Replay, Revision
from annotator.annotation.opened import OpenSentence
from annotator.annotation.queue import Order, next_sentence
from annotator.annotation.steps import Step
from annotator.corpus.access import sentence_for, sentences_of, subcorpora_of
from annotator.corpus.models import Progress, Sentence
from annotator.errors import StaleError
from annotator.fetch import one
from annotator.projects.permissions import projects_of
from annotator.recordings.view import speakers_in
from annotator.reports.selection import SentenceCriteria, Tier, select
from api.errors import Refusal, refuse
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views.treebanks import treebank_of
from parsing.forests.base import ContradictionError

_ORDERS = {
    "document": ("position",),
    "unsure": ("-doubt", "position"),
    "shortest": ("length", "position"),
    "longest": ("-length", "position"),
}


@dataclass
class SentenceFilter(SentenceCriteria, Paging):
    order: Literal["document", "unsure", "shortest", "longest"] = "document"


@dataclass
class SentenceRow:
    id: int
    name: str
    position: int
    text: str
    words: int
    progress: Progress
    flagged: bool
    unsure_words: int | None
    # Silver: accepted by someone whose work one may see, but not yet gold.
    tier: Tier
    speaker: str = ""


@dataclass
class QueuePlace:
    order: Order = "document"
    after: int | None = None
    assignment: int | None = None
    subcorpus: int | None = None


@dataclass
class NextSentence:
    id: int | None


@dataclass
class Conflict(Refusal):
    current: view.Workspace


@dataclass
class Impossible(Refusal):
    at_odds: list[Choice] | None = None


@dataclass
class HistoryEntry:
    revision: int
    # Whose annotation changed; null for the gold.
    owner: str | None
    is_own: bool
    # Null for a job.
    author: str | None
    action: str
    summary: str
    made_at: datetime


@dataclass
class ChangedSentence:
    sentence: int
    name: str
    text: str
    forms: list[str]
    owner: str
    is_own: bool
    decisions: int
    reparse: view.Reparse


def sentence_of(request: Request, id: int) -> Sentence:
    return sentence_for(user_of(request), id)


def sentence_rows(user: User, rows: list[Sentence]) -> list[SentenceRow]:
    ids = [row.pk for row in rows]
    silver = set(silver_of(user).filter(sentence__in=ids).values_list("sentence", flat=True))
    flagged = {row.pk for row in rows if row.flagged}
    if flagged:
        flagged -= set(hidden_from(user).filter(pk__in=flagged).values_list("pk", flat=True))
    return [
        SentenceRow(
            r.pk,
            r.name,
            r.position,
            r.text,
            r.length,
            Progress(r.progress),
            r.pk in flagged,
            r.unsure_words,
            "gold" if r.progress == Progress.GOLD else "silver" if r.pk in silver else "unchecked",
        )
        for r in rows
    ]


def _listed(request: Request, sentences: QuerySet[Sentence], *first: str) -> Response:
    user, wanted = user_of(request), query_of(request, SentenceFilter)
    order = (*first, *_ORDERS[wanted.order])

    def load(ids: QuerySet[Sentence, Any]) -> QuerySet[Sentence]:
        rows = Sentence.everything.filter(pk__in=ids).defer("source", "folded")
        return rows.annotate(remarks=F("source__comments")).order_by(*order)

    def describe(page: list[Any]) -> list[SentenceRow]:
        described = sentence_rows(user, page)
        if wanted.speaker or any("speaker" in line for row in page for line in row.remarks):
            speakers = speakers_in(user, Sentence.objects.filter(pk__in=[row.pk for row in page]))
            for row in described:
                row.speaker = speakers.get(row.id, "")
        return described

    # An index has the ids, so the rows of all the earlier pages need not be read.
    return paged(
        select(user, sentences, wanted).order_by(*order).values("pk"), wanted, describe, load
    )


class SentencesView(APIView):
    @operation("sentences_list", page_of(SentenceRow), query=SentenceFilter)
    def get(self, request: Request, id: int) -> Response:
        return _listed(request, treebank_of(request, id).sentences.all())


class ProjectSentencesView(APIView):
    @operation("project_sentences_list", page_of(SentenceRow), query=SentenceFilter)
    def get(self, request: Request, id: int) -> Response:
        """The sentences of all a project's treebanks."""
        user = user_of(request)
        sentences = sentences_of(user).filter(treebank__project=one(projects_of(user), id))
        return _listed(request, sentences, "treebank")


class NextView(APIView):
    @operation("sentences_next", NextSentence, query=QueuePlace)
    def get(self, request: Request, id: int) -> Response:
        """The next sentence in the signed-in person's queue, or null when it is empty."""
        treebank, place = treebank_of(request, id), query_of(request, QueuePlace)
        after = one(treebank.sentences.all(), place.after) if place.after else None
        user = user_of(request)
        if place.subcorpus:
            one(subcorpora_of(user), place.subcorpus)
        found = next_sentence(
            user,
            treebank,
            place.order,
            after,
            assignment=place.assignment,
            subcorpus=place.subcorpus,
        )
        return reply(NextSentence(found.pk if found else None))


class SentenceView(APIView):
    @operation("sentences_get", view.Workspace)
    def get(self, request: Request, id: int) -> Response:
        """A sentence with the signed-in person's analysis, questions and decisions."""
        return reply(view.workspace(OpenSentence(user_of(request), sentence_of(request, id))))


class StepsView(APIView):
    @operation(
        "sentences_step", view.Workspace, body=Step, refusals={409: Conflict, 422: Impossible}
    )
    def post(self, request: Request, id: int) -> Response:
        """Change one's own annotation. A step sent again with the same `id` is applied once."""
        user = user_of(request)
        try:
            return reply(view.workspace(actions.take_step(user, id, body_of(request, Step))))
        except StaleError as error:
            return refuse(
                error, current=view.workspace(OpenSentence(user, sentence_of(request, id)))
            )
        except ContradictionError as error:
            tree = OpenSentence(user, sentence_of(request, id)).draft.analysis
            choices = choices_of(error.decisions, tree)
            return refuse(error, at_odds=[choice for choice in choices if choice])


class HistoryView(APIView):
    @operation("sentences_history", page_of(HistoryEntry), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        revisions = revisions_of(user, sentence_of(request, id).pk).order_by("-pk")

        def entry(row: Revision) -> HistoryEntry:
            owner, author = (
                str(who) if who else None for who in (row.annotation.owner, row.author)
            )
            own = row.annotation.owner_id == user.pk
            return HistoryEntry(
                row.number, owner, own, author, row.action, row.summary, row.made_at
            )

        rows = revisions.select_related("annotation__owner", "author")
        return paged(rows, query_of(request, Paging), lambda page: [entry(row) for row in page])


class ChangesView(APIView):
    @operation("changes_list", page_of(ChangedSentence), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        """Annotations whose decisions, replayed on a new parse, gave another result."""
        user = user_of(request)
        waiting = replays_of(user, treebank_of(request, id).pk).filter(waiting=True)

        def change(replay: Replay) -> ChangedSentence:
            annotation, sentence = replay.annotation, replay.annotation.sentence
            return ChangedSentence(
                sentence=sentence.pk,
                name=sentence.name,
                text=sentence.text,
                forms=[row[0] for row in annotation.analysis["words"]],
                owner=str(annotation.owner or "the gold"),
                is_own=annotation.owner_id in (user.pk, None),
                decisions=len(annotation.decisions.all()),
                reparse=view.reparse_of(replay),
            )

        rows = waiting.select_related("annotation__sentence", "annotation__owner")
        rows = rows.prefetch_related("annotation__decisions").order_by(
            "annotation__sentence__position", "pk"
        )
        return paged(rows, query_of(request, Paging), lambda page: [change(row) for row in page])


ROUTES = [
    path("projects/<int:id>/sentences/", ProjectSentencesView.as_view()),
    path("treebanks/<int:id>/sentences/", SentencesView.as_view()),
    path("treebanks/<int:id>/next/", NextView.as_view()),
    path("treebanks/<int:id>/changes/", ChangesView.as_view()),
    path("sentences/<int:id>/", SentenceView.as_view()),
    path("sentences/<int:id>/steps/", StepsView.as_view()),
    path("sentences/<int:id>/history/", HistoryView.as_view()),
]
