"""A pair as the alignment page shows it."""

from dataclasses import dataclass

from django.db.models import Q

from annotator.annotation.models import Status
from annotator.corpus.drawing import TreeView, tree_view
from annotator.parallel.access import ORDER, pairs_in
from annotator.parallel.loading import Rows
from annotator.parallel.models import PairStage
from annotator.parallel.opened import LinkSuggestion, OpenPair
from treebank.alignment import anchoring


@dataclass
class PairedSentence:
    id: int
    name: str
    text: str


@dataclass
class LinkView:
    source: int
    target: int
    # `sure`, `possible`, `rejected`, or a file's own type such as `comment`.
    kind: str
    comment: str = ""


@dataclass
class PairWorkspace:
    id: int
    name: str
    pairing: int
    number: int
    previous: int | None
    next: int | None
    source_sentences: list[PairedSentence]
    target_sentences: list[PairedSentence]
    source: TreeView
    target: TreeView
    links: list[LinkView]
    suggestions: list[LinkSuggestion]
    # Links that are kept, but whose word or phrase is not in the trees now.
    dormant: int
    status: Status
    stage: PairStage
    revision: int
    gold_revision: int
    frame: str
    can_undo: bool
    can_redo: bool
    # Why the person cannot change it, if they cannot.
    locked_because: str
    blind: bool
    adjudicating: bool
    sent_back: str


def paired_sentences(rows: Rows) -> list[list[PairedSentence]]:
    return [[PairedSentence(row.pk, row.name, row.text) for row in side] for side in rows]


def workspace(opened: OpenPair) -> PairWorkspace:
    row, own, pair = opened.item, opened.own, opened.loaded.pair
    others = pairs_in(row.pairing).filter(two_sided=True).values_list("pk", flat=True)
    before = Q(position__lt=row.position) | Q(position=row.position, rank__lt=row.rank)
    sources, targets = paired_sentences(opened.loaded.sentences)
    return PairWorkspace(
        id=row.pk,
        name=opened.loaded.name,
        pairing=row.pairing_id,
        number=others.filter(before).count() + 1,
        previous=others.filter(before).order_by(*ORDER).last(),
        next=others.exclude(before).exclude(pk=row.pk).first(),
        source_sentences=sources,
        target_sentences=targets,
        source=tree_view(pair.source.whole),
        target=tree_view(pair.target.whole),
        links=[
            LinkView(*link.cell, link.kind, dict(link.attributes).get("treealigner:comment", ""))
            for link in opened.links
        ],
        suggestions=opened.suggestions(),
        dormant=anchoring.found(pair, opened.stored)[1],
        status=Status(opened.status),
        stage=PairStage(row.stage),
        revision=own.revision,
        gold_revision=row.gold_revision,
        frame=opened.frame,
        can_undo=bool(own.undo) and opened.has_history,
        can_redo=bool(own.redo) and opened.has_history,
        locked_because=opened.locked_because,
        blind=bool(opened.task and opened.task.blind),
        adjudicating=opened.adjudicating,
        sent_back=opened.task.sent_back if opened.task else "",
    )
