"""Edits by hand. Each takes a sentence and gives a new one, with where its words went."""

from collections.abc import Callable

from treebank.editing import cells, phrases, tokens
from treebank.editing.edit import Edit, EditKind
from treebank.editing.word_map import WordMap
from treebank.sentence import Sentence

_IN_PLACE: dict[EditKind, Callable[[Sentence, Edit], str]] = {
    "comments": cells.set_comments,
    "add_enhanced": cells.add_enhanced,
    "remove_enhanced": cells.remove_enhanced,
    "copy_basic": cells.copy_basic,
    "add_empty": cells.add_empty,
    "remove_empty": cells.remove_empty,
    "group": phrases.group,
    "ungroup": phrases.ungroup,
    "move": phrases.move,
    "category": phrases.set_category,
    "function": phrases.set_function,
    "attributes": phrases.set_attributes,
    "add_secondary": phrases.add_secondary,
    "remove_secondary": phrases.remove_secondary,
    "trace": phrases.add_trace,
    "coindex": phrases.coindex,
}
_OF_WORDS: dict[EditKind, Callable[[Sentence, Edit], tuple[WordMap, str]]] = {
    "split": tokens.split,
    "merge": tokens.merge,
    "insert": tokens.insert,
    "delete": tokens.delete,
    "multiword": tokens.make_multiword,
    "dissolve": tokens.dissolve,
}


def edited(sentence: Sentence, edit: Edit) -> tuple[Sentence, WordMap, str]:
    """The new sentence, how its words follow from the old, and a line for the history."""
    if edit.kind in _OF_WORDS:
        word_map, summary = _OF_WORDS[edit.kind](sentence, edit)
        return word_map.applied(sentence), word_map, summary
    if edit.kind == "cells":
        word_map = tokens.corrected(sentence, [c for c in edit.cells if c.column == "form"])
        result = word_map.applied(sentence)
        return result, word_map, cells.set_cells(result, edit)
    result = sentence.copy()
    summary = _IN_PLACE[edit.kind](result, edit)
    if result.phrases and not result.phrases.nodes:
        result.phrases = None
    return result, WordMap.none(sentence), summary
