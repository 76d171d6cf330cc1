from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, cast

from django.db.models import Count, Exists, OuterRef, Q
from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator import work_kinds
from annotator.accounts.models import User
from annotator.annotation.queue import came_back
from annotator.assignments import actions, models, presence, teaching
from annotator.assignments.kind import Trees, piles
from annotator.fetch import one
from annotator.named import Named
from annotator.projects.permissions import Right, require
from annotator.review.agreement import training_score
from annotator.spreadsheets import as_csv
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views.sentences import sentence_of
from api.views.treebanks import treebank_of
from treebank.measures.agreement import Scores

_SHARE = {
    "size": Count("pk"),
    "finished": Count("pk", filter=Q(done=True)),
    "returned": Count("pk", filter=~Q(sent_back="")),
}


@dataclass
class Share:
    person: Named
    sentences: int
    done: int
    sent_back: int
    # In training, against the gold.
    score: Scores | None


@dataclass
class Assignment:
    id: int
    name: str
    purpose: models.Purpose
    hide_suggestions: bool
    sentences: int
    # Those that go to more than one person.
    overlapping: int
    shares: list[Share]
    created_at: datetime
    feedback: models.Feedback = models.Feedback.GOLD


@dataclass
class FeedbackChoice:
    feedback: models.Feedback


@dataclass
class ScoreSheet:
    # A row for each sentence of each person, and not one for each person.
    by_sentence: bool = False


@dataclass
class OwnAssignment:
    id: int
    name: str
    project: Named
    treebank: Named
    purpose: models.Purpose
    share: Share


@dataclass
class Pile:
    project: Named
    treebank: Named
    sentences: int


@dataclass
class OtherWork:
    kind: Literal["pairs", "documents"]
    # The pairing, or the layer.
    of: Named
    project: Named
    treebank: Named
    count: int
    to_review: bool


@dataclass
class Queue:
    """What waits for the signed-in person, in all their projects."""

    assignments: list[OwnAssignment]
    # Rejected, and since analysed anew by the parser.
    came_back: list[Pile]
    to_review: list[Pile]
    other: list[OtherWork]


def _share(viewer: User, assignment: models.Assignment, person: User, *counts: int) -> Share:
    training = assignment.purpose == models.Purpose.TRAINING
    score = training_score(viewer, assignment, person.pk) if training else None
    return Share(Named(person.pk, str(person)), counts[0], counts[1], counts[2], score)


def _described(viewer: User, rows: list[models.Assignment]) -> list[Assignment]:
    tasks = models.Task.objects.filter(assignment__in=rows, sentence__live=True)
    counted = list(tasks.values_list("assignment", "user").annotate(**_SHARE).order_by("user"))
    people = User.objects.in_bulk({person for _, person, *_ in counted})
    twins = models.Task.objects.filter(
        assignment=OuterRef("assignment"), sentence=OuterRef("sentence")
    ).exclude(pk=OuterRef("pk"))
    sizes = tasks.values_list("assignment").annotate(
        sentences=Count("sentence", distinct=True),
        overlapping=Count("sentence", distinct=True, filter=Q(Exists(twins))),
    )
    by_row = {pk: rest for pk, *rest in sizes}
    return [
        Assignment(
            id=row.pk,
            name=row.name,
            purpose=models.Purpose(row.purpose),
            hide_suggestions=row.hide_suggestions,
            sentences=by_row.get(row.pk, (0, 0))[0],
            overlapping=by_row.get(row.pk, (0, 0))[1],
            shares=[
                _share(viewer, row, people[person], *counts)
                for pk, person, *counts in counted
                if pk == row.pk
            ],
            created_at=row.created_at,
            feedback=models.Feedback(row.feedback),
        )
        for row in rows
    ]


def _piles(counted: Iterable[work_kinds.Pile]) -> list[Pile]:
    return [Pile(pile.project, pile.treebank, pile.count) for pile in counted]


def _other_work(user: User) -> list[OtherWork]:
    return [
        OtherWork(cast(Any, name), pile.of, pile.project, pile.treebank, pile.count, to_review)
        for name, kind in work_kinds.KINDS.items()
        if name != Trees.name
        for to_review, counted in ((False, kind.queue(user)), (True, kind.to_review(user)))
        for pile in counted
        if pile.of
    ]


class AssignmentsView(APIView):
    @operation("assignments_list", page_of(Assignment), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        user, treebank = user_of(request), treebank_of(request, id)
        require(user, Right.REVIEW, treebank.project_id)
        rows = actions.assignments_of(user).filter(treebank=treebank).order_by("-pk")
        return paged(rows, query_of(request, Paging), lambda page: _described(user, page))

    @operation("assignments_create", Assignment, body=actions.Order, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Hand sentences out. Those that are already assigned are left out."""
        user, treebank = user_of(request), treebank_of(request, id)
        made = actions.assign(user, treebank, body_of(request, actions.Order))
        return reply(_described(user, [made])[0], 201)


class AssignmentView(APIView):
    @operation("assignments_withdraw")
    def delete(self, request: Request, id: int) -> Response:
        """Take back what is not yet done. Finished work stays."""
        actions.withdraw(user_of(request), one(actions.assignments_of(user_of(request)), id))
        return reply()


class FeedbackView(APIView):
    @operation("assignments_feedback", body=FeedbackChoice)
    def put(self, request: Request, id: int) -> Response:
        """Change what trainees are shown. With `gold`, they see the gold of all they have done."""
        user, chosen = user_of(request), body_of(request, FeedbackChoice)
        teaching.set_feedback(user, one(actions.assignments_of(user), id), chosen.feedback)
        return reply()


class ScoresView(APIView):
    @operation("assignments_scores", OpenApiTypes.BINARY, query=ScoreSheet)
    def get(self, request: Request, id: int) -> HttpResponse:
        """The scores of a training assignment, as CSV."""
        user, by_sentence = user_of(request), query_of(request, ScoreSheet).by_sentence
        marks = teaching.marks_of(
            user, one(actions.assignments_of(user), id), by_sentence=by_sentence
        )
        headers = {"Content-Disposition": f'attachment; filename="scores-{id}.csv"'}
        return HttpResponse(
            as_csv(teaching.Marks, marks), "text/csv; charset=utf-8", headers=headers
        )


class QueueView(APIView):
    @operation("queue_get", Queue)
    def get(self, request: Request) -> Response:
        user = user_of(request)
        counted = actions.tasks_of(user).values_list("assignment").annotate(**_SHARE)
        counts = {pk: rest for pk, *rest in counted}
        rows = models.Assignment.objects.filter(pk__in=counts).select_related("treebank__project")
        assignments = [
            OwnAssignment(
                row.pk,
                row.name,
                Named(row.treebank.project_id, row.treebank.project.name),
                Named(row.treebank_id, row.treebank.name),
                models.Purpose(row.purpose),
                _share(user, row, user, *counts[row.pk]),
            )
            for row in rows.order_by("pk")
            # A trainee's score stays in view until there is other work.
            if counts[row.pk][1] < counts[row.pk][0]
            or (row.purpose == models.Purpose.TRAINING and row.pk == max(counts))
        ]
        returned, to_review = piles(came_back(user)), Trees().to_review(user)
        return reply(Queue(assignments, _piles(returned), _piles(to_review), _other_work(user)))


class PresenceView(APIView):
    @operation("sentences_presence", list[Named])
    def post(self, request: Request, id: int) -> Response:
        """Say that one has the sentence open, and learn who else has."""
        others = presence.arrive(user_of(request), sentence_of(request, id))
        return reply([Named(person.pk, str(person)) for person in others])

    @operation("sentences_leave")
    def delete(self, request: Request, id: int) -> Response:
        presence.leave(user_of(request), sentence_of(request, id))
        return reply()


ROUTES = [
    path("queue/", QueueView.as_view()),
    path("treebanks/<int:id>/assignments/", AssignmentsView.as_view()),
    path("assignments/<int:id>/", AssignmentView.as_view()),
    path("assignments/<int:id>/feedback/", FeedbackView.as_view()),
    path("assignments/<int:id>/scores/", ScoresView.as_view()),
    path("sentences/<int:id>/presence/", PresenceView.as_view()),
]
