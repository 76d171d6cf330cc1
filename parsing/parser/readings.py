"""Each word's likeliest readings, from the network, the gold's own readings and the lexicon."""

from collections.abc import Iterable, Sequence
from math import log

import numpy as np

from parsing.known import Known, about_reading, features_in, fields_in, imposed, is_ruled_out
from parsing.lexicon import Lexicon
from parsing.lexicon.tagging import best_reading, readings_for_tagging
from parsing.parser.layers import Floats, log_softmax
from parsing.parser.model import Model
from parsing.parser.vocabulary import MOST_TAGS, Tag
from parsing.proposal import OfferedReading
from treebank.readings import Reading
from treebank.sentence import UNSET, pairs

READINGS_KEPT, UPOS_KEPT = 6, 4
_LEAST = 1e-5
# What a tag's score gains if the gold has it for this form, and for each doubling of its count.
_ATTESTED, _FREQUENT = 2.0, 0.5
# What it loses for each feature by which it differs from those that are known.
_DIFFERING = 5.0
# The share of the probability that the lexicon's readings take where it has any.
_LEXICON = 0.9


class Tagger:
    """The readings of a batch of words. `scores` are the network's, for each word and tag."""

    def __init__(self, model: Model, forms: Sequence[str], scores: Floats) -> None:
        self.lemmatiser, self.forms = model.lemmatiser, forms
        self.vocabulary = vocabulary = model.vocabulary
        self.tags, self.columns = list(vocabulary.tags), vocabulary.tag_columns
        scores = scores.copy()
        for row, form in enumerate(forms):
            for number, times in self._attested(form).items():
                scores[row, number] += _ATTESTED + _FREQUENT * log(times, 2)
        self.logs = np.maximum(log_softmax(scores / model.temperatures.tag), -30)
        self.names, self.classes = np.unique(self.columns["upos"], return_inverse=True)
        self.by_class = (
            np.exp(self.logs) @ np.eye(len(self.names), dtype=scores.dtype)[self.classes]
        )
        # A word's first reading has its likeliest part of speech.
        self.best = (self.logs - 40 * (self.classes != self.by_class.argmax(1)[:, None])).argmax(1)

    def _attested(self, form: str) -> dict[int, int]:
        found: dict[int, int] = {}
        for entry in self.lemmatiser.readings_of(form):
            if (number := self.vocabulary.tags.get(entry.tag)) is not None:
                found[number] = found.get(number, 0) + entry.times
        return found

    def parts_of_speech(self, row: int, first: OfferedReading) -> list[tuple[str, float]]:
        shares = self.by_class[row]
        order = np.argsort(-shares)[:UPOS_KEPT]
        found = zip(self.names[order].tolist(), shares[order].tolist(), strict=True)
        choices = [choice for choice in found if choice[1] > 0.005]
        if first.source != "lexicon" or first.reading.upos == choices[0][0]:
            return choices
        others = [(name, p * (1 - _LEXICON)) for name, p in choices if name != first.reading.upos]
        return [(first.reading.upos, 1 - sum(p for _, p in others)), *others][:UPOS_KEPT]

    def first(self, row: int) -> Reading:
        """Return the first reading of a word of which nothing is known."""
        tag = self.tags[self.best[row]]
        return Reading(self.lemmatiser.lemma(self.forms[row], tag), *tag)

    def readings(
        self, row: int, known: Known, spelling: str, lexicon: Lexicon | None
    ) -> list[OfferedReading]:
        """Return the readings that fit what is `known`, and after them the word's others."""
        known = about_reading(known)
        fitting = self._fitting(row, known)
        if lexicon is not None:
            fitting = self._with_lexicon(row, known, spelling, lexicon, fitting)
        if known:
            fitting += self._rivals(row, known, fitting) if len(fitting) < READINGS_KEPT else []
        return _distinct(fitting)[:READINGS_KEPT]

    def _rivals(self, row: int, known: Known, own: list[OfferedReading]) -> list[OfferedReading]:
        """What else the word could be, with the probabilities that it had before any decision."""
        upos = own[0].reading.upos
        share = float(self.by_class[row][self.names == upos].sum())
        alike = self._fitting(row, {"upos": upos})
        rivals = [
            *self._fitting(row, {}),
            *(one._replace(probability=one.probability * share) for one in alike),
        ]
        left = (one for one in rivals if not is_ruled_out(one.reading, known))
        return sorted(left, key=lambda one: -one.probability)

    def _fitting(self, row: int, known: Known) -> list[OfferedReading]:
        if features := features_in(known):
            # One feature never changes another, so the rest are as they were without it.
            rest = {key: value for key, value in known.items() if not key.startswith("feat:")}
            base = imposed(self._fitting(row, rest)[0].reading, known)
            held = self._fitting(row, {"upos": base.upos, **rest, "feats": base.feats})
            logs = self._logs_given(row, rest) - _DIFFERING * self._lacking(features)
            return [*held[:2], *self._expanded(row, log_softmax(logs), known)]
        if not known:
            found, first = self._expanded(row, self.logs[row], known), self.first(row)
            return sorted(found, key=lambda one: one.reading != first)
        found = self._expanded(row, self._logs_given(row, known), known)
        return found or [OfferedReading(imposed(Reading(), known), 0.0)]

    def _logs_given(self, row: int, known: Known) -> Floats:
        logs, fields = self.logs[row].astype(float), fields_in(known)
        for name, weight in (("upos", 400), ("xpos", 100)):
            if name in fields:
                logs += weight * (self.columns[name] == fields[name])
        if "feats" in fields:
            wanted = set(fields["feats"].split("|")) - {UNSET}
            differing = [len(own ^ wanted) for own in self.vocabulary.tag_features]
            logs -= _DIFFERING * np.array(differing) + 20 * (np.array(differing) > 0)
        for name, column in self.columns.items():
            for key in known:
                if key.startswith(prefix := f"not:{name}:"):
                    logs -= 1000 * (column == key.removeprefix(prefix))
        if "lemma" in fields and len(fields) < 4:
            lemma, form = fields["lemma"], self.forms[row]
            fit = np.full(len(logs), 0.002)
            for upos in self.lemmatiser.classes_of(lemma):
                fit[self.columns["upos"] == upos] = 0.02 + self.lemmatiser.share_of(lemma, upos)
            for number in np.argsort(-logs)[:20].tolist():
                fit[number] += dict(self.lemmatiser.lemmas(form, self.tags[number])).get(lemma, 0)
            logs += np.log(fit)
        return log_softmax(logs)

    def _lacking(self, features: dict[str, str]) -> Floats:
        tags = (pairs(tag.feats) for tag in self.tags)
        return np.array([sum(own.get(k, "") != v for k, v in features.items()) for own in tags])

    def _expanded(self, row: int, logs: Floats, known: Known) -> list[OfferedReading]:
        """The likeliest tags, each with its lemmas."""
        form, shares = self.forms[row], dict[Reading, float]()
        attested = self.lemmatiser.readings_of(form)
        order = np.argsort(-logs)[: READINGS_KEPT + 2 * len(known)]
        tags = [(self.tags[n], p) for n, p in zip(order, np.exp(logs[order]).tolist(), strict=True)]
        if not known:
            tags = [one for one in tags if one[1] > _LEAST]
            tags.append((self.tags[self.best[row]], 0.0))
            # The network cannot predict the rarest combinations of tags.
            if len(self.tags) >= MOST_TAGS:
                tags += [(e.tag, 0.2) for e in attested if e.tag not in self.vocabulary.tags]
        for tag, probability in tags:
            given = imposed(Reading(UNSET, *tag), known) if known else Reading(UNSET, *tag)
            lemmas = [(given.lemma, 1.0)]
            if "lemma" not in known:
                lemmas = self.lemmatiser.lemmas(form, Tag(*given[1:]))
            for lemma, share in lemmas:
                reading = Reading(lemma, *given[1:])
                shares[reading] = shares.get(reading, 0) + probability * share
        ruled_out = {one for one in shares if is_ruled_out(one, known)} if known else set()
        left = max(max(1, sum(shares.values())) - sum(shares[one] for one in ruled_out), 1e-9)
        gold = {(entry.lemma, *entry.tag) for entry in attested}
        return [
            OfferedReading(reading, share / left, "gold" if reading in gold else "")
            for reading, share in sorted(shares.items(), key=lambda item: -item[1])
            if reading not in ruled_out
        ]

    def _with_lexicon(
        self, row: int, known: Known, spelling: str, lexicon: Lexicon, own: list[OfferedReading]
    ) -> list[OfferedReading]:
        listed = readings_for_tagging(lexicon, spelling, fields_in(known))
        if not listed:
            return own
        ranked = [self.tags[number] for number in np.argsort(-self.logs[row])]
        # A lexicon adds to what the gold has shown; it takes nothing away.
        seen = any(e.tag.upos == ranked[0].upos for e in self.lemmatiser.readings_of(spelling))
        best = best_reading(listed, ranked, first_is_attested=seen)
        share = _LEXICON if best else 1 - _LEXICON
        weighted = [(best, 3.0)] if best else []
        weighted += [(one.fields, 1.0) for one in listed if one.fields != best]
        total = sum(weight for _, weight in weighted)
        added = [
            OfferedReading(one.reading, one.probability * share * weight / total, "lexicon")
            for fields, weight in weighted
            for one in self._fitting(row, {**fields, **known})[:2]
        ]
        own = [one._replace(probability=one.probability * (1 - share)) for one in own]
        first = (added if best else own)[0].reading
        merged = _distinct([*added, *own], summing=True)
        return sorted(merged, key=lambda one: (one.reading != first, -one.probability))


def _distinct(readings: Iterable[OfferedReading], *, summing: bool = False) -> list[OfferedReading]:
    found: dict[Reading, OfferedReading] = {}
    for one in readings:
        earlier = found.setdefault(one.reading, one)
        if summing and earlier is not one:
            found[one.reading] = earlier._replace(probability=earlier.probability + one.probability)
    return list(found.values())
