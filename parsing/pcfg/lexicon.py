"""How likely each lexical symbol is to spell a word, seen or not."""

from collections import Counter, defaultdict

import numpy as np

from parsing.forests.spanning import Matrix
from parsing.pcfg.grammar import Pcfg
from treebank.sentence import UNSET

# Words seen at most this often show how unseen ones behave.
_RARE = 5
# How many occurrences' worth of trust a shorter ending, and a tag without its context, get.
_ENDING_TRUST, _TAG_TRUST = 4, 40
_LONGEST_ENDING = 4


def _endings(form: str) -> list[str]:
    """From its shape alone to its shape and last letters."""
    shape = (
        f"{form[:1].isupper():d}{any(map(str.isdigit, form)):d}{'-' in form:d}{form.isalnum():d}"
    )
    lower = form.lower()
    return [shape + lower[len(lower) - n :] for n in range(min(_LONGEST_ENDING, len(lower)) + 1)]


class Lexicon:
    def __init__(self, grammar: Pcfg) -> None:
        symbols = list(grammar.symbols)
        self._tags = {t: n for n, t in enumerate({s.chain[-1]: 0 for s in symbols if s.lexical})}
        self._tag_of = np.array([self._tags[s.chain[-1]] if s.lexical else 0 for s in symbols])
        self._symbol_counts = np.zeros(len(symbols))
        self._by_form: dict[str, Counter[int]] = defaultdict(Counter)
        self._letters, self._whole = grammar.tag_letters, defaultdict[str, Counter[str]](Counter)
        for (symbol, form, tag), count in grammar.words.items():
            for key in (form, form.lower()[-2:], ""):
                self._whole[f"{tag[: self._letters]}\t{key}"][tag] += count
            self._by_form[form][symbol] += count
            self._symbol_counts[symbol] += count
        self._tag_counts = np.bincount(self._tag_of, self._symbol_counts, len(self._tags))
        self._by_ending: dict[str, Counter[int]] = defaultdict(Counter)
        for form, counts in self._by_form.items():
            for key in ("", *_endings(form)) if counts.total() <= _RARE else ():
                for symbol, count in counts.items():
                    self._by_ending[key][self._tag_of[symbol]] += count

    def whole_tag(self, short: str, form: str, given: str) -> str:
        """The given tag, or else the commonest that begins like this on such a word."""
        if given != UNSET:
            return given
        found = (self._whole.get(f"{short}\t{key}") for key in (form, form.lower()[-2:], ""))
        return next(filter(None, found)).most_common(1)[0][0]

    def weights(self, form: str, tag: str = UNSET, *, first: bool = False) -> Matrix:
        """By symbol, up to a factor that is the same for all. A known `tag` is kept to."""
        seen = self._by_form.get(form, Counter())
        if form != form.lower() and (first or not seen):
            seen = seen + self._by_form.get(form.lower(), Counter())
        by_symbol = _dense(seen, len(self._tag_of))
        guess = self._tag_counts / self._tag_counts.sum()
        for key in ("", *_endings(form.lower() if first and seen else form)):
            counts = _dense(self._by_ending.get(key, Counter()), len(self._tags))
            guess = (counts + _ENDING_TRUST * guess) / (counts.sum() + _ENDING_TRUST)
        by_tag = np.bincount(self._tag_of, by_symbol, len(self._tags)) + 0.3 * guess
        by_tag[by_tag < 1e-4 * by_tag.max()] = 0
        if tag != UNSET and (tag := tag[: self._letters]) in self._tags:
            by_tag = (np.arange(len(by_tag)) == self._tags[tag]) * (by_tag + 1e-3)
        spelled = (by_tag / self._tag_counts)[self._tag_of]
        weights = (by_symbol * (spelled > 0) + _TAG_TRUST * spelled) / (
            self._symbol_counts + _TAG_TRUST
        )
        weights *= self._symbol_counts > 0
        # Scaled so that a long sentence's product stays within a float.
        scaled: Matrix = 10 * weights / weights.max()
        return scaled


def _dense(counts: Counter[int], size: int) -> Matrix:
    dense = np.zeros(size)
    dense[list(counts)] = list(counts.values())
    return dense
