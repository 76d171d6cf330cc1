from dataclasses import dataclass

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.targets.structure import Measure, TreebankStructure, sentences_with, structure
from api.shapes import Paging, operation, page_of, paged, query_of, reply, user_of
from api.views.sentences import SentenceRow, sentence_rows
from api.views.treebanks import treebank_of


@dataclass
class StructureFilter(Paging):
    measure: Measure = "non_projective"
    # For `gap_degree` and `edge_degree`.
    degree: int = 0


class StructureView(APIView):
    @operation("structure_get", TreebankStructure)
    def get(self, request: Request, id: int) -> Response:
        """How far the gold trees are from projective."""
        return reply(structure(user_of(request), treebank_of(request, id)))


class StructureSentencesView(APIView):
    @operation("structure_sentences", page_of(SentenceRow), query=StructureFilter)
    def get(self, request: Request, id: int) -> Response:
        user, wanted = user_of(request), query_of(request, StructureFilter)
        rows = sentences_with(user, treebank_of(request, id), wanted.measure, wanted.degree)
        rows = rows.defer("source", "folded").order_by("position")
        return paged(rows, wanted, lambda page: sentence_rows(user, page))


ROUTES = [
    path("treebanks/<int:id>/structure/", StructureView.as_view()),
    path("treebanks/<int:id>/structure/sentences/", StructureSentencesView.as_view()),
]
