"""The warnings of UD's levels 1 to 3: what is unusual, but does not stop a release."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from treebank.checks import Finding, numbers, where
from treebank.checks.ud.columns import REMEMBERED, SINGLE_ITEMS, Problems
from treebank.sentence import UNSET, Sentence, Word, base_label
from treebank.word_columns import WordColumns

# The relations of a word that may have been promoted in place of an elided predicate.
_PROMOTED = ("conj", "parataxis", "root", "csubj", "ccomp", "advcl", "acl", "reparandum")
_SPELLINGS = {name.lower(): name for name in SINGLE_ITEMS}


def suspects(words: WordColumns) -> set[int]:
    """The words in which `check` may find something."""
    return where(map(_odd_tags, words.upos, words.feats, words.deprel), map(_odd_misc, words.misc))


@lru_cache(REMEMBERED)
def _odd_tags(upos: str, feats: str, deprel: str) -> bool:
    by_its_arc = deprel == "flat:foreign" or base_label(deprel) in ("orphan", "fixed")
    return by_its_arc or any(_features(Word(UNSET, upos=upos, feats=feats), True))


@lru_cache(REMEMBERED)
def _odd_misc(misc: str) -> bool:
    return any(_misc(Word(UNSET, misc=misc)))


def check(
    sentence: Sentence, *, has_features: bool, among: Iterable[int] | None = None
) -> Iterator[Finding]:
    for number in numbers(sentence, among):
        word = sentence.words[number - 1]
        found = (*_misc(word), *_features(word, has_features), *_arc(sentence, number))
        yield from _warnings(word, str(number), found, number)
    for token in sentence.multiword_tokens:
        yield from _warnings(token, f"{token.first}-{token.last}", (*_misc(token),), token.first)
    for node in sentence.empty_nodes:
        yield from _warnings(node, f"{node.after}.{node.index}", (*_misc(node),))


def _warnings(
    node: Word, name: str, found: tuple[tuple[str, str], ...], *words: int
) -> Iterator[Finding]:
    for check, what in found:
        yield Finding(check, f"{node.form} ({name}) {what}", words, "warning")


def _misc(node: Word) -> Problems:
    for item in node.misc.split("|") if node.misc not in (UNSET, "SpaceAfter=No") else ():
        name, _, value = item.partition("=")
        if not item:
            yield "empty-misc", "has an empty item in MISC, perhaps from a stray vertical bar"
        elif not name:
            yield "empty-misc-key", f"has the item {item} in MISC, which has no name"
        if (name, value) != (name.strip(), value.strip()):
            yield "misc-extra-space", f"has a stray space in the item “{item}” of MISC"
        if (usual := _SPELLINGS.get(name.strip().lower(), name)) != name:
            yield "misc-attr-typo", f"has “{name}” in MISC, which is usually written {usual}"


def _features(word: Word, has_features: bool) -> Problems:
    if has_features and word.upos in ("PRON", "DET") and "PronType" not in word.features:
        yield "pron-det-without-prontype", f"is {word.upos}, but has no PronType"
    if "VerbForm=Fin" in word.feats.split("|") and "Mood" not in word.features:
        yield "verbform-fin-without-mood", "is a finite verb, but has no Mood"


def _arc(sentence: Sentence, number: int) -> Problems:
    words, word = sentence.words, sentence.words[number - 1]
    if not word.head or word.head > len(words):
        return
    head, relation = words[word.head - 1], base_label(word.deprel)
    if word.deprel == "flat:foreign" and any(
        (end.upos, end.feats) != ("X", "Foreign=Yes") for end in (word, head)
    ):
        what = "is flat:foreign, so it and its head should be X, with Foreign=Yes alone"
        yield "flat-foreign-upos-feats", what
    if relation == "orphan" and base_label(head.deprel) not in _PROMOTED:
        yield "orphan-parent", f"is an orphan, whose head is usually conj, not {head.deprel}"
    if relation == "fixed":
        between = ((w.head, base_label(w.deprel)) for w in words[word.head : number - 1])
        if any(arc != (word.head, "fixed") and arc[1] != "punct" for arc in between):
            yield "fixed-gap", f"is fixed, but other words stand between it and {head.form}"
