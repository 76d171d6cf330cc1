"""Fetching one row from those that a person may see."""

from typing import TypeVar

from django.db.models import Model, QuerySet

from annotator.errors import NotFoundError

M = TypeVar("M", bound=Model)


def one(visible: QuerySet[M], pk: int) -> M:
    for found in visible.filter(pk=pk)[:1]:
        return found
    raise NotFoundError(f"there is no {visible.model._meta.verbose_name} {pk}")
