"""Sentences that translate each other, and the links between their words and phrases.

A node is a number, as in a phrase graph: words count from 1 and phrases are negative. A link to
`NULL` says that a word has no counterpart. A many-to-many link is a link for each two of its words.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from treebank.cached import cached_property
from treebank.phrases import Edge, PhraseGraph
from treebank.sentence import UNSET, Sentence

NULL = 0
# TreeAligner calls these good and fuzzy.
SURE, POSSIBLE = "sure", "possible"
# A suggestion that a person turned down. It is never exported.
REJECTED = "rejected"
Cell = tuple[int, int]
A = TypeVar("A", bound=Hashable)


class Link(NamedTuple):
    source: int
    target: int
    # Any other kind is a file's own, such as TreeAligner's `comment`, and claims no translation.
    kind: str = SURE
    # What a file said of it, to be written back.
    attributes: tuple[tuple[str, str], ...] = ()

    @property
    def cell(self) -> Cell:
        return self.source, self.target

    @property
    def claims(self) -> bool:
        return self.kind in (SURE, POSSIBLE)

    @property
    def joins(self) -> bool:
        return self.claims and NULL not in self.cell


@dataclass
class Side:
    """One language's sentences in a pair, with their nodes numbered straight through."""

    sentences: Sequence[Sentence] = ()

    @cached_property
    def places(self) -> dict[int, tuple[int, int]]:
        """For each node: which of the sentences has it, and its number there."""
        places: dict[int, tuple[int, int]] = {}
        words = lowest = 0
        for index, sentence in enumerate(self.sentences):
            places |= {words + n: (index, n) for n in range(1, len(sentence.words) + 1)}
            phrases = sentence.phrases.nodes if sentence.phrases else {}
            places |= {lowest + node: (index, node) for node in phrases}
            words, lowest = words + len(sentence.words), lowest + min(phrases, default=0)
        return places

    @cached_property
    def nodes(self) -> dict[tuple[int, int], int]:
        return {place: node for node, place in self.places.items()}

    @cached_property
    def whole(self) -> Sentence:
        """All of them as one sentence, with a root for each."""
        if len(self.sentences) == 1:
            return self.sentences[0]
        whole, graph = Sentence(), PhraseGraph()
        for index, sentence in enumerate(self.sentences):
            before = len(whole.words)

            def new(node: int, index: int = index) -> int:
                return self.nodes.get((index, node), 0)

            for word in sentence.words:
                head = (new(word.head) or None) if word.head else word.head
                whole.words.append(replace(word, head=head, deps=UNSET))
            whole.multiword_tokens += [
                replace(token, first=token.first + before, last=token.last + before)
                for token in sentence.multiword_tokens
            ]
            if own := sentence.phrases:
                for node, phrase in own.nodes.items():
                    after = None if phrase.after is None else phrase.after + before
                    graph.nodes[new(node)] = replace(phrase, after=after)
                graph.edges |= {new(n): Edge(new(e.parent), e.label) for n, e in own.edges.items()}
        whole.phrases = graph if graph.nodes else None
        whole.set_metadata("text", " ".join(sentence.text for sentence in self.sentences))
        return whole

    @cached_property
    def yields(self) -> dict[int, list[int]]:
        graph = self.whole.phrases
        return graph.yields(len(self.whole.words)) if graph else {}

    def words(self, node: int) -> list[int]:
        return [node] if node > 0 else self.yields.get(node, [])

    def category(self, node: int) -> str:
        """A phrase's category, or a word's part of speech."""
        if node > 0:
            word = self.whole.words[node - 1]
            return word.xpos if word.upos == UNSET else word.upos
        assert self.whole.phrases is not None
        return self.whole.phrases.nodes[node].category

    def spelled(self, node: int) -> str:
        forms = [self.whole.words[word - 1].form for word in self.words(node)]
        if node >= 0:
            return forms[0] if forms else "nothing"
        shown = forms if len(forms) < 6 else [*forms[:2], "…", *forms[-2:]]
        return f"[{' '.join([self.category(node), *shown])}]"


@dataclass
class SentencePair:
    source: Side = field(default_factory=Side)
    target: Side = field(default_factory=Side)
    links: list[Link] = field(default_factory=list)
    # What its file had around it, to be written back.
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.source, self.target

    @property
    def two_sided(self) -> bool:
        return bool(self.source.sentences and self.target.sentences)

    def holds(self, cell: Cell) -> bool:
        ends = zip(cell, self.sides, strict=True)
        return any(cell) and all(node == NULL or node in side.places for node, side in ends)

    def word_links(self) -> dict[Cell, str]:
        """The kind of each link between two words.

        A link with a phrase stands for links between all its words, unless some of those already
        have finer links to each other.
        """
        joining = [link for link in self.links if link.joins]
        found = {link.cell: link.kind for link in joining if min(link.cell) > 0}
        spread = [
            ([(i, j) for i in self.source.words(s) for j in self.target.words(t)], kind)
            for s, t, kind, _ in joining
            if min(s, t) < 0
        ]
        for cells, kind in sorted(spread, key=lambda item: len(item[0])):
            if found.keys().isdisjoint(cells):
                found |= dict.fromkeys(cells, kind)
        return found


def groups(cells: Iterable[tuple[A, A]]) -> list[tuple[list[A], list[A]]]:
    """What is linked, directly or through others: the sources and targets of each group."""
    beside: dict[tuple[int, A], list[tuple[int, A]]] = {}
    for source, target in cells:
        beside.setdefault((0, source), []).append((1, target))
        beside.setdefault((1, target), []).append((0, source))
    found = []
    while beside:
        members = [next(iter(beside))]
        for member in members:
            members += beside.pop(member, ())
        distinct = dict.fromkeys(members)
        found.append(
            ([item for side, item in distinct if not side], [i for side, i in distinct if side])
        )
    return found
