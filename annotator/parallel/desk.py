"""All that one person has before them on one pair. Looking writes nothing."""

import hashlib
from dataclasses import dataclass, field

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.parallel.access import alignments_of, unaided_for
from annotator.parallel.history import State
from annotator.parallel.loading import Loaded, load
from annotator.parallel.models import Alignment, Pair, PairStage
from annotator.projects.permissions import Right, rights_of, role_in
from parsing.aligner import LIKELY
from treebank.alignment import anchoring, phrases
from treebank.alignment.agreement import claimed
from treebank.alignment.links import NULL, SURE, Cell, Link
from treebank.cached import cached_property


@dataclass
class LinkSuggestion:
    source: int
    target: int
    kind: str
    probability: float
    # Whether accepting the pair takes it along.
    likely: bool
    # In adjudication: who made this link, and of which kind.
    votes: list[str] = field(default_factory=list)


class PairDesk:
    """The pair is one that the person may read."""

    def __init__(self, user: User, pair: Pair, loaded: Loaded | None = None) -> None:
        self.user, self.row = user, pair
        self.rights = rights_of(role_in(user, pair.pairing.project_id))
        self.loaded = loaded or load(user, pair.pairing, [pair])[0]
        visible = alignments_of(user).filter(pair=pair).select_related("owner")
        self.alignments = {alignment.owner_id: alignment for alignment in visible}
        self.own = self.alignments.get(user.pk) or Alignment(pair=pair, owner=user)
        gold = self.alignments.get(None)
        self.gold = gold if gold and gold.status == Status.ACCEPTED else None
        self.tasks = list(pair.tasks.select_related("user").order_by("pk"))
        self.task = next((task for task in self.tasks if task.user_id == user.pk), None)

    @property
    def reviews(self) -> bool:
        return Right.REVIEW in self.rights

    @property
    def adjudicating(self) -> bool:
        return self.reviews and self.row.stage == PairStage.WAITING

    @property
    def in_round(self) -> bool:
        """Whether several people align it apart, and it is not yet decided."""
        return self.row.stage == PairStage.WAITING or any(task.blind for task in self.tasks)

    @property
    def locked_because(self) -> str:
        if Right.ANNOTATE not in self.rights:
            return "you can read this project, but not annotate in it"
        if not self.loaded.pair.two_sided:
            return "this has no translation, so there is nothing to link"
        if self.reviews or (
            self.task and self.row.stage != PairStage.WAITING and not self._decided
        ):
            return ""
        if self.task:
            return "you have handed this in, and a reviewer has the last word"
        taken = self.in_round or self._decided or any(not task.done for task in self.tasks)
        return "this pair is assigned to someone else" if taken else ""

    @property
    def _decided(self) -> bool:
        return len(self.tasks) > 1 and all(task.done for task in self.tasks) and not self.in_round

    @cached_property
    def votes(self) -> dict[Cell, dict[User, str]]:
        """In adjudication: for each link, its kind for each person who made it."""
        found: dict[Cell, dict[User, str]] = {}
        for task in self.tasks if self.adjudicating else ():
            for cell, kind in claimed(self.loaded.found(task.answer)).items():
                found.setdefault(cell, {})[task.user] = kind
        return found

    @property
    def afresh(self) -> bool:
        """Whether the person has no work of their own to go on with."""
        outdated = (
            self.own.status == Status.ACCEPTED and self.own.based_on != self.row.gold_revision
        )
        return self.own.status == Status.NEW or (outdated and bool(self.gold or self.adjudicating))

    @cached_property
    def state(self) -> State:
        if not self.afresh:
            return State(self.own.links, self.own.status)
        if self.adjudicating:
            common = [
                Link(*cell, kinds.pop())
                for cell, votes in self.votes.items()
                if len(votes) == len(self.tasks) and len(kinds := set(votes.values())) == 1
            ]
            return State(anchoring.stored(self.loaded.holding(common)), Status.NEW)
        # After sentences are regrouped, links that were gold may remain without being so.
        gold = self.alignments.get(None)
        return State(gold.links if gold else None, Status.NEW)

    @cached_property
    def links(self) -> list[Link]:
        return self.loaded.found(self.state.links)

    @cached_property
    def frame(self) -> str:
        """Changes when the numbers of words or phrases come to mean something else."""
        sides = self.loaded.pair.sides
        nodes = [
            ([w.form for w in side.whole.words], sorted(side.yields.items())) for side in sides
        ]
        return hashlib.blake2b(repr(nodes).encode(), digest_size=8).hexdigest()

    def suggestions(self) -> list[LinkSuggestion]:
        """What the person has yet to decide, the least sure first."""
        decided = {link.cell for link in self.links}
        if self.adjudicating:
            return [
                LinkSuggestion(
                    *cell,
                    max(kinds := list(votes.values()), key=kinds.count),
                    len(votes) / len(self.tasks),
                    False,
                    [f"{name}: {kind}" for name, kind in votes.items()],
                )
                for cell, votes in sorted(self.votes.items())
                if cell not in decided
            ]
        if unaided_for(self.user).filter(pk=self.row.pk).exists():
            return []
        # Once links have been accepted, a missing one was left out on purpose.
        checked = bool(self.gold) or self.state.status == Status.ACCEPTED
        nulls = {link.cell for link in self.links if link.claims}
        words = {
            cell: p
            for cell, p in ({} if checked else self.loaded.suggested()).items()
            if cell not in decided and not {(cell[0], NULL), (NULL, cell[1])} & nulls
        }
        likely = [Link(*cell) for cell, p in words.items() if p >= LIKELY]
        shares = words | phrases.proposed(self.loaded.holding([*self.links, *likely]))
        found = [
            LinkSuggestion(*c, SURE, p, p >= LIKELY and not checked) for c, p in shares.items()
        ]
        return sorted(found, key=lambda s: (s.source < 0, abs(s.probability - LIKELY)))
