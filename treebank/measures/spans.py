"""How far two annotations of a layer agree, over any number of documents."""

from collections import Counter
from dataclasses import dataclass

from treebank.measures.agreement import cohen_kappa
from treebank.measures.coreference import ChainScores, Matched, MatchScore
from treebank.spans.comparing import matched_relations, matched_spans, places
from treebank.spans.marks import Marks
from treebank.spans.scheme import LayerScheme

_Table = Counter[tuple[str, ...]]


@dataclass
class NamedScore(MatchScore):
    name: str


@dataclass
class LabelPair:
    first: str
    second: str
    count: int


@dataclass
class LabelAgreement:
    """On the items that both have. `agreement` is a percentage."""

    name: str
    items: int
    agreement: float
    kappa: float | None
    table: list[LabelPair]


class LayerAgreement:
    def __init__(self, scheme: LayerScheme) -> None:
        self.scheme, self.documents = scheme, 0
        self._exact, self._typed, self._overlapping = Matched(), Matched(), Matched()
        self._relations, self._arguments, self._chains = Matched(), Matched(), ChainScores()
        self._types, self._senses = _Table(), _Table()

    def add(self, key: Marks, response: Marks) -> None:
        self.documents += 1
        spans = [key.in_order(), response.in_order()]
        pairs = [(group[0], group[1]) for group in matched_spans(spans) if len(group) == 2]
        types = [(a.label, b.label) for a, b in pairs if a.place == b.place]
        sizes = len(key.spans), len(response.spans)
        self._overlapping.add(len(pairs), *sizes)
        self._exact.add(len(types), *sizes)
        self._typed.add(sum(a == b for a, b in types), *sizes)
        self._types.update(pair for pair in types if any(pair))
        self._chains.add(
            *([[span.place for span in chain] for chain in m.chains()] for m in (key, response))
        )
        both = [(g[0], g[1]) for g in matched_relations([key, response]) if len(g) == 2]
        sizes = len(key.relations), len(response.relations)
        self._relations.add(len(both), *sizes)
        same = sum(places(key, a)[1:] == places(response, b)[1:] for a, b in both)
        self._arguments.add(same, *sizes)
        self._senses.update((a.label, b.label) for a, b in both)

    def scores(self) -> list[NamedScore]:
        """Those that suit the scheme, the main ones first. The first annotation is the key."""
        chains, relations = self._chains, self._relations
        if self.scheme.signal:
            found = {
                "Relations, by connective": relations.score(),
                "With the same arguments": self._arguments.score(),
            }
        elif self.scheme.chains:
            found = {"MUC": chains.muc(), "B-cubed": chains.b_cubed(), "BLANC": chains.blanc()}
            found["Mentions"] = self._exact.score()
        else:
            found = {
                "Spans with their types": self._typed.score(),
                "Spans": self._exact.score(),
                "Overlapping spans": self._overlapping.score(),
            }
        if not self.scheme.signal and relations.in_key + relations.in_response:
            found["Relations"] = relations.score()
        return [NamedScore(s.recall, s.precision, s.f_score, name) for name, s in found.items()]

    def labels(self) -> list[LabelAgreement]:
        classes = _Table()
        for pair, count in self._senses.items():
            classes[tuple(label.partition(".")[0] for label in pair)] += count
        tables = {
            "Types": _Table() if self.scheme.signal else self._types,
            "Senses" if self.scheme.signal else "Types of relation": self._senses,
            "Classes of sense": classes if classes != self._senses else _Table(),
        }
        return [
            LabelAgreement(
                name,
                table.total(),
                100 * sum(n for (a, b), n in table.items() if a == b) / table.total(),
                cohen_kappa(table),
                [LabelPair(a, b, n) for (a, b), n in sorted(table.items())],
            )
            for name, table in tables.items()
            if table
        ]
