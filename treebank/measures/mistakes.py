"""Which words of a learner's tree are not as the gold has them."""

from collections.abc import Hashable

from treebank.comparison import Grid
from treebank.glosses import gloss_of, has_glosses
from treebank.sentence import UNSET, Sentence


def wrong_words(answer: Sentence, gold: Sentence) -> list[int]:
    """Return the numbers of the words that are cut, attached, tagged or glossed otherwise.

    Tags and glosses count where the learner has given any, and the gold has one.
    """
    ours, theirs = Grid([answer, gold]).columns
    right = dict(zip(theirs[1:], gold.words, strict=True))
    places = dict(zip(theirs[1:], _places(gold, theirs), strict=True))
    tagged = [
        name for name in ("upos", "xpos") if any(getattr(w, name) != UNSET for w in answer.words)
    ]
    glossed, wrong = has_glosses(answer), []
    for number, (word, place) in enumerate(
        zip(answer.words, _places(answer, ours), strict=True), 1
    ):
        model = right.get(ours[number])
        if (
            model is None
            or any(
                part not in (None, own)
                for part, own in zip(places[ours[number]], place, strict=True)
            )
            or any(getattr(model, name) not in (UNSET, getattr(word, name)) for name in tagged)
            or (glossed and gloss_of(model) not in ("", gloss_of(word)))
        ):
            wrong.append(number)
    return wrong


def glosses_right(answer: Sentence, gold: Sentence) -> tuple[int, int]:
    """Return how many of the gold's glosses the answer has, and how many there are."""
    ours, theirs = (
        {(column, gloss_of(word)) for column, word in zip(columns[1:], tree.words, strict=True)}
        for columns, tree in zip(Grid([answer, gold]).columns, (answer, gold), strict=True)
    )
    wanted = {pair for pair in theirs if pair[1]}
    return len(wanted & ours), len(wanted)


def _places(tree: Sentence, columns: list[int]) -> list[tuple[Hashable, Hashable]]:
    """For each word its arc, and the phrases that it begins or ends; None for a graph it lacks."""
    size, has_arcs, column_of = len(tree.words), tree.has_arcs, dict(enumerate(columns))
    edges: list[set[Hashable]] = [set() for _ in range(size + 1)]
    for category, words in tree.phrases.constituents(size) if tree.phrases else ():
        for number in (*words[:1], *words[-1:]):
            edges[number].add((category, tuple(columns[n] for n in words)))
    return [
        (
            (column_of.get(-1 if w.head is None else w.head), w.deprel) if has_arcs else None,
            frozenset(edges[number]) if tree.phrases else None,
        )
        for number, w in enumerate(tree.words, 1)
    ]
