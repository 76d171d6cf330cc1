from dataclasses import dataclass, field
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.errors import StaleError
from annotator.fetch import one
from annotator.parallel import teamwork
from annotator.parallel.access import alignments_of, pairs_of
from annotator.parallel.models import LinkRevision, Pair
from annotator.parallel.opened import OpenPair
from annotator.parallel.steps import LinkStep, take_step
from annotator.parallel.view import PairWorkspace, workspace
from api.errors import Refusal, refuse
from api.shapes import Paging, body_of, limited, operation, page_of, paged, query_of, reply, user_of
from api.views.pairings import pairing_of


@dataclass
class PairQueuePlace:
    order: teamwork.PairOrder = "text"
    after: int | None = None


@dataclass
class NextPair:
    id: int | None


@dataclass
class LinkConflict(Refusal):
    current: PairWorkspace


@dataclass
class LinkHistoryEntry:
    id: int
    # Whose links changed; null for the gold.
    owner: str | None
    author: str | None
    summary: str
    made_at: datetime


@dataclass
class SendingBack:
    comment: str = field(metadata=limited(2000))


def _pair(request: Request, id: int) -> Pair:
    return one(pairs_of(user_of(request)), id)


class NextPairView(APIView):
    @operation("pairs_next", NextPair, query=PairQueuePlace)
    def get(self, request: Request, id: int) -> Response:
        """The next pair in the signed-in person's queue, or null when it is empty."""
        pairing, place = pairing_of(request, id), query_of(request, PairQueuePlace)
        after = one(pairing.pairs.all(), place.after) if place.after else None
        found = teamwork.next_pair(user_of(request), pairing, place.order, after)
        return reply(NextPair(found.pk if found else None))


class PairView(APIView):
    @operation("pairs_get", PairWorkspace)
    def get(self, request: Request, id: int) -> Response:
        """Both trees, with the signed-in person's links and what is suggested to them."""
        return reply(workspace(OpenPair(user_of(request), _pair(request, id))))


class LinkStepsView(APIView):
    @operation("pairs_step", PairWorkspace, body=LinkStep, refusals={409: LinkConflict})
    def post(self, request: Request, id: int) -> Response:
        """Change one's own links. A step sent again with the same `id` is applied once."""
        user = user_of(request)
        try:
            return reply(workspace(take_step(user, id, body_of(request, LinkStep))))
        except StaleError as error:
            return refuse(error, current=workspace(OpenPair(user, _pair(request, id))))


class LinkHistoryView(APIView):
    @operation("pairs_history", page_of(LinkHistoryEntry), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        visible = alignments_of(user_of(request)).filter(pair=_pair(request, id))
        rows = LinkRevision.objects.filter(alignment__in=visible).order_by("-pk")

        def entry(row: LinkRevision) -> LinkHistoryEntry:
            owner, author = (str(who) if who else None for who in (row.alignment.owner, row.author))
            return LinkHistoryEntry(row.pk, owner, author, row.summary, row.made_at)

        rows = rows.select_related("alignment__owner", "author").defer("patch", "alignment__links")
        return paged(rows, query_of(request, Paging), lambda page: [entry(row) for row in page])


class SendBackView(APIView):
    @operation("pairs_send_back", body=SendingBack)
    def post(self, request: Request, id: int) -> Response:
        pair = _pair(request, id)
        teamwork.send_back(user_of(request), pair, body_of(request, SendingBack).comment)
        return reply()


ROUTES = [
    path("pairings/<int:id>/next/", NextPairView.as_view()),
    path("pairs/<int:id>/", PairView.as_view()),
    path("pairs/<int:id>/steps/", LinkStepsView.as_view()),
    path("pairs/<int:id>/history/", LinkHistoryView.as_view()),
    path("pairs/<int:id>/send-back/", SendBackView.as_view()),
]
