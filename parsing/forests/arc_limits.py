"""Decisions about a dependency analysis, turned into limits on numbered words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from parsing.forests.discriminants import ARC_KINDS, READING_KINDS, Decision
from parsing.forests.spanning import Matrix, best_heads
from parsing.known import is_ruled_out
from treebank.anchors import Anchor
from treebank.dependencies import cycles
from treebank.readings import Reading, with_feature
from treebank.sentence import Sentence


class ArcPattern(NamedTuple):
    """Arcs into `word`; None leaves the head or the label open."""

    word: int
    head: int | None
    label: str | None


class ArcLimits:
    """`possible` is false where two decisions clash outright or one names a word that is gone."""

    def __init__(self, decisions: Sequence[Decision], numbers: Mapping[Anchor, int]) -> None:
        self.size = len(numbers) - 1
        self.heads: dict[int, int] = {}
        self.labels: dict[int, str] = {}
        self.tags: dict[tuple[int, str], str] = {}
        self.refused: list[ArcPattern] = []
        self.features: dict[tuple[int, str], str] = {}
        self.refused_tags: list[tuple[int, str, str]] = []
        self.possible = True
        for (kind, anchors, value), holds in decisions:
            words = [numbers[anchor] for anchor in anchors if anchor in numbers]
            if len(words) < len(anchors) or not words[0] or kind not in ARC_KINDS + READING_KINDS:
                # No analysis has this property, so saying no to it changes nothing.
                self.possible &= not holds
            elif kind in ARC_KINDS:
                head = words[1] if kind != "label" else None
                self._add(ArcPattern(words[0], head, value if kind != "head" else None), holds)
            elif holds and kind == "feat":
                name, _, wanted = value.partition("=")
                self.features[words[0], name] = wanted
            elif holds:
                self.possible &= self.tags.setdefault((words[0], kind), value) == value
            else:
                self.refused_tags.append((words[0], kind, value))

    def _add(self, arcs: ArcPattern, holds: bool) -> None:
        if not holds:
            self.refused.append(arcs)
            return
        if arcs.head is not None:
            self.possible &= self.heads.setdefault(arcs.word, arcs.head) == arcs.head
        if arcs.label is not None:
            self.possible &= self.labels.setdefault(arcs.word, arcs.label) == arcs.label

    def tagged(self, sentence: Sentence) -> Sentence:
        """A copy of the sentence with the decided tags."""
        result = sentence.copy()
        for (word, name), value in self.tags.items():
            setattr(result.words[word - 1], name, value)
        for (word, name), value in self.features.items():
            result.words[word - 1].feats = with_feature(result.words[word - 1].feats, name, value)
        return result

    def known(self) -> list[dict[str, str]]:
        """Return what the decisions tell a parser of each word: see `parsing.known`."""
        known: list[dict[str, str]] = [{} for _ in range(self.size)]
        for (word, name), value in self.tags.items():
            known[word - 1][name] = value
        for (word, name), value in self.features.items():
            known[word - 1][f"feat:{name}"] = value
        for word, name, value in self.refused_tags:
            known[word - 1][f"not:{name}:{value}"] = ""
        for word in self.heads.keys() - self.labels.keys():
            known[word - 1]["head"] = str(self.heads[word])
        return known

    def crossing(self) -> Matrix:
        """Words by heads: which arcs would cross one whose head is decided."""
        places = np.arange(self.size + 1)
        left, right = np.minimum.outer(places[1:], places), np.maximum.outer(places[1:], places)
        crossing = np.zeros(left.shape, bool)
        for a, b in map(sorted, self.heads.items()):
            crossing |= (left < a) & (a < right) & (right < b)
            crossing |= (a < left) & (left < b) & (b < right)
        return crossing

    def allowed(self, labels: Sequence[str]) -> Matrix:
        """Words by heads by labels: which arcs the decisions leave."""
        number_of = {label: n for n, label in enumerate(labels)}
        mask = np.ones((self.size, self.size + 1, len(labels)), bool)
        mask[np.arange(self.size), np.arange(1, self.size + 1)] = False
        for word, decided_head in self.heads.items():
            mask[word - 1, np.arange(self.size + 1) != decided_head] = False
        for word, decided_label in self.labels.items():
            mask[word - 1, :, np.arange(len(labels)) != number_of[decided_label]] = False
        for word, head, label in self.refused:
            if label is None or label in number_of:
                heads = slice(None) if head is None else head
                mask[word - 1, heads, slice(None) if label is None else number_of[label]] = False
        return mask

    def leave_a_tree(self, sentence: Sentence, labels: Sequence[str]) -> bool:
        heads = [self.heads.get(word) for word in range(1, self.size + 1)]
        if not self.possible or heads.count(0) > 1 or cycles(heads):
            return False
        if self.refused_tags:
            readings = map(Reading.of, self.tagged(sentence).words)
            if any(map(is_ruled_out, readings, self.known())):
                return False
        # Any set of arcs with no cycle and at most one root can be completed to a tree.
        if not self.refused:
            return True
        return best_heads(np.where(self.allowed(labels).any(axis=2), 0.0, -np.inf)) is not None
