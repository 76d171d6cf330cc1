"""The stretches that trees offer: for a selection to snap to, and as spans worth marking."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import lru_cache

from treebank.sentence import Word, base_label
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text

# What hangs on a noun, by UD's relations, and is no part of its phrase.
_OUTSIDE = frozenset(("case", "cc", "mark", "parataxis", "discourse", "vocative", "orphan"))
# The same, where the noun is a predicate.
_OF_A_CLAUSE = frozenset(("cop", "aux", "nsubj", "csubj", "expl", "advcl", "advmod", "obl", "conj"))
_CONNECTING, _CONNECTED = frozenset(("mark", "cc")), frozenset(("advcl", "conj", "parataxis"))
_IN_A_NAME = frozenset(("flat", "compound", "fixed", "goeswith"))


def _trimmed(text: Text, words: list[int]) -> tuple[int, ...]:
    """Without punctuation at its ends, unless that closes a bracket or quotation inside it."""
    spelt = [n for n in words if any(map(str.isalnum, text.words[n].form))]
    if not spelt:
        return tuple(words)
    inner = [n for n in words if spelt[0] <= n <= spelt[-1]]
    forms = [text.words[n].form for n in inner]
    after = text.words[inner[-1] + 1].form if inner[-1] + 1 in words else ""
    opened = {")": "(", "]": "[", "”": "“", "»": "«"}
    closes = forms.count(opened.get(after, "")) > forms.count(after)
    closes |= after == '"' and forms.count(after) % 2 == 1
    return (*inner, *[inner[-1] + 1] * closes)


def _noun_phrase(text: Text, head: int, *, conjuncts: bool = False) -> tuple[int, ...]:
    labels = {child: base_label(text.words[child].deprel) for child in text.children[head]}
    clause = not {"cop", "nsubj", "csubj"}.isdisjoint(labels.values())
    outside = _OUTSIDE | (_OF_A_CLAUSE if clause else set() if conjuncts else {"conj"})
    kept = [child for child, label in labels.items() if label not in outside]
    marks = [child for child in kept if labels[child] == "punct"]
    words = sorted({head, *text.subtree(*(child for child in kept if child not in marks))})
    return _trimmed(text, sorted({*words, *(n for n in marks if words[0] < n < words[-1])}))


def _clauses(text: Text, head: int) -> Iterator[tuple[int, ...]]:
    """As a connective's arguments are: without that, and perhaps without other clauses."""
    for outside in (_CONNECTING, _CONNECTING | _CONNECTED):
        kept = [n for n in text.children[head] if base_label(text.words[n].deprel) not in outside]
        yield _trimmed(text, sorted({head, *text.subtree(*kept)}))


def units(text: Text, sentence: int) -> list[tuple[int, ...]]:
    """Every phrase and subtree of more than one word, and the whole sentence, smallest first."""
    own = text.word_range(sentence)
    found = {*text.phrases(sentence), tuple(own), _trimmed(text, list(own))}
    for word in own:
        if text.children[word]:
            found.add(_trimmed(text, text.subtree(word)))
            found.update(_clauses(text, word))
            if text.words[word].upos not in ("VERB", "AUX"):
                found.update(_noun_phrase(text, word, conjuncts=both) for both in (False, True))
    return sorted((unit for unit in found if len(unit) > 1), key=lambda unit: (len(unit), unit))


def proposals(text: Text, sentence: int, scheme: LayerScheme) -> list[tuple[int, ...]]:
    found = set(_proposed(text, sentence, scheme))
    return sorted(found, key=lambda words: (words[0], -words[-1]))


@lru_cache(maxsize=4096)
def _is_among(tag: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(tag, pattern) for pattern in patterns)


def _proposed(text: Text, sentence: int, scheme: LayerScheme) -> Iterator[tuple[int, ...]]:
    tags = tuple(scheme.proposed_tags)

    def tagged(word: Word) -> bool:
        return _is_among(word.upos, tags) or _is_among(word.xpos, tags)

    tree, shift = text.sentences[sentence], text.starts[sentence] - 1
    heads = [n for n in text.word_range(sentence) if tagged(text.words[n])]
    for phrase in tree.phrases.constituents(len(tree.words)) if tree.phrases else ():
        if phrase.category in scheme.proposed_phrases:
            yield _trimmed(text, [shift + n for n in phrase.words])
    if scheme.extent == "name":
        yield from _names(text, heads)
    elif scheme.extent == "word" or not tree.has_arcs:
        yield from ((head,) for head in heads)
    else:
        for head in heads:
            if base_label(text.words[head].deprel) not in _IN_A_NAME:
                yield _noun_phrase(text, head)
                yield _noun_phrase(text, head, conjuncts=True)


def _names(text: Text, words: list[int]) -> Iterator[tuple[int, ...]]:
    """Neighbours are one name, unless the tree says that neither hangs on the other."""
    name: list[int] = []
    for word in words:
        parents = {text.parents[n] for n in name}
        joined = text.parents[word] in (*name, *parents) or word in parents
        if name and (name[-1] != word - 1 or not joined):
            yield tuple(name)
            name = []
        name.append(word)
    if name:
        yield tuple(name)
