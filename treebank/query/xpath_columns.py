"""The common forms of XPath, evaluated on the columns of `elements` for many contexts at once.

Whatever is not known here raises `UncommonError`, and is left to lxml. So are all mistakes, for
lxml to word them.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from lark import Lark, LarkError, Tree
from numpy.typing import NDArray

from treebank.query.clock import Clock
from treebank.query.columns import Column, Ints, Mask
from treebank.query.elements import ALPINO_DS, DOCUMENT, SENTENCE, attribute, elements_of
from treebank.query.errors import TimeLimitError
from treebank.query.segment import Segment
from treebank.query.xpath_values import (
    Nodes,
    TooManyError,
    UncommonError,
    Value,
    Values,
    between,
    check_room,
    is_number,
    joined,
    number_in,
    regular_test,
)

# A tree of `xpath.lark`, whose children are trees and strings.
Expression = Any
ADVICE = "simplify the XPath, or search fewer sentences"
_ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "div": np.divide, "mod": np.fmod}
_BACKWARDS = ("ancestor", "ancestor-or-self", "preceding", "preceding-sibling")
_GIVE_NUMBERS = ("count", "number", "string-length")
_TAGS = {"alpino_ds": ALPINO_DS, "sentence": SENTENCE}


@cache
def _parser() -> Lark:
    return Lark.open("xpath.lark", rel_to=__file__, parser="lalr")


def parsed(text: str) -> Expression | None:
    """None if the syntax is beyond what runs on the index."""
    try:
        return _parser().parse(text)
    except LarkError:
        return None


def selected(
    expression: Expression | None, segment: Segment, sentences: Ints, clock: Clock
) -> Ints:
    """The elements that an expression selects in these sentences, or whose attribute it does."""
    if expression is None:
        raise UncommonError
    evaluator = _Evaluator(segment, clock)

    def select(contexts: _Contexts) -> Ints:
        found = evaluator.nodes(expression, contexts).elements
        return found.compress(evaluator.table.kind.take(found) != DOCUMENT)

    try:
        return _in_parts(select, _Contexts(evaluator.table.starts[sentences] + 1))
    except RecursionError as error:
        raise UncommonError from error
    except TimeLimitError:
        raise clock.expired(ADVICE) from None


class _Contexts(NamedTuple):
    elements: Ints
    # What `position()` and `last()` give, in a predicate that asks.
    position: Ints | None = None
    last: Ints | None = None

    def at(self, places: Ints | slice) -> "_Contexts":
        return _Contexts(*(column[places] for column in self if column is not None))


def _in_parts(work: Callable[[_Contexts], NDArray[Any]], contexts: _Contexts) -> NDArray[Any]:
    """Do the work for all the contexts: at once, or in halves if it would fill the memory."""
    try:
        return work(contexts)
    except TooManyError:
        if not (half := len(contexts.elements) // 2):
            raise UncommonError from None
    parts = (contexts.at(slice(half)), contexts.at(slice(half, None)))
    return np.concatenate([_in_parts(work, part) for part in parts])


def _function(call: Expression) -> str:
    return str(call.children[0][:-1].strip())


def _asks_position(predicate: Expression) -> bool:
    return (
        predicate.data in ("number", "arithmetic", "negative")
        or (predicate.data == "call" and _function(predicate) in _GIVE_NUMBERS)
        or any(_function(call) in ("position", "last") for call in predicate.find_data("call"))
    )


def _literal(expression: Expression) -> str:
    if expression.data != "string":
        raise UncommonError
    return str(expression.children[0][1:-1])


class _Evaluator:
    def __init__(self, segment: Segment, clock: Clock) -> None:
        self.segment, self.clock, self.table = segment, clock, elements_of(segment)
        self.rows = len(self.table.kind)

    def value(self, expression: Expression, contexts: _Contexts) -> Value:
        self.clock.left()
        size, parts = len(contexts.elements), expression.children
        values, here = (
            Values(self.segment, size, self.clock),
            partial(self.value, contexts=contexts),
        )
        match expression.data, *parts:
            case "string", _:
                return Column.same(_literal(expression), size)
            case "number", digits:
                return np.full(size, number_in(digits))
            case "either" | "both" as kind, *_:
                return self._connected(parts, contexts, settled_by=kind == "either")
            case "comparison", left, sign, right:
                return values.compared(here(left), str(sign), here(right))
            case "arithmetic", left, sign, right:
                operands = values.number(here(left)), values.number(here(right))
                with np.errstate(all="ignore"):
                    return np.asarray(_ARITHMETIC[sign](*operands))
            case "negative", operand:
                return -values.number(here(operand))
            case "call", _, *arguments:
                return self._called(_function(expression), arguments, contexts, values)
        return self.nodes(expression, contexts)

    def nodes(self, expression: Expression, contexts: _Contexts) -> Nodes:
        elements, parts = contexts.elements, expression.children
        match expression.data:
            case "relative":
                return self._path(Nodes(np.arange(len(elements)), elements), parts)
            case "absolute":
                documents = self.table.starts[self.table.sentence_of(elements)]
                return self._path(Nodes(np.arange(len(elements)), documents), parts)
            case "onwards":
                return self._path(self.nodes(parts[0], contexts), parts[1:])
            case "filtered" if not (found := self.nodes(parts[0], contexts)).attribute:
                return Nodes(*self._filtered(found.places, found.elements, parts[1:]))
            case "union":
                each = [self.nodes(part, contexts) for part in parts]
                if len({one.attribute for one in each}) == 1:
                    both = self._in_order(*joined([one[:2] for one in each]))
                    return Nodes(*both, each[0].attribute)
        raise UncommonError

    def _truth(self, expression: Expression, contexts: _Contexts) -> Mask:
        values = Values(self.segment, len(contexts.elements), self.clock)
        return values.truth(self.value(expression, contexts))

    def _connected(self, parts: list[Expression], contexts: _Contexts, *, settled_by: bool) -> Mask:
        """Each part is asked only where those before it have left the answer open."""
        truth = self._truth(parts[0], contexts).copy()
        for part in parts[1:]:
            still_open = np.flatnonzero(truth != settled_by)
            truth[still_open] = self._truth(part, contexts.at(still_open))
        return truth

    def _called(
        self, name: str, arguments: list[Expression], contexts: _Contexts, values: Values
    ) -> Value:
        def first() -> Value:
            itself = Nodes(np.arange(values.size), contexts.elements)
            return self.value(arguments[0], contexts) if arguments else itself

        test: Callable[[str], bool]
        match name, len(arguments):
            case "position" | "last", 0 if (counted := getattr(contexts, name)) is not None:
                return np.asarray(counted, float)
            case "true" | "false", 0:
                return np.full(values.size, name == "true")
            case "not" | "boolean", 1:
                return np.not_equal(values.truth(first()), name == "not")
            case "count", 1:
                places = self.nodes(arguments[0], contexts).places
                return np.bincount(places, minlength=values.size).astype(float)
            case "number", 0 | 1:
                return values.number(first())
            case "string", 0 | 1:
                return values.string(first())
            case "string-length", 0 | 1:
                return values.each(values.string(first()), len, float)
            case "contains" | "starts-with", 2:
                part, anywhere = _literal(arguments[1]), name == "contains"
                test = lambda text: part in text if anywhere else text.startswith(part)  # noqa: E731
            case "re:test", 2 | 3:
                test = regular_test(_literal(arguments[1]), "".join(map(_literal, arguments[2:])))
            case _:
                raise UncommonError
        return values.each(values.string(first()), test, bool)

    def _path(self, nodes: Nodes, steps: Sequence[Any]) -> Nodes:
        for before, step in zip([None, *steps], steps, strict=False):
            if nodes.attribute:
                raise UncommonError
            if not isinstance(step, Tree):
                continue
            parts: list[Any] = step.children
            if len(parts) == 1:
                axis, name, predicates = "self" if parts[0] == "." else "parent", "", []
            else:
                written, name, *predicates = parts
                axis = "attribute" if written == "@" else (written or "child::")[:-2].strip()
            if before == "//":
                if axis not in ("child", "attribute"):
                    # These could start from a text, which has no row.
                    raise UncommonError
                if axis == "child" and not any(map(_asks_position, predicates)):
                    axis = "descendant"
                else:
                    nodes = self._step(nodes, "descendant-or-self", "", [])
            nodes = self._step(nodes, axis, str(name), predicates)
        return nodes

    def _step(self, nodes: Nodes, axis: str, name: str, predicates: list[Expression]) -> Nodes:
        """Without a `name`, whatever lies on the axis is taken."""
        self.clock.left()
        if axis == "attribute":
            if predicates or name == "*":
                raise UncommonError
            present = attribute(self.segment, name).at(nodes.elements).present
            if present.all():
                return Nodes(nodes.places, nodes.elements, name)
            return Nodes(nodes.places[present], nodes.elements[present], name)
        origins, found = self._along(axis, nodes.elements)
        if name:
            kind = self.table.kind.take(found)
            named = kind < DOCUMENT if name == "node" else kind == _TAGS.get(name, -1)
            kept = np.flatnonzero(kind != DOCUMENT if name == "*" else named)
            origins, found = origins.take(kept), found.take(kept)
        if any(map(_asks_position, predicates)):
            origins, found = self._in_order(origins, found)
            if axis in _BACKWARDS:
                origins, found = origins[::-1], found[::-1]
        origins, found = self._filtered(origins, found, predicates)
        return Nodes(*self._in_order(nodes.places.take(origins), found))

    def _filtered(
        self, groups: Ints, found: Ints, predicates: Sequence[Expression]
    ) -> tuple[Ints, Ints]:
        """Positions are counted inside each run of one group."""
        for predicate in predicates:
            if _asks_position(predicate):
                firsts = np.flatnonzero(np.diff(groups, prepend=-1))
                sizes = np.diff(firsts, append=len(groups))
                position = np.arange(1, len(groups) + 1) - np.repeat(firsts, sizes)
                contexts = _Contexts(found, position, np.repeat(sizes, sizes))
                holds = _in_parts(partial(self._holds_at, predicate), contexts)
            else:
                table = np.zeros(self.rows, bool)
                table[found] = True
                asked = np.flatnonzero(table)
                table[asked] = _in_parts(partial(self._truth, predicate), _Contexts(asked))
                holds = table.take(found)
            kept = np.flatnonzero(holds)
            groups, found = groups.take(kept), found.take(kept)
        return groups, found

    def _holds_at(self, predicate: Expression, contexts: _Contexts) -> Mask:
        value = self.value(predicate, contexts)
        if is_number(value):
            return np.asarray(value == contexts.position)
        return Values(self.segment, len(contexts.elements), self.clock).truth(value)

    def _in_order(self, places: Ints, found: Ints) -> tuple[Ints, Ints]:
        keys = places * self.rows + found
        if (keys[1:] > keys[:-1]).all():
            return places, found
        keys.sort()
        places, found = np.divmod(keys[np.diff(keys, prepend=-1) != 0], self.rows)
        return places, found

    def _along(self, axis: str, at: Ints) -> tuple[Ints, Ints]:
        """What lies on an axis from each of these elements, with that one's place."""
        table = self.table
        after, parent = at + table.size.take(at), at - table.up.take(at)
        match axis:
            case "self":
                return np.arange(len(at)), at
            case "parent":
                return np.flatnonzero(parent != at), parent[parent != at]
            case "child":
                return self._siblings(at + 1, after)
            case "descendant" | "descendant-or-self":
                return between(at + (axis == "descendant"), after)
            case "following-sibling":
                return self._siblings(after, parent + table.size.take(parent))
            case "preceding-sibling":
                return self._siblings(parent + 1, at)
            case "following":
                return between(after, table.starts[table.sentence_of(at) + 1])
            case "preceding":
                origins, found = between(table.starts[table.sentence_of(at)], at)
                ended = found + table.size[found] <= at[origins]
                return origins[ended], found[ended]
            case "ancestor" | "ancestor-or-self":
                origins, batches, pairs = np.arange(len(at)), [], 0
                while len(at):
                    check_room(pairs := pairs + len(at))
                    batches.append((origins, at))
                    inner = table.up[at] > 0
                    origins, at = origins[inner], (at - table.up[at])[inner]
                return joined(batches[axis == "ancestor" :])
        raise UncommonError

    def _siblings(self, at: Ints, stop: Ints) -> tuple[Ints, Ints]:
        """From each of these elements on, its siblings before the row `stop`."""
        origins, batches, pairs = np.arange(len(at)), [], 0
        while len(going := np.flatnonzero(at < stop)):
            check_room(pairs := pairs + len(going))
            origins, at, stop = origins.take(going), at.take(going), stop.take(going)
            batches.append((origins, at))
            at = at + self.table.size.take(at)
        return joined(batches)
