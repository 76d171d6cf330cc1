"""Grammars in NLTK's notations: context-free, weighted, and with features."""

import math
import re
from typing import NamedTuple

from conversion.input.source import Source
from parsing.grammars.categories import NAME, SLASH, Category, Matrix, Value, Variable
from treebank.errors import InputError

_TOKEN = re.compile(
    r"""\s*(->|-->|→|'[^']*'|"[^"]*"|\#.*|\[\s*[\d.]+(?:[eE]-?\d+)?\s*\]|\??\w(?:[\w^]|-(?!-?>)|<\w+>)*|\S)"""
)
_HAS_FEATURES = re.compile(r"\w\[\s*(?:[-+]\w|\w+\s*=|\])|/\?\w")
_ARROWS = ("->", "-->", "→")


class Rule(NamedTuple):
    mother: Category
    daughters: tuple[Category, ...]
    log_weight: float = 0.0


class Grammar(NamedTuple):
    start: Category
    rules: list[Rule]


def read_grammar(source: Source) -> Grammar:
    lines = list(source.lines())
    # In a plain grammar, a slash is part of a category's name.
    features = any(_HAS_FEATURES.search(text.partition("#")[0]) for _, text in lines)
    start, held = None, ""
    rules: list[Rule] = []
    for line, text in lines:
        if text.rstrip().endswith("\\"):
            held += text.rstrip()[:-1] + " "
            continue
        reader, held = _Line(held + text, features=features), ""
        try:
            if reader.take("%"):
                reader.expect("start")
                start = reader.category()
                reader.expect("")
            elif reader.next:
                rules += reader.rules()
        except InputError as error:
            raise source.error(error.cause, line) from None
        except RecursionError:
            raise source.error("features are nested too deeply", line) from None
    if not rules:
        raise source.error("the grammar has no rules")
    built = {rule.mother.name for rule in rules}
    start = start or rules[0].mother
    if start.name not in built:
        raise source.error(f"no rule builds the start category, {start.name}")
    unbuilt = {d.name for rule in rules for d in rule.daughters if not d.is_word} - built
    if unbuilt:
        source.warn(f"no rule builds {', '.join(sorted(unbuilt)[:10])}; words need quotation marks")
    return Grammar(start, rules)


def read_category(text: str, *, features: bool) -> Category:
    line = _Line(text, features=features)
    try:
        category = line.category()
    except RecursionError:
        raise InputError("features are nested too deeply") from None
    line.expect("")
    return category


class _Line:
    def __init__(self, text: str, *, features: bool) -> None:
        self.tokens = [token for token in _TOKEN.findall(text) if token[0] != "#"][::-1]
        self.features = features

    @property
    def next(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self, *wanted: str) -> bool:
        found = self.next in wanted
        if found and self.tokens:
            self.tokens.pop()
        return found

    def expect(self, *wanted: str) -> None:
        if not self.take(*wanted):
            raise self._unexpected(repr(wanted[0]) if wanted[0] else "the end of the line")

    def rules(self) -> list[Rule]:
        mother, rules = self.category(), []
        self.expect(*_ARROWS)
        while True:
            daughters, weight = [], 1.0
            while self.next not in ("|", "") and not self._at_weight():
                daughters.append(
                    Category(self._quoted(), is_word=True) if self._at_quote() else self.category()
                )
            if self._at_weight():
                weight = self._weight()
            if weight:
                rules.append(Rule(mother, tuple(daughters), math.log(weight)))
            if not self.take("|"):
                self.expect("")
                return rules

    def category(self) -> Category:
        name = self._name("a category")
        while not self.features and self.take("/"):
            name += "/" + self._name("a category")
        if not self.features:
            return Category(name)
        features = self._features()
        # No slash is itself a value: a gap is never passed up by accident.
        features[SLASH] = self._gap() if self.take("/") else False
        return Category(name, _matrix(features))

    def _gap(self) -> Value:
        name = self._variable() if self.next.startswith("?") else self._name("a category")
        features = self._features() | {NAME: name}
        return _matrix(features | {SLASH: self._gap() if self.take("/") else False})

    def _features(self) -> dict[str, Value]:
        features: dict[str, Value] = {}
        if self._at_weight() or not self.take("["):
            return features
        while not self.take("]"):
            sign = self.next if self.next in ("+", "-") else ""
            self.take("+", "-")
            name = self._name("a feature")
            if name in features:
                raise InputError(f"the feature {name} is given twice")
            if not sign and self.next in _ARROWS:
                raise InputError("numbered re-entrancies are not supported: use a ?variable")
            if not sign:
                self.expect("=")
            features[name] = sign == "+" if sign else self._value()
            if self.next != "]":
                self.expect(",")
        return features

    def _value(self) -> Value:
        unsupported = {
            "<": "logical expressions",
            "(": "tuples and numbered re-entrancies",
            "{": "sets",
        }
        if self.next in unsupported:
            raise InputError(f"{unsupported[self.next]} are not supported as values")
        if self.next == "[":
            return _matrix(self._features())
        if self._at_quote():
            return self._quoted()
        if self.next.startswith("?"):
            return self._variable()
        name = self._name("a value")
        if self.next == "[":
            return _matrix(self._features() | {NAME: name})
        return {"True": True, "False": False}.get(name, name)

    def _variable(self) -> Variable:
        return Variable(self.tokens.pop()[1:])

    def _name(self, what: str) -> str:
        if not re.match(r"\w", self.next):
            raise self._unexpected(what)
        return str(self.tokens.pop())

    def _at_quote(self) -> bool:
        return len(self.next) > 1 and self.next[0] in "'\""

    def _quoted(self) -> str:
        return str(self.tokens.pop()[1:-1])

    def _at_weight(self) -> bool:
        return len(self.next) > 1 and self.next[0] == "["

    def _weight(self) -> float:
        text = self.tokens.pop()
        try:
            weight = float(text[1:-1])
        except ValueError:
            weight = math.inf
        if weight == math.inf:
            raise InputError(f"{text} is not a weight")
        return weight

    def _unexpected(self, wanted: str) -> InputError:
        if self.next in ("'", '"'):
            return InputError("a quotation mark is not closed")
        return InputError(
            f"expected {wanted}, found {repr(self.next) if self.next else 'the end of the line'}"
        )


def _matrix(features: dict[str, Value]) -> Matrix:
    return Matrix(tuple(sorted(features.items())))
