"""Grew's rule systems: their files, and stepping through the rules that fire on a sentence."""

import io
from dataclasses import dataclass, field
from datetime import datetime

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.opened import OpenSentence
from annotator.corpus.access import sentences_of
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.projects.permissions import projects_of
from annotator.targets import models, rule_systems, stepping, trials
from annotator.targets.access import rule_systems_of, targets_of, trials_of
from annotator.targets.recipes import texts_of
from api.shapes import FILES, body_of, files_of, limited, operation, query_of, reply, user_of

_TEXT = limited(5_000_000, trim_whitespace=False)
_UPLOAD = {
    **FILES,
    "properties": {
        **FILES["properties"],  # type: ignore[dict-item]
        "path": {"type": "array", "items": {"type": "string"}},
    },
}


@dataclass
class RuleSystemUse:
    target: int
    name: str
    treebank: str


@dataclass
class RuleSystem:
    id: int
    project: int
    name: str
    revision: int
    files: list[str]
    views: list[RuleSystemUse]


@dataclass
class RuleSystemName:
    name: str = field(metadata=limited(200))


@dataclass
class RuleFilePath:
    path: str = field(metadata=limited(300))


@dataclass
class RuleFileText(RuleFilePath):
    text: str = field(default="", metadata=_TEXT)


@dataclass
class RuleFileEdit(RuleFileText):
    # That of the version that the editor started from; 0 for a new file.
    revision: int = 0
    remove: bool = False


@dataclass
class RuleFileVersion:
    revision: int
    text: str
    author: str
    made_at: datetime


@dataclass
class RuleFile:
    path: str
    # The latest first.
    versions: list[RuleFileVersion]
    check: rule_systems.RuleFileCheck


@dataclass
class StepQuestion:
    sentence: int
    step: int = 0
    # With a trial: its recipe on the tree that it tried, in place of the saved one on one's own.
    trial: int | None = None


def _described(row: models.RuleSystem) -> RuleSystem:
    views = [RuleSystemUse(v.pk, v.name, v.treebank.name) for v in rule_systems.views_of(row)]
    return RuleSystem(row.pk, row.project_id, row.name, row.revision, list(texts_of(row)), views)


def _system(request: Request, id: int) -> models.RuleSystem:
    return one(rule_systems_of(user_of(request)), id)


class RuleSystemsView(APIView):
    parser_classes = (MultiPartParser,)

    @operation("rule_systems_list", list[RuleSystem])
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        rows = rule_systems_of(user).filter(project=one(projects_of(user), id))
        return reply([_described(row) for row in rows.order_by("name")])

    @operation("rule_systems_upload", RuleSystem, form=_UPLOAD, query=RuleSystemName, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Files or archives. For a folder, give each `file` a `path`, in the same order.

        If the name is taken, these become the new files of that rule system.
        """
        user, files = user_of(request), list(files_of(request))
        project, name = one(projects_of(user), id), query_of(request, RuleSystemName).name
        paths = request.POST.getlist("path") or [own for own, _ in files]
        if len(paths) != len(files):
            raise InvalidError("give as many paths as files, or none")
        named = zip(paths, (stream for _, stream in files), strict=True)
        return reply(_described(rule_systems.upload(user, project, name, named)), 201)


class RuleSystemView(APIView):
    @operation("rule_systems_get", RuleSystem)
    def get(self, request: Request, id: int) -> Response:
        return reply(_described(_system(request, id)))

    @operation("rule_systems_delete")
    def delete(self, request: Request, id: int) -> Response:
        rule_systems.delete(user_of(request), _system(request, id))
        return reply()


class FileView(APIView):
    @operation("rule_systems_file", RuleFile, query=RuleFilePath)
    def get(self, request: Request, id: int) -> Response:
        system, name = _system(request, id), query_of(request, RuleFilePath).path
        rows = rule_systems.versions(system, name)
        versions = [RuleFileVersion(r.revision, r.text, str(r.author), r.made_at) for r in rows]
        return reply(RuleFile(name, versions, rule_systems.checked(texts_of(system), name)))

    @operation("rule_systems_save_file", RuleSystem, body=RuleFileEdit)
    def post(self, request: Request, id: int) -> Response:
        edit = body_of(request, RuleFileEdit)
        text = None if edit.remove else edit.text
        saved = rule_systems.save_file(user_of(request), id, edit.path, text, edit.revision)
        return reply(_described(saved))


class CheckView(APIView):
    @operation("rule_systems_check", rule_systems.RuleFileCheck, body=RuleFileText)
    def post(self, request: Request, id: int) -> Response:
        """What would be wrong if a file had this text. Nothing is saved."""
        system, draft = _system(request, id), body_of(request, RuleFileText)
        return reply(rule_systems.check(user_of(request), system, draft.path, draft.text))


class DownloadView(APIView):
    @operation("rule_systems_download", OpenApiTypes.BINARY)
    def get(self, request: Request, id: int) -> FileResponse:
        system = _system(request, id)
        content = io.BytesIO(rule_systems.archive(system))
        return FileResponse(content, as_attachment=True, filename=f"{system.name}.zip")


class StepsView(APIView):
    @operation("targets_steps", stepping.Steps, query=StepQuestion)
    def get(self, request: Request, id: int) -> Response:
        """The rules of the view's rule systems that fire on a sentence, and the tree after one."""
        user, asked = user_of(request), query_of(request, StepQuestion)
        target = one(targets_of(user).select_related("treebank"), id)
        sentence = one(sentences_of(user).filter(treebank=target.treebank), asked.sentence)
        if asked.trial:
            trial = one(trials_of(user).filter(target=target), asked.trial)
            recipe, tree = trial.recipe, trials.source_of(user, trial, sentence.pk)
        else:
            recipe, tree = target.recipe, OpenSentence(user, sentence).draft.analysis
        return reply(stepping.steps(user, target, recipe, tree, asked.step))


ROUTES = [
    path("projects/<int:id>/rule-systems/", RuleSystemsView.as_view()),
    path("rule-systems/<int:id>/", RuleSystemView.as_view()),
    path("rule-systems/<int:id>/file/", FileView.as_view()),
    path("rule-systems/<int:id>/check/", CheckView.as_view()),
    path("rule-systems/<int:id>/download/", DownloadView.as_view()),
    path("targets/<int:id>/steps/", StepsView.as_view()),
]
