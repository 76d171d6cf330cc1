"""Proposed glosses, and the table that maps glosses to features."""

from dataclasses import dataclass, field

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.opened import OpenSentence
from annotator.glossing import actions
from annotator.glossing.earlier import labels_in_use, proposals_for
from api.shapes import body_of, limited, operation, reply, user_of
from api.views.jobs import Job, described
from api.views.sentences import sentence_of
from api.views.treebanks import treebank_of
from treebank.glosses import USUAL_FEATURES

_MOST_PROPOSED, _MOST_LABELS = 8, 200


@dataclass
class ProposedGloss:
    gloss: str
    probability: float
    # How often the form has had it.
    count: int
    # The word's morphs, as `MSeg` had them with this gloss.
    segments: str


@dataclass
class WordGlosses:
    form: str
    proposed: list[ProposedGloss]


@dataclass
class GlossRow:
    gloss: str = field(metadata=limited(100))
    features: str = field(metadata=limited(500))


@dataclass
class GlossRows:
    rows: list[GlossRow]


@dataclass
class GlossLabel:
    label: str
    count: int
    # What it usually stands for in Universal Dependencies, if anything.
    usual: str


@dataclass
class GlossTable(GlossRows):
    # The grammatical labels in the treebank's glosses, commonest first.
    labels: list[GlossLabel]


class ProposedGlossesView(APIView):
    @operation("sentences_glosses", list[WordGlosses])
    def get(self, request: Request, id: int) -> Response:
        """For each word, the glosses that its form has had, likeliest first."""
        opened = OpenSentence(user_of(request), sentence_of(request, id))
        words = zip(opened.draft.analysis.words, proposals_for(opened), strict=True)
        return reply(
            [
                WordGlosses(word.form, [ProposedGloss(*one) for one in own[:_MOST_PROPOSED]])
                for word, own in words
            ]
        )


class GlossTableView(APIView):
    @operation("gloss_table_get", GlossTable)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        labels = labels_in_use(user_of(request), treebank).most_common(_MOST_LABELS)
        return reply(
            GlossTable(
                [GlossRow(*row) for row in treebank.gloss_table],
                [GlossLabel(name, count, USUAL_FEATURES.get(name, "")) for name, count in labels],
            )
        )

    @operation("gloss_table_set", GlossTable, body=GlossRows)
    def put(self, request: Request, id: int) -> Response:
        """Replace the table. It applies to the glosses that are given from now on."""
        treebank, rows = treebank_of(request, id), body_of(request, GlossRows).rows
        actions.set_table(user_of(request), treebank, [(row.gloss, row.features) for row in rows])
        return self.get(request, id)


class ApplyGlossTableView(APIView):
    @operation("gloss_table_apply", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Give all glossed words, in everyone's trees, the features that they lack."""
        job = actions.start_applying(user_of(request), treebank_of(request, id))
        return reply(described(job), 202)


ROUTES = [
    path("sentences/<int:id>/glosses/", ProposedGlossesView.as_view()),
    path("treebanks/<int:id>/gloss-table/", GlossTableView.as_view()),
    path("treebanks/<int:id>/gloss-table/apply/", ApplyGlossTableView.as_view()),
]
