"""From an utterance to a sentence whose tokens are its words, or its morphs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from conversion.interlinear.morphs import (
    MORPH_ITEMS,
    SEGMENTS,
    joined,
    leans_left,
    leans_right,
    stem_of,
    word_from,
)
from conversion.interlinear.tiers import Tokens
from conversion.interlinear.units import Unit, Utterance, placed_in
from treebank.editing.columns import with_item
from treebank.editing.misc_rules import BEGIN, END, split_misc
from treebank.glosses import GLOSS
from treebank.sentence import UNSET, Sentence, Word
from treebank.speech import TIMECODE, stretch_in

# Where tokens are morphs, the first of each word has these: the word, and its own values.
WHOLE_WORD = "Word"
WORD_ITEMS = {"gloss": "WordGloss", "pos": "WordPos", "lemma": "WordLemma"}
# What Toolbox and FLEx write where they know no part of speech.
_UNKNOWN = ("***", "<Not Sure>")


def sentence_of(utterance: Utterance, tokens: Tokens | None) -> Sentence:
    """Raises `ValueError` if a head is no word's number."""
    tokens = tokens or utterance.tokens
    own, text = utterance.own, utterance.text
    units = utterance.words
    if not own and text:
        units = placed_in(text, units) or units
    sentence = Sentence([word_of(unit, own=own) for unit in units])
    written = text or sentence.text_from_tokens()
    as_written = own and tokens == utterance.tokens
    if tokens == "morphs":
        sentence.words = _morphs_as_words(units, own=own)
    opening = [c for c in utterance.comments if c.strip().startswith(("newdoc", "newpar"))]
    sentence.comments = [*opening, *([f" sent_id = {utterance.id}"] if utterance.id else [])]
    spelt = written if as_written else sentence.text_from_tokens()
    sentence.set_metadata("text", spelt)
    if spelt.split() != written.split():
        sentence.set_metadata("text_ortho" if tokens == "morphs" else "text_orig", written)
    sentence.comments += [comment for comment in utterance.comments if comment not in opening]
    if utterance.speaker:
        sentence.set_metadata("speaker_id", utterance.speaker)
    if utterance.stretch:
        sentence.set_metadata(TIMECODE, utterance.stretch.timecode)
    return sentence


def word_of(unit: Unit, *, own: bool, more: Mapping[str, str] | None = None) -> Word:
    """A word takes what it lacks from its morphs: their glosses, and its stem's lemma and tag."""
    values, items = dict(unit.values), dict(more or {})
    if unit.morphs:
        stem = stem_of(unit.morphs).values
        values = {role: stem[role] for role in ("pos", "lemma", "upos") if role in stem} | values
        values.setdefault("gloss", joined(unit.morphs, "gloss"))
        segments = joined(unit.morphs)
        items[SEGMENTS] = segments if segments != unit.form else ""
        for role, name in MORPH_ITEMS.items():
            line = joined(unit.morphs, role)
            items[name] = line if line != values.get(role) else ""
    items[GLOSS] = values.get("gloss", "")
    if unit.stretch:
        items[BEGIN], items[END] = map(str, unit.stretch)
    items["SpaceAfter"] = "" if unit.space_after else "No"
    misc = values.get("misc") or UNSET
    given = {item.partition("=")[0] for item in misc.split("|")}
    for name, value in items.items():
        if value and name not in given:
            misc = with_item(misc, name, value.replace("|", "\\p"))

    def code(role: str) -> str:
        value = values.get(role, "")
        if not own:
            value = "" if value in _UNKNOWN else "_".join(value.split())
        return value or UNSET

    head = values.get("head", UNSET)
    if head != UNSET and not (head.isascii() and head.isdecimal() and len(head) < 10):
        raise ValueError(f"the head of “{unit.form}” must be a word's number, not “{head}”")
    return Word(
        unit.form,
        values.get("lemma") or UNSET,
        "PUNCT" if unit.is_punctuation and "upos" not in values else code("upos"),
        code("pos"),
        code("features"),
        None if head == UNSET else int(head),
        code("relation"),
        misc=misc,
    )


def _morphs_as_words(units: list[Unit], *, own: bool) -> list[Word]:
    """A word's place in a tree goes to its stem."""
    words, stems, by_word = [], {0: 0}, list[Word]()
    for number, unit in enumerate(units, 1):
        stem = stem_of(unit.morphs) if unit.morphs else unit
        for place, word in enumerate(_morphs_of(unit, own=own)):
            words.append(word)
            if not unit.morphs or unit.morphs[place] is stem:
                stems[number] = len(words)
                by_word += [word] if "head" in unit.values else []
    for word in by_word:
        word.head = None if word.head is None else stems.get(word.head)
    return words


def _morphs_of(unit: Unit, *, own: bool) -> Iterator[Word]:
    morphs = unit.morphs
    if not morphs or unit.is_punctuation:
        yield word_of(unit, own=own)
        return
    stem = stem_of(morphs)
    times = f"{BEGIN}={unit.stretch.begin}|{END}={unit.stretch.end}" if unit.stretch else UNSET
    shares = split_misc(times, [morph.form for morph in morphs])
    inherited = {r: v for r, v in unit.values.items() if r not in WORD_ITEMS or not morphs[1:]}
    whole = {
        name: value
        for role, name in WORD_ITEMS.items()
        if (value := unit.values.get(role)) and value != (inherited | stem.values).get(role)
    }
    marked = [
        leans_right(morph.form) or leans_left(following.form)
        for morph, following in pairwise(morphs)
    ]
    if word_from(morphs).form != unit.form or not all(marked) or whole:
        whole[WHOLE_WORD] = unit.form
    for place, (morph, spaced) in enumerate(zip(morphs, [*marked, unit.space_after], strict=True)):
        token = replace(
            morph,
            values=(inherited if morph is stem else {}) | morph.values,
            stretch=morph.stretch or stretch_in(shares[place]),
            space_after=spaced,
        )
        yield word_of(token, own=own, more=None if place else whole)
