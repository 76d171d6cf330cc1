"""The parser that an experiment trains: the network, or a PCFG for a handful of phrase trees."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from threadpoolctl import threadpool_limits

from parsing.experiments import Given
from parsing.parser import predict
from parsing.parser.model import Model
from parsing.parser.train import (
    FEWEST_PHRASE_TREES,
    Progress,
    Settings,
    epochs_for,
    has_phrases,
    learnable,
    train,
)
from parsing.pcfg.grammar import Pcfg
from parsing.pcfg.parser import PcfgParser
from parsing.pretrained import Pretrained
from parsing.tokeniser import Tokeniser
from treebank.errors import InputError
from treebank.sentence import Sentence


@dataclass(frozen=True)
class Learner:
    given: Given = "words"
    start: Model | None = None
    # A factor on the usual number of passes over the gold.
    effort: float = 1
    seed: int = 1
    # Sentences of which only the words are read.
    text: Sequence[Sentence] = ()
    pretrained: Sequence[Pretrained] = ()

    def cost(self, words: int) -> float:
        return words * epochs_for(words)

    def model(
        self, gold: Sequence[Sentence], progress: Progress, *, phrases: bool = False
    ) -> Model:
        if self.start and not any(map(learnable, gold)):
            return self.start
        settings = Settings(seed=self.seed, epochs=epochs_for(size_of(gold)) * self.effort)
        return train(
            gold, settings, progress,
            start=self.start, text=self.text, pretrained=self.pretrained, phrases=phrases,
        )  # fmt: skip

    def output(
        self, gold: Sequence[Sentence], test: Sequence[Sentence], progress: Progress
    ) -> list[Sentence]:
        """What a parser trained on `gold` makes of `test`."""
        if any(sentence.has_arcs for sentence in test):
            return self.parsed(self.model(gold, progress), test)
        if self.start or not any(sentence.phrases for sentence in gold):
            cause = "a related language needs dependency" if self.start else "there are no phrase"
            raise InputError(f"{cause} trees to learn from")
        if sum(map(has_phrases, gold)) >= FEWEST_PHRASE_TREES:
            return self.parsed(self.model(gold, progress, phrases=True), test)
        parser, found = PcfgParser(Pcfg.learn(s for s in gold if s.phrases)), list[Sentence]()
        inputs = list(_cut(Tokeniser.learn(gold), test)) if self.given == "text" else test
        for sentence in inputs:
            forest = parser.parse(bare := sentence.bare(keep_tags=self.given == "tags"))
            found.append(forest.best() if forest else bare)
            progress(len(found) / len(inputs))
        return found

    def parsed(self, model: Model, test: Sequence[Sentence]) -> list[Sentence]:
        inputs = _cut(model.tokeniser, test) if self.given == "text" else test
        with threadpool_limits(1):
            return list(predict.parse(model, inputs, keep_tags=self.given == "tags"))

    def across(
        self, folds: Sequence[tuple[Sequence[Sentence], Sequence[Sentence]]], progress: Progress
    ) -> list[Sentence]:
        """The output for each pair of training and test sentences, one after another."""
        shares = stages(progress, [1] * len(folds))
        return [s for fold, own in zip(folds, shares, strict=True) for s in self.output(*fold, own)]


def size_of(sentences: Sequence[Sentence]) -> int:
    return sum(len(sentence.words) for sentence in sentences)


def stages(progress: Progress, costs: Sequence[float]) -> list[Callable[[float], None]]:
    """For each stage of some work, a report of its progress that moves that of the whole."""
    bounds = [done / (sum(costs) or 1) for done in accumulate(costs, initial=0)]

    def between(low: float, high: float) -> Progress:
        return lambda share: progress(low + share * (high - low))

    return [between(*pair) for pair in pairwise(bounds)]


def _cut(tokeniser: Tokeniser, test: Sequence[Sentence]) -> Iterator[Sentence]:
    """The sentences as running text, cut again by the tokeniser."""
    paragraphs: list[list[str]] = []
    for sentence in test:
        if not paragraphs or any(sentence.starts(unit) is not None for unit in ("doc", "par")):
            paragraphs.append([])
        paragraphs[-1].append(sentence.text_from_tokens())
    for paragraph in paragraphs:
        yield from tokeniser.sentences(" ".join(paragraph))
