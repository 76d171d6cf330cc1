from dataclasses import dataclass
from datetime import datetime

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator import outages
from annotator.fetch import one
from annotator.jobs import actions, models
from annotator.storage.backend import open_kept
from api.shapes import Paging, operation, page_of, paged, query_of, reply, user_of
from conversion.report import Problem


@dataclass
class JobFilter(Paging):
    project: int | None = None
    treebank: int | None = None
    unfinished: bool = False


@dataclass
class Job:
    id: int
    kind: str
    title: str
    treebank: int | None
    started_by: str | None
    state: models.State
    progress: float
    log: str
    error: str
    counts: dict[str, int]
    warnings: list[Problem]
    # Sentences that could not be read, with their text.
    errors: list[Problem]
    file_name: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


def described(job: models.Job) -> Job:
    return Job(
        id=job.pk,
        kind=job.kind,
        title=job.title,
        treebank=job.treebank_id,
        started_by=str(job.started_by) if job.started_by else None,
        state=models.State(job.state),
        progress=job.progress,
        log=job.log,
        error=job.error or _held_up(job),
        counts={name: value for name, value in job.result.items() if isinstance(value, int)},
        warnings=[Problem(**problem) for problem in job.result.get("warnings", ())],
        errors=[Problem(**problem) for problem in job.result.get("errors", ())],
        file_name=job.file_name,
        created_at=job.created_at,
        started_at=job.started_at,
        finished_at=job.finished_at,
    )


def _held_up(job: models.Job) -> str:
    """On a full disk, a job cannot even write down why it has stopped."""
    full = job.state in models.UNFINISHED and not outages.disk_has_room()
    return str(outages.DiskFullError()) if full else ""


def job_of(request: Request, id: int) -> models.Job:
    return one(actions.jobs_of(user_of(request)), id)


class JobsView(APIView):
    @operation("jobs_list", page_of(Job), query=JobFilter)
    def get(self, request: Request) -> Response:
        wanted = query_of(request, JobFilter)
        jobs = actions.jobs_of(user_of(request))
        jobs = jobs.filter(quick=False) | jobs.filter(state=models.State.FAILED)
        if wanted.project:
            jobs = jobs.filter(project=wanted.project)
        if wanted.treebank:
            jobs = jobs.filter(treebank=wanted.treebank)
        if wanted.unfinished:
            jobs = jobs.filter(state__in=models.UNFINISHED)
        rows = jobs.select_related("started_by").order_by("-pk")
        return paged(rows, wanted, lambda page: [described(job) for job in page])


class JobView(APIView):
    @operation("jobs_get", Job)
    def get(self, request: Request, id: int) -> Response:
        return reply(described(job_of(request, id)))


class CancelView(APIView):
    @operation("jobs_cancel", Job)
    def post(self, request: Request, id: int) -> Response:
        return reply(described(actions.cancel(user_of(request), job_of(request, id))))


class JobFileView(APIView):
    @operation("jobs_download", OpenApiTypes.BINARY)
    def get(self, request: Request, id: int) -> FileResponse:
        job = job_of(request, id)
        return FileResponse(
            open_kept(actions.file_of(user_of(request), job)),
            as_attachment=True,
            filename=job.file_name,
            content_type="application/octet-stream",
        )


ROUTES = [
    path("jobs/", JobsView.as_view()),
    path("jobs/<int:id>/", JobView.as_view()),
    path("jobs/<int:id>/cancel/", CancelView.as_view()),
    path("jobs/<int:id>/file/", JobFileView.as_view()),
]
