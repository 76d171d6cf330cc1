"""The kinds of work that can be assigned to people: trees, layers and links.

Each kind registers itself here when its app starts. Whatever concerns all assigned work, such as
removing a member or listing what waits for a person, asks this registry and names no kind.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.named import Named


@dataclass
class Pile:
    """A number of items of one kind, in one treebank."""

    project: Named
    treebank: Named
    count: int
    # The layer or the pairing that the items belong to. Sentences have neither.
    of: Named | None = None


class WorkKind(Protocol):
    """A kind of assigned work. Its items are sentences, documents in a layer, or sentence pairs."""

    # What the API calls its items.
    name: str

    def release(self, user_id: int, project_id: int) -> None:
        """Take back a person's unfinished tasks in a project, so that no one waits for them.

        What the person has handed in stays. The caller has opened a transaction.
        """

    def hidden_from(self, user: User) -> QuerySet[Any, Any]:
        """Return the items on which the person may see only their own work."""

    def blind_in(self, user: User) -> QuerySet[Treebank]:
        """Return the treebanks in which the person has a blind task on an item that exists."""

    def queue(self, user: User) -> Iterable[Pile]:
        """Count the items that are assigned to the person and not yet handed in."""

    def to_review(self, user: User) -> Iterable[Pile]:
        """Count the items that wait for a decision which the person may make."""


KINDS: dict[str, WorkKind] = {}


def register(kind: WorkKind) -> None:
    KINDS[kind.name] = kind


def release(user_id: int, project_id: int) -> None:
    """Take back a person's unfinished tasks of every kind in a project."""
    for kind in KINDS.values():
        kind.release(user_id, project_id)


def blind_in(user: User) -> QuerySet[Treebank]:
    """Return the treebanks in which the person has a blind task of any kind."""
    blind = Q()
    for kind in KINDS.values():
        blind |= Q(pk__in=kind.blind_in(user))
    return Treebank.objects.filter(blind, deleted_at=None)
