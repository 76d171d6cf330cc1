"""What the network is told of each word beside its letters.

That is its vector from the treebank's own text, what an encoder or a file of vectors has for it,
and, while there is little gold, the linear guess at its part of speech.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from parsing.parser import contexts
from parsing.parser.contexts import ContextVectors
from parsing.parser.guesser import Guesser, class_of, for_tags
from parsing.parser.layers import Floats, Indices
from parsing.parser.vocabulary import Tag, Vocabulary
from parsing.pretrained import Pretrained
from treebank.sentence import Sentence

# With more words of gold, the network tags as well without the guess.
_MOST_GUESSED_WORDS = 20_000
_MOST_CLASSES, _FOLDS, _LEAST_KNOWN = 60, 4, 0.4
# The sizes that the network's inputs are brought to.
_CONTEXT_SCALE, _PRETRAINED_SCALE, _GUESS_SCALE = 4.5, 7, 3
_SENTENCES_AT_ONCE = 50


class Told(NamedTuple):
    """A row for each word, and one before each sentence for its root."""

    vectors: Floats
    # The guesser's log probabilities. Without a guesser, there are no columns.
    guesses: Floats

    def rows(self, rows: Indices) -> "Told":
        return Told(self.vectors[rows], self.guesses[rows])

    @property
    def inputs(self) -> Floats:
        return np.hstack([self.vectors, np.exp(self.guesses) * _GUESS_SCALE], dtype=np.float32)


@dataclass
class Evidence:
    contexts: ContextVectors
    pretrained: list[Pretrained] = field(default_factory=list)
    # For the pretrained features: a row that is subtracted, and one that they are multiplied by.
    scaling: Floats = field(default_factory=lambda: np.zeros((2, 0), np.float32))
    guesser: Guesser | None = None

    @classmethod
    def learn(
        cls, trees: Sequence[Sentence], text: Sequence[Sentence], pretrained: Sequence[Pretrained]
    ) -> "Evidence":
        """Its guesser has yet to be `taught`."""
        learnt = cls(ContextVectors.learn([*trees, *text]), list(pretrained))
        if pretrained:
            sample = [_forms(tree) for tree in trees[:200]]
            blocks = [one.reader().features(sample).astype(np.float32) for one in pretrained]
            # Each source counts for as much, however many numbers it has.
            spreads = [(b.std(0) + 0.1 * b.std() + 1e-6) * b.shape[1] ** 0.5 for b in blocks]
            means, factors = np.hstack(blocks).mean(0), _PRETRAINED_SCALE / np.hstack(spreads)
            learnt.scaling = np.stack([means, factors])
        classes = Counter(class_of(Tag.of(word)) for tree in trees for word in tree.words)
        if len(classes) > 1 and classes.total() <= _MOST_GUESSED_WORDS:
            commonest = [name for name, _ in classes.most_common(_MOST_CLASSES)]
            learnt.guesser = Guesser.blank(commonest, learnt.size)
        return learnt

    def handed_to(self, trees: Sequence[Sentence]) -> "Evidence | None":
        """Return it for a model that starts from this one's, unless its words are foreign there."""
        known = [word.form.lower() in self.contexts.words for tree in trees for word in tree.words]
        if sum(known) < _LEAST_KNOWN * len(known):
            return None
        return replace(self, guesser=self.guesser and replace(self.guesser, inherited=True))

    @property
    def size(self) -> int:
        guesses = len(self.guesser.classes) if self.guesser else 0
        return contexts.SIZE + int(self.scaling.shape[1]) + guesses

    def told(
        self,
        sentences: Sequence[Sentence],
        cues: Indices,
        progress: Callable[[float], None] | None = None,
    ) -> Told:
        """Raises `TreewrightError` if an encoder or a file of vectors is missing."""
        parts = []
        for start in range(0, len(sentences), _SENTENCES_AT_ONCE):
            parts.append(self._vectors(sentences[start : start + _SENTENCES_AT_ONCE]))
            if progress:
                progress(start / len(sentences))
        vectors = np.concatenate(parts)
        return Told(vectors, self.guesser.logs(cues, vectors) if self.guesser else vectors[:, :0])

    def _vectors(self, sentences: Sequence[Sentence]) -> Floats:
        vectors = np.concatenate([self.contexts.of(one) for one in sentences]) * _CONTEXT_SCALE
        if not self.pretrained:
            return vectors
        forms = [_forms(sentence) for sentence in sentences]
        features = np.hstack([one.reader().features(forms) for one in self.pretrained])
        roots = [0, *accumulate(map(len, forms[:-1]))]
        features = np.insert((features - self.scaling[0]) * self.scaling[1], roots, 0, axis=0)
        # Training holds those of all the gold in memory.
        return np.hstack([vectors, features], dtype=np.float16)

    def for_tags(self, told: Told, vocabulary: Vocabulary) -> Floats | None:
        """Return the guesser's log probability of each tag's part of speech."""
        if self.guesser is None:
            return None
        return for_tags(told.guesses, self.guesser.columns(list(vocabulary.tags)))

    def taught(
        self, cues: Indices, told: Told, tags: Indices, vocabulary: Vocabulary, steps: int
    ) -> "Evidence":
        """Return a copy whose guesser has learnt the words whose `tags` are not -1."""
        if self.guesser is None:
            return self
        right = np.where(tags < 0, -1, self.guesser.columns(list(vocabulary.tags))[tags])
        return replace(self, guesser=self.guesser.taught(cues, told.vectors, right, steps))

    def unseen(
        self, cues: Indices, told: Told, tags: Indices, vocabulary: Vocabulary, lengths: Indices
    ) -> Told:
        """With guesses from guessers that have not seen the sentence, as it will be in use."""
        guesses = told.guesses.copy()
        folds = np.repeat(np.arange(len(lengths)) % _FOLDS, lengths)
        for fold in range(_FOLDS if self.guesser else 0):
            others = self.taught(cues, told, np.where(folds == fold, -1, tags), vocabulary, 20)
            assert others.guesser is not None
            guesses[folds == fold] = others.guesser.logs(cues, told.vectors)[folds == fold]
        return Told(told.vectors, guesses)

    def stored(self) -> tuple[dict[str, Any], dict[str, Floats]]:
        """Return what goes into a model's description, and its arrays."""
        own, guesser = self.contexts, self.guesser
        arrays = {"table": own.table, "projection": own.projection, "scaling": self.scaling}
        if guesser:
            arrays |= {"cues": guesser.cues, "vectors": guesser.vectors}
        description = {
            "words": list(own.words),
            "contexts": list(own.contexts),
            "pretrained": [asdict(one) for one in self.pretrained],
            "classes": guesser.classes if guesser else None,
            "inherited": bool(guesser and guesser.inherited),
        }
        return description, arrays

    @classmethod
    def from_stored(cls, data: dict[str, Any], arrays: dict[str, Floats]) -> "Evidence":
        words, seen = ({key: n for n, key in enumerate(data[of])} for of in ("words", "contexts"))
        vectors = ContextVectors(words, seen, arrays["table"], arrays["projection"])
        stored = cls(vectors, [Pretrained(**one) for one in data["pretrained"]], arrays["scaling"])
        if data["classes"]:
            weights = arrays["cues"], arrays["vectors"]
            stored.guesser = Guesser(data["classes"], *weights, data.get("inherited", False))
        return stored


def _forms(sentence: Sentence) -> list[str]:
    return [word.form for word in sentence.words]
