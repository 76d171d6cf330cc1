"""Cutting the stretches between spaces into tokens."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import regex

from parsing.tokeniser import corrections
from parsing.tokeniser.corrections import Case, shape
from parsing.tokeniser.unspaced import HAS_UNSPACED, SCRIPTS, IsWord, WordFinder

# Unicode counts marks such as the Hebrew geresh and the Armenian question mark as parts of words.
_LETTER = rf"[[\w\p{{Cf}}\p{{Word_Break=ALetter}}]--[{SCRIPTS}]]"
# Between two letters: hyphens, apostrophes as people type them, and the Catalan middle dot.
_JOINER = r"[-‐‑'’‘´`.·‧]"
# The geresh typed as an apostrophe, and the marks of Greek elision and of Indic abbreviations.
_ENDING = r"(?<=[גזצץ])['’]|(?<=\p{Greek})[᾽᾿]|॰"
_TOKEN = regex.compile(
    rf"""(?:\w{{2,8}}://|www\.)\S*[\w/]              # an address on the web
       | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+   # or of e-mail
       | (?:\p{{L}}\.){{2,}}                         # U.S.A.
       | \p{{Lu}}\.$(?<!^I\.)                        # an initial
       | {_LETTER}+(?:(?:{_JOINER}|(?<=\d)[,:/](?=\d)|(?<=\p{{Hebrew}})["״]){_LETTER}+)*
         (?:{_ENDING})?
       | \.{{2,}} | -{{2,}} | [!?]+
       | \X""",
    regex.VERBOSE | regex.V1,
)
_CLUSTER = regex.compile(r"\X")
# Beyond this, a stretch without spaces is running text and is not worth remembering whole.
_LONGEST_KNOWN = 30
_MOST_PIECES = 8
# With less gold in a script without spaces, the rules and the corrections serve it too.
_FEWEST_UNSPACED = 100


class Piece(NamedTuple):
    form: str
    space_after: bool


def rejoined(pieces: Sequence[Piece], is_one_token: Callable[[str], bool]) -> list[Piece]:
    """With the longest runs that are one token put together again."""
    result, start = [], 0
    while start < len(pieces):
        longest, end, spelling = pieces[start], start + 1, pieces[start].form
        for at in range(start + 1, min(len(pieces), start + _MOST_PIECES)):
            spelling += " " * pieces[at - 1].space_after + pieces[at].form
            if is_one_token(spelling):
                longest, end = Piece(spelling, pieces[at].space_after), at + 1
        result.append(longest)
        start = end
    return result


def _rule_cuts(chunk: str) -> list[int]:
    return [match.start() for match in _TOKEN.finditer(chunk)][1:]


def _chunks(pieces: Sequence[Piece]) -> Iterator[list[str]]:
    chunk: list[str] = []
    for form, space_after in pieces:
        chunk.append(form)
        if space_after:
            yield chunk
            chunk = []
    if chunk:
        yield chunk


def _spaced_key(left: str, right: str) -> str:
    return f"{shape(left)} {shape(right)}"


@dataclass
class TokenSplitter:
    # Stretches that gold cuts otherwise than the weights would: abbreviations, above all.
    known: dict[str, list[int]] = field(default_factory=dict)
    weights: dict[str, float] = field(default_factory=dict)
    # Pairs of letters that gold has cut between.
    seams: dict[str, int] = field(default_factory=dict)
    # Shapes of numbers that gold writes as one token with a space inside, such as 50 000.
    spaced: list[str] = field(default_factory=list)
    finder: WordFinder = field(default_factory=WordFinder)

    def __post_init__(self) -> None:
        self._cache: dict[str, list[str]] = {}

    @classmethod
    def learn(cls, gold: Sequence[Sequence[Piece]]) -> "TokenSplitter":
        seen: dict[str, Counter[tuple[int, ...]]] = defaultdict(Counter)
        chunks = [forms for pieces in gold for forms in _chunks(pieces)]
        unspaced = [forms for forms in chunks if HAS_UNSPACED.search("".join(forms))]
        enough = sum(map(len, unspaced)) >= _FEWEST_UNSPACED
        finder = WordFinder.learn(unspaced) if enough else WordFinder()
        for forms in chunks:
            if not (finder.weights and HAS_UNSPACED.search("".join(forms))):
                seen["".join(forms)][tuple(accumulate(map(len, forms[:-1])))] += 1
        usual = {c: list(cuts.most_common(1)[0][0]) for c, cuts in seen.items() if " " not in c}
        seams = Counter(chunk[at - 1 : at + 1] for chunk, cuts in usual.items() for at in cuts)
        splitter = cls(seams={pair: n for pair, n in seams.items() if pair.isalnum()})
        splitter.spaced, splitter.finder = _spaced_numbers(gold), finder
        splitter.weights = corrections.learn(
            [
                (case, at in cuts)
                for chunk, cuts in usual.items()
                for at, case in splitter._cases(chunk)
            ]
        )
        splitter.known = {
            chunk: cuts
            for chunk, cuts in usual.items()
            if len(chunk) <= _LONGEST_KNOWN
            and (cuts != splitter._predict(chunk) or (chunk.endswith(".") and not cuts))
        }
        return splitter

    def split(self, text: str, is_word: IsWord | None = None) -> list[Piece]:
        """`is_word` asks a lexicon, which helps in scripts without spaces."""
        pieces: list[Piece] = []
        for chunk in text.split():
            forms = self._forms(chunk, is_word)
            if self.spaced and pieces and chunk[0].isdigit():
                before = pieces[-1].form
                if _spaced_key(before.split()[-1], forms[0]) in self.spaced:
                    forms = [f"{pieces.pop().form} {forms[0]}", *forms[1:]]
            pieces += (Piece(form, n == len(forms)) for n, form in enumerate(forms, 1))
        return pieces

    def _forms(self, chunk: str, is_word: IsWord | None) -> list[str]:
        if chunk in self._cache:
            return self._cache[chunk]
        running = self.finder.weights and HAS_UNSPACED.search(chunk)
        cuts = self.finder.cuts(chunk, is_word) if running else self._cuts(chunk)
        forms = [chunk[a:b] for a, b in pairwise([0, *cuts, len(chunk)])]
        if len(self._cache) > 100_000:
            self._cache.clear()
        if not running:
            self._cache[chunk] = forms
        return forms

    def _cuts(self, chunk: str) -> list[int]:
        if chunk in self.known:
            return self.known[chunk]
        cuts = self._predict(chunk)
        # A known abbreviation keeps its full stop inside brackets or before a comma too.
        for start in (0, *cuts):
            for stop in [at for at in cuts if at > start and chunk[at] == "."][:3]:
                if self.known.get(chunk[start : stop + 1]) == []:
                    outside = {at for at in cuts if not start < at <= stop}
                    return sorted(outside | {stop + 1} - {len(chunk)})
        return cuts

    def _predict(self, chunk: str) -> list[int]:
        return [at for at, case in self._cases(chunk) if corrections.decide(self.weights, case)]

    def _cases(self, chunk: str) -> Iterator[tuple[int, Case]]:
        by_rule, padded = set(_rule_cuts(chunk)), f"    {chunk.lower()}    "
        shapes = f"    {shape(chunk)}    "
        places: Iterable[int] = range(1, len(chunk))
        if not chunk.isascii():
            places = [match.start() for match in _CLUSTER.finditer(chunk)][1:]
        for at in places:
            pair, rule = chunk[at - 1 : at + 1], at in by_rule
            if not rule and pair.isalnum() and pair not in self.seams:
                continue
            n = at + 4
            windows = (
                (1, 0),
                (0, 1),
                (1, 1),
                (2, 1),
                (1, 2),
                (2, 2),
                (3, 1),
                (1, 3),
                (4, 1),
                (1, 4),
            )
            cues = [f"{left}{padded[n - left : n + right]}" for left, right in windows]
            cues += [f"s{left}{shapes[n - left : n + right]}" for left, right in windows[2:]]
            cues += [f"<{chunk[max(0, at - 12) : at + 1].lower()}", f">{padded[n - 1 : n + 8]}"]
            yield at, Case(rule, cues)

    def to_json(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        return own | {"finder": {"words": self.finder.words, "weights": self.finder.weights}}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "TokenSplitter":
        return cls(**data | {"finder": WordFinder(**data.get("finder", {}))})


def _spaced_numbers(gold: Sequence[Sequence[Piece]]) -> list[str]:
    balance: Counter[str] = Counter()
    for pieces in gold:
        for (form, space_after), (following, _) in pairwise([*pieces, Piece("", True)]):
            if form[:1].isdigit():
                balance.update(_spaced_key(*pair) for pair in pairwise(form.split()))
                if space_after and following[:1].isdigit():
                    balance[_spaced_key(form.split()[-1], following.split()[0])] -= 1
    return sorted(key for key, count in balance.items() if count > 0)
