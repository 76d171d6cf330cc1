"""What a sync has to know of the work that is done here."""

import uuid

from annotator.corpus.models import Sentence
from annotator.sync.applying import pass_on, plain
from annotator.sync.models import SyncedSentence
from treebank import sentence as model


def bundle(first: Sentence, second: Sentence, **_: object) -> None:
    """Sentences that are split or joined are pushed together, so that no words go missing."""
    entries = list(SyncedSentence.objects.filter(sentence__in=(first, second)))
    if not entries:
        return
    shared, repository = uuid.uuid4(), entries[0].repository
    earlier = [entry.bundle for entry in entries if entry.bundle]
    repository.sentences.filter(bundle__in=earlier).update(bundle=shared)
    repository.sentences.filter(sentence__in=(first, second), removed_from__isnull=False).delete()
    for row in (first, second):
        repository.sentences.update_or_create(sentence=row, defaults={"bundle": shared})


def after_conflict(
    sentence: Sentence, before: model.Sentence, after: model.Sentence, **_: object
) -> None:
    pass_on(sentence, plain(before), plain(after), "followed the reviewer's decision on a conflict")
