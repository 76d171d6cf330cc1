"""Proposing a word's gloss from the glosses that its form has been given before.

A form's glosses start with their relative frequencies. Each neighbouring word, and the word's part
of speech, then counts for the glosses that it has been seen with.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from treebank.glosses import gloss_of
from treebank.sentence import UNSET, Sentence, pairs

# A context counts as much as the form's frequencies once it has been seen this often.
_SMOOTHING = 2
_BOUNDARIES = "-=~"


class Occurrence(NamedTuple):
    """A word with a gloss. Its context is the word before, the word after, and its UPOS."""

    form: str
    gloss: str
    context: tuple[str, ...]
    segments: str = ""


class Proposed(NamedTuple):
    gloss: str
    probability: float
    # How often the form has had it.
    times: int
    # The word's morphs, as `MSeg` had them with this gloss.
    segments: str


def key_of(form: str) -> str:
    """What the forms that may lend each other a gloss have in common."""
    return form.casefold().strip(_BOUNDARIES) or form


def occurrences(sentence: Sentence) -> Iterator[Occurrence]:
    """Yield the glossed words, and the morphs of those that are segmented."""
    for place, word in enumerate(sentence.words):
        gloss = gloss_of(word)
        # Toolbox writes stars where it found no gloss.
        if gloss.strip("*"):
            items = pairs(word.misc)
            segments = "" if "MGloss" in items else items.get("MSeg", "")
            yield Occurrence(word.form, gloss, _context(sentence, place), segments)
            forms = items.get("MSeg", "").split("-")
            glosses = items.get("MGloss", gloss).split("-")
            for form, own in (
                zip(forms, glosses, strict=True) if len(forms) == len(glosses) > 1 else ()
            ):
                if own.strip("*_"):
                    yield Occurrence(form, own, ())


def _context(sentence: Sentence, place: int) -> tuple[str, ...]:
    words = sentence.words
    before = words[place - 1].form.casefold() if place else " "
    after = words[place + 1].form.casefold() if place + 1 < len(words) else " "
    return before, after, words[place].upos


def propose(
    sentence: Sentence, earlier: Callable[[str], Sequence[Occurrence]]
) -> list[list[Proposed]]:
    """Return each word's glosses, likeliest first. `earlier` gives the occurrences under a key."""
    proposals = []
    for place, word in enumerate(sentence.words):
        alike = earlier(key_of(word.form))
        whole = [one for one in alike if one.context]
        # Capitals and hyphens matter, unless the form has never been seen with them.
        same = (
            [one for one in whole if one.form == word.form]
            or [one for one in whole if one.form.casefold() == word.form.casefold()]
            or [one._replace(gloss=_marked_like(word.form, one.gloss)) for one in alike]
        )
        proposals.append(_ranked(same, _context(sentence, place)))
    return proposals


def _marked_like(form: str, gloss: str) -> str:
    """The gloss with the form's own hyphens."""
    before, after = (edge if edge in _BOUNDARIES else "" for edge in (form[:1], form[-1:]))
    return before + gloss.strip(_BOUNDARIES) + after if form.strip(_BOUNDARIES) else gloss


def _ranked(seen: Sequence[Occurrence], context: tuple[str, ...]) -> list[Proposed]:
    counts = Counter(one.gloss for one in seen)
    shares = {gloss: count / len(seen) for gloss, count in counts.items()}
    scores = dict(shares)
    for place, value in enumerate(context):
        there = Counter(one.gloss for one in seen if one.context[place : place + 1] == (value,))
        for gloss, share in shares.items() if value != UNSET else ():
            scores[gloss] *= (there[gloss] + _SMOOTHING * share) / share
    total = sum(scores.values())
    ranked = sorted(scores, key=lambda gloss: -scores[gloss])
    segments = {one.gloss: one.segments for one in seen if one.segments}
    return [Proposed(g, scores[g] / total, counts[g], segments.get(g, "")) for g in ranked]


class Glosser:
    """The glosses of some sentences, from which those of others are proposed."""

    def __init__(self, sentences: Iterable[Sentence] = ()) -> None:
        self._seen: dict[str, list[Occurrence]] = {}
        for sentence in sentences:
            self.learn(sentence)

    def learn(self, sentence: Sentence) -> None:
        for one in occurrences(sentence):
            self._seen.setdefault(key_of(one.form), []).append(one)

    def propose(self, sentence: Sentence) -> list[list[Proposed]]:
        return propose(sentence, lambda key: self._seen.get(key, ()))
