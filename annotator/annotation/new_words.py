"""New words for a sentence, with all that stands on the old ones. The caller holds its lock."""

from dataclasses import replace

from django.utils import timezone

from annotator.annotation import events, history
from annotator.annotation.draft import Draft, decision_from_json, discriminant_to_json
from annotator.annotation.editing import moved_one
from annotator.annotation.models import SETTLED, Annotation, ParseKind, Status
from annotator.corpus.models import Sentence, Treebank
from treebank import sentence as model
from treebank.anchors import anchored_text
from treebank.editing.word_map import WordMap, same_words
from treebank.stored import to_json


def reword(row: Sentence, words: model.Sentence, summary: str) -> None:
    """Everyone's starting point takes on the words of `words`, and none of its analysis."""
    old = row.tokens
    if not same_words(old, words):
        set_source(row, WordMap.between(old, words).applied(old), summary)
        Treebank.objects.filter(pk=row.treebank_id).update(sources_changed_at=timezone.now())


def set_source(row: Sentence, source: model.Sentence, summary: str) -> None:
    old = row.tokens
    if not same_words(old, source):
        word_map = WordMap.between(old, source)
        for annotation in row.annotations.exclude(owner=None):
            annotation.sentence = row
            _carry_over(annotation, word_map, old, summary)
        if anchored_text(old)[0] != anchored_text(word_map.words)[0]:
            events.words_moved.send(None, sentence=row, old=old, places=[(row, word_map)])
        row.unsure_words, row.doubt = None, 0
        row.parses.filter(annotation=None).exclude(kind=ParseKind.FILE).delete()
    put_source(row, source)
    row.save()


def put_source(row: Sentence, source: model.Sentence) -> None:
    row.source, row.tokens, row.length = to_json(source), source, len(source.words)
    row.text, row.folded = source.text, source.text.casefold()


def _carry_over(
    annotation: Annotation, word_map: WordMap, old: model.Sentence, summary: str
) -> None:
    """Whoever has words of their own keeps them; so does a verdict, unless they are respelt."""
    if annotation.tokens is None:
        # Its history was made on these words, and undo must find them.
        annotation.tokens = to_json(old)
        annotation.save(update_fields=["tokens"])
    draft = Draft.of(annotation)
    respelt = word_map.origins == WordMap.none(old).origins
    theirs = [word.form for word in draft.analysis.words] != [word.form for word in old.words]
    if theirs or draft.status == Status.NEW or (draft.status in SETTLED and not respelt):
        return
    starts, ends = word_map.anchors(draft.analysis), word_map.ends(draft.analysis)
    decisions = []
    for stored in annotation.decision_rows:
        decision = moved_one(decision_from_json(stored.discriminant, stored.holds), starts, ends)
        if decision:
            # Changed in place, a decision keeps who made it and when.
            stored.discriminant = discriminant_to_json(decision.discriminant)
            stored.save(update_fields=["discriminant"])
            decisions.append(decision)
    analysis, tokens = word_map.applied(draft.analysis), draft.tokens or old
    new = replace(
        draft,
        analysis=analysis,
        tokens=WordMap.between(tokens, analysis).applied(tokens),
        held=analysis if draft.held or not respelt else None,
        decisions=tuple(dict.fromkeys(decisions)),
    )
    history.record(annotation, draft, new, author=None, action="reword", summary=summary)
    # What its owner has on the screen names other words now.
    if not respelt:
        Annotation.objects.filter(pk=annotation.pk).update(edited=annotation.revision)
    if new.status not in SETTLED:
        events.parse_outdated.send(None, annotation=annotation)
