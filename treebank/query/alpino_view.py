"""Each tree as Alpino would write it: nested `node` elements with `rel`, `cat`, `begin` and `end`.

In a dependency tree, a word with dependents becomes a phrase that holds them and, as `hd`, itself.
"""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.sax.saxutils import escape

import numpy as np
import regex

from treebank.query.graph import BASIC, PHRASE, SECONDARY, Edge, Node, node_features
from treebank.query.segment import Segment

# What an element stands for: the top that is added, the phrase made of a word and its dependents,
# a word, a phrase of the sentence's own, or the end of a secondary edge.
TOP, HEADED, WORD, OWN_PHRASE, SHARED = range(5)
RENAMED = {"form": "word", "upos": "pos", "xpos": "postag"}
_OURS = frozenset(("id", "begin", "end", "rel", "index", "textform", "multiword"))
_NAME = regex.compile(r"(?!xml)[A-Za-z_][A-Za-z0-9_.-]*")
_NOT_XML = regex.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class Element:
    node: int
    kind: int
    rel: str
    # 0 for none.
    index: int = 0
    begin: int | None = None
    end: int = 0
    children: list["Element"] = field(default_factory=list)


class AlpinoView:
    """The XML of a segment, a sentence a line; and for each element, the node behind it."""

    def __init__(self, segment: Segment) -> None:
        nodes, lines, starts = segment.nodes(), [], [0]
        behind: list[tuple[int, bool]] = []
        texts, names = (segment.metadata([key]).listed() for key in ("text", "sent_id"))
        for top, text, name in zip(trees(segment, nodes), texts, names, strict=True):
            sentence = f'<sentence sentid="{_text(name)}">{_text(text)}</sentence>'
            lines.append(f"<alpino_ds>{_written(top, nodes, behind)}{sentence}</alpino_ds>")
            starts.append(len(behind))
        self.compressed = zlib.compress("\n".join(lines).encode(), 1)
        self.starts = np.array(starts)
        self.nodes, self.subtree = np.array(behind, np.int32).reshape(-1, 2).T


def trees(segment: Segment, nodes: list[Node]) -> Iterator[Element]:
    """The top element of each sentence. `nodes` are the segment's."""
    labels = [segment.labels[code] for code in segment.label_codes.tolist()]
    edges = list(
        zip(segment.edges.source.tolist(), segment.edges.target.tolist(), labels, strict=True)
    )
    for number, start in enumerate(segment.starts[:-1].tolist()):
        own = dict(enumerate(nodes[start : segment.starts[number + 1]], start))
        links = edges[segment.edge_starts[number] : segment.edge_starts[number + 1]]
        yield _tree(own, links, start)


def as_xml_has_it(value: str) -> str:
    return _NOT_XML.sub(" ", value)


def is_shown(feature: str) -> bool:
    """Whether a node's feature becomes an attribute of that name."""
    return feature not in _OURS and feature != "form" and bool(_NAME.fullmatch(feature))


@lru_cache(maxsize=4096)
def _text(value: str | None) -> str:
    return escape(as_xml_has_it(value or ""), {'"': "&quot;"})


@lru_cache(maxsize=30_000)
def _features(node: Node) -> str:
    features = node_features(node)
    named = {new: features[old] for old, new in RENAMED.items() if old in features} | features
    return "".join(f' {name}="{_text(named[name])}"' for name in named if is_shown(name))


def _attributes(element: Element, node: Node) -> str:
    span = "" if element.begin is None else f' begin="{element.begin}" end="{element.end}"'
    if element.kind in (TOP, HEADED):
        own = f' cat="{"top" if element.kind == TOP else _text(node[2])}"'
    else:
        own = "" if element.kind == SHARED else _features(node)
    index = f' index="{element.index}"' if element.index else ""
    return f'{span}{own} rel="{_text(element.rel)}"{index}'


def _tree(nodes: dict[int, Node], edges: list[Edge], anchor: int) -> Element:
    kind = PHRASE if any(label[0] == PHRASE for _, _, label in edges) else BASIC
    above = {target: (source, label[1]) for source, target, label in edges if label[0] == kind}
    words = [
        node
        for node, (form, *_, other) in nodes.items()
        if form is not None and node != anchor and ("wordform", "__EMPTY__") not in other
    ]
    for word in words:
        above.setdefault(word, (anchor, "--"))
    break_cycles(above, anchor)
    shared = [edge for edge in edges if edge[2][0] == SECONDARY and edge[1] in above]
    indexes = {node: n for n, node in enumerate(dict.fromkeys(e[1] for e in shared), 1)}

    top = Element(anchor, TOP, "top")
    elements, heads = {anchor: top}, {parent for parent, _ in above.values()}
    places = {word: place for place, word in enumerate(words)}
    for node, (_, label) in above.items():
        element = Element(node, WORD if node in places else OWN_PHRASE, "hd")
        element.begin, element.end = places.get(node), places.get(node, -1) + 1
        if node in places and node in heads:
            element = Element(node, HEADED, "", children=[element])
        element.rel, element.index = "--" if label == "_" else label, indexes.get(node, 0)
        elements[node] = element
    for node, (parent, _) in above.items():
        elements[parent].children.append(elements[node])
    _measure(top)
    for source, target, (_, label) in shared:
        full = elements[target]
        copy = Element(target, SHARED, label, full.index, full.begin, full.end)
        elements[source].children.append(copy)
    if shared:
        _measure(top)
    # A tree that came from Alpino has a top of its own.
    own_top = len(top.children) == 1 and top.children[0].rel == "top"
    return top.children[0] if own_top else top


def break_cycles(above: dict[int, tuple[int, str]], anchor: int) -> None:
    reached_from = {anchor: anchor}
    for start in above:
        node = start
        while node not in reached_from:
            reached_from[node] = start
            if reached_from.get(above[node][0]) == start:
                above[node] = (anchor, above[node][1])
            node = above[node][0]


def _measure(top: Element) -> None:
    downwards = [top]
    for element in downwards:
        downwards += element.children
    for element in reversed(downwards):
        if element.children:
            element.children.sort(key=lambda child: (child.begin is None, child.begin))
            element.begin = element.children[0].begin
            element.end = max(child.end for child in element.children)


def _written(top: Element, nodes: list[Node], behind: list[tuple[int, bool]]) -> str:
    parts, first = [], len(behind)
    waiting: list[Element | None] = [top]
    while waiting:
        element = waiting.pop()
        if element is None:
            parts.append("</node>")
            continue
        attributes = _attributes(element, nodes[element.node])
        parts.append(f'<node id="{len(behind) - first}"{attributes}>')
        behind.append((element.node, element.kind != WORD))
        waiting += [None, *reversed(element.children)]
    return "".join(parts)
