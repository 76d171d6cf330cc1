"""A word's gloss, which is the item `Gloss` of MISC, and the features that it stands for."""

import re
from collections.abc import Mapping
from functools import lru_cache

from treebank.editing.columns import with_item
from treebank.errors import InputError
from treebank.readings import with_feature
from treebank.sentence import UNSET, Sentence, Word, pairs

GLOSS = "Gloss"
# The items of MISC that gloss a word or its morphs, or give their parts of speech.
GLOSSING = (GLOSS, "MGloss", "WordGloss", "MPos", "WordPos", "RX")
# The Leipzig rules' separators, but for the underscore, which joins the words of one meaning.
_SEPARATORS = re.compile(r"[-=.:;\\~<>()\[\]+\s]+")
# Person and number are written together, as in 3SG.
_PERSON = re.compile(r"([0-4])(\D+)")
_FEATURE = re.compile(r"[^\s|=]+=[^\s|=]+")
# For each gloss, a FEATS column.
FeatureTable = Mapping[str, str]
# The Leipzig rules' abbreviations that have one obvious counterpart in Universal Dependencies.
_USUAL = {
    "Person": "1:1 2:2 3:3",
    "Number": "SG:Sing PL:Plur DU:Dual",
    "Gender": "M:Masc F:Fem MASC:Masc FEM:Fem NEUT:Neut",
    "Case": "NOM:Nom ACC:Acc GEN:Gen DAT:Dat ERG:Erg ABS:Abs LOC:Loc INS:Ins ABL:Abl ALL:All "
    "COM:Com VOC:Voc BEN:Ben",
    "Tense": "PST:Past PRS:Pres FUT:Fut",
    "Aspect": "PFV:Perf IPFV:Imp PROG:Prog HAB:Hab",
    "Mood": "IND:Ind IMP:Imp SBJV:Sub COND:Cnd IRR:Irr",
    "Voice": "PASS:Pass CAUS:Cau ANTIP:Antip RECP:Rcp",
    "VerbForm": "INF:Inf PTCP:Part CVB:Conv",
    "Definite": "DEF:Def INDF:Ind",
    "Polarity": "NEG:Neg",
    "Clusivity": "INCL:In EXCL:Ex",
    "Poss": "POSS:Yes",
    "Reflex": "REFL:Yes",
}
USUAL_FEATURES = {
    pair.partition(":")[0]: f"{name}={pair.partition(':')[2]}"
    for name, values in _USUAL.items()
    for pair in values.split()
}


def gloss_of(word: Word) -> str:
    """Return the word's gloss, or nothing."""
    return pairs(word.misc).get(GLOSS, "").replace("\\p", "|") if GLOSS in word.misc else ""


def has_glosses(sentence: Sentence) -> bool:
    return any(map(gloss_of, sentence.words))


def without_glosses(sentence: Sentence) -> Sentence:
    """Return the sentence, or a copy, without what its glosses tell of the analysis."""
    marks = [f"{name}=" for name in GLOSSING]
    column = "|".join(word.misc for word in sentence.words)
    if not any(mark in column for mark in marks):
        return sentence
    result = sentence.copy()
    for word in result.words:
        for name in GLOSSING:
            word.misc = with_item(word.misc, name, "")
    return result


def with_glosses_of(sentence: Sentence, other: Sentence) -> Sentence:
    """Return a copy with the glosses that `other`, which has the same words, gives them."""
    result = sentence.copy()
    for word, model in zip(result.words, other.words, strict=True):
        for name, value in pairs(model.misc).items():
            word.misc = with_item(word.misc, name, value) if name in GLOSSING else word.misc
    return result


def checked_table(table: FeatureTable) -> dict[str, str]:
    """Return the table tidied. Raises `InputError` for a row that is no gloss with features."""
    checked = {}
    for gloss, feats in table.items():
        items = re.split(r"[|\s]+", feats.strip(" |"))
        if not _labels(gloss):
            raise InputError(f"“{gloss}” is not a gloss: write one such as PL or 3SG.M")
        if not all(map(_FEATURE.fullmatch, items)):
            raise InputError(f"write the features of “{gloss}” like Number=Plur|Person=3")
        checked[gloss.strip()] = "|".join(sorted(items, key=str.lower))
    return checked


def features_for(gloss: str, table: FeatureTable) -> dict[str, str]:
    """Return the features that a gloss stands for. Longer rows of the table win over their parts.

    Two values of one feature are both kept, with a comma, as in UD.

    >>> features_for("dog-PL", {"PL": "Number=Plur"})
    {'Number': 'Plur'}
    """
    rows = {_labels(name): feats for name, feats in table.items()}
    labels, start, values = _labels(gloss), 0, dict[str, set[str]]()
    while start < len(labels):
        ends = (end for end in range(len(labels), start, -1) if labels[start:end] in rows)
        end = next(ends, start)
        for name, value in pairs(rows.get(labels[start:end], UNSET)).items():
            values.setdefault(name, set()).update(value.split(","))
        start = max(end, start + 1)
    return {name: ",".join(sorted(own)) for name, own in values.items()}


def features_of(word: Word, table: FeatureTable) -> dict[str, str]:
    """Return the features that the glosses of a word and of its morphs stand for."""
    glosses = f"{gloss_of(word)} {pairs(word.misc).get('MGloss', '')}"
    return features_for(glosses, table) if glosses.strip() else {}


def with_features(sentence: Sentence, table: FeatureTable) -> Sentence:
    """Return a copy whose words have the features of their glosses, unless they have others."""
    result = sentence.copy()
    for word in result.words:
        for name, value in features_of(word, table).items():
            if name not in word.features:
                word.feats = with_feature(word.feats, name, value)
    return result


def grammatical_labels(gloss: str) -> list[str]:
    """Return the parts of a gloss that are in capitals or digits: `3`, `SG` and `PST`."""
    return [label for label in _labels(gloss) if label.isupper() or label in tuple("01234")]


@lru_cache(10_000)
def _labels(gloss: str) -> tuple[str, ...]:
    labels: list[str] = []
    for part in filter(None, _SEPARATORS.split(gloss)):
        fused = _PERSON.fullmatch(part)
        labels += fused.groups() if fused else [part]
    return tuple(labels)
