"""The Alpino view of a segment as columns: a row for each element, in the order of the XML.

Each sentence has a row for its document and for `alpino_ds`, then its nodes, then `sentence`.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from treebank.query import alpino_view as view
from treebank.query.alpino_view import HEADED, OWN_PHRASE, SHARED, TOP, WORD, as_xml_has_it
from treebank.query.columns import Column, Ints, Mask, Vocabulary
from treebank.query.graph import BASIC, PHRASE, PLAIN, SECONDARY
from treebank.query.segment import Segment
from treebank.sentence import UNSET

# The kinds of rows that are no `node`.
DOCUMENT, ALPINO_DS, SENTENCE = range(SHARED + 1, SHARED + 4)
_SOURCES = {new: old for old, new in view.RENAMED.items()}


@dataclass
class Elements:
    # Where each sentence's rows start.
    starts: Ints
    kind: Ints
    # How many rows back its parent is, and how many rows it takes with all that it holds.
    up: Ints
    size: Ints
    # The segment's node that it stands for.
    node: Ints
    # These three are 0 where the attribute is absent, and so `begin` is one more than it says.
    begin: Ints
    end: Ints
    index: Ints
    rel: Column

    @property
    def tops(self) -> Ints:
        return self.starts[:-1] + 2

    def sentence_of(self, rows: Ints) -> Ints:
        return self.starts.searchsorted(rows, "right") - 1


def elements_of(segment: Segment) -> Elements:
    return segment.kept("elements", lambda: _of_dependencies(segment) or _of_any_trees(segment))


def attribute(segment: Segment, name: str) -> Column:
    """For each element, the value of an attribute."""
    return segment.kept(("attribute", name), lambda: _attribute(segment, name))


def text_in(segment: Segment, rows: Ints) -> Column:
    """All the text inside these elements. Only `sentence` has any."""
    elements = elements_of(segment)
    holds = elements.kind[rows] >= DOCUMENT
    if not holds.any():
        return Column.same("", len(rows))
    return _where(holds, _comment(segment, "text").at(elements.sentence_of(rows)), "")


def _attribute(segment: Segment, name: str) -> Column:
    elements = elements_of(segment)
    kind, rows = elements.kind, np.arange(len(elements.kind))
    if name == "rel":
        return elements.rel
    if name in ("begin", "end", "index"):
        return _counted(getattr(elements, name), first=int(name != "begin"))
    if name == "id":
        tops = np.repeat(elements.tops, np.diff(elements.starts))
        return _counted(np.where(kind < DOCUMENT, rows - tops + 1, 0), first=0)
    features = _feature(segment, name) if view.is_shown(name) else Column.same(None, segment.size)
    column = _where((kind == WORD) | (kind == OWN_PHRASE), features.at(elements.node))
    if name == "cat":
        tags = segment.field("upos").mapped(lambda v: UNSET if v is None else as_xml_has_it(v))
        column = column.otherwise(_where(kind == HEADED, tags.at(elements.node)))
        return _where(kind != TOP, column, "top")
    if name == "sentid":
        names = _comment(segment, "sent_id").at(elements.sentence_of(rows))
        return column.otherwise(_where(kind == SENTENCE, names))
    return column


def _feature(segment: Segment, name: str) -> Column:
    def own(name: str) -> Column:
        if name not in PLAIN:
            return segment.bundled(name)
        column = segment.field(name)
        if column.vocabulary.code_of("") is not None:
            column = column.mapped(lambda value: value or None)
        return column.otherwise(segment.bundled(name))

    column = own(name).otherwise(own(_SOURCES[name])) if name in _SOURCES else own(name)
    together = "".join(filter(None, column.vocabulary.values))
    if as_xml_has_it(together) == together:
        return column
    return column.mapped(lambda value: value and as_xml_has_it(value))


def _comment(segment: Segment, key: str) -> Column:
    return segment.lasting(
        ("xml", key), lambda: segment.metadata([key]).mapped(lambda v: as_xml_has_it(v or ""))
    )


def _counted(codes: Ints, first: int) -> Column:
    numbers = range(first, first + int(codes.max(initial=0)))
    return Column(codes, Vocabulary([None, *map(str, numbers)]))


def _where(chosen: Mask, column: Column, other: str | None = None) -> Column:
    """The column's values for the chosen rows, and `other` for the rest."""
    vocabulary = column.vocabulary
    if (code := vocabulary.code_of(other)) is None:
        code, vocabulary = len(vocabulary), Vocabulary([*vocabulary.values, other])
    codes = column.codes.astype(np.min_scalar_type(len(vocabulary)), copy=False)
    return Column(np.where(chosen, codes, code), vocabulary)


def _small(numbers: Ints) -> Ints:
    return numbers.astype(np.min_scalar_type(int(numbers.max(initial=0))))


def _table(starts: Ints, columns: Ints, rel: Column) -> Elements:
    """`columns` are those of `Elements`, filled in for the nodes, with parents in place of `up`."""
    kind, parent, size, node, begin, end, index = columns
    documents, sentences = starts[:-1], starts[1:] - 1
    kind[documents], kind[documents + 1], kind[sentences] = DOCUMENT, ALPINO_DS, SENTENCE
    parent[documents] = parent[documents + 1] = documents
    parent[documents + 2] = parent[sentences] = documents + 1
    size[documents], size[documents + 1], size[sentences] = np.diff(starts), np.diff(starts) - 1, 1
    up = np.arange(len(kind)) - parent
    counts = {"kind": kind, "up": up, "size": size, "begin": begin, "end": end, "index": index}
    return Elements(
        starts=starts,
        node=node.astype(np.int32),
        rel=rel.mapped(lambda label: label and as_xml_has_it(label)),
        **{name: _small(numbers) for name, numbers in counts.items()},
    )


def _of_any_trees(segment: Segment) -> Elements:
    rows: list[list[int]] = []
    labels: list[str | None] = []
    starts = [0]
    for top in view.trees(segment, segment.nodes()):
        rows += [[0] * 7, [0] * 7]
        labels += [None, None]
        waiting = [(top, 0)]
        while waiting:
            one, parent = waiting.pop()
            span = (0, 0) if one.begin is None else (one.begin + 1, one.end)
            waiting += [(child, len(rows)) for child in reversed(one.children)]
            rows.append([one.kind, parent, 1, one.node, *span, one.index])
            labels.append(one.rel)
        for row in reversed(rows[starts[-1] + 3 :]):
            rows[row[1]][2] += row[2]
        rows.append([0] * 7)
        labels.append(None)
        starts.append(len(rows))
    return _table(np.array(starts), np.array(rows, int).reshape(-1, 7).T, Column.of(labels))


def _of_dependencies(segment: Segment) -> Elements | None:
    """What `_of_any_trees` gives, thirty times sooner. None if some tree needs that."""
    if any(kind in (PHRASE, SECONDARY) or text == "top" for kind, text in segment.labels):
        return None
    anchors, other = segment.starts[:-1], segment.field("other")
    empty = [("wordform", "__EMPTY__") in pairs for pairs in other.vocabulary.values]  # type: ignore[operator]
    is_word = (segment.extent[0] >= 0) & ~np.array(empty, bool).take(other.codes)
    is_word[anchors] = False
    basic = np.array([kind == BASIC for kind, _ in segment.labels], bool).take(segment.label_codes)
    sources, targets = segment.edges.source[basic], segment.edges.target[basic]
    if not is_word[targets].all():
        return None
    words, anchor_of = np.flatnonzero(is_word), anchors[segment.sentence_of]
    parent = anchor_of.copy()
    parent[targets] = sources
    levels = _levels(parent, anchor_of, words)
    is_head = np.zeros(segment.size, bool)
    is_head[parent[words]] = True
    heads = np.flatnonzero(is_head & is_word)

    # Each word's number, and the first and last word and the number of elements under it.
    counted = is_word.cumsum()
    number = counted - counted[anchor_of]
    first, last = np.where(is_word, number, segment.size), np.where(is_word, number, 0)
    size = np.ones(segment.size, int)
    size[heads] = 2
    for level in reversed(levels):
        np.minimum.at(first, parent[level], first[level])
        np.maximum.at(last, parent[level], last[level])
        np.add.at(size, parent[level], size[level])
    first[last == 0] = 0

    # A head stands among its dependents as `hd`.
    above = np.concatenate([parent[words], heads])
    sizes = np.concatenate([size[words], np.ones_like(heads)])
    offsets = _after_siblings(above, np.concatenate([first[words], number[heads]]), sizes)
    starts = np.concatenate([[0], (size[anchors] + 3).cumsum()])
    row = np.zeros(segment.size, int)
    row[anchors], row[words] = starts[:-1] + 2, offsets[: len(words)]
    for level in levels:
        row[level] += row[parent[level]]

    names = [None, "top", "hd", "--", *("--" if t == UNSET else t for _, t in segment.labels)]
    label = np.where(is_word, names.index("--"), names.index("top"))
    label[targets] = segment.label_codes[basic].astype(int) + 4
    kind = np.where(is_word, np.where(is_head, HEADED, WORD), TOP)
    own, inner = np.concatenate([anchors, words]), row[heads] + offsets[len(words) :]
    columns = np.zeros((8, starts[-1]), np.int32)
    for column, of_own, of_inner in zip(
        columns,
        (kind, row[parent], size, np.arange(segment.size), first, last, None, label),
        (WORD, row[heads], 1, heads, number[heads], number[heads], 0, names.index("hd")),
        strict=True,
    ):
        if of_own is not None:
            column[row[own]], column[inner] = of_own[own], of_inner
    return _table(starts, columns[:7], Column.of(names).at(columns[7]))


def _levels(parent: Ints, anchor_of: Ints, words: Ints) -> list[Ints]:
    """The words at each depth, from the top. Cycles in `parent` are broken first."""
    depth, reached = (parent != np.arange(len(parent))).astype(int), parent
    # Each round doubles the distance climbed.
    for _ in range(len(parent).bit_length()):
        if np.array_equal(reached, anchor_of):
            break
        depth, reached = depth + depth[reached], reached[reached]
    if lost := np.flatnonzero(reached != anchor_of).tolist():
        above = {node: (int(parent[node]), "") for node in lost}
        view.break_cycles(above, -1)
        freed = [node for node in lost if above[node][0] < 0]
        parent[freed] = anchor_of[freed]
        return _levels(parent, anchor_of, words)
    ordered = words[_small(depth[words]).argsort(kind="stable")]
    return [ordered[a:b] for a, b in pairwise(np.bincount(depth[words]).cumsum().tolist())]


def _after_siblings(parents: Ints, begins: Ints, sizes: Ints) -> Ints:
    """For each child, how many rows after its parent it stands."""
    order = (parents * (begins.max(initial=0) + 1) + begins).argsort()
    before = sizes[order].cumsum() - sizes[order]
    eldest = np.diff(parents[order], prepend=-1) != 0
    offsets = np.empty(len(order), int)
    offsets[order] = 1 + before - np.maximum.accumulate(np.where(eldest, before, 0))
    return offsets
