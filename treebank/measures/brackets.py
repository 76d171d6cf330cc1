"""Labelled brackets, as evalb counts them. A bracket is a set of words, so it may have gaps."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from treebank.errors import InputError
from treebank.measures.pairing import Pairing
from treebank.sentence import UNSET, Word

_TOPS = "TOP ROOT VROOT NOPARSE top"
# Penn's as in evalb's COLLINS.prm; then those of TIGER, Alpino, UD and Talbanken.
_PUNCTUATION = ", : `` '' . $, $. $( $[ punct let LET LET() PUNCT I? IC IG IK IP IQ IR IS IT IU"
_WITHOUT_EFFECT = "DEBUG MAX_ERROR CUTOFF_LEN DELETE_LABEL_FOR_LENGTH QUOTE_LABEL EQ_WORD"


@dataclass(frozen=True)
class BracketRules:
    # Categories whose brackets are left out, and tags whose words are.
    deleted_labels: frozenset[str] = frozenset(f"{_TOPS} {_PUNCTUATION}".split())
    deleted_words: frozenset[str] = frozenset()
    equal: dict[str, str] = field(default_factory=lambda: {"PRT": "ADVP"})
    labelled: bool = True

    @classmethod
    def from_parameters(cls, lines: Iterable[str], file: str) -> "BracketRules":
        """From the lines of one of evalb's parameter files."""
        deleted: dict[str, set[str]] = {"DELETE_LABEL": set(), "DELETE_WORD": set()}
        equal: dict[str, str] = {}
        labelled: bool | None = None
        for number, line in enumerate(lines, 1):
            match line.split():
                case [name, value] if name in deleted:
                    deleted[name].add(value)
                case ["EQ_LABEL", a, b]:
                    kept, gone = equal.get(a, a), equal.get(b, b)
                    equal = {k: kept if v == gone else v for k, v in equal.items()} | {gone: kept}
                case ["LABELED", "0" | "1" as value]:
                    labelled = value == "1"
                case [] | ["DISC_ONLY", "0"]:
                    pass
                case [name, *_] if not name.startswith("#") and name not in _WITHOUT_EFFECT.split():
                    cause = f"{line.strip()[:40]!r} is not one of evalb's parameters"
                    raise InputError(cause, file=file, line=number)
        if labelled is None and not equal and not any(deleted.values()):
            raise InputError("holds no parameters; for none, write LABELED 1", file=file)
        labels, words = map(frozenset, deleted.values())
        return cls(labels, words, equal, labelled is not False)

    def deletes(self, word: Word) -> bool:
        tag = word.upos if word.xpos == UNSET else word.xpos
        return tag in self.deleted_labels or word.form in self.deleted_words


class Bracket(NamedTuple):
    category: str
    # Places among the gold corpus's words.
    words: tuple[int, ...]
    has_gap: bool


def brackets_of(pairing: Pairing, rules: BracketRules) -> tuple[list[Bracket], list[Bracket]]:
    """The gold's and the system's. The gold's tags decide for both which words are left out."""
    kept = (n for n, placed in enumerate(pairing.gold.words) if not rules.deletes(placed.word))
    ranks = {place: rank for rank, place in enumerate(kept)}

    def side(*, of_gold: bool) -> Iterator[Bracket]:
        corpus = pairing.gold if of_gold else pairing.system
        for sentence, first in zip(corpus.sentences, corpus.firsts, strict=True):
            phrases = sentence.phrases.constituents(len(sentence.words)) if sentence.phrases else ()
            for category, numbers in phrases:
                places = [first + number - 1 for number in numbers]
                if not of_gold:
                    places = sorted({n for place in places for n in pairing.covered(place)})
                words = tuple(place for place in places if place in ranks)
                if words and category not in rules.deleted_labels:
                    label = rules.equal.get(category, category) if rules.labelled else UNSET
                    yield Bracket(label, words, ranks[words[-1]] - ranks[words[0]] >= len(words))

    return list(side(of_gold=True)), list(side(of_gold=False))


def matched(own: Iterable[object], others: Iterable[object]) -> list[bool]:
    """For each of `own`, whether one of `others` equals it. Each of those serves once."""
    left, found = Counter(others), []
    for item in own:
        left[item] -= 1
        found.append(left[item] >= 0)
    return found


def crosses(bracket: Bracket, others: Iterable[Bracket]) -> bool:
    """Whether it shares words with another, though neither holds the other."""
    words = set(bracket.words)
    return any(0 < len(words.intersection(o.words)) < min(len(words), len(o.words)) for o in others)
