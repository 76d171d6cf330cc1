"""Another version of a stretch of text, cut into sentences where ours is."""

from collections.abc import Sequence
from functools import reduce

from treebank.editing.sentences import cut, joined
from treebank.editing.word_map import WordMap
from treebank.sentence import Sentence


def cut_like(version: Sequence[Sentence], ours: Sequence[Sentence]) -> list[Sentence]:
    """Return one sentence for each of `ours`. Raises `EditError` if there is no such cut."""
    rest, pieces = reduce(joined, version), []
    for place, own in enumerate(ours[:-1]):
        whole = reduce(joined, ours[place:])
        numbers = WordMap.between(whole, rest).successors
        later = range(len(own.words) + 1, len(whole.words) + 1)
        first = next((numbers[number] for number in later if number in numbers), 0)
        (piece, _), (rest, _) = cut(rest, first - 1, ours[place + 1].id or "")
        pieces.append(piece)
    return [*pieces, rest]
