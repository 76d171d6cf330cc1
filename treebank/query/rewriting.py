"""Applying rules to sentences until none applies."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from treebank.dependencies import faults
from treebank.query import matching
from treebank.query.clock import Clock
from treebank.query.commands import Rule
from treebank.query.editing import edited
from treebank.query.errors import RewriteError
from treebank.query.graph import Graph, graph_of
from treebank.query.matches import Match, in_order
from treebank.query.segment import Segment
from treebank.sentence import Sentence


@dataclass
class Rewritten:
    before: Sentence
    after: Sentence
    # Why it was left as it is.
    problem: str = ""
    done: set[Hashable] = field(default_factory=set)

    @property
    def changed(self) -> bool:
        return self.after != self.before

    @property
    def words(self) -> list[int]:
        """Those that differ."""
        both = zip(self.before.words, self.after.words, strict=False)
        return [number for number, (old, new) in enumerate(both, 1) if old != new]


def rewritten(
    rules: Sequence[Rule], sentences: Sequence[Sentence], clock: Clock
) -> list[Rewritten]:
    """After each change, the rules are matched anew, the first first.

    A rule acts only once on the same nodes, so one that still matches its own result does not loop.
    """
    results = [Rewritten(sentence, sentence) for sentence in sentences]
    active = results
    while active:
        graphs = [graph_of(result.after) for result in active]
        segment, changed = Segment(graphs), set[int]()
        for number, rule in enumerate(rules):
            for match in matches_of(rule, segment, clock):
                place, result = match.sentence, active[match.sentence]
                site = number, _site(graphs[place], match)
                if place in changed or result.problem or site in result.done:
                    continue
                clock.left()
                result.done.add(site)
                try:
                    after = edited(
                        result.after, rule.commands or (), match, clock, rule.request.pattern
                    )
                except RewriteError as error:
                    result.problem = error.cause
                    continue
                if after != result.after:
                    result.after = after
                    changed.add(place)
        active = [active[place] for place in sorted(changed)]
    for result in results:
        if result.changed and not result.problem:
            result.problem = damage(result)
        if result.problem:
            result.after = result.before
    return results


def matches_of(rule: Rule, segment: Segment, clock: Clock) -> Iterator[Match]:
    found = matching.find(rule.request, segment, np.ones(segment.sentences, bool), clock)
    return iter(in_order(segment, found, rule.request.pattern.nodes))


def _site(graph: Graph, match: Match) -> Hashable:
    """What names a match through changes, which renumber edges and may reorder phrases."""
    items = [graph.items[n] if n < len(graph.items) else None for n in match.nodes.values()]
    nodes = [
        i if isinstance(i, int) else n for i, n in zip(items, match.nodes.values(), strict=True)
    ]
    return *nodes, *(graph.edges[edge][2][0] for edge in match.edges.values())


def damage(result: Rewritten) -> str:
    """Why the result must not be stored, or nothing."""
    known = {fault.check for fault in faults(result.before)}
    new = [fault.message for fault in faults(result.after) if fault.check not in known]
    return f"the result would not be a tree ({new[0]})" if new else ""
