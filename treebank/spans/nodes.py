"""Spans as attributes of the nodes of a tree, where queries and other formats find them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from treebank.sentence import Sentence
from treebank.spans.marks import EMPTY_NODE, HEAD, Marks
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text

# Some words, and the features that their node gets.
Labelled = tuple[Sequence[int], dict[str, str]]


def labelled(marks: Marks, scheme: LayerScheme) -> Iterator[Labelled]:
    senses = {r.signal or r.source: r.label for r in marks.relations_in_order()}
    numbers = marks.chain_numbers()
    for span in marks.in_order():
        more = {name: value for name, value in span.attributes.items() if name != HEAD}
        more |= {"chain": str(numbers.get(span.id, "")), "relation": senses.get(span.id, "")}
        named = {re.sub(r"\W", "_", f"{scheme.feature}_{k}"): v for k, v in more.items() if v}
        if EMPTY_NODE not in more:
            yield span.words, {scheme.feature: span.label or "yes"} | named


def with_attributes(sentence: Sentence, spans: Sequence[Labelled]) -> Sentence:
    """On each span's head word, and on the phrase that has just its words. The outermost wins."""
    result = sentence.copy()
    text = Text([result])
    for words, features in sorted(spans, key=lambda span: len(span[0])):
        head = text.words[text.head(words)]
        head.attributes = (head.attributes or {}) | features
        if result.phrases and (node := text.phrases(0).get(tuple(words))):
            phrase = result.phrases.nodes[node]
            attributes = (phrase.attributes or {}) | features
            result.phrases.nodes[node] = replace(phrase, attributes=attributes)
    return result
