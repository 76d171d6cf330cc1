"""What a parallel treebank shows: tables of correspondences and shifts, queries, checkpoints."""

from dataclasses import dataclass, field

from django.urls import path
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.parallel import checkpoints
from annotator.parallel.checkpoints import CheckpointInstance, Scoreboard, Scoring, SystemName
from annotator.parallel.loading import LinkLayer
from annotator.parallel.models import Checkpoint
from annotator.parallel.studying import ParallelExample, Study, study
from api.shapes import (
    ONE_FILE,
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
from api.views.pairings import pairing_of
from treebank.alignment.checkpoints import instances
from treebank.alignment.comparing import SHIFTS, Table


@dataclass
class LinkScope(Paging):
    layer: LinkLayer = "all"


@dataclass
class TableChoice(LinkScope):
    table: Table = "tags"
    # Keep the rows with this in a heading; for examples, the whole headings of one row.
    source: str = ""
    target: str = ""


@dataclass
class ContrastRow:
    source: str
    target: str
    cases: int
    # Of the cases with the same source heading.
    share: float


@dataclass
class ShiftCounts:
    pairs: int
    unchecked: int
    shifts: dict[str, int]


@dataclass
class ParallelQuery(LinkScope):
    source: str = ""
    target: str = ""
    # The source's matches that have no such match in the target.
    absent: bool = False


@dataclass
class CheckpointFields:
    name: str = field(metadata=limited(200))
    query: str = field(metadata=limited(10_000))


@dataclass
class SavedCheckpoint(CheckpointFields):
    id: int


@dataclass
class NewSystem:
    name: str = field(metadata=limited(200))


def _study(request: Request, id: int, scope: LinkScope) -> Study:
    return study(user_of(request), pairing_of(request, id), scope.layer)


class ShiftsView(APIView):
    @operation("contrasts_shifts", ShiftCounts, query=LinkScope)
    def get(self, request: Request, id: int) -> Response:
        found = _study(request, id, query_of(request, LinkScope))
        comparison = found.comparison
        counts = {str(name): sum(map(len, comparison.table(name).values())) for name in SHIFTS}
        unchecked = sum(item.unchecked for item in found.loaded)
        return reply(ShiftCounts(len(comparison.linked), unchecked, counts))


class TableView(APIView):
    @operation("contrasts_table", page_of(ContrastRow), query=TableChoice)
    def get(self, request: Request, id: int) -> Response:
        choice = query_of(request, TableChoice)
        table = _study(request, id, choice).comparison.table(choice.table)
        totals: dict[str, int] = {}
        for (source, _), cases in table.items():
            totals[source] = totals.get(source, 0) + len(cases)
        rows = [
            ContrastRow(a, b, len(cases), len(cases) / totals[a])
            for (a, b), cases in table.items()
            if choice.source.casefold() in a.casefold() and choice.target.casefold() in b.casefold()
        ]
        return paged(rows, choice, list)


class ExamplesView(APIView):
    @operation("contrasts_examples", page_of(ParallelExample), query=TableChoice)
    def get(self, request: Request, id: int) -> Response:
        choice = query_of(request, TableChoice)
        found = _study(request, id, choice)
        cases = found.comparison.table(choice.table).get((choice.source, choice.target), [])
        return paged(cases, choice, lambda page: list(map(found.shown, page)))


class ParallelSearchView(APIView):
    @operation("contrasts_search", page_of(ParallelExample), body=ParallelQuery)
    def post(self, request: Request, id: int) -> Response:
        """Nodes with the same name in both queries must be linked."""
        query = body_of(request, ParallelQuery)
        found = _study(request, id, query)
        cases = list(found.text.search(query.source, query.target, absent=query.absent))
        return paged(cases, query, lambda page: list(map(found.shown, page)))


class CheckpointsView(APIView):
    @operation("checkpoints_scores", Scoreboard, query=LinkScope)
    def get(self, request: Request, id: int) -> Response:
        found = _study(request, id, query_of(request, LinkScope))
        return reply(Scoring(pairing_of(request, id), found).board())

    @operation("checkpoints_create", SavedCheckpoint, body=CheckpointFields, status=201)
    def post(self, request: Request, id: int) -> Response:
        return _saved(request, Checkpoint(pairing=pairing_of(request, id)), 201)


def _saved(request: Request, row: Checkpoint, status: int) -> Response:
    given = body_of(request, CheckpointFields)
    checkpoints.save(user_of(request), row, given.name, given.query)
    return reply(SavedCheckpoint(row.name, row.query, row.pk), status)


def _checkpoint(request: Request, id: int) -> Checkpoint:
    return one(checkpoints.checkpoints_of(user_of(request)), id)


class CheckpointView(APIView):
    @operation("checkpoints_instances", page_of(CheckpointInstance), query=LinkScope)
    def get(self, request: Request, id: int) -> Response:
        checkpoint, scope = _checkpoint(request, id), query_of(request, LinkScope)
        scoring = Scoring(checkpoint.pairing, _study(request, checkpoint.pairing_id, scope))
        found = instances(scoring.study.text, checkpoint.query)
        return paged(found, scope, lambda page: [scoring.shown(*case) for case in page])

    @operation("checkpoints_change", SavedCheckpoint, body=CheckpointFields)
    def put(self, request: Request, id: int) -> Response:
        return _saved(request, _checkpoint(request, id), 200)

    @operation("checkpoints_delete")
    def delete(self, request: Request, id: int) -> Response:
        checkpoints.delete(user_of(request), _checkpoint(request, id))
        return reply()


class SystemsView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("systems_create", SystemName, form=ONE_FILE, query=NewSystem, status=201)
    def post(self, request: Request, id: int) -> Response:
        """A system's output: a line for each sentence pair, or for each source sentence."""
        pairing, name = pairing_of(request, id), query_of(request, NewSystem).name
        for file, stream in files_of(request):
            system = checkpoints.add_system(user_of(request), pairing, name, file, stream)
            return reply(SystemName(system.pk, system.name), 201)
        raise InvalidError("there is no file")


class SystemView(APIView):
    @operation("systems_delete")
    def delete(self, request: Request, id: int) -> Response:
        user = user_of(request)
        checkpoints.delete(user, one(checkpoints.systems_of(user), id))
        return reply()


ROUTES = [
    path("pairings/<int:id>/shifts/", ShiftsView.as_view()),
    path("pairings/<int:id>/table/", TableView.as_view()),
    path("pairings/<int:id>/examples/", ExamplesView.as_view()),
    path("pairings/<int:id>/search/", ParallelSearchView.as_view()),
    path("pairings/<int:id>/checkpoints/", CheckpointsView.as_view()),
    path("pairings/<int:id>/systems/", SystemsView.as_view()),
    path("checkpoints/<int:id>/", CheckpointView.as_view()),
    path("systems/<int:id>/", SystemView.as_view()),
]
