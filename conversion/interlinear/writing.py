"""From a sentence to the words, morphs and translations of an interlinear file."""

import re

from conversion.interlinear.morphs import MORPH_ITEMS, SEGMENTS, joined, parted
from conversion.interlinear.units import Unit
from treebank.glosses import GLOSS
from treebank.sentence import UNSET, Sentence, Word, pairs

_TRANSLATION = re.compile(r"text_([a-z]{2,3})|translation")


def items_of(word: Word) -> dict[str, str]:
    return {name: value.replace("\\p", "|") for name, value in pairs(word.misc).items()}


def unit_of(word: Word, tag: str) -> Unit:
    """The word with its gloss, its lemma, `tag` as its part of speech, and its morphs."""
    items = items_of(word)
    given = {"gloss": items.get(GLOSS, ""), "pos": tag, "lemma": word.lemma}
    unit = Unit(word.form, {role: v for role, v in given.items() if v not in ("", UNSET)})
    lines = {role: items[name] for role, name in MORPH_ITEMS.items() if name in items}
    if segments := items.get(SEGMENTS) or (word.form if lines else ""):
        unit.morphs = parted(segments, {"gloss": given["gloss"]} | lines, word.lemma, tag)
        if unit.morphs[1:] and joined(unit.morphs, "gloss") == given["gloss"]:
            unit.values.pop("gloss", None)
    return unit


def left_over(word: Word, read_back: Word) -> list[str]:
    """The items of the word's MISC that its tiers do not give back."""
    known = {UNSET, *read_back.misc.split("|")}
    return [item for item in word.misc.split("|") if item not in known]


def divided_comments(sentence: Sentence, taken: dict[str, str]) -> tuple[dict[str, str], list[str]]:
    """The translations by language, and the other comments, less those that `taken` has."""
    translations, others, waiting = dict[str, str](), [], dict(taken)
    for comment in sentence.comments:
        key, _, value = (part.strip() for part in comment.partition("="))
        found = _TRANSLATION.fullmatch(key)
        if value and waiting.get(key) == value:
            del waiting[key]
        elif found and value and (found[1] or "") not in translations:
            translations[found[1] or ""] = value
        elif comment.strip():
            others.append(comment.strip())
    return translations, others
