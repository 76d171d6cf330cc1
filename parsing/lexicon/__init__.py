"""The words of a language, from every source that a project has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from parsing.lexicon.forms import Form, FormList, Words, cases, plain
from treebank.cached import cached_property


class Part(NamedTuple):
    # entries, gold, grammar, list or hunspell.
    kind: str
    name: str
    words: Words


class Lexicon:
    """It never changes: a change to a source makes a new one."""

    def __init__(self, parts: Sequence[Part] = ()) -> None:
        self.parts = [part for part in parts if part.words]

    def __bool__(self) -> bool:
        """Whether it is large enough for a word's absence to mean something."""
        return any(part.kind != "entries" for part in self.parts)

    def knows(self, spelling: str) -> bool:
        return any(part.words.knows(case) for case in cases(spelling) for part in self.parts)

    def readings(self, spelling: str, *kinds: str) -> Iterator[tuple[Part, Form]]:
        for part in self.parts:
            if not kinds or part.kind in kinds:
                for case in cases(spelling):
                    yield from ((part, form) for form in part.words.readings(case))

    def added(self, spelling: str) -> list[Form]:
        """What people and their lists say of a spelling, as against what parsers learn from."""
        return [form for _, form in self.readings(spelling, "entries", "list")]

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each spelling was seen, in the gold and in frequency lists."""
        total: Counter[str] = Counter()
        for part in self.parts:
            if isinstance(part.words, FormList):
                total.update(part.words.counts)
        return total

    def is_one_token(self, spelling: str) -> bool:
        """For a spelling that the tokeniser has cut. Lists are trusted with abbreviations only."""
        if plain(spelling).lower() in self._whole:
            return any(self.readings(spelling, "entries", "grammar"))
        if spelling[-1] != "." or not re.fullmatch(r"[^\W\d][\w.]*", spelling):
            return False
        spellings = cases(spelling)
        listed = (part.words for part in self.parts if part.kind in ("list", "hunspell"))
        found = any(words.readings(case) for words in listed for case in spellings)
        return found and not self.knows(spelling[:-1])

    @cached_property
    def _whole(self) -> set[str]:
        sources = (part.words for part in self.parts if part.kind in ("entries", "grammar"))
        return {spelling.lower() for words in sources for spelling in words.spellings()}
