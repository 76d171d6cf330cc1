"""Matching a request on a segment: a join that starts from the rarest clause and follows edges."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from treebank.query import conditions, shapes
from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Links, Mask, spread
from treebank.query.matches import Matches
from treebank.query.request import (
    Block,
    Condition,
    EdgeClause,
    NodeClause,
    Relation,
    Request,
    Tests,
    names_in,
)
from treebank.query.segment import Segment

Step = Callable[[Matches], Iterator[Matches]]
# A method of `Join` and what it works on. Bound methods would make a cycle, which would keep the
# segment in memory until Python next looked for cycles.
_Planned = tuple[Callable[["Join", Any, Matches], Iterator[Matches]], Any]
Batches = Iterator[tuple[Ints, Ints]]


def find(request: Request, segment: Segment, among: Mask, clock: Clock) -> Iterator[Matches]:
    """The matches in the sentences `among`, in batches and in no set order."""
    sentences = np.flatnonzero(among & shapes.passing(request.globals, segment, clock))
    pattern = request.pattern
    filters = [(Join(b, pattern, segment, clock), wanted) for b, wanted in request.filters]
    for rows in Join(pattern, Block(), segment, clock).extend(Matches(segment, sentences)):
        for join, wanted in filters:
            rows = rows.at(np.flatnonzero(join.extends(rows) == wanted))
        if len(rows):
            yield rows


class Join:
    """The steps that add one block's names to rows which have those of `outer`."""

    def __init__(self, block: Block, outer: Block, segment: Segment, clock: Clock) -> None:
        self.segment, self.clock = segment, clock
        # For each name that has tests, the nodes or edges that pass them.
        self.allowed: dict[str, Mask] = {}
        self._edges: list[EdgeClause] = []
        self._conditions: list[Condition] = []
        for clause in block.clauses:
            if isinstance(clause, NodeClause | EdgeClause):
                self._allow(clause)
            else:
                self._conditions.append(clause)

        self.steps: list[_Planned] = [(Join._test, n) for n in outer.nodes if n in self.allowed]
        self._bound = {*outer.nodes, *outer.edges}
        while True:
            ready = [c for c in self._conditions if self._bound.issuperset(names_in(c))]
            self._conditions = [c for c in self._conditions if c not in ready]
            self.steps += [(Join._filter, condition) for condition in ready]
            free = [name for name in block.nodes if name not in self._bound]
            if not free and not self._edges:
                break
            self.steps.append(self._next_step(free))

    def extend(self, rows: Matches) -> Iterator[Matches]:
        # Depth first, so that only one batch of each step is held at a time.
        stack = [iter([rows])]
        while stack:
            self.clock.left()
            batch = next(stack[-1], None)
            if batch is None:
                stack.pop()
            elif len(batch) and len(stack) > len(self.steps):
                yield batch
            elif len(batch):
                step, subject = self.steps[len(stack) - 1]
                stack.append(step(self, subject, batch))

    def extends(self, rows: Matches) -> Mask:
        """For each row, whether the block can be matched too."""
        numbered: dict[str, Ints] = {"row": np.arange(len(rows))}
        found = np.zeros(len(rows), bool)
        for batch in self.extend(
            Matches(self.segment, rows.sentence, rows.nodes, rows.edges, numbered)
        ):
            found[batch.notes["row"]] = True
        return found

    def _allow(self, clause: NodeClause | EdgeClause) -> None:
        segment = self.segment
        if isinstance(clause, NodeClause):
            if not all(clause.alternatives):
                return
            each = [self._passing(segment.feature, tests) for tests in clause.alternatives]
            name, passed = clause.name, np.logical_or.reduce(each)
        elif clause.source and clause.target:
            self._edges.append(clause)
            if not clause.tests:
                return
            name, passed = clause.name, self._passing(segment.edge_feature, clause.tests)
        else:
            name, passed = next(names_in(clause)), np.zeros(segment.size, bool)
            ends = segment.edges.source if clause.source else segment.edges.target
            passed[
                ends[self._passing(segment.edge_feature, clause.tests)] if clause.tests else ends
            ] = True
        self.allowed[name] = self.allowed[name] & passed if name in self.allowed else passed

    def _passing(self, column_of: Callable[[tuple[str, ...]], Column], tests: Tests) -> Mask:
        passed = column_of(tests[0].features).passing(tests[0], self.clock)
        for test in tests[1:]:
            passed &= column_of(test.features).passing(test, self.clock)
        return passed

    def _count(self, name: str) -> int:
        mask = self.allowed.get(name)
        return self.segment.size if mask is None else int(np.count_nonzero(mask))

    def _next_step(self, free: list[str]) -> _Planned:
        bound = self._bound
        touching = [edge for edge in self._edges if edge.source in bound or edge.target in bound]
        if touching:
            # Upwards first: a node has about one edge coming in, and may have many going out.
            return self._edge_step(
                min(touching, key=lambda e: (e.target not in bound, self._count(e.name)))
            )
        relations = [c for c in self._conditions if isinstance(c, Relation)]
        for operator in ("<", "->>") if self.segment.only_words else ("->>",):
            for relation in relations:
                if relation.operator == operator and {relation.left, relation.right} & bound:
                    self._conditions.remove(relation)
                    bound.update(names_in(relation))
                    return Join._beside if operator == "<" else Join._by_path, relation
        name = min(free, key=self._count)
        edge = min(self._edges, key=lambda edge: self._count(edge.name), default=None)
        if edge and self._count(edge.name) < 2 * self._count(name):
            return self._edge_step(edge)
        bound.add(name)
        return Join._anywhere, name

    def _edge_step(self, edge: EdgeClause) -> _Planned:
        self._edges.remove(edge)
        self._bound.update((edge.name, *names_in(edge)))
        return Join._by_edge, edge

    def _test(self, name: str, rows: Matches) -> Iterator[Matches]:
        yield rows.at(np.flatnonzero(self.allowed[name].take(rows.nodes[name])))

    def _filter(self, condition: Condition, rows: Matches) -> Iterator[Matches]:
        yield rows.at(np.flatnonzero(conditions.holds(condition, rows, self.clock)))

    def _anywhere(self, name: str, rows: Matches) -> Iterator[Matches]:
        for places, nodes in self._in_sentence(name, self.segment.starts, rows):
            yield self._bind(rows, places, [(name, nodes)])

    def _beside(self, relation: Relation, rows: Matches) -> Iterator[Matches]:
        starts = self.segment.starts
        if relation.left in rows.nodes:
            name, nodes = relation.right, rows.nodes[relation.left] + 1
        else:
            name, nodes = relation.left, rows.nodes[relation.right] - 1
        inside = (nodes >= starts.take(rows.sentence)) & (nodes < starts.take(rows.sentence + 1))
        yield self._bind(rows, np.flatnonzero(inside), [(name, nodes[inside])])

    def _by_path(self, relation: Relation, rows: Matches) -> Iterator[Matches]:
        paths = self.segment.paths(self.clock)
        for places, links in _followed(paths, relation.left, relation.right, rows):
            ends = [(relation.left, paths.source[links]), (relation.right, paths.target[links])]
            yield self._bind(rows, places, ends)

    def _by_edge(self, clause: EdgeClause, rows: Matches) -> Iterator[Matches]:
        source, target = names_in(clause)
        edges, allowed = self.segment.edges, self.allowed.get(clause.name)
        if source in rows.nodes or target in rows.nodes:
            batches = _followed(edges, source, target, rows)
        else:
            batches, allowed = self._in_sentence(clause.name, self.segment.edge_starts, rows), None
        for places, found in batches:
            if allowed is not None:
                kept = np.flatnonzero(allowed.take(found))
                places, found = places.take(kept), found.take(kept)
            ends = [(source, edges.source.take(found)), (target, edges.target.take(found))]
            yield self._bind(rows, places, ends, (clause.name, found))

    def _in_sentence(self, name: str, starts: Ints, rows: Matches) -> Batches:
        """Each row with each node or edge of its sentence that `name` allows."""
        allowed = self.allowed.get(name)
        candidates = np.arange(starts[-1]) if allowed is None else np.flatnonzero(allowed)
        bounds = candidates.searchsorted(starts)
        for places, at in spread(bounds.take(rows.sentence), bounds.take(rows.sentence + 1)):
            yield places, candidates.take(at)

    def _bind(
        self,
        rows: Matches,
        places: Ints,
        nodes: Sequence[tuple[str, Ints]],
        edge: tuple[str, Ints] | None = None,
    ) -> Matches:
        """The rows at `places` with these nodes, where they fit: two names never share a node."""
        columns = {name: column.take(places) for name, column in rows.nodes.items()}
        fits = np.ones(len(places), bool)
        for name, column in nodes:
            if name in columns:
                fits &= columns[name] == column
                continue
            if name in self.allowed:
                fits &= self.allowed[name].take(column)
            for other, taken in columns.items():
                if "$" not in name + other:
                    fits &= taken != column
            columns[name] = column
        kept = np.flatnonzero(fits)
        bound = Matches(self.segment, rows.sentence, {}, rows.edges, rows.notes).at(places[kept])
        bound.nodes = {name: column.take(kept) for name, column in columns.items()}
        if edge:
            bound.edges[edge[0]] = edge[1].take(kept)
        return bound


def _followed(links: Links, source: str, target: str, rows: Matches) -> Batches:
    if target in rows.nodes:
        return links.into(rows.nodes[target])
    return links.out_of(rows.nodes[source])
