"""Reading a `.grs` file, with all that it includes and imports."""

import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

from lark import Tree

from treebank.errors import InputError
from treebank.query import syntax
from treebank.query.commands import Rule
from treebank.query.errors import QueryError
from treebank.query.scope import FaultError
from treebank.query.systems.files import Files

# How many strategies each operator takes, where that is fixed.
OPERATORS = {"Seq": None, "Alt": None, "Pick": 1, "Try": 1, "Iter": 1, "Onf": 1, "If": 3}
_MOST_DECLARATIONS = 20_000


class RuleSystemError(InputError):
    code = "bad_rule_system"


@dataclass(frozen=True)
class Strategy:
    """An operator with its arguments, or with no operator, the `name` of a declaration."""

    operator: str
    arguments: tuple["Strategy", ...] = ()
    name: str = ""
    file: str | None = None
    line: int | None = None


@dataclass(eq=False)
class Declaration:
    """A rule, a strategy, or with neither, a package. The whole system is a package too."""

    # With those of its packages, as in `verbs.passive`.
    name: str
    file: str
    line: int | None = None
    package: "Declaration | None" = None
    rule: Rule | None = None
    strategy: Strategy | None = None
    members: dict[str, "Declaration"] = field(default_factory=dict)
    # A later rule of the same name. Both apply as part of their package, but neither can be named.
    namesake: "Declaration | None" = None

    def find(self, name: str) -> "Declaration | None":
        """Looks in this package, and then in those around it."""
        found: Declaration | None = self
        for part in name.split("."):
            found = found.members.get(part) if found else None
        return found or (self.package.find(name) if self.package else None)

    def everything(self) -> Iterator["Declaration"]:
        for member in self.members.values():
            yield member
            yield from member.everything()

    def warnings(self) -> Iterator[RuleSystemError]:
        for member in self.everything():
            if other := member.namesake:
                cause = f"two rules are named `{member.name}`, which Grew would refuse"
                yield RuleSystemError(cause, file=other.file, line=other.line)

    def strategies(self) -> list[str]:
        return [member.name for member in self.everything() if member.strategy]


def load(files: Files, name: str) -> Declaration:
    """The system whose main file is `name`. Raises `InputError` with the file and line at fault."""
    text, name = files.read(name)
    system = Declaration("", name)
    try:
        _Loader(files).add_file(system, text, (name,))
    except RecursionError:
        raise RuleSystemError("the system is nested too deeply", file=name) from None
    return system


def parse_strategy(text: str) -> Strategy:
    """A strategy by itself, such as `main` or `Onf(verbs)`."""
    try:
        with syntax.located(text):
            return _strategy(syntax.parse_tree(text, "strategy"), None)
    except (QueryError, RecursionError) as error:
        cause = getattr(error, "cause", "it is nested too deeply").replace("the query", "it")
        raise RuleSystemError(f"the strategy “{text[:60]}” cannot be read: {cause}") from None


_tree_of = lru_cache(64)(partial(syntax.parse_tree, start="system"))


@contextmanager
def _in_file(text: str, name: str) -> Iterator[None]:
    try:
        with syntax.located(text):
            yield
    except QueryError as error:
        cause = error.cause.replace("the query ends", "the file ends")
        raise RuleSystemError(cause, file=name, line=error.line) from None


class _Loader:
    def __init__(self, files: Files) -> None:
        self.files, self.count = files, 0

    def add_file(self, package: Declaration, text: str, within: tuple[str, ...]) -> None:
        """`within` are the files that led here, and last, this one."""
        with _in_file(text, within[-1]):
            self._add(package, _tree_of(text).children, within)

    def _add(self, package: Declaration, trees: list[Any], within: tuple[str, ...]) -> None:
        file = within[-1]
        for tree in trees:
            name, *rest = tree.children
            self.count += 1
            if self.count > _MOST_DECLARATIONS:
                raise FaultError(f"there are more than {_MOST_DECLARATIONS:,} declarations", name)
            if tree.data in ("include", "import"):
                self._add_other(package, name, within, apart=tree.data == "import")
                continue
            declared = _declare(package, str(name), name, file, is_rule=tree.data == "named_rule")
            if tree.data == "package":
                self._add(declared, rest, within)
            elif tree.data == "strat":
                declared.strategy = _strategy(rest[0], file)
            else:
                read = partial(self.files.read, beside=file)
                declared.rule = syntax.rule_of(tree, read, in_system=True)

    def _add_other(
        self, package: Declaration, quoted: Any, within: tuple[str, ...], *, apart: bool
    ) -> None:
        try:
            text, name = self.files.read(quoted[1:-1], within[-1])
        except InputError as error:
            raise FaultError(error.cause, quoted) from None
        if name in within:
            raise FaultError(f"“{name}” would include itself", quoted)
        if apart:
            stem = posixpath.basename(name).removesuffix(".grs")
            package = _declare(package, stem, quoted, within[-1])
        self.add_file(package, text, (*within, name))


def _declare(
    package: Declaration, name: str, token: Any, file: str, *, is_rule: bool = False
) -> Declaration:
    whole = f"{package.name}.{name}" if package.name else name
    declared, earlier = Declaration(whole, file, token.line, package), package.members.get(name)
    if earlier and is_rule and earlier.rule and earlier.file == file and earlier.line != token.line:
        earlier.namesake, name = declared, f"{name} {len(package.members)}"
    elif earlier:
        cause = f"`{name}` is already declared in this package, at {earlier.file}:{earlier.line}"
        raise FaultError(cause, token)
    package.members[name] = declared
    return declared


def _strategy(tree: Tree[Any], file: str | None) -> Strategy:
    first: Any = tree.children[0]
    line = first.line if file else None
    if tree.data == "reference":
        name = ".".join(map(str, tree.children))
        return Strategy("Seq") if name == "Empty" else Strategy("", (), name, file, line)
    if first not in OPERATORS:
        raise FaultError(f"`{first}` is not one of {', '.join(OPERATORS)}", first)
    arguments = tuple(_strategy(child, file) for child in tree.children[1:])
    if (wanted := OPERATORS[first]) not in (None, len(arguments)):
        takes = "one strategy" if wanted == 1 else "three strategies"
        raise FaultError(f"`{first}` takes {takes}", first)
    return Strategy(str(first), arguments)
