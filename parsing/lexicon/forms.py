"""Word forms with what is known of them, and lists of such forms."""

import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence


class Form(NamedTuple):
    """One reading of a spelling. What is not known is empty."""

    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: str = ""
    # In a grammar's notation, such as N[NUM=pl].
    category: str = ""
    # For a variant: the standard spelling.
    standard: str = ""
    frames: tuple[str, ...] = ()


class Words(Protocol):
    """A source of the lexicon. Spellings are given as `plain` has them."""

    def knows(self, spelling: str) -> bool:
        """Say whether the source has a word so spelt."""

    def readings(self, spelling: str) -> Sequence[Form]:
        """Return the forms so spelt, each with its lemma and tags."""

    def paradigms(self, lemma: str) -> list[list[Form]]:
        """Return all the forms of each word that has this lemma."""

    def ending_like(self, word: str) -> Iterator[Form]:
        """Yield some of the forms that share the longest endings with a word."""

    def spellings(self) -> Iterable[str]:
        """Return every spelling that the source has."""


def plain(spelling: str) -> str:
    """Without the differences that only keyboards and typesetters make."""
    if spelling.isascii():
        return spelling
    return unicodedata.normalize("NFC", spelling).replace("’", "'")


def cases(spelling: str) -> list[str]:
    """The spellings of which this may be the capitalised or upper-case one, itself first."""
    spelling = plain(spelling)
    found = [spelling]
    if spelling.isupper():
        found += [spelling.capitalize(), spelling.title(), spelling.lower()]
    elif spelling[:1].isupper():
        # Turkish İ lower-cases to two characters, and its I to a dotless one.
        first = {"İ": "i", "I": "iı"}.get(spelling[0], spelling[0].lower())
        found += [letter + spelling[1:] for letter in first]
    return list(dict.fromkeys(found))


def near_by_ending(backwards: Sequence[str], word: str, reach: int = 150) -> list[str]:
    """`backwards` holds spellings reversed, and sorted."""
    at = bisect_left(backwards, word[::-1])
    return [found[::-1] for found in backwards[max(0, at - reach) : at + reach]]


class FormList:
    def __init__(self, forms: Iterable[tuple[Form, int]] = ()) -> None:
        """Each form comes with how often it was seen, or 0."""
        self._by_spelling: dict[str, list[Form]] = {}
        self.counts: Counter[str] = Counter()
        for form, count in forms:
            readings = self._by_spelling.setdefault(spelling := plain(form.form), [])
            if form not in readings:
                readings.append(form)
            if count:
                self.counts[spelling] += count

    def __len__(self) -> int:
        return len(self._by_spelling)

    def __iter__(self) -> Iterator[Form]:
        return (form for readings in self._by_spelling.values() for form in readings)

    def knows(self, spelling: str) -> bool:
        return spelling in self._by_spelling

    def readings(self, spelling: str) -> Sequence[Form]:
        return self._by_spelling.get(spelling, ())

    def paradigms(self, lemma: str) -> list[list[Form]]:
        by_class: dict[str, list[Form]] = defaultdict(list)
        for form in self._by_lemma.get(lemma, ()):
            name = form.upos or form.category.partition("[")[0] or form.xpos[:1]
            by_class[name].append(form)
        return list(by_class.values())

    def ending_like(self, word: str) -> Iterator[Form]:
        for spelling in near_by_ending(self._backwards, word):
            yield from self._by_spelling[spelling]

    def spellings(self) -> Iterable[str]:
        return self._by_spelling

    def inflected(self, upos: str) -> list[list[Form]]:
        """The paradigms of a part of speech that have more than one form."""
        return self._by_upos.get(upos, [])

    @cached_property
    def _by_upos(self) -> dict[str, list[list[Form]]]:
        found = defaultdict(list)
        for paradigm in (p for lemma in self._by_lemma for p in self.paradigms(lemma)):
            if len(paradigm) > 1:
                found[paradigm[0].upos].append(paradigm)
        return found

    @cached_property
    def _by_lemma(self) -> dict[str, list[Form]]:
        found: dict[str, list[Form]] = defaultdict(list)
        for form in self:
            if form.lemma and not form.standard:
                found[plain(form.lemma)].append(form)
        return found

    @cached_property
    def _backwards(self) -> list[str]:
        forms = (form for forms in self._by_lemma.values() for form in forms)
        return sorted({plain(form.form)[::-1] for form in forms})


def forms_in(sentence: Sentence) -> list[Form]:
    """What a checked sentence shows of its language. A marked misspelling shows nothing."""
    found = [Form(token.form) for token in sentence.multiword_tokens]
    for word in sentence.words:
        if "Typo=Yes" in word.feats or word.deprel == "goeswith":
            continue
        tags = ["" if t == UNSET else t for t in (word.lemma, word.upos, word.xpos, word.feats)]
        form = word.form.lower() if tags[0].islower() else word.form
        found.append(Form(form, tags[0], tags[1], tags[2], tags[3]))
    return found
