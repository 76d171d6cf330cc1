"""Handing documents out, what an acceptance leads to, and how far people agree."""

from dataclasses import dataclass
from itertools import combinations

from django.db import transaction
from django.db.models import F

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError
from annotator.jobs.actions import start_once
from annotator.layers.access import documents_in, hidden_from, locked, sheet_for
from annotator.layers.desk import SheetDesk
from annotator.layers.loading import Stored, Words
from annotator.layers.models import Layer, Marking, Sheet, SheetStage, SheetTask
from annotator.projects.permissions import Right, holders_of, require
from treebank.measures.spans import LabelAgreement, LayerAgreement, NamedScore
from treebank.spans.merging import Merge


@dataclass
class LayerScores:
    # The first is the key, for recall and precision.
    people: list[str]
    documents: int
    scores: list[NamedScore]
    labels: list[LabelAgreement]


def set_gold(
    sheet: Sheet, marks: Stored | None, author: User | None, action: str, summary: str
) -> None:
    """Without marks, there is no gold any more."""
    row = sheet.markings.filter(owner=None).first() or Marking(sheet=sheet)
    marks = marks and {key: value for key, value in marks.items() if key != "decided"}
    row.record(
        {"marks": marks, "status": Status.ACCEPTED if marks else Status.NEW},
        author,
        action,
        summary,
    )
    _move(sheet, SheetStage.GOLD if marks else SheetStage.STARTED)
    layer = sheet.layer
    Layer.objects.filter(pk=layer.pk).update(changes=F("changes") + 1)
    if layer.scheme.chains:
        title, lane = f"Learn antecedents for {layer}", f"layer-{layer.pk}"
        start_once(
            "rank_antecedents", title, sheet.document.treebank, None, {"layer": layer.pk}, lane
        )


def _move(sheet: Sheet, stage: SheetStage) -> None:
    sheet.stage = stage
    sheet.gold_revision += 1
    sheet.save(update_fields=["stage", "gold_revision"])


def follow(desk: SheetDesk, was: str, step: str) -> None:
    """After a step has been stored."""
    own, sheet, task, user = desk.own, desk.sheet, desk.task, desk.user
    accepted = own.status == Status.ACCEPTED
    if sheet.stage == SheetStage.OPEN:
        sheet.stage = SheetStage.STARTED
        sheet.save(update_fields=["stage"])
    if task and task.blind:
        task.done = accepted
        if accepted:
            # After a sending back, the person may have heard of the others' work.
            heard = own.revisions.filter(action="send_back").exists()
            task.handed_in = task.handed_in if heard else own.marks
            task.answer, task.sent_back = own.marks, ""
        task.save()
        settle(sheet, user)
        return
    if accepted:
        summary = "decided the differences" if desk.adjudicating else "made it gold"
        set_gold(sheet, own.marks, user, "approve", summary)
        sheet.tasks.update(done=True)
    elif not (step == "undo" and was == Status.ACCEPTED and _take_back(desk)):
        return
    Marking.objects.filter(pk=own.pk).update(based_on=sheet.gold_revision)


def _take_back(desk: SheetDesk) -> bool:
    """Undo the last change to the gold, if it was this person's approval."""
    gold = desk.gold
    last = gold and gold.revisions.filter(number=gold.revision, author=desk.user, action="approve")
    if not (gold and last):
        return False
    earlier = gold.state_at(gold.revision - 1)["marks"]
    set_gold(desk.sheet, earlier, desk.user, "revert", "took the approval back")
    if not earlier and len(desk.tasks) > 1:
        _move(desk.sheet, SheetStage.WAITING)
    elif not earlier:
        desk.sheet.tasks.update(done=False)
    return True


def settle(sheet: Sheet, user: User) -> None:
    """Once everyone has handed in: gold if they agree, and otherwise to a reviewer."""
    if sheet.tasks.filter(done=False).exists() or not sheet.tasks.update(blind=False):
        return
    answers = list(sheet.tasks.order_by("pk").values_list("answer", flat=True))
    merge = Merge(list(map(Words.of(sheet.document).found, answers)), sheet.layer.scheme)
    if len(answers) == 1 or (sheet.layer.project.agreement_is_gold and not merge.differences):
        set_gold(sheet, answers[0], user, "agree", "made gold what all agree on")
    else:
        _move(sheet, SheetStage.WAITING)


@transaction.atomic
def assign(
    user: User,
    layer: Layer,
    treebank: Treebank,
    people: list[int],
    *,
    copies: int = 1,
    count: int | None = None,
    documents: list[int] | None = None,
    hide_suggestions: bool = False,
) -> int:
    """Hand out documents that have neither gold nor a task, each to `copies` people."""
    require(user, Right.MANAGE, layer.project_id)
    people = list(dict.fromkeys(people))
    able = holders_of(layer.project_id, Right.ANNOTATE).filter(pk__in=people)
    if not people or not {user.pk, *able.values_list("pk", flat=True)} >= set(people):
        raise InvalidError("choose people who may annotate in this project")
    if not 1 <= copies <= len(people) or (count is not None and count < 1):
        raise InvalidError(f"give at least one document, each to 1 to {len(people)} people")
    sheets = []
    wanted = documents_in(treebank).filter(**{"pk__in": documents} if documents else {})
    for document in wanted:
        sheet = locked(layer, document)
        if sheet.stage != SheetStage.GOLD and not sheet.tasks.exists():
            sheets.append(sheet)
        if len(sheets) == count:
            break
    if not sheets:
        raise InvalidError("every document is gold or assigned already")
    for place, sheet in enumerate(sheets):
        for copy in range(copies):
            person = people[(place + copy) % len(people)]
            sheet.tasks.create(user_id=person, blind=copies > 1, hide_suggestions=hide_suggestions)
    return len(sheets)


@transaction.atomic
def withdraw(user: User, layer_id: int, document_id: int, person: int) -> None:
    """Take back a task that is not finished. The person's marks stay."""
    sheet = sheet_for(user, layer_id, document_id, lock=True)
    require(user, Right.MANAGE, sheet.layer.project_id)
    task = sheet.tasks.filter(user=person, done=False).first()
    if task is None:
        raise InvalidError("that person has nothing unfinished here")
    task.delete()
    if task.blind:
        settle(sheet, user)


@transaction.atomic
def send_back(user: User, layer_id: int, document_id: int, comment: str) -> None:
    sheet = sheet_for(user, layer_id, document_id, lock=True)
    require(user, Right.REVIEW, sheet.layer.project_id)
    if sheet.stage != SheetStage.WAITING:
        raise InvalidError("this document is not waiting for a reviewer")
    _move(sheet, SheetStage.STARTED)
    sheet.tasks.update(done=False, blind=True, sent_back=comment)
    for task in sheet.tasks.all():
        row = sheet.markings.get(owner=task.user_id)
        row.undo, row.redo, row.based_on = [], [], sheet.gold_revision
        reopened = {"marks": task.answer, "status": Status.STARTED}
        row.record(reopened, user, "send_back", f"sent it back: {comment}")


def agreement(user: User, layer: Layer, treebank: Treebank) -> list[LayerScores]:
    """For each two people, and for each against the gold, on what they first handed in."""
    require(user, Right.REVIEW, layer.project_id)
    answered = SheetTask.objects.filter(handed_in__isnull=False)
    sheets = layer.sheets.filter(
        document__in=documents_in(treebank), pk__in=answered.values("sheet")
    )
    sums: dict[tuple[User | None, User | None], LayerAgreement] = {}
    for sheet in sheets.exclude(pk__in=hidden_from(user)).select_related("document"):
        tasks = answered.filter(sheet=sheet).select_related("user").order_by("user")
        versions: list[tuple[User | None, Stored | None]] = [(t.user, t.handed_in) for t in tasks]
        if sheet.stage == SheetStage.GOLD:
            versions.insert(0, (None, sheet.markings.get(owner=None).marks))
        words = Words.of(sheet.document)
        for (a, key), (b, response) in combinations(versions, 2):
            total = sums.setdefault((a, b), LayerAgreement(layer.scheme))
            total.add(words.found(key), words.found(response))
    return [
        LayerScores([str(who or "Gold") for who in pair], t.documents, t.scores(), t.labels())
        for pair, t in sorted(sums.items(), key=lambda item: item[0][0] is None)
    ]
