"""Reading Toolbox: fields are gathered into records, each of which is a sentence."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from conversion.formats.contract import ReadOptions
from conversion.formats.toolbox.bundles import Bundle, words_in
from conversion.formats.toolbox.columns import Line, measures_for
from conversion.formats.toolbox.markers import Markers
from conversion.input.source import Source
from conversion.interlinear.reading import sentence_of
from conversion.interlinear.reporting import announce, warn_if_unmapped, warn_of_unused
from conversion.interlinear.tiers import IGNORE, OF_A_UNIT, Tier
from conversion.interlinear.units import Unit, Utterance, identifier, with_punctuation_apart
from treebank.errors import InputError
from treebank.sentence import Sentence
from treebank.speech import SOUND, Stretch, file_name_in

_FIELD = re.compile(r"[ \t]*\\(\S+)[ \t]?(.*)")
_PADDED = re.compile(r"[ \xa0]\xa0|\xa0 |^\S* ?[^ ]*\xa0[^ ]*$")
_ALIGNED = ("word", "morph", *OF_A_UNIT)
# Seconds, perhaps after hours and minutes.
_TIME = re.compile(r"(?:(?:([0-9]{1,3}):)?([0-9]{1,4}):)?([0-9]{1,9}(?:[.,][0-9]*)?)")
_CLIP = re.compile(r"(.+?) ([0-9.]+) ([0-9.]+)")


@dataclass
class _Record:
    fields: list[tuple[Tier, Line]] = field(default_factory=list)
    # Whether it has text, and whether a translation has followed that.
    spoken: bool = False
    translated: bool = False

    @property
    def source(self) -> str:
        return "\n".join(f"\\{line.marker} {line.text}" for _, line in self.fields)


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    source.undo_spreadsheet = False
    markers = Markers(_fields(enumerate(source.head.split("\n"), 1), None), options.tiers)
    reading = _Reading(source, options)
    for record in _records(source, markers):
        line = record.fields[0][1].number
        try:
            if utterance := reading.utterance(record):
                sentence = sentence_of(utterance, options.tokens)
                options.check(sentence, source, line)
                yield sentence
        except ValueError as error:
            source.report.reject(source.error(str(error), line), record.source)
        except InputError as error:
            source.report.reject(error, record.source)
    warn_of_unused(options.tiers, markers.tiers.values(), source)


def _fields(lines: Iterable[tuple[int, str]], source: Source | None) -> Iterator[Line]:
    """A line without a marker goes on with the field before it."""
    last = None
    for number, text in lines:
        # A word processor or a web page keeps the padding as no-break spaces.
        if _PADDED.search(text):
            text = text.replace("\xa0", " ")
        if found := _FIELD.match(text):
            if last:
                yield last
            last = Line(found[1], found[2].rstrip(), number)
        elif last and text.strip():
            last = last._replace(text=f"{last.text} {text.strip()}".lstrip())
            if source:
                source.check_length(last.text, last.number)
        elif source and text.strip():
            source.warn("a line before the first marker was left out", number)
    if last:
        yield last


def _records(source: Source, markers: Markers) -> Iterator[_Record]:
    """A record ends at the next reference or title, or where text follows a translation."""
    record = _Record()
    for line in _fields(source.lines(), source):
        tier = markers.tier_of(line.marker)
        if line.text.strip():
            tier.note(line.text, line.number)
            announce([tier], source)
            if tier.count == 1:
                warn_if_unmapped(tier, source, "marker")
        is_text = tier.kind in ("sentence", "word", "morph") and bool(line.text.strip())
        if record.fields and (tier.kind in ("id", "title") or (is_text and record.translated)):
            yield record
            record = _Record()
        if line.text.strip() and tier.role not in ("", IGNORE):
            record.fields.append((tier, line))
            record.translated |= record.spoken and tier.kind == "translation"
            record.spoken |= is_text
    if record.fields:
        yield record


class _Reading:
    """Turns records into utterances, and remembers what the text's header has said."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.measures = source, measures_for(options.columns, source.encoding)
        self.title = self.recording = self.speaker = self.reference = ""
        self.waiting: list[str] = []
        self.repeats = 0

    def utterance(self, record: _Record) -> Utterance | None:
        utterance, times = Utterance(), dict[str, int]()
        said: dict[str, tuple[Tier, Line]] = {}
        for tier, line in record.fields:
            if tier.kind not in _ALIGNED:
                before = said.get(tier.name)
                whole = before[1]._replace(text=f"{before[1].text} {line.text}") if before else line
                said[tier.name] = tier, whole
        for tier, line in said.values():
            self._describe(utterance, tier, line, times, is_header=not record.spoken)
        for bundle in _bundles(record):
            utterance.words += words_in(bundle, self.measures, self.source)
        utterance.words = utterance.words or [Unit(form) for form in utterance.text.split()]
        if not utterance.words:
            if any(tier.kind == "translation" for tier, _ in record.fields):
                line = record.fields[0][1]
                raise self.source.error("this record has a translation but no text", line.number)
            # Notes on a whole text go to its first sentence.
            self.waiting += utterance.comments
            return None
        utterance.words = list(with_punctuation_apart(utterance.words))
        self.repeats += 1
        if self.reference:
            again = f"-{self.repeats}" * (self.repeats > 1)
            utterance.id = identifier(self.title, self.reference) + again
        utterance.comments[:0], self.waiting = self.waiting, []
        utterance.speaker = utterance.speaker or self.speaker
        if self.recording:
            utterance.say(SOUND, self.recording)
        if len(times) == 2:
            utterance.stretch = Stretch(times["begin"], times["end"])
        elif times:
            self.source.warn(
                "a time without its other end was left out", record.fields[0][1].number
            )
        return utterance

    def _describe(
        self,
        utterance: Utterance,
        tier: Tier,
        line: Line,
        times: dict[str, int],
        *,
        is_header: bool,
    ) -> None:
        kind, _, language = tier.role.partition(":")
        value = " ".join(line.text.split())
        if kind == "title":
            self.title, self.recording, self.speaker, self.reference = value, "", "", ""
            self.waiting = [f" newdoc id = {value}"]
        elif kind == "id":
            self.reference, self.repeats = value, 0
        elif kind == "sentence":
            utterance.text = value
        elif kind == "translation":
            utterance.translate(language, line.marker, value)
        elif kind == "speaker":
            utterance.speaker, self.speaker = value, value if is_header else self.speaker
        elif kind in ("begin", "end"):
            times[kind] = self._milliseconds(value, line)
        elif kind == "recording":
            # Toolbox plays a clip that is written as a file's name and two times.
            if clip := _CLIP.fullmatch(value):
                value = clip[1]
                times["begin"], times["end"] = (self._milliseconds(clip[n], line) for n in (2, 3))
            self.recording = value if re.match(r"(?i)https?://", value) else file_name_in(value)
        else:
            utterance.say(kind, value)

    def _milliseconds(self, value: str, line: Line) -> int:
        if not (found := _TIME.fullmatch(value)):
            cause = f"\\{line.marker} must be a time such as 62.5 or 00:01:02.500, not “{value}”"
            raise self.source.error(cause, line.number)
        hours, minutes, seconds = (float(part.replace(",", ".")) for part in found.groups("0"))
        return round(1000 * (3600 * hours + 60 * minutes + seconds))


def _bundles(record: _Record) -> Iterator[Bundle]:
    """A long sentence is wrapped, so that its lines come round again."""
    kinds = {tier.kind for tier, _ in record.fields}
    # Without a line of words, the glosses stand under the text.
    text_is_aligned = "word" not in kinds and bool(kinds & set(_ALIGNED))
    bundle: Bundle = []
    for tier, line in record.fields:
        role = "word" if tier.kind == "sentence" and text_is_aligned else tier.kind
        if role in _ALIGNED:
            if any(line.marker == other.marker for _, other in bundle):
                yield bundle
                bundle = []
            bundle.append((role, line))
    if bundle:
        yield bundle
