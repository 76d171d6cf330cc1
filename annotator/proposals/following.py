"""Keeping proposals with their words when a sentence is split, or two are joined."""

from annotator.annotation.models import Annotation, Status
from annotator.corpus.models import Sentence
from annotator.issues import actions as issues
from annotator.proposals.actions import end
from annotator.proposals.models import GoldProposal

_UNFINISHED = (
    "The sentence was split or joined. The proposed changes are kept in their author's own tree,"
    " and come before a reviewer again when the author has finished and accepted that tree."
)


def after_split(first: Sentence, second: Sentence, **_: object) -> None:
    """A proposal for the whole is one for each half that it would change."""
    for proposal in GoldProposal.objects.filter(annotation__sentence=first):
        rows = Annotation.objects.filter(sentence__in=(first, second))
        _move(proposal, list(rows.filter(owner=proposal.annotation.owner)))


def after_join(first: Sentence, second: Sentence, **_: object) -> None:
    """A person's proposals for either half are one for the whole."""
    for half in (first, second):
        for proposal in GoldProposal.objects.filter(annotation__sentence=half):
            rows = first.annotations.filter(owner=proposal.annotation.owner)
            if half == first or not GoldProposal.objects.filter(annotation__in=rows).exists():
                _move(proposal, list(rows))
            else:
                end(proposal, None, "The sentence was joined to the one before it.")


def _move(proposal: GoldProposal, rows: list[Annotation]) -> None:
    before = _gold_beside(proposal.annotation)
    later = before.revisions.filter(number__gt=proposal.gold_revision) if before else None
    overtaken = later is None or later.exclude(action="boundary").exists()
    kept = []
    for row in rows:
        gold = _gold_beside(row)
        if row.status != Status.NEW and not (gold and gold.analysis == row.analysis):
            seen = gold.revision if gold and not overtaken else 0
            values = {"issue": proposal.issue, "gold_revision": seen}
            GoldProposal.objects.update_or_create(annotation=row, defaults=values)
            kept.append(row)
    if not kept:
        end(proposal, None, "The proposal no longer stands: the sentence was split or joined.")
    elif proposal.annotation not in kept:
        proposal.delete()
    if any(row.status == Status.STARTED for row in kept):
        issues.report(proposal.issue, None, _UNFINISHED, closed=False)


def _gold_beside(row: Annotation) -> Annotation | None:
    return Annotation.objects.filter(sentence=row.sentence_id, owner=None).first()
