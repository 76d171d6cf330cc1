from dataclasses import dataclass
from datetime import date

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.accounts.models import User
from annotator.named import Named
from annotator.review.agreement import Pair, measure
from api.shapes import Paging, operation, page_of, paged, query_of, reply, user_of
from api.views.sentences import SentenceRow, sentence_rows
from api.views.treebanks import treebank_of
from treebank.measures.agreement import Aspect, Scores


@dataclass
class Among:
    assignment: int | None = None
    # Two people; without them, everyone.
    a: int | None = None
    b: int | None = None
    # For the confusion matrix. By default labels; for trees without any, phrases.
    aspect: Aspect | None = None

    @property
    def pair(self) -> Pair | None:
        return (min(self.a, self.b), max(self.a, self.b)) if self.a and self.b else None


@dataclass
class AmongSentences(Among, Paging):
    # A cell of the confusion matrix. Without one: the sentences that are not an exact match.
    row: str = ""
    column: str = ""
    since: date | None = None
    until: date | None = None


@dataclass
class PairScores:
    a: Named
    b: Named
    scores: Scores


@dataclass
class PeriodScores:
    since: date
    until: date
    scores: Scores


@dataclass
class Confusion:
    # What the first of a pair said, and the second; the first is the one with the lower id.
    row: str
    column: str
    count: int


@dataclass
class AgreementReport:
    overall: Scores
    pairs: list[PairScores]
    over_time: list[PeriodScores]
    confusion: list[Confusion]


class AgreementView(APIView):
    @operation("agreement_get", AgreementReport, query=Among)
    def get(self, request: Request, id: int) -> Response:
        among = query_of(request, Among)
        measured = measure(user_of(request), treebank_of(request, id), among.assignment)
        pairs = measured.total.pairs
        people = User.objects.in_bulk({pk for pair in pairs for pk in pair})
        confusion = measured.confusion(among.aspect or measured.main_aspect, among.pair)
        return reply(
            AgreementReport(
                overall=measured.total.scores(),
                pairs=[
                    PairScores(Named(a, str(people[a])), Named(b, str(people[b])), tally.scores())
                    for (a, b), tally in sorted(pairs.items())
                ],
                over_time=[PeriodScores(*period) for period in measured.over_time(among.pair)],
                confusion=[Confusion(a, b, count) for (a, b), count in confusion.most_common()],
            )
        )


class AgreementSentencesView(APIView):
    @operation("agreement_sentences", page_of(SentenceRow), query=AmongSentences)
    def get(self, request: Request, id: int) -> Response:
        user, treebank = user_of(request), treebank_of(request, id)
        wanted = query_of(request, AmongSentences)
        measured = measure(user, treebank, wanted.assignment)
        cell = (wanted.aspect or measured.main_aspect, wanted.row, wanted.column)
        ids = dict.fromkeys(
            one.sentence
            for one in measured.compared
            if wanted.pair in (None, one.pair)
            and (wanted.since or date.min) <= one.day <= (wanted.until or date.max)
            and (cell in one.cells if wanted.row else not one.exact)
        )

        def describe(page: list[int]) -> list[SentenceRow]:
            rows = treebank.sentences.filter(pk__in=page).order_by("position")
            return sentence_rows(user, list(rows))

        return paged(list(ids), wanted, describe)


ROUTES = [
    path("treebanks/<int:id>/agreement/", AgreementView.as_view()),
    path("treebanks/<int:id>/agreement/sentences/", AgreementSentencesView.as_view()),
]
