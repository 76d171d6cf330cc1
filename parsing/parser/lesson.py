"""One cycle of the learning rate, in which each of a model's networks reads the gold."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np

from conversion.parallel import cores
from parsing.parser.evidence import Told
from parsing.parser.grafting import Grafter
from parsing.parser.layers import Floats, Indices, Tape
from parsing.parser.model import Model
from parsing.parser.network import Pass, Shape
from parsing.parser.optimiser import Adam
from parsing.parser.tagging import by_length
from parsing.parser.vocabulary import Example
from parsing.phrases import loss

# Told the share of the work that is done. It may raise to stop the training.
Progress = Callable[[float], None]
# How the names of the tagger's weights begin.
_TAGGER = ("cues", "tag")
# The parser above reads tags that follow the guess this closely, and so learns that tags can err.
_GUESS_WEIGHT = 3
# How often all of a word's cues are hidden, so that it must be read from its context.
_WORD_DROPOUT = 0.05


@dataclass(frozen=True)
class Settings:
    # The default is made smaller to suit a small corpus.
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
    # How many networks are averaged. None is three, fewer for a large corpus, and one if the
    # epochs are cut short.
    networks: int | None = None
    # The share of the subtrees that are exchanged for others. None suits the size of the corpus.
    grafting: float | None = None
    # Whether the network also reads word vectors and the linear guess at each tag.
    reads_text: bool = True


class Material:
    """The gold in numbers, laid end to end."""

    def __init__(
        self, examples: Sequence[Example], phrases: Sequence[Indices] | None = None
    ) -> None:
        self.all = Example(*map(np.concatenate, zip(*examples, strict=True)))
        self.lengths = np.array([len(example.tags) for example in examples])
        links = phrases or [
            np.column_stack([np.arange(len(e.heads)), e.heads, e.labels])[e.heads >= 0]
            for e in examples
        ]
        self.grafter = Grafter(examples, links, phrases=bool(phrases))
        self.told: Told | None = None


class Lesson:
    """The networks learn side by side, a thread each. Each reads `budget` words."""

    def __init__(
        self,
        model: Model,
        material: Material,
        settings: Settings,
        budget: float,
        progress: Progress | None,
    ) -> None:
        self.progress = progress
        self.pupils = [
            _Pupil(model, weights, material, settings, budget, (settings.seed, number))
            for number, weights in enumerate(model.networks)
        ]

    def run(self, numbers: Sequence[int], until: float) -> None:
        """Learn from the examples with these numbers, until that share of the budget is used."""
        running = [pupil.run(numbers, until) for pupil in self.pupils]
        if len(running) == 1 or cores() == 1:
            while any([next(steps, False) for steps in running]):  # noqa: C419 (all take a step)
                self._report()
            return
        with ThreadPoolExecutor(len(running)) as pool:
            futures = [pool.submit(all, steps) for steps in running]
            try:
                while wait(futures, timeout=0.2).not_done:
                    self._report()
            except BaseException:
                for pupil in self.pupils:
                    pupil.stopped = True
                raise
        for future in futures:
            future.result()
        self._report()

    def _report(self) -> None:
        if self.progress:
            self.progress(sum(min(pupil.done, 1) for pupil in self.pupils) / len(self.pupils))


class _Pupil:
    def __init__(
        self,
        model: Model,
        weights: dict[str, Floats],
        material: Material,
        settings: Settings,
        budget: float,
        seed: Sequence[int],
    ) -> None:
        self.model, self.weights, self.material, self.settings = model, weights, material, settings
        self.random, self.budget = np.random.default_rng(seed), budget
        self.done, self.stopped = 0.0, False
        paces = {
            name: settings.tagger_pace if name.startswith(_TAGGER) else settings.parser_pace
            for name in weights
        }
        self.optimiser = Adam(weights, paces)
        # Rare cues are hidden more often: that is how the network learns to read unknown words.
        self.cue_dropout = settings.cue_dropout + 0.6 / (
            1 + model.vocabulary.cue_counts([material.all])
        )

    def run(self, numbers: Sequence[int], until: float) -> Iterator[bool]:
        """Yield after each step."""
        random, settings, grafter = self.random, self.settings, self.material.grafter
        while True:
            made = [grafter.grafted(n, settings.grafting or 0, random) for n in numbers]
            blurred = random.uniform(0.75, 1.25, len(made)) * [len(words) for words, _ in made]
            batches = by_length(blurred.tolist(), settings.batch_words)
            for number in random.permutation(len(batches)):
                if self.done >= until or self.stopped:
                    return
                self._step([made[n] for n in batches[number]])
                yield True

    def _step(self, sentences: list[tuple[Indices, Indices]]) -> None:
        model, random, settings = self.model, self.random, self.settings
        lengths = np.array([len(words) for words, _ in sentences])
        rows, links = map(np.concatenate, zip(*sentences, strict=True))
        tape = Tape(self.weights, random)
        run = Pass(tape, model.shape, model.vocabulary, lengths)
        links[:, 0] += np.repeat(run.packing.starts, [len(own) for _, own in sentences])
        batch, guessed = self._noisy(Example(*(part[rows] for part in self.material.all))), None
        given = np.repeat(random.random(len(lengths)) < settings.tags_given, lengths)
        given ^= random.random(len(given)) < 0.05
        if model.evidence and self.material.told:
            told = self.material.told.rows(rows)
            run.evidence, guessed = told.inputs, model.evidence.for_tags(told, model.vocabulary)
        bias = None if guessed is None else _GUESS_WEIGHT * guessed
        if model.phrases:
            loss.learn(run, batch, given, bias, links, model.phrases)
        else:
            batch.heads[:] = batch.labels[:] = -1
            batch.heads[links[:, 0]], batch.labels[links[:, 0]] = links[:, 1], links[:, 2]
            run.learn(batch, given, bias)
        self.done += lengths.sum() / self.budget
        self.optimiser.step(
            tape, settings.rate * max(0, min(self.done / 0.08, (1 - self.done) / 0.92))
        )

    def _noisy(self, batch: Example) -> Example:
        random = self.random
        batch.cues[random.random(batch.cues.shape) < self.cue_dropout[batch.cues]] = 0
        batch.cues[random.random(len(batch.cues)) < _WORD_DROPOUT] = 0
        batch.given[random.random(len(batch.given)) < 0.3, -1] = 0
        if self.settings.delexicalised:
            # Another language has other features: all but the part of speech may be missing.
            batch.given[:, 1:] *= random.random(batch.given[:, 1:].shape) > 0.4
        return batch
