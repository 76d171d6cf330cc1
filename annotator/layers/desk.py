"""All that one person has before them on one sheet. Looking writes nothing."""

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.layers.access import markings_of
from annotator.layers.loading import Stored, Words, remembered
from annotator.layers.models import Marking, Sheet, SheetStage
from annotator.projects.permissions import Right, rights_of, role_in
from treebank.cached import cached_property
from treebank.spans.marks import Marks
from treebank.spans.merging import Difference, Merge


class SheetDesk:
    """The sheet is one that the person may read."""

    def __init__(self, user: User, sheet: Sheet) -> None:
        self.user, self.sheet, self.scheme = user, sheet, sheet.layer.scheme
        self.rights = rights_of(role_in(user, sheet.layer.project_id))
        self.words = Words.of(sheet.document)
        visible = (
            markings_of(user).filter(sheet=sheet.pk or 0).select_related("owner").defer("marks")
        )
        self.markings = {marking.owner_id: marking for marking in visible}
        self.own = self.markings.get(user.pk) or Marking(sheet=sheet, owner=user)
        self.gold = self.markings.get(None) if sheet.stage == SheetStage.GOLD else None
        self.tasks = list(sheet.tasks.select_related("user").order_by("pk")) if sheet.pk else []
        self.task = next((task for task in self.tasks if task.user_id == user.pk), None)

    @property
    def adjudicating(self) -> bool:
        return Right.REVIEW in self.rights and self.sheet.stage == SheetStage.WAITING

    @property
    def in_round(self) -> bool:
        """Whether several people are still marking it apart."""
        return any(task.blind for task in self.tasks)

    @property
    def locked_because(self) -> str:
        if Right.ANNOTATE not in self.rights:
            return "you can read this project, but not annotate in it"
        if self.in_round:
            return "" if self.task else "others are annotating this blind"
        if Right.REVIEW in self.rights or not self.tasks or self.tasks == [self.task]:
            return ""
        if self.task:
            return "you have handed this in, and a reviewer has the last word"
        return "this document is assigned to someone else"

    @property
    def unaided(self) -> bool:
        return bool(
            self.task and self.task.hide_suggestions and (self.task.blind or not self.task.done)
        )

    @cached_property
    def merge(self) -> Merge:
        def made() -> Merge:
            return Merge([self.words.found(task.answer) for task in self.tasks], self.scheme)

        sheet = self.sheet
        key = sheet.pk, sheet.layer.created_at, sheet.gold_revision, sheet.layer.source
        return remembered((*key, self.words.digest), made)

    @property
    def afresh(self) -> bool:
        """Whether the person has no work of their own to go on with."""
        behind = self.own.based_on != self.sheet.gold_revision
        overtaken = bool(self.gold) and self.own.status == Status.ACCEPTED
        return self.own.status == Status.NEW or (behind and (overtaken or self.adjudicating))

    @property
    def status(self) -> str:
        return Status.NEW if self.afresh else self.own.status

    @property
    def stored(self) -> Stored | None:
        row = self.gold if self.afresh else self.own
        stored: Stored | None = row.marks if row else None
        return stored

    @cached_property
    def marks(self) -> Marks:
        if self.afresh and self.adjudicating:
            return self.merge.common
        return self.words.found(self.stored)

    @property
    def decided(self) -> dict[str, int]:
        """For each difference that has been settled, the place of the reading chosen; else -1."""
        return dict((self.stored or {}).get("decided", {})) if self.adjudicating else {}

    @property
    def undecided(self) -> list[Difference]:
        decided = self.decided
        return [
            d for d in (self.merge.differences if self.adjudicating else ()) if d.id not in decided
        ]
