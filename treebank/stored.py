"""A sentence as versioned JSON: the form in which the database keeps it."""

import json
import re
from typing import Any

import msgspec

from treebank.errors import check_version
from treebank.phrases import Edge, Phrase, PhraseGraph, SecondaryEdge
from treebank.semantics import FeatureStructure, Predicate
from treebank.sentence import EmptyNode, MultiwordToken, Sentence, Word
from treebank.word_columns import HEAD_NUMBERS

VERSION = 1
Json = dict[str, Any]
_HEADS = {number: written for written, number in HEAD_NUMBERS.items()}
_NUMBERS = [str(number) for number in range(1, 1001)]
_BREAK = re.compile(r"\\[tnr]")


def _items(attributes: dict[str, str] | None) -> list[list[str]] | None:
    # PostgreSQL reorders the keys of an object, and the order of attributes is part of the file.
    return [list(item) for item in attributes.items()] if attributes else None


def _lists(value: Any) -> Any:
    return [_lists(item) for item in value] if isinstance(value, tuple) else value


def _tuples(value: Any) -> Any:
    return tuple(_tuples(item) for item in value) if isinstance(value, list) else value


def _row(word: Word) -> list[Any]:
    attributes = _items(word.attributes) if word.attributes else None
    return [
        word.form, word.lemma, word.upos, word.xpos, word.feats,
        word.head, word.deprel, word.deps, word.misc, attributes,
    ]  # fmt: skip


def _values(row: list[Any]) -> list[Any]:
    return row if row[9] is None else [*row[:9], dict(row[9]), *row[10:]]


def _graph_to_json(graph: PhraseGraph) -> Json:
    return {
        "nodes": [
            [n, p.category, _items(p.attributes), p.trace, p.after] for n, p in graph.nodes.items()
        ],
        "edges": [[child, *edge] for child, edge in graph.edges.items()],
        "secondary": [list(edge) for edge in graph.secondary],
    }


def _graph_from_json(data: Json) -> PhraseGraph:
    return PhraseGraph(
        {
            node: Phrase(category, attributes and dict(attributes), trace, after)
            for node, category, attributes, trace, after in data["nodes"]
        },
        {child: Edge(parent, label) for child, parent, label in data["edges"]},
        [SecondaryEdge(*edge) for edge in data["secondary"]],
    )


def to_json(sentence: Sentence) -> Json:
    features = sentence.feature_structure
    optional = {
        "multiword_tokens": [[*_row(t), t.first, t.last] for t in sentence.multiword_tokens],
        "empty_nodes": [[*_row(n), n.after, n.index] for n in sentence.empty_nodes],
        "columns": list(sentence.columns or ()),
        "phrases": sentence.phrases and _graph_to_json(sentence.phrases),
        "predicates": _lists(sentence.predicates),
        "feature_structure": features and _lists((features.matrices, features.projections)),
        "attributes": _items(sentence.attributes),
    }
    return {
        "version": VERSION,
        "comments": list(sentence.comments),
        "words": [_row(word) for word in sentence.words],
        **{key: value for key, value in optional.items() if value},
    }


def from_text(text: str) -> Sentence:
    """Read the JSON as the database has it. Plain words are built only when they are asked for."""
    try:
        data = msgspec.json.decode(text)
    except msgspec.DecodeError:
        # Python's own reader is slower, but takes half of a surrogate pair too.
        data = json.loads(text)
    check_version("sentence", data.get("version"), VERSION)
    words = data["words"]
    lines = [
        f"{n}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t{_HEADS[head]}\t{deprel}\t{deps}\t{misc}"
        for n, (form, lemma, upos, xpos, feats, head, deprel, deps, misc, attributes)
        in zip(_NUMBERS, words, strict=False)
        if attributes is None and head in _HEADS
        and form and lemma and upos and xpos and feats and deprel and deps and misc
    ]  # fmt: skip
    if not words or len(lines) < len(words) or ("\\" in text and _BREAK.search(text)):
        return from_json(data)
    sentence = from_json(data | {"words": ()})
    sentence.put_rows("\n".join(lines))
    return sentence


def from_json(data: Json) -> Sentence:
    check_version("sentence", data.get("version"), VERSION)
    phrases, features = data.get("phrases"), data.get("feature_structure")
    return Sentence(
        words=[Word(*row) if row[9] is None else Word(*_values(row)) for row in data["words"]],
        comments=list(data["comments"]),
        multiword_tokens=[MultiwordToken(*_values(r)) for r in data.get("multiword_tokens", ())],
        empty_nodes=[EmptyNode(*_values(row)) for row in data.get("empty_nodes", ())],
        columns=tuple(data.get("columns", ())) or None,
        phrases=_graph_from_json(phrases) if phrases else None,
        predicates=tuple(Predicate(*_tuples(row)) for row in data.get("predicates", ())),
        feature_structure=FeatureStructure(*_tuples(features)) if features else None,
        attributes=dict(data.get("attributes", ())) or None,
    )
