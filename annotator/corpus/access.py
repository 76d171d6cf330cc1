"""The treebanks, documents and sentences that a person may see."""

from django.db.models import BigIntegerField, Count, Q, QuerySet, Sum

from annotator.accounts.models import User
from annotator.corpus.models import Document, Progress, Sentence, Subcorpus, Treebank
from annotator.errors import NotFoundError
from annotator.prepared import prepared
from annotator.projects.permissions import projects_of


def treebanks_of(user: User) -> QuerySet[Treebank]:
    return Treebank.objects.filter(project__in=projects_of(user), deleted_at=None)


def documents_of(user: User) -> QuerySet[Document]:
    return Document.objects.filter(treebank__in=treebanks_of(user), arriving=None, deleted_at=None)


def sentences_of(user: User) -> QuerySet[Sentence]:
    return Sentence.objects.filter(
        treebank__project__in=projects_of(user), treebank__deleted_at=None
    )


def subcorpora_of(user: User) -> QuerySet[Subcorpus]:
    return Subcorpus.objects.filter(
        Q(owner=user) | Q(shared=True), project__in=projects_of(user), deleted_at=None
    )


def sentence_for(user: User, pk: int, *, locked: bool = False) -> Sentence:
    """With its document, treebank and project. Every writer of its annotations locks it first."""
    if abs(pk) <= BigIntegerField.MAX_BIGINT:
        # An administrator's query names no user, and a prepared query must use what it is given.
        member = 0 if user.is_superuser else user.pk
        for found in _sentence(member, user.is_superuser, pk, locked):
            return found
    raise NotFoundError(f"there is no sentence {pk}")


@prepared
def _sentence(user: int, administrator: bool, pk: int, locked: bool) -> QuerySet[Sentence]:
    visible = sentences_of(User(pk=user, is_superuser=administrator)).filter(pk=pk)
    rows = visible.select_related("treebank__project", "document")
    return rows.select_for_update(of=["self"]) if locked else rows


def tallies(group: str, ids: list[int]) -> dict[int, dict[str, int]]:
    """For each treebank or document: sentences by progress, words, and flagged trees."""
    empty = dict.fromkeys(("sentences", "words", "flagged", *Progress.values), 0)
    found = {pk: dict(empty) for pk in ids}
    rows = Sentence.objects.filter(**{f"{group}__in": ids}).values_list(group, "progress")
    counted = rows.annotate(
        n=Count("*"), w=Sum("length"), f=Count("length", filter=Q(flagged=True))
    )
    for pk, progress, sentences, words, flagged in counted:
        found[pk][progress] = sentences
        found[pk]["sentences"] += sentences
        found[pk]["words"] += words
        found[pk]["flagged"] += flagged
    return found
