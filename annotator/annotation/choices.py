"""Decisions as the API gives and takes them: with words named by their numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, cast

from annotator.errors import InvalidError
from parsing.forests.discriminants import READING_KINDS, Decision, Discriminant
from treebank.anchors import anchors_of
from treebank.editing.edit import one_line, one_word
from treebank.readings import TAB
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

DecisionKind = Literal[
    "arc", "head", "label", "lemma", "upos", "xpos", "feats", "feat", "reading",
    "constituent", "chain", "lexical", "edge", "secondary",
    "function", "feature", "semantic", "choice", "gloss",
]  # fmt: skip
_ON_ONE_WORD = ("label", *READING_KINDS, "feature", "choice", "gloss")


@dataclass
class Choice:
    """For a span, `word` is its first word and `head` its last; `more` are its further parts.

    A `constituent` without a value is one of any category.
    A `reading` is a word's lemma, UPOS, XPOS and features, with tabs between and `_` for none.
    A `feat` is one feature, such as `Number=Sing`, or `Number=` to remove it.
    A `gloss` without a value removes the word's gloss.
    """

    kind: DecisionKind
    word: int
    head: int | None = None
    value: str = ""
    holds: bool = True
    more: list[int] = field(default_factory=list)


def decision_of(sentence: Sentence, choice: Choice | None) -> Decision:
    if choice is None:
        raise InvalidError("this step needs a choice")
    anchors, kind = anchors_of(sentence), choice.kind
    if not (kind != "choice") <= choice.word < len(anchors):
        raise InvalidError(f"there is no word {choice.word}")
    numbers = [choice.word]
    if kind in ("arc", "head"):
        if choice.head is None or not 0 <= choice.head < len(anchors) or choice.head == choice.word:
            raise InvalidError("the head must be another word of the sentence, or 0 for the root")
        numbers.append(choice.head)
    elif kind not in _ON_ONE_WORD:
        numbers += [choice.head or 0, *choice.more]
        if not all(0 < number < len(anchors) for number in numbers):
            raise InvalidError("a span needs its last word as `head`")
    bare = kind == "head" or (kind == "constituent" and not choice.value)
    value = "" if bare else checked_value(kind, choice.value)
    return Decision(Discriminant(kind, tuple(anchors[n] for n in numbers), value), choice.holds)


def checked_value(kind: str, value: str) -> str:
    """A value that a file can hold in one column."""
    if kind == "reading":
        if len(fields := value.split(TAB)) != len(TAG_FIELDS):
            raise InvalidError("a reading is a lemma, UPOS, XPOS and features, with tabs between")
        return TAB.join(map(checked_value, TAG_FIELDS, fields))
    if kind == "feat" and not re.fullmatch(r"[^\s|=]+=[^\s|]*", value):
        raise InvalidError("write one feature like Number=Sing, or like Number= to remove it")
    if not value.strip() and kind in (*TAG_FIELDS, "gloss"):
        return UNSET
    value = one_line(value)
    return one_word(value) if kind in ("arc", "label", "upos", "feats") else value


def choices_of(
    decisions: Iterable[tuple[Discriminant, bool]], sentence: Sentence
) -> list[Choice | None]:
    """None where one of a decision's words is no longer in the sentence."""
    numbers = {anchor: number for number, anchor in enumerate(anchors_of(sentence))}

    def choice(discriminant: Discriminant, holds: bool) -> Choice | None:
        kind, anchors, value = discriminant
        if any(anchor not in numbers for anchor in anchors):
            return None
        word, *rest = (numbers[anchor] for anchor in anchors)
        return Choice(
            cast(DecisionKind, kind), word, next(iter(rest), None), value, holds, rest[1:]
        )

    return [choice(*decision) for decision in decisions]
