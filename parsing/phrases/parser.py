"""Running a model that has learnt phrase trees."""

from collections.abc import Iterator, Sequence
from math import log

import numpy as np

from parsing.forests.learnt import LearntForest, Notes, Place
from parsing.forests.packing import Cell, Way, pack
from parsing.parser.layers import Floats, log_softmax
from parsing.parser.model import Model
from parsing.parser.network import Pass
from parsing.parser.tagging import Tagged, tagged_batches
from parsing.phrases import kernels
from parsing.phrases.classes import PhraseClasses
from parsing.phrases.flattening import WORD, Details
from parsing.proposal import Fixed, OfferedReading, tags_present
from treebank.errors import InputError
from treebank.readings import Reading
from treebank.sentence import UNSET, Sentence

# What is less probable than this is left out: a person reaches it by editing the tree.
_LEAST, _LEAST_TAG = 2e-3, 0.02
_Span = tuple[int, int]


def forests(model: Model, sentences: Sequence[Sentence]) -> list[LearntForest]:
    """Return a forest for each sentence. The tags that a sentence has are kept."""
    if model.phrases is None:
        raise InputError("this needs a model of phrases, and that one has learnt dependencies")
    found: dict[int, LearntForest] = {}
    for numbers, batch in tagged_batches(model, sentences, [_given(one) for one in sentences]):
        scores, run = batch.run.scores(Pass.spans) / model.temperatures.arc, batch.run
        for place, (number, start) in enumerate(zip(numbers, run.packing.starts, strict=True)):
            size = len(sentences[number].words)
            own = scores[start + 1 : start + size + 1, 1 : size + 1].astype(float)
            readings = batch.readings[start - place : start - place + size]
            found[number] = _Builder(model, batch, start, own, readings).forest(sentences[number])
    return [found[number] for number in range(len(sentences))]


def tagged(model: Model, sentence: Sentence) -> Sentence:
    """Return a copy with the likeliest readings, and no tree."""
    ((_, batch),) = tagged_batches(model, [sentence], [_given(sentence)], best_only=True)
    result = sentence.copy()
    for word, offered in zip(result.words, batch.readings, strict=True):
        offered[0].reading.give_to(word)
    return result


def _given(sentence: Sentence) -> Fixed:
    """A word with no tag is left to the tagger, since a lexicon may have tagged only the others."""
    return [
        known
        if _tag_of(Reading.of(word)) != UNSET
        else {k: v for k, v in known.items() if v != UNSET}
        for word, known in zip(sentence.words, tags_present(sentence), strict=True)
    ]


class _Builder:
    """The cells of one sentence, from the top down. Spans count words from 0, ends included."""

    def __init__(
        self,
        model: Model,
        batch: Tagged,
        start: int,
        scores: Floats,
        readings: Sequence[Sequence[OfferedReading]],
    ) -> None:
        assert model.phrases is not None
        self.classes: PhraseClasses = model.phrases
        self.model, self.batch, self.start, self.scores = model, batch, start, scores
        self.body, self.item, self.rest = kernels.inside(scores)
        self.phrases, self.bodies = kernels.outside(scores, self.body, self.item, self.rest)
        self.readings = [_by_tag(offered) for offered in readings]
        self.cells: dict[tuple[str, _Span], Cell] = {}
        self.waiting: list[tuple[str, _Span]] = []
        self.labelled: list[tuple[Cell, Cell, _Span]] = []

    def forest(self, sentence: Sentence) -> LearntForest:
        root = self._cell("rest", (0, len(self.scores) - 1))
        while self.waiting:
            kind, span = self.waiting.pop()
            self.cells[kind, span].ways += self._ways(kind, span)
        places = {(n, n, WORD) for n in range(1, len(self.scores) + 1)} | set(self._label())
        chart = pack(root)
        assert chart is not None, "every cell that is kept keeps its best way"
        readings = [{tag: one.reading for tag, one in word.items()} for word in self.readings]
        notes = Notes(readings, {}, {}, {})
        self._describe(sorted(places), notes)
        return LearntForest(
            sentence.bare(keep_tags=True), chart, notes._replace(under=self._under(places))
        )

    def _cell(self, kind: str, span: _Span) -> Cell:
        kind = "rest" if kind == "item" and span[0] == span[1] else kind
        if (kind, span) not in self.cells:
            self.cells[kind, span] = Cell(span[0], span[1] + 1)
            self.waiting.append((kind, span))
        return self.cells[kind, span]

    def _ways(self, kind: str, span: _Span) -> Iterator[Way]:
        first, last = span
        if kind != "body":
            body, score = self._cell("body", span), self.scores[span]
            if kind == "item" or score > 0 or self.phrases[span] > _LEAST:
                self.labelled.append((self.cells[kind, span], body, span))
            if kind == "rest" and score < -log(_LEAST):
                yield Way(None, (body,))
        elif first == last:
            for tag, one in self.readings[first].items():
                yield Way(tag, (), log(one.probability))
        else:
            logs = self.item[first, first:last] + self.rest[first + 1 : last + 1, last]
            shares = self.bodies[span] * np.exp(logs - self.body[span])
            for cut in {*np.flatnonzero(shares > _LEAST).tolist(), int(logs.argmax())}:
                parts = ("item", (first, first + cut)), ("rest", (first + cut + 1, last))
                yield Way(None, tuple(self._cell(*part) for part in parts))

    def _label(self) -> Iterator[Place]:
        """Give the cells that may be phrases their chains of categories."""
        if not self.labelled:
            return
        firsts, lasts = np.array([span for *_, span in self.labelled]).T + 1
        scores = self.batch.run.scores(Pass.labels, self.start + firsts, lasts)
        names = list(self.model.vocabulary.labels)
        for (cell, body, span), logs in zip(
            self.labelled, log_softmax(scores / self.model.temperatures.label), strict=True
        ):
            likely = np.flatnonzero(np.exp(logs) * self.phrases[span] > _LEAST).tolist()
            for number in {*likely, int(logs.argmax())}:
                top, *lower = chain = names[number].split("\t")
                below = body
                for category in reversed(lower):
                    below = Cell(cell.start, cell.end, [Way(category, (below,))])
                cell.ways.append(Way(top, (below,), float(self.scores[span] + logs[number])))
                yield from ((span[0] + 1, span[1] + 1, category) for category in chain)

    def _describe(self, places: Sequence[Place], notes: Notes) -> None:
        firsts, lasts, categories = zip(*places, strict=True)
        kinds = np.array([self.classes.categories[category] for category in categories])
        words = self.start + np.array(firsts)
        scores = self.batch.run.scores(Pass.details, words, np.array(lasts), kinds)
        for place, (details, others) in zip(places, self.classes.read(scores), strict=True):
            if details != Details() or others:
                notes.details[place], notes.others[place] = details, others

    def _under(self, places: set[Place]) -> dict[str, list[str]]:
        under = self.classes.under
        return {category: under.get(category, [UNSET]) for *_, category in sorted(places)}


def _by_tag(offered: Sequence[OfferedReading]) -> dict[str, OfferedReading]:
    """The likeliest reading with each tag, and the tag's whole probability."""
    found: dict[str, OfferedReading] = {}
    for reading, probability, _ in offered:
        earlier = found.get(tag := _tag_of(reading), OfferedReading(reading, 1e-9))
        found[tag] = earlier._replace(probability=earlier.probability + probability)
    first = next(iter(found))
    return {tag: one for tag, one in found.items() if one.probability > _LEAST_TAG or tag == first}


def _tag_of(reading: Reading) -> str:
    return reading.upos if reading.xpos == UNSET else reading.xpos
