"""One sentence from a grammar-based parser, and how it travels through the format contract."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from parsing.forests.discriminants import Decision
from parsing.forests.questions import that_can_hold
from parsing.forests.stored import (
    GrammarForest,
    decisions_from_json,
    decisions_to_json,
    forest_to_json,
)
from treebank.sentence import Sentence
from treebank.stored import Json

# Attributes of a sentence. The first is an `Arrived`, for an import. The second is what its file
# had for it, to be written back; the third a `Verdict`, where someone has worked on it since.
FOREST, ORIGIN, VERDICT = "forest:arrived", "forest:origin", "forest:verdict"


class Item(NamedTuple):
    id: str
    # Its words.
    sentence: Sentence
    # None if it had no parse.
    forest: GrammarForest | None
    decisions: Sequence[Decision] = ()
    preferred: Sentence | None = None
    rejected: bool = False
    # The format's name, and what the file had.
    origin: tuple[str, object] | None = None

    def as_sentence(self) -> Sentence:
        """The preferred analysis, or else the best that the decisions leave."""
        tree, left = self.preferred, 1
        if self.forest and not tree:
            fitting = list(that_can_hold(self.forest, self.decisions))
            narrowed = self.forest.restrict(fitting)
            tree, left = narrowed.best(), narrowed.count() * (fitting == list(self.decisions))
        sentence = (tree or self.sentence).copy()
        arrived = Arrived(
            forest_to_json(self.forest) if self.forest else None,
            decisions_to_json(self.decisions),
            tree is not None and left == 1 and not self.rejected,
            self.rejected,
        )
        kept = {FOREST: json.dumps(arrived), ORIGIN: json.dumps(self.origin)}
        sentence.attributes = (sentence.attributes or {}) | kept
        return sentence


class Arrived(NamedTuple):
    forest: Json | None
    decisions: list[list[object]]
    # Whether the sentence's tree was chosen, and is not merely the first of several.
    settled: bool
    rejected: bool


# With the name of its format and what its file had.
Unpacked = tuple[Arrived, tuple[str, object]]


class Verdict(NamedTuple):
    # accepted, rejected, or anything else for unfinished work.
    status: str
    decisions: Sequence[Decision] = ()
    author: str = ""
    confidence: str = ""
    comment: str = ""

    def stored(self) -> str:
        return json.dumps([self.status, decisions_to_json(self.decisions), *self[2:]])

    @classmethod
    def of(cls, sentence: Sentence) -> "Verdict | None":
        if (text := (sentence.attributes or {}).get(VERDICT)) is None:
            return None
        status, decisions, *rest = json.loads(text)
        return cls(status, decisions_from_json(decisions), *rest)


def origin_of(sentence: Sentence, format: str) -> object | None:
    origin = json.loads((sentence.attributes or {}).get(ORIGIN, "null"))
    return origin[1] if origin and origin[0] == format else None


def unpacked(sentence: Sentence) -> Unpacked | None:
    """Takes a forest and its origin off a sentence that has just been read."""
    attributes = dict(sentence.attributes or {})
    if FOREST not in attributes:
        return None
    found = Arrived(*json.loads(attributes.pop(FOREST))), tuple(json.loads(attributes.pop(ORIGIN)))
    sentence.attributes = attributes or None
    return found
