"""What the network can read and predict, and sentences turned into its numbers."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple, TypeVar

import numpy as np

from parsing.parser.layers import Floats, Indices
from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence, Word

# Rarer combinations of tags are still read, but not predicted: each costs time at every word.
MOST_TAGS = 1500
TAG_SLOTS = 12
CUE_SLOTS = 11
ROOT_CUE, GIVEN_PART = "root", "given"
K = TypeVar("K")


class Tag(NamedTuple):
    upos: str
    xpos: str
    feats: str

    @classmethod
    def of(cls, word: Word) -> "Tag":
        return cls(word.upos, word.xpos, word.feats)

    def parts(self) -> list[str]:
        features = [] if self.feats == UNSET else self.feats.split("|")
        return [f"u {self.upos}", f"x {self.xpos}", *(f"f {f}" for f in features)][:TAG_SLOTS]


def cues(form: str) -> list[str]:
    """What the network sees of a word: its form, its shape, its first and last letters."""
    lower = "".join("0" if c.isdigit() else c for c in form.lower())
    classes = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in form
    )
    shape = "".join(kind * min(2, len(list(run))) for kind, run in groupby(classes))[:6]
    return [
        f"w {lower}",
        f"c {shape}",
        *(f"s{size} {lower[-size:]}" for size in (1, 2, 3, 4, 5)),
        *(f"p{size} {lower[:size]}" for size in (1, 2, 3, 5)),
    ]


class Example(NamedTuple):
    """A gold sentence in numbers, the root first. -1 stands where there is nothing to learn."""

    cues: Indices
    given: Indices
    tags: Indices
    heads: Indices
    labels: Indices


@dataclass
class Vocabulary:
    """Entries keep their numbers as it grows, so that training can go on from an earlier model."""

    cues: dict[str, int] = field(default_factory=lambda: {"": 0, ROOT_CUE: 1})
    parts: dict[str, int] = field(default_factory=lambda: {"": 0, GIVEN_PART: 1})
    lemmas: dict[str, int] = field(default_factory=lambda: {"": 0})
    tags: dict[Tag, int] = field(default_factory=dict)
    labels: dict[str, int] = field(default_factory=dict)

    def extended(self, sentences: Sequence[Sentence]) -> "Vocabulary":
        words = [word for sentence in sentences for word in sentence.words]
        seen: Counter[str] = Counter()
        for form, count in Counter(word.form for word in words).items():
            for cue in cues(form):
                seen[cue] += count
        tags = [tag for tag, _ in Counter(map(Tag.of, words)).most_common()]
        lemmas = Counter(word.lemma.lower() for word in words if word.lemma != UNSET)
        return Vocabulary(
            _numbered(self.cues, (c for c, count in seen.items() if count > 1 or c[0] == "w")),
            _numbered(self.parts, (part for tag in tags for part in tag.parts())),
            _numbered(self.lemmas, (lemma for lemma, count in lemmas.items() if count > 1)),
            _numbered(self.tags, tags[:MOST_TAGS]),
            _numbered(self.labels, (word.deprel for word in words if word.deprel != UNSET)),
        )

    def with_labels(self, labels: Iterable[str]) -> "Vocabulary":
        return replace(self, labels=_numbered(self.labels, labels))

    @property
    def reads_words(self) -> bool:
        """Whether it is not delexicalised."""
        return any(cue.startswith("s1 ") for cue in self.cues)

    def handed_over(self, sentences: Sequence[Sentence]) -> "Vocabulary":
        """With other trees' tags. Of the old, only the parts of speech that those lack stay."""
        new = replace(self, tags={}).extended(sentences)
        lacking = {tag.upos for tag in self.tags} - {tag.upos for tag in new.tags}
        if all(tag.upos == UNSET for tag in new.tags):
            return new
        bare = (Tag(upos, UNSET, UNSET) for upos in sorted(lacking))
        return replace(new, tags=_numbered(new.tags, bare))

    def delexicalised(self) -> "Vocabulary":
        """Of what it reads of words, only their shapes and punctuation are left."""
        kept = (
            cue
            for cue in self.cues
            if cue.startswith("c ") or (cue.startswith("w ") and not any(map(str.isalnum, cue[2:])))
        )
        return Vocabulary(
            _numbered(Vocabulary().cues, kept), self.parts, tags=self.tags, labels=self.labels
        )

    @cached_property
    def _cue_ids(self) -> dict[str, list[int]]:
        return {}

    def cue_ids(self, sentence: Sentence) -> Indices:
        known = self._cue_ids
        if len(known) > 100_000:
            known.clear()
        rows = [[self.cues[ROOT_CUE]] + [0] * (CUE_SLOTS - 1)]
        for word in sentence.words:
            if (row := known.get(word.form)) is None:
                row = known[word.form] = [self.cues.get(cue, 0) for cue in cues(word.form)]
            rows.append(row)
        return np.array(rows)

    def part_ids(self, tag: Tag) -> list[int]:
        ids = [self.parts.get(part, 0) for part in tag.parts()]
        return ids + [0] * (TAG_SLOTS - len(ids))

    @cached_property
    def tag_parts(self) -> Indices:
        """For each tag that can be predicted, the numbers of its parts."""
        return np.array([self.part_ids(tag) for tag in self.tags])

    @cached_property
    def parts_of_tags(self) -> Floats:
        """Tags by parts: one where the tag has the part."""
        matrix = np.zeros((len(self.tags), len(self.parts)), np.float32)
        np.put_along_axis(matrix, self.tag_parts, 1, axis=1)
        return matrix

    @cached_property
    def tag_columns(self) -> dict[str, Floats]:
        """The UPOS, the XPOS and the features of the tags that can be predicted."""
        return dict(zip(Tag._fields, np.array(list(self.tags)).T, strict=True))

    @cached_property
    def tag_features(self) -> list[set[str]]:
        return [set(tag.feats.split("|")) - {UNSET} for tag in self.tags]

    def given_ids(self, tag: Tag, lemma: str) -> list[int]:
        """A tag that someone set: its parts, the mark that it can be trusted, and the lemma."""
        return [*self.part_ids(tag), self.parts[GIVEN_PART], self.lemmas.get(lemma.lower(), 0)]

    def example(self, sentence: Sentence) -> Example:
        words = sentence.words
        heads = [
            -1 if word.head is None or word.head == n or word.head > len(words) else word.head
            for n, word in enumerate(words, 1)
        ]
        labels = [
            self.labels.get(w.deprel, -1) if h >= 0 else -1
            for w, h in zip(words, heads, strict=True)
        ]
        return Example(
            self.cue_ids(sentence),
            np.array([[0] * (TAG_SLOTS + 2), *(self.given_ids(Tag.of(w), w.lemma) for w in words)]),
            np.array([-1, *(self.tags.get(Tag.of(word), -1) for word in words)]),
            np.array([-1, *heads]),
            np.array([-1, *labels]),
        )

    def cue_counts(self, examples: Sequence[Example]) -> Floats:
        used = np.concatenate([example.cues.ravel() for example in examples])
        return np.bincount(used, minlength=len(self.cues))


def _numbered(known: dict[K, int], new: Iterable[K]) -> dict[K, int]:
    numbers = dict(known)
    for key in new:
        numbers.setdefault(key, len(numbers))
    return numbers
