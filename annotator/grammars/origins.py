"""What an import stores of a profile or of XLE's output, and what an export takes along again."""

import json
from collections.abc import Iterable
from dataclasses import replace

from annotator.accounts.models import User
from annotator.annotation import history
from annotator.annotation.access import annotations_of
from annotator.annotation.draft import Draft
from annotator.annotation.forests import parse_row
from annotator.annotation.models import Annotation, ParseKind, Status
from annotator.corpus.models import Progress, Sentence
from annotator.grammars.models import Origin
from parsing.forests.stored import decisions_from_json
from parsing.grammars.items import ORIGIN, VERDICT, Unpacked, Verdict
from treebank import sentence as model


def store_forest(
    user: User, row: Sentence, tree: model.Sentence, arrived: Unpacked, made_by: str
) -> None:
    """The file's decisions become those of the person who imports it."""
    (packed, stored, settled, rejected), (format, content) = arrived
    note = "" if packed else "The parser found no analysis"
    parse_row(row, row.tokens, ParseKind.FILE, made_by, packed, note).save()
    Origin.objects.create(
        sentence=row, format=format, content=json.dumps(content), made_by=made_by[:100]
    )
    if not (stored or rejected or (settled and row.progress != Progress.GOLD)):
        return
    draft = Draft(tree, decisions=tuple(decisions_from_json(stored)), status=Status.STARTED)
    if row.progress == Progress.GOLD:
        draft = replace(draft, held=tree, status=Status.ACCEPTED)
    elif rejected:
        draft = replace(draft, held=tree, status=Status.REJECTED, reason=f"rejected in {made_by}")
    elif settled:
        draft = replace(draft, held=tree)
    annotation, summary = Annotation(sentence=row, owner=user), f"imported decisions from {made_by}"
    history.record(
        annotation, Draft(row.tokens), draft, author=user, action="import", summary=summary
    )
    if row.progress != Progress.GOLD:
        progress = Progress.REJECTED if rejected else Progress.STARTED
        Sentence.everything.filter(pk=row.pk).update(progress=progress)


def renew_forest(sentence: int, origin: tuple[str, object], made_by: str) -> None:
    """A job then builds the forest and replays everyone's decisions on it."""
    kept = {"format": origin[0], "content": json.dumps(origin[1]), "made_by": made_by[:100]}
    Origin.objects.update_or_create(sentence_id=sentence, defaults={**kept, "waiting": True})


def with_origin(user: User, row: Sentence, tree: model.Sentence) -> model.Sentence:
    """The tree with its file's forest, and with the decisions of someone who chose this tree."""
    kept = {}
    if origin := Origin.objects.filter(sentence=row).first():
        kept[ORIGIN] = f"[{json.dumps(origin.format)}, {origin.content}]"
    visible = annotations_of(user).filter(sentence=row).exclude(status=Status.NEW)
    rows = list(visible.select_related("owner").order_by("-updated_at"))
    verdict = _adjudicated(rows, tree) or _verdict(rows, tree)
    result = tree.copy()
    result.attributes = (tree.attributes or {}) | kept | {VERDICT: verdict.stored()}
    return result


def _adjudicated(annotations: Iterable[Annotation], tree: model.Sentence) -> Verdict | None:
    for row in (row for row in annotations if row.owner_id is None):
        made = row.revisions.exclude(action="recast").order_by("-number").first()
        draft = Draft.of(row)
        if made and draft.analysis == tree and (made.action == "adjudicate" or draft.decisions):
            return Verdict("accepted", draft.decisions, str(made.author), "high")
    return None


def _verdict(annotations: Iterable[Annotation], tree: model.Sentence) -> Verdict:
    drafts = [(row.owner, Draft.of(row)) for row in annotations]
    is_gold = any(owner is None and draft.analysis == tree for owner, draft in drafts)
    people = [(owner, draft) for owner, draft in drafts if owner]
    same = [(o, d) for o, d in people if d.analysis.phrases == tree.phrases]
    for owner, draft in same or ([] if is_gold else people):
        status = Status.ACCEPTED if is_gold else draft.status
        status = Status.STARTED if status == Status.ACCEPTED and not same else status
        return Verdict(str(status), draft.decisions, str(owner), draft.confidence, draft.reason)
    return Verdict("accepted" if is_gold else "new")
