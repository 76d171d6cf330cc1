"""What the tables of layers and of links have in common: items, versions and tasks."""

import uuid
from enum import StrEnum
from typing import Any, ClassVar

from django.db import models

from annotator.accounts.models import User
from annotator.annotation import patches
from annotator.annotation.models import Status
from annotator.errors import InvalidError

State = dict[str, Any]
_UNDO_DEPTH = 200


class Stage(StrEnum):
    OPEN = "open"
    STARTED = "started"
    UNSURE = "unsure"
    WAITING = "waiting"
    GOLD = "gold"


class Item(models.Model):
    """What is assigned as a whole: one layer of a document, or a pair of sentences."""

    # The lookups from an item to its layer or pairing, and to the treebanks that it lies in.
    GROUP: ClassVar[str]
    TREEBANKS: ClassVar[tuple[str, ...]]
    # The name of the relation to its versions.
    VERSIONS: ClassVar[str]
    PROGRESS = ("stage", "gold_revision")
    stage: Any
    tasks: Any

    # Rises when there is something new to start from: gold, or differences to decide.
    gold_revision = models.IntegerField(default=0)

    class Meta:
        abstract = True

    @property
    def versions(self) -> Any:
        return getattr(self, self.VERSIONS)

    def restart_at(self, stage: Stage) -> None:
        """Move to a stage at which people start from something new."""
        self.stage = stage
        self.gold_revision += 1
        self.save(update_fields=self.PROGRESS)


class Version(models.Model):
    """One person's annotation of an item, or the gold one, with its history, undo and redo."""

    # The field that holds the annotation. History follows it and the status.
    CONTENT: ClassVar[str]
    revisions: Any

    # None for the gold.
    owner = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    status = models.CharField(max_length=16, choices=Status, default=Status.NEW)
    revision = models.IntegerField(default=0)
    # The revision of the gold when this was begun or accepted.
    based_on = models.IntegerField(default=0)
    # The revisions that undo and redo lead to, nearest last.
    undo = models.JSONField(default=list)
    redo = models.JSONField(default=list)

    class Meta:
        abstract = True

    @property
    def content(self) -> Any:
        return getattr(self, self.CONTENT)

    @property
    def state(self) -> State:
        return {self.CONTENT: self.content, "status": self.status}

    def record(
        self,
        new: State,
        author: User | None,
        action: str,
        summary: str,
        step_id: uuid.UUID | None = None,
    ) -> None:
        """The caller holds the lock, and has checked permission and staleness."""
        patch = patches.between(*_same_keys(self.state, new))
        for name, value in new.items():
            setattr(self, name, value)
        self.revision += 1
        self.save()
        self.revisions.create(
            number=self.revision,
            author=author,
            action=action,
            summary=summary,
            patch=patch,
            step_id=step_id,
        )

    def state_at(self, revision: int) -> State:
        later = self.revisions.filter(number__gt=revision).order_by("-number")
        state = self.state
        for version, changes in _gathered(later.values_list("patch", flat=True)).items():
            state = patches.undone(state, {"version": version, "changes": changes})
        return {name: _without_absent(value) for name, value in state.items()}

    def remember_for_undo(self, *, afresh: bool) -> None:
        """Call this before an ordinary step. Undoing a first step leads to no work at all."""
        self.undo = [0] if afresh else [*self.undo, self.revision][-_UNDO_DEPTH:]
        self.redo = []

    def undo_or_redo(self, way: str) -> State:
        """Move in the history, and return the state that the move leads to."""
        back, forth = (self.undo, self.redo) if way == "undo" else (self.redo, self.undo)
        if not back:
            raise InvalidError(f"there is nothing to {way}")
        forth.append(self.revision)
        return self.state_at(back.pop())


class Task(models.Model):
    """A person's part in what was handed out."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    done = models.BooleanField(default=False)
    # While set, the person sees no one else's work on it, whatever their role.
    blind = models.BooleanField(default=False)
    hide_suggestions = models.BooleanField(default=False)
    # What was handed in before the person could know of any other. Agreement is measured on it.
    handed_in = models.JSONField(null=True)
    # The latest handed in. A reviewer's own version moves on while they adjudicate.
    answer = models.JSONField(null=True)
    sent_back = models.TextField(blank=True)

    class Meta:
        abstract = True


def _same_keys(old: Any, new: Any) -> tuple[Any, Any]:
    """With None for what is absent, so that a patch holds one new entry and not the whole table."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return old, new
    both = {key: _same_keys(old.get(key), new.get(key)) for key in old | new}
    return {key: pair[0] for key, pair in both.items()}, {k: pair[1] for k, pair in both.items()}


def _without_absent(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return {key: _without_absent(inner) for key, inner in value.items() if inner is not None}


def _gathered(newest_first: Any) -> dict[int, list[Any]]:
    """Undoing copies the state, so it is done once for all patches of one format."""
    found: dict[int, list[Any]] = {}
    for patch in newest_first:
        found.setdefault(patch["version"], []).extend(patch["changes"])
    return found
