"""What each rule of `grew.lark` stands for. Names stay tokens, so that errors can point at them."""

from dataclasses import replace
from itertools import product
from typing import Any

import regex
from lark import Token, Transformer, Tree, v_args

from treebank.query import commands as do
from treebank.query import request as ask
from treebank.query.expressions import Expression
from treebank.query.request import META, Test, Tests
from treebank.query.scope import FaultError, Scope

SHAPES = ("tree", "forest", "cyclic", "projective")


def _text(token: str) -> str:
    if getattr(token, "type", "") != "STRING":
        return str(token)
    return regex.sub(r'\\(["\\])', r"\1", token[1:-1])


def _expression(token: Token) -> Expression:
    try:
        if token.type == "OCAML":
            return Expression.ocaml(token[3:-1].replace("\\\\", "\\"))
        source, _, flags = token[1:].rpartition("/")
        return Expression.perl(source, ignore_case=bool(flags))
    except regex.error as error:
        cause = str(error).partition(" at position")[0]
        raise FaultError(f"this regular expression is wrong: {cause}", token) from None


def _test(
    features: tuple[str, ...], operator: str, wanted: Token | frozenset[str] | ask.Feature
) -> Test:
    negated = operator == "<>"
    if isinstance(wanted, ask.Feature):
        return Test(features, negated=negated, listed=wanted)
    if isinstance(wanted, frozenset):
        return Test(features, wanted, negated=negated)
    if wanted.type != "STAR":
        return Test(features, expression=_expression(wanted), negated=negated)
    if negated:
        raise FaultError(f"for an absent feature, write `!{features[0]}`", wanted)
    return Test(features)


@v_args(inline=True)
class Builder(Transformer[Token, Any]):
    def __init__(self, scope: Scope) -> None:
        super().__init__(visit_tokens=False)
        self.scope = scope

    def rules(self, *rules: do.Rule) -> list[do.Rule]:
        return list(rules)

    def named_rule(self, name: Token, rule: do.Rule) -> do.Rule:
        if rule.commands is None:
            raise FaultError(f"the rule `{name}` has no `commands`", name)
        return replace(rule, name=str(name))

    def body(self, *items: Any) -> do.Rule:
        def given(kind: str) -> list[Any]:
            return [part for item in items if item.data == kind for part in item.children[0]]

        pattern = self.scope.block(given("pattern"))
        # Commands may read a lexicon of which the pattern asks nothing.
        asked = {clause.name for clause in pattern.clauses if isinstance(clause, ask.Listed)}
        whole = [ask.Listed(n, one, ()) for n, one in self.scope.lexicons.items() if n not in asked]
        pattern = replace(pattern, clauses=(*pattern.clauses, *whole))
        scope = self.scope.within(pattern)
        filters = [item for item in items if item.data in ("within", "without")]
        blocks = tuple((scope.block(f.children[0]), f.data == "within") for f in filters)
        commands: Any = None
        if items and items[-1].data == "commands":
            commands = tuple(items[-1].children)
            for command in commands:
                scope.command(command)
        return do.Rule("", ask.Request(pattern, blocks, tuple(given("globals"))), commands)

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        if data in ("clauses", "tests", "arrow", "double_arrow", "option"):
            return tuple(children)
        if data in ("values", "label_values", "constants"):
            field = next((child for child in children if isinstance(child, ask.Feature)), None)
            if field and len(children) > 1:
                raise FaultError("a lexicon cannot be one of several values", field.owner)
            if field:
                return field
            return frozenset(map(_text, children))
        return Tree(data, children)

    def features(self, *names: Token) -> tuple[str, ...]:
        return names

    def shape_or_key(self, names: tuple[str, ...]) -> ask.Shape | Test:
        if not names[0].startswith("is_"):
            return Test(names)
        shape = names[0].removeprefix("is_").removeprefix("not_")
        if shape not in SHAPES:
            known = ", ".join(f"is_{shape}" for shape in SHAPES)
            raise FaultError(f"`{names[0]}` is not supported: use {known}", names[0], lacking=True)
        return ask.Shape(shape, not names[0].startswith("is_not_"))

    def node(self, name: Token, *alternatives: tuple[Test | list[Tests], ...]) -> ask.NodeClause:
        spelt_out: list[Tests] = []
        for tests in alternatives:
            ways = [test if isinstance(test, list) else [(test,)] for test in tests]
            if sum(len(way) > 1 for way in ways) > 4:
                raise FaultError("a node may have at most four tests with `/`", name)
            spelt_out += [sum(chosen, ()) for chosen in product(*ways)]
        return ask.NodeClause(name, tuple(spelt_out))

    def fallback(self, first: Test, second: Test) -> list[Tests]:
        """`ExtPos=ADV/upos=ADV`: the second test counts only where the first feature is absent."""
        return [(first,), (Test(first.features, negated=True), second)]

    def present(self, names: tuple[str, ...]) -> Test:
        return Test(names)

    def absent(self, names: tuple[str, ...]) -> Test:
        return Test(names, negated=True)

    def global_list(self, *tests: ask.Shape | Test) -> tuple[ask.Shape | Test, ...]:
        for test in tests:
            if isinstance(test, Test) and test.listed:
                raise FaultError("put this value in quotes", test.listed.owner)
        return tests

    def valued(self, names: tuple[str, ...], operator: Token, wanted: Any) -> Test:
        return _test(names, operator, wanted)

    def lexicon_field(self, owner: Token, name: Token) -> ask.Feature:
        return ask.Feature(owner, (name,))

    def edge(self, source: Token, tests: Tests, target: Token) -> ask.EdgeClause:
        if source == target == "*":
            raise FaultError("one end of an edge must have a name", source)
        return ask.EdgeClause(
            None if source == "*" else source, None if target == "*" else target, tests
        )

    def named_edge(self, name: Token, source: Token, tests: Tests, target: Token) -> ask.EdgeClause:
        if "*" in (source, target):
            raise FaultError("both ends of a named edge must have names", name)
        return ask.EdgeClause(source, target, tests, name)

    def labels(self, values: frozenset[str]) -> Test:
        return Test(("label",), values)

    def other_labels(self, values: frozenset[str]) -> Test:
        return Test(("label",), values, negated=True)

    def label_expression(self, token: Token) -> Test:
        return _test(("label",), "=", token)

    def label_valued(self, name: Token, operator: Token, wanted: Any) -> Test:
        return _test((name,), operator, wanted)

    def label_absent(self, name: Token) -> Test:
        return Test((name,), negated=True)

    def relation(self, left: Token, operator: Token, right: Token) -> ask.Relation:
        if operator in (">", ">>"):
            return ask.Relation(right, "<" * len(operator), left)
        return ask.Relation(left, str(operator), right)

    def comparison(self, left: ask.Term, operator: Token, right: Any) -> ask.Condition:
        if not isinstance(right, Token):
            return ask.Comparison(left, str(operator), right)
        if operator in ("=", "<>") and isinstance(left, ask.Feature):
            return self.term_test(left, operator, frozenset([str(right)]))
        return ask.Comparison(left, str(operator), float(right))

    def term_test(self, term: ask.Term, operator: Token, wanted: Any) -> ask.TermTest:
        if isinstance(term, ask.Distance):
            raise FaultError("a distance is compared with a number", operator)
        return ask.TermTest(term, _test(term.names, operator, wanted))

    def term_absent(self, term: ask.Feature) -> ask.TermTest:
        return ask.TermTest(term, Test(term.names, negated=True))

    def term_present(self, term: ask.Feature) -> ask.TermTest | ask.Shape:
        if term.owner != "global":
            return ask.TermTest(term, Test(term.names))
        shape = self.shape_or_key(term.names)
        if isinstance(shape, Test):
            cause = f"`global` has only shapes; for a comment, write `meta.{term.names[0]}`"
            raise FaultError(cause, term.owner)
        return shape

    def feature(self, owner: Token, names: tuple[str, ...]) -> ask.Feature:
        return ask.Feature(owner, names)

    def distance(self, kind: Token, left: Token, right: Token) -> ask.Distance:
        if kind not in ("length", "delta"):
            raise FaultError(f"`{kind}` is not supported: use length or delta", kind, lacking=True)
        return ask.Distance(kind == "delta", left, right)

    def set_feature(self, feature: ask.Feature, *parts: str | do.Copied) -> do.SetFeature:
        return do.SetFeature(feature, tuple(_text(p) if isinstance(p, str) else p for p in parts))

    def compound(self, *words: Token) -> str:
        return ":".join(words)

    def copied(self, feature: ask.Feature, *ends: Token | None) -> do.Copied:
        for end in ends:
            if end and "." in end:
                raise FaultError("a slice takes whole numbers", end)
        return do.Copied(feature, *(None if end is None else int(end) for end in ends))

    def delete_feature(self, feature: ask.Feature) -> do.SetFeature:
        return do.SetFeature(feature)

    def add_edge(self, edge: ask.EdgeClause) -> do.AddEdge:
        place = edge.source or edge.target
        if not (edge.source and edge.target):
            raise FaultError("both ends of a new edge must have names", place)
        if not (edge.tests or edge.name) or any(
            t.negated or len(t.values) != 1 for t in edge.tests
        ):
            raise FaultError("a new edge needs exactly one label", place)
        return do.AddEdge(edge)

    def delete_edge(self, name: Token, tests: Tests = (), target: str = "") -> do.DeleteEdge:
        return do.DeleteEdge(ask.EdgeClause(name, target, tests) if target else name)

    def shift(self, kind: Token, old: Token, tests: Tests, new: Token) -> do.Shift:
        return do.Shift(old, new, tests, kind != "shift_out", kind != "shift_in")

    def join_features(
        self, kind: Token, separator: Token | None, source: Token, tests: Tests, target: Token
    ) -> do.JoinFeatures:
        if tests and not tests[0].expression:
            raise FaultError("features are chosen by a regular expression", source)
        only = tests[0].expression if tests else None
        return do.JoinFeatures(
            source, target, _text(separator or ""), only, kind == "prepend_feats"
        )

    def add_node(self, name: Token, side: str = "", neighbour: str = "") -> do.Place:
        return do.Place(name, True, neighbour, side == ":>")

    def insert(self, name: Token, side: str, neighbour: Token) -> do.Place:
        return do.Place(name, False, neighbour, side == ":>")

    def delete_node(self, name: Token) -> do.Remove:
        return do.Remove(name, wholly=True)

    def unorder(self, name: Token) -> do.Remove:
        return do.Remove(name, wholly=False)

    def metadata_key(self, name: Token) -> ask.Feature:
        if name in (*self.scope.nodes, *self.scope.edges):
            example = "label" if name in self.scope.edges else "upos"
            raise FaultError(f"name a feature of `{name}`, as in `{name}.{example}`", name)
        return ask.Feature(META, (name,))

    def intervals(self, term: ask.Term, *options: tuple[Token, Token]) -> ask.Intervals:
        given = {str(name): float(value) for name, value in options}
        if given.keys() - {"gap", "min", "max"} or given.get("gap", 0) <= 0:
            raise FaultError("give a `gap` above 0, and perhaps `min` and `max`", options[0][0])
        return ask.Intervals(term, given["gap"], given.get("min"), given.get("max"))

    def order(self, *nodes: Token) -> ask.Order:
        return ask.Order(nodes)

    def link(self, source: Token, target: Token) -> ask.Link:
        return ask.Link(source, target, both_ways=False)

    def mutual_link(self, source: Token, target: Token) -> ask.Link:
        return ask.Link(source, target, both_ways=True)

    def whether(self, clauses: tuple[ask.Clause, ...]) -> ask.Block:
        return self.scope.block(clauses)
