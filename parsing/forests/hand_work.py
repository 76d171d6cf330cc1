"""A grammar's tree, with all that a person has added and on which the grammar has no opinion."""

from collections.abc import Sequence

from parsing.forests.base import ContradictionError
from parsing.forests.discriminants import Decision, Discriminant, properties, span_of
from treebank.anchors import anchors_of
from treebank.editing.word_map import WordMap
from treebank.phrase_extras import NamedTree, annotated_attributes
from treebank.phrases import TOP, Edge, PhraseGraph
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

_BY_HAND = (*TAG_FIELDS, "edge", "secondary")


def with_hand_work(
    best: Sentence, old: Sentence, given: Sentence, decisions: Sequence[Decision]
) -> Sentence:
    """Put the notes, tags, traces, functions and secondary edges of `old` on the tree `best`.

    `given` is what the person started from; it fills what the grammar leaves empty. `decisions`
    are those that the forest itself does not take. If one of them was true of `old` and has no
    place in the new tree, that is a contradiction, for the person to settle.
    """
    was_true = set(properties(old))
    decided = [d for d in decisions if d.holds and d.discriminant.kind in _BY_HAND]
    before, given = (_on_words_of(best, version) for version in (old, given))
    result = best.copy()
    result.comments, result.multiword_tokens = before.comments, before.multiword_tokens
    result.empty_nodes = before.empty_nodes
    for word, own, start in zip(result.words, before.words, given.words, strict=True):
        word.misc, word.deps = own.misc, own.deps
        if not best.has_arcs:
            word.head, word.deprel = own.head, own.deprel
        for name in TAG_FIELDS:
            if getattr(word, name) == UNSET:
                setattr(word, name, getattr(start, name))
    _set_tags(result, decided)
    if result.phrases and before.phrases:
        result.phrases = _with_extras(result.phrases, before.phrases, len(result.words))
    _set_functions(result, before, {d.discriminant for d in decided}, set(properties(given)))
    if lost := [d for d in decided if d.discriminant in was_true - set(properties(result))]:
        raise ContradictionError(lost, old)
    return result


def _on_words_of(best: Sentence, version: Sentence) -> Sentence:
    """In XLE's output, the words themselves may differ between the trees."""
    if [word.form for word in best.words] == [word.form for word in version.words]:
        return version.copy()
    return WordMap.between(version, best).applied(version)


def _set_tags(tree: Sentence, decided: Sequence[Decision]) -> None:
    words = dict(zip(anchors_of(tree)[1:], tree.words, strict=True))
    for (kind, anchors, value), _ in decided:
        if kind in TAG_FIELDS and anchors[0] in words:
            setattr(words[anchors[0]], kind, value)


def _with_extras(graph: PhraseGraph, earlier: PhraseGraph, size: int) -> PhraseGraph:
    """Whatever hung from a phrase that is gone hangs from the lowest one around its words."""
    new, old = NamedTree(graph, size), NamedTree(earlier, size)

    def home(mother: int) -> int:
        same = new.counterpart(old, mother)
        return new.around(old.yields[mother]) if same is None else same

    for top, gap in old.gaps.items():
        # An empty phrase without a trace is the grammar's own.
        if any(trace for _, trace, _ in gap.content) and new.counterpart(old, top) is None:
            new.add_gap(old, top, home(old.graph.edge(top).parent))
    for edge in old.graph.secondary:
        parent, child = home(edge.parent), new.counterpart(old, edge.child)
        if child and parent not in (TOP, child):
            new.graph.secondary.append(edge._replace(parent=parent, child=child))
    new.graph.secondary = list(dict.fromkeys(new.graph.secondary))
    for node in old.graph.nodes:
        if (own := annotated_attributes(old.graph, node)) and (same := new.counterpart(old, node)):
            new.graph.nodes[same].attributes = (new.graph.nodes[same].attributes or {}) | own
    return new.graph


def _set_functions(
    tree: Sentence, before: Sentence, decided: set[Discriminant], given: set[Discriminant]
) -> None:
    if tree.phrases is None or before.phrases is None:
        return
    anchors, size = anchors_of(tree), len(tree.words)
    new, old = NamedTree(tree.phrases, size), NamedTree(before.phrases, size)
    for node, (_, label) in old.graph.edges.items():
        words, same = old.yields.get(node, [node]), new.counterpart(old, node)
        if words and same:
            function = Discriminant("edge", span_of(words, anchors), label)
            parent, proposed = tree.phrases.edge(same)
            if function in decided or (function in given and proposed == UNSET):
                tree.phrases.edges[same] = Edge(parent, label)
