"""New words for a sentence, with all that stands on the old ones. The caller holds its lock."""

from dataclasses import replace

from django.utils import timezone

from annotator.annotation import events, history
from annotator.annotation.draft import Draft, decision_from_json, discriminant_to_json
from annotator.annotation.editing import moved_one
from annotator.annotation.models import SETTLED, Annotation, ParseKind, Status
from annotator.corpus.models import Sentence, Treebank
from treebank import sentence as model
from treebank.anchors import Anchor, anchored_text
from treebank.editing.rewording import Rewording, same_words
from treebank.stored import to_json


def reword(row: Sentence, words: model.Sentence, summary: str) -> None:
    """Everyone's starting point takes on the words of `words`, and none of its analysis."""
    old = row.tokens
    if not same_words(old, words):
        set_source(row, Rewording.between(old, words).applied(old), summary)
        Treebank.objects.filter(pk=row.treebank_id).update(sources_changed_at=timezone.now())


def set_source(row: Sentence, source: model.Sentence, summary: str) -> None:
    old = row.tokens
    if not same_words(old, source):
        rewording = Rewording.between(old, source)
        for annotation in row.annotations.exclude(owner=None):
            annotation.sentence = row
            _carry_over(annotation, rewording, old, summary)
        _move_issues(row, rewording, old)
        row.unsure_words, row.doubt = None, 0
        row.parses.filter(annotation=None).exclude(kind=ParseKind.FILE).delete()
    put_source(row, source)
    row.save()


def put_source(row: Sentence, source: model.Sentence) -> None:
    row.source, row.tokens, row.length = to_json(source), source, len(source.words)
    row.text, row.folded = source.text, source.text.casefold()


def _carry_over(
    annotation: Annotation, rewording: Rewording, old: model.Sentence, summary: str
) -> None:
    """Whoever has words of their own keeps them; so does a verdict, unless they are respelt."""
    if annotation.tokens is None:
        # Its history was made on these words, and undo must find them.
        annotation.tokens = to_json(old)
        annotation.save(update_fields=["tokens"])
    draft = Draft.of(annotation)
    respelt = rewording.origins == Rewording.none(old).origins
    theirs = [word.form for word in draft.analysis.words] != [word.form for word in old.words]
    if theirs or draft.status == Status.NEW or (draft.status in SETTLED and not respelt):
        return
    starts, ends = rewording.anchors(draft.analysis), rewording.ends(draft.analysis)
    decisions = []
    for stored in annotation.decision_rows:
        decision = moved_one(decision_from_json(stored.discriminant, stored.holds), starts, ends)
        if decision:
            # Changed in place, a decision keeps who made it and when.
            stored.discriminant = discriminant_to_json(decision.discriminant)
            stored.save(update_fields=["discriminant"])
            decisions.append(decision)
    analysis, tokens = rewording.applied(draft.analysis), draft.tokens or old
    new = replace(
        draft,
        analysis=analysis,
        tokens=Rewording.between(tokens, analysis).applied(tokens),
        held=analysis if draft.held or not respelt else None,
        decisions=tuple(dict.fromkeys(decisions)),
    )
    history.record(annotation, draft, new, author=None, action="reword", summary=summary)
    # What its owner has on the screen names other words now.
    if not respelt:
        Annotation.objects.filter(pk=annotation.pk).update(edited=annotation.revision)
    if new.status not in SETTLED:
        events.parse_outdated.send(None, annotation=annotation)


def followed(anchors: list[list[int]], rewording: Rewording, old: model.Sentence) -> list[Anchor]:
    """A stretch of the old text in the new one; nothing, if all its words are gone."""
    starts, ends = rewording.anchors(old), rewording.ends(old)
    inside = [a for a in sorted(ends) if a.start < anchors[1][1] and anchors[0][0] < a.end]
    return [starts[inside[0]], ends[inside[-1]]] if inside else []


def _move_issues(row: Sentence, rewording: Rewording, old: model.Sentence) -> None:
    if anchored_text(old)[0] != anchored_text(rewording.words)[0]:
        for issue in row.issues.exclude(part=""):
            issue.anchors = followed(issue.anchors, rewording, old)
            issue.part = issue.part if issue.anchors else ""
            issue.save(update_fields=["anchors", "part"])
