"""An interlinear sentence as its file has it, and where its punctuation stands."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from conversion.interlinear.tiers import Tokens
from treebank.speech import Stretch

# Practical orthographies use these as letters, and transcribers as marks on a word.
_MAY_BE_LETTERS = "'’‘-‐=_*@#&%\\/"
# A glottal stop, a click and length, if the morphs are spelt with them too.
_SOUNDS = "?!:"
_DOUBLED_QUOTE = re.compile(r"``|''")
_PIECES = re.compile(r"``|''|\.+|[?!]+|/+|-+|\S")


@dataclass
class Unit:
    """A word or a morph. Its `values` are under the names of their roles."""

    form: str
    values: dict[str, str] = field(default_factory=dict)
    stretch: Stretch | None = None
    morphs: list["Unit"] = field(default_factory=list)
    is_punctuation: bool = False
    space_after: bool = True


@dataclass
class Utterance:
    words: list[Unit] = field(default_factory=list)
    text: str = ""
    id: str = ""
    speaker: str = ""
    stretch: Stretch | None = None
    # Further comments of the sentence, without their `#`.
    comments: list[str] = field(default_factory=list)
    # Whether Treewright wrote it, so that its text and tokens are to be taken as they are.
    own: bool = False
    tokens: Tokens = "words"

    def say(self, key: str, value: str) -> None:
        self.comments.append(f" {key} = {' '.join(value.splitlines())}")

    def translate(self, language: str, tier: str, value: str) -> None:
        """A translation whose key is taken is named after its tier."""
        key = f"text_{language}" if language else "translation"
        if any(comment.startswith(f" {key} =") for comment in self.comments):
            key = "translation_" + re.sub(r"\W+", "_", tier.partition("@")[0]).strip("_")
        self.say(key, value)


def identifier(title: str, reference: str) -> str:
    """A reference that only counts, such as `12`, is told from other texts' by the title."""
    counts = re.fullmatch(r"(\S+ )?[\d.]+[a-z]?", reference) and not reference.startswith(title)
    return re.sub(r"[\s/]+", "_", f"{title}-{reference.lstrip('.')}" if counts else reference)


def is_punctuation(text: str) -> bool:
    """A glottal stop may be a word by itself."""
    marks = all(unicodedata.category(c)[0] == "P" or c in "`|<>" for c in "".join(text.split()))
    return marks and text.strip() not in ("", "'", "’", "_")


def with_punctuation_apart(words: Sequence[Unit]) -> Iterator[Unit]:
    """The words, with the punctuation that was typed onto them as tokens of its own."""
    for word in words:
        if is_punctuation(word.form):
            analysed = word.morphs and word.morphs[0].form != word.form
            yield replace(word, is_punctuation=not analysed)
            continue
        start, end = _core(word)
        before, after = (_PIECES.findall(part) for part in (word.form[:start], word.form[end:]))
        parts = [
            *(Unit(mark, is_punctuation=True) for mark in before),
            replace(word, form=word.form[start:end].strip(), morphs=_trimmed(word, start, end)),
            *(Unit(mark, is_punctuation=True) for mark in after),
        ]
        for part in parts[:-1]:
            part.space_after = False
        yield from parts


def _trimmed(word: Unit, start: int, end: int) -> list[Unit]:
    """Its morphs, less the same punctuation."""
    morphs = [replace(morph) for morph in word.morphs]
    for first in morphs[:1]:
        first.form = first.form.removeprefix(word.form[:start])
    for last in morphs[-1:]:
        last.form = last.form.removesuffix(word.form[end:])
    return [morph for morph in morphs if morph.form]


def _core(word: Unit) -> tuple[int, int]:
    """Where the word itself lies. A bracket that is closed inside it belongs to it."""
    form = _DOUBLED_QUOTE.sub('""', word.form)
    spelt = "".join(morph.form for morph in word.morphs)

    def loose(mark: str, in_morphs: bool) -> bool:
        letters = _MAY_BE_LETTERS + _SOUNDS * in_morphs
        return is_punctuation(mark) and mark not in letters

    start, end = 0, len(form)
    while start < end - 1 and loose(form[start], spelt[:1] == form[start]):
        start += 1
    while start < end - 1 and loose(form[end - 1], spelt[-1:] == form[end - 1]):
        end -= 1
    for opening, closing in ("()", "[]", "{}"):
        inside = form[start:end]
        end += inside.count(opening) > inside.count(closing) and form[end : end + 1] == closing
        start -= inside.count(opening) < inside.count(closing) and form[:start][-1:] == opening
    return start, end


def placed_in(text: str, words: Sequence[Unit]) -> list[Unit] | None:
    """The words spaced as the text is, with the punctuation that only the text has.

    Returns None if they do not spell the text.
    """
    placed: list[Unit] = []
    folded, at = _folded(text), 0

    def add(unit: Unit, end: int) -> None:
        placed.append(replace(unit, space_after=not text[end : end + 1].strip()))

    for word in (*words, None):
        start = folded.find(_folded(word.form), at) if word else len(text)
        if start < 0 or (text[at:start].strip() and not is_punctuation(text[at:start])):
            return None
        for mark in _PIECES.finditer(text, at, start):
            add(Unit(mark[0], is_punctuation=True), mark.end())
        if word:
            add(word, at := start + len(word.form))
    return placed


def _folded(text: str) -> str:
    """In lower case, with every letter in its place."""
    return "".join(c.lower()[0] for c in text)
