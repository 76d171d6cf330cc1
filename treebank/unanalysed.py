"""A gold sentence as annotators start from it, with nothing that gives its analysis away."""

from treebank.editing.columns import with_item
from treebank.glosses import GLOSSING
from treebank.sentence import Sentence, Word, pairs

# SUD keeps part of its analysis in MISC: these, and layered features such as `Gender[lex]`.
_OF_SUD = (
    "TokenType", "Idiom", "InIdiom", "Title", "InTitle", "ProperName", "InProperName",
    "Subject", "Shared", "ExtPos",
)  # fmt: skip
_TELLING = frozenset((*GLOSSING, *_OF_SUD))


def analysis_in_misc(word: Word) -> dict[str, str]:
    """Return the word's glosses, and what SUD says of it in MISC."""
    items = pairs(word.misc).items()
    return {name: value for name, value in items if name in _TELLING or name.endswith("]")}


def unanalysed(gold: Sentence) -> Sentence:
    """Return a copy without the tree, the tags, and the analysis in MISC."""
    result = gold.bare()
    for word in result.words:
        for name in analysis_in_misc(word):
            word.misc = with_item(word.misc, name, "")
    return result


def with_misc_analysis_of(sentence: Sentence, gold: Sentence) -> Sentence:
    """Return a copy with the analysis that `gold`, which has the same words, has in MISC."""
    result = sentence.copy()
    for word, model in zip(result.words, gold.words, strict=True):
        for name, value in analysis_in_misc(model).items():
            word.misc = with_item(word.misc, name, value)
    return result
