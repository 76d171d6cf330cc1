"""What the rules did to one sentence, and what they could not decide."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from treebank.phrases import Constituent


class Rule(NamedTuple):
    name: str
    file: str = ""
    line: int | None = None


class HeadChoice(NamedTuple):
    """A rule made `head` the head of a phrase over `words`."""

    rule: Rule
    head: int
    words: Collection[int]


class Undecided(NamedTuple):
    cause: str
    rule: Rule
    words: tuple[int, ...] = ()


@dataclass
class Notes:
    # By word and column, the last rule that set it.
    columns: dict[tuple[int, str], Rule] = field(default_factory=dict)
    # By word, the choices on which its arc rests, from the smallest phrase up.
    choices: dict[int, list[HeadChoice]] = field(default_factory=dict)
    phrases: dict[Constituent, Rule] = field(default_factory=dict)
    undecided: list[Undecided] = field(default_factory=list)

    def credit(self, rule: Rule, word: int, *columns: str) -> None:
        for column in columns:
            self.columns[word, column] = rule
        if "head" in columns:
            self.choices.pop(word, None)

    def doubt(self, rule: Rule, cause: str, *words: int) -> None:
        self.undecided.append(Undecided(cause, rule, words))
