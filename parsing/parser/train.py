"""Training a model, from scratch or from another's weights, and teaching one a little more."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace

import numpy as np
from threadpoolctl import threadpool_limits

from parsing.parser.calibration import calibrate
from parsing.parser.crossings import crossing_cost
from parsing.parser.layers import Floats, Tape
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.model import Model, Temperatures
from parsing.parser.network import Pass, Shape, initial_weights
from parsing.parser.optimiser import Adam
from parsing.parser.predict import by_length
from parsing.parser.vocabulary import Example, Vocabulary
from parsing.tokeniser import Tokeniser
from treebank.errors import InputError
from treebank.limits import Limits
from treebank.sentence import UNSET, Sentence

# Told the share of the work that is done. It may raise to stop the training.
Progress = Callable[[float], None]
# Held-out gold joins the training at this point, once it has served for calibration.
_CALIBRATE_AT = 0.85
# With so much gold, a model that started from another's weights learns at the full rate.
_FULL_PACE_WORDS = 15_000
_LEAST_TAGGER_PACE = 0.05
# How the names of the tagger's weights begin.
_TAGGER = ("cues", "tag")
# Passes over the gold, by its size in words.
_EPOCHS = {200: 80, 2000: 65, 10_000: 34, 20_000: 26, 50_000: 20, 100_000: 18, 1_000_000: 6}
# Factors on the default temperatures, by the same size.
_OVERCONFIDENCE = {60: 4.5, 250: 2.6, 1000: 1.8, 5000: 1.4, 50_000: 1}


@dataclass(frozen=True)
class Settings:
    shape: Shape = Shape()  # noqa: RUF009 (frozen)
    seed: int = 1
    rate: float = 6e-3
    batch_words: int = 500
    # None picks a number to suit the size of the corpus.
    epochs: float | None = None
    tags_given: float = 0.7
    cue_dropout: float = 0.17
    # Of words, see only their shape and their tags, so as to serve another language too.
    delexicalised: bool = False
    # Factors on the rates at which the tagger, and all the rest, learn.
    tagger_pace: float = 1
    parser_pace: float = 1


def epochs_for(words: int) -> float:
    sizes, epochs = zip(*_EPOCHS.items(), strict=True)
    return float(np.interp(np.log(max(words, 1)), np.log(sizes), epochs))


def _usual_temperatures(words: int) -> Temperatures:
    """The less gold a network has learnt by heart, the more it overrates itself."""
    sizes, factors = zip(*_OVERCONFIDENCE.items(), strict=True)
    factor = float(np.interp(np.log(words), np.log(sizes), factors))
    return Temperatures(*(factor * usual for usual in astuple(Temperatures())))


def learnable(sentence: Sentence) -> bool:
    labelled = any(word.head is not None and word.deprel != UNSET for word in sentence.words)
    return labelled and len(sentence.words) <= Limits.from_environment().parsed_words


def train(
    gold: Iterable[Sentence],
    settings: Settings | None = None,
    progress: Progress | None = None,
    *,
    start: Model | None = None,
) -> Model:
    """Learn a tokeniser, tagger and parser from `gold`, and return the model.

    `start` is a model whose knowledge is kept until the gold says otherwise. `progress` is told the
    share of the work that is done. Raises `TreewrightError` if the gold has no dependency trees.

    >>> small = tw.train(list(tw.read("gold.conllu"))[:5])
    >>> "nsubj" in small.vocabulary.labels
    True
    """
    settings, gold = settings or Settings(), list(gold)
    trees = [sentence for sentence in gold if learnable(sentence)]
    if not trees:
        raise InputError("there are no dependency trees to learn from")
    random = np.random.default_rng(settings.seed)
    trees = [trees[n] for n in random.permutation(len(trees))]
    held = min(len(trees) // 10, 120) if len(trees) >= 30 and not settings.delexicalised else 0
    unseen, seen = trees[:held], trees[held:]

    vocabulary = Vocabulary().extended(trees)
    if start:
        settings = replace(settings, shape=start.shape, parser_pace=_pace(start, trees))
        if start.vocabulary.reads_words:
            settings = replace(settings, tagger_pace=max(settings.parser_pace, _LEAST_TAGGER_PACE))
            vocabulary = start.vocabulary.extended(trees)
        else:
            vocabulary = start.vocabulary.handed_over(trees)
    if settings.delexicalised:
        vocabulary = vocabulary.delexicalised()
    weights = initial_weights(settings.shape, vocabulary, random)
    if start:
        _inherit(weights, start)
    if start and not start.vocabulary.reads_words:
        # The tags are others, but their parts are known.
        weights["tag.whole"][:] = 0
    lemmatiser = Lemmatiser.learn(word for sentence in trees for word in sentence.words)
    model = Model(
        settings.shape, vocabulary, weights, lemmatiser, Tokeniser.learn(gold), crossing_cost(trees)
    )
    examples = [vocabulary.example(sentence) for sentence in trees]
    words = sum(len(example.tags) for example in examples)
    model.root_labels = _root_labels(trees)
    if start is None:
        model.temperatures = _usual_temperatures(words)
    # A small corpus needs more steps than full batches would give it.
    settings = replace(settings, batch_words=int(np.clip(words / 12, 60, settings.batch_words)))
    budget = words * (settings.epochs or epochs_for(words))
    with threadpool_limits(1):
        lesson = _Lesson(model, examples, settings, budget, random, progress)
        lesson.run(examples[held:], until=_CALIBRATE_AT)
        if unseen:
            known = start.vocabulary if start else Vocabulary()
            _calibrate_unseen(model, known.extended(seen).cues, seen, unseen)
        lesson.run(examples, until=1)
    return model


def update(
    model: Model,
    gold: Sequence[Sentence],
    new: Sequence[Sentence],
    progress: Progress | None = None,
) -> Model:
    """A copy of `model` that has also learnt `new`. `gold` is all there is, `new` included.

    Old sentences are mixed in, so that the model does not drift towards the last few.
    """
    trees, new = [s for s in gold if learnable(s)], [s for s in new if learnable(s)]
    if not trees:
        raise InputError("there are no dependency trees to learn from")
    settings = Settings(shape=model.shape, seed=len(trees), rate=1e-3, batch_words=300)
    random = np.random.default_rng(settings.seed)
    vocabulary = model.vocabulary.extended(new)
    weights = initial_weights(model.shape, vocabulary, random)
    _inherit(weights, model)
    lemmatiser = Lemmatiser.learn(word for sentence in trees for word in sentence.words)
    updated = replace(model, vocabulary=vocabulary, weights=weights, lemmatiser=lemmatiser)
    updated.root_labels = _root_labels(trees)
    with threadpool_limits(1):
        if len(new) >= 5:
            # What is new has not been seen yet, so it is a fair test.
            tested = replace(model)
            calibrate(tested, new[:120])
            updated.temperatures, updated.held_out = tested.temperatures, tested.held_out
        examples = [vocabulary.example(sentence) for sentence in new] * 6
        reminders = random.choice(len(trees), max(150, 3 * len(examples)))
        examples += [vocabulary.example(trees[n]) for n in reminders]
        budget = sum(len(example.tags) for example in examples)
        _Lesson(updated, examples, settings, budget, random, progress).run(examples, until=1)
    return updated


def _root_labels(trees: Sequence[Sentence]) -> list[str]:
    """None, unless the scheme keeps the labels of roots apart from all others."""
    words = [word for tree in trees for word in tree.words if word.head is not None]
    roots = {word.deprel for word in words if word.head == 0}
    return [] if any(word.head and word.deprel in roots for word in words) else sorted(roots)


def _pace(start: Model, trees: Sequence[Sentence]) -> float:
    """A few trees must not wipe out what many have taught, unless they are of another scheme."""
    words, known = [word for tree in trees for word in tree.words], start.vocabulary
    foreign = sum(
        word.deprel not in known.labels or f"u {word.upos}" not in known.parts for word in words
    )
    return float(np.clip(max(len(words) / _FULL_PACE_WORDS, foreign / len(words)), 0.02, 1))


def _inherit(weights: dict[str, Floats], earlier: Model) -> None:
    for name, old in earlier.weights.items():
        shared = tuple(
            slice(min(sizes)) for sizes in zip(old.shape, weights[name].shape, strict=True)
        )
        weights[name][shared] = old[shared]


def _calibrate_unseen(
    model: Model, trained: Container[str], seen: Sequence[Sentence], unseen: Sequence[Sentence]
) -> None:
    """Cues that only the held-out sentences have are still untrained: hide them, as if unknown."""
    cues = {cue: number for cue, number in model.vocabulary.cues.items() if cue in trained}
    tested = replace(model, vocabulary=replace(model.vocabulary, cues=cues))
    tested.lemmatiser = Lemmatiser.learn(word for sentence in seen for word in sentence.words)
    calibrate(tested, unseen)
    model.temperatures, model.held_out = tested.temperatures, tested.held_out


class _Lesson:
    """One cycle of the learning rate, spread over a budget of words."""

    def __init__(
        self,
        model: Model,
        examples: Sequence[Example],
        settings: Settings,
        budget: float,
        random: np.random.Generator,
        progress: Progress | None,
    ) -> None:
        self.model, self.settings, self.random = model, settings, random
        self.budget, self.progress, self.done = budget, progress, 0.0
        paces = {
            name: settings.tagger_pace if name.startswith(_TAGGER) else settings.parser_pace
            for name in model.weights
        }
        self.optimiser = Adam(model.weights, paces)
        # Rare cues are hidden more often: that is how the network learns to read unknown words.
        counts = model.vocabulary.cue_counts(examples)
        self.cue_dropout = settings.cue_dropout + 0.6 / (1 + counts)

    def run(self, examples: Sequence[Example], until: float) -> None:
        batches = self._batches(examples)
        while self.done < until:
            self._step(next(batches))
            if self.progress:
                self.progress(min(self.done, 1))

    def _batches(self, examples: Sequence[Example]) -> Iterator[list[Example]]:
        lengths = np.array([len(example.tags) for example in examples])
        while True:
            blurred = lengths * self.random.uniform(0.75, 1.25, len(lengths))
            batches = by_length(blurred.tolist(), self.settings.batch_words)
            for number in self.random.permutation(len(batches)):
                yield [examples[n] for n in batches[number]]

    def _step(self, examples: list[Example]) -> None:
        model, random, settings = self.model, self.random, self.settings
        lengths = np.array([len(example.tags) for example in examples])
        batch = Example(*map(np.concatenate, zip(*examples, strict=True)))
        batch.cues[random.random(batch.cues.shape) < self.cue_dropout[batch.cues]] = 0
        batch.given[random.random(len(batch.given)) < 0.3, -1] = 0
        if settings.delexicalised:
            # Another language has other features: all but the part of speech may be missing.
            batch.given[:, 1:] *= random.random(batch.given[:, 1:].shape) > 0.4
        given = np.repeat(random.random(len(lengths)) < settings.tags_given, lengths)
        given ^= random.random(len(given)) < 0.05
        tape = Tape(model.weights, random)
        Pass(tape, model.shape, model.vocabulary, lengths).learn(batch, given)
        self.done += lengths.sum() / self.budget
        self.optimiser.step(
            tape, settings.rate * max(0, min(self.done / 0.08, (1 - self.done) / 0.92))
        )
