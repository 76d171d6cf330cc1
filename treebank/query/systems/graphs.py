"""The graph that rules work on. It need not be a tree, and its labels may have any features."""

import unicodedata
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from treebank.query.clock import Clock
from treebank.query.graph import ENHANCED, PHRASE, SECONDARY
from treebank.query.labels import Config
from treebank.query.request import Test, Tests
from treebank.sentence import UNSET

Features = dict[str, str]
_PREFIXES = {"E:": ENHANCED, "Sec:": SECONDARY}


@dataclass(slots=True, eq=False)
class Label:
    """There is one object for each label, so that they can be compared by identity."""

    features: Features
    # As in `E:obl:in`, or where that cannot say all, as in `1=comp,rev=y`.
    text: str
    compact: bool
    # The needs of rules that an edge with this label meets.
    meets: int = 0


Edge = tuple[int, int, Label]


def spellings(values: Iterable[str]) -> frozenset[str]:
    """Grew takes a letter with an accent for the same, whether it is one code point or two."""
    return frozenset(
        one
        for value in values
        for one in (str(value), *(unicodedata.normalize(form, value) for form in ("NFC", "NFD")))
    )


class _Sieve(NamedTuple):
    tests: Tests
    need: int
    passed: set[Label]

    def admit(self, label: Label, clock: Clock) -> None:
        for test in self.tests:
            value = label.features.get(test.features[0])
            if test.features[0] == "label":
                value = label.text if label.compact or not test.expression else None
            if not test.passed_by([value], clock)[0]:
                return
        self.passed.add(label)
        label.meets |= self.need


class Vocabulary:
    """The labels that one system has met, and what its rules need a graph to have.

    Each need is one bit. A graph notes those that it meets, so that most rules are passed over
    without a look at its nodes.
    """

    def __init__(self, config: Config) -> None:
        self.config = config
        self._labels: dict[frozenset[tuple[str, str]], Label] = {}
        self._sieves: dict[Tests, _Sieve] = {}
        self._bits: dict[Hashable, int] = {}
        # By name, or by name and value.
        self._of_features: dict[str | tuple[str, str], int] = {}
        self.parsed = lru_cache(4096)(self._parsed)

    def label(self, features: Mapping[str, str]) -> Label:
        key = frozenset(features.items())
        if known := self._labels.get(key):
            return known
        parts = {name: value for name, value in features.items() if name != PHRASE}
        prefix = next((p for p, kind in _PREFIXES.items() if parts.get(kind) == "yes"), "")
        parts.pop(_PREFIXES.get(prefix, ""), None)
        compact = self.config.text(parts)
        long = ",".join(f"{name}={value}" for name, value in sorted(parts.items())) or UNSET
        label = Label(dict(features), prefix + (compact or long), compact is not None)
        clock = Clock()
        for sieve in self._sieves.values():
            sieve.admit(label, clock)
        return self._labels.setdefault(key, label)

    def _parsed(self, text: str) -> Label:
        prefix = next((prefix for prefix in _PREFIXES if text.startswith(prefix)), "")
        text = text.removeprefix(prefix)
        items = [item.partition("=") for item in text.split(",")]
        spelt_out = all(name and value for name, _, value in items)
        features = (
            {name: value for name, _, value in items} if spelt_out else self.config.parts(text)
        )
        return self.label(features | ({_PREFIXES[prefix]: "yes"} if prefix else {}))

    def passing(self, tests: Tests) -> set[Label]:
        """The labels that pass. The set grows as labels are met."""
        if tests not in self._sieves:
            sieve = _Sieve(tuple(map(self._respelt, tests)), self._bit(tests), set())
            for label in list(self._labels.values()):
                sieve.admit(label, Clock())
            self._sieves[tests] = sieve
        return self._sieves[tests].passed

    def _respelt(self, test: Test) -> Test:
        """With the parts of its labels in the order that `Label.text` has."""
        if test.features[0] != "label":
            return test
        usual = (self.config.text(self.config.parts(one)) or one for one in test.values)
        return replace(test, values=frozenset(usual))

    def need_of_edge(self, tests: Tests) -> int:
        self.passing(tests)
        return self._bit(tests)

    def need_of_node(self, test: Test) -> int:
        """0 for a test that a graph can pass without having the feature."""
        absent = test.negated and not (test.values or test.expression)
        if absent or "__id__" in test.features:
            return 0
        bit, values = self._bit(test), () if test.negated else spellings(test.values)
        for name in test.features:
            keys: list[str | tuple[str, str]] = [(name, value) for value in values]
            for key in keys or [name]:
                self._of_features[key] = self._of_features.get(key, 0) | bit
        return bit

    def met_by(self, features: Mapping[str, str]) -> int:
        met, bits = 0, self._of_features.get
        for item in features.items():
            met |= bits(item, 0) | bits(item[0], 0)
        return met

    def _bit(self, need: Hashable) -> int:
        return self._bits.setdefault(need, 1 << len(self._bits))


@dataclass(slots=True, eq=False)
class Graph:
    """Copies share the inner dictionaries and tuples, so those are replaced and never changed."""

    features: dict[int, Features] = field(default_factory=dict)
    # A set that keeps its order.
    edges: dict[Edge, None] = field(default_factory=dict)
    leaving: dict[int, tuple[Edge, ...]] = field(default_factory=dict)
    entering: dict[int, tuple[Edge, ...]] = field(default_factory=dict)
    order: tuple[int, ...] = ()
    places: dict[int, int] = field(default_factory=dict)
    meta: Features = field(default_factory=dict)
    next_node: int = 0
    # The needs that it meets, or once met.
    meets: int = 0

    def copy(self) -> "Graph":
        return Graph(
            self.features.copy(), self.edges.copy(), self.leaving.copy(), self.entering.copy(),
            self.order, self.places, self.meta, self.next_node, self.meets,
        )  # fmt: skip

    def same_as(self, other: "Graph") -> bool:
        return (
            self.features == other.features
            and self.edges == other.edges
            and self.order == other.order
            and self.meta == other.meta
        )

    def key(self) -> Hashable:
        """Equal for graphs that are the same."""
        nodes = frozenset((n, frozenset(own.items())) for n, own in self.features.items())
        return nodes, frozenset(self.edges), self.order, frozenset(self.meta.items())

    def add_node(self, features: Features) -> int:
        node, self.next_node = self.next_node, self.next_node + 1
        self.features[node], self.leaving[node], self.entering[node] = features, (), ()
        return node

    def remove_node(self, node: int) -> None:
        for edge in self.leaving[node] + self.entering[node]:
            self.remove_edge(edge)
        self.unorder(node)
        del self.features[node], self.leaving[node], self.entering[node]

    def add_edge(self, edge: Edge) -> None:
        if edge not in self.edges:
            source, target, label = edge
            self.edges[edge] = None
            self.leaving[source] += (edge,)
            self.entering[target] += (edge,)
            self.meets |= label.meets

    def remove_edge(self, edge: Edge) -> None:
        if edge in self.edges:
            del self.edges[edge]
            for lists, node in ((self.leaving, edge[0]), (self.entering, edge[1])):
                old = lists[node]
                at = old.index(edge)
                lists[node] = old[:at] + old[at + 1 :]

    def set_order(self, order: Iterable[int]) -> None:
        self.order = tuple(order)
        self.places = {node: place for place, node in enumerate(self.order)}

    def unorder(self, node: int) -> None:
        if node in self.places:
            self.set_order(other for other in self.order if other != node)

    def beside(self, node: int, offset: int) -> tuple[int, ...]:
        """The node that lies so many places further on, if there is one."""
        place = self.places.get(node)
        if place is None or place + offset < 0:
            return ()
        return self.order[place + offset : place + offset + 1]

    def delta(self, one: int, other: int) -> int | None:
        places = self.places
        return places[other] - places[one] if one in places and other in places else None

    def span(self, edge: Edge) -> tuple[int, int] | None:
        source, target = self.places.get(edge[0]), self.places.get(edge[1])
        if source is None or target is None:
            return None
        return (source, target) if source < target else (target, source)

    def metadata(self, name: str) -> str | None:
        """`newdoc id` is written `newdoc_id`, since a name holds no space."""
        return self.meta.get(name, self.meta.get(name.replace("_", " ")))

    def value(self, owner: int | Edge | None, names: Iterable[str]) -> str | None:
        """The first of these features that a node, an edge or, for None, the sentence has."""
        for name in names:
            if owner is None:
                found = self.metadata(name)
            elif isinstance(owner, int):
                found = str(owner) if name == "__id__" else self.features[owner].get(name)
            elif name in ("length", "delta"):
                delta = self.delta(owner[0], owner[1])
                found = None if delta is None else str(delta if name == "delta" else abs(delta))
            else:
                found = owner[2].text if name == "label" else owner[2].features.get(name)
            if found is not None:
                return found
        return None
