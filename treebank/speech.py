"""Who said a sentence, in which recording, and when. Times are in milliseconds."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from treebank.editing.misc_rules import BEGIN, END, is_number, split_misc
from treebank.sentence import Sentence, pairs

SOUND, VIDEO, TIMECODE = "sound_url", "video_url", "sent_timecode"
# The first that a sentence has names its speaker.
SPEAKER_KEYS = ("speaker_id", "speaker")
_TIMES = re.compile(r"([0-9]{1,12}(?:\.[0-9]+)?)\s*[,;\s-]\s*([0-9]{1,12}(?:\.[0-9]+)?)")


class Stretch(NamedTuple):
    begin: int
    end: int

    @property
    def timecode(self) -> str:
        return f"{self.begin}, {self.end}"


def _stretch(begin: str, end: str) -> Stretch | None:
    found = Stretch(round(float(begin)), round(float(end)))
    return found if found.begin <= found.end else None


def stretch_in(misc: str) -> Stretch | None:
    """Return the times in a MISC column, if it has both and they are in order."""
    items = pairs(misc) if BEGIN in misc else {}
    begin, end = items.get(BEGIN, ""), items.get(END, "")
    return _stretch(begin, end) if is_number(begin) and is_number(end) else None


def word_stretches(sentence: Sentence) -> list[Stretch | None]:
    """Return each word's times. Those of a multiword token are shared out among its words."""
    found = [stretch_in(word.misc) for word in sentence.words]
    for token in sentence.multiword_tokens:
        places = range(token.first - 1, token.last)
        shares = split_misc(token.misc, [sentence.words[place].form for place in places])
        for place, share in zip(places, shares, strict=True):
            found[place] = found[place] or stretch_in(share)
    return found


def stretch_of(sentence: Sentence) -> Stretch | None:
    """Return the stretch that covers the sentence's `sent_timecode` and all its words."""
    given = _TIMES.fullmatch(sentence.metadata(TIMECODE) or "")
    known = [one for one in (given and _stretch(*given.groups()), *word_stretches(sentence)) if one]
    return Stretch(min(s.begin for s in known), max(s.end for s in known)) if known else None


def has_sound(sentence: Sentence) -> bool:
    """Say whether the sentence names a recording or has times."""
    named = any(sentence.metadata(key) for key in (SOUND, VIDEO, TIMECODE))
    return named or any(BEGIN in w.misc for w in (*sentence.words, *sentence.multiword_tokens))


def speaker_of(sentence: Sentence) -> str:
    """Return the speaker, or nothing if none is named."""
    return next(filter(None, map(sentence.metadata, SPEAKER_KEYS)), "")


def file_name_in(address: str) -> str:
    """Return the last part of a web address or of a path."""
    if re.match(r"(?i)https?:", address):
        address = re.split(r"[?#]", address)[0]
    return unquote(re.split(r"[/\\]", address)[-1])
