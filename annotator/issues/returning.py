"""A rejected sentence that a reparse analyses anew returns to the queue. So do its issues."""

from annotator.annotation.access import unaided_for
from annotator.annotation.models import Replay, Status
from annotator.corpus.models import Progress
from annotator.issues.actions import reopen_after_reparse
from annotator.issues.models import Issue


def bring_back(instance: Replay, **_: object) -> None:
    annotation = instance.annotation
    if (
        annotation.status != Status.REJECTED
        or not instance.waiting
        or not (instance.differences or instance.notes)
    ):
        return
    sentence, owner = annotation.sentence, annotation.owner
    already = Replay.objects.filter(annotation=annotation, waiting=True).exists()
    if already or owner is None or sentence.progress == Progress.GOLD:
        return
    if unaided_for(owner).filter(pk=sentence.pk).exists():
        return
    issues = Issue.objects.filter(sentence=sentence, sheet=None)
    if hasattr(sentence, "round") and sentence.round.blind:
        # To reopen another annotator's issue would tell them of this person's verdict.
        issues = issues.filter(author=owner)
    for issue in issues:
        reopen_after_reparse(issue, instance.made_by)
