"""Making pairings, and starting the jobs on them."""

from collections.abc import Iterable
from typing import IO, Any, Literal

from django.db import transaction
from django.utils import timezone

from annotator.accounts.models import User
from annotator.corpus.access import treebanks_of
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.jobs.actions import start
from annotator.jobs.models import Job
from annotator.parallel.access import pairs_in
from annotator.parallel.loading import LinkLayer
from annotator.parallel.models import Pairing
from annotator.projects.permissions import Right, require
from annotator.transfer.actions import receive
from conversion import links

Method = Literal["id", "order", "length"]
# Beside the formats of links: one side's words, a line for each pair.
TEXTS = ("source-text", "target-text")


def lane(pairing: Pairing) -> str:
    """Return the name of the lane in which a pairing's jobs run, one after another."""
    return f"pairing:{pairing.pk}"


def _start(kind: str, title: str, user: User, pairing: Pairing, **arguments: Any) -> Job:
    arguments["pairing"] = pairing.pk
    return start(kind, title, pairing.target, user, arguments=arguments, lane=lane(pairing))


@transaction.atomic
def create(
    user: User, project: int, source: int, target: int, name: str, method: Method | None
) -> Pairing:
    """Pair two treebanks of a project, and return the pairing. A lead may.

    With no method, the sentences wait for a file that pairs them. Raises `InvalidError` if the two
    treebanks are the same.
    """
    require(user, Right.MANAGE, project)
    a, b = (one(treebanks_of(user).filter(project=project), pk) for pk in (source, target))
    if a == b:
        raise InvalidError("choose two different treebanks")
    pairing = Pairing.objects.create(source=a, target=b, name=name or f"{a} – {b}"[:200])
    if method:
        pair_sentences(user, pairing, method)
    return pairing


def rename(user: User, pairing: Pairing, name: str) -> None:
    """Give a pairing another name. A lead may."""
    require(user, Right.MANAGE, pairing.project_id)
    pairing.name = name
    pairing.save(update_fields=["name"])


def delete(user: User, pairing: Pairing) -> None:
    """Mark a pairing as deleted. Its links stay, so it can be brought back. A lead may."""
    require(user, Right.MANAGE, pairing.project_id)
    Pairing.objects.filter(pk=pairing.pk).update(deleted_at=timezone.now())


def pair_sentences(
    user: User,
    pairing: Pairing,
    method: Method,
    after: int | None = None,
    *,
    only_new: bool = False,
) -> Job:
    """Queue a job that finds which sentences translate each other. A lead may.

    `after` is a pair: it and those before it stay as they are.
    """
    require(user, Right.MANAGE, pairing.project_id)
    if after:
        one(pairs_in(pairing), after)
    title = f"Pair the sentences of {pairing}"
    return _start("pair", title, user, pairing, method=method, after=after, only_new=only_new)


def align(user: User, pairing: Pairing) -> Job:
    """Queue a job that learns word links and suggests them. A lead may."""
    require(user, Right.MANAGE, pairing.project_id)
    return _start("align", f"Align the words of {pairing}", user, pairing)


def project_trees(user: User, pairing: Pairing) -> Job:
    """Queue a job that proposes trees for the target along the links. A lead may."""
    require(user, Right.MANAGE, pairing.project_id)
    return _start("project", f"Project trees onto {pairing.target}", user, pairing)


def start_import(
    user: User, pairing: Pairing, files: Iterable[tuple[str, IO[bytes]]], **order: Any
) -> Job:
    """Queue a job that reads pairs and links from `files`. A lead may."""
    require(user, Right.MANAGE, pairing.project_id)
    if order.get("format"):
        links.by_name(order["format"])
    upload = receive(user, pairing.target, files)
    return _start("import_links", f"Import {upload}", user, pairing, upload=upload.pk, **order)


def start_export(user: User, pairing: Pairing, format: str, layer: LinkLayer) -> Job:
    """Queue a job that writes the pairing's links or texts to a file, and return it."""
    title = "text" if format in TEXTS else links.by_name(format).title
    title = f"Export {pairing} as {title}"
    return _start("export_links", title, user, pairing, format=format, layer=layer)
