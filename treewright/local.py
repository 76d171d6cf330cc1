"""Acting on the data folder from the command line, as its administrator."""

import threading
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.db import connection, transaction
from django.db.models import QuerySet

from annotator.accounts.actions import owner
from annotator.accounts.models import User
from annotator.annotation.selection import WhichTrees
from annotator.backup import joining, restoring, saving, tables
from annotator.backup.archive import Archive, Manifest
from annotator.corpus.access import documents_of
from annotator.corpus.actions import create_treebank
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError, NotFoundError
from annotator.jobs import dispatch, runner
from annotator.jobs.models import UNFINISHED, Job, State
from annotator.projects.actions import create_project
from annotator.projects.models import Project
from annotator.projects.permissions import projects_of
from annotator.transfer import actions, tasks  # noqa: F401 (spares loading all other kinds of job)
from annotator.transfer.exporting import Export
from conversion.files import replacing
from conversion.input.containers import files_under
from conversion.report import Problem
from treebank.errors import TreewrightError
from treebank.file_names import readable
from treewright.cli.common import Input, output_stream, progress
from treewright.database import migrate


# Here the import can use all the cores, which it cannot in a worker.
@dispatch.not_sending()
def import_files(
    paths: Iterable[Path],
    project_name: str,
    name: str,
    role: actions.ImportRole,
    reader: Input,
    **options: bool,
) -> dict[str, Any]:
    files = [file for path in paths for file in files_under(path)]
    migrate()
    user = owner()
    treebank = treebank_named(user, project_name, name)
    upload = actions.receive(user, treebank, _opened(files))
    job = actions.start_import(
        user,
        upload,
        role,
        format=reader.format,
        encoding=reader.encoding,
        skip_bad=reader.skip_bad,
        sentence_per_line=reader.sentence_per_line,
        tokenised=reader.tokenised,
        tiers="\n".join(f"{name}={role}" for name, role in reader.tiers.items()),
        tokens=reader.tokens,
        columns=reader.alignment,
        **options,
    )
    try:
        finish(job)
    finally:
        reader.report.warnings += _problems(job, "warnings")
        reader.report.errors += _problems(job, "errors")
    entities = Job.objects.filter(kind="import_layer", lane=job.lane, arguments__upload=upload.pk)
    return dict(job.result, spans=sum(finish(later).result["spans"] for later in entities))


@transaction.atomic
def treebank_named(user: User, project_name: str, name: str) -> Treebank:
    """It is made if it is missing, and so is its project."""
    project_name, name = readable(project_name), readable(name)
    project = _project(user, project_name) or create_project(user, project_name)
    return _treebank(project, name) or create_treebank(user, project, name=name)


def export_file(
    project_name: str,
    name: str,
    format: str,
    layer: WhichTrees,
    path: Path,
    *,
    document: str | None = None,
    person: str | None = None,
) -> list[Problem]:
    migrate()
    user = owner()
    project = _project(user, project_name)
    if project is None:
        raise NotFoundError(f"there is no project named “{project_name}”")
    treebank = _treebank(project, name)
    if treebank is None:
        raise NotFoundError(f"the project has no treebank named “{name}”")
    part = _only(documents_of(user).filter(treebank=treebank, name=document), "document", document)
    whose = _only(User.objects.filter(username=person), "account", person)
    zipped, layer = path.suffix.lower() == ".zip", "person" if whose else layer
    chosen = actions.export_arguments(user, treebank, format, layer, part, person=whose, zip=zipped)
    # No job: its file would only be stored in the database, and read back at once.
    export = Export(user, treebank, chosen)
    with output_stream(path) as stream, progress(f"Export {chosen['name']}") as show:
        export.write(stream, show)
    return export.report.warnings


def back_up(path: Path, project_name: str | None) -> Manifest:
    """The database is read as it is, and not migrated first."""
    if not tables.applied("default"):
        raise NotFoundError(f"there is nothing to back up in {settings.DATA_DIR}")
    named = Project.objects.filter(name=project_name, deleted_at=None)
    project = _only(named, "project", project_name)
    with replacing(path) as file:
        return saving.write_project(file, project) if project else saving.write_site(file)


def restore_file(path: Path) -> str:
    with path.open("rb") as file:
        archive = Archive(file, str(path))
        if archive.manifest.holds == "site":
            restoring.restore(archive)
            return f"Restored the site as it was at {archive.manifest.made_at:%Y-%m-%d %H:%M} UTC"
        migrate()
        owner()
        return f"Added the project {Project.objects.get(pk=joining.add_project(archive))}"


def finish(job: Job) -> Job:
    """See a job through: here, or by waiting for a worker that took it first."""

    def work() -> None:
        try:
            while Job.objects.filter(pk=job.pk, state__in=UNFINISHED).exists():
                dispatch.sweep()
                ready = dispatch.ready_chunks()
                ready = ready.filter(job__lane=job.lane) if job.lane else ready.filter(job=job)
                for pk in list(ready.values_list("pk", flat=True)):
                    runner.run(pk)
                time.sleep(0.05)
        finally:
            connection.close()

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        with progress(job.title) as show:
            while thread.is_alive():
                thread.join(0.2)
                job.refresh_from_db()
                show(job.progress)
    except KeyboardInterrupt:
        dispatch.end(job.pk, State.CANCELLED)
        raise
    job.refresh_from_db()
    if job.state != State.DONE:
        raise TreewrightError(job.error or f"the job is {job.state}")
    return job


def _only(rows: QuerySet[Any], what: str, name: str | None) -> int | None:
    found: list[int] = list(rows.values_list("pk", flat=True)[:2]) if name else []
    if name and len(found) != 1:
        raise NotFoundError(f"there is {'more than one' if found else 'no'} {what} named “{name}”")
    return found[0] if found else None


def _project(user: User, name: str) -> Project | None:
    found = list(projects_of(user).filter(name=name)[:2])
    if len(found) > 1:
        raise InvalidError(f"several projects are named “{name}”: rename one")
    return found[0] if found else None


def _treebank(project: Project, name: str) -> Treebank | None:
    return project.treebanks.filter(name=name, deleted_at=None).first()


def _opened(files: Iterable[Path]) -> Iterator[tuple[str, IO[bytes]]]:
    for path in files:
        with path.open("rb") as file:
            yield str(path), file


def _problems(job: Job, kind: str) -> list[Problem]:
    return [Problem(**problem) for problem in job.result.get(kind, ())]
