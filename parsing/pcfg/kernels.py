"""Inside and outside sums over a chart, compiled. Rules are sorted by their left daughter."""

from typing import Any

import numpy as np
from numba import njit

from parsing.forests.spanning import Matrix


@njit(cache=True)
def cell(start: int, end: int) -> int:
    return end * (end - 1) // 2 + start


@njit(cache=True)
def inside(
    lexical: Matrix, firsts: Matrix, mothers: Matrix, rights: Matrix, weights: Matrix
) -> Any:
    """`firsts[s]` is the first rule whose left daughter is `s`."""
    size, symbols = lexical.shape
    chart = np.zeros((cell(0, size + 1), symbols))
    for start in range(size):
        chart[cell(start, start + 1)] = lexical[start]
    for length in range(2, size + 1):
        for start in range(size - length + 1):
            sums = chart[cell(start, start + length)]
            for middle in range(start + 1, start + length):
                before, after = chart[cell(start, middle)], chart[cell(middle, start + length)]
                for left in range(symbols):
                    own = before[left]
                    if own > 0:
                        for rule in range(firsts[left], firsts[left + 1]):
                            mother = mothers[rule]
                            sums[mother] = sums[mother] + own * after[rights[rule]] * weights[rule]
    return chart


@njit(cache=True)
def likely_edges(
    chart: Matrix,
    outside: Matrix,
    size: int,
    firsts: Matrix,
    lefts: Matrix,
    rights: Matrix,
    weights: Matrix,
    least: float,
) -> Any:
    """Start, middle, end and rule of each edge at least so probable, and each kept symbol's best.

    Here rules are sorted by mother. `outside` is set for the topmost symbols, and gets filled in.
    """
    edges = [(0, 0, 0, 0)][:0]
    for length in range(size, 1, -1):
        for start in range(size - length + 1):
            end = start + length
            above = outside[cell(start, end)]
            for mother in np.flatnonzero(above):
                best, most, kept = (0, 0, 0, 0), 0.0, len(edges)
                for middle in range(start + 1, end):
                    before, after = chart[cell(start, middle)], chart[cell(middle, end)]
                    for rule in range(firsts[mother], firsts[mother + 1]):
                        share = before[lefts[rule]] * after[rights[rule]] * weights[rule]
                        if share * above[mother] >= least:
                            edges.append((start, middle, end, rule))
                        if share > most:
                            best, most = (start, middle, end, rule), share
                if len(edges) == kept:
                    edges.append(best)
                for _, middle, _, rule in edges[kept:]:
                    left, right = cell(start, middle), cell(middle, end)
                    passed = above[mother] * weights[rule]
                    outside[left, lefts[rule]] += passed * chart[right, rights[rule]]
                    outside[right, rights[rule]] += passed * chart[left, lefts[rule]]
    return edges
