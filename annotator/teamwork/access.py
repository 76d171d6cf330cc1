"""Blind mode for layers and links. It follows the rule for trees, in `annotation/access.py`."""

from typing import TypeVar

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.projects.permissions import Right, projects_of
from annotator.teamwork.models import Item, Stage

ItemT = TypeVar("ItemT", bound=Item)


def hidden_items(user: User, model: type[ItemT]) -> QuerySet[ItemT]:
    """Return the items on which a person sees only their own work.

    Those are the undecided ones, unless the person reviews; and, even then, those on which they
    have a blind task themselves.
    """
    items = model._default_manager
    reviewed = Q(**{f"{model.TREEBANKS[0]}__project__in": projects_of(user, Right.REVIEW)})
    undecided = Q(stage=Stage.WAITING) | Q(pk__in=items.filter(tasks__blind=True))
    own = Q(pk__in=items.filter(tasks__blind=True, tasks__user=user))
    return items.filter(own | (undecided & ~reviewed))
