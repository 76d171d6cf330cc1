"""Leaves like `sang-syngja`, in which a corpus joins each word to its lemma."""

from collections.abc import Sequence
from os.path import commonprefix

from treebank.sentence import UNSET, Sentence

# Fewer joined leaves than this may be words with a hyphen.
_TELLING = 3


def _has_joint(leaf: str) -> bool:
    return "-" in leaf[1:-1]


def mostly_joined(leaves: Sequence[str], *, least: int = _TELLING) -> bool:
    joined = sum(map(_has_joint, leaves))
    return joined >= least and 2 * joined >= len(leaves)


def parts(leaf: str) -> tuple[str, str]:
    """Return the form and the lemma. Of several hyphens, the joint leaves the two most alike."""
    joints = [at for at in range(1, len(leaf) - 1) if leaf[at] == "-"]
    if not joints or leaf.endswith(f"-{UNSET}"):
        return leaf.removesuffix(f"-{UNSET}") or leaf, UNSET

    def likeness(at: int) -> tuple[int, int, int]:
        halves = [half.casefold().lstrip("$") for half in (leaf[:at], leaf[at + 1 :])]
        off_centre = abs(2 * joints.index(at) + 1 - len(joints))
        return len(commonprefix(halves)), -off_centre, at if any(map(str.isalnum, leaf)) else -at

    at = max(joints, key=likeness) if joints[1:] else joints[0]
    return leaf[:at], leaf[at + 1 :]


def split(sentence: Sentence) -> Sentence:
    """Return a copy with the lemmas taken off the forms. A word that has a lemma stays whole."""
    result = sentence.copy()
    for word in result.words:
        form, lemma = parts(word.form)
        if word.lemma in (UNSET, lemma):
            word.form, word.lemma = form, lemma
    return _with_text(result)


def joined(sentence: Sentence, *, among_lemmas: bool = False) -> Sentence:
    """Return a copy with each lemma on its form.

    A word without one gets `_` where it would otherwise be misread. `among_lemmas` says that
    other sentences of its file have them.
    """
    result = sentence.copy()
    have = sum(word.lemma != UNSET for word in result.words)
    few = 0 < 2 * have < len(result.words)
    whole = have or (among_lemmas and not mostly_joined([w.form for w in result.words], least=1))
    for word in result.words:
        if word.lemma != UNSET or few or (whole and _has_joint(word.form)):
            word.form, word.lemma = f"{word.form}-{word.lemma}", UNSET
    return _with_text(result)


def _with_text(sentence: Sentence) -> Sentence:
    if sentence.metadata("text") is not None:
        sentence.set_metadata("text", sentence.text_from_tokens())
    return sentence
