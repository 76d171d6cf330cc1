"""What a person may see of the things that searching leaves behind."""

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, hidden_from
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Treebank
from annotator.projects.models import Project
from annotator.projects.permissions import Right, projects_of
from annotator.search.models import Change, Doubt, Rewrite, SavedSearch


def searches_of(user: User) -> QuerySet[SavedSearch]:
    return SavedSearch.objects.filter(
        Q(owner=user) | Q(shared=True), project__in=projects_of(user), deleted_at=None
    )


def searchable_people(user: User, project: Project) -> QuerySet[User]:
    """Those whose annotations it makes sense to ask for."""
    reviews = projects_of(user, Right.REVIEW).filter(pk=project.pk).exists()
    members = Q(pk__in=project.memberships.values("user") if reviews else [])
    return User.objects.filter(members | Q(pk=user.pk)).order_by("username")


def rewrites_of(user: User) -> QuerySet[Rewrite]:
    allowed = Q(author=user) | Q(project__in=projects_of(user, Right.REVIEW))
    return Rewrite.objects.filter(allowed, project__in=projects_of(user))


def changes_of(user: User, rewrite: Rewrite) -> QuerySet[Change]:
    return rewrite.changes.filter(annotation__in=annotations_of(user))


def checkable_treebanks(user: User) -> QuerySet[Treebank]:
    """Each doubt rests on all the gold, so none is shown where any sentence is hidden."""
    return treebanks_of(user).exclude(pk__in=hidden_from(user).values("treebank"))


def doubts_of(user: User) -> QuerySet[Doubt]:
    return Doubt.objects.filter(
        treebank__in=checkable_treebanks(user), annotation__sentence__live=True
    )
