"""A chart or a list of analyses as versioned JSON, with what a ranking model has added."""

from collections.abc import Iterable, Sequence
from typing import Any

from parsing.forests.chart import ChartForest
from parsing.forests.discriminants import Decision, Discriminant
from parsing.forests.learnt import LearntForest, Notes
from parsing.forests.listed import ListForest
from parsing.forests.packing import Chart, Edge
from treebank.anchors import Anchor
from treebank.errors import check_version
from treebank.stored import Json, from_json, to_json

VERSION = 1
# The forests whose trees a grammar or a file gives. An `ArcForest` is stored as a `Proposal`.
GrammarForest = ChartForest | ListForest


def forest_to_json(forest: GrammarForest) -> Json:
    """Of a forest that no decision has narrowed."""
    if isinstance(forest, ListForest):
        own = forest.beyond_trees()
        return {
            "version": VERSION,
            "analyses": [to_json(analysis) for analysis in forest.analyses],
            "weights": forest.weights,
            "described": [[*_discriminant(d), f"{having:x}"] for d, having in own.items()],
        }
    chains = {chain: n for n, chain in enumerate(dict.fromkeys(e.chain for e in forest.edges))}
    return {
        "version": VERSION,
        "sentence": to_json(forest.sentence),
        "spans": forest.spans,
        "chains": list(chains),
        "edges": [
            [e.head, e.tails, float(f"{e.weight:.5g}"), chains[e.chain], e.depths, e.entry]
            for e in forest.edges
        ],
        "known": [to_json(analysis) for analysis in forest.known],
        "functions": forest.functions,
        "notes": forest.notes.to_json() if isinstance(forest, LearntForest) else None,
    }


def forest_from_json(data: Json) -> GrammarForest:
    check_version("forest", data.get("version"), VERSION)
    forest: GrammarForest
    if "analyses" in data:
        forest = ListForest([from_json(analysis) for analysis in data["analyses"]], data["weights"])
        forest.describe({_from(*row[:3]): int(row[3], 16) for row in data["described"]})
    else:
        chains = [None if chain is None else tuple(chain) for chain in data["chains"]]
        edges = [
            Edge(head, tuple(tails), weight, chains[chain], tuple(depths), entry)
            for head, tails, weight, chain, depths, entry in data["edges"]
        ]
        chart = Chart([tuple(span) for span in data["spans"]], edges)
        if data.get("notes"):
            return LearntForest(from_json(data["sentence"]), chart, Notes.from_json(data["notes"]))
        known = [from_json(analysis) for analysis in data["known"]]
        forest = ChartForest(from_json(data["sentence"]), chart, known, data["functions"])
    return forest.favouring(data["ranking"]) if data.get("ranking") else forest


def decisions_to_json(decisions: Iterable[Decision]) -> list[list[Any]]:
    return [[*_discriminant(discriminant), holds] for discriminant, holds in decisions]


def decisions_from_json(rows: Iterable[Sequence[Any]]) -> list[Decision]:
    return [Decision(_from(*row[:3]), row[3]) for row in rows]


def _discriminant(discriminant: Discriminant) -> list[Any]:
    return [discriminant.kind, [list(a) for a in discriminant.anchors], discriminant.value]


def _from(kind: str, anchors: Iterable[Sequence[int]], value: str) -> Discriminant:
    return Discriminant(kind, tuple(Anchor(*anchor) for anchor in anchors), value)
