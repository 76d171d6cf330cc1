"""What each step of a traced run did, in a linguist's terms."""

from collections.abc import Iterator
from dataclasses import replace

from treebank.query.features import in_feats, is_morphological, written
from treebank.query.graph import ENHANCED, PLAIN
from treebank.query.systems.converting import Outcome
from treebank.query.systems.editing import CompiledRule
from treebank.query.systems.graphs import Edge, Graph, Label
from treebank.query.systems.sentences import ANCHOR, Written

# In place of the form of a node that has none yet.
_NO_FORM = "∅"


def graphs(outcome: Outcome) -> list[Graph]:
    """Before the first step, and after each."""
    return [outcome.opened.graph, *(step.graph for step in outcome.steps if step.graph)]


def _name(graph: Graph, node: int) -> str:
    features = graph.features[node]
    return "the root" if node == ANCHOR else features.get("form") or features.get("cat", _NO_FORM)


def matched(outcome: Outcome, number: int) -> dict[str, str]:
    """For the step of this number, from 1: each name of its pattern, and the word that it found."""
    step, before = outcome.steps[number - 1], graphs(outcome)[number - 1]
    nodes = zip(step.rule.matcher.nodes, step.match, strict=False)
    return {
        name: _name(before, node)
        for name, node in sorted(nodes, key=lambda one: before.places.get(one[1], 0))
    }


def changes(before: Graph, after: Graph) -> Iterator[str]:
    def arc(graph: Graph, edge: Edge) -> str:
        return f"{edge[2].text} from {_name(graph, edge[0])} to {_name(graph, edge[1])}"

    for node in after.features.keys() - before.features.keys():
        yield f"Added the node {_name(after, node)}."
    for node in before.features.keys() - after.features.keys():
        yield f"Deleted the node {_name(before, node)}."
    gone = [edge for edge in before.edges if edge not in after.edges]
    for edge in (edge for edge in after.edges if edge not in before.edges):
        if old := next((other for other in gone if other[:2] == edge[:2]), None):
            gone.remove(old)
            yield f"Relabelled {arc(before, old)} as {edge[2].text}."
        else:
            yield f"Added {arc(after, edge)}."
    yield from (f"Deleted {arc(before, edge)}." for edge in gone)
    for node, features in after.features.items():
        if features is not before.features.get(node):
            owner = _name(before if node in before.features else after, node)
            yield from _of_features(before.features.get(node, {}), features, owner)
    yield from _of_features(before.meta, after.meta, "the sentence")
    if before.features.keys() == after.features.keys() and before.order != after.order:
        yield "Changed the order of the words."


def _of_features(before: dict[str, str], after: dict[str, str], owner: str) -> Iterator[str]:
    for name in before | after:
        if name not in after:
            yield f"Deleted {written(name)} of {owner}."
        elif before.get(name) != after[name]:
            yield f"Set {written(name)} of {owner} to “{after[name]}”."


def touched(before: Graph, after: Graph) -> list[int]:
    """The nodes whose features or heads a step changed."""
    return [
        node
        for node, features in after.features.items()
        if features != before.features.get(node) or after.entering[node] != before.entering[node]
    ]


def drawable(outcome: Outcome, graph: Graph) -> Written:
    """Any graph as a sentence. Further heads become enhanced arcs, and loose nodes come last."""
    shown = graph.copy()
    loose = [
        n
        for n, own in graph.features.items()
        if n not in graph.places and not {"cat", "fs", "mrs", "parseme"} & own.keys()
    ]
    shown.set_order([*graph.order, *loose])
    for node in shown.order:
        if not shown.features[node].get("form"):
            shown.features[node] = shown.features[node] | {"form": _NO_FORM}
    return replace(outcome.opened.written(shown), losses=[])


def blame(outcome: Outcome) -> dict[tuple[int, str], CompiledRule]:
    """By word of the result and column, the last rule that changed it."""
    if outcome.result is None:
        return {}
    found: dict[tuple[int, str], CompiledRule] = {}
    each, numbers = graphs(outcome), outcome.result.numbers
    features = {name for word in outcome.sentence.words for name in in_feats(word.feats)}
    for step, before, after in zip(outcome.steps, each, each[1:], strict=False):
        # A rule that only hands an arc on to another word did not choose its label.
        handed = {(s, label): t for s, t, label in before.edges.keys() - after.edges.keys()}
        earlier = dict(found) if handed else found
        for node in touched(before, after):
            for name, _ in before.features.get(node, {}).items() ^ after.features[node].items():
                column = "feats" if is_morphological(name) or name in features else "misc"
                found[node, name if name in PLAIN else column] = step.rule
            was, now = _arcs(before, node), _arcs(after, node)
            for arc in now - was:
                if all(arc[0] != head for head, _ in was):
                    found[node, "head"] = step.rule
                if all(arc[1] is not label for _, label in was):
                    found[node, "deprel"] = earlier.get((handed.get(arc, -1), "deprel"), step.rule)
            if was and not now:
                found[node, "head"] = step.rule
    return {(numbers[n], name): rule for (n, name), rule in found.items() if numbers.get(n, 0) > 0}


def _arcs(graph: Graph, node: int) -> set[tuple[int, Label]]:
    edges = graph.entering.get(node, ())
    return {(source, label) for source, _, label in edges if ENHANCED not in label.features}
