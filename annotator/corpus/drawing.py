"""A sentence in the shape from which the browser draws it."""

import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from treebank.anchors import anchored_text
from treebank.dependencies import faults
from treebank.sentence import Sentence


@dataclass
class WordView:
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int | None
    deprel: str
    deps: str
    misc: str
    # Its token's place in the text, in code points.
    start: int
    end: int


@dataclass
class MultiwordView:
    form: str
    first: int
    last: int
    misc: str


@dataclass
class EmptyNodeView:
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    deps: str
    misc: str
    after: int
    index: int


@dataclass
class PhraseView:
    # Negative. Words are numbered from 1, and 0 is the top.
    node: int
    category: str
    trace: str | None
    attributes: dict[str, str]


@dataclass
class EdgeView:
    parent: int
    child: int
    label: str


@dataclass
class PhraseGraphView:
    nodes: list[PhraseView]
    # One for every node, from the top down and from left to right.
    edges: list[EdgeView]
    secondary: list[EdgeView]
    # Words, traces and empty phrases, from left to right.
    leaves: list[int]


@dataclass
class FaultView:
    check: str
    message: str
    words: list[int]


@dataclass
class TreeView:
    text: str
    direction: Literal["ltr", "rtl"]
    comments: list[str]
    words: list[WordView]
    multiword_tokens: list[MultiwordView]
    empty_nodes: list[EmptyNodeView]
    faults: list[FaultView]
    phrases: PhraseGraphView | None = None
    # Whether it is an HPSG derivation, whose words have lexical types in place of tags.
    derivation: bool = False


def tree_view(sentence: Sentence, loose: Collection[int] = ()) -> TreeView:
    text, anchors = anchored_text(sentence)
    return TreeView(
        text=text,
        direction=direction_of(text),
        comments=[comment.strip() for comment in sentence.comments],
        words=[
            WordView(
                w.form, w.lemma, w.upos, w.xpos, w.feats, w.head, w.deprel, w.deps, w.misc, *at[:2]
            )
            for w, at in zip(sentence.words, anchors[1:], strict=True)
        ],
        multiword_tokens=[
            MultiwordView(t.form, t.first, t.last, t.misc) for t in sentence.multiword_tokens
        ],
        empty_nodes=[
            EmptyNodeView(
                n.form, n.lemma, n.upos, n.xpos, n.feats, n.deps, n.misc, n.after, n.index
            )
            for n in sentence.empty_nodes
        ],
        faults=[FaultView(f.check, f.message, list(f.words)) for f in faults(sentence, loose)],
        phrases=_phrases(sentence),
        derivation=any("entry" in (word.attributes or ()) for word in sentence.words),
    )


def _phrases(sentence: Sentence) -> PhraseGraphView | None:
    graph, size = sentence.phrases, len(sentence.words)
    if graph is None:
        return None
    return PhraseGraphView(
        nodes=[
            PhraseView(n, p.category, p.trace, p.attributes or {}) for n, p in graph.nodes.items()
        ],
        edges=[
            EdgeView(graph.edge(n).parent, n, graph.edge(n).label) for n in graph.top_down(size)
        ],
        secondary=[EdgeView(edge.parent, edge.child, edge.label) for edge in graph.secondary],
        leaves=graph.leaves(size),
    )


def direction_of(text: str) -> Literal["ltr", "rtl"]:
    """By the share of letters, not the first: a Hebrew sentence may open with a Latin name."""
    classes = [unicodedata.bidirectional(character) for character in text]
    return "rtl" if 2 * (classes.count("R") + classes.count("AL")) > classes.count("L") else "ltr"
