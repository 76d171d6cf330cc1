"""An analysis's MRS, seen as dependencies between its predicates and so between its words."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from delphin.codecs import simplemrs
from delphin.exceptions import PyDelphinException

from parsing.forests.discriminants import Discriminant
from treebank.anchors import anchors_of
from treebank.semantics import Predicate
from treebank.sentence import Sentence

# How far a parser's token may lie from the end of the last, past what the parser dropped.
_MOST_SKIPPED = 12


def places_in(text: str, forms: Sequence[str]) -> list[range | None]:
    """Where each token stands in the text, in any letter case."""
    places: list[range | None] = []
    end = 0
    for form in forms:
        found = re.compile(re.escape(form), re.IGNORECASE).search(text, end)
        near = found and len(text[end : found.start()].strip()) <= _MOST_SKIPPED
        places.append(range(*found.span()) if found and near else None)
        end = found.end() if found and near else end
    return places


class Node(NamedTuple):
    predicate: str
    # The words that it comes from; none if the MRS does not say.
    words: list[int]
    # Each role with the place of its node.
    arguments: list[tuple[str, int]]
    constant: str | None


def _targets(mrs: Any) -> dict[str, int]:
    """The predication that each variable and handle stands for, as in Elementary Dependencies.

    PyDelphin's conversion refuses an MRS that is ill-formed, as those of young grammars often are.
    """
    found: dict[str, int] = {}
    by_label: dict[str, list[int]] = defaultdict(list)
    for place, ep in enumerate(mrs.rels):
        by_label[ep.label].append(place)
        if ep.iv and not ep.is_quantifier():
            found.setdefault(ep.iv, place)
    for label, places in by_label.items():
        # Of predications with one label, the head is the one that modifies none of the others.
        heads = (
            place
            for place in places
            if not any(found.get(v) in set(places) - {place} for v in mrs.rels[place].args.values())
        )
        found[label] = next(heads, places[0])
    return found | {hi: found[lo] for hi, _, lo in mrs.hcons if lo in found}


@dataclass
class Semantics:
    mrs: Any
    sentence: Sentence
    nodes: list[Node]
    top: int | None

    @classmethod
    def read(cls, text: str, sentence: Sentence) -> "Semantics | None":
        try:
            mrs = simplemrs.decode(text)
        except (PyDelphinException, StopIteration, ValueError):
            return None
        places = places_in(sentence.text, [word.form for word in sentence.words])
        targets = _targets(mrs)
        nodes = []
        for own, ep in enumerate(mrs.rels):
            words = [
                n for n, p in enumerate(places, 1) if p and p.start < ep.cto and ep.cfrom < p.stop
            ]
            roles = {"BV": ep.iv} if ep.is_quantifier() else ep.args
            arguments = [
                (r, targets[v])
                for r, v in roles.items()
                if r != "CARG" and targets.get(v, own) != own
            ]
            nodes.append(Node(ep.predicate, words, arguments, ep.carg))
        return cls(mrs, sentence, nodes, targets.get(mrs.top))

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
