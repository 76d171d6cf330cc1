"""A request in Grew's language, once it is parsed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from treebank.query.clock import Clock
from treebank.query.expressions import Expression
from treebank.query.lexicons import Lexicon


@dataclass(frozen=True)
class Test:
    """What a feature must be. Of several `features`, the first that is present counts."""

    features: tuple[str, ...]
    # With neither values nor an expression: present, or if negated, absent.
    values: frozenset[str] = frozenset()
    expression: Expression | None = None
    negated: bool = False
    # The field of a lexicon that holds the values. `Scope` turns such a test into a `Listed`.
    listed: "Feature | None" = None

    def passed_by(self, values: Sequence[str | None], clock: Clock) -> list[bool]:
        if self.expression:
            found = self.expression.matches(values, clock)
        elif self.values:
            found = [value in self.values for value in values]
        else:
            return [(value is None) == self.negated for value in values]
        return [
            v is not None and is_in != self.negated for v, is_in in zip(values, found, strict=True)
        ]


Tests = tuple[Test, ...]


@dataclass(frozen=True)
class NodeClause:
    name: str
    alternatives: tuple[Tests, ...]


@dataclass(frozen=True)
class EdgeClause:
    """An end that is `*` is None. The whole label is the feature `label`."""

    source: str | None
    target: str | None
    tests: Tests
    name: str = ""


@dataclass(frozen=True)
class Relation:
    """Order (`<`, `<<`), dominance (`->>`), or how two edges lie (`><`, `<>`, `<<`)."""

    left: str
    operator: str
    right: str


@dataclass(frozen=True)
class Feature:
    """Of a node, of an edge, or of `META`."""

    owner: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Distance:
    signed: bool
    left: str
    right: str


Term = Feature | Distance
META = "meta"


@dataclass(frozen=True)
class Comparison:
    left: Term
    operator: str
    right: Term | float


@dataclass(frozen=True)
class TermTest:
    term: Feature
    test: Test


@dataclass(frozen=True)
class Listed:
    """Some one entry of a lexicon meets all of these wishes."""

    name: str
    lexicon: Lexicon
    # A field, whether it must differ, and the feature or constant that it is compared with.
    wishes: tuple[tuple[str, bool, Feature | str], ...]


@dataclass(frozen=True)
class Shape:
    """`is_tree`, `is_not_projective` and their like."""

    name: str
    holds: bool


Condition = Relation | Comparison | TermTest | Listed | Shape
Clause = NodeClause | EdgeClause | Condition


@dataclass(frozen=True)
class Block:
    clauses: tuple[Clause, ...] = ()
    # The names that this block introduces, in the order written.
    nodes: tuple[str, ...] = ()
    edges: tuple[str, ...] = ()


@dataclass(frozen=True)
class Request:
    pattern: Block = Block()
    # Each `with` (True) and `without` (False).
    filters: tuple[tuple[Block, bool], ...] = ()
    globals: tuple[Shape | Test, ...] = ()


def names_in(part: Clause | Term | float | str) -> Iterator[str]:
    match part:
        case NodeClause(name) | Feature(name) if name != META:
            yield name
        case EdgeClause(source, target):
            yield from filter(None, (source, target))
        case Relation(left, _, right) | Distance(_, left, right):
            yield from (left, right)
        case Comparison(first, _, second):
            yield from (*names_in(first), *names_in(second))
        case TermTest(term):
            yield from names_in(term)
        case Listed(wishes=wishes):
            yield from (name for _, _, wanted in wishes for name in names_in(wanted))


@dataclass(frozen=True)
class Order:
    """The key `X#Y#Z`."""

    nodes: tuple[str, ...]


@dataclass(frozen=True)
class Link:
    """The keys `X -> Y` and `X <-> Y`."""

    source: str
    target: str
    both_ways: bool


@dataclass(frozen=True)
class Intervals:
    """The key `X.f[gap=…, min=…, max=…]`."""

    term: Term
    gap: float
    least: float | None = None
    most: float | None = None


# What matches can be clustered by. A block is a `whether`.
Key = Term | Order | Link | Intervals | Block
