"""Which tree of each sentence a person's search looks at. Only what they may see is ever chosen."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of, hidden_from, unaided_for
from annotator.annotation.models import Annotation, Parse, Status
from annotator.corpus.access import subcorpora_of, treebanks_of
from annotator.corpus.models import Progress, Sentence, Treebank
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.projects.models import Project
from annotator.search import index_queue
from annotator.search.catalogue import Catalogue
from annotator.search.index import MOST_UNSTORED, Part, index_of
from annotator.search.stamps import Trees, parse_stamps, source_stamps
from treebank.query.columns import Ints, Mask
from treebank.query.search import Search

Tier = Literal["gold", "silver", "unchecked"]
TIERS: tuple[Tier, ...] = ("gold", "silver", "unchecked")
GOLD, SILVER, UNCHECKED = range(3)


@dataclass
class SearchQuestion:
    query: str
    treebank: int | None = None
    tier: Tier | None = None
    # Search this person's annotations, or the parser's trees, rather than each sentence's best.
    person: int | None = None
    parser: bool = False
    # As inside Grew's `global { }`.
    metadata: str = ""
    subcorpus: int | None = None
    # Clustering keys, and the values of them to which the matches are narrowed.
    rows: str = ""
    columns: str = ""
    row: str | None = None
    column: str | None = None

    def search(self) -> Search:
        if self.columns and not self.rows:
            raise InvalidError("columns need rows: give the first key as `rows`")
        keys = [key for key in (self.rows, self.columns) if key]
        return Search(self.query, keys, [self.row, self.column][: len(keys)], self.metadata)


@dataclass
class Searched:
    """Of one treebank: sentences in the order of the text, and the tree chosen for each."""

    treebank: Treebank
    sentences: Ints
    trees: Trees
    tiers: Ints
    # Whether the tree is the person's own annotation.
    own: Mask
    # Who chose them and how, for a job to choose the same.
    whose: dict[str, Any]

    @property
    def stamps(self) -> Ints:
        return self.trees.stamps

    @property
    def given(self) -> dict[str, str]:
        return {"treebank": self.treebank.name}

    def at(self, places: Ints | Mask | slice) -> "Searched":
        columns = self.sentences[places], self.trees.at(places), self.tiers[places]
        return Searched(self.treebank, *columns, self.own[places], self.whose)

    def parts(self) -> Iterator[Part]:
        """If the index lacks many of the trees, this waits until they are in it."""
        return index_of(self.treebank).parts(self.trees, self._lacking)

    def awaited(self) -> int:
        """How many trees a search would wait for. They are being indexed meanwhile."""
        index = index_of(self.treebank)
        if len(self.trees) <= MOST_UNSTORED:
            return 0
        lacking = index.unstored(self.trees)
        if len(lacking) <= MOST_UNSTORED:
            return 0
        self._lacking(len(lacking))
        if not index_queue.is_under_way(self.treebank):
            index.store_last(lacking)
        return len(lacking)

    def _lacking(self, count: int) -> None:
        catalogued = index_of(self.treebank).has_stored_catalogue
        if (count if catalogued else len(self.trees)) >= index_queue.LEAST_TREES:
            index_queue.for_search(self.treebank, self.whose)


def selections(user: User, project: Project, question: SearchQuestion) -> list[Searched]:
    treebanks = (
        treebanks_of(user).filter(project=project).select_related("project").order_by("name")
    )
    chosen = list(treebanks) if question.treebank is None else [one(treebanks, question.treebank)]
    within = None
    if question.subcorpus is not None:
        subcorpus = one(subcorpora_of(user).filter(project=project), question.subcorpus)
        within = list(subcorpus.sentences.values_list("pk", flat=True))
    found = []
    for treebank in chosen:
        selection = selection_of(user, treebank, question)
        kept = selection.stamps != 0
        if question.tier:
            kept &= selection.tiers == TIERS.index(question.tier)
        if within is not None:
            kept &= np.isin(selection.sentences, within)
        found.append(selection if kept.all() else selection.at(kept))
    return found


def selection_of(user: User, treebank: Treebank, question: SearchQuestion) -> Searched:
    """The gold; failing that, an accepted tree; then one's own work; then what was uploaded.

    The stamp is 0 for a sentence that has no tree of the kind that is asked for.
    """
    catalogue = index_of(treebank).catalogue(treebank)
    ids = catalogue.sentences
    stamps, tiers = np.zeros_like(ids), np.full(len(ids), UNCHECKED, np.int8)
    owned = np.zeros(len(ids), bool)

    def choose(annotations: QuerySet[Annotation], tier: int, *, own: bool) -> None:
        places, found = catalogue.stamps(annotations.order_by("-pk"))
        stamps[places], tiers[places], owned[places] = found, tier, own

    personal = annotations_of(user).filter(sentence__treebank=treebank).exclude(status=Status.NEW)
    accepted = Q(status=Status.ACCEPTED)
    if question.parser:
        shared = Parse.objects.filter(sentence__treebank=treebank, annotation=None)
        places, (parses,) = catalogue.placed(shared.exclude(sentence__in=unaided_for(user)), "pk")
        stamps[places] = parse_stamps(parses)
    elif (person := question.person) is not None:
        choose(personal.filter(~accepted, owner=person), UNCHECKED, own=person == user.pk)
        choose(personal.filter(accepted, owner=person), SILVER, own=person == user.pk)
    else:
        hidden = _among(catalogue, hidden_from(user))
        is_gold = (catalogue.gold != 0) & ~hidden
        if not is_gold.all():
            stamps[:] = source_stamps(ids, _among(catalogue, unaided_for(user)))
            lacking = Q(sentence__progress__in=[p for p in Progress if p != Progress.GOLD])
            if hidden.any():
                lacking |= Q(sentence__in=hidden_from(user))
            personal = personal.filter(lacking, owner__isnull=False)
            choose(personal.filter(~accepted, owner=user), UNCHECKED, own=True)
            choose(personal.filter(accepted).exclude(owner=user), SILVER, own=False)
            choose(personal.filter(accepted, owner=user), SILVER, own=True)
        stamps[is_gold], tiers[is_gold], owned[is_gold] = catalogue.gold[is_gold], GOLD, False
    trees = catalogue.trees(treebank, np.arange(len(ids)), stamps)
    whose = {"user": user.pk, "person": question.person, "parser": question.parser}
    return Searched(treebank, ids, trees, tiers, owned, whose)


def _among(catalogue: Catalogue, sentences: QuerySet[Sentence, dict[str, int]]) -> Mask:
    return np.isin(catalogue.sentences, list(sentences.values_list("pk", flat=True)))
