"""The role of each ELAN tier, from its name or else from its place and its annotations."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping

from conversion.formats.eaf.document import ASSOCIATION, Track
from conversion.interlinear.names import language_of, role_by_name, role_in_flex
from conversion.interlinear.tiers import OF_A_UNIT, Tier, chosen_role, settle
from conversion.interlinear.units import is_punctuation

_FROM_FLEX = re.compile(r"(text|phrase|word|morph)-(\w+)(?:-([\w-]+))?")
_NOT_SPEECH = re.compile(r"(?i)gest|gaze|noise|phon|ipa\b|\bph\b|syll|prosod|tone|pause|paragraph")
_SAMPLE = 200


def assign_roles(tracks: list[Track], chosen: Mapping[str, str]) -> None:
    for track in tracks:
        named, picked = _by_name(track), chosen_role(track.tier.name, chosen)
        track.tier.role = named if picked in ("", named.partition(":")[0]) else picked
    for track in tracks:
        if track.values and not track.tier.role and not _NOT_SPEECH.search(track.tier.name):
            track.tier.role = _by_shape(track, tracks)
    of_tier = {id(track.tier): track for track in tracks}

    def place(tier: Tier) -> Hashable:
        track = of_tier[id(tier)]
        if not track.values or not track.parent:
            return None
        if tier.kind in OF_A_UNIT:
            return tier.kind, track.parent
        if tier.kind == "word" and any(
            other.tier.kind == "word" and other.top is track.top and _alike(other, track)
            for other in tracks[: tracks.index(track)]
        ):
            # Such as the same words once with times, and once with tags.
            return None
        return (tier.kind, track.top) if tier.kind in ("sentence", "word", "morph", "id") else None

    settle((track.tier for track in tracks), chosen, place)


def _by_name(track: Track) -> str:
    name = re.sub(r" \d+$", "", track.tier.name.partition("@")[0])
    if found := _FROM_FLEX.search(name.replace("interlinear-text", "text")):
        if role := role_in_flex(found[1], found[2], found[3] or ""):
            return role
        if found[3]:
            return ""
    role = role_by_name(name)
    if not role and not _NOT_SPEECH.search(name):
        role = role_by_name(track.element.get("LINGUISTIC_TYPE_REF", ""))
    if role == "translation":
        language = language_of(name, track.element.get("LANG_REF", ""))
        return f"{role}:{language}" if language else role
    if role == "sentence" and _subdivides(track) and not _has_phrases(track):
        # As when ELAN has imported Toolbox's \tx.
        return "word"
    if role == "sentence" and track.parent and track.parent.tier.kind in ("sentence", "word"):
        return ""
    if role == "word" and not _subdivides(track) and _has_phrases(track):
        return "sentence"
    if role == "id" and _has_phrases(track) and not _like_ids(track) and not track.parent:
        return "sentence"
    on_sentence = track.parent and track.parent.tier.kind in ("sentence", "id")
    if role == "gloss" and on_sentence and track.constraint == ASSOCIATION:
        return "translation"
    return role


def _by_shape(track: Track, tracks: list[Track]) -> str:
    family = {other.tier.kind for other in tracks if other.top is track.top and other.values}
    if track.parent is None:
        return _of_top(track, tracks, family)
    above = track.parent.tier.kind
    if track.has_vocabulary or _FROM_FLEX.search(track.tier.name):
        return ""
    if above in ("sentence", "id") and _subdivides(track):
        fits = above == "id" or _spells_parent(track)
        return "word" if fits and "word" not in family and not _has_phrases(track) else ""
    if above == "word" and _subdivides(track):
        marked = any(re.search(r"^[-=].|.[-=]$", value) for value in track.values)
        letters = all(len(value) < 3 for value in track.values)
        fits = marked or (_spells_parent(track) and not letters)
        return "morph" if fits and "morph" not in family else ""
    if above in ("word", "morph"):
        # Grammatical glosses are in capitals, but not all glosses are.
        lower = [value != value.upper() for value in track.values]
        return "gloss" if "gloss" not in family and any(lower) and not all(lower) else ""
    if above == "id" and "sentence" not in family and "word" not in family:
        return "sentence"
    lacking = above in ("sentence", "id") and "translation" not in family
    return "translation" if lacking and _has_phrases(track) and not _spells_parent(track) else ""


def _of_top(track: Track, tracks: list[Track], family: set[str]) -> str:
    """A tier named after its speaker is a transcription, unless that speaker has one already."""
    if track.has_vocabulary or "sentence" in family:
        return "id" if _like_ids(track) else ""
    if _like_ids(track) and any(other.parent is track for other in tracks):
        return "id"
    named = [t for t in tracks if t.values and _by_name(t) == "sentence"]
    if family & {"word", "morph", "translation"}:
        return "sentence"
    if any(other.participant == track.participant or not track.participant for other in named):
        return ""
    longer = any(t.parent is None and _has_phrases(t) for t in tracks)
    return "sentence" if _has_phrases(track) or track.participant or not longer else ""


def _alike(first: Track, second: Track) -> bool:
    same = Counter(first.values) & Counter(second.values)
    return same.total() >= 0.9 * len(second.values)


def _subdivides(track: Track) -> bool:
    return track.parent is not None and track.constraint != ASSOCIATION


def _has_phrases(track: Track) -> bool:
    values = track.values[:_SAMPLE]
    return 3 * sum(" " in value for value in values) > len(values)


def _like_ids(track: Track) -> bool:
    values = track.values
    numbered = all(re.fullmatch(r"(\S+ )?\S*\d[a-z]?", value) for value in values)
    return numbered and len(set(values)) == len(values)


def _spells_parent(track: Track) -> bool:
    """Whether most of its annotations are part of the one above."""
    some = [a for a in track.annotations[:_SAMPLE] if a.value and not is_punctuation(a.value)]
    inside = [a.parent and a.value.strip("-=").lower() in a.parent.value.lower() for a in some]
    return 2 * sum(map(bool, inside)) > len(inside)
