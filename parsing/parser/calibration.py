"""Making a model's probabilities honest, on gold that it has not seen."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, replace
from itertools import chain, islice

import numpy as np

from parsing.forests.arcs import ArcForest
from parsing.forests.proposed import proposed_forest
from parsing.parser.layers import Floats, Indices, log_softmax
from parsing.parser.model import Model, Temperatures
from parsing.parser.network import Pass
from parsing.parser.predict import best_trees, candidates, parse, proposals_for
from parsing.parser.tagging import Tagged, tagged_batches
from parsing.phrases.classes import chains
from parsing.phrases.flattening import flattened
from parsing.proposal import Fixed
from treebank.measures.evaluation import evaluate
from treebank.readings import Reading
from treebank.sentence import Sentence

# Held-out words weigh against the earlier temperatures as if those rested on this many.
_PRIOR_WORDS = 150
_LIMITS = (0.7, 12.0)
# For a factor on a temperature: each probability shown, less one where the choice is right.
_Gaps = Callable[[float], Floats]


def confidence(model: Model, gold: Sequence[Sentence], *, keep_tags: bool) -> tuple[Floats, Floats]:
    """For each word, the probability shown for its arc, and whether the arc is right."""
    shown, right = [], []
    proposed = proposals_for(model, gold, keep_tags=keep_tags, best_only=True)
    for expected, (sentence, proposal) in zip(gold, proposed, strict=True):
        forest = proposed_forest(sentence, proposal, ())
        shown += forest.sureness()
        right += _right_arcs(forest, expected)
    return np.array(shown), np.array(right)


def reading_confidence(model: Model, gold: Sequence[Sentence]) -> tuple[Floats, Floats]:
    """For each word, the probability shown for its first reading, and whether that is right."""
    shown, right, bare = [], [], [sentence.bare() for sentence in gold]
    for numbers, batch in tagged_batches(model, bare, [[{}] * len(one.words) for one in bare]):
        expected = (Reading.of(word) for number in numbers for word in gold[number].words)
        for (first, *_), reading in zip(batch.readings, expected, strict=True):
            shown.append(first.probability)
            right.append(first.reading == reading)
    return np.array(shown), np.array(right)


def calibration_error(shown: Floats, right: Floats, bins: int = 10) -> float:
    """The expected calibration error: the gap between confidence and accuracy, bin by bin."""
    place = np.minimum((shown * bins).astype(int), bins - 1)
    return float(np.abs(np.bincount(place, shown - right)).sum() / len(shown))


def calibrate(model: Model, gold: Sequence[Sentence]) -> None:
    """Record the model's scores on `gold`, and scale it to be as sure as it is right."""
    # One pass serves every trial, since the temperatures only scale what the network gives.
    bare = [one.bare() for one in gold]
    nothing: list[Fixed] = [[{}] * len(one.words) for one in gold]
    batches = [
        ([gold[number] for number in numbers], batch)
        for numbers, batch in tagged_batches(model, bare, nothing, best_only=True)
    ]
    ordered = [one for some, _ in batches for one in some]
    trees = (best_trees(model, [one.bare() for one in some], batch) for some, batch in batches)
    scores = evaluate(ordered, parse(model, ordered) if model.phrases else chain(*trees))
    words = sum(len(sentence.words) for sentence in gold)
    measures = ("xpos", "brackets") if model.phrases else ("upos", "uas", "las")
    model.held_out = {"words": words, **{m: round(scores.get(m, 0), 1) for m in measures}}

    def factor(gaps: Callable[[Model, Sequence[Sentence], Tagged], _Gaps]) -> float:
        parts = [gaps(model, *batch) for batch in batches]
        return _best_factor(lambda f: float(np.hstack([[0], *(p(f) for p in parts)]).mean()), words)

    before = model.temperatures
    arc = factor(_of_spans if model.phrases else _of_arcs)
    factors = [factor(_of_readings), arc, factor(_of_chains) if model.phrases else arc]
    scaled = np.clip(np.multiply(astuple(before), factors), *_LIMITS)
    model.temperatures = Temperatures(*scaled.tolist())


def _of_readings(model: Model, gold: Sequence[Sentence], batch: Tagged) -> _Gaps:
    tagger, firsts = batch.tagger, [offered[0].reading for offered in batch.readings]
    words = [word for sentence in gold for word in sentence.words]
    right = [first == Reading.of(word) for first, word in zip(firsts, words, strict=True)]
    chosen = zip(tagger.forms, tagger.best.tolist(), strict=True)
    lemmas = [model.lemmatiser.lemmas(form, tagger.tags[tag])[0][1] for form, tag in chosen]
    rows = np.arange(len(words)), tagger.best
    return lambda factor: np.exp(log_softmax(tagger.logs / factor)[rows]) * lemmas - right


def _of_arcs(model: Model, gold: Sequence[Sentence], batch: Tagged) -> _Gaps:
    def gaps(factor: float) -> Floats:
        tag, arc, label = astuple(model.temperatures)
        scaled = replace(model, temperatures=Temperatures(tag, arc * factor, label * factor))
        arcs, found = iter(candidates(scaled, batch.run, np.flatnonzero(batch.run.number), {})), []
        for expected in gold:
            forest = ArcForest.from_candidates(expected, list(islice(arcs, len(expected.words))))
            found.append(np.subtract(forest.sureness(), _right_arcs(forest, expected)))
        return np.hstack(found)

    return gaps


def _of_spans(model: Model, gold: Sequence[Sentence], batch: Tagged) -> _Gaps:
    """Of the spans that are likelier than not to be phrases."""
    from parsing.phrases.kernels import expected

    scores, packing = batch.run.scores(Pass.spans) / model.temperatures.arc, batch.run.packing
    right = np.zeros(scores.shape)
    for row, last, _ in _gold_spans(gold, packing.starts):
        right[row, last] = 1

    def gaps(factor: float) -> Floats:
        shares = expected(scores / np.float32(factor), packing.starts, packing.lengths)[0]
        return np.asarray((shares - right)[shares > 0.5])

    return gaps


def _of_chains(model: Model, gold: Sequence[Sentence], batch: Tagged) -> _Gaps:
    rows, lasts, names = zip(*_gold_spans(gold, batch.run.packing.starts), strict=True)
    scores = batch.run.scores(Pass.labels, np.array(rows), np.array(lasts))
    right = scores.argmax(axis=1) == [model.vocabulary.labels.get(name, -1) for name in names]
    scores /= model.temperatures.label
    return lambda factor: np.exp(log_softmax(scores / factor).max(axis=1)) - right


def _gold_spans(gold: Sequence[Sentence], starts: Indices) -> Iterator[tuple[int, int, str]]:
    for sentence, start in zip(gold, starts.tolist(), strict=True):
        nodes = flattened(sentence.phrases, len(sentence.words)) if sentence.phrases else []
        yield from ((start + first, last, name) for (first, last), name in chains(nodes))


def _right_arcs(forest: ArcForest, gold: Sentence) -> list[bool]:
    pairs = zip(forest.best().words, gold.words, strict=True)
    return [(a.head, a.deprel) == (b.head, b.deprel) for a, b in pairs]


def _best_factor(overconfidence: Callable[[float], float], words: int) -> float:
    # Confidence falls almost linearly as the temperature rises, so two secant steps are enough.
    tried = [(factor, overconfidence(factor)) for factor in (1.0, 0.8)]
    for _ in range(2):
        (a, gap_a), (b, gap_b) = tried[-2:]
        if abs(gap_a - gap_b) < 1e-3:
            break
        factor = float(np.clip(b - gap_b * (b - a) / (gap_b - gap_a), 0.4, 2.5))
        tried.append((factor, overconfidence(factor)))
    best = min(tried, key=lambda attempt: abs(attempt[1]))[0]
    return float(best ** (words / (words + _PRIOR_WORDS)))
