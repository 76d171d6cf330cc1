"""A request as a Python function of nested loops, which finds its matches in one graph.

A system tries thousands of requests on each sentence, while the graph changes under them, so the
index that serves searches is of no use here. The function's source is made of our own names alone:
all that the rule's author wrote reaches it as constants.
"""

from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

from treebank.query.clock import Clock
from treebank.query.errors import RewriteError
from treebank.query.request import (
    META,
    Block,
    Clause,
    Comparison,
    Distance,
    EdgeClause,
    Feature,
    Listed,
    NodeClause,
    Relation,
    Request,
    Shape,
    Term,
    TermTest,
    Test,
    names_in,
)
from treebank.query.systems import conditions
from treebank.query.systems.graphs import Graph, Vocabulary, spellings

# The nodes, in the order in which Grew looks for them, and then the named edges.
Match = tuple[Any, ...]
# Python nests no deeper.
_MOST_LOOPS = 19
_MOST_MATCHES = 200_000
_SIGNS = {"=": "==", "<>": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}


class Matcher:
    def __init__(self, request: Request, vocabulary: Vocabulary) -> None:
        pattern = request.pattern
        self.nodes = _grew_order(pattern)
        self.names = (*self.nodes, *(name for name in pattern.edges if name[0] != "#"))
        required = [pattern, *(block for block, wanted in request.filters if wanted)]
        self.needs = 0
        for block in required:
            for clause in block.clauses:
                self.needs |= _needs(clause, vocabulary)

        shared = _Shared(vocabulary)
        tests = [
            test if isinstance(test, Shape) else TermTest(Feature(META, test.features), test)
            for test in request.globals
        ]
        finder = _Function(shared, Block((*tests, *pattern.clauses), pattern.nodes, pattern.edges))
        source = []
        for number, (block, wanted) in enumerate(request.filters):
            inner = _Function(shared, block, pattern)
            used = {name for clause in block.clauses for name in names_in(clause)}
            given = [*pattern.nodes, *(name for name in pattern.edges if name in used)]
            call = f"filter{number}(graph, clock, {''.join(f'{shared[n]}, ' for n in given)})"
            source += inner.source(call, "return True")
            finder.require(call if wanted else f"not {call}")
        row = "".join(f"{shared[name]}, " for name in self.names)
        if finder.depth > 2:
            finder.require("fits(found)")
        source += finder.source("find(graph, clock, found)", f"found.append(({row}))")
        exec("\n".join(source), shared.constants)
        self._find: Callable[[Graph, Clock, list[Match]], None] = shared.constants["find"]

    def matches(self, graph: Graph, clock: Clock) -> list[Match]:
        """In Grew's order, which matters wherever one match spoils another."""
        found: list[Match] = []
        self._find(graph, clock, found)
        if len(found) > 1:
            size = len(self.nodes)
            found.sort(key=lambda match: match[:size], reverse=True)
        return found


def _fits(found: list[Match]) -> bool:
    if len(found) > _MOST_MATCHES:
        raise RewriteError(f"it matches in more than {_MOST_MATCHES:,} ways")
    return True


def _needs(clause: Clause, vocabulary: Vocabulary) -> int:
    needs = 0
    if isinstance(clause, EdgeClause) and clause.tests:
        needs = vocabulary.need_of_edge(clause.tests)
    elif isinstance(clause, NodeClause) and len(clause.alternatives) == 1:
        for test in clause.alternatives[0]:
            needs |= vocabulary.need_of_node(test)
    return needs


def _grew_order(pattern: Block) -> list[str]:
    """Grew starts from nodes that no edge enters, goes down edges, and takes later names first."""
    below: dict[str, set[str]] = {name: set() for name in pattern.nodes}
    for clause in pattern.clauses:
        if isinstance(clause, EdgeClause) and clause.source and clause.target:
            below[clause.source].add(clause.target)
        elif isinstance(clause, Relation) and clause.operator == "<":
            below[clause.left].add(clause.right)
            below[clause.right].add(clause.left)
    entered = set().union(*below.values())
    todo, order = sorted(below, key=lambda name: (name not in entered, name)), []
    while todo:
        if (name := todo.pop()) not in order:
            order.append(name)
            todo += sorted(below[name])
    return order


class _Shared:
    """The variables and constants of one request's functions."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self._numbers = vocabulary, count()
        self._variables: dict[str, str] = {}
        self.constants: dict[str, Any] = {"conditions": conditions, "fits": _fits}

    def __getitem__(self, name: str) -> str:
        return self._variables.setdefault(name, f"v{len(self._variables)}")

    def constant(self, value: object) -> str:
        name = f"c{next(self._numbers)}"
        self.constants[name] = value
        return name


class _Function:
    """The loops that add one block's names to those of `outer`, and the tests between them."""

    def __init__(self, shared: _Shared, block: Block, outer: Block | None = None) -> None:
        outer = outer or Block()
        self.shared, self.depth = shared, 0
        self._lines: list[str] = []
        self._nodes, self._bound = list(outer.nodes), {*outer.nodes, *outer.edges}
        self._edge_names = {*outer.edges, *block.edges}
        self._edges = [c for c in block.clauses if isinstance(c, EdgeClause) and c.name]
        self._waiting = [c for c in block.clauses if c not in self._edges]
        while True:
            self._test_what_is_bound()
            free = [name for name in block.nodes if name not in self._bound]
            if not free and not self._edges:
                break
            self._next_loop(free)

    def source(self, signature: str, innermost: str) -> list[str]:
        self._add(innermost)
        return [f"def {signature}:", " features = graph.features", *self._lines]

    def require(self, expression: str) -> None:
        self._add(f"if not ({expression}): {'continue' if self.depth else 'return'}")

    def _add(self, line: str) -> None:
        self._lines.append(" " * (self.depth + 1) + line)

    def _loop(self, name: str, over: str) -> None:
        if self.depth == _MOST_LOOPS:
            raise RewriteError(f"one block may have at most {_MOST_LOOPS} edges and lone nodes")
        if self.depth > 2:
            self._add("clock.left()")
        self._add(f"for {self.shared[name]} in {over}:")
        self.depth += 1

    def _bind_node(self, name: str) -> None:
        """Two names never share a node, unless one of them ends in `$`."""
        others = [other for other in self._nodes if "$" not in name + other]
        self._nodes.append(name)
        self._bound.add(name)
        self._test_what_is_bound(NodeClause)
        if others:
            self.require(" and ".join(f"{self.shared[name]} != {self.shared[o]}" for o in others))

    def _test_what_is_bound(self, kind: type = object) -> None:
        for clause in list(self._waiting):
            if isinstance(clause, kind) and self._bound.issuperset(names_in(clause)):
                self._waiting.remove(clause)
                self.require(self._expression(clause))

    def _next_loop(self, free: list[str]) -> None:
        bound, shared = self._bound, self.shared
        # Upwards first: a node has about one edge coming in, and may have many going out.
        for edge in self._edges:
            if edge.target in bound:
                return self._follow(edge, f"graph.entering[{shared[edge.target]}]")
        relations = [clause for clause in self._waiting if isinstance(clause, Relation)]
        for relation in relations:
            left, right = relation.left, relation.right
            if relation.operator == "<" and (left in bound) != (right in bound):
                known, name, offset = (left, right, 1) if left in bound else (right, left, -1)
                self._waiting.remove(relation)
                self._loop(name, f"graph.beside({shared[known]}, {offset})")
                return self._bind_node(name)
        for edge in sorted(self._edges, key=lambda edge: not edge.tests):
            if edge.source in bound:
                return self._follow(edge, f"graph.leaving[{shared[edge.source]}]")
        for relation in relations:
            for edge in self._edges if relation.operator == "><" else ():
                others = {relation.left, relation.right} - {edge.name}
                if len(others) == 1 and others <= bound:
                    self._waiting.remove(relation)
                    return self._follow(edge, f"conditions.crossing(graph, {shared[min(others)]})")
        narrow = [edge for edge in self._edges if _narrowness(edge.tests)]
        name = max(free, key=self._node_narrowness)
        if narrow or (self._edges and not self._node_narrowness(name)):
            chosen = max(self._edges, key=lambda edge: _narrowness(edge.tests))
            return self._follow(chosen, "graph.edges")
        self._loop(name, "features")
        return self._bind_node(name)

    def _node_narrowness(self, name: str) -> int:
        own = (c for c in self._waiting if isinstance(c, NodeClause) and c.name == name)
        return sum(min(map(_narrowness, clause.alternatives)) for clause in own)

    def _follow(self, edge: EdgeClause, over: str) -> None:
        self._edges.remove(edge)
        self._loop(edge.name, over)
        self._bound.add(edge.name)
        variable = self.shared[edge.name]
        if edge.tests:
            self.require(f"{variable}[2] in {self._labels(edge)}")
        for end, name in enumerate(names_in(edge)):
            if name in self._bound:
                self.require(f"{variable}[{end}] == {self.shared[name]}")
            else:
                self._add(f"{self.shared[name]} = {variable}[{end}]")
                self._bind_node(name)

    def _labels(self, edge: EdgeClause) -> str:
        return self.shared.constant(self.shared.vocabulary.passing(edge.tests))

    def _expression(self, clause: Clause) -> str:
        shared = self.shared
        match clause:
            case NodeClause(name, alternatives):
                each = [
                    " and ".join(self._test(Feature(name, t.features), t) for t in tests) or "True"
                    for tests in alternatives
                ]
                return " or ".join(f"({one})" for one in each)
            case EdgeClause(source, target):
                edges = (
                    f"graph.{'leaving' if source else 'entering'}[{shared[source or target or '']}]"
                )
                return f"not {self._labels(clause)}.isdisjoint([e[2] for e in {edges}])"
            case TermTest(term, test):
                return self._test(term, test)
            case Comparison():
                return self._comparison(clause)
            case Shape(name, holds):
                return f"conditions.has_shape(graph, {shared.constant(name)}) == {holds}"
            case Listed(_, lexicon, wishes):
                given = "".join(
                    f"({shared.constant(field)}, {differs}, {self._value(wanted)}), "
                    for field, differs, wanted in wishes
                )
                return f"{shared.constant(lexicon)}.fitting(({given}))"
        return self._relation(clause)

    def _relation(self, relation: Relation) -> str:
        both = f"{self.shared[relation.left]}, {self.shared[relation.right]}"
        if relation.operator == "->>":
            return f"conditions.dominates(graph, {both})"
        if relation.left in self._edge_names:
            return f"conditions.lie(graph, {both}) == {self.shared.constant(relation.operator)}"
        if relation.right in self._edge_names:
            return f"conditions.covered(graph, {both})"
        return f"(graph.delta({both}) or 0) {'== 1' if relation.operator == '<' else '> 0'}"

    def _comparison(self, comparison: Comparison) -> str:
        left, sign, right = comparison.left, _SIGNS[comparison.operator], comparison.right
        if sign in ("==", "!=") and isinstance(left, Feature) and isinstance(right, Feature):
            return f"None is not {self._value(left)} {sign} {self._value(right)} is not None"
        difference = f"{self._number(left)} - {self._number(right)}"
        return f"abs({difference}) > 0" if sign == "!=" else f"{difference} {sign} 0"

    def _number(self, term: Term | float) -> str:
        if isinstance(term, float):
            return self.shared.constant(term)
        if isinstance(term, Distance):
            delta = f"graph.delta({self.shared[term.left]}, {self.shared[term.right]})"
            return f"{'' if term.signed else 'abs'}(conditions.number({delta}))"
        return f"conditions.number({self._value(term)})"

    def _value(self, term: Feature | str) -> str:
        shared = self.shared
        if isinstance(term, str):
            return shared.constant(term)
        if term.owner in self._nodes and len(term.names) == 1 and term.names != ("__id__",):
            return f"features[{shared[term.owner]}].get({shared.constant(term.names[0])})"
        owner = "None" if term.owner == META else shared[term.owner]
        return f"graph.value({owner}, {shared.constant(term.names)})"

    def _test(self, term: Feature, test: Test) -> str:
        value, constant = self._value(term), self.shared.constant
        if test.expression:
            return f"{constant(conditions.tester(test))}({value})"
        if not test.values:
            return f"{value} is {'' if test.negated else 'not '}None"
        if test.negated:
            return f"{value} not in {constant(spellings(test.values) | {None})}"
        return f"{value} in {constant(spellings(test.values))}"


def _narrowness(tests: Sequence[Test]) -> int:
    return sum(not test.negated for test in tests)
