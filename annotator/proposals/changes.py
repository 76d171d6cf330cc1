"""All that a proposal would change in the gold, in words."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from parsing.forests.discriminants import properties
from treebank.editing.word_map import WordMap
from treebank.phrase_extras import NamedTree, annotated_attributes
from treebank.phrases import PhraseGraph
from treebank.sentence import UNSET, Sentence, Word, pairs

_COLUMNS = {"lemma": "lemma", "upos": "UPOS", "xpos": "XPOS", "deps": "enhanced arcs"}


def changes_between(old: Sentence, new: Sentence) -> list[str]:
    found = list(_words(old, new))
    old = WordMap.between(old, new).applied(old)
    for before, after in zip(old.words, new.words, strict=True):
        was, now = _values(old, before), _values(new, after)
        found += [
            f"“{after.form}”, {name}: {was.get(name, 'none')} → {now.get(name, 'none')}"
            for name in {**was, **now}
            if was.get(name) != now.get(name)
        ]
    had, has = _others(old), _others(new)
    found += [f"removed: {item}" for item in had if item not in has]
    found += [f"added: {item}" for item in has if item not in had]
    return found or ["the order of comments, or data that the page does not show"] * (old != new)


def _words(old: Sentence, new: Sentence) -> Iterator[str]:
    before, after = ([token.surface.form for token in s.tokens()] for s in (old, new))
    if before == after:
        before, after = ([word.form for word in s.words] for s in (old, new))
    for kind, a, b, c, d in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if kind != "equal":
            yield f"words: “{' '.join(before[a:b])}” → “{' '.join(after[c:d])}”"


def _values(sentence: Sentence, word: Word) -> dict[str, str]:
    values = {}
    if word.head is not None and word.head <= len(sentence.words):
        head = f" of “{sentence.words[word.head - 1].form}” ({word.head})" if word.head else ""
        values["arc"] = word.deprel + head
    values |= {title: getattr(word, name) for name, title in _COLUMNS.items()}
    values |= word.features | pairs(word.misc) | (word.attributes or {})
    return {name: value for name, value in values.items() if value != UNSET}


def _others(sentence: Sentence) -> list[str]:
    found = [f"the comment {comment.strip()}" for comment in sentence.comments]
    found += [
        f"the empty node {node.after}.{node.index}, “{node.form}” {node.deps}"
        for node in sentence.empty_nodes
    ]
    kinds = ("constituent", "edge", "secondary")
    found += [d.describe(sentence) for d in properties(sentence) if d.kind in kinds]
    tree = NamedTree(sentence.phrases or PhraseGraph(), len(sentence.words))
    for node, phrase in tree.graph.nodes.items():
        found += [f"the trace {phrase.trace} after word {phrase.after}"] * bool(phrase.trace)
        attributes = annotated_attributes(tree.graph, node).items()
        found += [f"{name}={value} on {phrase.category}" for name, value in attributes]
    return found
