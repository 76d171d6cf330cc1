"""A rule in Grew's language, once it is parsed."""

from dataclasses import dataclass

from treebank.query.expressions import Expression
from treebank.query.request import EdgeClause, Feature, Listed, Request, Tests


@dataclass(frozen=True)
class Copied:
    """The value of a feature, or a slice of it."""

    feature: Feature
    start: int | None = None
    stop: int | None = None


@dataclass(frozen=True)
class SetFeature:
    feature: Feature
    # Joined to make the value. With none, the feature is deleted.
    parts: tuple[str | Copied, ...] = ()


@dataclass(frozen=True)
class AddEdge:
    edge: EdgeClause


@dataclass(frozen=True)
class DeleteEdge:
    edge: EdgeClause | str


@dataclass(frozen=True)
class Shift:
    old: str
    new: str
    tests: Tests
    incoming: bool
    outgoing: bool


@dataclass(frozen=True)
class JoinFeatures:
    source: str
    target: str
    separator: str
    only: Expression | None
    prepend: bool


@dataclass(frozen=True)
class Place:
    """`insert`, or with `new`, `add_node`. With no neighbour, the node stays out of the order."""

    node: str
    new: bool
    neighbour: str = ""
    after: bool = False


@dataclass(frozen=True)
class Remove:
    """`del_node`, or without `wholly`, `unorder`."""

    node: str
    wholly: bool


Command = SetFeature | AddEdge | DeleteEdge | Shift | JoinFeatures | Place | Remove


@dataclass(frozen=True)
class Rule:
    name: str
    request: Request
    # None where the text is a request alone.
    commands: tuple[Command, ...] | None

    def lexicon(self, name: str) -> Listed | None:
        """The lexicon of this name, with what the pattern asks of its entries."""
        clauses = self.request.pattern.clauses
        return next((c for c in clauses if isinstance(c, Listed) and c.name == name), None)
