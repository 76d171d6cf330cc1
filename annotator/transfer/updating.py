"""Putting a file's new version of a sentence in place of the old, with all that hangs on it."""

from dataclasses import dataclass, replace

from django.db.models import OuterRef, QuerySet, Subquery

from annotator.accounts.models import User
from annotator.annotation import gold, history
from annotator.annotation.access import hidden_from
from annotator.annotation.draft import Draft, decision_from_json, discriminant_to_json
from annotator.annotation.models import Annotation, Revision, Status
from annotator.corpus.models import Sentence
from annotator.transfer.arrivals import digest
from annotator.transfer.changes import Outcome, differences
from treebank import sentence as model
from treebank.anchors import Anchor, anchors_of
from treebank.dependencies import faults
from treebank.stored import from_json, to_json


@dataclass
class Verdict:
    # None where nothing differs.
    outcome: Outcome | None
    summary: str = ""
    before: model.Sentence | None = None


@dataclass
class Updater:
    user: User
    role: str
    # Whether the file wins over gold that a person has changed since it was imported.
    replace_gold: bool
    origin: str

    def judge(self, row: Sentence, new: model.Sentence) -> Verdict:
        if row.digest == digest(new, self.role) and not self.replace_gold:
            return Verdict(None)
        current = _gold_of(row).first()
        if current and hidden_from(self.user).filter(pk=row.pk).exists():
            return Verdict("kept", "its gold is hidden from you until you hand in your own tree")
        old = from_json(current.analysis) if current else row.tokens
        if current and not self._is_gold(new):
            found = differences(old.bare(), new.bare())
            if anchors_of(old) != anchors_of(new) or _forms(old) != _forms(new):
                return Verdict("kept", f"{'; '.join(found)}; the file has no gold for it", old)
            return Verdict(None)
        found = differences(old, new) or ["becomes gold"] * (self._is_gold(new) and not current)
        if not found:
            return Verdict(None)
        edited = current and getattr(current, "last_action", "") != "import"
        return Verdict(
            "kept" if edited and not self.replace_gold else "changed", "; ".join(found), old
        )

    def apply(self, row: Sentence, new: model.Sentence) -> None:
        """The caller holds the lock on the sentence."""
        old, is_gold = row.tokens, self._is_gold(new)
        source = new.bare() if is_gold else new
        if _forms(old) != _forms(source) or anchors_of(old) != anchors_of(source):
            worked_on = row.annotations.exclude(owner=None).exclude(status=Status.NEW)
            for annotation in worked_on:
                self._carry_over(annotation, old, source)
            if len(old.words) == len(source.words):
                _move_issues(row, dict(zip(anchors_of(old), anchors_of(source), strict=True)))
            row.unsure_words, row.doubt = None, 0
            row.parses.filter(annotation=None).delete()
        row.source, row.tokens, row.digest = to_json(source), source, digest(new, self.role)
        row.text, row.folded, row.length = new.text, new.text.casefold(), len(new.words)
        if is_gold:
            gold.promote(self.user, row, new, f"imported again from {self.origin}", "import")
            gold.refresh_progress(row)
        row.flagged = (new.has_tree or self.role == "gold") and bool(faults(new))
        row.save()

    def _is_gold(self, sentence: model.Sentence) -> bool:
        return self.role == "gold" and sentence.has_tree

    def _carry_over(self, annotation: Annotation, old: model.Sentence, new: model.Sentence) -> None:
        """Corrected words reach a person's work. If their number changed, it keeps the old ones."""
        if annotation.tokens is None:
            # Its history was made on these words, and undo must find them.
            annotation.tokens = to_json(old)
            annotation.save(update_fields=["tokens"])
        draft = Draft.of(annotation)
        if _forms(draft.analysis) != _forms(old) or len(old.words) != len(new.words):
            return
        moved = dict(zip(anchors_of(draft.analysis), anchors_of(new), strict=True))
        decisions = []
        for row in annotation.decision_rows:
            before, holds = decision_from_json(row.discriminant, row.holds)
            after = before._replace(anchors=tuple(moved.get(a, a) for a in before.anchors))
            # Changed in place, a decision keeps who made it and when.
            row.discriminant = discriminant_to_json(after)
            row.save(update_fields=["discriminant"])
            decisions.append(decision_from_json(row.discriminant, holds))
        corrected = replace(
            draft,
            analysis=_respelled(draft.analysis, new),
            tokens=draft.tokens and _respelled(draft.tokens, new),
            held=draft.held and _respelled(draft.held, new),
            decisions=tuple(decisions),
        )
        summary = f"the words were corrected by {self.origin}"
        history.record(annotation, draft, corrected, author=None, action="import", summary=summary)


def _gold_of(row: Sentence) -> QuerySet[Annotation]:
    last = Revision.objects.filter(annotation=OuterRef("pk"), number=OuterRef("revision"))
    accepted = row.annotations.filter(owner=None, status=Status.ACCEPTED)
    return accepted.annotate(last_action=Subquery(last.values("action")))


def _move_issues(row: Sentence, moved: dict[Anchor, Anchor]) -> None:
    for issue in row.issues.all():
        issue.anchors = [list(moved.get(Anchor(*anchor), anchor)) for anchor in issue.anchors]
        issue.save(update_fields=["anchors"])


def _forms(sentence: model.Sentence) -> list[str]:
    return [word.form for word in sentence.words]


def _respelled(analysis: model.Sentence, new: model.Sentence) -> model.Sentence:
    result, tokens = analysis.copy(), new.copy()
    result.comments, result.multiword_tokens = tokens.comments, tokens.multiword_tokens
    for word, given in zip(result.words, tokens.words, strict=True):
        word.form, word.misc = given.form, given.misc
    return result
