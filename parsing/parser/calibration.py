"""Making a model's probabilities honest, on gold that it has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import ArcForest
from parsing.parser.layers import Floats
from parsing.parser.model import Model, Temperatures
from parsing.parser.predict import parse, phrase_forests, proposals_for
from parsing.parser.tagging import tagged_batches
from parsing.phrases.flattening import flattened
from treebank.anchors import anchors_of
from treebank.measures.evaluation import evaluate
from treebank.readings import Reading
from treebank.sentence import Sentence

# Held-out words weigh against the earlier temperatures as if those rested on this many.
_PRIOR_WORDS = 150
_LIMITS = (0.7, 12.0)


def confidence(model: Model, gold: Sequence[Sentence], *, keep_tags: bool) -> tuple[Floats, Floats]:
    """For each word, the probability shown for its arc, and whether the arc is right."""
    shown, right = [], []
    proposed = proposals_for(model, gold, keep_tags=keep_tags, best_only=True)
    for expected, (sentence, proposal) in zip(gold, proposed, strict=True):
        forest = ArcForest(proposal.tagged(sentence), ArcScores(proposal.arcs, exempt=model.exempt))
        shown += forest.sureness()
        right += [
            (a.head, a.deprel) == (b.head, b.deprel)
            for a, b in zip(forest.best().words, expected.words, strict=True)
        ]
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


def phrase_confidence(model: Model, gold: Sequence[Sentence]) -> tuple[Floats, Floats]:
    """For each phrase that is likelier than not, its probability and whether it is right."""
    shown, right = [1.0], [True]
    for expected, forest in zip(gold, phrase_forests(model, gold), strict=True):
        anchors, size = anchors_of(expected), len(expected.words)
        nodes = flattened(expected.phrases, size) if expected.phrases else []
        true = {((anchors[node.first], anchors[node.last]), node.category) for node in nodes}
        for (kind, span, category), share in forest.shares().items():
            if kind == "constituent" and share > 0.5:
                shown.append(share)
                right.append((span, category) in true)
    return np.array(shown), np.array(right)


def calibration_error(shown: Floats, right: Floats, bins: int = 10) -> float:
    """The expected calibration error: the gap between confidence and accuracy, bin by bin."""
    place = np.minimum((shown * bins).astype(int), bins - 1)
    return float(np.abs(np.bincount(place, shown - right)).sum() / len(shown))


def calibrate(model: Model, gold: Sequence[Sentence]) -> None:
    """Record the model's scores on `gold`, and scale it to be as sure as it is right."""
    scores = evaluate(gold, parse(model, gold))
    words = sum(len(sentence.words) for sentence in gold)
    measures = ("xpos", "brackets") if model.phrases else ("upos", "uas", "las")
    model.held_out = {"words": words, **{m: round(scores.get(m, 0), 1) for m in measures}}

    _calibrate_readings(model, gold, words)
    before = model.temperatures

    def overconfidence(factor: float) -> float:
        scaled = replace(model, temperatures=_scaled(before, factor))
        shown, right = (
            phrase_confidence(scaled, gold)
            if model.phrases
            else confidence(scaled, gold, keep_tags=False)
        )
        return float(shown.mean() - right.mean())

    model.temperatures = _scaled(before, _best_factor(overconfidence, words))


def _calibrate_readings(model: Model, gold: Sequence[Sentence], words: int) -> None:
    def with_factor(factor: float) -> Temperatures:
        tag = float(np.clip(model.temperatures.tag * factor, *_LIMITS))
        return replace(model.temperatures, tag=tag)

    def overconfidence(factor: float) -> float:
        shown, right = reading_confidence(replace(model, temperatures=with_factor(factor)), gold)
        return float(shown.mean() - right.mean())

    model.temperatures = with_factor(_best_factor(overconfidence, words))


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


def _scaled(temperatures: Temperatures, factor: float) -> Temperatures:
    values = np.array([temperatures.arc, temperatures.label]) * factor
    return Temperatures(temperatures.tag, *np.clip(values, *_LIMITS).tolist())
