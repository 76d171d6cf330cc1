"""Which names are nodes and which are edges, and that each is used as what it is."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from treebank.query import commands as do
from treebank.query.lexicons import Lexicon
from treebank.query.request import (
    META,
    Block,
    Clause,
    Comparison,
    Distance,
    EdgeClause,
    Feature,
    Intervals,
    Key,
    Link,
    Listed,
    NodeClause,
    Order,
    Relation,
    Shape,
    TermTest,
    Test,
    names_in,
)

_MOST_CLAUSES = 200
_Wish = tuple[str, bool, Feature | str]
_ONLY_IN_SYSTEMS = "is not supported in a search: upload the rules as a rule system"


class FaultError(Exception):
    def __init__(self, cause: str, token: object, *, lacking: bool = False) -> None:
        super().__init__(cause)
        self.cause, self.lacking = cause, lacking
        self.place = getattr(token, "start_pos", None), getattr(token, "end_pos", 0)


class Scope:
    """Only a rule `in_system` may change the words themselves."""

    def __init__(
        self,
        nodes: Iterable[str] = (),
        edges: Iterable[str] = (),
        lexicons: Mapping[str, Lexicon] | None = None,
        *,
        in_system: bool = False,
    ) -> None:
        self.nodes, self.edges = list(nodes), list(edges)
        self.lexicons, self.in_system = lexicons or {}, in_system
        self._matched_edges = set(self.edges)
        # What the pattern asks of each lexicon. `with` and `without` can only ask more.
        self._wishes: dict[str, tuple[_Wish, ...]] = {}

    def within(self, pattern: Block) -> "Scope":
        """The scope of all that follows a pattern."""
        scope = Scope(pattern.nodes, pattern.edges, self.lexicons, in_system=self.in_system)
        scope._wishes = {c.name: c.wishes for c in pattern.clauses if isinstance(c, Listed)}
        return scope

    def block(self, clauses: Sequence[Clause]) -> Block:
        """The clauses, with the names that they add to those known here."""
        if len(clauses) > _MOST_CLAUSES:
            raise FaultError(f"there are more than {_MOST_CLAUSES} clauses", None)
        inner, named = Scope(self.nodes, self.edges), []
        for number, clause in enumerate(self._with_lexicons(clauses)):
            if isinstance(clause, EdgeClause) and clause.source and clause.target:
                # Unnamed edges are bound too: two parallel edges make two matches.
                clause = replace(clause, name=clause.name or f"#{len(self.edges)}.{number}")
                inner._declare_edge(clause.name)
            named.append(clause)
        for clause in named:
            if not isinstance(clause, Comparison | TermTest | Listed | Shape):
                inner._declare_nodes(clause)
        for clause in named:
            match clause:
                case TermTest(term):
                    inner._check(term)
                case Comparison(left, _, right):
                    inner._check(left)
                    inner._check(right)
                case Listed(wishes=wishes):
                    for _, _, wanted in wishes:
                        inner._check(wanted)
        nodes, edges = inner.nodes[len(self.nodes) :], inner.edges[len(self.edges) :]
        return Block(tuple(named), tuple(map(str, nodes)), tuple(map(str, edges)))

    def _with_lexicons(self, clauses: Sequence[Clause]) -> Iterator[Clause]:
        """All that is asked of one lexicon becomes one clause, since one entry must meet it."""
        asked: dict[str, list[_Wish]] = {}

        def ask(field: Feature, differs: bool, wanted: Feature | str) -> None:
            self._need_field(field)
            asked.setdefault(str(field.owner), []).append((str(field.names[0]), differs, wanted))

        for clause in clauses:
            match clause:
                case NodeClause(name, alternatives):
                    for test in (test for tests in alternatives for test in tests):
                        if test.listed and len(alternatives) > 1:
                            cause = "a lexicon cannot be used in one of several alternatives"
                            raise FaultError(cause, test.listed.owner)
                        if test.listed:
                            ask(test.listed, test.negated, Feature(name, test.features))
                    kept = (
                        tuple(Test(test.features) if test.listed else test for test in tests)
                        for tests in alternatives
                    )
                    yield NodeClause(name, tuple(kept))
                case Comparison(Feature() as one, "=" | "<>" as sign, Feature() as other) if (
                    one.owner in self.lexicons or other.owner in self.lexicons
                ):
                    field, wanted = (one, other) if one.owner in self.lexicons else (other, one)
                    ask(field, sign == "<>", wanted)
                case TermTest(field, test) if field.owner in self.lexicons:
                    if len(test.values) != 1:
                        raise FaultError("a lexicon is compared with one value", field.owner)
                    ask(field, test.negated, min(test.values))
                case _:
                    yield clause
        for name, wishes in asked.items():
            yield Listed(name, self.lexicons[name], (*self._wishes.get(name, ()), *wishes))

    def _need_field(self, field: Feature) -> None:
        name = field.owner
        if name not in self.lexicons:
            cause = (
                f"no lexicon is named `{name}`. Add one between `#BEGIN {name}` and `#END`; "
                f"or, to compare two nodes, write a clause such as `X.f = {name}.{field.names[0]}`"
            )
            raise FaultError(cause, name)
        if field.names[0] not in (fields := self.lexicons[name].fields):
            cause = (
                f"the lexicon `{name}` has no field `{field.names[0]}`, only {', '.join(fields)}"
            )
            raise FaultError(cause, name)

    def key(self, key: Key) -> Key:
        match key:
            case Order(nodes):
                self._need_nodes(*nodes)
            case Link(source, target):
                self._need_nodes(source, target)
            case Intervals(term):
                self._check(term)
            case _:
                self._check(key)
        return key

    def command(self, command: do.Command) -> None:
        match command:
            case do.SetFeature(feature, parts):
                if feature.owner == META or feature.names[0] in ("form", "textform"):
                    what = "metadata" if feature.owner == META else f"`{feature.names[0]}`"
                    self._need_system(f"changing {what}", feature.owner)
                self._check(feature)
                for used in (part.feature for part in parts if isinstance(part, do.Copied)):
                    (self._need_field if used.owner in self.lexicons else self._check)(used)
            case do.Place(node, new, neighbour):
                self._need_system("`add_node`" if new else "`insert`", node)
                self._need_nodes(*filter(None, [neighbour]))
                if new and node in (*self.edges, *self.nodes, META):
                    raise FaultError(f"the name `{node}` is already taken", node)
                self.nodes += [node] * new
                self._need_nodes(node)
            case do.Remove(node, wholly):
                self._need_system("`del_node`" if wholly else "`unorder`", node)
                self._need_nodes(node)
                if wholly:
                    self.nodes.remove(node)
            case do.AddEdge(edge):
                self._need_nodes(*names_in(edge))
                if edge.name and (edge.name not in self.edges or edge.name in self._matched_edges):
                    self._declare_edge(edge.name)
            case do.DeleteEdge(EdgeClause() as edge):
                self._need_nodes(*names_in(edge))
            case do.DeleteEdge(name) if name not in self.edges:
                raise FaultError(
                    f"no edge is named `{name}`: name one as in `{name}: X -> Y`", name
                )
            case do.Shift(first, second) | do.JoinFeatures(first, second):
                self._need_nodes(first, second)

    def _need_system(self, what: str, token: str) -> None:
        if not self.in_system:
            raise FaultError(f"{what} {_ONLY_IN_SYSTEMS}", token, lacking=True)

    def _declare_edge(self, name: str) -> None:
        if name in (*self.edges, *self.nodes, META):
            raise FaultError(f"the name `{name}` is already taken", name)
        self.edges.append(name)

    def _declare_nodes(self, clause: NodeClause | EdgeClause | Relation) -> None:
        names = list(names_in(clause))
        if isinstance(clause, Relation):
            if clause.operator in ("><", "<>"):
                for name in names:
                    if name not in self.edges:
                        cause = f"`{clause.operator}` compares two edges, and `{name}` is not one"
                        raise FaultError(cause, name)
                return
            if clause.operator == "<<" and clause.right in self.edges:
                names = [name for name in names if name not in self.edges]
        for name in names:
            if name in self.edges or name == META:
                raise FaultError(f"`{name}` is not a node, and a node is needed here", name)
            if name not in self.nodes:
                self.nodes.append(name)

    def _check(self, term: object) -> None:
        if isinstance(term, Distance):
            self._need_nodes(term.left, term.right)
        elif isinstance(term, Feature) and term.owner not in (*self.edges, META):
            self._need_nodes(term.owner)

    def _need_nodes(self, *names: str) -> None:
        for name in names:
            if name not in self.nodes:
                known = ", ".join(self.nodes) or "none"
                raise FaultError(f"no node is named `{name}` (the pattern has {known})", name)
