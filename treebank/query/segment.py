"""Many sentences' graphs as columns: the unit that is indexed and searched. It never changes."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from treebank.cached import cached_property
from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Links, Vocabulary, encoded
from treebank.query.features import MISC
from treebank.query.graph import BUNDLES, PLAIN, Graph, Node, graph_of, label_features
from treebank.query.labels import SUD, Config
from treebank.sentence import UNSET, Sentence

T = TypeVar("T")
# Large enough that Python's share of a search is small, and small enough for the CPU's cache.
SEGMENT_NODES = 130_000
FIELDS = (*PLAIN, *BUNDLES)
# In these, `_` stands for no value.
_OPTIONAL = ("lemma", "upos", "xpos")
_MOST_KEPT = 64
_label_features = lru_cache(4096)(label_features)
# It takes a millisecond to read a feature from this many different bundles.
_MANY = 200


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
        comments: list[str] = []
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
            comments.append("\n".join(graph.comments))

        self._lay_out(np.array(starts), np.array(ordered, int), np.array(edge_starts))
        self.spans = np.array(spans, np.int32).reshape(-1, 3)
        self.comments = Vocabulary(comments)
        fields = zip(*nodes, strict=True) if nodes else [()] * len(FIELDS)
        self._fields = {
            name: as_field(name, *encoded(values))
            for name, values in zip(FIELDS, fields, strict=True)
        }
        self.edges = Links(np.array(sources, int), np.array(targets, int), self.size)
        self.label_codes, self.labels = encoded(labels)

    def _lay_out(self, starts: Ints, ordered: Ints, edge_starts: Ints) -> None:
        """Where each sentence's nodes and edges start, and how many nodes are in its order."""
        self.starts, self.ordered, self.edge_starts = starts, ordered, edge_starts
        self.sentences, self.size = len(ordered), int(starts[-1])
        # Whether every node is a word, so that a node's number is also its place.
        self.only_words = ordered.sum() == self.size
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

    def lasting(self, key: Hashable, make: Callable[[], T]) -> T:
        """Like `kept`, for a column, links or an array that is slow to make.

        A stored segment keeps it in a file, for every process.
        """
        return self.kept(key, make)

    def field(self, name: str) -> Column:
        """For each node, one of `FIELDS`."""
        return self._fields[name]

    def feature(self, names: Sequence[str]) -> Column:
        """For each node, the first of these features that it has."""
        return self.kept(("node", *names), lambda: _first(self._feature, names))

    def whole(self, bundle: str) -> Column:
        """For each node, all of `feats` or `misc` as the file has it."""
        return self.field(bundle)

    def edge_feature(self, names: Sequence[str]) -> Column:
        return self.kept(("edge", *names), lambda: _first(self._edge_feature, names))

    def metadata(self, names: Sequence[str]) -> Column:
        return self.kept(("meta", *names), lambda: _first(self._metadata, names))

    def paths(self, clock: Clock) -> Links:
        return self.lasting("paths", lambda: self.edges.closure(clock))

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
        first[self.spans[:, 0]], last[self.spans[:, 0]] = self.spans[:, 1], self.spans[:, 2]
        return first, last

    def nodes(self) -> list[Node]:
        fields = (
            self.field(name).mapped(_or_unset) if name in _OPTIONAL else self.field(name)
            for name in FIELDS
        )
        return list(zip(*(field.listed() for field in fields), strict=True))

    def bundled(self, name: str) -> Column:
        """For each node, the value of a feature in FEATS, in MISC or among its attributes."""
        return _first(lambda bundle: self._in_bundle(bundle, name), list(BUNDLES))

    def _feature(self, name: str) -> Column:
        if name in PLAIN:
            return self.field(name)
        if name == "__id__":
            return Column.named(np.arange(self.size) - self.starts[self.sentence_of], str)
        column = self.bundled(name)
        if name in ("textform", "wordform"):
            form = self.field("form")
            codes = form.codes.astype(int)
            codes[self.starts[:-1]] = len(form.vocabulary)
            return column.otherwise(Column.of([*form.vocabulary.values, None]).at(codes))
        return column

    def _in_bundle(self, bundle: str, name: str) -> Column:
        def read() -> Column:
            return field.mapped(lambda value: BUNDLES[bundle](value).get(name))

        if not self._may_hold(bundle, name.removeprefix(MISC).partition("__")[0]):
            return Column.same(None, self.size)
        field = self.field(bundle)
        return self.lasting((bundle, name), read) if len(field.vocabulary) > _MANY else read()

    def _may_hold(self, bundle: str, text: str) -> bool:
        return self.field(bundle).vocabulary.may_hold(text)

    def _edge_feature(self, name: str) -> Column:
        if name in ("length", "delta"):
            first = self.extent[0]
            source, target = first[self.edges.source], first[self.edges.target]
            nowhere = self.size + 1
            delta = np.where((source < 0) | (target < 0), nowhere, target - source)
            numbers = delta if name == "delta" else np.abs(delta)
            return Column.named(numbers, lambda n: None if n == nowhere else str(n))
        values = [_label_features(label, self.config).get(name) for label in self.labels]
        return Column.of(values).at(self.label_codes)

    def _metadata(self, name: str) -> Column:
        def read() -> Column:
            # `newdoc id` is written `newdoc_id`, since a name holds no space.
            exact, spaced = (comment(key).search for key in (name, name.replace("_", " ")))
            found = (exact(own or "") or spaced(own or "") for own in self.comments.values)
            return Column.of([line and (line[1] or "").strip() for line in found])

        if not self.comments.may_hold(name.partition("_")[0]):
            return Column.same(None, self.sentences)
        return self.lasting(("comment", name), read)


def comment(key: str, opening: str = "") -> re.Pattern[str]:
    """Finds among lines the comment that `Sentence.metadata` would, with its value as group 1."""
    return re.compile(rf"(?m)^{opening}[^\S\n]*{re.escape(key)}[^\S\n]*(?:=(.*))?$")


def as_field(name: str, codes: Ints, values: list[Any]) -> Column:
    """One of `FIELDS`, from the distinct values that a file has in it."""
    if name in _OPTIONAL:
        values = [None if value == UNSET else value for value in values]
    return Column(codes, Vocabulary(values))


def _or_unset(value: str | None) -> str:
    return UNSET if value is None else value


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
