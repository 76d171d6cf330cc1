from dataclasses import dataclass, field
from typing import Any, Literal

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.corpus.access import sentences_of, treebanks_of
from annotator.corpus.models import Treebank
from annotator.fetch import one
from annotator.layers import actions, models, overview, studying, teamwork
from annotator.layers.access import layers_of, treebank_for
from annotator.projects.permissions import projects_of
from annotator.spreadsheets import as_csv
from api.shapes import (
    MAYBE_FILE,
    Paging,
    body_of,
    files_of,
    limited,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)
from api.views import jobs
from treebank.spans.scheme import PRESETS, LayerScheme, preset, read_scheme

_LONGEST_SCHEME = 100_000


@dataclass
class SpanLayer:
    id: int
    scheme: LayerScheme
    # The scheme as TOML.
    source: str
    # For chains: the documents and mentions that the ranker learnt from; and, of the `anaphors` in
    # unseen documents, for how many the right chain was `first` or among those `shown`.
    ranker: dict[str, int]


@dataclass
class LayerProgress:
    layer: SpanLayer
    # Documents by stage.
    stages: dict[str, int]
    # How many are assigned to the signed-in person and unfinished.
    mine: int


@dataclass
class LayerPreset:
    name: str
    title: str
    source: str


@dataclass
class LayerSource:
    source: str = field(metadata=limited(_LONGEST_SCHEME, trim_whitespace=False))
    # In a change: the scheme that the person started from.
    replaces: str | None = None


@dataclass
class InTreebank:
    treebank: int


@dataclass
class SheetFilter(Paging):
    treebank: int = 0
    only: Literal["mine", "open", "started", "waiting", "gold"] | None = None


@dataclass
class SheetOrder:
    """The next `count` free documents, or those named. Two or more `copies` are made blind."""

    treebank: int
    people: list[int]
    copies: int = 1
    count: int | None = None
    documents: list[int] = field(default_factory=list)
    hide_suggestions: bool = False


@dataclass
class SheetsAssigned:
    documents: int


@dataclass
class SpanSearch(Paging, studying.SpanQuestion):
    pass


@dataclass
class LayerImport:
    treebank: int
    add_documents: bool = False
    replace_gold: bool = False
    skip_bad: bool = False


@dataclass
class LayerExport:
    treebank: int
    format: Literal["corefud", "bio", "brat", "tiger-xml"] = "corefud"
    # Whose marks; without it, the gold.
    person: int | None = None


def _described(layer: models.Layer) -> SpanLayer:
    return SpanLayer(layer.pk, layer.scheme, layer.source, layer.ranker_counts)


def _layer(request: Request, id: int) -> models.Layer:
    return one(layers_of(user_of(request)), id)


def _within(request: Request, id: int, treebank: int) -> tuple[Any, models.Layer, Treebank]:
    user, layer = user_of(request), _layer(request, id)
    return user, layer, treebank_for(user, layer, treebank)


class LayerPresetsView(APIView):
    @operation("layers_presets", list[LayerPreset])
    def get(self, request: Request) -> Response:
        return reply([LayerPreset(n, read_scheme(preset(n)).title, preset(n)) for n in PRESETS])


class NewLayerView(APIView):
    @operation("layers_create", SpanLayer, body=LayerSource, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Add a layer to every treebank of a project."""
        user, given = user_of(request), body_of(request, LayerSource)
        layer = actions.create_layer(user, one(projects_of(user), id), given.source)
        return reply(_described(layer), 201)


class LayersView(APIView):
    @operation("layers_list", list[LayerProgress])
    def get(self, request: Request, id: int) -> Response:
        """The project's layers, with how far each has come in this treebank."""
        user = user_of(request)
        treebank = one(treebanks_of(user), id)
        return reply(
            [
                LayerProgress(
                    _described(layer),
                    overview.stages(layer, treebank),
                    overview.listed(user, layer, treebank, "mine").count(),
                )
                for layer in layers_of(user).filter(project=treebank.project_id)
            ]
        )


class LayerView(APIView):
    @operation("layers_change", SpanLayer, body=LayerSource)
    def put(self, request: Request, id: int) -> Response:
        layer, given = _layer(request, id), body_of(request, LayerSource)
        actions.change_scheme(user_of(request), layer, given.source, given.replaces)
        return reply(_described(layer))

    @operation("layers_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_layer(user_of(request), _layer(request, id))
        return reply()


class SheetsView(APIView):
    @operation("layers_documents", page_of(overview.SheetRow), query=SheetFilter)
    def get(self, request: Request, id: int) -> Response:
        wanted = query_of(request, SheetFilter)
        user, layer, treebank = _within(request, id, wanted.treebank)
        documents = overview.listed(user, layer, treebank, wanted.only)
        return paged(documents, wanted, lambda page: overview.rows(layer, page))

    @operation("layers_assign", SheetsAssigned, body=SheetOrder)
    def post(self, request: Request, id: int) -> Response:
        order = dict(vars(body_of(request, SheetOrder)))
        within = _within(request, id, order.pop("treebank"))
        return reply(SheetsAssigned(teamwork.assign(*within, **order)))


class LayerAgreementView(APIView):
    @operation("layers_agreement", list[teamwork.LayerScores], query=InTreebank)
    def get(self, request: Request, id: int) -> Response:
        treebank = query_of(request, InTreebank).treebank
        return reply(teamwork.agreement(*_within(request, id, treebank)))


def _search(request: Request, id: int) -> tuple[list[studying.SpanHit], list[studying.SpanCount]]:
    question = query_of(request, studying.SpanQuestion)
    return studying.search(*_within(request, id, question.treebank), question)


class SpansView(APIView):
    @operation("layers_search", page_of(studying.SpanHit), query=SpanSearch)
    def get(self, request: Request, id: int) -> Response:
        return paged(_search(request, id)[0], query_of(request, Paging), list)


class SpanTableView(APIView):
    @operation("layers_table", list[studying.SpanCount], query=studying.SpanQuestion)
    def get(self, request: Request, id: int) -> Response:
        """Spans counted by two properties, such as entity type and syntactic function."""
        return reply(_search(request, id)[1])


class SpanSheetView(APIView):
    @operation("layers_spreadsheet", OpenApiTypes.BINARY, query=studying.SpanQuestion)
    def get(self, request: Request, id: int) -> HttpResponse:
        """Every span that is found, as CSV."""
        headers = {"Content-Disposition": 'attachment; filename="spans.csv"'}
        content = as_csv(studying.SpanHit, _search(request, id)[0])
        return HttpResponse(content, "text/csv; charset=utf-8", headers=headers)


class LayerImportView(APIView):
    parser_classes = (MultiPartParser, JSONParser)

    @operation("layers_import", jobs.Job, form=MAYBE_FILE, query=LayerImport, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Each `file` becomes gold. With none, the treebank's own MISC column is read."""
        options = dict(vars(query_of(request, LayerImport)))
        user, layer, treebank = _within(request, id, options.pop("treebank"))
        job = actions.start_import(user, layer, treebank, files_of(request), **options)
        return reply(jobs.described(job), 202)


class LayerExportView(APIView):
    @operation("layers_export", jobs.Job, body=LayerExport, status=202)
    def post(self, request: Request, id: int) -> Response:
        order = body_of(request, LayerExport)
        job = actions.start_export(
            *_within(request, id, order.treebank), order.format, order.person
        )
        return reply(jobs.described(job), 202)


class SentenceLayersView(APIView):
    @operation("layers_on_sentence", list[overview.SentenceLayer])
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        sentence = one(sentences_of(user).select_related("treebank"), id)
        return reply(overview.on_sentence(user, sentence))


ROUTES = [
    path("layer-presets/", LayerPresetsView.as_view()),
    path("projects/<int:id>/layers/", NewLayerView.as_view()),
    path("treebanks/<int:id>/layers/", LayersView.as_view()),
    path("sentences/<int:id>/layers/", SentenceLayersView.as_view()),
    path("layers/<int:id>/", LayerView.as_view()),
    path("layers/<int:id>/documents/", SheetsView.as_view()),
    path("layers/<int:id>/agreement/", LayerAgreementView.as_view()),
    path("layers/<int:id>/spans/", SpansView.as_view()),
    path("layers/<int:id>/table/", SpanTableView.as_view()),
    path("layers/<int:id>/spreadsheet/", SpanSheetView.as_view()),
    path("layers/<int:id>/import/", LayerImportView.as_view()),
    path("layers/<int:id>/export/", LayerExportView.as_view()),
]
