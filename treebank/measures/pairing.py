"""Pairing a system's words with the gold's, as the CoNLL 2018 shared task does.

Words are paired through the characters that they cover, so the two sides may be tokenised and
split into sentences differently.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from os.path import commonprefix

from treebank.errors import InputError
from treebank.matching import spelling
from treebank.sentence import UNSET, Sentence, Word

ROOT, NO_HEAD = -1, -2
# Sentences are looked up by so many of their first letters.
_KEY = 12


@dataclass(slots=True)
class Placed:
    word: Word
    start: int
    end: int
    in_multiword: bool
    # A place in `Corpus.words`, or `ROOT`, or `NO_HEAD`.
    head: int


class Corpus:
    """Sentences as one run of characters, without spaces."""

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self.sentences = list(sentences)
        self.words: list[Placed] = []
        self.tokens: list[tuple[int, int]] = []
        # Of each sentence: its characters, and the place of its first word.
        self.spans: list[tuple[int, int]] = []
        self.firsts: list[int] = []
        forms, end = [], 0
        for sentence in self.sentences:
            before, opening = len(self.words) - 1, end
            for surface, first, last in sentence.tokens():
                forms.append(spelling(surface.form))
                start, end = end, end + len(forms[-1])
                self.tokens.append((start, end))
                for word in sentence.words[first - 1 : last]:
                    head = ROOT if word.head == 0 else NO_HEAD
                    if word.head and word.head <= len(sentence.words):
                        head = before + word.head
                    self.words.append(Placed(word, start, end, first < last, head))
            self.spans.append((opening, end))
            self.firsts.append(before + 1)
        self.characters = "".join(forms)
        self._starts = [start for start, _ in self.spans]

    def sentence_at(self, character: int) -> int:
        return bisect_right(self._starts, character) - 1

    def locate(self, place: int) -> tuple[int, int]:
        """A word's sentence, and its number there."""
        sentence = bisect_right(self.firsts, place) - 1
        return sentence, place - self.firsts[sentence] + 1

    def places(self, sentence: int) -> range:
        first = self.firsts[sentence]
        return range(first, first + len(self.sentences[sentence].words))


class Pairing:
    def __init__(self, gold: Iterable[Sentence], system: Iterable[Sentence]) -> None:
        self.gold, self.system = Corpus(gold), Corpus(system)
        _check_same_text(self.gold, self.system)
        self.in_system = dict(_pair_words(self.gold.words, self.system.words))
        self.in_gold = {ours: theirs for theirs, ours in self.in_system.items()}
        self._starts = [placed.start for placed in self.gold.words]

    def nearest(self, place: int) -> int:
        """The gold word of a system's word, or else the one in which it begins."""
        if place in self.in_gold:
            return self.in_gold[place]
        return bisect_right(self._starts, self.system.words[place].start) - 1

    def covered(self, place: int) -> range:
        """The gold word of a system's word, or else all that begin in it."""
        if place in self.in_gold:
            return range(self.in_gold[place], self.in_gold[place] + 1)
        ours = self.system.words[place]
        return range(bisect_left(self._starts, ours.start), bisect_left(self._starts, ours.end))

    def overlapping(self, sentence: int) -> list[Sentence]:
        """The system's sentences that hold some of a gold one."""
        start, end = self.gold.spans[sentence]
        first, last = map(self.system.sentence_at, (start, end - 1))
        return self.system.sentences[first : last + 1]

    def projected(self, sentence: int) -> Sentence:
        """The system's analysis on a gold sentence's words, as far as it has those words."""
        gold, places = self.gold.sentences[sentence], self.gold.places(sentence)
        result = gold.bare()
        for number, place in enumerate(places):
            if place not in self.in_system:
                continue
            ours = self.system.words[self.in_system[place]]
            above = self.in_gold.get(ours.head, NO_HEAD)
            head = 0 if ours.head == ROOT else places.index(above) + 1 if above in places else None
            own = gold.words[number]
            result.words[number] = replace(
                ours.word, form=own.form, head=head, deps=UNSET, misc=own.misc
            )
        return result


def common_part(
    gold: Sequence[Sentence], system: Sequence[Sentence]
) -> tuple[list[int], list[Sentence]]:
    """The places of the gold sentences whose text a system's output has, and that output.

    The output may be in any order and cut otherwise, and hold text that the gold lacks.
    """
    known, own = (
        ["".join(spelling(token.surface.form) for token in s.tokens()) for s in side]
        for side in (gold, system)
    )
    text, ends = "".join(own), {end: n for n, end in enumerate(accumulate(map(len, own)), 1)}
    by_opening: dict[str, list[int]] = defaultdict(list)
    for place, letters in enumerate(known):
        by_opening[letters[:_KEY]].append(place)
    taken: dict[int, None] = {}

    def passage(start: int, name: str | None, *, in_order: bool) -> tuple[list[int], int]:
        """Gold sentences that spell the text from `start` to the end of one of the system's.

        A text may stand twice in the gold: its id, or else its neighbours, tell which is meant.
        """
        at, found = start, list[int]()
        while not found or at not in ends:
            last = found[-1] if found else next(reversed(taken), -2)
            fitting = [
                (named and end in ends, in_order and n == last + 1, end in ends, goes_on, end, -n)
                for size in range(1, _KEY + 1)
                for n in by_opening.get(text[at : at + size], ())
                if n not in taken and n not in found and text.startswith(known[n], at)
                for end, named in [(at + len(known[n]), name is not None and gold[n].id == name)]
                for goes_on in [text.startswith(tuple(known[n + 1 : n + 2]), end)]
            ]
            if not fitting:
                return passage(start, name, in_order=False) if in_order and found else ([], at)
            *_, at, negated = max(fitting)
            found.append(-negated)
        return found, at

    kept: list[Sentence] = []
    number = at = 0
    while number < len(system):
        found, end = passage(at, system[number].id, in_order=True)
        if found:
            taken.update(dict.fromkeys(found))
            kept += system[number : ends[end]]
            number, at = ends[end], end
        else:
            number, at = number + 1, at + len(own[number])
    return list(taken), kept


def _check_same_text(gold: Corpus, system: Corpus) -> None:
    if not gold.words:
        raise InputError("the gold file has no words to score")
    if gold.characters == system.characters:
        return
    at = len(commonprefix([gold.characters, system.characters]))
    where = "after the last gold sentence"
    if at < len(gold.characters):
        number = gold.sentence_at(at)
        where = f"in sentence {gold.sentences[number].id or number + 1}"
    raise InputError(
        f"the two files hold different text {where}: gold has {gold.characters[at : at + 20]!r} "
        f"where the system has {system.characters[at : at + 20]!r}"
    )


def _pair_words(gold: list[Placed], system: list[Placed]) -> Iterator[tuple[int, int]]:
    g = s = 0
    while g < len(gold) and s < len(system):
        a, b = gold[g], system[s]
        if a.in_multiword or b.in_multiword:
            # A plain word that starts before the multiword token is no part of its stretch.
            g += not a.in_multiword and a.start < b.start
            s += not b.in_multiword and b.start < a.start
            g_end, s_end = _stretch(gold, system, g, s, a.end if a.in_multiword else b.end)
            forms = [
                [p.word.form.lower() for p in side] for side in (gold[g:g_end], system[s:s_end])
            ]
            yield from ((g + i, s + j) for i, j in _common_subsequence(*forms))
            g, s = g_end, s_end
        elif (a.start, a.end) == (b.start, b.end):
            yield g, s
            g, s = g + 1, s + 1
        elif a.start <= b.start:
            g += 1
        else:
            s += 1


def _stretch(gold: list[Placed], system: list[Placed], g: int, s: int, end: int) -> tuple[int, int]:
    """Where each side leaves a run of overlapping multiword tokens that reaches at least `end`."""

    def inside(words: list[Placed], at: int) -> bool:
        if at == len(words):
            return False
        return words[at].start < end if words[at].in_multiword else words[at].end <= end

    while inside(gold, g) or inside(system, s):
        if g < len(gold) and (s == len(system) or gold[g].start <= system[s].start):
            taken, g = gold[g], g + 1
        else:
            taken, s = system[s], s + 1
        if taken.in_multiword:
            end = max(end, taken.end)
    return g, s


def _common_subsequence(a: list[str], b: list[str]) -> Iterator[tuple[int, int]]:
    longest = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in reversed(range(len(a))):
        for j in reversed(range(len(b))):
            diagonal = longest[i + 1][j + 1] + 1 if a[i] == b[j] else 0
            longest[i][j] = max(diagonal, longest[i + 1][j], longest[i][j + 1])
    i = j = 0
    while i < len(a) and j < len(b):
        if a[i] == b[j]:
            yield i, j
            i, j = i + 1, j + 1
        elif longest[i][j] == longest[i + 1][j]:
            i += 1
        else:
            j += 1
