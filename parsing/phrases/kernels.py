"""Sums over all the ways to bracket a sentence, compiled. A phrase may have any number of parts.

A span's `body` is two or more items in a row. An `item` is a word, or a body made a phrase. A
`rest` is an item or a body. So each bracketing is built in exactly one way.
"""

import numpy as np
from numba import njit

from parsing.parser.layers import Floats, Indices

_compiled = njit(cache=True, nogil=True, error_model="numpy")


@_compiled
def inside(scores: Floats) -> tuple[Floats, Floats, Floats]:
    """The log weights of each span as a body, an item and a rest, by its first and last word."""
    size = len(scores)
    body, item, rest = np.zeros((size, size)), np.zeros((size, size)), np.zeros((size, size))
    for width in range(size):
        for first in range(size - width):
            last, top, total = first + width, -np.inf, 0.0
            for cut in range(first, last):
                top = max(top, item[first, cut] + rest[cut + 1, last])
            for cut in range(first, last):
                total += np.exp(item[first, cut] + rest[cut + 1, last] - top)
            body[first, last] = top + np.log(total) if width else 0.0
            rest[first, last] = body[first, last] + np.logaddexp(0.0, scores[first, last])
            item[first, last] = (
                body[first, last] + scores[first, last] if width else rest[first, last]
            )
    return body, item, rest


@_compiled
def outside(scores: Floats, body: Floats, item: Floats, rest: Floats) -> tuple[Floats, Floats]:
    """The probability that each span is a phrase, and that it is a body."""
    size = len(scores)
    as_item, as_rest = np.zeros((size, size)), np.zeros((size, size))
    phrases, bodies = np.zeros((size, size)), np.zeros((size, size))
    as_rest[0, size - 1] = 1
    for width in range(size - 1, -1, -1):
        for first in range(size - width):
            last = first + width
            share = bodies[first, last] = as_item[first, last] + as_rest[first, last]
            odds = 1 / (1 + np.exp(-np.float64(scores[first, last])))
            phrases[first, last] = (
                as_item[first, last] + as_rest[first, last] * odds if width else share * odds
            )
            for cut in range(first, last if share > 1e-12 else first):
                part = share * np.exp(item[first, cut] + rest[cut + 1, last] - body[first, last])
                as_item[first, cut] += part
                as_rest[cut + 1, last] += part
    return phrases, bodies


@_compiled
def expected(scores: Floats, starts: Indices, lengths: Indices) -> tuple[Floats, float]:
    """For a batch laid out as `Pass.spans` has it: each span's probability, and the log weight."""
    shares, total = np.zeros_like(scores), 0.0
    for number in range(len(starts)):
        start, length = starts[number], lengths[number]
        own = scores[start + 1 : start + length, 1:length].astype(np.float64)
        body, item, rest = inside(own)
        shares[start + 1 : start + length, 1:length] = outside(own, body, item, rest)[0]
        total += rest[0, length - 2]
    return shares, total
