"""Where a project gets UD's lists: from an upload, the administrator's folder, or udtools."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache, partial
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import IO, Literal, NamedTuple

from django.conf import settings

from annotator.projects.models import Project
from annotator.schemes.models import UploadedLists
from conversion.input.containers import in_file
from treebank.checks.ud import lists
from treebank.errors import InputError
from treebank.limits import Limits

Origin = Literal["upload", "folder", "udtools", "none"]


class Available(NamedTuple):
    languages: lists.Lists
    origin: Origin
    uploaded_at: datetime | None = None
    # Why the site's own could not be read.
    problem: str = ""


def lists_of(project: Project) -> Available:
    uploaded = _uploaded(project.pk, project.created_at, project.scheme_number)
    return uploaded or _of_the_site(settings.UD_DATA)


@lru_cache(maxsize=20)
def _uploaded(project: int, created_at: datetime, number: int) -> Available | None:
    """An upload raises the number of the project's scheme, so every process sees it at once."""
    row = UploadedLists.objects.filter(project=project).first()
    return Available(lists.from_json(row.lists), "upload", row.made_at) if row else None


@lru_cache(maxsize=2)
def _of_the_site(named: str) -> Available:
    folder = Path(named) if named else lists.installed_folder()
    if folder is None:
        return Available({}, "none")
    try:
        return Available(lists.lists_in(folder), "folder" if named else "udtools")
    except (InputError, OSError) as error:
        return Available({}, "none", problem=getattr(error, "cause", "they cannot be opened"))


def code_of(language: str) -> str:
    """UD's code for a treebank's language, which may be a longer tag such as `pt-BR`."""
    return language.strip().lower().replace("_", "-").partition("-")[0]


def read_upload(files: Iterable[tuple[str, IO[bytes]]]) -> lists.Lists:
    """The five files may come by themselves, or in an archive such as that of UD's tools."""
    limits, found = Limits.from_environment(), dict[str, bytes]()
    for name, stream in files:
        content = stream.read(limits.lexicon_bytes + 1)
        limits.check("lexicon_bytes", len(content), file=name)
        for path, opener, _ in in_file(name, partial(BytesIO, content), limits):
            if (base := PurePosixPath(path).name) in lists.FILE_NAMES:
                with opener() as member:
                    found[base] = member.read(limits.lexicon_bytes + 1)
                limits.check("lexicon_bytes", len(found[base]), file=path)
    return lists.read_lists(found)
