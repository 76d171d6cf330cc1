"""Making, changing and deleting treebanks and documents. All of these are for leads."""

from typing import Any

from django.db import IntegrityError, transaction
from django.utils import timezone

from annotator.accounts.models import User
from annotator.corpus.models import Document, Treebank
from annotator.corpus.turns import take_turn
from annotator.errors import InvalidError
from annotator.projects.models import Project
from annotator.projects.permissions import Right, require


def create_treebank(user: User, project: Project, **values: Any) -> Treebank:
    """Make a treebank and return it. Raises `InvalidError` if its name is taken."""
    require(user, Right.MANAGE, project.pk)
    return _saved(Treebank(project=project, **values), None)


def change_treebank(user: User, treebank: Treebank, **changes: Any) -> Treebank:
    """Set a treebank's fields and return it. Raises `InvalidError` if its name is taken."""
    require(user, Right.MANAGE, treebank.project_id)
    for name, value in changes.items():
        setattr(treebank, name, value)
    return _saved(treebank, list(changes))


def delete_treebank(user: User, treebank: Treebank) -> None:
    """Mark a treebank as deleted. Its rows stay, so it can be brought back."""
    change_treebank(user, treebank, deleted_at=timezone.now())


def rename_document(user: User, document: Document, name: str) -> Document:
    """Give a document another name, and return it."""
    require(user, Right.MANAGE, document.treebank.project_id)
    document.name = name
    document.save(update_fields=["name"])
    return document


@transaction.atomic
def delete_document(user: User, document: Document) -> None:
    """Mark a document as deleted, and take its sentences out of the treebank."""
    require(user, Right.MANAGE, document.treebank.project_id)
    take_turn(document.treebank_id)
    document.deleted_at = timezone.now()
    document.save(update_fields=["deleted_at"])
    document.sentences.update(live=False)


def _saved(treebank: Treebank, fields: list[str] | None) -> Treebank:
    try:
        with transaction.atomic():
            treebank.save(update_fields=fields)
    except IntegrityError as error:
        raise InvalidError(f"the project already has a treebank named “{treebank.name}”") from error
    return treebank
