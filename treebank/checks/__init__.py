"""Checks of annotated sentences. Each has a stable id; an error fails, a warning does not."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress, count
from typing import Literal, NamedTuple

from treebank.dependencies import faults
from treebank.sentence import Sentence


class Finding(NamedTuple):
    check: str
    message: str
    words: tuple[int, ...] = ()
    level: Literal["error", "warning"] = "error"


# Called on each sentence of a corpus in turn; it may remember the earlier ones.
Checker = Callable[[Sentence], Iterator[Finding]]


def well_formed(sentence: Sentence) -> Iterator[Finding]:
    """What holds in every scheme: the analysis is a labelled tree."""
    return (Finding(*fault) for fault in faults(sentence))


def about(sentence: Sentence, check: str, word: int, what: str, *others: int) -> Finding:
    return Finding(check, f"{sentence.words[word - 1].form} ({word}) {what}", (word, *others))


def where(*answers: Iterable[object]) -> set[int]:
    """The numbers of the words for which one of the columns of answers has a true one."""
    return {number for column in answers for number in compress(count(1), column)}


def numbers(sentence: Sentence, among: Iterable[int] | None) -> Iterable[int]:
    """The words that a check looks at, in order: those `among` the suspects, or else all."""
    return range(1, len(sentence.words) + 1) if among is None else sorted(among)
