"""A word for which an analyser gave several readings."""

import json

from treebank.sentence import READINGS, Word

# Lemma, UPOS, XPOS and features.
Reading = tuple[str, str, str, str]


def word_with(form: str, readings: list[Reading], attributes: dict[str, str]) -> Word:
    """It has the first of them. If they differ, it keeps all, for a person to choose from."""
    distinct = list(dict.fromkeys(readings))
    if len(distinct) > 1:
        listed = json.dumps(distinct, ensure_ascii=False, separators=(",", ":"))
        attributes = attributes | {READINGS: listed}
    word = Word(form, attributes=attributes or None)
    if distinct:
        word.lemma, word.upos, word.xpos, word.feats = distinct[0]
    return word
