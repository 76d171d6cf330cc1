"""What `global` asks of whole sentences."""

from collections.abc import Iterable

import numpy as np

from treebank.query.clock import Clock
from treebank.query.columns import Ints, Mask, spread
from treebank.query.request import Shape, Test
from treebank.query.segment import Segment


def passing(tests: Iterable[Shape | Test], segment: Segment, clock: Clock) -> Mask:
    passed = np.ones(segment.sentences, bool)
    for test in tests:
        if isinstance(test, Test):
            passed &= segment.metadata(test.features).passing(test, clock)
        else:
            passed &= _has_shape(test.name, segment, clock) == test.holds
    return passed


def _has_shape(name: str, segment: Segment, clock: Clock) -> Mask:
    return segment.lasting(("shape", name), lambda: _SHAPES[name](segment, clock))


def _per_sentence(segment: Segment, nodes: Ints | Mask) -> Ints:
    return np.bincount(segment.sentence_of[nodes], minlength=segment.sentences)


def _cyclic(segment: Segment, clock: Clock) -> Mask:
    paths = segment.paths(clock)
    return _per_sentence(segment, paths.source[paths.source == paths.target]) > 0


def _forest(segment: Segment, clock: Clock) -> Mask:
    shared = _per_sentence(segment, np.diff(segment.edges.incoming) > 1) > 0
    return ~shared & ~_has_shape("cyclic", segment, clock)


def _tree(segment: Segment, clock: Clock) -> Mask:
    single: Mask = _per_sentence(segment, np.diff(segment.edges.incoming) == 0) == 1
    return single & _has_shape("forest", segment, clock)


def _projective(segment: Segment, clock: Clock) -> Mask:
    """No arc begins under another and ends beyond it. As in Grew, enhanced ones do not count."""
    source, target = segment.edges.source, segment.edges.target
    left, right = np.minimum(source, target), np.maximum(source, target)
    of_words = (segment.extent[0][right] == right) & ~segment.edge_feature(["enhanced"]).present
    left, right = left[of_words], right[of_words]
    reach = np.zeros(segment.size, int)
    np.maximum.at(reach, left, right)
    projective = np.ones(segment.sentences, bool)
    for edges, under in spread(left + 1, right):
        clock.left()
        projective[segment.sentence_of[under[reach[under] > right[edges]]]] = False
    return projective


_SHAPES = {"cyclic": _cyclic, "forest": _forest, "tree": _tree, "projective": _projective}
