"""Carrying out a rule's commands on a copy of the graph."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from itertools import product
from typing import Any, ClassVar, TypeVar

from treebank.query import commands as do
from treebank.query.clock import Clock
from treebank.query.errors import RewriteError
from treebank.query.graph import PHRASE, PLAIN
from treebank.query.request import META, EdgeClause, Feature, Listed
from treebank.query.systems.graphs import Edge, Graph, Label, Vocabulary
from treebank.query.systems.loading import Declaration, RuleSystemError
from treebank.query.systems.matching import Match, Matcher

T = TypeVar("T")
_LONGEST_VALUE = 10_000
_NEVER_JOINED = frozenset((*PLAIN, "textform", "wordform", "__RAW_MISC__"))


class CompiledRule:
    def __init__(self, declared: Declaration, vocabulary: Vocabulary) -> None:
        assert declared.rule is not None
        rule = _plain(declared.rule)
        self.name, self.file, self.line = declared.name, declared.file, declared.line
        self.vocabulary, self.commands = vocabulary, rule.commands or ()
        try:
            self.matcher = Matcher(rule.request, vocabulary)
        except RewriteError as error:
            raise RuleSystemError(error.cause, file=self.file, line=self.line) from None
        self.needs = self.matcher.needs
        # The fields of lexicons that the commands read.
        self._read: dict[Feature, Listed] = {}
        for command in self.commands:
            if isinstance(command, do.Shift):
                vocabulary.passing(command.tests)
            if isinstance(command, do.DeleteEdge) and isinstance(command.edge, EdgeClause):
                vocabulary.passing(command.edge.tests)
            for part in command.parts if isinstance(command, do.SetFeature) else ():
                if isinstance(part, do.Copied) and (listed := rule.lexicon(part.feature.owner)):
                    self._read[part.feature] = listed

    def applied(self, graph: Graph, match: Match, clock: Clock) -> Iterator[Graph]:
        """One graph, or several where a lexicon has several entries for the match."""
        named = dict(zip(self.matcher.names, match, strict=True))
        choices = [_values(field, listed, graph, named) for field, listed in self._read.items()]
        for chosen in product(*choices):
            edit = _Edit(graph.copy(), self.vocabulary, dict(named), clock)
            edit.listed = dict(zip(self._read, chosen, strict=True)) if chosen else {}
            for command in self.commands:
                _Edit.COMMANDS[type(command)](edit, command)
            yield edit.graph


def _plain(part: T) -> T:
    """With strings in place of the parser's tokens, which are slow to compare."""
    plain: Any = part
    if isinstance(part, str):
        plain = str(part)
    elif isinstance(part, tuple):
        plain = tuple(map(_plain, part))
    elif isinstance(part, Listed):
        plain = replace(part, wishes=_plain(part.wishes))
    elif is_dataclass(part) and not isinstance(part, type):
        plain = replace(part, **{f.name: _plain(getattr(part, f.name)) for f in fields(part)})
    return plain  # type: ignore[no-any-return]


def _values(field: Feature, listed: Listed, graph: Graph, named: dict[str, Any]) -> list[str]:
    wishes = [
        (name, differs, w if isinstance(w, str) else graph.value(named.get(w.owner), w.names))
        for name, differs, w in listed.wishes
    ]
    return listed.lexicon.values(field.names[0], listed.lexicon.fitting(wishes))


class _Edit:
    """A command with nothing to do is passed over, as in Grew."""

    def __init__(
        self, graph: Graph, vocabulary: Vocabulary, named: dict[str, Any], clock: Clock
    ) -> None:
        self.graph, self.vocabulary, self.named, self.clock = graph, vocabulary, named, clock
        self.listed: dict[Feature, str] = {}

    def _node(self, name: str | None) -> int:
        node: int = self.named[name or ""]
        if node not in self.graph.features:
            raise RewriteError(f"the node `{name}` is used after it was deleted")
        return node

    def _owner(self, name: str) -> int | Edge | None:
        if name == META:
            return None
        if isinstance(self.named[name], int):
            return self._node(name)
        edge: Edge = self.named[name]
        if edge[0] not in self.graph.features or edge[1] not in self.graph.features:
            raise RewriteError(f"the edge `{name}` is used after it was deleted")
        return edge

    def _part(self, part: str | do.Copied) -> str:
        if isinstance(part, str):
            return part
        feature = part.feature
        value = self.listed.get(feature) if self.listed else None
        if value is None:
            value = self.graph.value(self._owner(feature.owner), feature.names)
        if value is None:
            raise RewriteError(f"`{feature.owner}.{feature.names[0]}` has no value")
        return value[part.start : part.stop]

    def set_feature(self, command: do.SetFeature) -> None:
        owner, name = self._owner(command.feature.owner), command.feature.names[0]
        value = "".join([self._part(part) for part in command.parts]) if command.parts else None
        if isinstance(owner, int):
            self._set(owner, name, value)
        elif owner is None:
            spaced = name.replace("_", " ")
            self.graph.meta = _with(
                self.graph.meta, spaced if spaced in self.graph.meta else name, value
            )
        else:
            if owner not in self.graph.edges:
                raise RewriteError(
                    f"the edge `{command.feature.owner}` is changed after it was deleted"
                )
            label = self._copied_label(command) or self._label(owner[2], name, value)
            self.graph.remove_edge(owner)
            self.named[command.feature.owner] = edge = owner[0], owner[1], label
            self.graph.add_edge(edge)

    def _copied_label(self, command: do.SetFeature) -> Label | None:
        """`f.label = e.label` takes the parts as they are, even if one of them holds a sign."""
        match command.feature.names, command.parts:
            case ("label",), (do.Copied(Feature(owner, ("label",)), None, None),):
                edge = self.named.get(owner)
                return edge[2] if isinstance(edge, tuple) else None
        return None

    def _label(self, old: Label, name: str, value: str | None) -> Label:
        if name != "label":
            return self.vocabulary.label(_with(old.features, name, value))
        label = self.vocabulary.parsed(value or "_")
        return self._label(label, PHRASE, "yes") if PHRASE in old.features else label

    def _set(self, node: int, name: str, value: str | None) -> None:
        self.graph.features[node] = _with(self.graph.features[node], name, value)
        if value is not None:
            self.graph.meets |= self.vocabulary.met_by({name: value})

    def add_edge(self, command: do.AddEdge) -> None:
        clause, features = command.edge, {}
        for test in clause.tests:
            (value,) = test.values
            owner, _, name = value.partition(".")
            copied = name and owner in self.named
            features[test.features[0]] = (
                self._part(do.Copied(Feature(owner, (name,)))) if copied else value
            )
        whole = features.get("label")
        label = self.vocabulary.parsed(whole) if whole else self.vocabulary.label(features)
        edge = self._node(clause.source), self._node(clause.target), label
        self.graph.add_edge(edge)
        if clause.name:
            self.named[clause.name] = edge

    def delete_edge(self, command: do.DeleteEdge) -> None:
        clause = command.edge
        if isinstance(clause, str):
            self.graph.remove_edge(self.named[clause])
            return
        source, labels = self._node(clause.source), self.vocabulary.passing(clause.tests)
        for edge in self.graph.entering[self._node(clause.target)]:
            if edge[0] == source and edge[2] in labels:
                self.graph.remove_edge(edge)

    def shift(self, shift: do.Shift) -> None:
        """As in Grew, an edge between two nodes that the rule names stays where it is."""
        graph, old, new = self.graph, self._node(shift.old), self._node(shift.new)
        labels, named = self.vocabulary.passing(shift.tests), set(self.named.values())
        for edge in graph.leaving[old] if shift.outgoing else ():
            if edge[2] in labels and edge[1] not in named:
                graph.remove_edge(edge)
                graph.add_edge((new, edge[1], edge[2]))
        for edge in graph.entering[old] if shift.incoming else ():
            if edge[2] in labels and edge[0] not in named:
                graph.remove_edge(edge)
                graph.add_edge((edge[0], new, edge[2]))

    def join_features(self, join: do.JoinFeatures) -> None:
        target = self._node(join.target)
        for name, value in self.graph.features[self._node(join.source)].items():
            if name in _NEVER_JOINED or (
                join.only and not join.only.matches([name], self.clock)[0]
            ):
                continue
            both = [v for v in (self.graph.features[target].get(name), value) if v is not None]
            self._set(target, name, join.separator.join(both[:: -1 if join.prepend else 1]))

    def place(self, command: do.Place) -> None:
        graph = self.graph
        if command.new:
            self.named[command.node] = graph.add_node({})
        if not command.neighbour:
            return
        node, neighbour = self._node(command.node), self._node(command.neighbour)
        if node in graph.places:
            raise RewriteError(f"`{command.node}` already has a place: `unorder` it first")
        if neighbour not in graph.places:
            raise RewriteError(f"`{command.neighbour}` has no place in the order of the words")
        at = graph.places[neighbour] + command.after
        graph.set_order((*graph.order[:at], node, *graph.order[at:]))

    def remove(self, command: do.Remove) -> None:
        node = self.named[command.node]
        if command.wholly and node in self.graph.features:
            self.graph.remove_node(node)
        self.graph.unorder(node)

    COMMANDS: ClassVar[dict[type, Callable[[Any, Any], None]]] = {
        do.SetFeature: set_feature,
        do.AddEdge: add_edge,
        do.DeleteEdge: delete_edge,
        do.Shift: shift,
        do.JoinFeatures: join_features,
        do.Place: place,
        do.Remove: remove,
    }


def _with(features: dict[str, str], name: str, value: str | None) -> dict[str, str]:
    changed = features.copy()
    if value is None:
        changed.pop(name, None)
    elif len(value) > _LONGEST_VALUE:
        raise RewriteError(f"`{name}` grows without end, to over {_LONGEST_VALUE:,} characters")
    else:
        changed[name] = value
    return changed
