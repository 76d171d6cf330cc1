"""The size and shape of a corpus."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from treebank.dependencies import Heads, faults, is_labelled_tree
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
        words = sentence.by_column()
        self.sentences += 1
        self.words += len(words.form)
        self.tokens += len(words.form)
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
        has_arcs = words.head.count(None) < len(words.head)
        if has_arcs:
            self._add_arcs(words.head)
        if graph is not None or (has_arcs and not is_labelled_tree(words)):
            self.ill_formed_trees += bool(faults(sentence))

    def include(self, other: "Statistics") -> None:
        """Add the figures of another part of the corpus."""
        for name, value in vars(other).items():
            own = getattr(self, name)
            if isinstance(value, dict):
                setattr(self, name, dict(sorted((Counter(own) + Counter(value)).items())))
            else:
                setattr(self, name, max(own, value) if name.endswith("_degree") else own + value)

    def _add_arcs(self, heads: Heads) -> None:
        arcs, gaps, degree, planar, well_nested = structure_of(heads)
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
