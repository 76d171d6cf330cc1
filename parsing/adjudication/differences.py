"""Differences, their options, and the reviewer's picks."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from parsing.forests.discriminants import Decision

Kind = Literal[
    "tokens", "arc", "lemma", "upos", "xpos", "feats", "phrase", "enhanced", "semantics",
    "misc", "comment", "reading", "discriminant", "repair",
]  # fmt: skip
# In place of a side: the reviewer's own answer.
OWN = -1
T = TypeVar("T", bound=Hashable)


class Pick(NamedTuple):
    """An answer, named so that other picks do not change what it means.

    | kind                     | place             | target            | value    |
    | arc                      | the word's column | the head's column | relation |
    | lemma, upos, xpos, feats | the word's column |                   | the tag  |
    | reading                  | the word's column |                   | all four |
    | tokens                   | stretch           | side              |          |
    | phrase                   | region            | side              |          |
    | misc, enhanced           | the word's column | side              | its name |
    | misc, one's own          | the word's column | `OWN`             | its name, = and a value |
    | comment                  |                   | side              | its name |
    | semantics                |                   | side              |          |
    | discriminant             |                   |                   | as JSON  |
    | repair                   |                   | side              |          |
    """

    kind: Kind
    place: int
    target: int = 0
    value: str = ""


@dataclass
class Option:
    pick: Pick
    # Who has it. No one: it is the reviewer's own answer, or one that the tree forced.
    sides: list[int]
    # Whether the merged tree has it.
    current: bool
    value: str
    head: int | None = None
    # In a grammar's forest: what it says, and how many trees it leaves after the picks so far.
    decisions: Sequence[Decision] = ()
    trees: int | None = None


@dataclass
class Difference:
    kind: Kind
    # Numbers in the merged tree.
    words: list[int]
    options: list[Option] = field(default_factory=list)
    settled: bool = False
    # In a grammar's forest: the kind of discriminant, and whether other picks have settled it.
    about: str = ""
    implied: bool = False


def grouped(values: Iterable[tuple[int, T]]) -> dict[T, list[int]]:
    """The sides that hold each value, in the order of the sides."""
    groups: dict[T, list[int]] = {}
    for side, value in values:
        groups.setdefault(value, []).append(side)
    return groups


def favoured(groups: Mapping[T, list[int]], picked: Pick | None) -> list[int]:
    """The group of the side that was picked; until then, the largest."""
    for sides in groups.values():
        if picked and picked.target in sides:
            return sides
    return max(groups.values(), key=len)
