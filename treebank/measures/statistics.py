"""The size and shape of a corpus."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from treebank.dependencies import faults
from treebank.measures.structure import structure_of
from treebank.sentence import Sentence


@dataclass
class Statistics:
    sentences: int = 0
    tokens: int = 0
    words: int = 0
    multiword_tokens: int = 0
    empty_nodes: int = 0
    phrases: int = 0
    traces: int = 0
    secondary_edges: int = 0
    discontinuous_sentences: int = 0
    predicates: int = 0
    non_projective_sentences: int = 0
    non_projective_arcs: int = 0
    non_planar_sentences: int = 0
    ill_nested_sentences: int = 0
    # The highest of any sentence, and how many sentences with dependencies have each.
    gap_degree: int = 0
    edge_degree: int = 0
    sentences_by_gap_degree: dict[int, int] = field(default_factory=dict)
    sentences_by_edge_degree: dict[int, int] = field(default_factory=dict)
    ill_formed_trees: int = 0

    def add(self, sentence: Sentence) -> None:
        self.sentences += 1
        self.words += len(sentence.words)
        self.tokens += len(sentence.words)
        self.tokens -= sum(token.last - token.first for token in sentence.multiword_tokens)
        self.multiword_tokens += len(sentence.multiword_tokens)
        self.empty_nodes += len(sentence.empty_nodes)
        self.predicates += len(sentence.predicates)
        if graph := sentence.phrases:
            traces = sum(phrase.trace is not None for phrase in graph.nodes.values())
            self.phrases += len(graph.nodes) - traces
            self.traces += traces
            self.secondary_edges += len(graph.secondary)
            self.discontinuous_sentences += has_gap(sentence)
        if sentence.has_arcs:
            self._add_arcs(sentence)
        self.ill_formed_trees += sentence.has_tree and bool(faults(sentence))

    def _add_arcs(self, sentence: Sentence) -> None:
        arcs, gaps, degree, planar, well_nested = structure_of(sentence.heads)
        self.non_projective_arcs += arcs
        self.non_projective_sentences += arcs > 0
        self.non_planar_sentences += not planar
        self.ill_nested_sentences += not well_nested
        self.gap_degree, self.edge_degree = (
            max(self.gap_degree, gaps),
            max(self.edge_degree, degree),
        )
        self.sentences_by_gap_degree = _one_more(self.sentences_by_gap_degree, gaps)
        self.sentences_by_edge_degree = _one_more(self.sentences_by_edge_degree, degree)


def _one_more(counts: dict[int, int], value: int) -> dict[int, int]:
    return dict(sorted((counts | {value: counts.get(value, 0) + 1}).items()))


def has_gap(sentence: Sentence) -> bool:
    """Punctuation and unattached words, which treebanks place by convention, make no gap."""
    graph = sentence.phrases
    if graph is None or not graph.discontinuous(len(sentence.words)):
        return False
    words = enumerate(sentence.words, 1)
    counted = (n for n, w in words if graph.edge(n).parent and any(map(str.isalnum, w.form)))
    numbers = {old: new for new, old in enumerate(counted, 1)}
    return bool(graph.renumbered(numbers.get).discontinuous(len(numbers)))


def statistics(sentences: Iterable[Sentence]) -> Statistics:
    counts = Statistics()
    for sentence in sentences:
        counts.add(sentence)
    return counts
