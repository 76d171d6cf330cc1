"""What a parser proposes for one sentence, small enough to store and enough to rebuild a forest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from treebank.errors import check_version
from treebank.readings import Reading
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

VERSION = 1
# A head, a label, and the probability of both.
Candidate = tuple[int, str, float]
# For each word, what is known of it and the parser must respect: see `parsing.known`.
Fixed = Sequence[Mapping[str, str]]


def tags_present(sentence: Sentence) -> list[dict[str, str]]:
    """The tags that a sentence came with. A column unset throughout is left to the tagger."""
    names = [n for n in TAG_FIELDS if any(getattr(word, n) != UNSET for word in sentence.words)]
    return [
        # Many words have no features, but every word has a lemma and a part of speech.
        {n: value for n in names if (value := getattr(word, n)) != UNSET or n in ("xpos", "feats")}
        for word in sentence.words
    ]


class OfferedReading(NamedTuple):
    reading: Reading
    probability: float
    # Where else than the network it comes from: `gold`, `lexicon`, `file` or `given`.
    source: str = ""


@dataclass(slots=True)
class Proposal:
    # For each word: lemma, UPOS, XPOS and features.
    tags: list[tuple[str, str, str, str]]
    # For each word, its likeliest parts of speech and its likeliest arcs, best first.
    upos: list[list[tuple[str, float]]]
    arcs: list[list[Candidate]]
    # For each word, the reading in `tags` and then others. A parse of version 0.1.0 has none.
    readings: list[list[OfferedReading]] = field(default_factory=list)
    # What crossing a decided arc takes off another arc's score.
    crossing_cost: float = 0
    # See `ArcScores.exempt`.
    exempt: list[str] | None = None

    def tagged(self, sentence: Sentence) -> Sentence:
        """A copy of the sentence with the proposed tags."""
        result = sentence.copy()
        for word, tags in zip(result.words, self.tags, strict=True):
            word.lemma, word.upos, word.xpos, word.feats = tags
        return result

    def to_json(self) -> dict[str, Any]:
        # Most tags recur within a sentence, so each is written once.
        tags = dict.fromkeys(one.reading[1:] for word in self.readings for one in word)
        number = {tag: n for n, tag in enumerate(tags)}
        return {
            "version": VERSION,
            "tags": self.tags,
            "upos": [[(tag, round(p, 3)) for tag, p in word] for word in self.upos],
            "arcs": [[(h, label, float(f"{p:.4g}")) for h, label, p in word] for word in self.arcs],
            "tag_table": list(tags),
            "readings": [
                [(r.lemma, number[r[1:]], float(f"{p:.3g}"), source) for r, p, source in word]
                for word in self.readings
            ],
            "crossing_cost": round(self.crossing_cost, 2),
            "exempt": self.exempt,
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Proposal":
        check_version("parse", data.get("version"), VERSION)
        return cls(
            [tuple(tags) for tags in data["tags"]],
            [[tuple(choice) for choice in word] for word in data["upos"]],
            [[tuple(arc) for arc in word] for word in data["arcs"]],
            [
                [
                    OfferedReading(Reading(lemma, *data["tag_table"][tag]), probability, source)
                    for lemma, tag, probability, source in word
                ]
                for word in data.get("readings", ())
            ],
            data.get("crossing_cost", 0),
            data.get("exempt"),
        )
