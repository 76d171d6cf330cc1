from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.corpus.access import treebanks_of
from annotator.errors import ForbiddenError, InvalidError
from annotator.releases.models import Release, ReleasedSentence
from annotator.releases.shapes import ReleaseContents
from annotator.releases.stored import unpacked


def releases_of(user: User) -> QuerySet[Release]:
    return Release.objects.filter(treebank__in=treebanks_of(user), deleted_at=None)


def finished(release: Release) -> Release:
    if release.contents is None:
        raise InvalidError(f"the release {release} has not been made")
    return release


def released_to(user: User, release: Release) -> QuerySet[ReleasedSentence]:
    """A release must be no way round blind mode that began after it was made."""
    return finished(release).sentences.exclude(sentence__in=hidden_from(user))


def require_whole(user: User, release: Release) -> None:
    if finished(release).sentences.filter(sentence__in=hidden_from(user)).exists():
        raise ForbiddenError("it holds sentences that are hidden from you during blind annotation")


def contents_for(user: User, release: Release) -> ReleaseContents | None:
    """Return what a release holds, but no counts of labels while some of it is hidden."""
    if not release.contents:
        return None
    contents = unpacked(ReleaseContents, release.contents)
    if release.sentences.filter(sentence__in=hidden_from(user)).exists():
        contents.values = []
    return contents
