"""Removing crossing arcs by the cases of Nilsson and Hall's MALT-XML report, and putting them back.

A moved word's label records its old head: `rel↑subj` was under the nearest `subj`, and
`rel↑subj↑2` under the second nearest.
"""

from collections.abc import Iterator

from conversion.transforms.arcs import Heads, heads_of, line
from conversion.transforms.notes import Notes
from conversion.transforms.step import Step, Transform
from treebank.dependencies import cycles, non_projective_arcs
from treebank.sentence import Sentence

MARK = "↑"


def projectivise(step: Step) -> Transform:
    step.allow("record")
    record = step.get("record", True)

    def change(sentence: Sentence, notes: Notes) -> None:
        if not non_projective_arcs(sentence.heads):
            return
        if (old := heads_of(sentence, step, notes)) is None:
            return
        heads, labels = projective(old), _plain_labels(sentence)
        for number, word in enumerate(sentence.words, 1):
            if heads[number] == old[number]:
                continue
            word.head = heads[number]
            notes.credit(step.itself, number, "head", "deprel")
            if record:
                rank = (
                    _candidates(heads, labels, number, labels[old[number]]).index(old[number]) + 1
                )
                word.deprel += f"{MARK}{labels[old[number]]}" + f"{MARK}{rank}" * (rank > 1)

    return change


def deprojectivise(step: Step) -> Transform:
    step.allow()

    def change(sentence: Sentence, notes: Notes) -> None:
        marked = [(n, word) for n, word in enumerate(sentence.words, 1) if MARK in word.deprel]
        if not marked or (heads := heads_of(sentence, step, notes)) is None:
            return
        labels, wanted = _plain_labels(sentence), {}
        for number, word in marked:
            word.deprel, label, *rank = word.deprel.split(MARK)
            place = int(rank[0]) - 1 if rank and rank[0].isdecimal() else 0
            if found := _candidates(heads, labels, number, label)[place:]:
                wanted[number] = found[0]
            else:
                notes.doubt(step.itself, "a moved word's old head was not found", number)
        together = [wanted.get(number, head) for number, head in enumerate(heads)]
        if cycles(together[1:]):
            # A parser's labels need not fit together: then each word goes back only if it can.
            together = heads
            for number, head in wanted.items():
                together[number] = together[number] if number in line(together, head) else head
        for number, word in marked:
            word.head = together[number]
            notes.credit(step.itself, number, "head", "deprel")

    return change


def _plain_labels(sentence: Sentence) -> list[str]:
    return ["", *(word.deprel.partition(MARK)[0] for word in sentence.words)]


def _candidates(heads: Heads, labels: list[str], word: int, label: str) -> list[int]:
    """Words with a label, nearest to the word's present head in the tree first."""
    here = set(line(heads, heads[word]))
    others = (n for n, own in enumerate(labels) if own == label and n not in (0, word, heads[word]))
    return sorted(others, key=lambda n: (len(here ^ set(line(heads, n))), abs(n - word), n))


def projective(old: Heads) -> Heads:
    heads = list(old)
    for _ in range(10 * len(heads)):
        move = next(_moves(heads), None)
        if move is None:
            break
        heads[move[0]] = move[1]
    # The report only conjectures that its cases end. Lifting always does.
    while crossing := non_projective_arcs(heads[1:]):
        heads[crossing[0]] = heads[heads[crossing[0]]]
    return heads


def _moves(heads: Heads) -> Iterator[tuple[int, int]]:
    """A word and its new head, for the shortest arc that another crosses, or that covers a root."""
    arcs = sorted((abs(w - h), min(w, h), w, h) for w, h in enumerate(heads) if w and h)
    for span, left, word, head in arcs:
        inside = range(left + 1, left + span)
        outside = (
            [n not in range(left, left + span + 1) for n in range(len(heads))] if inside else []
        )
        for _, _, other, other_head in arcs if inside else ():
            if other in inside and outside[other_head]:
                yield (word, other) if other in line(heads, head) else (other, head)
            elif other_head in inside and outside[other]:
                yield (word, other_head) if other_head in line(heads, head) else (other, head)
    for span, left, word, _ in arcs:
        yield from ((word, root) for root in range(left + 1, left + span) if not heads[root])
