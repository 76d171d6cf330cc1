"""Searching a project: matches, tables, their export, and query by example."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.access import annotations_of
from annotator.annotation.opened import OpenSentence
from annotator.corpus.access import sentences_of
from annotator.corpus.drawing import TreeView, tree_view
from annotator.fetch import one
from annotator.named import Named
from annotator.projects.models import Project
from annotator.projects.permissions import projects_of
from annotator.search import downloads
from annotator.search.access import searchable_people
from annotator.search.results import Hit, Results
from annotator.search.selection import SearchQuestion, Tier
from api.errors import refuse
from api.shapes import body_of, operation, query_of, reply, user_of
from treebank.glosses import has_glosses
from treebank.query.concordance import Line
from treebank.query.errors import QueryError
from treebank.query.example import ExampleWord, request_for
from treebank.query.search import Language
from treebank.speech import has_sound, speaker_of
from treebank.stored import from_json

_MOST_ROWS, _MOST_COLUMNS = 200, 40


@dataclass
class PagedQuestion(SearchQuestion):
    page: int = 1
    page_size: int = 50
    # Whether each match comes with its tree.
    trees: bool = False
    # Whether to wait while the index is built. If not, the answer may be only `indexed`.
    wait: bool = True


@dataclass
class SearchMatch:
    treebank: str
    sentence: int
    name: str
    annotation: int | None
    tier: Tier
    line: Line
    nodes: dict[str, str]
    tree: TreeView | None
    # Where the tree was not asked for: the sentence, if it has sound, a speaker or glosses.
    spoken: TreeView | None = None


@dataclass
class SearchResults:
    language: Language
    # The query's names, and whether it has commands.
    nodes: list[str]
    edges: list[str]
    rewrites: bool
    count: int
    sentences: int
    searched: int
    page: int
    pages: int
    results: list[SearchMatch]
    # If it is given, nothing was searched, since only this share of the index is ready. Ask again.
    indexed: float | None = None


@dataclass
class Cluster:
    value: str
    count: int


@dataclass
class SearchTable:
    """The commonest values. `cells` has a list for each row, with a count for each column."""

    count: int
    all_rows: int
    all_columns: int
    rows: list[Cluster]
    columns: list[Cluster]
    cells: list[list[int]]


@dataclass
class Example:
    words: list[ExampleWord]
    order: bool = False
    # By default, the tree that the person has on the annotation page.
    annotation: int | None = None


@dataclass
class ExampleQuery:
    query: str


class QueryView(APIView):
    """Refuses a bad query with its place: `start` and `end` in code points, `line` and `column`."""

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, QueryError) and exc.start is not None:
            return refuse(exc, start=exc.start, end=exc.end, line=exc.line, column=exc.column)
        return super().handle_exception(exc)


def project_of(request: Request, id: int) -> Project:
    return one(projects_of(user_of(request)), id)


def _results(request: Request, id: int, kind: Any = SearchQuestion) -> tuple[Results, Any]:
    project, question = project_of(request, id), query_of(request, kind)
    return Results(user_of(request), project, question), question


def _match(hit: Hit, *, tree: bool) -> SearchMatch:
    drawn = tree_view(hit.tree) if tree else None
    match = SearchMatch(
        hit.treebank, hit.sentence, hit.name, hit.annotation, hit.tier, hit.line, hit.nodes, drawn
    )
    if not tree and any(test(hit.tree) for test in (has_sound, speaker_of, has_glosses)):
        match.spoken = tree_view(hit.tree)
    return match


def _download(lines: Iterator[str], name: str) -> StreamingHttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    return StreamingHttpResponse(lines, content_type="text/csv; charset=utf-8", headers=headers)


class SearchView(QueryView):
    @operation("search", SearchResults, query=PagedQuestion)
    def get(self, request: Request, id: int) -> Response:
        results, asked = _results(request, id, PagedQuestion)
        page, size = max(asked.page, 1), min(max(asked.page_size, 1), 500)
        search, indexed = results.search, None if asked.wait else results.indexed()
        found = SearchResults(
            language=search.language,
            nodes=list(search.finder.nodes),
            edges=[name for name in search.finder.edges if not name.startswith("#")],
            rewrites=bool(search.rules),
            count=0,
            sentences=0,
            searched=results.searched,
            page=page,
            pages=1,
            results=[],
            indexed=indexed,
        )
        if indexed is None:
            found.count, found.sentences = results.count, results.matched
            found.pages = max(1, -(-found.count // size))
            hits = results.hits((page - 1) * size, page * size)
            found.results = [_match(hit, tree=asked.trees) for hit in hits]
        return reply(found)


class TableView(QueryView):
    @operation("search_table", SearchTable, query=SearchQuestion)
    def get(self, request: Request, id: int) -> Response:
        table = _results(request, id)[0].table()
        margins = Counter[str](), Counter[str]()
        for values, count in table.items():
            for margin, value in zip(margins, values, strict=False):
                margin[value] += count
        rows, columns = (
            [Cluster(*pair) for pair in sorted(margin.items(), key=lambda p: (-p[1], p[0]))[:most]]
            for margin, most in zip(margins, (_MOST_ROWS, _MOST_COLUMNS), strict=True)
        )
        cells = [[table[row.value, column.value] for column in columns] for row in rows]
        return reply(
            SearchTable(table.total(), len(margins[0]), len(margins[1]), rows, columns, cells)
        )


class MatchesFileView(QueryView):
    @operation("search_export", OpenApiTypes.BINARY, query=SearchQuestion)
    def get(self, request: Request, id: int) -> StreamingHttpResponse:
        return _download(downloads.matches_sheet(*_results(request, id)), "matches")


class TableFileView(QueryView):
    @operation("search_table_export", OpenApiTypes.BINARY, query=SearchQuestion)
    def get(self, request: Request, id: int) -> StreamingHttpResponse:
        return _download(downloads.table_sheet(*_results(request, id)), "table")


class PeopleView(APIView):
    @operation("search_people", list[Named])
    def get(self, request: Request, id: int) -> Response:
        people = searchable_people(user_of(request), project_of(request, id))
        return reply([Named(person.pk, str(person)) for person in people])


class ExampleView(APIView):
    @operation("search_by_example", ExampleQuery, body=Example)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        sentence, example = one(sentences_of(user), id), body_of(request, Example)
        if example.annotation is None:
            tree = OpenSentence(user, sentence).draft.analysis
        else:
            visible = annotations_of(user).filter(sentence=sentence)
            tree = from_json(one(visible, example.annotation).analysis)
        return reply(ExampleQuery(request_for(tree, example.words, order=example.order)))


ROUTES = [
    path("projects/<int:id>/search/", SearchView.as_view()),
    path("projects/<int:id>/search/file/", MatchesFileView.as_view()),
    path("projects/<int:id>/search/table/", TableView.as_view()),
    path("projects/<int:id>/search/table/file/", TableFileView.as_view()),
    path("projects/<int:id>/search/people/", PeopleView.as_view()),
    path("sentences/<int:id>/example/", ExampleView.as_view()),
]
