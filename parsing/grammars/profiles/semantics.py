"""An analysis's MRS, seen as dependencies between its predicates and so between its words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from parsing.forests.discriminants import Discriminant
from treebank.anchors import anchors_of
from treebank.mrs import Node as Node
from treebank.mrs import places_in as places_in
from treebank.mrs import read_mrs
from treebank.semantics import Predicate
from treebank.sentence import Sentence


@dataclass
class Semantics:
    mrs: Any
    sentence: Sentence
    nodes: list[Node]
    top: int | None

    @classmethod
    def read(cls, text: str, sentence: Sentence) -> "Semantics | None":
        if (found := read_mrs(text, sentence)) is None:
            return None
        return cls(found[0], sentence, *found[1:])

    def discriminants(self) -> Iterator[Discriminant]:
        """What has no place of its own is anchored on the whole sentence."""
        anchors = anchors_of(self.sentence)

        def span(*nodes: Node) -> tuple[int, int]:
            placed = all(node.words for node in nodes)
            last = nodes[0].words[-1:] if len(nodes) == 1 else nodes[1].words[:1]
            return (nodes[0].words[0], *last) if placed else (1, len(anchors) - 1)  # type: ignore[return-value]

        for node in self.nodes:
            yield Discriminant("semantic", tuple(anchors[n] for n in span(node)), node.predicate)
            for role, place in node.arguments:
                other = self.nodes[place]
                value = f"{node.predicate} {role} {other.predicate}"
                yield Discriminant("semantic", tuple(anchors[n] for n in span(node, other)), value)

    def predicates(self) -> tuple[Predicate, ...]:
        """One for each word that has any, as in DeepBank's CoNLL-2008 columns."""
        own = self._by_word()

        def word_of(node: Node) -> int | None:
            return self._word(node) if node.words else None

        found = []
        for word, node in sorted(own.items()):
            targets = ((word_of(self.nodes[place]), role) for role, place in node.arguments)
            roles = {word: "ARG0"} | {to: role for to, role in targets if to and to != word}
            found.append(Predicate(word, node.predicate, tuple(sorted(roles.items()))))
        return tuple(found)

    def lemmas(self) -> dict[int, str]:
        def stem(predicate: str) -> str:
            found = re.match(r"_(.+?)(?:/\w+)?_[a-z](?:_|$)", predicate)
            return found[1] if found else ""

        stems = {w: node.constant or stem(node.predicate) for w, node in self._by_word().items()}
        return {word: lemma for word, lemma in stems.items() if lemma}

    def _word(self, node: Node) -> int:
        """A predicate's span may take in the punctuation beside its word."""
        lettered = (n for n in node.words if any(map(str.isalnum, self.sentence.words[n - 1].form)))
        return next(lettered, node.words[0])

    def _by_word(self) -> dict[int, Node]:
        """A word's own predicate, rather than a construction's or an implicit quantifier."""

        def rank(node: Node) -> tuple[bool, bool, int]:
            return (
                not node.predicate.startswith("_"),
                node.predicate.endswith("_q"),
                len(node.words),
            )

        found: dict[int, Node] = {}
        for node in sorted((node for node in self.nodes if node.words), key=rank):
            if node.predicate.startswith("_") or len(node.words) <= 2:
                found.setdefault(self._word(node), node)
        return found
