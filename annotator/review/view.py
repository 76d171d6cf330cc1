"""A round as the adjudication page shows it."""

from dataclasses import dataclass

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.assignments import rounds
from annotator.assignments.models import Purpose, Round, Stage
from annotator.corpus.drawing import TreeView, tree_view
from annotator.named import Named
from annotator.projects.permissions import Right, holders_of
from annotator.schemes.checking import FindingView, findings
from parsing.adjudication.differences import Difference, Kind
from treebank.stored import from_json


@dataclass
class Side:
    # Null for the gold.
    person: int | None
    name: str
    status: Status
    reason: str
    tree: TreeView
    can_be_sent_back: bool


@dataclass
class Answer:
    # Places in `sides`. Empty for the reviewer's own answer, or one that a tree needs.
    sides: list[int]
    current: bool
    head: int | None
    value: str


@dataclass
class Disagreement:
    kind: Kind
    words: list[int]
    options: list[Answer]
    settled: bool


@dataclass
class Adjudication:
    id: int
    name: str
    project: Named
    treebank: Named
    stage: Stage
    revision: int
    decided_by: str | None
    reason: str
    # Those whose trees are merged come first, then those who rejected the sentence.
    sides: list[Side]
    waiting_for: list[str]
    tree: TreeView
    differences: list[Disagreement]
    # For each word, its differences in lemma, tags and features as one. An `edit` settles it.
    readings: list[Disagreement]
    losses: list[str]
    # What the scheme's checks find in the merged tree.
    findings: list[FindingView]
    can_undo: bool


def adjudication(user: User, round: Round) -> Adjudication:
    sentence, treebank = round.sentence, round.sentence.treebank
    rows = rounds.verdicts(sentence)
    merged, merging = rounds.merge(rows, round), rounds.sides(rows)
    tasks = sentence.tasks.exclude(assignment__purpose=Purpose.TRAINING)
    members = tasks.filter(user__in=holders_of(treebank.project_id, Right.ANNOTATE))
    reachable = set(members.values_list("user", flat=True))
    return Adjudication(
        id=sentence.pk,
        name=sentence.name,
        project=Named(treebank.project_id, treebank.project.name),
        treebank=Named(treebank.pk, treebank.name),
        stage=Stage(round.stage),
        revision=round.revision,
        decided_by=str(round.decided_by) if round.decided_by else None,
        reason=round.reason,
        sides=[
            Side(
                row.owner_id,
                str(row.owner or "Gold"),
                Status(row.status),
                row.reason,
                tree_view(from_json(row.analysis)),
                row.owner_id in reachable,
            )
            for row in [*merging, *(row for row in rows if row not in merging)]
        ],
        waiting_for=[str(task.user) for task in tasks.filter(done=False).select_related("user")],
        tree=tree_view(merged.tree),
        differences=list(map(_shown, merged.differences)),
        readings=list(map(_shown, merged.readings)),
        losses=merged.losses,
        findings=findings(user, sentence, merged.tree) if merging else [],
        can_undo=bool(round.picks),
    )


def _shown(difference: Difference) -> Disagreement:
    options = [Answer(o.sides, o.current, o.head, o.value) for o in difference.options]
    return Disagreement(difference.kind, difference.words, options, difference.settled)
