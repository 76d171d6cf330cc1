from dataclasses import asdict, dataclass, field

from django.db.models import Count
from django.urls import path
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.corpus.models import Treebank
from annotator.fetch import one
from annotator.jobs.actions import jobs_of
from annotator.parallel import actions, grouping, models, teamwork
from annotator.parallel.access import pairings_of, pairs_in
from annotator.parallel.loading import LinkLayer, members
from annotator.parallel.view import PairedSentence, paired_sentences
from annotator.projects.permissions import Right, projects_of, rights_of, role_in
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
from api.views.jobs import Job, described


@dataclass
class PairedTreebank:
    id: int
    name: str
    language: str


@dataclass
class Pairing:
    id: int
    name: str
    project: int
    project_name: str
    source: PairedTreebank
    target: PairedTreebank
    rights: list[Right]
    # Pairs with both sides, by stage.
    stages: dict[str, int]
    pairs: int
    # Sentences with no translation, and those that have not been paired at all.
    alone: int
    unpaired: int
    aligned: bool
    grouping: int
    can_undo: bool
    # The latest that the person may see, other than an export.
    job: Job | None


@dataclass
class NewPairing:
    source: int
    target: int
    name: str = field(default="", metadata=limited(200))
    method: actions.Method | None = None


@dataclass
class PairingName:
    name: str = field(metadata=limited(200))


@dataclass
class PairFilter(Paging):
    stage: models.PairStage | None = None
    # Only those that are not one sentence with one sentence.
    uneven: bool = False
    text: str = ""


@dataclass
class PairRow:
    id: int
    # Among all the pairs, from 1.
    place: int
    source: list[PairedSentence]
    target: list[PairedSentence]
    stage: models.PairStage


@dataclass
class SentenceGroup:
    source: list[int]
    target: list[int]


@dataclass
class Grouping:
    grouping: int


@dataclass
class Regrouping(Grouping):
    groups: list[SentenceGroup]


@dataclass
class PairingOrder:
    method: actions.Method
    # A pair: it and those before it stay as they are.
    after: int | None = None
    only_new: bool = False


@dataclass
class LinkImportOrder:
    format: str = ""
    skip_bad: bool = False
    replace_gold: bool = False


@dataclass
class LinkExportOrder:
    # A format of links, `source-text` or `target-text`.
    format: str = "pharaoh"
    layer: LinkLayer = "gold"


@dataclass
class LinkAssignment:
    people: list[int]
    copies: int = 1
    pairs: int | None = None
    hide_suggestions: bool = False


def pairing_of(request: Request, id: int) -> models.Pairing:
    return one(pairings_of(user_of(request)), id)


def _described(request: Request, row: models.Pairing) -> Pairing:
    def side(treebank: Treebank) -> PairedTreebank:
        return PairedTreebank(treebank.pk, treebank.name, treebank.language)

    user, pairs = user_of(request), pairs_in(row).order_by()
    stages = dict(pairs.filter(two_sided=True).values_list("stage").annotate(Count("pk")))
    jobs = jobs_of(user).filter(lane=actions.lane(row)).exclude(kind="export_links")
    job = jobs.order_by("pk").last()
    return Pairing(
        id=row.pk,
        name=row.name,
        project=row.project_id,
        project_name=row.source.project.name,
        source=side(row.source),
        target=side(row.target),
        rights=rights_of(role_in(user, row.project_id)),
        stages=stages,
        pairs=sum(stages.values()),
        alone=pairs.filter(two_sided=False).count(),
        unpaired=grouping.unpaired(row),
        aligned=pairs.filter(suggested__isnull=False).exists(),
        grouping=row.grouping,
        can_undo=row.pairs.filter(replaced_in=row.grouping).exists(),
        job=described(job) if job else None,
    )


class PairingsView(APIView):
    @operation("pairings_list", page_of(Pairing), query=Paging)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        rows = pairings_of(user).filter(source__project=one(projects_of(user), id)).order_by("pk")
        paging = query_of(request, Paging)
        return paged(rows, paging, lambda page: [_described(request, row) for row in page])

    @operation("pairings_create", Pairing, body=NewPairing, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Pair two treebanks. With a method, a job pairs their sentences."""
        user = user_of(request)
        project, order = one(projects_of(user), id), asdict(body_of(request, NewPairing))
        return reply(_described(request, actions.create(user, project.pk, **order)), 201)


class PairingView(APIView):
    @operation("pairings_get", Pairing)
    def get(self, request: Request, id: int) -> Response:
        return reply(_described(request, pairing_of(request, id)))

    @operation("pairings_rename", Pairing, body=PairingName)
    def put(self, request: Request, id: int) -> Response:
        pairing = pairing_of(request, id)
        actions.rename(user_of(request), pairing, body_of(request, PairingName).name)
        return reply(_described(request, pairing))

    @operation("pairings_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete(user_of(request), pairing_of(request, id))
        return reply()


class PairsView(APIView):
    @operation("pairs_list", page_of(PairRow), query=PairFilter)
    def get(self, request: Request, id: int) -> Response:
        pairing, wanted = pairing_of(request, id), query_of(request, PairFilter)
        rows = pairs_in(pairing).defer("suggested")
        if wanted.stage:
            rows = rows.filter(stage=wanted.stage, two_sided=True)
        if wanted.uneven:
            even = pairing.pairs.annotate(size=Count("members")).filter(size=2, two_sided=True)
            rows = rows.exclude(pk__in=even.values("pk"))
        if wanted.text:
            holding = pairing.pairs.filter(
                members__sentence__folded__contains=wanted.text.casefold()
            )
            rows = rows.filter(pk__in=holding.values("pk"))

        def describe(page: list[models.Pair]) -> list[PairRow]:
            inside = members(pairing, page)
            ids = pairs_in(pairing).values_list("pk", flat=True)
            places = {pk: place for place, pk in enumerate(ids, 1)}
            return [
                PairRow(row.pk, places[row.pk], source, target, models.PairStage(row.stage))
                for row in page
                for source, target in [paired_sentences(inside[row.pk])]
            ]

        return paged(rows, wanted, describe)

    @operation("pairs_regroup", Pairing, body=Regrouping)
    def put(self, request: Request, id: int) -> Response:
        """Pair these sentences, by id. One that thereby loses its pair stands alone."""
        pairing, order = pairing_of(request, id), body_of(request, Regrouping)
        groups = [(group.source, group.target) for group in order.groups]
        grouping.correct(user_of(request), pairing, groups, order.grouping)
        return reply(_described(request, pairing))

    @operation("pairs_make", Job, body=PairingOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        pairing, order = pairing_of(request, id), asdict(body_of(request, PairingOrder))
        return reply(described(actions.pair_sentences(user_of(request), pairing, **order)), 202)


class UndoView(APIView):
    @operation("pairs_undo", Pairing, body=Grouping)
    def post(self, request: Request, id: int) -> Response:
        pairing = pairing_of(request, id)
        grouping.take_back(user_of(request), pairing, body_of(request, Grouping).grouping)
        return reply(_described(request, pairing))


class AlignView(APIView):
    @operation("pairings_align", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Suggest links between words, learning from the gold ones."""
        return reply(described(actions.align(user_of(request), pairing_of(request, id))), 202)


class ProjectionView(APIView):
    @operation("pairings_project", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Propose the source's trees for target sentences that nobody has worked on."""
        job = actions.project_trees(user_of(request), pairing_of(request, id))
        return reply(described(job), 202)


class LinkImportView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("links_import", Job, form=ONE_FILE, query=LinkImportOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Import links as gold, or sentence pairs from TMX."""
        pairing, order = pairing_of(request, id), asdict(query_of(request, LinkImportOrder))
        job = actions.start_import(user_of(request), pairing, files_of(request), **order)
        return reply(described(job), 202)


class LinkExportView(APIView):
    @operation("links_export", Job, body=LinkExportOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        pairing, order = pairing_of(request, id), asdict(body_of(request, LinkExportOrder))
        return reply(described(actions.start_export(user_of(request), pairing, **order)), 202)


class SharesView(APIView):
    @operation("link_shares_list", list[teamwork.LinkShare])
    def get(self, request: Request, id: int) -> Response:
        return reply(teamwork.shares(pairing_of(request, id)))

    @operation("link_shares_assign", list[teamwork.LinkShare], body=LinkAssignment, status=201)
    def post(self, request: Request, id: int) -> Response:
        """With more than one copy, people work blind."""
        pairing = pairing_of(request, id)
        teamwork.assign(user_of(request), pairing, **asdict(body_of(request, LinkAssignment)))
        return reply(teamwork.shares(pairing), 201)


class ShareView(APIView):
    @operation("link_shares_withdraw")
    def delete(self, request: Request, id: int, person: int) -> Response:
        teamwork.withdraw(user_of(request), pairing_of(request, id), person)
        return reply()


class LinkAgreementView(APIView):
    @operation("link_agreement", list[teamwork.LinkScores])
    def get(self, request: Request, id: int) -> Response:
        return reply(teamwork.agreement(user_of(request), pairing_of(request, id)))


ROUTES = [
    path("projects/<int:id>/pairings/", PairingsView.as_view()),
    path("pairings/<int:id>/", PairingView.as_view()),
    path("pairings/<int:id>/pairs/", PairsView.as_view()),
    path("pairings/<int:id>/undo/", UndoView.as_view()),
    path("pairings/<int:id>/align/", AlignView.as_view()),
    path("pairings/<int:id>/projection/", ProjectionView.as_view()),
    path("pairings/<int:id>/import/", LinkImportView.as_view()),
    path("pairings/<int:id>/export/", LinkExportView.as_view()),
    path("pairings/<int:id>/shares/", SharesView.as_view()),
    path("pairings/<int:id>/shares/<int:person>/", ShareView.as_view()),
    path("pairings/<int:id>/agreement/", LinkAgreementView.as_view()),
]
