"""Lemmas: those that the gold gives a word, or else those that words with its ending take."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product
from os.path import commonprefix
from typing import Any, NamedTuple

from parsing.parser.vocabulary import Tag
from treebank.sentence import UNSET, Word


class Rule(NamedTuple):
    """Change the case or not, then swap a prefix and a suffix."""

    lower: bool
    old_prefix: str
    new_prefix: str
    old_suffix: str
    new_suffix: str

    @classmethod
    def between(cls, form: str, lemma: str) -> "Rule":
        lower = not lemma[:1].isupper()
        form = form.lower() if lower else form
        stem, at, to = max(
            (len(commonprefix([form[i:], lemma[j:]])), -i, -j)
            for i in range(min(4, len(form)) + 1)
            for j in range(2)
        )
        return cls(lower, form[:-at], lemma[:-to], form[stem - at :], lemma[stem - to :])

    def apply(self, form: str) -> str | None:
        form = form.lower() if self.lower else form
        stem = form.removeprefix(self.old_prefix)
        if not form.startswith(self.old_prefix) or not stem.endswith(self.old_suffix):
            return None
        return self.new_prefix + stem.removesuffix(self.old_suffix) + self.new_suffix or None


class Attested(NamedTuple):
    """A reading that the gold gives a form, and how often."""

    form: str
    lemma: str
    tag: Tag
    times: int
    rule: Rule


# For a part of speech, or for one with its features, and a case: how many words took each rule.
_Rules = dict[tuple[str, str | None, bool], Counter[Rule]]
_LONGEST_ENDING = 5
# How many words' worth of evidence a shorter ending counts for beside a longer one.
_SMOOTHING = 1.5
# How much likelier a lemma is if the gold has it, with this part of speech or with another.
_KNOWN_LEMMA, _KNOWN_ELSEWHERE = 12, 2
# And if the raw text has it as a word.
_IN_TEXT = 4
_MOST_LEMMAS = 4


class Lemmatiser:
    """The gold's readings of each form, and what they say of the lemmas of other forms.

    `words` and `endings` are the tables of a model from version 0.1.0, which kept no counts.
    """

    def __init__(
        self,
        words: Mapping[str, str] | None = None,
        endings: Mapping[str, Rule] | None = None,
        attested: Iterable[Attested] = (),
        spellings: Iterable[str] = (),
    ) -> None:
        self.spellings = frozenset(spellings)
        self._words, self._endings = dict(words or {}), dict(endings or {})
        self.attested = list(attested)
        for key, lemma in self._words.items():
            form, upos, *feats = key.split("\t")
            if feats:
                tag = Tag(upos, UNSET, feats[0])
                self.attested.append(Attested(form, lemma, tag, 1, Rule.between(form, lemma)))
        self._by_form: dict[str, list[Attested]] = defaultdict(list)
        self._classes: dict[str, dict[str, int]] = defaultdict(dict)
        self._class_sizes = Counter[str]()
        for entry in self.attested:
            self._by_form[entry.form.lower()].append(entry)
            own, upos = self._classes[entry.lemma], entry.tag.upos
            own[upos] = own.get(upos, 0) + entry.times
            self._class_sizes[upos] += entry.times
        self._backwards = sorted(form[::-1] for form in self._by_form)
        self._rules = lru_cache(maxsize=20_000)(self._count_rules)
        self.lemmas = lru_cache(maxsize=100_000)(self._lemmas)

    @classmethod
    def learn(
        cls, gold: Iterable[Word], spellings: Iterable[str] = (), known: Iterable[Attested] = ()
    ) -> "Lemmatiser":
        """`spellings` are the words of the language's raw text, in lower case.

        The rules of the `known` readings are not worked out again.
        """
        counts = Counter((word.form, word.lemma, Tag.of(word)) for word in gold)
        rules = {(entry.form, entry.lemma): entry.rule for entry in known}
        return cls(
            attested=(
                Attested(form, lemma, tag, n, rules.get((form, lemma)) or Rule.between(form, lemma))
                for (form, lemma, tag), n in counts.items()
            ),
            spellings=spellings,
        )

    @property
    def words(self) -> dict[str, str]:
        """The commonest lemma of each form and tag, in the table that version 0.1.0 had."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for form, lemma, tag, times, _ in self.attested:
            for spelling, analysis in product({form, form.lower()}, _analyses(tag)):
                if lemma != UNSET:
                    counts[f"{spelling}\t{analysis}"][lemma] += times
        return self._words or {key: found.most_common(1)[0][0] for key, found in counts.items()}

    @property
    def endings(self) -> dict[str, Rule]:
        """The commonest rule for each tag and ending, in the table that version 0.1.0 had."""
        counts: dict[str, Counter[Rule]] = defaultdict(Counter)
        for form, lemma, tag, _, rule in self.attested:
            sizes = range(min(_LONGEST_ENDING, len(form) - 1) + 1)
            for analysis, size in product(_analyses(tag), sizes if lemma != UNSET else ()):
                ending = form[len(form) - size :].lower()
                counts[f"{analysis}\t{form[:1].isupper():d}{ending}"][rule] += 1
        return self._endings or {key: found.most_common(1)[0][0] for key, found in counts.items()}

    def to_json(self) -> dict[str, Any]:
        tags = list(dict.fromkeys(entry.tag for entry in self.attested))
        rules = list(dict.fromkeys(entry.rule for entry in self.attested))
        tag, rule = ({key: n for n, key in enumerate(keys)} for keys in (tags, rules))
        rows = [(e.form, e.lemma, tag[e.tag], e.times, rule[e.rule]) for e in self.attested]
        return {"tags": tags, "rules": rules, "attested": rows, "spellings": sorted(self.spellings)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Lemmatiser":
        if "attested" not in data:
            return cls(data["words"], {key: Rule(*rule) for key, rule in data["endings"].items()})
        tags, rules = [Tag(*tag) for tag in data["tags"]], [Rule(*rule) for rule in data["rules"]]
        attested = (Attested(f, b, tags[t], n, rules[r]) for f, b, t, n, r in data["attested"])
        return cls(attested=attested, spellings=data.get("spellings", ()))

    def readings_of(self, form: str) -> Sequence[Attested]:
        """Return what the gold has for a form, in any case."""
        return self._by_form.get(form.lower(), ())

    def classes_of(self, lemma: str) -> Collection[str]:
        """Return the parts of speech that the gold has with a lemma."""
        return set(self._classes.get(lemma, ()))

    def share_of(self, lemma: str, upos: str) -> float:
        """Return the share that a lemma has of the gold's words with a part of speech."""
        return self._classes.get(lemma, {}).get(upos, 0) / (self._class_sizes[upos] + 1)

    def lemma(self, form: str, tag: Tag) -> str:
        return self.lemmas(form, tag)[0][0]

    def _lemmas(self, form: str, tag: Tag) -> list[tuple[str, float]]:
        """The likeliest lemmas, each with its probability. Closer evidence outweighs wider."""
        if all(lemma == UNSET for lemma in self._classes):
            return [(UNSET, 1.0)]
        own = [entry for entry in self.readings_of(form) if entry.lemma != UNSET]
        alike = [entry for entry in own if entry.tag.upos == tag.upos]
        same = [entry for entry in alike if entry.tag.feats == tag.feats]
        exact = [entry for entry in same if entry.form == form]
        # A word that the gold has often leaves nothing to guess.
        shares = {} if sum(e.times for e in exact) > 5 else self._guessed(form, tag)
        for entries, weight in ((own, 0.1), (alike, 3), (same, 3), (exact, 3)):
            counts = Counter[str]()
            for entry in entries:
                counts[entry.lemma] += entry.times
            shares = _mixed(shares, counts, 1 / weight)
        ranked, total = sorted(shares.items(), key=lambda item: -item[1]), sum(shares.values())
        return [(lemma, share / total) for lemma, share in ranked[:_MOST_LEMMAS]]

    def _guessed(self, form: str, tag: Tag) -> dict[str, float]:
        """By the rules that words with the same tag and ending take."""
        lower, capital = form.lower(), form[:1].isupper()
        shares = {form: 0.5}
        shares[lower] = shares.get(lower, 0) + 0.5
        made: dict[Rule, str | None] = {}
        for size in range(min(_LONGEST_ENDING, len(lower) - 1) + 1):
            rules = self._rules(lower[len(lower) - size :])
            for feats in (None, tag.feats):
                counts = Counter[str]()
                for rule, times in rules.get((tag.upos, feats, capital), {}).items():
                    if rule not in made:
                        made[rule] = rule.apply(form)
                    if lemma := made[rule]:
                        counts[lemma] += times
                shares = _mixed(shares, counts, _SMOOTHING * len(counts))
        for lemma in shares:
            if classes := self.classes_of(lemma):
                shares[lemma] *= _KNOWN_LEMMA if tag.upos in classes else _KNOWN_ELSEWHERE
            elif lemma.lower() in self.spellings or lemma.lower() == lower:
                shares[lemma] *= _IN_TEXT if self.spellings else 1
        total = sum(shares.values())
        return {lemma: share / total for lemma, share in shares.items()}

    def _count_rules(self, ending: str) -> _Rules:
        """Unknown words behave like rare ones, so each reading counts once."""
        start = ending[::-1]
        first, last = (bisect_left(self._backwards, key) for key in (start, start + "\U0010ffff"))
        found: _Rules = defaultdict(Counter)
        for backwards in self._backwards[first:last]:
            for form, lemma, tag, _, rule in self._by_form[backwards[::-1]]:
                if lemma != UNSET:
                    # A word that opens a sentence inflects like those without a capital.
                    capital = form[:1].isupper()
                    for case in (True,) if capital else (False, True):
                        found[tag.upos, None, case][rule] += 1
                        found[tag.upos, tag.feats, case][rule] += 1
        return found


def _analyses(tag: Tag) -> tuple[str, str]:
    return f"{tag.upos}\t{tag.feats}", tag.upos


def _mixed(prior: dict[str, float], counts: Counter[str], strength: float) -> dict[str, float]:
    if not counts:
        return prior
    total = counts.total() + strength
    return {key: (counts[key] + strength * prior.get(key, 0)) / total for key in (*prior, *counts)}
