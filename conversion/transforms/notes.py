"""What the rules did to one sentence, and what they could not decide."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from treebank.phrases import Constituent

if TYPE_CHECKING:
    from treebank.query.systems.converting import Outcome


class Rule(NamedTuple):
    name: str
    file: str = ""
    line: int | None = None
    # The rule system that the file belongs to, where a recipe names one.
    system: str = ""


class Trace(NamedTuple):
    """All that one rule system did to a sentence."""

    system: str
    outcome: "Outcome"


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
    # Those cases in which a step could not be carried out at all.
    failures: list[Undecided] = field(default_factory=list)
    # None unless they are wanted. Rule systems fill in `columns` only then.
    traces: list[Trace] | None = None

    def credit(self, rule: Rule, word: int, *columns: str) -> None:
        for column in columns:
            self.columns[word, column] = rule
        if "head" in columns:
            self.choices.pop(word, None)

    def doubt(self, rule: Rule, cause: str, *words: int) -> None:
        self.undecided.append(Undecided(cause, rule, words))

    def fail(self, rule: Rule, cause: str) -> None:
        self.doubt(rule, cause)
        self.failures.append(self.undecided[-1])

    def renumber(self, now: Mapping[int, int]) -> None:
        """Follows a step that added, moved or deleted words. `now` has those that are left."""
        self.columns = {
            (now[w], name): rule for (w, name), rule in self.columns.items() if w in now
        }
        self.undecided = [
            case._replace(words=tuple(now[word] for word in case.words if word in now))
            for case in self.undecided
        ]
        if any(now.get(word) != word for word in (*now, *self.choices)):
            self.choices, self.phrases = {}, {}
