"""What the lexicon tells a tagger."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from parsing.lexicon import Lexicon
from treebank.sentence import TAG_FIELDS, UNSET, Sentence


class ListedTags(NamedTuple):
    fields: dict[str, str]
    # A person's entry holds even with a tag that the gold lacks; a list may be in another tag set.
    binding: bool


def standardised(sentence: Sentence, lexicon: Lexicon) -> Sentence:
    """With the standard spelling for each variant, which a parser understands better."""
    result = sentence.copy()
    for word in result.words:
        standards = {form.standard for form in lexicon.added(word.form)}
        if len(standards) == 1:
            word.form = standards.pop() or word.form
    return result


def readings_for_tagging(
    lexicon: Lexicon, spelling: str, known: Mapping[str, str]
) -> list[ListedTags]:
    """Those that say something, and agree with what is known of the word already."""
    found = []
    for part, form in lexicon.readings(spelling, "entries", "list"):
        fields = {name: value for name in TAG_FIELDS if (value := getattr(form, name))}
        if fields and all(known.get(name, value) == value for name, value in fields.items()):
            found.append(ListedTags(fields, part.kind == "entries"))
    return [reading for reading in found if reading.binding] or found


def best_reading(
    readings: list[ListedTags], ranked: Sequence[tuple[str, str, str]], *, first_is_attested: bool
) -> dict[str, str]:
    """`ranked` holds the tagger's UPOS, XPOS and features for the word, likeliest first."""

    def rank(reading: ListedTags, *names: str) -> int:
        given = [(TAG_FIELDS.index(n) - 1, reading.fields[n]) for n in names if n in reading.fields]
        fitting = (n for n, tag in enumerate(ranked) if all(tag[at] == v for at, v in given))
        return next(fitting, len(ranked))

    def coarse(reading: ListedTags) -> int:
        return rank(reading, "upos" if "upos" in reading.fields else "xpos")

    best = min(readings, key=lambda r: (coarse(r), rank(r, "upos", "xpos", "feats")))
    if coarse(best) and first_is_attested:
        return {}
    if best.binding:
        return best.fields
    if coarse(best) == len(ranked):
        return {}
    fits = {"xpos": rank(best, "xpos"), "feats": rank(best, "feats")}
    return {name: value for name, value in best.fields.items() if fits.get(name, 0) < len(ranked)}


def with_sure_tags(sentence: Sentence, lexicon: Lexicon) -> Sentence:
    """For a parser of phrases: an untagged word gets the tags that all its entries agree on."""
    result = sentence.copy()
    for word in result.words:
        tags = {(form.upos, form.xpos) for _, form in lexicon.readings(word.form, "entries")}
        if len(tags) == 1 and word.upos == word.xpos == UNSET:
            word.upos, word.xpos = (tag or UNSET for tag in tags.pop())
    return result


Reading = ListedTags  # Its name in 0.1.0.
