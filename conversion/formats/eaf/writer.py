"""Writing ELAN: for each speaker a tier of sentences, and under it words, morphs and glosses.

An annotation must last a while and may not overlap its sisters. Where a word's or a sentence's
own times are missing or break these rules, it is drawn as near as may be, and a note under it
keeps the truth.
"""

import mimetypes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import TextIO
from urllib.parse import quote

from conversion.formats import xml_files
from conversion.formats.eaf.document import (
    AS_NUMBERED,
    ASSOCIATION,
    DRAWN,
    NOT_INHERITED,
    OWN,
    ROOT,
)
from conversion.input.markup import escaped
from conversion.interlinear.reading import word_of
from conversion.interlinear.writing import divided_comments, left_over, unit_of
from conversion.report import Report
from treebank.editing.misc_rules import BEGIN, END
from treebank.sentence import UNSET, Sentence, Word
from treebank.speech import (
    SOUND,
    TIMECODE,
    VIDEO,
    Stretch,
    file_name_in,
    stretch_of,
    word_stretches,
)

# How long a word is drawn, in milliseconds, in a sentence that has no times.
_UNTIMED_WORD = 500
# Each linguistic type, with its constraint.
_TYPES = {
    "utterance": "",
    "timed part": "Included_In",
    "part": "Symbolic_Subdivision",
    "value": ASSOCIATION,
}
_CONSTRAINTS = {
    "Included_In": "Annotations that lie within their parent's time, perhaps with gaps",
    "Symbolic_Subdivision": "The ordered parts of their parent, without times",
    ASSOCIATION: "One annotation for each of the parent's",
}


@dataclass
class _Tier:
    parent: str
    kind: str
    speaker: str
    # For each annotation: its id, its value, and its stretch or its parent and its elder sister.
    annotations: list[tuple[int, str, Stretch | tuple[int, int]]] = field(default_factory=list)


@dataclass
class _Lane:
    """One speaker's tiers. Sentences of theirs that overlap need a further set."""

    suffix: str
    speaker: str
    timed: bool
    end: int = 0


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    # Each tier is written whole, so the file cannot be begun before its last sentence is known.
    document = _Document(list(sentences), report)
    for piece in document.pieces():
        out.write(xml_files.legal(piece, report))


class _Document:
    def __init__(self, sentences: list[Sentence], report: Report) -> None:
        self.tiers: dict[str, _Tier] = {}
        self.lanes: list[_Lane] = []
        self.count, self.latest, self.in_order = 0, 0, True
        self.media: dict[str, str] = {}
        for key in (SOUND, VIDEO):
            named = dict.fromkeys(sentence.metadata(key) or "" for sentence in sentences)
            if first := next(filter(None, named), ""):
                self.media[key] = first
            self.in_order &= len(named) < 2
            if len(named.keys() - {""}) > 1:
                report.warn(
                    "an ELAN file has one timeline, and these sentences are of several recordings: "
                    "write a zip archive, which has a file for each document"
                )
        timed = any(any(word_stretches(sentence)) for sentence in sentences)
        stretches = [self._drawn(sentence) for sentence in sentences]
        begins = [stretch.begin for stretch in stretches]
        self.in_order &= begins == sorted(set(begins))
        for sentence, stretch in zip(sentences, stretches, strict=True):
            self._sentence(sentence, stretch, self._lane(sentence, stretch, timed=timed))

    def _drawn(self, sentence: Sentence) -> Stretch:
        size = len(sentence.words)
        begin, end = stretch_of(sentence) or (self.latest, self.latest + _UNTIMED_WORD * size)
        stretch = Stretch(begin, max(end, begin + size))
        self.latest = stretch.end
        return stretch

    def _lane(self, sentence: Sentence, stretch: Stretch, *, timed: bool) -> _Lane:
        speaker = sentence.metadata("speaker_id") or ""
        own = [lane for lane in self.lanes if lane.speaker == speaker]
        lane = next((lane for lane in own if lane.end <= stretch.begin), None)
        if lane is None:
            suffix = f" {len(own) + 1}" * bool(own) + f"@{speaker}" * bool(speaker)
            self.lanes.append(lane := _Lane(suffix, speaker, timed))
        lane.end = stretch.end
        return lane

    def _add(
        self, lane: _Lane, name: str, parent: str, kind: str, value: str, at: Stretch | int
    ) -> int:
        """Add an annotation at a stretch of time or under another, and return its id."""
        tier = self.tiers.setdefault(
            name + lane.suffix, _Tier(parent and parent + lane.suffix, kind, lane.speaker)
        )
        self.count += 1
        if isinstance(at, Stretch):
            tier.annotations.append((self.count, value, at))
        else:
            last = tier.annotations[-1] if tier.annotations else None
            elder = last[0] if last and last[2][0] == at else 0
            tier.annotations.append((self.count, value, (at, elder)))
        return self.count

    def _sentence(self, sentence: Sentence, stretch: Stretch, lane: _Lane) -> None:
        own = self._add(lane, "sentence", "", "utterance", sentence.text, stretch)
        taken = {
            "sent_id": sentence.id or "",
            "text": sentence.text,
            "speaker_id": lane.speaker,
            TIMECODE: stretch.timecode,
            **(self.media if self.in_order else {}),
        }
        translations, others = divided_comments(sentence, taken)
        if sentence.metadata(TIMECODE) != stretch.timecode:
            others.append(f"{DRAWN} = {stretch.timecode}")
        if sentence.id:
            self._add(lane, "ref", "sentence", "value", sentence.id, own)
        true = word_stretches(sentence)
        for word, time, drawn in zip(sentence.words, true, _fitted(true, stretch), strict=True):
            self._word(word, time, drawn, own, lane)
        for language, value in translations.items():
            name = f"translation-{language}" if language else "translation"
            self._add(lane, name, "sentence", "value", value, own)
        for comment in others:
            self._add(lane, "metadata", "sentence", "part", comment, own)

    def _word(
        self, word: Word, time: Stretch | None, drawn: Stretch, sentence: int, lane: _Lane
    ) -> None:
        # pympi cannot follow a gloss to a timed tier that has a parent, so the words stand twice.
        if lane.timed:
            self._add(lane, "word", "sentence", "timed part", word.form, drawn)
        tier = "token" if lane.timed else "word"
        own = self._add(lane, tier, "sentence", "part", word.form, sentence)
        unit = unit_of(word, word.xpos)
        unit.stretch, unit.values = time, NOT_INHERITED | unit.values
        notes = left_over(word, word_of(unit, own=True))
        if lane.timed and (time != drawn or any(n.startswith((BEGIN, END)) for n in notes)):
            unit.stretch = None
            notes = left_over(word, word_of(unit, own=True))
            notes.append(f"{DRAWN}={drawn.begin}-{drawn.end}")
        for morph in unit.morphs:
            part = self._add(lane, "morph", tier, "part", morph.form, own)
            for role, value in morph.values.items():
                self._add(lane, f"morph {role}", "morph", "value", value, part)
        head = UNSET if word.head is None else str(word.head)
        columns = {"upos": word.upos, "feats": word.feats, "head": head, "deprel": word.deprel}
        for name, value in (unit.values | columns | {"misc": "|".join(notes) or UNSET}).items():
            if value != UNSET:
                self._add(lane, name, tier, "value", value, own)

    def pieces(self) -> Iterator[str]:
        date = datetime.now(UTC).isoformat(timespec="seconds")
        yield (
            f'{xml_files.DECLARATION}<{ROOT} AUTHOR="" DATE="{date}" FORMAT="2.8" VERSION="2.8" '
            'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
            'xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv2.8.xsd">\n'
            '  <HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">\n'
        )
        for key, address in self.media.items():
            yield f"    <MEDIA_DESCRIPTOR{xml_files.pairs(_described(key, address))}/>\n"
        order = "in the order of time" if self.in_order else AS_NUMBERED
        yield (
            f'    <PROPERTY NAME="{OWN}">{order}</PROPERTY>\n'
            f'    <PROPERTY NAME="lastUsedAnnotationId">{self.count}</PROPERTY>\n'
            "  </HEADER>\n  <TIME_ORDER>\n"
        )
        ends = sorted(
            (time, number, side)
            for tier in self.tiers.values()
            for number, _, at in tier.annotations
            if isinstance(at, Stretch)
            for side, time in enumerate(at)
        )
        slots = {(number, side): slot for slot, (_, number, side) in enumerate(ends, 1)}
        for slot, (time, *_) in enumerate(ends, 1):
            yield f'    <TIME_SLOT TIME_SLOT_ID="ts{slot}" TIME_VALUE="{time}"/>\n'
        yield "  </TIME_ORDER>\n"
        for name, tier in self.tiers.items():
            yield from _tier(name, tier, slots)
        for kind, constraint in _TYPES.items():
            aligned = str(constraint in ("", "Included_In")).lower()
            about = {"CONSTRAINTS": constraint} if constraint else {}
            about |= {"GRAPHIC_REFERENCES": "false", "LINGUISTIC_TYPE_ID": kind}
            yield f'  <LINGUISTIC_TYPE{xml_files.pairs(about)} TIME_ALIGNABLE="{aligned}"/>\n'
        for stereotype, description in _CONSTRAINTS.items():
            yield f'  <CONSTRAINT DESCRIPTION="{description}" STEREOTYPE="{stereotype}"/>\n'
        yield f"</{ROOT}>\n"


def _fitted(times: list[Stretch | None], within: Stretch) -> Iterator[Stretch]:
    """One stretch after another, each as near to its own times as the others leave room for."""
    at = within.begin
    for place, time in enumerate(times):
        left = len(times) - place
        even = (within.end - at) // left if not any(times[place:]) else 1
        begin, end = time or (at, at + even)
        begin = min(max(begin, at), within.end - left)
        at = min(max(end, begin + 1), within.end - left + 1)
        yield Stretch(begin, at)


def _described(key: str, address: str) -> dict[str, str]:
    """ELAN looks for a file that it cannot find beside the annotation file."""
    name, general = file_name_in(address), "video" if key == VIDEO else "audio"
    kind = mimetypes.guess_type(name)[0] or ""
    return {
        "MEDIA_URL": address if "://" in address else f"file:///{quote(address.lstrip('/'))}",
        "MIME_TYPE": kind if kind.startswith(general) else f"{general}/*",
        "RELATIVE_MEDIA_URL": f"./{name}",
    }


def _tier(name: str, tier: _Tier, slots: dict[tuple[int, int], int]) -> Iterator[str]:
    about = {"LINGUISTIC_TYPE_REF": tier.kind, "PARENT_REF": tier.parent}
    about |= {"PARTICIPANT": tier.speaker, "TIER_ID": name}
    yield f"  <TIER{xml_files.pairs({key: value for key, value in about.items() if value})}>\n"
    for number, value, at in tier.annotations:
        if isinstance(at, Stretch):
            tag = "ALIGNABLE_ANNOTATION"
            place = f'TIME_SLOT_REF1="ts{slots[number, 0]}" TIME_SLOT_REF2="ts{slots[number, 1]}"'
        else:
            tag = "REF_ANNOTATION"
            place = f'ANNOTATION_REF="a{at[0]}"' + f' PREVIOUS_ANNOTATION="a{at[1]}"' * bool(at[1])
        yield (
            f'    <ANNOTATION>\n      <{tag} ANNOTATION_ID="a{number}" {place}>\n'
            f"        <ANNOTATION_VALUE>{escaped(value)}</ANNOTATION_VALUE>\n"
            f"      </{tag}>\n    </ANNOTATION>\n"
        )
    yield "  </TIER>\n"
