"""A text's doubtful words, their contexts, and what may have stood there."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Count, Sum

from annotator.lexicon.current import lexicon_of, siblings
from annotator.texts.models import Paragraph, Step, StepState, Survey, Text
from conversion.pages.hyphens import mended
from parsing.cleaning.corrector import Corrector, Doubt
from parsing.cleaning.words import Found, words_in


class Occurrence(NamedTuple):
    paragraph: Paragraph
    found: Found


@dataclass
class Correction:
    # The word, or the word and a neighbour that a space has cut it from.
    wrong: str
    right: str


@dataclass
class _Latest:
    stamp: object = None
    corrector: Corrector | None = None
    compounds: dict[str, int] | None = None


@lru_cache(maxsize=8)
def _latest(text: int, created_at: object) -> list[_Latest]:
    return [_Latest()]


class Proofreader:
    def __init__(self, text: Text) -> None:
        self.text, self.lexicon = text, lexicon_of(text.treebank)
        done = Step.objects.filter(state=StepState.DONE)
        teaching = done.filter(
            text__treebank__in=siblings(text.treebank),
            text__deleted_at=None,
            corrections__isnull=False,
        )
        stamp = text.revision, self.lexicon, teaching.aggregate(n=Count("pk"), ids=Sum("pk"))
        held = _latest(text.pk, text.created_at)
        if (latest := held[0]).stamp != stamp:
            survey = Survey.objects.get(text=text)
            made = teaching.order_by("pk").values_list("corrections", flat=True)
            pairs = [(wrong, right) for some in made for wrong, right in some or ()]
            corrector = Corrector(self.lexicon, survey.counts, pairs)
            if latest.corrector:
                corrector.follows(latest.corrector)
            latest = held[0] = _Latest(stamp, corrector, survey.compounds)
        assert latest.corrector is not None
        self.corrector, self._compounds = latest.corrector, latest.compounds or {}
        marks = done.filter(text=text).exclude(word="").order_by("pk")
        self._marks = dict(marks.values_list("word", "kind"))

    def doubt(self, form: str) -> Doubt | None:
        if form in self._marks:
            # A word that someone put on the list leaves it once it has an entry.
            waiting = self._marks[form] == "list" and not any(
                self.lexicon.readings(form, "entries")
            )
            return "unknown" if waiting else None
        return self.corrector.doubt(form)

    def doubtful(self) -> Iterator[tuple[str, int, Doubt]]:
        for form, count in self.corrector.counts.items():
            if doubt := self.doubt(form):
                yield form, count, doubt

    def mended(self, first: str, second: str) -> str:
        return mended(first, second, self._evidence)

    def _evidence(self, form: str) -> float:
        counts, spellings = self.corrector.counts, {form, form.lower(), form.capitalize()}
        seen = sum(counts.get(spelling, 0) for spelling in spellings)
        return seen + self._compounds.get(form.lower(), 0) + 0.5 * self.lexicon.knows(form)

    def corrections(self, form: str, first: list[Occurrence]) -> list[Correction]:
        """A word that a space has cut in two is offered whole, where `first` shows that."""
        whole = [
            Correction(f"{left.form} {right.form}", left.form + right.form)
            for paragraph, found in first[:5]
            for left, right in _beside(paragraph.content, found)
            if self.doubt(form) == "unknown" and self.lexicon.knows(left.form + right.form)
        ]
        own = [Correction(form, right) for right in self.corrector.corrections(form)]
        return list({(c.wrong, c.right): c for c in (*whole[:1], *own)}.values())[:5]


def _beside(content: str, found: Found) -> Iterator[tuple[Found, Found]]:
    for other in words_in(content):
        left, right = sorted((found, other))
        if content[left.end : right.start].isspace():
            yield left, right


def found_in(content: str, spelling: str) -> list[Found]:
    """Where a word, or a run of words with only space between, stands."""
    wanted, words = spelling.split(), list(words_in(content))
    found: list[Found] = []
    for at, word in enumerate(words):
        if word.form == wanted[0] and not (found and word.start < found[-1].end):
            end = words[min(at + len(wanted), len(words)) - 1].end
            if content[word.start : end].split() == wanted:
                found.append(Found(word.start, end, spelling))
    return found


def occurrences(text: Text, spelling: str) -> Iterator[Occurrence]:
    holding = text.paragraphs.filter(deleted=False, content__contains=spelling.split()[0])
    for paragraph in holding.select_related("page").iterator(100):
        yield from (Occurrence(paragraph, f) for f in found_in(paragraph.content, spelling))
