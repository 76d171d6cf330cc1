"""A document's sentences as one run of words, and what their trees say about a span of them."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from treebank.cached import cached_property
from treebank.sentence import UNSET, Sentence, Word
from treebank.spans.marks import runs

# The labels that phrase treebanks give to the edge from a phrase to its head.
_HEAD_EDGES = frozenset(("HD", "HH", "hd"))


class Text:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self.sentences = sentences
        self.starts = [0, *accumulate(len(sentence.words) for sentence in sentences)]
        self.words: list[Word] = [word for sentence in sentences for word in sentence.words]
        self._heads: dict[tuple[int, ...], int] = {}
        self._phrases: dict[int, dict[tuple[int, ...], int]] = {}

    def sentence_of(self, word: int) -> int:
        return bisect_right(self.starts, word) - 1

    def word_range(self, sentence: int) -> range:
        return range(self.starts[sentence], self.starts[sentence + 1])

    @cached_property
    def parents(self) -> list[int | None]:
        """None for a root, and where there is no tree."""
        return [
            start + word.head - 1 if word.head and word.head <= len(sentence.words) else None
            for start, sentence in zip(self.starts, self.sentences, strict=False)
            for word in sentence.words
        ]

    @cached_property
    def children(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.words]
        for word, parent in enumerate(self.parents):
            if parent is not None:
                found[parent].append(word)
        return found

    @cached_property
    def spaced(self) -> list[bool]:
        """Whether a blank follows each word. Words that do not spell their token stand apart."""
        found: list[bool] = []
        for sentence in self.sentences:
            for surface, first, last in sentence.tokens():
                spelt = "".join(word.form for word in sentence.words[first - 1 : last])
                found += [*[spelt != surface.form] * (last - first), surface.space_after]
        return found

    def subtree(self, *tops: int) -> list[int]:
        found, waiting = set(tops), list(tops)
        while waiting:
            below = [child for child in self.children[waiting.pop()] if child not in found]
            found.update(below)
            waiting += below
        return sorted(found)

    def phrases(self, sentence: int) -> dict[tuple[int, ...], int]:
        """For the words of each phrase, the highest node that has just those."""
        if sentence not in self._phrases:
            tree, shift = self.sentences[sentence], self.starts[sentence] - 1
            found = self._phrases[sentence] = {}
            if graph := tree.phrases:
                yields = graph.yields(len(tree.words))
                for node in graph.top_down(len(tree.words)):
                    if node < 0 and yields[node]:
                        found.setdefault(tuple(shift + n for n in yields[node]), node)
        return self._phrases[sentence]

    def head(self, words: Sequence[int]) -> int:
        """The word that most others depend on. Without arcs, the phrase's head, or the last."""
        if (key := tuple(words)) not in self._heads:
            self._heads[key] = self._head(key)
        return self._heads[key]

    def lemma(self, word: int) -> str:
        found = self.words[word]
        return found.form if found.lemma == UNSET else found.lemma

    def _head(self, words: Sequence[int]) -> int:
        inside, sentence = set(words), self.sentence_of(words[0])
        tops = [word for word in words if self.parents[word] not in inside] or list(words)
        if len(tops) == 1:
            return tops[0]
        tops = [word for word in tops if any(map(str.isalnum, self.words[word].form))] or tops
        tree, shift = self.sentences[sentence], self.starts[sentence] - 1
        if tree.has_arcs:
            return max(tops, key=lambda word: len(inside.intersection(self.subtree(word))))
        graph, own = tree.phrases, [word for word in tops if word in self.word_range(sentence)]
        marked = [w for w in own if graph and graph.edge(w - shift).label in _HEAD_EDGES]
        return marked[0] if marked else tops[-1]

    def function(self, words: Sequence[int]) -> str:
        """Its head's relation or, among phrases, the nearest label above it that is not `head`."""
        head = self.head(words)
        sentence = self.sentence_of(head)
        graph = self.sentences[sentence].phrases
        if self.words[head].deprel != UNSET or graph is None:
            return self.words[head].deprel
        node = self.phrases(sentence).get(tuple(words), head - self.starts[sentence] + 1)
        labels = (graph.edge(above).label for above in (node, *graph.ancestors(node)))
        silent = _HEAD_EDGES | {UNSET, "--", "NK", "PNC"}
        return next((label for label in labels if label not in silent), UNSET)

    def spelled(self, words: Sequence[int]) -> str:
        stretches = (
            "".join(self.words[n].form + " " * self.spaced[n] for n in range(first, last + 1))
            for first, last in runs(words)
        )
        return " … ".join(stretch.rstrip() for stretch in stretches)

    def quoted(self, words: Sequence[int]) -> str:
        return f"“{self.spelled(words if len(words) < 8 else [*words[:3], *words[-2:]])}”"
