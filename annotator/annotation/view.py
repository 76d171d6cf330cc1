"""An open sentence as the annotation page shows it: the tree, the questions, the decisions."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.db.models import QuerySet

from annotator.annotation.boundaries import undoable
from annotator.annotation.choices import Choice, choices_of
from annotator.annotation.forest_view import ForestView, forest_view
from annotator.annotation.models import Replay, Status
from annotator.annotation.opened import OpenSentence
from annotator.annotation.questions import Question, ReadingQuestion, Unsure, questions_of
from annotator.annotation.teamwork import Teamwork, teamwork
from annotator.corpus.drawing import TreeView, tree_view
from annotator.corpus.models import Sentence
from annotator.jobs.models import UNFINISHED, Job
from annotator.named import Named
from annotator.prepared import prepared
from annotator.projects.permissions import Right
from annotator.schemes.checking import FindingView, findings
from annotator.schemes.current import builds_phrases, scheme_of
from parsing.forests.replay import Outcome
from treebank.editing.word_map import same_words
from treebank.stored import from_json

# A sentence's position, id, text and document.
_Place = tuple[int, int, str, int]


@dataclass
class Neighbour:
    id: int
    text: str
    in_same_document: bool


@dataclass
class Decided:
    choice: Choice
    made_at: datetime
    replayed: bool


@dataclass
class Difference:
    word: int
    old_head: int | None
    old_label: str
    new_head: int | None
    new_label: str


@dataclass
class Reparse:
    outcome: Outcome
    made_by: str
    applied: bool
    differences: list[Difference]
    notes: list[str]


@dataclass
class Workspace:
    id: int
    name: str
    position: int
    project: Named
    treebank: Named
    document: Named
    language: str
    previous: Neighbour | None
    next: Neighbour | None
    rights: list[Right]
    revision: int
    gold_revision: int
    status: Status
    reason: str
    hold: bool
    can_undo: bool
    can_redo: bool
    tree: TreeView
    is_gold: bool
    # The gold tree, where there is one and it is not the tree above.
    other_gold: TreeView | None
    # The parser behind the questions, and whether a newer parse is on its way.
    parsed_by: str | None
    parsing: bool
    questions: list[Question]
    # For each word that has readings on offer.
    readings: list[ReadingQuestion]
    # What the parser is unsure of, in the order that needs fewest actions.
    unsure: list[Unsure]
    decisions: list[Decided]
    reparse: Reparse | None
    # Whether the tree is one of phrases, or is to become one.
    builds_phrases: bool
    # The tags of the words that need no head.
    unattached: list[str]
    # Whether its words are not those that everyone starts from.
    own_words: bool
    forest: ForestView | None
    findings: list[FindingView]
    teamwork: Teamwork | None = None
    # With no step left to undo: the person's split or join of this sentence, if that can be.
    undoable_boundary: Literal["split", "join"] | None = None
    # Whether a changed tree, and whether a rejection, would be a proposal for a reviewer.
    proposes_change: bool = False
    proposes_rejection: bool = False


def workspace(opened: OpenSentence) -> Workspace:
    sentence, draft, own, treebank = (
        opened.sentence,
        opened.draft,
        opened.own,
        opened.sentence.treebank,
    )
    gold = from_json(opened.gold.analysis) if opened.gold else None
    parse = opened.decoder.parse(draft)
    rows = own.decision_rows if draft.decisions else []
    choices = choices_of(draft.decisions, draft.analysis)
    replay = None if opened.unaided else opened.replay
    tree, scheme = draft.analysis, scheme_of(treebank)
    previous, following = _neighbours(sentence)
    asked = questions_of(opened)
    boundary = None if own.undo else undoable(opened.user, sentence)
    return Workspace(
        id=sentence.pk,
        name=sentence.name,
        position=sentence.position,
        project=Named(treebank.project_id, treebank.project.name),
        treebank=Named(treebank.pk, treebank.name),
        document=Named(sentence.document_id, sentence.document.name),
        language=treebank.language,
        previous=previous,
        next=following,
        rights=[r for r in opened.rights if r != Right.ANNOTATE or not opened.someone_elses],
        revision=own.revision,
        gold_revision=opened.gold_row.revision if opened.gold_row else 0,
        status=Status(draft.status),
        reason=draft.reason,
        hold=draft.held is not None,
        can_undo=bool(own.undo),
        can_redo=bool(own.redo),
        tree=tree_view(tree, scheme.loose_words(tree) if scheme else ()),
        is_gold=gold == draft.analysis,
        other_gold=tree_view(gold) if gold and gold != draft.analysis else None,
        parsed_by=parse.made_by if parse else None,
        parsing=not opened.unaided and _parse_is_coming(opened, has_one=parse is not None),
        questions=asked.arcs,
        readings=asked.readings,
        unsure=asked.unsure,
        decisions=[
            Decided(c, r.made_at, r.replayed) for c, r in zip(choices, rows, strict=True) if c
        ],
        reparse=reparse_of(replay) if replay else None,
        builds_phrases=tree.phrases is not None or (not tree.has_arcs and builds_phrases(treebank)),
        unattached=scheme.unattached if scheme else [],
        own_words=draft.tokens is not None and not same_words(tree, sentence.tokens),
        forest=forest_view(opened),
        findings=findings(opened.user, sentence, tree),
        teamwork=teamwork(opened),
        undoable_boundary=("split" if boundary.second.live else "join") if boundary else None,
        proposes_change=opened.guarded,
        proposes_rejection=opened.faces_gold and not opened.overrules_gold,
    )


def reparse_of(replay: Replay) -> Reparse:
    differences = [Difference(*difference) for difference in replay.differences]
    return Reparse(
        Outcome(replay.outcome), replay.made_by, replay.applied, differences, replay.notes
    )


def _neighbours(sentence: Sentence) -> list[Neighbour | None]:
    """The one before and the one after."""
    treebank, here = sentence.treebank_id, sentence.position
    # One query serves, unless a deleted document has left a gap or the treebank ends here.
    near = _at(treebank, here - 1, here + 1)
    sides = (
        [row for row in near if (row[0] > here) == onwards] or _beyond(treebank, here, onwards)
        for onwards in (False, True)
    )
    return [
        Neighbour(*rows[0][1:3], rows[0][3] == sentence.document_id) if rows else None
        for rows in sides
    ]


def _places(treebank: int) -> QuerySet[Sentence, _Place]:
    return Sentence.objects.filter(treebank=treebank).values_list(
        "position", "pk", "text", "document"
    )


@prepared
def _at(treebank: int, *positions: int) -> QuerySet[Sentence, _Place]:
    return _places(treebank).filter(position__in=positions)


@prepared
def _beyond(treebank: int, position: int, onwards: bool) -> QuerySet[Sentence, _Place]:
    others = _places(treebank)
    if onwards:
        return others.filter(position__gt=position).order_by("position")[:1]
    return others.filter(position__lt=position).order_by("-position")[:1]


def _parse_is_coming(opened: OpenSentence, *, has_one: bool) -> bool:
    own = f"annotation:{opened.own.pk}"
    return bool(_unfinished(own, own if has_one else f"parser:{opened.sentence.treebank_id}"))


@prepared
def _unfinished(*lanes: str) -> QuerySet[Job, int]:
    return Job.objects.filter(lane__in=lanes, state__in=UNFINISHED).values_list("pk", flat=True)[:1]
