"""From bare to refined phrase structure: heads, conjuncts, and no needless nodes."""

from conversion.transforms.notes import Notes, Rule
from conversion.transforms.step import Step, Transform
from conversion.transforms.talbanken import BLANK, OPEN
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph
from treebank.sentence import Sentence


def refine(step: Step) -> Transform:
    step.allow()

    def change(sentence: Sentence, notes: Notes) -> None:
        if (graph := sentence.phrases) is None:
            return
        size = len(sentence.words)
        _drop_dummies(graph, size)
        below, yields = graph.children(size), graph.yields(size)
        for node in reversed(graph.top_down(size)):
            if node < 0 and graph.edge(node).label == BLANK:
                headed = any(graph.edge(child).label == "HD" for child in below[node])
                _relabel(graph, node, "HD" if headed else "MD")
            elif node > 0 and graph.edge(node).label == OPEN:
                _relabel(graph, node, "HD")
            elif node < 0 and graph.edge(node).label == OPEN:
                conjuncts = [c for c in below[node] if c < 0 and graph.nodes[c].category == "INS"]
                _name_coordination(graph, node, conjuncts, notes, step.itself, yields)
        _drop_unary(graph, size)
        sentence.phrases = graph.canonical(size)

    return change


def _relabel(graph: PhraseGraph, node: int, label: str) -> None:
    graph.edges[node] = Edge(graph.edge(node).parent, label)


def _drop_dummies(graph: PhraseGraph, size: int) -> None:
    for node, words in graph.yields(size).items():
        if not words:
            graph.dissolve(node)


def _name_coordination(
    graph: PhraseGraph,
    node: int,
    conjuncts: list[int],
    notes: Notes,
    rule: Rule,
    yields: dict[int, list[int]],
) -> None:
    """The conjuncts' function moves up. One that differs is kept, under a NAC node."""
    functions = [graph.edge(conjunct).label for conjunct in conjuncts]
    shared = "HD" if "HD" in functions or not functions else functions[0]
    if len(set(functions)) > 1:
        cause = f"conjuncts differ in function ({', '.join(functions)}); {shared} was taken"
        notes.doubt(rule, cause, *yields[node])
    _relabel(graph, node, shared)
    for conjunct, function in zip(conjuncts, functions, strict=True):
        graph.nodes[conjunct].category = OPEN
        if function == shared:
            _relabel(graph, conjunct, "CJ")
        else:
            graph.attach(conjunct, graph.add(Phrase("NAC"), node, "CJ"))


def _drop_unary(graph: PhraseGraph, size: int) -> None:
    """A node over its head alone says nothing. Over anything else it keeps a function."""
    below = graph.children(size)
    for node in reversed(graph.top_down(size)):
        parent, label = graph.edge(node)
        if node > 0 or parent == TOP or len(below[node]) != 1 or graph.nodes[node].category != OPEN:
            continue
        (child,) = below[node]
        if graph.edge(child).label == "HD":
            graph.dissolve(node)
            graph.edges[child] = Edge(parent, label)
            below[parent][below[parent].index(node)] = child
        else:
            graph.nodes[node].category = "NAC"
