"""The index of each treebank: stored segments that all processes map, and the latest edits.

A segment holds trees under their stamps, and never changes. A search names the trees that the
person may see now, and all else is masked out. What no stored segment holds is read from the
database: a few trees into this process's memory, and many into new segments.
"""

import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from typing import Any, NamedTuple

import numpy as np
from django.db import OperationalError, connection

from annotator.corpus import models
from annotator.schemes.current import scheme_of
from annotator.search import index_files
from annotator.search.catalogue import Catalogue
from annotator.search.models import IndexFile
from annotator.search.stamps import Trees, graphs_of
from treebank.query.arrays import Arrays
from treebank.query.columns import Ints, Mask
from treebank.query.graph import Graph
from treebank.query.labels import SUD, UD, Config
from treebank.query.segment import SEGMENT_NODES, Segment
from treebank.query.stored_segment import StoredSegment, arrays_of

# So many trees are read in about a second. A search that lacks more stores them.
MOST_UNSTORED = 3000
# The sentences and nodes in a process's own memory. Beyond it, treebanks are let go.
_MOST_HELD = 2_000_000
# Each edit adds a small segment. When there are too many, they are read again as one.
_SMALL, _MOST_SMALL = 5000, 8
logger = logging.getLogger(__name__)


class Part(NamedTuple):
    segment: Segment
    among: Mask
    # For each of its sentences that is among those wanted, its place in their list.
    places: Ints


class Stored(NamedTuple):
    row: IndexFile
    arrays: Arrays

    @property
    def trees(self) -> Trees:
        return Trees(self.arrays["stamps"], self.arrays["editions"])


class Finding:
    """Looks for some trees in one segment after another. Each tree is found only once."""

    def __init__(self, wanted: Trees) -> None:
        self.wanted, self.missing = wanted, np.ones(len(wanted), bool)
        self._order = wanted.stamps.argsort(kind="stable")
        self._sorted = wanted.stamps.take(self._order)

    def within(self, held: Trees) -> tuple[Mask, Ints]:
        """Which of the held trees are wanted, and their places among those."""
        if not len(self.wanted):
            return np.zeros(len(held), bool), np.zeros(len(held), int)
        places = self._order.take(self._sorted.searchsorted(held.stamps), mode="clip")
        there = self.wanted.at(places)
        among = (there.stamps == held.stamps) & (there.editions == held.editions)
        among &= self.missing.take(places)
        self.missing[places[among]] = False
        return among, places

    @property
    def lacking(self) -> Trees:
        return self.wanted.at(np.flatnonzero(self.missing))


class Index:
    def __init__(self, treebank: models.Treebank) -> None:
        self.treebank, self.config = treebank.pk, config_of(treebank)
        self.identity = treebank.created_at, self.config
        self._reading, self._building, self._holding = (threading.Lock() for _ in range(3))
        self._catalogue = Catalogue()
        # The stored catalogue that it was last taken from.
        self._catalogue_file = ""
        # The trees that these stored segments lacked.
        self._held: list[tuple[Segment, Trees]] = []
        self._held_beside: list[str] = []

    @property
    def size(self) -> int:
        return len(self._catalogue.sentences) + sum(segment.size for segment, _ in self._held)

    @property
    def has_stored_catalogue(self) -> bool:
        return bool(self._catalogue_file)

    def catalogue(self, treebank: models.Treebank) -> Catalogue:
        rows = index_files.listed(self.treebank, IndexFile.Kind.CATALOGUE)
        is_new = not rows or rows[0].file != self._catalogue_file
        arrays = index_files.opened(rows[0]) if rows and is_new else None
        with self._reading:
            if is_new:
                self._catalogue_file = rows[0].file if arrays else ""
                self._catalogue = Catalogue.from_arrays(arrays) if arrays else self._catalogue
            earlier, self._catalogue = self._catalogue, self._catalogue.brought_up_to_date(treebank)
            if self._catalogue.last < earlier.last:
                # The database may have been put back to an earlier state, and stamps can recur.
                self._held = []
            return self._catalogue

    def stored(self) -> list[Stored]:
        """The newest first."""
        rows = index_files.listed(self.treebank, IndexFile.Kind.SEGMENT)
        return [Stored(row, arrays) for row in rows if (arrays := index_files.opened(row))]

    def unstored(self, trees: Trees) -> Trees:
        finding = Finding(trees)
        for one in self.stored():
            finding.within(one.trees)
        return finding.lacking

    def parts(self, trees: Trees, lacking: Callable[[int], object]) -> Iterator[Part]:
        """Segments that hold exactly these trees, once masked. All reading is done by the call.

        `lacking` is first told how many of the trees are not stored.
        """
        stored, finding = self.stored(), Finding(trees)
        masks = [finding.within(one.trees) for one in stored]
        lacking(unstored := int(finding.missing.sum()))
        if unstored > MOST_UNSTORED:
            self._store_most(trees)
            stored, finding = self.stored(), Finding(trees)
            masks = [finding.within(one.trees) for one in stored]
        latest = self._latest(finding, [one.row.file for one in stored])

        def opened() -> Iterator[Part]:
            # One at a time, so that what a search derives from a segment is soon freed.
            for (row, arrays), (among, places) in zip(stored, masks, strict=True):
                if among.any():
                    segment = StoredSegment(arrays, self.config, index_files.folder_of(row))
                    yield Part(segment, among, places)
            yield from latest

        return opened()

    def store(self, trees: Trees) -> int:
        """Store the first of these trees as one segment, and return how many it took."""
        segment, held = self._segment(trees)
        arrays: dict[str, Any] = {"stamps": held.stamps, "editions": held.editions}
        index_files.store(self.treebank, IndexFile.Kind.SEGMENT, arrays | arrays_of(segment))
        return len(held)

    def store_last(self, trees: Trees) -> None:
        """A search that builds works from the end, since a job may be working from the start."""
        self.store(trees.at(slice(None, None, -1)))

    def _store_most(self, trees: Trees) -> None:
        # Whoever is building may be waiting for this transaction to end.
        with nullcontext() if connection.in_atomic_block else self._building:
            before = len(trees) + 1
            while before > len(lacking := self.unstored(trees)) > 0:
                before = len(lacking)
                try:
                    self.store_last(lacking)
                except OperationalError:
                    if connection.in_atomic_block:
                        raise
                    logger.exception("The index cannot be stored, and is kept in memory")

    def _latest(self, finding: Finding, stored: list[str]) -> list[Part]:
        with self._holding:
            held = self._held if stored == self._held_beside else []
            large = [one for one in held if one[0].size >= _SMALL]
            held = large if len(held) - len(large) > _MOST_SMALL else held
            if sum(len(trees) for _, trees in held) > 5 * max(MOST_UNSTORED, len(finding.lacking)):
                # By now, most of it is past revisions.
                held = []
            parts = [Part(segment, *finding.within(trees)) for segment, trees in held]
            while finding.missing.any():
                segment, trees = self._segment(finding.lacking)
                held = [*held, (segment, trees)]
                parts.append(Part(segment, *finding.within(trees)))
            self._held, self._held_beside = held, stored
        return [part for part in parts if part.among.any()]

    def _segment(self, trees: Trees) -> tuple[Segment, Trees]:
        def enough() -> Iterator[Graph]:
            size, graphs = 0, graphs_of(trees.stamps)
            while size < SEGMENT_NODES and (graph := next(graphs, None)):
                size += len(graph.nodes)
                yield graph

        segment = Segment(enough(), self.config)
        return segment, trees.at(np.arange(segment.sentences))


def config_of(treebank: models.Treebank) -> Config:
    """SUD's reads all that UD's does, so it serves wherever the scheme does not say otherwise."""
    scheme = scheme_of(treebank)
    return UD if scheme and scheme.universal and not scheme.sud else SUD


_indexes: OrderedDict[int, Index] = OrderedDict()
_indexes_lock = threading.Lock()


def index_of(treebank: models.Treebank) -> Index:
    # An id can come back after a restore; the time of creation tells the treebanks apart.
    identity = treebank.created_at, config_of(treebank)
    with _indexes_lock:
        index = _indexes.pop(treebank.pk, None)
        if index is None or index.identity != identity:
            index = Index(treebank)
        while sum(other.size for other in _indexes.values()) > _MOST_HELD:
            _indexes.popitem(last=False)
        _indexes[treebank.pk] = index
        return index
