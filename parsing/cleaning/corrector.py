"""Which words of a text are misread, and what stood there: a noisy channel over the lexicon."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product
from typing import Literal
from weakref import WeakKeyDictionary

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from parsing.cleaning.confusions import LOOK_ALIKES, Confusion, Confusions, swapped
from parsing.cleaning.letters import LetterModel
from parsing.cleaning.words import is_known
from parsing.lexicon import Lexicon
from parsing.lexicon.forms import Words, plain
from treebank.cached import cached_property

Doubt = Literal["unknown", "suspicious"]
# A word that only a dictionary has is as likely as one seen this often in the text.
_LISTED = 0.1
# How much a person's correction outweighs one that was guessed.
_TAUGHT = 3
# A known word is suspicious once another is this much likelier, in nats.
_MARGIN = 0.5
# How likely a word is that no source has, against one seen once.
_INVENTED = -16
_MOST_GUESSED, _LONGEST = 1500, 40
_LETTERS_FOR = {
    digit: sorted(b for a, b in LOOK_ALIKES if a == digit and b.isalpha()) for digit in "0123456789"
}


class Vocabulary:
    """Spellings, found by their distance in lower case."""

    def __init__(self, spellings: Iterable[str]) -> None:
        self._cased: dict[str, set[str]] = defaultdict(set)
        self._lower: set[str] = set()
        for spelling in spellings:
            if (lower := spelling.lower()) == spelling:
                self._lower.add(spelling)
            else:
                self._cased[lower].add(spelling)
        self._by_length: dict[int, list[str]] = defaultdict(list)
        for lower in sorted(self._lower | self._cased.keys()):
            self._by_length[len(lower)].append(lower)

    def near(self, form: str, reach: int) -> Iterator[str]:
        for length in range(len(form) - reach, len(form) + min(reach, 2) + 1):
            for lower, *_ in process.extract(
                form.lower(),
                self._by_length.get(length, ()),
                scorer=Levenshtein.distance,
                score_cutoff=reach,
                limit=120,
            ):
                yield from self._cased.get(lower, ())
                if lower in self._lower:
                    yield lower


# A dictionary outlives many lexicons, and takes a second to spell out.
_vocabularies: WeakKeyDictionary[Words, Vocabulary] = WeakKeyDictionary()


def _vocabulary(words: Words) -> Vocabulary:
    if words not in _vocabularies:
        _vocabularies[words] = Vocabulary(words.spellings())
    return _vocabularies[words]


class Corrector:
    def __init__(
        self,
        lexicon: Lexicon,
        counts: Mapping[str, int],
        corrections: Sequence[tuple[str, str]] = (),
    ) -> None:
        """`counts` are of the text's words; `corrections` are those that people have made."""
        self.lexicon, self.counts = lexicon, counts
        self._taught = [(wrong, right, _TAUGHT) for wrong, right in dict.fromkeys(corrections)]
        self._made: dict[str, list[str]] = defaultdict(list)
        for wrong, right in corrections:
            self._made[wrong].append(right)
        self._by_people = Confusions(self._taught)
        self._gold_weight = min(1.0, sum(counts.values()) / (lexicon.counts.total() + 1) + 0.1)
        self._misreadings: dict[Confusion, list[tuple[str, str]]] = {}
        self._known: dict[str, bool] = {}
        self._doubts: dict[str, Doubt | None] = {}

    def follows(self, earlier: "Corrector") -> None:
        """Take over what is slow to work out, and hardly changes with one more correction."""
        if earlier.lexicon is self.lexicon:
            self._known = earlier._known
        if len(earlier.lexicon.parts) == len(self.lexicon.parts):
            slow = ("_own", "_letters", "_guessed", "_frequent", "_misreadings")
            vars(self).update({name: v for name, v in vars(earlier).copy().items() if name in slow})

    def doubt(self, form: str) -> Doubt | None:
        if form not in self._doubts:
            unknown = not self._is_known(form)
            suspicious = not unknown and self._is_suspicious(form)
            self._doubts[form] = "unknown" if unknown else "suspicious" if suspicious else None
        return self._doubts[form]

    def corrections(self, form: str, most: int = 5) -> list[str]:
        made = sorted(set(self._made.get(form, ())), key=lambda r: (-self._made[form].count(r), r))
        if len(form) > _LONGEST:
            return made[:most]
        reach = 2 if len(form) < 6 and form.isalpha() else 3
        sources = [self._own, *(_vocabulary(part.words) for part in self.lexicon.parts)]
        candidates = {near for source in sources for near in source.near(plain(form), reach)}
        candidates = {cased for near in candidates for cased in _cased_like(form, near)}
        candidates |= {r for r in self._confusions.rereadings(form) if self.lexicon.knows(r)}
        candidates |= {*self._as_letters(form), *self._split(form)}
        ranked = self._ranked(form, candidates, self._confusions)[: 4 * most]
        ranked = sorted([*ranked, *self._invented(form)], reverse=True)
        offered: dict[str, str] = {}
        for right in (*made, *(right for _, right in ranked)):
            offered.setdefault(right.lower(), right.replace("'", "’") if "’" in form else right)
        return [right for right in offered.values() if right != form][:most]

    def _invented(self, form: str) -> list[tuple[float, str]]:
        """A name or a term is in no dictionary: the rereading that looks most like the language."""
        own, cost = self._letters.score(form), self._confusions.cost
        gains = (
            (self._letters.score(word) - own - cost(form, word), word)
            for word in self._confusions.rereadings(form)
            if word.isalpha() and not self._is_known(word)
        )
        gain, word = max(gains, default=(0, ""))
        return [(min(gain, 3) + _INVENTED, word)] if word and gain > -4 else []

    @cached_property
    def _letters(self) -> LetterModel:
        return LetterModel(form for form in self.counts if form.isalpha() and self._is_known(form))

    def _is_known(self, form: str) -> bool:
        if form not in self._known:
            self._known[form] = is_known(form, self.lexicon)
        return self._known[form]

    def _is_suspicious(self, form: str) -> bool:
        # One slip among a hundred right uses casts no doubt on the rest.
        if len(self._made.get(form, ())) * 30 > self.counts.get(form, 0):
            return True
        if not form.isalpha() and any(map(str.isdigit, form)):
            return any(len(word) > 1 for word in self._as_letters(form))
        if not self.lexicon:
            return form[1:] != form[1:].lower() and not form.isupper() and form.isalpha()
        if form not in self._rivals:
            return False
        ranked = self._ranked(form, set(self._rivals[form]), self._by_people)
        return bool(ranked) and ranked[0][0] > self._likelihood(form) + _MARGIN

    @cached_property
    def _rivals(self) -> dict[str, list[str]]:
        """For words of the text: the frequent words that each may be a misreading of."""
        rivals = defaultdict(list)
        for read, stood in self._by_people.commonest:
            if (read, stood) not in self._misreadings:
                self._misreadings[read, stood] = [
                    (misread, word)
                    for word in self._frequent
                    if stood in word
                    for misread in swapped(word, stood, read)
                    if misread in self.counts
                ]
            for misread, word in self._misreadings[read, stood]:
                rivals[misread].append(word)
        return rivals

    @cached_property
    def _frequent(self) -> set[str]:
        """Only these can be so much likelier than a word that stands in the text."""
        seen = chain(self.counts.items(), self.lexicon.counts.most_common(2000))
        return {form for form, count in seen if count >= 10}

    def _as_letters(self, form: str) -> Iterator[str]:
        """The known words that a number may be a misreading of: `lo` for `10`."""
        if len(form) <= 4 and any(map(str.isdigit, form)):
            words = map("".join, product(*(_LETTERS_FOR.get(c, [c]) for c in form)))
            plausible = (word for word in words if word.islower() or word.istitle())
            yield from (word for word in plausible if word.isalpha() and self.lexicon.knows(word))

    def _split(self, form: str) -> Iterator[str]:
        for at in range(1, len(form)):
            if min(map(self._frequency, (form[:at], form[at:]))) > 1 and all(
                map(self.lexicon.knows, (form[:at], form[at:]))
            ):
                yield f"{form[:at]} {form[at:]}"

    def _frequency(self, word: str) -> float:
        spellings = {word, word.lower(), word.capitalize()}
        seen = sum(self.counts.get(spelling, 0) for spelling in spellings)
        gold = sum(self.lexicon.counts.get(spelling, 0) for spelling in spellings)
        return seen + self._gold_weight * gold + _LISTED

    def _likelihood(self, word: str) -> float:
        if " " in word:
            parts = [self._frequency(part) for part in word.split()]
            return math.log(min(parts)) - 3
        frequency = self._frequency(word)
        if not self._is_known(word):
            # A spelling that the text repeats may be a name, or a misreading that is repeated.
            frequency *= 0.03
        return math.log(frequency)

    def _ranked(
        self, form: str, candidates: set[str], confusions: Confusions
    ) -> list[tuple[float, str]]:
        scored = ((self._likelihood(c) - confusions.cost(form, c), c) for c in candidates - {form})
        return sorted(scored, reverse=True)

    @cached_property
    def _own(self) -> Vocabulary:
        """The text's own words, but for unknown ones that are rare or hold more than letters."""
        return Vocabulary(
            form
            for form, count in self.counts.items()
            if form.isalpha() and (count > 1 or (self.lexicon and self._is_known(form)))
        )

    @cached_property
    def _confusions(self) -> Confusions:
        return Confusions([*self._taught, *self._guessed])

    @cached_property
    def _guessed(self) -> list[tuple[str, str, int]]:
        """What the text shows by itself: the same slip in many words."""
        unknown = [form for form in self.counts if 2 < len(form) < 20 and not self._is_known(form)]
        unknown = unknown[:: len(unknown) // _MOST_GUESSED + 1]
        near = {
            form: {n for n in self._own.near(form, 1 + (len(form) > 3)) if self._is_known(n)}
            for form in unknown
        }
        confusions = self._by_people
        for _ in range(2):
            best = ((form, self._ranked(form, found, confusions)) for form, found in near.items())
            guessed = [(form, ranked[0][1], 1) for form, ranked in best if ranked]
            sure = [g for g in guessed if confusions.cost(g[0], g[1]) < 2 * len(g[0]) + 3]
            confusions = Confusions([*self._taught, *sure])
        return sure


def _cased_like(form: str, word: str) -> set[str]:
    letters = [c for c in form if c.isalpha()]
    if len(letters) > 1 and sum(map(str.isupper, letters)) > len(letters) / 2:
        return {word.upper(), word}
    return {word[:1].upper() + word[1:]} if form[:1].isupper() else {word}
