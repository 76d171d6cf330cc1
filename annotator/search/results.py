"""A person's search of a project: its count, its pages of matches, and its tables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from annotator.accounts.models import User
from annotator.corpus.models import Sentence
from annotator.errors import InvalidError
from annotator.projects.models import Project
from annotator.search.index import config_of
from annotator.search.selection import TIERS, Searched, SearchQuestion, Tier, selections
from annotator.search.stamps import from_stamp, graphs_of
from treebank import sentence as model
from treebank.cached import cached_property
from treebank.query.clock import Clock
from treebank.query.columns import Ints
from treebank.query.concordance import Concordance, Line
from treebank.query.matches import Matches
from treebank.query.search import Search
from treebank.query.segment import Segment

_AT_A_TIME = 1000


@dataclass
class Hit:
    treebank: str
    sentence: int
    name: str
    # None where the tree is what was uploaded, or the parser's.
    annotation: int | None
    tier: Tier
    tree: model.Sentence
    line: Line
    # The forms or categories of the named nodes, and the values of the keys.
    nodes: dict[str, str]
    values: list[str]


def matches_in(search: Search, chosen: Searched, clock: Clock) -> Iterator[tuple[Ints, Matches]]:
    """Batches of matches, each row with its sentence's place in the selection."""
    with clock.paused():
        parts = chosen.parts()
    for segment, among, places in parts:
        for rows in search.find(segment, clock, among, chosen.given):
            yield places.take(rows.sentence), rows


def counts_in(search: Search, chosen: Searched, clock: Clock) -> Ints:
    """For each sentence, its number of matches."""
    counts = np.zeros(len(chosen.sentences), np.int64)
    for places, _ in matches_in(search, chosen, clock):
        np.add.at(counts, places, 1)
    return counts


class Results:
    def __init__(self, user: User, project: Project, question: SearchQuestion) -> None:
        self.search = question.search()
        self.selections = selections(user, project, question)

    @cached_property
    def clock(self) -> Clock:
        return Clock()

    @cached_property
    def found(self) -> list[tuple[Searched, Ints]]:
        """For each treebank, the sentences that have matches, and how many each has."""
        counted = [(one, counts_in(self.search, one, self.clock)) for one in self.selections]
        return [(chosen.at(counts > 0), counts[counts > 0]) for chosen, counts in counted]

    def indexed(self) -> float | None:
        """If the search would have to wait for the index, the share of it that is ready."""
        awaited = sum(chosen.awaited() for chosen in self.selections)
        return 1 - awaited / self.searched if awaited else None

    @property
    def count(self) -> int:
        return sum(int(counts.sum()) for _, counts in self.found)

    @property
    def searched(self) -> int:
        return sum(len(chosen.sentences) for chosen in self.selections)

    @property
    def matched(self) -> int:
        return sum(len(counts) for _, counts in self.found)

    @property
    def sentences(self) -> list[int]:
        return [pk for chosen, _ in self.found for pk in chosen.sentences.tolist()]

    def hits(self, start: int = 0, stop: int | None = None) -> Iterator[Hit]:
        """The matches from `start` to `stop`, in the order of the text."""
        stop = self.count if stop is None else stop
        for chosen, counts in self.found:
            ends, total = counts.cumsum(), int(counts.sum())
            begins = ends - counts
            wanted = np.flatnonzero((ends > start) & (begins < stop))
            for at in range(0, len(wanted), _AT_A_TIME):
                some = wanted[at : at + _AT_A_TIME]
                first = int(begins[some[0]])
                yield from self._hits(chosen.at(some), max(0, start - first), stop - first)
            start, stop = start - total, stop - total

    def table(self) -> Counter[tuple[str, ...]]:
        if not self.search.keys:
            raise InvalidError("name a key to count by, such as X.lemma")
        table = Counter[tuple[str, ...]]()
        for chosen in self.selections:
            for _, rows in matches_in(self.search, chosen, self.clock):
                table.update(self.search.tally(rows, self.clock, chosen.given))
        return table

    def _hits(self, chosen: Searched, start: int, stop: int) -> Iterator[Hit]:
        # Matched anew on the trees as they are read now, so that marks always fit what is shown.
        graphs, clock = list(graphs_of(chosen.stamps)), Clock()
        rows = self.search.listed(Segment(graphs, config_of(chosen.treebank)), clock, chosen.given)
        rows = rows.at(np.arange(min(start, len(rows)), min(stop, len(rows))))
        if not len(rows):
            return
        keyed = [column.listed() for column in self.search.values(rows, clock, chosen.given)]
        shown = rows.segment.feature(["form", "cat", "PRED"])
        named = {name: shown.at(nodes).listed() for name, nodes in rows.nodes.items()}
        sentences = Sentence.everything.filter(pk__in=chosen.sentences.tolist())
        names = dict(sentences.values_list("pk", "name"))
        for place, matches in groupby(enumerate(rows), lambda numbered: numbered[1].sentence):
            pk, stamp = int(chosen.sentences[place]), int(chosen.stamps[place])
            concordance = Concordance(graphs[place])
            for row, match in matches:
                yield Hit(
                    treebank=chosen.treebank.name,
                    sentence=pk,
                    name=names.get(pk, ""),
                    annotation=from_stamp(stamp)[0] if stamp > 0 else None,
                    tier=TIERS[chosen.tiers[place]],
                    tree=graphs[place].sentence,
                    line=concordance.line(match),
                    nodes={name: values[row] or "" for name, values in named.items()},
                    values=[values[row] or "" for values in keyed],
                )
