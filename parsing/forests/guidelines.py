"""Mending a proposed tree that breaks the guidelines of Universal Dependencies.

The rules concern several arcs at once, so no spanning-tree algorithm can honour them. For each
error, the arcs involved are changed one at a time, the likeliest change first, until one helps.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from parsing.forests.spanning import Matrix
from treebank.checks import Finding
from treebank.checks.ud import syntax
from treebank.checks.ud.columns import RELATIONS
from treebank.dependencies import is_tree
from treebank.sentence import UNSET, Sentence, base_label

# A rule that more of the gold's trees break is not one of this treebank's.
_MOST_BROKEN = 0.1
_SAMPLE = 2000
_MOST_MENDED, _MOST_TRIED = 12, 30
_HEADS, _LABELS = 10, 4
# Where only an arc so many times less likely would help, a tag is more probably to blame.
_MOST_LOSS = 100


def exempt_checks(gold: Sequence[Sentence]) -> list[str] | None:
    """Return the checks that the gold disregards, or None if it is not annotated in UD."""
    trees = [tree for tree in gold if is_tree(tree.heads)][:_SAMPLE]
    words = [word for tree in trees for word in tree.words]
    foreign = sum(base_label(w.deprel) not in RELATIONS or w.upos == UNSET for w in words)
    if foreign >= 0.02 * len(words):
        return None
    broken = Counter(check for tree in trees for check in {f.check for f in _errors(tree, ())})
    return sorted(check for check, count in broken.items() if count > _MOST_BROKEN * len(trees))


def passes(tree: Sentence, exempt: Collection[str] | None) -> bool:
    return exempt is None or not _errors(tree, exempt)


def mend(tree: Sentence, weights: Matrix, labels: Sequence[str], exempt: Collection[str]) -> None:
    """Change `tree` in place. `weights` are words by heads by labels, and zero where ruled out."""
    errors, hopeless = _errors(tree, exempt), set[Finding]()
    for _ in range(_MOST_MENDED):
        error = next((one for one in errors if one not in hopeless), None)
        if error is None:
            return
        for number, head, label in _changes(tree, error.words, weights, labels):
            word = tree.words[number - 1]
            before, (word.head, word.deprel) = (word.head, word.deprel), (head, label)
            if is_tree(tree.heads) and _fewer(left := _errors(tree, exempt), errors):
                errors = left
                break
            word.head, word.deprel = before
        else:
            hopeless.add(error)


def _errors(tree: Sentence, exempt: Collection[str]) -> list[Finding]:
    return [one for one in syntax.check(tree) if one.level == "error" and one.check not in exempt]


def _fewer(left: list[Finding], before: list[Finding]) -> bool:
    """By the words involved, so that two subjects are better than three."""
    return sum(len(one.words) + 2 for one in left) < sum(len(one.words) + 2 for one in before)


def _changes(
    tree: Sentence, numbers: Sequence[int], weights: Matrix, labels: Sequence[str]
) -> Iterator[tuple[int, int, str]]:
    options = []
    for number in {n for n in numbers if n and tree.words[n - 1].head}:
        word, own = tree.words[number - 1], weights[number - 1]
        now = (word.head, labels.index(word.deprel))
        heads = np.argsort(-own[1:].max(axis=1))[:_HEADS] + 1
        likeliest = np.argsort(-own[heads], axis=1)[:, :_LABELS]
        for head, kinds in zip(heads.tolist(), likeliest.tolist(), strict=True):
            arcs = (arc for kind in kinds if own[arc := (head, kind)] > 0 and arc != now)
            options += [(own[now] / own[arc], number, *arc) for arc in arcs]
    for loss, number, head, label in sorted(options)[:_MOST_TRIED]:
        if loss < _MOST_LOSS and labels[label] != "root":
            yield number, head, labels[label]
