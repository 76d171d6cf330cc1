"""One person's tree, with what another has added beside theirs."""

from parsing.adjudication.notes import Notes
from parsing.adjudication.pooling import pooled
from treebank.editing.word_map import WordMap
from treebank.sentence import Sentence


def with_additions(own: Sentence, other: Sentence, start: Sentence) -> Sentence:
    """`own` with what `other` has and `start` had not. Where the two conflict, `own` stands."""
    other, start = (WordMap.between(version, own).applied(version) for version in (other, start))
    result = own.copy()
    if own.phrases and other.phrases:
        result.phrases = pooled({0: result, 1: other}, start)[0].phrases
    Notes(result, range(len(own.words) + 1), [own, other], start, picks=())
    return result
