"""Limits on input. Each is set by the variable `TREEWRIGHT_MAX_<NAME>`."""

import os
from dataclasses import dataclass, fields

from treebank.errors import LimitError, TreewrightError


def _variable(name: str) -> str:
    return f"TREEWRIGHT_MAX_{name.upper()}"


@dataclass(frozen=True)
class Limits:
    upload_bytes: int = 10**9
    unpacked_bytes: int = 5 * 10**9
    sentence_words: int = 5000
    parsed_words: int = 300
    query_seconds: int = 10
    nesting_levels: int = 1000
    # How many times larger than its archive a big file may be.
    unpacking_ratio: int = 200
    # Of one word list or dictionary file, which is held in memory.
    lexicon_bytes: int = 200 * 10**6

    @classmethod
    def from_environment(cls) -> "Limits":
        values = {}
        for limit in fields(cls):
            text = os.environ.get(_variable(limit.name))
            if text is None:
                continue
            if not text.isdecimal():
                raise TreewrightError(f"{_variable(limit.name)} must be a number, not {text!r}")
            values[limit.name] = int(text)
        return cls(**values)

    def check(
        self, name: str, amount: int, *, file: str | None = None, line: int | None = None
    ) -> None:
        limit = getattr(self, name)
        if amount > limit:
            raise LimitError(
                f"over the limit of {limit:,} {name.replace('_', ' ')} ({_variable(name)})",
                file=file,
                line=line,
            )
