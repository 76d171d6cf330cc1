"""The labels and tags that a treebank uses, for completion and as the labels of its forests."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from treebank.sentence import UNSET, Sentence
from treebank.word_columns import WordColumns

_MOST = 300
# A line for each part of speech: its name and then its features, with tabs between.
FEATURES = "features"
_OF_WORDS = ("deprel", "upos", "xpos", "feats")
# What a treebank is offered until it has values of its own.
UNIVERSAL = {
    "deprel": (
        "punct case det nsubj root obj obl nmod amod advmod conj mark cc aux compound cop xcomp "
        "advcl acl ccomp nummod flat appos fixed parataxis expl iobj csubj discourse vocative "
        "dislocated orphan list clf goeswith reparandum dep"
    ),
    "upos": "NOUN PUNCT VERB ADP DET PRON ADJ PROPN ADV AUX CCONJ PART NUM SCONJ X SYM INTJ",
}


class Inventory:
    def __init__(self) -> None:
        self._counts: dict[str, Counter[str]] = {"category": Counter(), "function": Counter()}
        # A word's values are counted together, which is quicker, and taken apart at the end.
        self._words: Counter[tuple[str, str, str, str]] = Counter()

    def add(self, sentence: Sentence, words: WordColumns | None = None) -> None:
        """Whoever has the sentence's `words` by column saves making them again."""
        words = words or sentence.by_column()
        self._words.update(zip(words.deprel, words.upos, words.xpos, words.feats, strict=True))
        if graph := sentence.phrases:
            self._counts["category"].update(p.category for p in graph.nodes.values() if not p.trace)
            self._counts["function"].update(edge.label for edge in graph.edges.values())
            self._counts["function"].update(edge.label for edge in graph.secondary)

    def include(self, other: "Inventory") -> None:
        for column, counts in other._counts.items():
            self._counts[column].update(counts)
        self._words.update(other._words)

    def merged(self, earlier: Mapping[str, list[str]]) -> dict[str, list[str]]:
        """The values counted here, commonest first, then the earlier ones that were not seen."""
        merged, tags = {}, Counter[tuple[str, str]]()
        of_words = {column: Counter[str]() for column in _OF_WORDS}
        for own, count in self._words.items():
            tags[own[1], own[3]] += count
            for column, value in zip(_OF_WORDS, own, strict=True):
                of_words[column][value] += count
        for column, counts in (of_words | self._counts).items():
            values = [value for value, _ in counts.most_common() if value != UNSET]
            merged[column] = list(dict.fromkeys([*values, *earlier.get(column, ())]))[:_MOST]
        by_class: dict[str, Counter[str]] = defaultdict(Counter)
        for (upos, feats), count in tags.items():
            by_class[upos].update(dict.fromkeys(feats.split("|") if feats != UNSET else (), count))
        before = features_by_class(earlier)
        merged[FEATURES] = []
        for upos in {**by_class, **before}:
            features = [*dict(by_class[upos].most_common()), *before.get(upos, ())]
            merged[FEATURES].append("\t".join([upos, *list(dict.fromkeys(features))[:_MOST]]))
        return merged


def features_by_class(inventory: Mapping[str, list[str]]) -> dict[str, list[str]]:
    """Return the features that each part of speech takes, commonest first."""
    rows = (line.split("\t") for line in inventory.get(FEATURES, ()))
    return {upos: features for upos, *features in rows}


def offered(inventory: Mapping[str, list[str]], column: str) -> list[str]:
    """A treebank's own values; if they look like UD's, the rest of UD's follow."""
    own, universal = inventory.get(column, []), UNIVERSAL.get(column, "").split()
    foreign = sum(value.partition(":")[0] not in universal for value in own)
    return own if foreign > len(own) / 4 else list(dict.fromkeys([*own, *universal]))
