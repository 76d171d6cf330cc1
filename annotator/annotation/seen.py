"""The tree on a person's screen, which a reparse may have overtaken."""

from dataclasses import dataclass

from annotator.annotation.choices import checked_value
from annotator.corpus.drawing import PhraseGraphView
from annotator.errors import InvalidError
from treebank.editing.edit import one_word
from treebank.phrases import TOP, Phrase, PhraseGraph, SecondaryEdge
from treebank.sentence import TAG_FIELDS, Sentence


@dataclass
class SeenWord:
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int | None
    deprel: str


def as_seen(
    tree: Sentence, words: list[SeenWord] | None, phrases: PhraseGraphView | None
) -> Sentence:
    analysis = tree.copy()
    if words is None:
        return analysis
    if len(words) != len(analysis.words):
        raise InvalidError(f"the sentence has {len(analysis.words)} words, not {len(words)}")
    for word, seen in zip(analysis.words, words, strict=True):
        if seen.head is not None and seen.head < 0:
            raise InvalidError(f"there is no word {seen.head}")
        word.head = seen.head
        for name in (*TAG_FIELDS, "deprel"):
            if getattr(seen, name) != getattr(word, name):
                setattr(word, name, checked_value(name, getattr(seen, name)))
    if phrases:
        graph, own, size = _graph(phrases, len(words)), analysis.phrases, len(words)
        if own is None or _outline(own, size) != _outline(graph, size):
            analysis.phrases = graph if graph.nodes else None
    return analysis


def _outline(graph: PhraseGraph, size: int) -> list[object]:
    return [(n, graph.edge(n), n < 0 and graph.nodes[n].category) for n in graph.top_down(size)]


def _graph(view: PhraseGraphView, size: int) -> PhraseGraph:
    graph, after, last = PhraseGraph(), {}, 0
    for leaf in view.leaves:
        after[leaf] = last = min(max(last, leaf), size)
    for phrase in view.nodes:
        if phrase.node < 0:
            graph.nodes[phrase.node] = Phrase(
                one_word(phrase.category),
                phrase.attributes or None,
                phrase.trace and one_word(phrase.trace),
                after.get(phrase.node),
            )
    for edge in (*view.edges, *view.secondary):
        known = edge.child in graph.nodes or 0 < edge.child <= size
        if not known or edge.parent not in (TOP, *graph.nodes):
            raise InvalidError(f"the edge to {edge.child} names a node that is not there")
    graph.secondary = [SecondaryEdge(e.parent, e.child, one_word(e.label)) for e in view.secondary]
    for edge in view.edges:
        try:
            graph.attach(edge.child, edge.parent, one_word(edge.label))
        except ValueError as error:
            raise InvalidError(str(error)) from error
    return graph
