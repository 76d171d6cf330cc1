"""Which recordings a sentence is heard in, and from where they may be played."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings

from annotator.corpus.models import Document, Sentence
from annotator.recordings.models import Recording
from treebank import sentence as model
from treebank.speech import SOUND, VIDEO, file_name_in

_EXTENSION = re.compile(
    r"(\.(wav|flac|mp3|ogg|oga|opus|m4a|aac|aiff?|wma|weba|webm|mp4|m4v|mov|mpe?g|avi"
    r"|conllu?|eaf|flextext|txt|xml|gz))+$"
)


@dataclass
class Medium:
    name: str
    address: str
    is_video: bool
    # Of an upload: its id, its size in bytes, and whether the server draws its waveform.
    recording: int | None = None
    size: int = 0
    has_waveform: bool = False


def key_of(name: str) -> str:
    """A name without its extension, its letter case, and what stands between its words."""
    plain = _EXTENSION.sub("", unicodedata.normalize("NFC", name).casefold().strip())
    return re.sub(r"[\s_-]+", " ", plain).strip()[:255]


def addresses_in(tree: model.Sentence) -> dict[str, str]:
    return {key: address for key in (SOUND, VIDEO) if (address := tree.metadata(key))}


def keys_of(tree: model.Sentence, sentence_name: str, document: Document) -> list[list[str]]:
    """The names that a recording may have, in groups from the most telling to the least."""
    groups = (
        [file_name_in(address) for address in addresses_in(tree).values()],
        [sentence_name],
        [document.name],
        [file_name_in(document.file_name)],
    )
    return [[key_of(name) for name in names] for names in groups]


def best_among(recordings: Iterable[Recording], keys: list[list[str]]) -> list[Recording]:
    """Those of the first group that has any: sound before video, and the newest first."""
    ordered = sorted(recordings, key=lambda one: (one.is_video, -one.pk))
    found = ([one for one in ordered if one.key in group] for group in keys)
    return next(filter(None, found), [])


def media_of(row: Sentence, tree: model.Sentence) -> list[Medium]:
    """Return what can be played, at most one sound and one video. Uploads come before addresses."""
    keys = keys_of(tree, row.name, row.document)
    named = Recording.objects.filter(treebank=row.treebank_id, key__in=[k for g in keys for k in g])
    media = [
        Medium(
            one.name,
            f"/api/v1/recordings/{one.pk}/file/",
            one.is_video,
            one.pk,
            one.size,
            one.duration is not None,
        )
        for one in best_among(named, keys)
    ]
    media += (
        Medium(file_name_in(address), address, key == VIDEO)
        for key, address in addresses_in(tree).items()
        if origin_of(address) in settings.MEDIA_ORIGINS
    )
    first = {medium.is_video: medium for medium in reversed(media)}
    return [medium for medium in media if medium is first[medium.is_video]]


def origin_of(address: str) -> str | None:
    """The scheme, host and port of a web address."""
    try:
        parts = urlsplit(address)
    except ValueError:
        return None
    usual = {"http": ":80", "https": ":443"}.get(parts.scheme)
    host = parts.netloc.lower()
    return f"{parts.scheme}://{host.removesuffix(usual)}" if usual and host else None
