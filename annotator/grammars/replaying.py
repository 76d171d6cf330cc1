"""A new forest in place of the old, and how each annotation's decisions fare on it."""

from collections.abc import Callable

from django.db import transaction

from annotator.annotation import history
from annotator.annotation.access import hidden_from, unaided_for
from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.forests import forest_of
from annotator.annotation.models import BY_A_GRAMMAR, SETTLED, Annotation, Parse, Replay, Status
from annotator.annotation.new_words import reword
from annotator.corpus.models import Sentence
from annotator.grammars.models import Origin
from annotator.jobs.work import Work
from parsing.forests.base import ContradictionError
from parsing.forests.discriminants import Decision
from parsing.forests.questions import find_tree, shape_of, that_can_hold
from parsing.forests.replay import Outcome, replay
from parsing.forests.stored import GrammarForest
from treebank import sentence as model

_MOST_NOTES = 6
OwnParser = Callable[[Sentence, model.Sentence], Parse | None]


def _by_grammar(parse: Parse | None) -> GrammarForest | None:
    return forest_of(parse) if parse and parse.kind in BY_A_GRAMMAR else None


class Replayer:
    """With `reports`, it counts coverage and outcomes, and queues what needs a person."""

    def __init__(self, work: Work, *, reports: bool) -> None:
        self.work, self.reports = work, reports

    def replace(
        self,
        row: Sentence,
        parse: Parse,
        words: model.Sentence | None = None,
        own: OwnParser | None = None,
        *,
        relabelled: bool = False,
    ) -> None:
        """`words` are a file's own. `own` parses for whoever has other words than the sentence.

        A forest that is only `relabelled` asks nothing new of those who have accepted a tree.
        """
        forest = forest_of(parse)
        doubt = 1 - forest.nbest(1)[0].probability if forest else 0
        with transaction.atomic():
            stored = Sentence.objects.select_for_update().filter(pk=row.pk).first()
            if stored is None or stored.source != row.source:
                return
            before = _by_grammar(row.parses.filter(annotation=None).first())
            before = _by_grammar(parse) if relabelled else before
            if words:
                reword(row, words, f"the words were changed by {parse.made_by}")
                Origin.objects.filter(sentence=row).update(waiting=False)
            row.parses.filter(annotation=None).delete()
            parse.save()
            Sentence.objects.filter(pk=row.pk).update(doubt=doubt, unsure_words=None)
            worked = list(row.annotations.exclude(status=Status.NEW))
            # The gold is tried if it has a reviewer's decisions, or no one's work stands for it.
            for annotation in [a for a in worked if a.owner_id or a.decision_rows] or worked:
                annotation.sentence = row
                tokens = Decoder.of(row, []).tokens(Draft.of(annotation))
                fitting = parse if parse.fits(tokens) else own and own(row, tokens)
                if fitting and fitting is not parse and annotation.owner_id:
                    self._store_own(annotation, fitting)
                if fitting:
                    self._replay(annotation, fitting, before)
        self.work.counts["sentences"] += 1
        if self.reports:
            after = parse.kind in BY_A_GRAMMAR
            self.work.counts.update(covered_before=int(before is not None), covered=int(after))

    @transaction.atomic
    def replace_own(self, annotation: Annotation, parse: Parse) -> None:
        list(Sentence.everything.select_for_update().filter(pk=annotation.sentence_id).values("pk"))
        self._store_own(annotation, parse)
        # As it is now, not as it was when the parse began.
        latest = Annotation.objects.select_related("sentence__treebank").get(pk=annotation.pk)
        self._replay(latest, parse, None)

    def _store_own(self, annotation: Annotation, parse: Parse) -> None:
        Parse.objects.filter(annotation=annotation).delete()
        parse.annotation = annotation
        parse.save()

    def _replay(self, annotation: Annotation, parse: Parse, before: GrammarForest | None) -> None:
        draft, decoder = Draft.of(annotation), Decoder.of(annotation.sentence, [parse])
        applied = False
        if draft.status not in SETTLED and not draft.held:
            decoder = _as_owner_sees(annotation, decoder)
            try:
                new = decoder.decoded(draft) if decoder.parses else draft
            except ContradictionError:
                new = draft
            if applied := new != draft:
                summary = f"{parse.made_by} proposed a new analysis for what was undecided"
                history.record(
                    annotation, draft, new, author=None, action="reparse", summary=summary
                )
        if self.reports and (draft.decisions or draft.status in SETTLED):
            annotation.decisions.update(replayed=True)
            self._report(annotation, draft, parse, before, applied=applied)

    def _report(
        self,
        annotation: Annotation,
        draft: Draft,
        parse: Parse,
        before: GrammarForest | None,
        *,
        applied: bool,
    ) -> None:
        forest, tree = _by_grammar(parse), draft.analysis
        earlier = Replay.objects.filter(annotation=annotation).first()
        pending = earlier is not None and earlier.waiting
        decisions = Decoder.for_grammar(forest, draft) if forest else []
        if forest and draft.status == Status.ACCEPTED and not pending:
            decisions = _with_inferred(decisions, tree, before, forest)
        outcome, best, at_odds = replay(forest, decisions, tree)
        notes = [decision.describe(tree) for decision in at_odds]
        if outcome == Outcome.NO_PARSE:
            notes = [parse.forest["note"]]
        elif outcome == Outcome.AMBIGUOUS and forest:
            notes = [f"{forest.restrict(decisions).count():,} trees are left"]
        elif best and outcome == Outcome.DIFFERENT:
            notes = _differences(tree, best)
            outcome = outcome if notes else Outcome.SAME
        waiting = outcome != Outcome.SAME
        if draft.status == Status.REJECTED:
            waiting = forest is not None and (before is None or before.count() != forest.count())
        elif draft.status != Status.ACCEPTED:
            waiting &= outcome != Outcome.AMBIGUOUS
        elif waiting and not pending:
            # A tree that was repaired by hand was outside the grammar all along.
            outside = before is not None and find_tree(before, tree) is None
            waiting = not outside and (before is not None or outcome != Outcome.NO_PARSE)
        kept = {"outcome": outcome, "made_by": parse.made_by, "notes": notes[:_MOST_NOTES]}
        defaults = {**kept, "differences": [], "applied": applied, "waiting": waiting}
        Replay.objects.update_or_create(annotation=annotation, defaults=defaults)
        self.work.counts[outcome.value] += 1


def _as_owner_sees(annotation: Annotation, decoder: Decoder) -> Decoder:
    sentence, owner = annotation.sentence, annotation.owner
    if owner is None or not unaided_for(owner).filter(pk=sentence.pk).exists():
        return decoder
    hidden = hidden_from(owner).filter(pk=sentence.pk, annotations__owner=None).exists()
    return decoder.unaided(hides_gold=hidden)


def _with_inferred(
    decisions: list[Decision],
    tree: model.Sentence,
    before: GrammarForest | None,
    forest: GrammarForest,
) -> list[Decision]:
    """Accepting a tree answered every question that was still open. Only new ones need a person."""
    own = shape_of(tree)
    try:
        forest = forest.restrict(decisions)
        open_then = (before or forest).restrict(decisions).discriminants()
    except ContradictionError:
        return decisions
    inferred = [Decision(d, d in own) for d, _ in open_then if d.kind == "chain"]
    yes = list(that_can_hold(forest, [decision for decision in inferred if decision.holds]))
    still_open = {found for found, _ in forest.restrict(yes).discriminants()}
    no = [d for d in inferred if not d.holds and d.discriminant in still_open]
    return [*decisions, *yes, *that_can_hold(forest.restrict(yes), no)]


def _differences(old: model.Sentence, new: model.Sentence) -> list[str]:
    was, now = ({d for d in shape_of(tree) if d.kind != "chain"} for tree in (old, new))
    notes = [f"now: {found.describe(new)}" for found in sorted(now - was)[:3]]
    notes += (f"no longer: {found.describe(old)}" for found in sorted(was - now)[:3])
    return notes or ["the f-structure differs"] * (old.feature_structure != new.feature_structure)
