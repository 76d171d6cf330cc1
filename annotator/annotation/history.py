"""Writing an annotation together with its history, and reading earlier states back."""

import uuid

from annotator.accounts.models import User
from annotator.annotation import patches
from annotator.annotation.draft import Draft, decision_from_json, discriminant_to_json
from annotator.annotation.models import Annotation, Decision, Revision
from annotator.errors import InvalidError, NotFoundError
from annotator.prepared import save


def record(
    annotation: Annotation,
    old: Draft,
    new: Draft,
    *,
    author: User | None,
    action: str,
    summary: str,
    step_id: uuid.UUID | None = None,
) -> None:
    """The caller holds the lock on the sentence, and has checked permission and staleness."""
    stored = new.to_json()
    for name, value in stored.items():
        if name != "decisions":
            setattr(annotation, name, value)
    annotation.revision += 1
    if author:
        annotation.edited = annotation.revision
    save(annotation)
    if old.decisions != new.decisions:
        _store_decisions(annotation, new, author)
    revision = Revision(
        annotation=annotation,
        number=annotation.revision,
        author=author,
        action=action,
        summary=summary,
        patch=patches.between(old.to_json(), stored),
        step_id=step_id,
    )
    save(revision)


def draft_at(annotation: Annotation, revision: int) -> Draft:
    """The annotation as it was after `revision`; 0 is what its owner started from."""
    if not 0 <= revision <= annotation.revision:
        raise NotFoundError(f"there is no revision {revision}")
    state = Draft.of(annotation).to_json()
    later = annotation.revisions.filter(number__gt=revision).order_by("-number")
    for patch in later.values_list("patch", flat=True):
        state = patches.undone(state, patch)
    return Draft.from_json(state)


def check_same_sentence(annotation: Annotation, revision: int) -> None:
    if annotation.revisions.filter(number__gt=revision, action="boundary").exists():
        raise InvalidError("the sentence has been split or joined since; join or split it instead")


def _store_decisions(annotation: Annotation, draft: Draft, author: User | None) -> None:
    """Rows follow the draft's order, on which earlier patches rely, and keep who made them when."""
    rows = {decision_from_json(r.discriminant, r.holds): r for r in annotation.decision_rows}
    kept = [decision for decision in rows if decision in draft.decisions]
    if kept != list(draft.decisions[: len(kept)]):
        kept = []
    if len(kept) < len(rows):
        annotation.decisions.exclude(pk__in=[rows[decision].pk for decision in kept]).delete()
    annotation.decision_rows = [rows[decision] for decision in kept]
    for decision in draft.decisions[len(kept) :]:
        row = rows.get(decision) or Decision(
            annotation=annotation,
            discriminant=discriminant_to_json(decision.discriminant),
            holds=decision.holds,
            author=author,
        )
        row.pk = None
        save(row)
        annotation.decision_rows.append(row)
