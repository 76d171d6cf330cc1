"""Where punctuation hangs in a dependency tree, which is a matter of convention."""

import unicodedata
from collections.abc import Iterator, Sequence

from conversion.transforms.arcs import Heads, line, sound
from conversion.transforms.conditions import WordTest
from conversion.transforms.notes import Notes
from conversion.transforms.step import Step, Transform
from treebank.dependencies import non_projective_arcs
from treebank.sentence import UNSET, Sentence, Word

_QUOTES = frozenset("\"'`«»‹›“”„‘’‚")


def is_punctuation(word: Word) -> bool:
    return all(
        c == "`" or (unicodedata.category(c)[0] == "P" and c not in "%&#§") for c in word.form
    )


def attach_punctuation(step: Step) -> Transform:
    step.allow("to", "label", "if")
    to, label = step.choice("to", "phrase", "previous", "root", "none"), step.get("label", "punct")
    is_mark = WordTest(step, "if") or is_punctuation

    def change(sentence: Sentence, notes: Notes) -> None:
        words = sentence.words
        marks = [n for n, word in enumerate(words, 1) if is_mark(word) and word.head != 0]
        if not marks or 0 not in sentence.heads or not sound(sentence, step, notes):
            return
        heads = [0, *(head or 0 for head in sentence.heads)]
        others = sorted(set(range(1, len(words) + 1)) - set(marks))
        for number in others:
            if heads[number] in marks:
                above = next(n for n in line(heads, heads[number]) if n not in marks)
                heads[number] = words[number - 1].head = above or sentence.heads.index(0) + 1
                notes.credit(step.itself, number, "head")
        for mark in marks:
            heads[mark] = max((n for n in others if n < mark), default=others[0])
        if to == "phrase":
            _raise(words, heads, marks, others)
        for mark in marks:
            head = {"root": sentence.heads.index(0) + 1, "none": None}.get(to, heads[mark])
            words[mark - 1].head, words[mark - 1].deprel = head, label if head else UNSET
            notes.credit(step.itself, mark, "head", "deprel")

    return change


def _raise(words: Sequence[Word], heads: Heads, marks: list[int], others: list[int]) -> None:
    """From a neighbour, where no mark makes an arc cross, to the best place where none does."""
    partners, crossing = _pairs(words, marks), len(non_projective_arcs(heads[1:]))
    spans = {n: [n, n] for n in others}
    for number in others:
        for above in line(heads, number)[:-1]:
            spans[above] = [min(spans[above][0], number), max(spans[above][1], number)]
    # In a row of marks, the outer one has to move before the inner can.
    for mark in (*reversed(marks), *marks):
        settled = heads[mark]
        for candidate in _places(heads, spans, mark, partners.get(mark), others):
            heads[mark] = candidate
            if candidate == settled or len(non_projective_arcs(heads[1:])) <= crossing:
                break
            heads[mark] = settled


def _places(
    heads: Heads, spans: dict[int, list[int]], mark: int, partner: int | None, others: list[int]
) -> Iterator[int]:
    if partner:
        inside = [n for n in others if min(mark, partner) < n < max(mark, partner)]
        tops = [n for n in inside if heads[n] not in inside]
        yield from tops[:1] if mark < partner else tops[-1:]
    before = max((n for n in others if n < mark), default=0)
    after = min((n for n in others if n > mark), default=0)
    # The phrases that end just before the mark, and that begin just after it, largest first.
    left = [n for n in reversed(line(heads, before)[:-1]) if spans[n][1] == before]
    right = [n for n in reversed(line(heads, after)[:-1]) if spans[n][0] == after]
    follows_its_head = bool(right) and 0 < heads[right[0]] < mark
    yield from (*right, *left) if follows_its_head or not before else (*left, *right)


def _pairs(words: Sequence[Word], marks: list[int]) -> dict[int, int]:
    """For each bracket or quotation mark, the one at the other end."""
    found: dict[int, int] = {}
    brackets: list[int] = []
    quotes: list[int] = []
    for mark in marks:
        first = words[mark - 1].form[:1] or " "
        kind = "quote" if first in _QUOTES else unicodedata.category(first)
        opened = quotes if kind == "quote" else brackets
        if opened and kind in ("quote", "Pe"):
            found |= {mark: opened[-1], opened.pop(): mark}
        elif kind in ("quote", "Ps"):
            opened.append(mark)
    return found
