from dataclasses import asdict, dataclass, field
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.precedents import GoldSplit, features_in_use, gold_splits
from annotator.corpus import actions, models
from annotator.corpus.access import documents_of, tallies, treebanks_of
from annotator.fetch import one
from annotator.named import Named
from annotator.projects.permissions import Right, projects_of, rights_of, role_in
from annotator.schemes.current import scheme_of, values_for
from api.shapes import (
    Paging,
    body_of,
    changes_of,
    limited,
    operation,
    page_of,
    paged,
    query_of,
    reply,
    user_of,
)
from treebank.schemes import COLUMNS, Entry, Scheme


@dataclass
class Tally:
    sentences: int
    words: int
    flagged: int
    open: int
    started: int
    skipped: int
    unsure: int
    rejected: int
    gold: int


@dataclass
class TreebankFields:
    name: str = field(metadata=limited(200))
    language: str = field(default="", metadata=limited(35))
    learns: bool = True
    follows_scheme: bool = True


@dataclass
class Treebank:
    id: int
    name: str
    language: str
    learns: bool
    follows_scheme: bool
    project: Named
    rights: list[Right]
    tally: Tally


@dataclass
class SplitQuestion:
    form: str = field(metadata=limited(200))


@dataclass
class Inventory:
    """The values to offer for each column, commonest first."""

    upos: list[str]
    xpos: list[str]
    feats: list[str]
    deprel: list[str]
    category: list[str]
    function: list[str]
    # The scheme's values, with what they mean.
    entries: list[Entry]
    feature_separator: str
    # For each part of speech, the features that the treebank gives it.
    features: dict[str, list[str]]
    # Whether labels are picked part by part, as in SUD; and the values of TokenType, as in mSUD.
    sud: bool = False
    token_types: list[str] = field(default_factory=list)


@dataclass
class DocumentFields:
    name: str = field(metadata=limited(500))


@dataclass
class Document:
    id: int
    name: str
    file_name: str
    created_at: datetime
    tally: Tally


def treebank_of(request: Request, id: int) -> models.Treebank:
    return one(treebanks_of(user_of(request)).select_related("project"), id)


def _treebanks(request: Request, rows: list[models.Treebank]) -> list[Treebank]:
    """The rows are of one project."""
    if not rows:
        return []
    project, counts = rows[0].project, tallies("treebank", [row.pk for row in rows])
    rights = rights_of(role_in(user_of(request), project.pk))
    return [
        Treebank(
            r.pk,
            r.name,
            r.language,
            r.learns,
            r.follows_scheme,
            Named(project.pk, project.name),
            rights,
            Tally(**counts[r.pk]),
        )
        for r in rows
    ]


def _documents(rows: list[models.Document]) -> list[Document]:
    counts = tallies("document", [row.pk for row in rows])
    return [Document(r.pk, r.name, r.file_name, r.created_at, Tally(**counts[r.pk])) for r in rows]


class TreebanksView(APIView):
    @operation("treebanks_list", page_of(Treebank), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        rows = treebanks_of(user).filter(project=one(projects_of(user), id)).order_by("name")
        return paged(rows, query_of(request, Paging), lambda page: _treebanks(request, page))

    @operation("treebanks_create", Treebank, body=TreebankFields, status=201)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        project = one(projects_of(user), id)
        created = actions.create_treebank(user, project, **asdict(body_of(request, TreebankFields)))
        return reply(_treebanks(request, [created])[0], 201)


class TreebankView(APIView):
    @operation("treebanks_get", Treebank)
    def get(self, request: Request, id: int) -> Response:
        return reply(_treebanks(request, [treebank_of(request, id)])[0])

    @operation("treebanks_change", Treebank, body=TreebankFields)
    def patch(self, request: Request, id: int) -> Response:
        actions.change_treebank(
            user_of(request), treebank_of(request, id), **changes_of(request, TreebankFields)
        )
        return self.get(request, id)

    @operation("treebanks_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_treebank(user_of(request), treebank_of(request, id))
        return reply()


class InventoryView(APIView):
    @operation("treebanks_inventory", Inventory)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        scheme = scheme_of(treebank) or Scheme("", [])
        values = {column: values_for(treebank, column) for column in COLUMNS}
        about = {"entries": scheme.offered_entries(), "feature_separator": scheme.feature_separator}
        of_sud = {"sud": scheme.sud, "token_types": scheme.token_types}
        return reply(
            {**values, **about, **of_sud, "features": features_in_use(user_of(request), treebank)}
        )


class SplitsView(APIView):
    @operation("treebanks_splits", list[GoldSplit], query=SplitQuestion)
    def get(self, request: Request, id: int) -> Response:
        """The ways in which the gold splits a form into words, commonest first."""
        form = query_of(request, SplitQuestion).form
        return reply(gold_splits(user_of(request), treebank_of(request, id), form))


class DocumentsView(APIView):
    @operation("documents_list", page_of(Document), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        rows = documents_of(user_of(request)).filter(treebank=treebank_of(request, id))
        return paged(rows.order_by("pk"), query_of(request, Paging), _documents)


class DocumentView(APIView):
    @operation("documents_get", Document)
    def get(self, request: Request, id: int) -> Response:
        return reply(_documents([one(documents_of(user_of(request)), id)])[0])

    @operation("documents_rename", Document, body=DocumentFields)
    def put(self, request: Request, id: int) -> Response:
        user = user_of(request)
        actions.rename_document(
            user, one(documents_of(user), id), body_of(request, DocumentFields).name
        )
        return self.get(request, id)

    @operation("documents_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_document(user_of(request), one(documents_of(user_of(request)), id))
        return reply()


ROUTES = [
    path("projects/<int:id>/treebanks/", TreebanksView.as_view()),
    path("treebanks/<int:id>/", TreebankView.as_view()),
    path("treebanks/<int:id>/inventory/", InventoryView.as_view()),
    path("treebanks/<int:id>/splits/", SplitsView.as_view()),
    path("treebanks/<int:id>/documents/", DocumentsView.as_view()),
    path("documents/<int:id>/", DocumentView.as_view()),
]
