"""What the annotation page asks about each word of a dependency tree, and in which order."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

from parsing.forests.arcs import SURE, ArcForest
from parsing.known import Known, about_reading, fields_in, imposed, is_ruled_out
from parsing.proposal import Candidate, OfferedReading, Proposal
from treebank.readings import Reading
from treebank.sentence import READINGS, Sentence, Word

SHOWN = 5
# For each form in lower case, the readings that people have given it and the parser lacks.
Given = Mapping[str, Sequence[Reading]]
_MOST_GIVEN = 2


@dataclass
class WordQuestion:
    """Each list begins with what the word has now, unless it is bare."""

    word: int
    arcs: list[Candidate]
    arc_probability: float
    readings: list[OfferedReading]
    reading_probability: float


class Asked(NamedTuple):
    word: int
    about: Literal["reading", "arc"]
    probability: float

    @property
    def unsure(self) -> bool:
        return self.probability < SURE


def questions(
    tree: Sentence, forest: ArcForest, proposal: Proposal | None, given: Given
) -> list[WordQuestion]:
    """`tree` is the one on show, and `forest` has been narrowed by the person's decisions."""
    found, best = [], forest.best() if proposal and None in tree.heads else tree
    for number, (word, known) in enumerate(zip(tree.words, forest.limits.known(), strict=True), 1):
        arcs, arc_probability = list[Candidate](), 1.0
        if proposal:
            arcs = _arcs(number, word, best.words[number - 1], forest, proposal)
            arc_probability = forest.probability(number, word.head, word.deprel)
        proposed = _proposed(number, proposal) if proposal else []
        readings = _readings(word, known, proposed, given.get(word.form.lower(), ()))
        shown = next((p for one, p, _ in readings if one == Reading.of(word)), 1.0 - bool(readings))
        found.append(WordQuestion(number, arcs, arc_probability, readings, shown))
    return found


def in_order(asked: Sequence[WordQuestion]) -> list[Asked]:
    """Readings come first, since a wrong tag spoils arcs. Of each kind, the least sure is first."""
    readings = [Asked(one.word, "reading", one.reading_probability) for one in asked]
    arcs = [Asked(one.word, "arc", one.arc_probability) for one in asked]
    return sorted([*readings, *arcs], key=lambda one: (one.about == "arc", one.probability))


def is_new(reading: Reading, number: int, proposal: Proposal | None) -> bool:
    """Say whether the gold that the parser has learnt lacks this reading of a word's form."""
    proposed = _proposed(number, proposal) if proposal else []
    return not any(one.reading == reading and one.source == "gold" for one in proposed)


def _arcs(
    number: int, word: Word, best: Word, forest: ArcForest, proposal: Proposal
) -> list[Candidate]:
    if number not in forest.limits.heads or number not in forest.limits.labels:
        found = forest.alternatives(number, 4 * SHOWN, word)
        now = [arc for arc in found[:1] if arc[:2] == (word.head, word.deprel)]
        # An unlikely label is as quickly typed, whereas another head and its label take two steps.
        others = sorted(
            found[len(now) :],
            key=lambda arc: -arc[2] * (0.05 if arc[0] == word.head and arc[2] < 0.05 else 1),
        )
        # Taken one by one, the likeliest arcs of bare words need not make a tree together.
        fitting = (best.head, best.deprel)
        shown = others[: SHOWN - len(now)]
        return [*now, *sorted(shown, key=lambda arc: (arc[:2] != fitting, -arc[2]))]
    # A decided word still shows what else it could be, in case of a change of mind.
    others = [arc for arc in proposal.arcs[number - 1] if arc[:2] != (word.head, word.deprel)]
    return [(word.head or 0, word.deprel, 1.0), *others][:SHOWN]


def _proposed(number: int, proposal: Proposal) -> list[OfferedReading]:
    if proposal.readings:
        return proposal.readings[number - 1]
    only = Reading(*proposal.tags[number - 1])
    return [OfferedReading(only, dict(proposal.upos[number - 1]).get(only.upos, 1.0))]


def _readings(
    word: Word, known: Known, proposed: Sequence[OfferedReading], given: Sequence[Reading]
) -> list[OfferedReading]:
    now, decided = Reading.of(word), len(fields_in(known)) == len(Reading._fields)
    offered = {one.reading: one for one in proposed}
    if sum(one.probability for one in proposed) > 1.01 and not about_reading(known):
        # The tags came with the sentence. They look unsure only where the tagger is sure of others.
        left = 0.4 * max(one.probability for one in proposed[1:]) ** 2
        offered = {
            r: one._replace(probability=one.probability * left) for r, one in offered.items()
        }
        offered[proposed[0].reading] = proposed[0]._replace(probability=1 - left)
    # A form that the gold has, with other readings, may well have one of those again.
    unknown = not any(one.source == "gold" for one in proposed)
    for source, readings, share in (
        ("given", given[:_MOST_GIVEN], 0.7 if unknown else 0.05),
        ("file", listed_readings(word), 0.9),
    ):
        if readings := [one for one in readings if imposed(one, known) == one]:
            total = sum(one.probability for one in offered.values())
            offered = {
                reading: one._replace(probability=one.probability * (1 - share))
                for reading, one in offered.items()
            }
            for reading in readings:
                earlier = offered[reading].probability if reading in offered else 0
                extra = (share if total else 1) / len(readings)
                offered[reading] = OfferedReading(reading, min(earlier + extra, 1), source)
    if not offered:
        return []
    if not now.is_blank:
        own = offered.get(now, OfferedReading(now, 0.0 if proposed else 1.0))
        offered[now] = own._replace(probability=1.0) if decided else own
    left_open = (one for one in offered.values() if not is_ruled_out(one.reading, known))
    return sorted(
        left_open,
        key=lambda one: (one.reading != now, imposed(one.reading, known) != one.reading, -one[1]),
    )[:SHOWN]


def listed_readings(word: Word) -> list[Reading]:
    if word.attributes and READINGS in word.attributes:
        with suppress(ValueError, TypeError):
            return [Reading(*map(str, one)) for one in json.loads(word.attributes[READINGS])]
    return []
