"""A sentence as queries see it: nodes with features, and labelled edges between them.

The anchor comes first, then the words and empty nodes in their order, then the phrases, then the
matrices of the feature structure, the predications of the MRS and PARSEME's expressions.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from treebank.mrs import RESULT, read_mrs, result_of
from treebank.query import parseme
from treebank.query.features import in_feats, in_misc_by_any_name
from treebank.query.labels import SUD, Config
from treebank.sentence import UNSET, EmptyNode, Sentence, Word

Pairs = tuple[tuple[str, str], ...]
# The values of `PLAIN`, then those of `BUNDLES`, which hold many features each.
Node = tuple[str | None, str, str, str, str, str, Pairs]
PLAIN = ("form", "lemma", "upos", "xpos")
BUNDLES: dict[str, Callable[[Any], dict[str, str]]] = {
    "feats": in_feats,
    "misc": in_misc_by_any_name,
    "other": dict,
}
# A kind of edge, and its label as the file has it.
Label = tuple[str, str]
Edge = tuple[int, int, Label]
BASIC, ENHANCED, PHRASE, SECONDARY, FS = "basic", "enhanced", "phrase", "secondary", "fs"
MRS, PARSEME = "mrs", "parseme"
_SEMANTIC_FORM = re.compile(r"'(.*?)(?:<\d+>)?'")
_PREFIXES = {ENHANCED: "E:", SECONDARY: "Sec:"}
_ANCHOR: Node = ("__0__", UNSET, UNSET, UNSET, UNSET, UNSET, ())


@dataclass(slots=True)
class Graph:
    sentence: Sentence
    nodes: list[Node]
    # Sorted by target.
    edges: list[Edge]
    # How many nodes have a place of their own in the order.
    ordered: int
    comments: list[str]
    # For the first nodes, what each stands for: 0 for the anchor, a word, or a phrase's number.
    items: list[Word | int]
    # The words under each phrase, as nodes.
    yields: dict[int, list[int]] = field(default_factory=dict)

    def numbers(self) -> dict[int, int]:
        """By node, the number that the sentence gives each word and phrase."""
        words = [n for n, item in enumerate(self.items) if type(item) is Word]
        phrases = {n: item for n, item in enumerate(self.items) if isinstance(item, int)}
        return {node: number for number, node in enumerate(words, 1)} | phrases

    def identifiers(self) -> dict[int, str]:
        """By node, what DEPS calls it."""
        empty = [(n, item) for n, item in enumerate(self.items) if isinstance(item, EmptyNode)]
        numbered = {node: str(number) for node, number in self.numbers().items() if number >= 0}
        return numbered | {node: f"{item.after}.{item.index}" for node, item in empty}


def node_features(node: Node) -> dict[str, str]:
    plain = {
        n: v for n, v in zip(PLAIN, node[:4], strict=True) if v and (v != UNSET or n == "form")
    }
    return dict(node[6]) | in_misc_by_any_name(node[5]) | in_feats(node[4]) | plain


def label_features(label: Label, config: Config = SUD) -> dict[str, str]:
    """`comp:obl@agent` has 1=comp, 2=obl and deep=agent; `label` is the whole, with its prefix."""
    kind, text = label
    if kind == PARSEME:
        return {"label": f"{PARSEME}={text}", PARSEME: text}
    parts = config.parts(text)
    if kind != BASIC:
        parts[kind] = "yes"
    whole = _PREFIXES.get(kind, "") + text
    return {"label": whole} | {name: value for name, value in parts.items() if value}


def label_from(features: Mapping[str, str], plain: str) -> Label:
    """The reverse. `plain` is the kind of an edge that is neither enhanced nor secondary."""
    if whole := features.get("label"):
        for kind, prefix in _PREFIXES.items():
            if whole.startswith(prefix):
                return kind, whole.removeprefix(prefix)
        return plain, whole
    signs = (("1", ""), *SUD.signs)
    text = "".join(sign + features[name] for name, sign in signs if name in features)
    return next((kind for kind in _PREFIXES if kind in features), plain), text or UNSET


def graph_of(sentence: Sentence) -> Graph:
    words = sentence.words
    if sentence.empty_nodes:
        places = [((n, 0), w) for n, w in enumerate(words, 1)]
        places += [((e.after, e.index), e) for e in sentence.empty_nodes]
        words = [word for _, word in sorted(places, key=lambda place: place[0])]
    nodes = [_ANCHOR]
    nodes += [
        (
            w.form,
            w.lemma,
            w.upos,
            w.xpos,
            w.feats,
            w.misc,
            _pairs(w.attributes) if w.attributes else (),
        )
        for w in words
    ]
    comments = sentence.comments
    if sentence.metadata("text") is None:
        comments = [*comments, f"text = {sentence.text}"]
    graph = Graph(sentence, nodes, [], len(nodes), comments, [0, *words])
    node_of = list(graph.numbers()) if sentence.empty_nodes else list(range(1, len(nodes)))
    node_of = [0, *node_of[: len(sentence.words)]]
    graph.edges = [
        (node_of[word.head], node_of[number], (BASIC, word.deprel))
        for number, word in enumerate(sentence.words, 1)
        if word.head is not None and word.head < len(node_of)
    ]
    basic = len(graph.edges)
    _add_surface(graph, node_of)
    if any(word.deps != UNSET for word in words):
        named = {name: node for node, name in graph.identifiers().items()}
        graph.edges += [
            (named[head], node, (ENHANCED, label))
            for node, word in enumerate(words, 1)
            for head, label in word.enhanced
            if head in named
        ]
    if sentence.phrases or sentence.feature_structure:
        by_number = dict(enumerate(node_of))
        _add_phrases(graph, by_number)
        _add_matrices(graph, by_number)
    if sentence.attributes and RESULT in sentence.attributes:
        _add_predications(graph, node_of)
    if sentence.columns and parseme.COLUMN in sentence.columns:
        _add_expressions(graph, node_of)
    if len(graph.edges) > basic:
        graph.edges.sort(key=lambda edge: edge[1])
    return graph


def _pairs(attributes: Mapping[str, str] | None) -> Pairs:
    return tuple((attributes or {}).items())


def _unordered(features: Pairs) -> Node:
    return (None, UNSET, UNSET, UNSET, UNSET, UNSET, features)


def _add_surface(graph: Graph, node_of: list[int]) -> None:
    def add(node: int, *features: tuple[str, str]) -> None:
        old = graph.nodes[node]
        graph.nodes[node] = (*old[:6], (*old[6], *features))

    for token in graph.sentence.multiword_tokens:
        for place, node in enumerate(node_of[token.first : token.last + 1]):
            form = UNSET if place else token.form
            add(node, ("textform", form), ("multiword", form))
    if graph.sentence.empty_nodes:
        for node, item in enumerate(graph.items):
            if isinstance(item, EmptyNode):
                add(node, ("textform", UNSET), ("wordform", "__EMPTY__"))


def _add_phrases(graph: Graph, node_of: dict[int, int]) -> None:
    phrases, size = graph.sentence.phrases, len(graph.sentence.words)
    if phrases is None:
        return
    order = phrases.top_down(size)
    for number in order:
        if number < 0:
            phrase, node_of[number] = phrases.nodes[number], len(graph.nodes)
            trace = () if phrase.trace is None else (("trace", phrase.trace),)
            graph.nodes.append(
                _unordered((*_pairs(phrase.attributes), ("cat", phrase.category), *trace))
            )
            graph.items.append(number)
    for number in order:
        parent, label = phrases.edge(number)
        graph.edges.append((node_of[parent], node_of[number], (PHRASE, label)))
    graph.edges += [
        (node_of[edge.parent], node_of[edge.child], (SECONDARY, edge.label))
        for edge in phrases.secondary
        if edge.parent in node_of and edge.child in node_of
    ]
    graph.yields = {
        node_of[number]: [node_of[word] for word in words]
        for number, words in phrases.yields(size).items()
    }


def _add_matrices(graph: Graph, node_of: dict[int, int]) -> None:
    structure, first = graph.sentence.feature_structure, len(graph.nodes)
    if structure is None:
        return
    for node, matrix in enumerate(structure.matrices, first):
        features = [("fs", "yes")]
        for name, value in matrix:
            members = value if isinstance(value, tuple) else (value,)
            if atoms := [member for member in members if isinstance(member, str)]:
                forms = [_SEMANTIC_FORM.fullmatch(atom) for atom in atoms]
                names = (f[1] if f else atom for f, atom in zip(forms, atoms, strict=True))
                features.append((name, ",".join(names)))
                features += [("semform", atoms[0])] * (name == "PRED")
            graph.edges += [(node, first + m, (FS, name)) for m in members if isinstance(m, int)]
        graph.nodes.append(_unordered(tuple(features)))
    graph.edges += [
        (node_of[number], first + matrix, (FS, "phi"))
        for number, matrix in structure.projections
        if number in node_of
    ]


def _add_expressions(graph: Graph, node_of: list[int]) -> None:
    for features, words in parseme.expressions(graph.sentence.words):
        label = PARSEME, features[PARSEME]
        graph.edges += [(len(graph.nodes), node_of[place + 1], label) for place in words]
        graph.nodes.append(_unordered(_pairs(features)))


def _add_predications(graph: Graph, node_of: list[int]) -> None:
    text, first = result_of(graph.sentence).get("mrs"), len(graph.nodes)
    if not text or (found := read_mrs(text, graph.sentence)) is None:
        return
    mrs, predications, top = found
    for place, (ep, own) in enumerate(zip(mrs.rels, predications, strict=True)):
        features = {"mrs": "yes", "pred": own.predicate, "carg": own.constant}
        features |= {"top": "yes" if place == top else None}
        features |= {} if ep.is_quantifier() else mrs.variables.get(ep.iv, {})
        graph.nodes.append(_unordered(tuple((k, v) for k, v in features.items() if v)))
        graph.edges += [(first + place, first + to, (MRS, role)) for role, to in own.arguments]
        graph.edges += [(node_of[word], first + place, (MRS, "sem")) for word in own.words]
