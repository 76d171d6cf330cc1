"""Questions about the shape of a basic dependency tree, given as each word's head."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from treebank.phrases import DEMOTED
from treebank.sentence import UNSET, Sentence
from treebank.word_columns import WordColumns

Heads = Sequence[int | None]


class Fault(NamedTuple):
    """A reason why a sentence's arcs are not a labelled tree, and the words concerned."""

    check: str
    message: str
    words: tuple[int, ...]


def cycles(heads: Heads) -> list[list[int]]:
    found = []
    reached_from = [0] * (len(heads) + 1)
    for start in range(1, len(heads) + 1):
        path: list[int] = []
        word: int | None = start
        while word and word <= len(heads) and not reached_from[word]:
            reached_from[word] = start
            path.append(word)
            word = heads[word - 1]
        if word in path:
            found.append(path[path.index(word) :])
    return found


def is_projective_tree(heads: Heads) -> bool:
    """Most trees are, and one pass with a stack tells, so slower questions ask this first."""
    size = len(heads)
    # For each word, how many earlier ones wait for it as their head.
    waiting, head_of, stack = [0] * (size + 1), [0] * (size + 1), [0]
    for word, head in enumerate(heads, 1):
        if head is None or head > size or head == word:
            return False
        while waiting[word]:
            if (above := head_of[stack.pop()]) == word:
                waiting[word] -= 1
            elif above:
                return False
        if head > word:
            waiting[head] += 1
            head_of[word] = head
        else:
            while stack[-1] != head:
                if not (top := stack.pop()) or head_of[top]:
                    return False
        stack.append(word)
    return heads.count(0) == 1


def is_labelled_tree(words: WordColumns) -> bool:
    return UNSET not in words.deprel and is_tree(words.head)


def is_tree(heads: Heads) -> bool:
    if is_projective_tree(heads):
        return True
    attached = all(head is not None and head <= len(heads) for head in heads)
    return attached and heads.count(0) == 1 and not cycles(heads)


def faults(sentence: Sentence, loose: Collection[int] = ()) -> list[Fault]:
    """A sentence with phrases needs no arcs, and the `loose` words need no head."""
    if sentence.phrases is None:
        return _arc_faults(sentence, loose)
    found = _arc_faults(sentence, loose) if sentence.has_arcs else []
    demoted = [edge.child for edge in sentence.phrases.secondary if edge.kind == DEMOTED]
    if demoted:
        words = tuple(node for node in demoted if node > 0)
        found.append(Fault("several-parents", "a node with two parents, or inside itself", words))
    return found


def _arc_faults(sentence: Sentence, loose: Collection[int]) -> list[Fault]:
    if is_labelled_tree(sentence.by_column()):
        return []
    heads = sentence.heads
    words = list(enumerate(sentence.words, 1))
    roots = [n for n, word in words if word.head == 0]
    candidates = [
        ("no-head", "no head", [n for n, word in words if word.head is None and n not in loose]),
        ("unknown-head", "a head outside the sentence",
         [n for n, word in words if (word.head or 0) > len(heads)]),
        ("several-roots", "more than one root", roots if len(roots) > 1 else []),
        *(("cycle", "a cycle", sorted(cycle)) for cycle in cycles(heads)),
        ("no-label", "no label",
         [n for n, word in words if word.head is not None and word.deprel == UNSET]),
    ]  # fmt: skip
    return [
        Fault(check, f"{what}: {_list_words(sentence, numbers)}", tuple(numbers))
        for check, what, numbers in candidates
        if numbers
    ]


def _list_words(sentence: Sentence, numbers: list[int]) -> str:
    named = ", ".join(f"{sentence.words[n - 1].form} ({n})" for n in numbers[:4])
    return named + (f" and {len(numbers) - 4} more" if len(numbers) > 4 else "")


def non_projective_arcs(heads: Heads) -> list[int]:
    """The words whose arc passes over a word that their head does not dominate."""
    if is_projective_tree(heads):
        return []
    # Each word's descendants as a bit set; the test also ends the climb in a cycle.
    below = [0] * (len(heads) + 1)
    for word in range(1, len(heads) + 1):
        bit = 1 << word
        ancestor: int | None = word
        while ancestor and ancestor <= len(heads) and not below[ancestor] & bit:
            below[ancestor] |= bit
            ancestor = heads[ancestor - 1]
    found = []
    for word, head in enumerate(heads, 1):
        if head and head != word and head <= len(heads):
            between = (1 << max(word, head)) - (2 << min(word, head))
            if between & ~below[head]:
                found.append(word)
    return found
