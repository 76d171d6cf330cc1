"""Changing who heads whom: a dependent takes its head's place, or moves to another head."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from conversion.transforms import conditions
from conversion.transforms.arcs import sound
from conversion.transforms.conditions import Condition, WordTest, filled
from conversion.transforms.notes import Notes, Rule
from conversion.transforms.step import Step, Transform
from treebank.sentence import Sentence, Word


class _Inversion(NamedTuple):
    rule: Rule
    condition: Condition
    # What the old head becomes, and which of its other dependents go to the new one.
    label: str
    move: WordTest
    stay: WordTest


def invert(step: Step) -> Transform:
    """Of a head's dependents that fit, the nearest goes first, so chains keep their order."""
    step.allow("rule")
    rules = []
    for rule in step.listed("rule"):
        rule.allow(*conditions.KEYS, "label", "move", "stay")
        condition, label = Condition(rule), rule.get("label", "")
        if not label:
            raise rule.error("label must say what the old head becomes")
        conditions.check_groups(rule, label, "deprel", "label")
        rules.append(
            _Inversion(
                rule.itself, condition, label, WordTest(rule, "move"), WordTest(rule, "stay")
            )
        )

    def change(sentence: Sentence, notes: Notes) -> None:
        words, done = sentence.words, set[frozenset[int]]()
        if not sound(sentence, step, notes):
            return
        for rule in rules:
            while pair := min(_invertible(words, rule, done), default=None):
                _, number, head = pair
                done.add(frozenset((number, head)))
                _swap(words, number, head, rule, notes)

    return change


def _invertible(
    words: Sequence[Word], rule: _Inversion, done: set[frozenset[int]]
) -> Iterator[tuple[int, int, int]]:
    for number, word in enumerate(words, 1):
        if (
            word.head
            and frozenset((number, word.head)) not in done
            and rule.condition.fits(words, number)
        ):
            yield abs(number - word.head), number, word.head


def _swap(words: Sequence[Word], number: int, head: int, rule: _Inversion, notes: Notes) -> None:
    rising, sinking = words[number - 1], words[head - 1]
    label = filled(rule.label, rule.condition.own.groups(rising, "deprel"))
    for other, word in enumerate(words, 1):
        if word.head == head and other != number and rule.move(word):
            if not (rule.stay and rule.stay(word)):
                word.head = number
            notes.credit(rule.rule, other, "head")
    rising.head, rising.deprel = sinking.head, sinking.deprel
    sinking.head, sinking.deprel = number, label
    for moved in (number, head):
        notes.credit(rule.rule, moved, "head", "deprel")


def reattach(step: Step) -> Transform:
    """To the head's head for as long as the rule fits, or to the nearest sister that fits."""
    step.allow("rule")
    rules = []
    for rule in step.listed("rule"):
        rule.allow(*conditions.KEYS, "to", "sister")
        to = rule.choice("to", "grandparent", "next sister", "previous sister")
        rules.append((rule.itself, Condition(rule), to, WordTest(rule, "sister")))

    def change(sentence: Sentence, notes: Notes) -> None:
        words = sentence.words
        if not sound(sentence, step, notes):
            return
        for rule, condition, to, wanted in rules:
            for number, word in enumerate(words, 1):
                while word.head and condition.fits(words, number):
                    target = _target(words, number, to, wanted)
                    if not target:
                        notes.doubt(rule, f"a word has no {to} to move to", number)
                        break
                    word.head = target
                    notes.credit(rule, number, "head")
                    if to != "grandparent":
                        break

    return change


def _target(words: Sequence[Word], number: int, to: str, wanted: WordTest) -> int | None:
    head = words[number - 1].head or 0
    if to == "grandparent":
        return words[head - 1].head
    side = range(number + 1, len(words) + 1) if to == "next sister" else range(number - 1, 0, -1)
    return next((n for n in side if words[n - 1].head == head and wanted(words[n - 1])), None)
