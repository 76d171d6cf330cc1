"""Edits of the phrase graph. Nodes keep their numbers, and a new one gets the next below them.

frontend/src/editor/phrases.ts shows the same effects before the server has answered.
"""

from treebank.continuity import pin_traces
from treebank.editing.edit import Edit, EditError, one_line, one_word, place_of, quoted
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph, SecondaryEdge
from treebank.sentence import UNSET, Sentence, pairs

_TRACE = "-NONE-"


def _chosen(
    sentence: Sentence, edit: Edit, *, phrases: bool = False
) -> tuple[PhraseGraph, list[int]]:
    graph = sentence.phrases = sentence.phrases or PhraseGraph()
    nodes = list(dict.fromkeys(edit.nodes))
    words = () if phrases else range(1, len(sentence.words) + 1)
    if not nodes or any(node not in graph.nodes and node not in words for node in nodes):
        raise EditError(
            f"name one or more {'phrases' if phrases else 'words or phrases'} of the tree"
        )
    pin_traces(graph, len(sentence.words))
    return graph, nodes


def _mother(graph: PhraseGraph, node: int) -> int:
    if node != TOP and (node not in graph.nodes or graph.nodes[node].trace is not None):
        raise EditError("a mother must be a phrase")
    return node


def _new(graph: PhraseGraph, phrase: Phrase, mother: int) -> int:
    node = min(graph.nodes, default=0) - 1
    graph.nodes[node], graph.edges[node] = phrase, Edge(mother)
    return node


def _named(sentence: Sentence, node: int) -> str:
    assert sentence.phrases is not None
    if node > 0:
        return quoted(sentence, [node])
    phrase, words = sentence.phrases.nodes[node], sentence.phrases.yields(len(sentence.words))[node]
    return f"{phrase.category} {quoted(sentence, words) if words else phrase.trace or ''}".strip()


def _outermost(graph: PhraseGraph, nodes: list[int]) -> list[int]:
    return [node for node in nodes if not set(graph.ancestors(node)) & set(nodes)]


def _rehang(graph: PhraseGraph, nodes: list[int], mother: int) -> None:
    """A phrase that is left with no daughter goes."""
    left = [graph.edge(node).parent for node in nodes]
    for node in nodes:
        graph.attach(node, mother)
    for node in left:
        while node in graph.nodes and all(edge.parent != node for edge in graph.edges.values()):
            above = graph.edge(node).parent
            graph.dissolve(node)
            node = above


def group(sentence: Sentence, edit: Edit) -> str:
    """The new phrase hangs from the lowest node that is over all its daughters."""
    graph, nodes = _chosen(sentence, edit)
    nodes, category = _outermost(graph, nodes), one_word(one_line(edit.value, "a category"))
    shared = set.intersection(*(set(graph.ancestors(node)) for node in nodes))
    mother = next((node for node in graph.ancestors(nodes[0]) if node in shared), TOP)
    _rehang(graph, nodes, new := _new(graph, Phrase(category), mother))
    return f"grouped {_named(sentence, new)}"


def ungroup(sentence: Sentence, edit: Edit) -> str:
    graph, nodes = _chosen(sentence, edit, phrases=True)
    summary = f"ungrouped {_named(sentence, nodes[0])}"
    for node in (node for node in nodes if node in graph.nodes):
        if all(edge.parent != node for edge in graph.edges.values()):
            _rehang(graph, [node], TOP)
        graph.dissolve(node)
    return summary


def move(sentence: Sentence, edit: Edit) -> str:
    graph, nodes = _chosen(sentence, edit)
    mother = _mother(graph, edit.target)
    if {mother, *graph.ancestors(mother)} & set(nodes):
        raise EditError("a phrase cannot be put inside itself")
    summary = f"moved {_named(sentence, nodes[0])} to "
    summary += _named(sentence, mother) if mother else "the top"
    _rehang(graph, _outermost(graph, nodes), mother)
    return summary


def set_category(sentence: Sentence, edit: Edit) -> str:
    graph, nodes = _chosen(sentence, edit, phrases=True)
    summary = f"made {_named(sentence, nodes[0])} {edit.value}"
    for node in nodes:
        graph.nodes[node].category = one_word(one_line(edit.value, "a category"))
    return summary


def set_function(sentence: Sentence, edit: Edit) -> str:
    graph, nodes = _chosen(sentence, edit)
    for node in nodes:
        graph.edges[node] = Edge(graph.edge(node).parent, one_word(edit.value))
    return f"gave {_named(sentence, nodes[0])} the function {one_word(edit.value)}"


def set_attributes(sentence: Sentence, edit: Edit) -> str:
    graph, nodes = _chosen(sentence, edit, phrases=True)
    given = {k.strip(): v.strip() for k, v in pairs(one_line(edit.value or UNSET)).items()}
    if not all(name.replace("-", "_").isidentifier() and value for name, value in given.items()):
        raise EditError("attributes are written like index=1|case=acc")
    phrase = graph.nodes[nodes[0]]
    # The file's own id is no annotation, and is not shown for editing.
    own = {name: value for name, value in (phrase.attributes or {}).items() if name == "id"}
    phrase.attributes = (own | given) or None
    return f"set the attributes of {_named(sentence, nodes[0])}"


def _secondary(sentence: Sentence, edit: Edit) -> tuple[PhraseGraph, SecondaryEdge]:
    graph, (node, *_) = _chosen(sentence, edit)
    return graph, SecondaryEdge(edit.target, node, one_word(edit.value))


def add_secondary(sentence: Sentence, edit: Edit) -> str:
    graph, edge = _secondary(sentence, edit)
    if _mother(graph, edge.parent) in (TOP, edge.child):
        raise EditError("a secondary edge comes from another phrase")
    graph.secondary = list(dict.fromkeys([*graph.secondary, edge]))
    return (
        f"made {_named(sentence, edge.child)} also {edge.label} of {_named(sentence, edge.parent)}"
    )


def remove_secondary(sentence: Sentence, edit: Edit) -> str:
    graph, edge = _secondary(sentence, edit)
    graph.secondary = [other for other in graph.secondary if other[:3] != edge[:3]]
    return f"removed a secondary edge to {_named(sentence, edge.child)}"


def add_trace(sentence: Sentence, edit: Edit) -> str:
    graph, (mother, *_) = _chosen(sentence, edit, phrases=True)
    text, after = one_word(one_line(edit.value, "a trace")), place_of(sentence, edit)
    _new(graph, Phrase(_TRACE, trace=text, after=after), _mother(graph, mother))
    return f"put the trace {text} into {_named(sentence, mother)}"
