"""What the network can say of a phrase tree's nodes, and such trees turned into its numbers."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import numpy as np

from parsing.parser.layers import Floats, Indices, log_softmax
from parsing.phrases.flattening import WORD, Details, Node
from treebank.phrases import TOP
from treebank.sentence import Sentence

# A move or an empty category that the gold has less often than this is not proposed.
_FEWEST = 3
_OTHER_FUNCTIONS = 3


@dataclass
class PhraseClasses:
    """Entries keep their numbers as it grows, so that training can go on from an earlier model."""

    categories: dict[str, int] = field(default_factory=lambda: {"\t": 0, WORD: 1})
    # Each is the name of a detail and its value. The first of a name is its default.
    details: list[tuple[str, str]] = field(default_factory=lambda: [*Details()._asdict().items()])
    # The functions that the gold has under each category, and under the top.
    under: dict[str, list[str]] = field(default_factory=dict)

    def extended(self, trees: Sequence[Sentence], nodes: Sequence[Node]) -> "PhraseClasses":
        categories = dict.fromkeys([*self.categories, *(node.category for node in nodes)])
        counts = Counter(pair for node in nodes for pair in node.details._asdict().items())
        common = (pair for pair, n in counts.items() if n >= _FEWEST or pair[0] == "function")
        under = {category: set(functions) for category, functions in self.under.items()}
        for tree in trees:
            graph = tree.phrases
            for node in graph.top_down(len(tree.words)) if graph else ():
                assert graph is not None
                mother, function = graph.edge(node)
                category = "" if mother == TOP else graph.nodes[mother].category
                under.setdefault(category, set()).add(function)
        return PhraseClasses(
            {category: number for number, category in enumerate(categories)},
            list(dict.fromkeys([*self.details, *common])),
            {category: sorted(functions) for category, functions in under.items()},
        )

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "PhraseClasses":
        return cls(data["categories"], [tuple(pair) for pair in data["details"]], data["under"])

    def columns(self) -> list[Indices]:
        """Return for each detail the numbers of its values."""
        names = np.array([name for name, _ in self.details])
        return [np.flatnonzero(names == name) for name in Details._fields]

    def links(
        self, trees: Sequence[Sequence[Node]], labels: Mapping[str, int]
    ) -> Iterator[Indices]:
        """Yield for each tree its nodes: first and last word, chain, category, and the details.

        Only the top phrase over a span has a chain. Each detail is counted within its column.
        """
        numbers = {self.details[n]: k for column in self.columns() for k, n in enumerate(column)}
        for nodes in trees:
            rows, chain = [], dict(chains(nodes))
            for first, last, category, details in nodes:
                label = labels.get(chain.pop((first, last), ""), -1)
                own = (numbers.get(pair, -1) for pair in details._asdict().items())
                rows.append([first, last, label, self.categories.get(category, 0), *own])
            yield np.array(rows)

    def read(self, scores: Floats) -> Iterator[tuple[Details, list[str]]]:
        """Yield each node's likeliest details, and its next likeliest functions."""
        chosen, columns = [], self.columns()
        for column in columns[1:]:
            # Whether there is one at all is decided first, since there are many rare kinds.
            logs = log_softmax(scores[:, column])
            logs[:, 0] = np.where(logs[:, 0] > np.log(0.5), 0, -np.inf)
            chosen.append([self.details[n][1] for n in column[logs.argmax(axis=1)].tolist()])
        logs = log_softmax(scores[:, columns[0]])
        ranked = np.argsort(-logs, axis=1)[:, : 1 + _OTHER_FUNCTIONS]
        for row, *rest in zip(columns[0][ranked].tolist(), *chosen, strict=True):
            function, *others = (self.details[number][1] for number in row)
            yield Details(function, *rest), others


def chains(nodes: Sequence[Node]) -> Iterator[tuple[tuple[int, int], str]]:
    """Yield each span with the categories over it, from the top, with tabs between them."""
    for span, same in groupby(nodes, key=lambda node: (node.first, node.last)):
        if chain := "\t".join(node.category for node in same if node.category != WORD):
            yield span, chain
