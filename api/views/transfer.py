from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import islice

from django.urls import path
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.selection import WhichTrees
from annotator.fetch import one
from annotator.targets.access import recipe_of
from annotator.transfer import actions
from annotator.transfer.changes import ImportChange
from annotator.transfer.preview import Preview, preview, unread
from api.shapes import FILES, body_of, files_of, operation, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of
from conversion import formats, layers
from conversion.formats.contract import Format
from conversion.interlinear.tiers import Columns, Tokens
from conversion.recipes import apply_steps
from conversion.recipes.loading import from_text
from conversion.report import Report
from treebank.sentence import Sentence

_SAMPLE = 500


@dataclass
class Loss:
    layer: str
    title: str
    fate: str


@dataclass
class FileFormat:
    name: str
    title: str
    extension: str
    cannot_hold: list[Loss]
    file_per_sentence: bool
    writable: bool


@dataclass
class Sending:
    # Off for files that are no treebank: pages to clean, word lists, dictionaries.
    preview: bool = True


@dataclass
class ReadAs:
    format: str | None = None
    encoding: str | None = None
    # For text. Left out, each is decided by the look of the text.
    sentence_per_line: bool | None = None
    tokenised: bool | None = None
    # For ELAN, FLEx and Toolbox. `tiers` has a choice such as `ge=gloss` on each line.
    tiers: str = ""
    tokens: Tokens | None = None
    columns: Columns | None = None


@dataclass
class ImportOrder:
    role: actions.ImportRole
    format: str | None = None
    encoding: str | None = None
    skip_bad: bool = False
    # Match sentences by id with those of the treebank, and change them in place.
    update: bool = False
    replace_gold: bool = False
    # Change nothing; only list what an update would do.
    dry_run: bool = False
    sentence_per_line: bool | None = None
    tokenised: bool | None = None
    # For ELAN, FLEx and Toolbox. `tiers` has a choice such as `ge=gloss` on each line.
    tiers: str = ""
    tokens: Tokens | None = None
    columns: Columns | None = None


@dataclass
class ExportScope:
    layer: WhichTrees = "gold"
    document: int | None = None
    subcorpus: int | None = None
    person: int | None = None
    # A target view to convert to, or the name of a recipe that ships.
    target: int | None = None
    recipe: str | None = None


@dataclass
class ExportOrder(ExportScope):
    format: str = "conllu"
    zip: bool = False


@dataclass
class ExportablePerson:
    id: int
    name: str
    sentences: int


@dataclass
class ExportPreview:
    sentences: int
    gold: int
    # The layers found in the first sentences that would be exported.
    layers: list[str]
    others: list[ExportablePerson]


def _described(format: Format) -> FileFormat:
    lacks = ((name, layers.LAYERS[name]) for name in layers.lacking(format.holds))
    losses = [Loss(name, layer.title, layer.fate) for name, layer in lacks]
    return FileFormat(
        format.name,
        format.title,
        format.extension,
        losses,
        format.file_per_sentence,
        format.writable,
    )


class FormatsView(APIView):
    @operation("formats_list", list[FileFormat])
    def get(self, request: Request) -> Response:
        return reply([_described(format) for format in formats.every()])


class UploadsView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("uploads_create", Preview, form=FILES, query=Sending, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Store files and preview them. Nothing is imported yet."""
        treebank = treebank_of(request, id)
        describe = preview if query_of(request, Sending).preview else unread
        return reply(describe(actions.receive(user_of(request), treebank, files_of(request))), 201)


class UploadView(APIView):
    @operation("uploads_preview", Preview, query=ReadAs)
    def get(self, request: Request, id: int) -> Response:
        upload = one(actions.uploads_of(user_of(request)), id)
        return reply(preview(upload, **asdict(query_of(request, ReadAs))))


class ImportView(APIView):
    @operation("uploads_import", Job, body=ImportOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        upload = one(actions.uploads_of(user), id)
        return reply(
            described(actions.start_import(user, upload, **asdict(body_of(request, ImportOrder)))),
            202,
        )


class ImportChangesView(APIView):
    @operation("imports_changes", list[ImportChange])
    def get(self, request: Request, id: int) -> Response:
        """For an import job that updates or is a dry run: up to 100 sentences of each outcome."""
        return reply(actions.changes_of(user_of(request), id))


class ExportView(APIView):
    @operation("treebanks_export_preview", ExportPreview, query=ExportScope)
    def get(self, request: Request, id: int) -> Response:
        """What an export would hold. Compare its layers with what a format cannot hold."""
        user, scope = user_of(request), asdict(query_of(request, ExportScope))
        treebank = treebank_of(request, id)
        recipe = recipe_of(user, treebank, scope.pop("target"), scope.pop("recipe"))
        selection, _ = actions.select(user, treebank, **scope)
        first: Iterable[Sentence] = (tree for _, tree in islice(selection.sentences(), _SAMPLE))
        found = layers.present(
            apply_steps(from_text(*recipe), first, Report()) if recipe else first
        )
        others = [ExportablePerson(p.pk, str(p), n) for p, n in selection.annotators() if p != user]
        rows = selection.rows()
        return reply(
            ExportPreview(rows.count(), rows.filter(progress="gold").count(), found, others)
        )

    @operation("treebanks_export", Job, body=ExportOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Start an export. When the job is done, download its file."""
        treebank, order = treebank_of(request, id), body_of(request, ExportOrder)
        return reply(
            described(actions.start_export(user_of(request), treebank, **asdict(order))), 202
        )


ROUTES = [
    path("formats/", FormatsView.as_view()),
    path("treebanks/<int:id>/uploads/", UploadsView.as_view()),
    path("uploads/<int:id>/", UploadView.as_view()),
    path("uploads/<int:id>/import/", ImportView.as_view()),
    path("imports/<int:id>/changes/", ImportChangesView.as_view()),
    path("treebanks/<int:id>/export/", ExportView.as_view()),
]
