"""Cutting a sentence in two, and joining two."""

from dataclasses import replace

from treebank.editing.columns import renumber_deps
from treebank.editing.comment_rules import divide_comments, join_comments
from treebank.editing.edit import EditError
from treebank.editing.tokens import without
from treebank.editing.word_map import WordMap
from treebank.phrases import Edge, PhraseGraph
from treebank.semantics import Predicate
from treebank.sentence import Sentence


def cut(sentence: Sentence, after: int, name: str) -> list[tuple[Sentence, WordMap]]:
    """Both halves, with where their words came from. `name` is the second's id."""
    size = len(sentence.words)
    if not 0 < after < size:
        raise EditError("each half needs at least one word")
    if any(token.first <= after < token.last for token in sentence.multiword_tokens):
        raise EditError("a sentence cannot end inside a multiword token")
    halves = []
    for second, others in enumerate((range(after + 1, size + 1), range(1, after + 1))):
        word_map, own = without(sentence, set(others)), sentence.copy()
        if not second:
            # What followed the half's last token in the text still does.
            last = next(token.surface for token in sentence.tokens() if token.last == after)
            list(word_map.words.tokens())[-1].surface.misc = last.misc
        _keep_own_leaves(own, after, second=bool(second))
        halves.append((word_map.applied(own), word_map))
    rest = halves[1][0]
    divide_comments(sentence, halves[0][0], rest)
    rest.attributes = None
    if sentence.id:
        rest.set_metadata("sent_id", name)
    for half, _ in halves:
        half.feature_structure = None
    return halves


def _keep_own_leaves(half: Sentence, after: int, *, second: bool) -> None:
    """Drop the other half's empty nodes and traces, and the arcs from those nodes."""
    others = {f"{n.after}.{n.index}": n for n in half.empty_nodes if (n.after > after) != second}
    half.empty_nodes = [node for node in half.empty_nodes if (node.after > after) == second]
    renumber_deps(half, lambda head: None if head in others else head)
    if graph := half.phrases:
        size, last = len(half.words), 0
        yields = graph.yields(size)
        for leaf in graph.leaves(size):
            last = max(last, leaf)
            if leaf < 0 and (last > after) != second:
                for node in [leaf, *(n for n in graph.ancestors(leaf) if not yields[n])]:
                    if node in graph.nodes and all(e.parent != node for e in graph.edges.values()):
                        graph.dissolve(node)


def joined(first: Sentence, second: Sentence) -> Sentence:
    """Each keeps its root: how the two relate is for a person to say."""
    result, rest, shift = first.copy(), second.copy(), len(first.words)
    ending = sum(node.after == shift for node in first.empty_nodes)

    def new_id(head: str) -> str:
        word, dot, index = head.partition(".")
        if head == "0" or not (word + index).isdecimal() or not word:
            return head
        return f"{int(word) + shift}{dot}{int(index or 0) + ending * (word == '0') or ''}"

    for node in (*rest.words, *rest.empty_nodes):
        node.head = node.head and node.head + shift
        if node.enhanced:
            node.deps = "|".join(f"{new_id(head)}:{label}" for head, label in node.enhanced)
    result.words += rest.words
    result.multiword_tokens += (
        replace(token, first=token.first + shift, last=token.last + shift)
        for token in rest.multiword_tokens
    )
    result.empty_nodes += (
        replace(node, after=node.after + shift, index=node.index + ending * (not node.after))
        for node in rest.empty_nodes
    )
    result.predicates += tuple(
        Predicate(p.word + shift, p.sense, tuple((n + shift, role) for n, role in p.arguments))
        for p in rest.predicates
    )
    result.feature_structure = None
    if rest.phrases:
        result.phrases = _with_phrases(result.phrases or PhraseGraph(), rest.phrases, shift)
    join_comments(result, first, second)
    return result


def _with_phrases(graph: PhraseGraph, more: PhraseGraph, shift: int) -> PhraseGraph:
    lowest = min(graph.nodes, default=0)

    def new(node: int) -> int:
        return node + shift if node > 0 else node and node + lowest

    for node, phrase in more.nodes.items():
        after = None if phrase.after is None else phrase.after + shift
        graph.nodes[new(node)] = replace(phrase, after=after)
    graph.edges |= {new(node): Edge(new(up), label) for node, (up, label) in more.edges.items()}
    graph.secondary += (
        e._replace(parent=new(e.parent), child=new(e.child)) for e in more.secondary
    )
    return graph
