"""Many sentences' graphs as columns: the unit that is indexed and searched. It never changes."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from treebank.cached import cached_property
from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Links, encoded
from treebank.query.graph import BUNDLES, PLAIN, Graph, Node, graph_of, label_features
from treebank.query.labels import SUD, Config
from treebank.sentence import Sentence

T = TypeVar("T")
# Large enough that Python's share of a search is small, and small enough for the CPU's cache.
SEGMENT_NODES = 130_000
_MOST_KEPT = 64


class Segment:
    """Nodes are numbered through the whole segment, sentence after sentence."""

    def __init__(self, graphs: Iterable[Graph], config: Config = SUD) -> None:
        self.config = config
        nodes: list[Node] = []
        sources: list[int] = []
        targets: list[int] = []
        labels: list[tuple[str, str]] = []
        spans: list[tuple[int, int, int]] = []
        starts, edge_starts, ordered = [0], [0], []
        self._comments: list[str] = []
        for graph in graphs:
            start = starts[-1]
            nodes += graph.nodes
            sources += [start + edge[0] for edge in graph.edges]
            targets += [start + edge[1] for edge in graph.edges]
            labels += [edge[2] for edge in graph.edges]
            spans += [
                (start + n, start + w[0], start + w[-1]) for n, w in graph.yields.items() if w
            ]
            starts.append(len(nodes))
            edge_starts.append(len(labels))
            ordered.append(graph.ordered)
            self._comments.append("\n".join(graph.comments))

        self.sentences, self.size = len(ordered), len(nodes)
        self.starts, self.edge_starts = np.array(starts), np.array(edge_starts)
        self.ordered = np.array(ordered, int)
        self._spans = np.array(spans, np.int32).reshape(-1, 3)
        # Whether every node is a word, so that a node's number is also its place.
        self.only_words = self.ordered.sum() == self.size
        fields = zip(*nodes, strict=True) if nodes else [()] * (len(PLAIN) + len(BUNDLES))
        self._fields = dict(zip((*PLAIN, *BUNDLES), map(encoded, fields), strict=True))
        self.edges = Links(np.array(sources, int), np.array(targets, int), self.size)
        self.label_codes, self.labels = encoded(labels)
        self._kept: dict[Hashable, Any] = {}

    @classmethod
    def of(cls, sentences: Iterable[Sentence], config: Config = SUD) -> "Segment":
        return cls(map(graph_of, sentences), config)

    def kept(self, key: Hashable, make: Callable[[], T]) -> T:
        """What `make` derives from this segment, made only once."""
        found: T | None = self._kept.get(key)
        if found is None:
            if len(self._kept) >= _MOST_KEPT:
                self._kept.clear()
            found = self._kept[key] = make()
        return found

    def feature(self, names: Sequence[str]) -> Column:
        """For each node, the first of these features that it has."""
        return self.kept(("node", *names), lambda: _first(self._feature, names))

    def whole(self, bundle: str) -> Column:
        """For each node, all of `feats` or `misc` as the file has it."""
        codes, values = self._fields[bundle]
        return Column.of(values).at(codes)

    def edge_feature(self, names: Sequence[str]) -> Column:
        return self.kept(("edge", *names), lambda: _first(self._edge_feature, names))

    def metadata(self, names: Sequence[str]) -> Column:
        return self.kept(("meta", *names), lambda: _first(self._metadata, names))

    def paths(self, clock: Clock) -> Links:
        return self.kept("paths", lambda: self.edges.closure(clock))

    @cached_property
    def sentence_of(self) -> Ints:
        return np.repeat(np.arange(self.sentences, dtype=np.int32), np.diff(self.starts))

    @cached_property
    def extent(self) -> tuple[Ints, Ints]:
        """Each node's first and last word, as nodes; -1 for one that has no place in the order."""
        first = np.arange(self.size, dtype=np.int32)
        if self.only_words:
            return first, first
        first[first >= (self.starts[:-1] + self.ordered)[self.sentence_of]] = -1
        last = first.copy()
        first[self._spans[:, 0]], last[self._spans[:, 0]] = self._spans[:, 1], self._spans[:, 2]
        return first, last

    def nodes(self) -> list[Node]:
        fields = ([values[c] for c in codes.tolist()] for codes, values in self._fields.values())
        return list(zip(*fields, strict=True))

    def _feature(self, name: str) -> Column:
        if name in PLAIN:
            codes, values = self._fields[name]
            return Column.of([None if v == "_" and name != "form" else v for v in values]).at(codes)
        if name == "__id__":
            return Column.named(np.arange(self.size) - self.starts[self.sentence_of], str)
        column = _first(lambda bundle: self._in_bundle(bundle, name), list(BUNDLES))
        if name in ("textform", "wordform"):
            codes, forms = self._fields["form"]
            codes = codes.astype(int)
            codes[self.starts[:-1]] = len(forms)
            return column.otherwise(Column.of([*forms, None]).at(codes))
        return column

    def _in_bundle(self, bundle: str, name: str) -> Column:
        codes, values = self._fields[bundle]
        return Column.of([BUNDLES[bundle](value).get(name) for value in values]).at(codes)

    def _edge_feature(self, name: str) -> Column:
        if name in ("length", "delta"):
            first = self.extent[0]
            source, target = first[self.edges.source], first[self.edges.target]
            nowhere = self.size + 1
            delta = np.where((source < 0) | (target < 0), nowhere, target - source)
            numbers = delta if name == "delta" else np.abs(delta)
            return Column.named(numbers, lambda n: None if n == nowhere else str(n))
        values = [label_features(label, self.config).get(name) for label in self.labels]
        return Column.of(values).at(self.label_codes)

    def _metadata(self, name: str) -> Column:
        read = (Sentence(comments=comments.split("\n")) for comments in self._comments)
        # `newdoc id` is written `newdoc_id`, since a name holds no space.
        spaced = name.replace("_", " ")
        return Column.of(
            [s.metadata(spaced) if (v := s.metadata(name)) is None else v for s in read]
        )


def _first(column_of: Callable[[str], Column], names: Sequence[str]) -> Column:
    column = column_of(names[0])
    for name in names[1:]:
        column = column.otherwise(column_of(name))
    return column


def in_segments(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """The sentences, in runs of the size that suits a segment."""
    run, size = [], 0
    for sentence in sentences:
        run.append(sentence)
        size += len(sentence.words) + 1
        if size >= SEGMENT_NODES:
            yield run
            run, size = [], 0
    if run:
        yield run
