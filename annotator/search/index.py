"""The index of each treebank, in this process's memory.

It holds whichever trees have been searched, each under its stamp. A search names the stamps that
the person may see now; what is missing is read in, and all else is masked out.
"""

import threading
from collections import OrderedDict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from annotator.corpus import models
from annotator.layers import nodes
from annotator.schemes.current import scheme_of
from annotator.search.catalogue import Catalogue
from annotator.search.stamps import graphs_of
from treebank.query.columns import Ints, Mask
from treebank.query.graph import Graph
from treebank.query.labels import SUD, UD, Config
from treebank.query.segment import SEGMENT_NODES, Segment

# Over all treebanks; beyond it, those searched longest ago are let go.
_MOST_NODES = 20_000_000
# Each edit adds a small segment. When there are too many, they are read again as one.
_SMALL, _MOST_SMALL = 5000, 8


class Part(NamedTuple):
    segment: Segment
    among: Mask
    # For each of its sentences that is among those wanted, its place in their list.
    places: Ints


class Index:
    def __init__(self, treebank: models.Treebank) -> None:
        self.treebank, self.version = treebank.pk, _version(treebank)
        self.config = config_of(treebank)
        self._lock = threading.Lock()
        self._catalogue: Catalogue | None = None
        self._held: list[tuple[Segment, Ints]] = []

    @property
    def nodes(self) -> int:
        return sum(segment.size for segment, _ in self._held)

    def catalogue(self) -> Catalogue:
        with self._lock:
            self._catalogue = Catalogue.current(self.treebank, self._catalogue)
            return self._catalogue

    def parts(self, stamps: Ints) -> list[Part]:
        """Segments that hold exactly these trees, once masked."""
        if not len(stamps):
            return []
        order = stamps.argsort(kind="stable")
        wanted = stamps[order]

        def part(segment: Segment, held: Ints) -> Part:
            at = np.minimum(wanted.searchsorted(held), len(wanted) - 1)
            return Part(segment, wanted[at] == held, order[at])

        with self._lock:
            self._tidy()
            parts = [part(*held) for held in self._held]
            missing = np.ones(len(stamps), bool)
            for _, among, places in parts:
                missing[places[among]] = False
            for held in _segments(stamps[missing], self.config):
                self._held.append(held)
                parts.append(part(*held))
        return [part for part in parts if part.among.any()]

    def _tidy(self) -> None:
        large = [held for held in self._held if held[0].size >= _SMALL]
        if len(self._held) - len(large) > _MOST_SMALL:
            self._held = large
        sentences = len(self._catalogue.sentences) if self._catalogue else 0
        # By now, most of it is past revisions.
        if sum(len(stamps) for _, stamps in self._held) > 5 * sentences + 1000:
            self._held = []


def config_of(treebank: models.Treebank) -> Config:
    """SUD's reads all that UD's does, so it serves wherever the scheme does not say otherwise."""
    scheme = scheme_of(treebank)
    return UD if scheme and scheme.universal and not scheme.sud else SUD


def _segments(stamps: Ints, config: Config) -> Iterator[tuple[Segment, Ints]]:
    graphs, done = graphs_of(stamps), 0

    def enough() -> Iterator[Graph]:
        size = 0
        while size < SEGMENT_NODES and (graph := next(graphs, None)):
            size += len(graph.nodes)
            yield graph

    while done < len(stamps):
        segment = Segment(enough(), config)
        yield segment, stamps[done : done + segment.sentences]
        done += segment.sentences


_indexes: OrderedDict[int, Index] = OrderedDict()
_indexes_lock = threading.Lock()


def _version(treebank: models.Treebank) -> object:
    """A source's stamp does not follow a re-import, and an id can come back after a restore."""
    return (
        treebank.created_at,
        treebank.sources_changed_at,
        nodes.version(treebank),
        config_of(treebank),
    )


def index_of(treebank: models.Treebank) -> Index:
    with _indexes_lock:
        index = _indexes.pop(treebank.pk, None)
        if index is None or index.version != _version(treebank):
            index = Index(treebank)
        while sum(other.nodes for other in _indexes.values()) > _MOST_NODES:
            _indexes.popitem(last=False)
        _indexes[treebank.pk] = index
        return index
