"""A round as the adjudication page shows it."""

from dataclasses import dataclass, field

from annotator.accounts.models import User
from annotator.annotation.choices import Choice, choices_of
from annotator.annotation.models import Status
from annotator.assignments import rounds
from annotator.assignments.models import Purpose, Round, Stage
from annotator.corpus.drawing import TreeView, tree_view
from annotator.grammars.readings import Readings, readings_of
from annotator.named import Named
from annotator.projects.permissions import Right, holders_of
from annotator.schemes.checking import FindingView, findings
from parsing.adjudication.differences import Difference, Kind, Option
from parsing.adjudication.in_forest import ForestMerge
from parsing.forests.questions import LEFT_GRAMMAR
from treebank.sentence import Sentence
from treebank.stored import from_json


@dataclass
class Side:
    # Null for the gold, and for a repository.
    person: int | None
    name: str
    status: Status
    reason: str
    tree: TreeView
    can_be_sent_back: bool
    # Its MRS or f-structure, where the round is settled inside a grammar's forest.
    views: Readings | None = None


@dataclass
class Answer:
    # Places in `sides`. Empty for the reviewer's own answer, or one that a tree needs.
    sides: list[int]
    current: bool
    head: int | None
    value: str
    # For a discriminant: what `value` says, if its words are those of the merged tree; and how
    # many trees the option leaves, in decimal. With 0, taking it makes earlier picks lapse.
    claims: list[Choice] = field(default_factory=list)
    trees: str | None = None


@dataclass
class Disagreement:
    kind: Kind
    words: list[int]
    options: list[Answer]
    settled: bool
    # For a discriminant: its kind, and whether it follows from the picks on other differences.
    about: str = ""
    implied: bool = False


@dataclass
class InForest:
    # What the annotators' agreement and the picks leave, in decimal; 0 for a repair.
    left: str
    # The grammar that lacks the merged tree, if that is a repair.
    outside: str | None
    views: Readings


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
    forest: InForest | None = None
    # Whether it is here because the gold and a repository have changed it in ways that clash.
    conflict: bool = False


def adjudication(user: User, round: Round) -> Adjudication:
    sentence, treebank = round.sentence, round.sentence.treebank
    rows = rounds.compared(round)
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
                rounds.name_of(row, round, "Gold"),
                Status(row.status),
                row.reason,
                tree_view(from_json(row.analysis)),
                row.owner_id in reachable,
                readings_of(merged.member(merging.index(row)))
                if isinstance(merged, ForestMerge) and row in merging
                else None,
            )
            for row in [*merging, *(row for row in rows if row not in merging)]
        ],
        waiting_for=[str(task.user) for task in tasks.filter(done=False).select_related("user")],
        tree=tree_view(merged.tree),
        differences=[_shown(one, merged.tree) for one in merged.differences],
        readings=[_shown(one, merged.tree) for one in merged.readings],
        losses=merged.losses,
        findings=findings(user, sentence, merged.tree) if merging else [],
        can_undo=bool(round.picks),
        forest=_in_forest(merged) if isinstance(merged, ForestMerge) else None,
        conflict=round.outside is not None,
    )


def _in_forest(merged: ForestMerge) -> InForest:
    tree = merged.tree
    return InForest(str(merged.trees_left), tree.metadata(LEFT_GRAMMAR), readings_of(tree))


def _shown(difference: Difference, tree: Sentence) -> Disagreement:
    def answer(option: Option) -> Answer:
        choices = choices_of(option.decisions, tree) if option.decisions else []
        claims = [choice for choice in choices if choice] if all(choices) else []
        trees = None if option.trees is None else str(option.trees)
        return Answer(option.sides, option.current, option.head, option.value, claims, trees)

    options = list(map(answer, difference.options))
    kind, words, settled = difference.kind, difference.words, difference.settled
    return Disagreement(kind, words, options, settled, difference.about, difference.implied)
