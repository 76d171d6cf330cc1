"""What the pages say of a sentence's sound, and of a treebank's recordings and speakers."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.conf import settings
from django.db.models import OuterRef, QuerySet, Subquery

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of
from annotator.annotation.models import Status
from annotator.corpus.models import Document, Sentence, Treebank
from annotator.recordings.matching import (
    Medium,
    addresses_in,
    best_among,
    key_of,
    keys_of,
    media_of,
    origin_of,
)
from annotator.recordings.models import Recording
from treebank import sentence as model
from treebank.glosses import has_glosses
from treebank.speech import SPEAKER_KEYS, file_name_in, has_sound, speaker_of, stretch_of
from treebank.stored import from_json

_SAMPLED, _SAMPLED_DOCUMENTS = 20, 100


@dataclass
class Passage:
    """In milliseconds."""

    begin: int
    end: int


@dataclass
class SentenceSound:
    media: list[Medium]
    # With nothing to play: the name that a recording should have, and the host that is not allowed.
    wanted: str
    refused_host: str | None
    # The sentences before and after it, if they are in the same recording.
    before: Passage | None
    after: Passage | None


@dataclass
class Speaker:
    name: str
    # The comment that names them, for a search.
    key: str
    sentences: int


@dataclass
class Speech:
    """What a treebank uses, judged by its first sentences and the first of each document."""

    sound: bool
    glosses: bool
    recordings: int
    speakers: list[Speaker]


@dataclass
class Unheard:
    """Sentences that have times, and nothing to play."""

    document: str
    wanted: str
    sentences: int


def sound_of(user: User, row: Sentence) -> SentenceSound:
    same_document = Sentence.objects.filter(document=row.document_id)
    earlier = same_document.filter(position__lt=row.position).order_by("-position").first()
    later = same_document.filter(position__gt=row.position).order_by("position").first()
    trees = _trees(user, [one for one in (earlier, row, later) if one])
    tree = trees[row.pk]
    media, addresses = media_of(row, tree), addresses_in(tree)
    # A clip that is named after its sentence has no other.
    alone = any(key_of(medium.name) == key_of(row.name) for medium in media)

    def passage(other: Sentence | None) -> Passage | None:
        same = other and not alone and addresses_in(trees[other.pk]) == addresses
        stretch = stretch_of(trees[other.pk]) if other and same else None
        return Passage(*stretch) if stretch else None

    origins = filter(None, map(origin_of, addresses.values()))
    refused = next((origin for origin in origins if origin not in settings.MEDIA_ORIGINS), None)
    return SentenceSound(
        media, _wanted(tree, row.document), refused, passage(earlier), passage(later)
    )


def _wanted(tree: model.Sentence, document: Document) -> str:
    return next(map(file_name_in, addresses_in(tree).values()), document.name)


def _trees(user: User, rows: list[Sentence]) -> dict[int, model.Sentence]:
    """Of each, the person's own tree; or else the gold that they may see; or else the source."""
    seen = annotations_of(user).filter(sentence__in=rows).exclude(status=Status.NEW)
    gold, own = (
        dict(seen.filter(owner=owner).values_list("sentence", "analysis")) for owner in (None, user)
    )
    return {row.pk: from_json(own.get(row.pk) or gold.get(row.pk) or row.source) for row in rows}


def _comments(user: User, rows: QuerySet[Sentence]) -> dict[int, model.Sentence]:
    """Sentences with nothing but their comments: those of the gold, where the person sees that."""
    gold = annotations_of(user).filter(owner=None, status=Status.ACCEPTED, sentence__in=rows)
    found = dict(rows.values_list("pk", "source__comments"))
    found |= dict(gold.values_list("sentence", "analysis__comments"))
    return {pk: model.Sentence(comments=comments) for pk, comments in found.items()}


def speakers_in(user: User, rows: QuerySet[Sentence]) -> dict[int, str]:
    """Return the speaker of each of these sentences, or nothing."""
    return {pk: speaker_of(tree) for pk, tree in _comments(user, rows).items()}


def speech_of(user: User, treebank: Treebank) -> Speech:
    rows = treebank.sentences.all()
    any_place = Sentence.objects.filter(document=OuterRef("pk")).values("position")[:1]
    documents = treebank.documents.annotate(place=Subquery(any_place)).exclude(place=None)
    places = [*documents.order_by("pk").values_list("place", flat=True)[:_SAMPLED_DOCUMENTS]]
    places += rows.order_by("position").values_list("position", flat=True)[:_SAMPLED]
    sample = _trees(user, list(rows.filter(position__in=places))).values()
    speakers = Counter[tuple[str, str]]()
    for tree in _comments(user, rows).values() if any(map(speaker_of, sample)) else ():
        if name := speaker_of(tree):
            speakers[name, next(key for key in SPEAKER_KEYS if tree.metadata(key))] += 1
    recordings = treebank.recordings.count()
    return Speech(
        bool(recordings) or any(map(has_sound, sample)),
        any(map(has_glosses, sample)),
        recordings,
        [Speaker(*speaker, count) for speaker, count in sorted(speakers.items())],
    )


def matches_in(
    user: User, treebank: Treebank, recordings: list[Recording]
) -> tuple[dict[int, Counter[str]], list[Unheard]]:
    """Return each recording's number of sentences in each document, and what has no recording."""
    rows, documents = treebank.sentences.all(), treebank.documents.in_bulk()
    trees, by_key = _comments(user, rows), defaultdict(list)
    for recording in recordings:
        by_key[recording.key].append(recording)
    heard: dict[int, Counter[str]] = defaultdict(Counter)
    unheard, spoken = Counter[tuple[str, str]](), dict[int, bool]()
    for pk, name, document_id in rows.order_by("position").values_list("pk", "name", "document"):
        tree, document = trees[pk], documents[document_id]
        keys = keys_of(tree, name, document)
        found = best_among({one for group in keys for key in group for one in by_key[key]}, keys)
        for recording in found:
            heard[recording.pk][document.name] += 1
        allowed = any(origin_of(a) in settings.MEDIA_ORIGINS for a in addresses_in(tree).values())
        if not found and not allowed:
            if document_id not in spoken:
                spoken[document_id] = has_sound(rows.get(pk=pk).tokens)
            if spoken[document_id] or has_sound(tree):
                unheard[document.name, _wanted(tree, document)] += 1
    return heard, [Unheard(*names, count) for names, count in unheard.items()]
