"""A forest of the trees that the learnt grammar finds at all likely."""

import math

import numpy as np

from parsing.forests.chart import ChartForest, function_categories
from parsing.forests.packing import Cell, Way, pack
from parsing.forests.spanning import Matrix
from parsing.pcfg import kernels
from parsing.pcfg.grammar import Pcfg, Symbol, tag_of
from parsing.pcfg.lexicon import Lexicon
from treebank.sentence import Sentence

MOST_WORDS = 100
# Edges less probable than this are left out: a person reaches them by editing the tree.
_LEAST = 5e-4
# What one more fragment costs, where no tree covers the sentence.
_FRAGMENT = 1e-3
_Place = tuple[int, int, int]


class PcfgParser:
    def __init__(self, grammar: Pcfg) -> None:
        self._symbols, self._lexicon = list(grammar.symbols), Lexicon(grammar)
        self._functions, size = grammar.functions, len(grammar.symbols)
        rules = np.array([[*rule, n] for rule, n in sorted(grammar.rules.items())], int)
        self._mothers, self._lefts, self._rights, counts = rules.reshape(-1, 4).T.copy()
        self._weights = counts / np.bincount(self._mothers, counts, size)[self._mothers]
        self._by_mother = self._mothers.searchsorted(np.arange(size + 1))
        order = self._lefts.argsort(kind="stable")
        firsts = self._lefts[order].searchsorted(np.arange(size + 1))
        self._by_left = firsts, self._mothers[order], self._rights[order], self._weights[order]
        self._starts = np.zeros(size)
        self._starts[list(grammar.starts)] = list(grammar.starts.values())
        uses = np.bincount([*self._lefts, *self._rights], [*counts, *counts], size) + self._starts
        self._as_fragment = uses / uses.sum() * [bool(symbol.chain) for symbol in self._symbols]

    def parse(self, sentence: Sentence) -> ChartForest | None:
        """None only for a sentence that is too long."""
        size = len(sentence.words)
        if size > MOST_WORDS:
            return None
        numbered = enumerate(sentence.words)
        lexical = np.array(
            [self._lexicon.weights(w.form, tag_of(w), first=not n) for n, w in numbered]
        )
        chart = kernels.inside(lexical, *self._by_left)
        outside, whole = np.zeros_like(chart), kernels.cell(0, size)
        shares = chart[whole] * self._starts
        if shares.any():
            tops = np.flatnonzero(shares >= _LEAST * shares.max()).tolist()
            outside[whole, tops] = self._starts[tops] / shares.sum()
            roots = [([(0, size, top)], math.log(self._starts[top])) for top in tops]
        else:
            roots = [(self._fragments(chart, size), 0.0)]
            for start, end, symbol in roots[0][0]:
                outside[kernels.cell(start, end), symbol] = (
                    1 / chart[kernels.cell(start, end), symbol]
                )
        rules = self._by_mother, self._lefts, self._rights, self._weights
        cells = _Cells(self._symbols, self._lexicon, sentence, lexical)
        for start, middle, end, rule in kernels.likely_edges(chart, outside, size, *rules, _LEAST):
            left, right = (start, middle, self._lefts[rule]), (middle, end, self._rights[rule])
            cells.join(
                (start, end, self._mothers[rule]), left, right, math.log(self._weights[rule])
            )
        ways = [Way(None, tuple(map(cells.top, places)), weight) for places, weight in roots]
        packed = pack(Cell(0, size, ways))
        assert packed is not None, "every symbol that is kept keeps its best edge"
        labels = {"", *(label for edge in packed.edges for label in edge.chain or ())}
        functions = {k: v for k, v in self._functions.items() if function_categories(k) <= labels}
        return ChartForest(sentence.bare(keep_tags=True), packed, functions=functions)

    def _fragments(self, chart: Matrix, size: int) -> list[_Place]:
        best: list[tuple[float, list[_Place]]] = [(0.0, [])]
        for end in range(1, size + 1):
            options = []
            for start in range(end):
                shares = chart[kernels.cell(start, end)] * self._as_fragment
                if shares.any():
                    score = best[start][0] + math.log(shares.max()) + math.log(_FRAGMENT)
                    options.append((score, [*best[start][1], (start, end, int(shares.argmax()))]))
            best.append(max(options))
        return best[size][1]


class _Cells:
    """For each symbol over a span, a cell for each label of its chain."""

    def __init__(
        self, symbols: list[Symbol], lexicon: Lexicon, sentence: Sentence, lexical: Matrix
    ) -> None:
        self._symbols, self._lexicon, self._words, self._lexical = (
            symbols,
            lexicon,
            sentence.words,
            lexical,
        )
        self._chains: dict[_Place, list[Cell]] = {}

    def top(self, place: _Place) -> Cell:
        if place not in self._chains:
            start, end, number = place
            chain = self._symbols[number].chain
            cells = self._chains[place] = [Cell(start, end) for _ in chain or [None]]
            for label, cell, below in zip(chain, cells, cells[1:], strict=False):
                cell.ways.append(Way(label, (below,)))
            if self._symbols[number].lexical:
                word = self._words[start]
                tag = self._lexicon.whole_tag(chain[-1], word.form, tag_of(word))
                cells[-1].ways.append(Way(tag, (), math.log(self._lexical[start, number])))
        return self._chains[place][0]

    def join(self, mother: _Place, left: _Place, right: _Place, log_weight: float) -> None:
        self.top(mother)
        label = next(reversed(self._symbols[mother[2]].chain), None)
        self._chains[mother][-1].ways.append(
            Way(label, (self.top(left), self.top(right)), log_weight)
        )
