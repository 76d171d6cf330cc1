"""One mechanical change to all that is stored of a sentence. Its words keep their numbers."""

from collections.abc import Callable
from dataclasses import replace

from annotator.accounts.models import User
from annotator.annotation import events, gold, history
from annotator.annotation.draft import Draft
from annotator.annotation.editing import agreeing_with
from annotator.annotation.models import Annotation, ParseKind
from annotator.annotation.new_words import put_source
from annotator.corpus.models import Sentence
from parsing.forests.discriminants import Decision
from treebank import sentence as model
from treebank.anchors import anchors_of
from treebank.editing.word_map import WordMap, same_words
from treebank.stored import from_json, to_json

Change = Callable[[model.Sentence], model.Sentence]


def recast(
    user: User | None,
    row: Sentence,
    change: Change,
    summary: str,
    renamed: Callable[[Decision], Decision] = lambda decision: decision,
) -> None:
    """Change the source, everyone's trees and what they handed in. The caller holds the lock."""
    old, new = row.tokens, change(row.tokens)
    put_source(row, new)
    if reworded := not same_words(old, new):
        row.unsure_words, row.doubt = None, 0
    row.save()
    if reworded:
        word_map = WordMap(new, WordMap.none(old).origins)
        events.words_moved.send(None, sentence=row, old=old, places=[(row, word_map)])
        row.parses.exclude(kind=ParseKind.FILE).delete()
    for task, tree in row.tasks.filter(handed_in__isnull=False).values_list("pk", "handed_in"):
        row.tasks.filter(pk=task).update(handed_in=tree and to_json(change(from_json(tree))))
    # The gold comes last: its words become everyone's, who must have been changed by then.
    for annotation in sorted(row.annotations.all(), key=lambda one: one.owner_id is None):
        before = Draft.of(annotation)
        after = _changed(before, change, renamed)
        if after != before and annotation.owner_id:
            # Undo would lead back to trees that no longer fit the sentence.
            annotation.undo, annotation.redo, annotation.edited = [], [], annotation.revision + 1
            history.record(annotation, before, after, author=user, action="recast", summary=summary)
        elif after != before:
            gold.change(user, row, annotation, before, after, _action(annotation), summary)


def _action(gold_row: Annotation) -> str:
    """Gold that no one has changed since its import may still be updated from its file."""
    imported = gold_row.revisions.filter(number=gold_row.revision, action="import").exists()
    return "import" if imported else "recast"


def _changed(draft: Draft, change: Change, renamed: Callable[[Decision], Decision]) -> Draft:
    analysis = change(draft.analysis)
    moved = dict(zip(anchors_of(draft.analysis), anchors_of(analysis), strict=True))
    decisions = (
        renamed(Decision(d._replace(anchors=tuple(moved.get(a, a) for a in d.anchors)), holds))
        for d, holds in draft.decisions
    )
    if analysis == draft.analysis:
        return draft
    return replace(
        draft,
        analysis=analysis,
        tokens=draft.tokens and change(draft.tokens),
        held=draft.held and change(draft.held),
        decisions=agreeing_with(dict.fromkeys(decisions), analysis),
    )
