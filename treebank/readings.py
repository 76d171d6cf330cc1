"""A word's reading: its lemma, UPOS, XPOS and features together."""

from typing import NamedTuple

from treebank.sentence import UNSET, Word

TAB = "\t"


class Reading(NamedTuple):
    lemma: str = UNSET
    upos: str = UNSET
    xpos: str = UNSET
    feats: str = UNSET

    @classmethod
    def of(cls, word: Word) -> "Reading":
        return cls(word.lemma, word.upos, word.xpos, word.feats)

    @property
    def is_blank(self) -> bool:
        return self == BLANK

    @property
    def packed(self) -> str:
        """The four fields with tabs between them, as a discriminant has them."""
        return TAB.join(self)

    def give_to(self, word: Word) -> None:
        word.lemma, word.upos, word.xpos, word.feats = self

    def __str__(self) -> str:
        return " ".join(field for field in self if field != UNSET) or "nothing"


BLANK = Reading()


def with_feature(feats: str, name: str, value: str) -> str:
    """Return the FEATS column with one feature set, or removed if `value` is empty.

    The other features stay as they are. A new one goes to its place in the alphabet.
    """
    items = [] if feats == UNSET else feats.split("|")
    names = [item.partition("=")[0] for item in items]
    later = (n for n, other in enumerate(names) if other.lower() > name.lower())
    place = names.index(name) if name in names else next(later, len(items))
    kept = [item for item, other in zip(items, names, strict=True) if other != name]
    if value:
        kept.insert(place, f"{name}={value}")
    return "|".join(kept) or UNSET
