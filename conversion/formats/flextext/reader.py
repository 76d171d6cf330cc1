"""Reading FLEx's texts. Its tiers are named by level, type and language: `morph-gls-en`."""

import html
import re
import unicodedata
from collections.abc import Hashable, Iterator

from conversion.formats.contract import ReadOptions
from conversion.input import markup
from conversion.input.markup import Element, Record
from conversion.input.source import Source
from conversion.interlinear import morphs
from conversion.interlinear.names import role_in_flex
from conversion.interlinear.reading import sentence_of
from conversion.interlinear.reporting import announce, warn_if_unmapped, warn_of_unused
from conversion.interlinear.tiers import IGNORE, OF_A_UNIT, Tier, settle
from conversion.interlinear.units import (
    Unit,
    Utterance,
    identifier,
    placed_in,
    with_punctuation_apart,
)
from treebank.errors import InputError
from treebank.sentence import Sentence
from treebank.speech import SOUND, VIDEO, Stretch, file_name_in

# The processing instruction, in a phrase that Treewright wrote, that says what its tokens were.
OWN = "treewright"
TIMES = ("begin-time-offset", "end-time-offset")
_LEVELS = {"interlinear-text": "text", "phrase": "phrase", "word": "word", "morph": "morph"}
_VIDEO = re.compile(r"(?i).*\.(mp4|m4v|mov|mpe?g|webm|avi)")


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    markup.refuse_entities(source)
    seen: dict[str, Tier] = {}
    # A text is read whole, since its recordings are named after its last phrase.
    for record in markup.records(source, "interlinear-text", options.limits):
        if isinstance(record, Record):
            text = _Text(record, source, options)
            seen |= text.tiers
            yield from text.sentences()
    warn_of_unused(options.tiers, seen.values(), source)


def _level(element: Element) -> str:
    # Some versions of FLEx call a phrase a word.
    parent = element.getparent()
    return "phrase" if parent.tag == "phrases" else _LEVELS.get(element.tag, "")


def _tier_name(item: Element) -> str:
    kind, language = item.get("type", ""), item.get("lang", "")
    parts = _level(item.getparent()) or item.getparent().tag, kind, language
    return "-".join(filter(None, parts))


def _place(tier: Tier) -> Hashable:
    single = tier.kind in ("sentence", "word", "morph", "id", "title", *OF_A_UNIT)
    return (tier.kind, tier.parent) if single and "-punct" not in tier.name else None


class _Text:
    def __init__(self, record: Record, source: Source, options: ReadOptions) -> None:
        self.record, self.source, self.options = record, source, options
        self.tiers: dict[str, Tier] = {}
        root = record.element
        for item in root.iter("item"):
            if value := "".join(item.itertext()).strip():
                level, name = _level(item.getparent()), _tier_name(item)
                role = level and role_in_flex(level, item.get("type", ""), item.get("lang", ""))
                tier = self.tiers.setdefault(name, Tier(name, role, level))
                tier.note(value, record.line_of(item))
        # Of two languages or writing systems, the one that is used more is taken.
        settle(sorted(self.tiers.values(), key=lambda tier: -tier.count), options.tiers, _place)
        announce(self.tiers.values(), source)
        for tier in self.tiers.values():
            warn_if_unmapped(tier, source)
        self.media = {one.get("guid"): one.get("location", "") for one in root.iter("media")}
        titles = (value for tier, value in self._items(root, own=False) if tier.kind == "title")
        self.title = next(titles, "")

    def sentences(self) -> Iterator[Sentence]:
        opening = [f" newdoc id = {self.title}" if self.title else " newdoc"]
        for paragraph in self.record.element.iter("phrases"):
            opening.append(" newpar")
            for phrase in paragraph.iterchildren("*"):
                line = self.record.line_of(phrase)
                try:
                    utterance = self._utterance(phrase)
                    if not utterance.words:
                        if utterance.comments:
                            self.source.warn("a phrase with no words was left out", line)
                        continue
                    utterance.comments[:0] = [] if utterance.own else opening
                    sentence = sentence_of(utterance, self.options.tokens)
                    self.options.check(sentence, self.source, line)
                except ValueError as error:
                    failure = self.source.error(str(error), line)
                    self.source.report.reject(failure, markup.serialised(phrase))
                except InputError as error:
                    self.source.report.reject(error, markup.serialised(phrase))
                else:
                    opening = []
                    yield sentence

    def _items(self, element: Element, *, own: bool) -> Iterator[tuple[Tier, str]]:
        for item in element.iterfind("item"):
            value = "".join(item.itertext())
            tier = self.tiers.get(_tier_name(item))
            if tier and tier.role not in ("", IGNORE) and value.strip():
                yield tier, value if own else " ".join(value.split())

    def _utterance(self, phrase: Element) -> Utterance:
        notes = [(one.target, one.text or "") for one in phrase.xpath("processing-instruction()")]
        own = any(target == OWN for target, _ in notes)
        utterance = Utterance(own=own, speaker=" ".join(phrase.get("speaker", "").split()))
        utterance.tokens = "morphs" if (OWN, "morphs") in notes else "words"
        for tier, value in self._items(phrase, own=own):
            self._describe(utterance, tier, value)
        utterance.comments += (f" {html.unescape(text)}" for to, text in notes if to == "comment")
        if own:
            named = Sentence(comments=utterance.comments).id
            utterance.id = "" if named or (OWN, "unnamed") in notes else utterance.id
        self._locate(utterance, phrase)
        words = [self._word(word, own=own) for word in phrase.iterfind("words/word")]
        utterance.words = [word for word in words if word.form]
        for before, mark in zip([None, *utterance.words], utterance.words, strict=False):
            # FLEx does not say where the blanks are. The text will, if there is one.
            if mark.is_punctuation and not own and _opens(mark.form):
                mark.space_after = False
            elif mark.is_punctuation and not own and before:
                before.space_after = False
        if own and utterance.tokens == "words":
            placed = placed_in(utterance.text, utterance.words) or []
            utterance.words = placed if len(placed) == len(utterance.words) else utterance.words
        written = [Unit(form) for form in utterance.text.split()]
        utterance.words = utterance.words or list(with_punctuation_apart(written))
        return utterance

    def _describe(self, utterance: Utterance, tier: Tier, value: str) -> None:
        kind, _, language = tier.role.partition(":")
        if kind == "sentence":
            utterance.text = value
        elif kind == "id":
            utterance.id = value if utterance.own else identifier(self.title, value)
        elif kind == "speaker":
            utterance.speaker = value
        elif kind == "translation" and tier.name.startswith("phrase-lit"):
            utterance.say("translation_literal", value)
        elif kind == "translation":
            utterance.translate(language, tier.name, value)
        else:
            utterance.say(SOUND if kind == "recording" else kind, value)

    def _locate(self, utterance: Utterance, phrase: Element) -> None:
        begin, end = (phrase.get(name, "").strip() for name in TIMES)
        if begin or end:
            if not all(re.fullmatch(r"[0-9]{1,12}", time) for time in (begin, end)):
                raise ValueError(f"times must be milliseconds, not “{begin}” and “{end}”")
            if not Sentence(comments=utterance.comments).metadata("sent_timecode"):
                utterance.stretch = Stretch(int(begin), int(end))
        if (address := self.media.get(phrase.get("media-file"))) and not utterance.own:
            address = address if re.match(r"(?i)https?://", address) else file_name_in(address)
            utterance.say(VIDEO if _VIDEO.fullmatch(address) else SOUND, address)

    def _word(self, element: Element, *, own: bool) -> Unit:
        word = self._unit(element, "word", own=own)
        word.is_punctuation = element.find("item[@type='punct']") is not None
        for morph in element.iterfind("morphemes/morph"):
            unit = self._unit(morph, "morph", own=own)
            # FLEx can be told to export the lexical entries and not the morphs as they are spelt.
            unit.form = unit.form or unit.values.get("lemma", "_" if unit.values else "")
            word.morphs += [unit] if unit.form else []
        if word.morphs and not word.form:
            word.form = morphs.word_from(word.morphs).form
        if word.values and not word.form:
            word.form = "_"
        return word

    def _unit(self, element: Element, level: str, *, own: bool) -> Unit:
        unit = Unit("")
        for tier, value in self._items(element, own=own):
            if tier.kind == level:
                unit.form = unit.form or value
            elif tier.kind in OF_A_UNIT:
                unit.values.setdefault(tier.kind, value)
            else:
                cause = (
                    f"the items of a {level} cannot be the {tier.kind}: “{tier.name}” was left out"
                )
                self.source.warn(cause, tier.line)
        return unit


def _opens(mark: str) -> bool:
    return mark[-1] in "¿¡" or unicodedata.category(mark[-1]) in ("Ps", "Pi")
