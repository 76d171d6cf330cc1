"""One step of a recipe: a transform's rules, as a linguist wrote them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

import regex

from conversion.transforms.notes import Notes, Rule
from conversion.transforms.places import Path, line_of
from treebank.cached import cached_property
from treebank.errors import InputError
from treebank.query.systems.files import Files
from treebank.sentence import Sentence

T = TypeVar("T")
# Changes a sentence in place, and notes what it did.
Transform = Callable[[Sentence, Notes], None]
# Gives the whole match and its groups, or nothing.
Pattern = Callable[[str], tuple[str, ...]]
_KINDS = {str: "text", list: "a list", dict: "a table", bool: "true or false"}
_MATCH_SECONDS = 1


@dataclass
class Step:
    rules: dict[str, Any]
    file: str
    lines: Sequence[str]
    # Finds a head table that ships, or one beside the recipe.
    load_table: Callable[[str], "Step"]
    path: Path = ()
    # The first sentences, as they reach this step.
    sample: Callable[[], list[Sentence]] = list
    # Gives the files of a rule system: by its name on a site, or by its folder beside the recipe.
    open_system: Callable[[str], Files] = lambda name: Files.of({})

    def allow(self, *keys: str) -> None:
        if unknown := [key for key in self.rules if key not in (*keys, "transform")]:
            takes = ", ".join(keys) or "none"
            raise self.error(f"unknown key {unknown[0]!r}; it takes {takes}", unknown[0])

    def get(self, key: str, default: T) -> T:
        value: T = self.rules.get(key, default)
        if not isinstance(value, type(default)):
            raise self.error(f"{key} must be {_KINDS[type(default)]}", key)
        return value

    def choice(self, key: str, *options: str) -> str:
        """The first option is the default."""
        value = self.get(key, options[0])
        if value not in options:
            raise self.error(f"{key} must be one of {', '.join(options)}", key)
        return value

    def texts(self, key: str) -> dict[str, str]:
        table: dict[str, Any] = self.get(key, {})
        for name, value in table.items():
            if not isinstance(value, str):
                raise self.error(f"every value in {key} must be text", key, name)
        return table

    def names(self, key: str) -> list[str]:
        names: list[Any] = self.get(key, [])
        if not all(isinstance(name, str) for name in names):
            raise self.error(f"every item in {key} must be text", key)
        return names

    def inner(self, key: str) -> "Step":
        return replace(self, rules=self.get(key, {}), path=(*self.path, key))

    def listed(self, key: str) -> list["Step"]:
        items: list[Any] = self.get(key, [])
        if not all(isinstance(item, dict) for item in items):
            raise self.error(f"every {key} must be a table", key)
        numbered = enumerate(items, 1)
        return [replace(self, rules=item, path=(*self.path, key, n)) for n, item in numbered]

    def pattern(self, text: str, *keys: str) -> Pattern:
        try:
            compiled = regex.compile(text)
        except (regex.error, RecursionError, OverflowError) as error:
            raise self.error(f"{text!r} is not a regular expression: {error}", *keys) from error

        @lru_cache(4096)
        def groups(value: str) -> tuple[str, ...]:
            try:
                match = compiled.fullmatch(value, timeout=_MATCH_SECONDS)
            except TimeoutError as error:
                raise self.error(f"{text!r} takes too long on {value[:40]!r}", *keys) from error
            return (match[0], *match.groups("")) if match else ()

        return groups

    def rule(self, name: str, *keys: str | int) -> Rule:
        return Rule(name, self.file, line_of(self.lines, (*self.path, *keys)))

    @cached_property
    def itself(self) -> Rule:
        """The step, or one of its listed rules, as the cause of a change."""
        transform = self.rules.get("transform")
        return self.rule(f"{self._where}: {transform}" if transform else self._where)

    def error(self, cause: str, *keys: str) -> InputError:
        line = line_of(self.lines, (*self.path, *keys))
        return InputError(
            f"{self._where}: {cause}" if self._where else cause, file=self.file, line=line
        )

    @property
    def _where(self) -> str:
        pairs = zip(self.path, self.path[1:], strict=False)
        return ", ".join(f"{key} {place}" for key, place in pairs if isinstance(place, int))


Change = Transform  # Its name in 0.1.0.
