"""Dividing a corpus into parts that are alike in genre, sentence length and projectivity."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from treebank.dependencies import non_projective_arcs
from treebank.measures.statistics import has_gap
from treebank.sentence import Sentence

# A document of so many sentences, and of no stated genre, counts as a genre of its own.
_LONG_DOCUMENT = 100


class Origin(NamedTuple):
    """Where a sentence is from. The number tells apart documents of one name."""

    document: int
    title: str
    genre: str


def origins(
    sentences: Sequence[Sentence], files: Iterable[tuple[int, str]] | None = None
) -> list[Origin]:
    """`files` has a number and a name for each sentence's file, which also starts a document."""
    found, current, last_file = [], Origin(0, "", ""), None
    for sentence, file in zip(sentences, files or [(0, "")] * len(sentences), strict=True):
        title = sentence.starts("doc")
        if title is not None or file != last_file:
            number = current.document + 1
            current, last_file = Origin(number, title or file[1] or str(number), ""), file
        # A genre holds to the end of its document.
        if stated := sentence.metadata("genre") or sentence.metadata("meta::genre"):
            current = current._replace(genre=stated)
        found.append(current)
    return found


def split(
    sentences: Sequence[Sentence],
    shares: Sequence[float],
    seed: int,
    *,
    whole_documents: bool = False,
    sources: Sequence[Origin] | None = None,
    placed: Mapping[int, int] | None = None,
) -> list[list[int]]:
    """For each share, the places of its sentences, in their order.

    Sentences or documents are lined up by genre, projectivity and length, and dealt out in turn
    to the part that is furthest short of its share. So every stretch of that line is divided in
    proportion. `placed` has the parts of the sentences that must stay where they are.
    """
    sources, placed = sources or origins(sentences), dict(placed or {})
    if whole_documents:
        homes: dict[int, set[int]] = defaultdict(set)
        for place, part in placed.items():
            homes[sources[place].document].add(part)
        for place, origin in enumerate(sources):
            if len(homes[origin.document]) == 1:
                (placed[place],) = homes[origin.document]
    units: dict[int, list[int]] = {}
    for place, origin in enumerate(sources):
        if place not in placed:
            units.setdefault(origin.document if whole_documents else place, []).append(place)
    sizes = Counter(origin.document for origin in sources)

    def rank(unit: list[int]) -> tuple[str, int, bool, int]:
        document, _, genre = sources[unit[0]]
        length = -sum(len(sentences[place].words) for place in unit).bit_length()
        if whole_documents:
            return genre, 0, False, length
        own_genre = not genre and sizes[document] >= _LONG_DOCUMENT
        tree = sentences[unit[0]]
        crossing = bool(non_projective_arcs(tree.heads)) or has_gap(tree)
        return genre, document * own_genre, crossing, length

    parts = [[n for n, part in placed.items() if part == own] for own in range(len(shares))]
    # What each part has yet to get, so that the whole comes closest to the shares.
    wanted = [
        max(0.0, len(sentences) * share / sum(shares) - len(part))
        for share, part in zip(shares, parts, strict=True)
    ]
    given, shuffle = [0] * len(shares), random.Random(seed).shuffle
    ranked = sorted((rank(unit), unit) for unit in units.values())
    for _, alike in groupby(ranked, key=lambda pair: pair[0]):
        shuffle(stratum := [unit for _, unit in alike])
        for unit in stratum:
            dealt = (sum(given) + len(unit)) / sum(wanted)
            owed = [dealt * want - has for want, has in zip(wanted, given, strict=True)]
            neediest = owed.index(max(owed))
            parts[neediest] += unit
            given[neediest] += len(unit)
    return [sorted(part) for part in parts]


def advised_shares(words: int) -> list[float]:
    """Of train, dev and test, as Universal Dependencies advises for a treebank of this size."""
    if words < 20_000:
        return [0, 0, 1]
    test = max(10_000, words / 10)
    dev = test if words >= 30_000 else 0
    return [words - dev - test, dev, test]


def rest(size: int, taken: Iterable[int]) -> list[int]:
    """The places that are not taken: what a fold trains on."""
    return sorted(set(range(size)) - set(taken))
