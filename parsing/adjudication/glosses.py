"""The features that follow, by the treebank's table, from a gloss that the reviewer settles on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from parsing.adjudication.differences import OWN, Pick
from treebank.editing.columns import with_item
from treebank.glosses import GLOSS, FeatureTable, features_of, gloss_of
from treebank.readings import with_feature
from treebank.sentence import UNSET, Word, pairs

_NAME = f"word {GLOSS}"


def own_gloss(column: int, gloss: str) -> Pick:
    """Return the pick of a gloss that the reviewer has typed."""
    return Pick("misc", column, OWN, f"{_NAME}=" + gloss.replace("|", "\\p"))


class GlossFeatures:
    """For one word: `sides` has it as each side does, and `picks` are those about it, in order."""

    def __init__(
        self, sides: Mapping[int, Word], picks: Sequence[Pick], table: FeatureTable
    ) -> None:
        self._table, self._sides = table, sides
        self._glossed: list[Word] = []
        # Features that are picked after the gloss are the reviewer's last word.
        self.overruled = False
        for pick in picks if table and sides else ():
            if pick.kind == "feats":
                self.overruled = True
            elif word := self._glossed_by(pick):
                self._glossed.append(word)
                self.overruled = False

    def applied(self, feats: str) -> str:
        """Return `feats` with the features of the picked gloss, and without those of its rivals."""
        if not self._glossed:
            return feats
        chosen, sides = self._glossed[-1], self._sides.values()
        if any(side.feats == feats and gloss_of(side) == gloss_of(chosen) for side in sides):
            return feats
        for rival in (*sides, *self._glossed[:-1]):
            for name, value in features_of(rival, self._table).items():
                feats = with_feature(feats, name, "") if pairs(feats).get(name) == value else feats
        for name, value in features_of(chosen, self._table).items():
            feats = with_feature(feats, name, value)
        return feats

    def _glossed_by(self, pick: Pick) -> Word | None:
        name, _, gloss = pick.value.partition("=")
        if pick.kind != "misc" or name != _NAME:
            return None
        if pick.target != OWN:
            return self._sides.get(pick.target)
        word = next(iter(self._sides.values()))
        return replace(word, misc=with_item(word.misc, GLOSS, "" if gloss == UNSET else gloss))
