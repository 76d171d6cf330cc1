"""The tiers of an interlinear text, and the role that each plays in a sentence."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal

from treebank.errors import InputError

Tokens = Literal["words", "morphs"]
Columns = Literal["bytes", "characters"]

OF_THE_SENTENCE = ("translation", "speaker", "id", "title", "note", "begin", "end", "recording")
# Each is a value of a word or of a morph, whichever the tier stands under.
OF_A_UNIT = ("gloss", "pos", "lemma", "upos", "features", "head", "relation", "misc")
IGNORE = "ignore"
ROLES = ("sentence", "word", "morph", *OF_A_UNIT, *OF_THE_SENTENCE, "metadata", IGNORE)
_ROLE = re.compile("|".join(ROLES) + r"|translation:[a-z]{2,3}")
_LONGEST_SAMPLE = 80


@dataclass
class Tier:
    """A tier of ELAN, a kind of item of FLEx, or a marker of Toolbox."""

    name: str
    # One of `ROLES`, or nothing. A translation may have its language: `translation:en`.
    role: str = ""
    parent: str = ""
    # Its first few values, how many it has, and the line of the first.
    sample: str = ""
    count: int = 0
    line: int = 0

    @property
    def kind(self) -> str:
        """The role without a language."""
        return self.role.partition(":")[0]

    def note(self, value: str, line: int) -> None:
        """Count one more value."""
        self.count, self.line = self.count + 1, self.line or line
        if len(self.sample) < _LONGEST_SAMPLE:
            joined = f"{self.sample} · {value}" if self.sample else value
            self.sample = " ".join(joined.split())[:_LONGEST_SAMPLE]


def parse_choices(choices: Iterable[str]) -> dict[str, str]:
    """Read choices like `ge=gloss`. Raises `InputError` if one names no role.

    >>> parse_choices(["ge=gloss", "fn=translation:fr"])
    {'ge': 'gloss', 'fn': 'translation:fr'}
    """
    parsed = {}
    for choice in filter(str.strip, choices):
        name, _, role = (part.strip() for part in choice.rpartition("="))
        if not name or not _ROLE.fullmatch(role.lower()):
            raise InputError(
                f"cannot read “{choice}”: write a tier's name, = and one of {', '.join(ROLES)}"
            )
        parsed[name] = role.lower()
    return parsed


def stands_for(pattern: str, name: str) -> bool:
    """A pattern may have `*`, and may leave out a backslash, a `@speaker` or FLEx's language."""
    pattern, name = pattern.removeprefix("\\"), name.removeprefix("\\")
    unspoken = name.partition("@")[0]
    of_flex = re.match(r"(text|phrase|word|morph)-\w+(?=-)", name)
    return pattern in (name, unspoken, of_flex and of_flex[0]) or fnmatchcase(name, pattern)


def chosen_role(name: str, chosen: Mapping[str, str]) -> str:
    fitting = [role for pattern, role in chosen.items() if stands_for(pattern, name)]
    return chosen.get(name) or (fitting[-1] if fitting else "")


def settle(
    tiers: Iterable[Tier], chosen: Mapping[str, str], place: Callable[[Tier], Hashable]
) -> None:
    """Put the person's choices over the guesses, and let one tier have each `place`.

    A tier whose place is None takes it from no other.
    """
    taken, guessed = set(), []
    for tier in tiers:
        if role := chosen_role(tier.name, chosen):
            # The guess may know the language.
            tier.role = tier.role if role == tier.kind else role
            taken.add(place(tier))
        else:
            guessed.append(tier)
    for tier in guessed:
        if (own := place(tier)) is not None and own in taken:
            tier.role = ""
        taken.add(own)
