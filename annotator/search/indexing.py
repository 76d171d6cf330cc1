"""The job that builds a treebank's index, and keeps it compact.

Each chunk looks at what is stored, builds for a few seconds, and leaves the rest to the next one.
So other jobs get their turn, and it does no harm if a chunk is done twice or two jobs meet.
"""

import time
from typing import Any

import numpy as np
from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.models import Annotation, Parse, Status
from annotator.corpus.models import Progress, Treebank
from annotator.jobs.work import Work
from annotator.search import index_files
from annotator.search.catalogue import Catalogue
from annotator.search.index import Finding, Index, Stored, index_of
from annotator.search.models import IndexFile
from annotator.search.selection import SearchQuestion, selection_of
from annotator.search.stamps import Trees, are_parses, parse_stamps, source_stamps
from treebank.query.columns import Ints
from treebank.query.segment import SEGMENT_NODES

_SECONDS_A_CHUNK = 8
# More small segments than this are merged.
_SMALL, _MOST_SMALL = SEGMENT_NODES // 4, 6


def run(work: Work) -> None:
    treebank, index = work.treebank, index_of(work.treebank)
    if treebank.deleted_at or treebank.project.deleted_at:
        return
    # Listed first: a segment that is newer than the catalogue would seem to be of no use.
    stored = index.stored()
    catalogue = index.catalogue(treebank)
    if work.chunk.part is None:
        _store_catalogue(treebank, catalogue)
    due, superseded = _plan(
        stored, wanted(treebank, catalogue, work.arguments), treebank, catalogue
    )
    if _build(work, index, due):
        for one in superseded:
            index_files.discard(one.row)
    else:
        work.split([(work.chunk.part or 0) + 1])


def wanted(treebank: Treebank, catalogue: Catalogue, whose: dict[str, Any]) -> Trees:
    """What a `user` searches, perhaps by `person` or `parser`. By default, what most people do."""
    if user := User.objects.filter(pk=whose.get("user", 0)).first():
        question = SearchQuestion("", person=whose["person"], parser=whose["parser"])
        chosen = selection_of(user, treebank, question)
        return chosen.at(chosen.trees.stamps != 0).trees
    sources = source_stamps(catalogue.sentences, np.zeros(len(catalogue.gold), bool))
    best = np.arange(len(sources)), np.where(catalogue.gold != 0, catalogue.gold, sources)
    if catalogue.gold.all():
        return catalogue.trees(treebank, *best)
    silver = _personal(treebank).filter(status=Status.ACCEPTED)
    silver = silver.exclude(sentence__progress=Progress.GOLD)
    return _together(treebank, catalogue, [best, catalogue.stamps(silver)])


def _build(work: Work, index: Index, due: Trees) -> bool:
    """Return whether all is done."""
    until, done = time.monotonic() + _SECONDS_A_CHUNK, 0
    while done < len(due):
        done += index.store(due.at(slice(done, None)))
        work.progress(done / len(due))
        if time.monotonic() > until:
            break
    return done == len(due)


def _plan(
    stored: list[Stored], wanted: Trees, treebank: Treebank, catalogue: Catalogue
) -> tuple[Trees, list[Stored]]:
    """The trees to store, and the segments that can go once they are."""
    current = Finding(_current(treebank, catalogue, stored))
    useful = [current.within(one.trees)[0] for one in stored]
    sparse = [2 * among.sum() < len(among) for among in useful]
    small = [one.arrays["starts"][-1] < _SMALL for one in stored]
    merging = sum(small) > _MOST_SMALL
    going = [is_sparse or (merging and tiny) for is_sparse, tiny in zip(sparse, small, strict=True)]
    finding = Finding(wanted)
    for one in stored:
        finding.within(one.trees)
    each = list(zip(stored, useful, going, strict=True))
    moving = [one.trees.at(among) for one, among, goes in each if goes]
    return Trees.joined([finding.lacking, *moving]), [one for one, _, goes in each if goes]


def _current(treebank: Treebank, catalogue: Catalogue, stored: list[Stored]) -> Trees:
    """Every tree that anyone could search now."""
    ids, everywhere = catalogue.sentences, np.arange(len(catalogue.sentences))
    kinds: list[tuple[Ints, Ints]] = [(everywhere, catalogue.gold)]
    kinds += [(everywhere, source_stamps(ids, np.full(len(ids), bare))) for bare in (False, True)]
    if stored:
        kinds.append(catalogue.stamps(_personal(treebank)))
    if any(are_parses(one.trees.stamps).any() for one in stored):
        shared = Parse.objects.filter(sentence__treebank=treebank, annotation=None)
        places, (parses,) = catalogue.placed(shared, "pk")
        kinds.append((places, parse_stamps(parses)))
    return _together(treebank, catalogue, kinds)


def _personal(treebank: Treebank) -> QuerySet[Annotation]:
    return Annotation.objects.filter(sentence__treebank=treebank, owner__isnull=False)


def _together(treebank: Treebank, catalogue: Catalogue, kinds: list[tuple[Ints, Ints]]) -> Trees:
    return Trees.joined([catalogue.trees(treebank, *kind) for kind in kinds])


def _store_catalogue(treebank: Treebank, catalogue: Catalogue) -> None:
    earlier = index_files.listed(treebank.pk, IndexFile.Kind.CATALOGUE)
    index_files.store(treebank.pk, IndexFile.Kind.CATALOGUE, catalogue.arrays(), catalogue.last)
    for row in earlier:
        index_files.discard(row)
