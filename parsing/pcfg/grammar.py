"""Counting a treebank's rules.

A symbol is a whole unary chain with its mother's category, or the rest of a rule after one sister.
So every rule has two daughters, and every tree one derivation.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from parsing.forests.chart import function_keys
from treebank.continuity import continuous
from treebank.errors import check_version
from treebank.phrases import TOP, PhraseGraph
from treebank.sentence import UNSET, Sentence, Word
from treebank.stored import Json

VERSION = 1
_WHOLE = 100


class Symbol(NamedTuple):
    # From the top. Over one word, the last is its tag; for the top and for half a rule, none.
    chain: tuple[str, ...]
    context: str
    lexical: bool = False


def tag_of(word: Word) -> str:
    return word.upos if word.xpos == UNSET else word.xpos


@dataclass
class Pcfg:
    symbols: dict[Symbol, int] = field(default_factory=dict)
    # Counts: of mother, left and right; of the topmost symbol; of a symbol, a word and its tag.
    rules: Counter[tuple[int, int, int]] = field(default_factory=Counter)
    starts: Counter[int] = field(default_factory=Counter)
    words: Counter[tuple[int, str, str]] = field(default_factory=Counter)
    # How many of a tag's first letters the rules see.
    tag_letters: int = _WHOLE
    # The commonest edge label in each setting: see `function_keys`.
    functions: dict[str, str] = field(default_factory=dict)

    @classmethod
    def learn(cls, trees: Iterable[Sentence]) -> "Pcfg":
        trees = [tree for tree in trees if tree.phrases]
        grammar = cls(tag_letters=_tag_letters([tag_of(w) for tree in trees for w in tree.words]))
        labels = defaultdict[str, Counter[str]](Counter)
        for tree in trees:
            if tree.phrases:
                graph = _plain(tree.phrases, len(tree.words))
                grammar._count(graph, tree.words)
                for node, keys in function_keys(graph, [tag_of(word) for word in tree.words]):
                    for key in keys:
                        labels[key][graph.edge(node).label] += 1
        if any(label != UNSET for counts in labels.values() for label in counts):
            grammar.functions = {key: counts.most_common(1)[0][0] for key, counts in labels.items()}
        return grammar

    def _number(self, symbol: Symbol) -> int:
        return self.symbols.setdefault(symbol, len(self.symbols))

    def _count(self, graph: PhraseGraph, words: list[Word]) -> None:
        below = graph.children(len(words))

        def symbol(node: int, mother: str) -> tuple[Symbol, int]:
            """With the lowest node of its chain."""
            chain = [graph.nodes[node].category] if node < 0 else []
            while node <= 0 and len(below[node]) == 1:
                (node,) = below[node]
                chain += [graph.nodes[node].category] if node < 0 else []
            chain += [tag_of(words[node - 1])[: self.tag_letters]] if node > 0 else []
            return Symbol(tuple(chain), mother, node > 0), node

        waiting = [symbol(TOP, "")]
        self.starts[self._number(waiting[0][0])] += 1
        while waiting:
            own, node = waiting.pop()
            if node > 0:
                self.words[self._number(own), words[node - 1].form, tag_of(words[node - 1])] += 1
                continue
            category = own.chain[-1] if own.chain else ""
            daughters = [symbol(child, category) for child in below[node]]
            waiting += daughters
            mother = own
            for place, (left, _) in enumerate(daughters[:-1], 2):
                rest = Symbol((), f"{category}\t{left.chain[0]}")
                right = daughters[-1][0] if place == len(daughters) else rest
                self.rules[self._number(mother), self._number(left), self._number(right)] += 1
                mother = rest

    def to_json(self) -> Json:
        return {
            "version": VERSION,
            "symbols": list(self.symbols),
            "rules": [[*rule, count] for rule, count in self.rules.items()],
            "starts": list(self.starts.items()),
            "words": [[*pair, count] for pair, count in self.words.items()],
            "tag_letters": self.tag_letters,
            "functions": self.functions,
        }

    @classmethod
    def from_json(cls, data: Json) -> "Pcfg":
        check_version("grammar", data.get("version"), VERSION)
        return cls(
            {Symbol(tuple(chain), *rest): n for n, (chain, *rest) in enumerate(data["symbols"])},
            Counter({(a, b, c): count for a, b, c, count in data["rules"]}),
            Counter(dict(data["starts"])),
            Counter({(symbol, form, tag): count for symbol, form, tag, count in data["words"]}),
            data["tag_letters"],
            data["functions"],
        )


def _tag_letters(tags: list[str]) -> int:
    """A small treebank cannot show how each of many fine tags combines, so they are cut short."""
    most, kinds = max(len(tags) ** 0.5 * 0.6, 50), set(tags)
    return next((n for n in (_WHOLE, 4, 3, 2) if len({tag[:n] for tag in kinds}) <= most), 1)


def _plain(graph: PhraseGraph, size: int) -> PhraseGraph:
    """Without crossing branches, and without what covers no word."""
    graph = graph.copy()
    for node, words in graph.yields(size).items():
        if not words:
            graph.dissolve(node)
    return continuous(graph, size).graph
