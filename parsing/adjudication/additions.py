"""One person's tree, with what another has added or changed beside theirs."""

from parsing.adjudication.notes import Notes
from parsing.adjudication.pooling import pooled
from treebank.dependencies import faults
from treebank.editing.word_map import WordMap, same_words
from treebank.sentence import TAG_FIELDS, Sentence

# The columns that are taken together.
_COLUMNS = (*((name,) for name in (*TAG_FIELDS, "misc", "deps")), ("head", "deprel"))


def with_additions(own: Sentence, other: Sentence, start: Sentence) -> Sentence:
    """`own` with what `other` has and `start` had not. Where the two conflict, `own` stands."""
    other, start = (WordMap.between(version, own).applied(version) for version in (other, start))
    result = own.copy()
    if own.phrases and other.phrases:
        result.phrases = pooled({0: result, 1: other}, start)[0].phrases
    Notes(result, range(len(own.words) + 1), [own, other], start, picks=())
    return result


def with_changes(own: Sentence, other: Sentence, start: Sentence) -> Sentence:
    """`own` with all that `other` has changed in `start`, in the tree too.

    Where both changed one thing, or their arcs together make no tree, `own` stands.
    """
    if same_words(own, start):
        own = WordMap.between(own, other).applied(own)
    other, start = (WordMap.between(version, own).applied(version) for version in (other, start))
    result = own.copy()
    for word, theirs, first in zip(result.words, other.words, start.words, strict=True):
        for names in _COLUMNS:
            if all(getattr(word, name) == getattr(first, name) for name in names):
                for name in names:
                    setattr(word, name, getattr(theirs, name))
    if len(faults(result)) > max(len(faults(own)), len(faults(other))):
        for word, mine in zip(result.words, own.words, strict=True):
            word.head, word.deprel = mine.head, mine.deprel
    for name in ("comments", "empty_nodes", "phrases"):
        if getattr(own, name) == getattr(start, name):
            setattr(result, name, getattr(other, name))
    return with_additions(result, other, start)
