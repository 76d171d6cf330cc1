"""An annotation as an immutable value, apart from the database."""

from dataclasses import dataclass
from typing import Any

from annotator.annotation.models import Annotation, Status
from parsing.forests.discriminants import Decision, Discriminant
from treebank.anchors import Anchor
from treebank.sentence import Sentence
from treebank.stored import from_json, to_json

_PLAIN = ("status", "confidence", "reason")
_SENTENCES = ("tokens", "analysis", "held")


@dataclass(frozen=True)
class Draft:
    analysis: Sentence
    # What the parser is given, where that is not the sentence's source. Arcs in it are a prior.
    tokens: Sentence | None = None
    # While set, the analysis stays as close to this tree as the decisions allow.
    held: Sentence | None = None
    decisions: tuple[Decision, ...] = ()
    status: str = Status.NEW
    confidence: str = ""
    reason: str = ""

    @classmethod
    def of(cls, annotation: Annotation) -> "Draft":
        fields = {name: getattr(annotation, name) for name in (*_PLAIN, *_SENTENCES)}
        decisions = [[row.discriminant, row.holds] for row in annotation.decision_rows]
        return cls.from_json({**fields, "decisions": decisions})

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Draft":
        fields = {name: data[name] and from_json(data[name]) for name in _SENTENCES}
        plain: dict[str, Any] = {name: data[name] for name in _PLAIN}
        decisions = tuple(decision_from_json(*decision) for decision in data["decisions"])
        return cls(decisions=decisions, **(plain | fields))

    def to_json(self) -> dict[str, Any]:
        return {
            "decisions": [[discriminant_to_json(d), holds] for d, holds in self.decisions],
            **{name: (value := getattr(self, name)) and to_json(value) for name in _SENTENCES},
            **{name: str(getattr(self, name)) for name in _PLAIN},
        }


def discriminant_to_json(discriminant: Discriminant) -> list[Any]:
    return [
        discriminant.kind,
        [list(anchor) for anchor in discriminant.anchors],
        discriminant.value,
    ]


def decision_from_json(discriminant: list[Any], holds: bool) -> Decision:
    kind, anchors, value = discriminant
    return Decision(Discriminant(kind, tuple(Anchor(*a) for a in anchors), value), holds)
