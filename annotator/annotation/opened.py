"""All that one person has before them on one sentence. Looking writes nothing."""

from dataclasses import replace
from typing import TypeVar

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.models import Annotation, Parse, Replay, Status
from annotator.assignments.models import UNDECIDED, Purpose, Round, Task
from annotator.corpus.models import Sentence
from annotator.prepared import prepared
from annotator.projects.permissions import Right, rights_of, role_in
from treebank import sentence as model
from treebank.cached import cached_property
from treebank.editing.word_map import same_words
from treebank.glosses import with_glosses_of
from treebank.stored import from_json

Row = TypeVar("Row", Annotation, Parse, Task)
# What a person does to the gold by their own steps.
_OWN_GOLD = ("approve", "refuse", "revert", "boundary")


class OpenSentence:
    """The sentence is one that the person may read."""

    def __init__(self, user: User, sentence: Sentence, rights: list[Right] | None = None) -> None:
        self.user, self.sentence = user, sentence
        self.rights = rights or rights_of(role_in(user, sentence.treebank.project_id))
        rows = _of(sentence, _own_and_gold(sentence.pk, user.pk))
        by_owner = {annotation.owner_id: annotation for annotation in rows}
        self.own = by_owner.get(user.pk) or Annotation(sentence=sentence, owner=user)
        self.tasks = _of(sentence, _tasks(sentence.pk))
        self.task = next((task for task in self.tasks if task.user_id == user.pk), None)
        # Without tasks there is no round and nothing hidden, which saves two queries.
        self.round = Round.objects.filter(sentence=sentence).first() if self.tasks else None
        self.gold_hidden = (
            None in by_owner
            and bool(self.tasks)
            and hidden_from(user).filter(pk=sentence.pk).exists()
        )
        self._gold_row = by_owner.get(None)
        # Kept when gold is taken back, for its history.
        self.gold_row = None if self.gold_hidden else self._gold_row
        if self.round:
            self.round.sentence = sentence

    @property
    def gold(self) -> Annotation | None:
        return self.gold_row if self.gold_row and self.gold_row.status == Status.ACCEPTED else None

    @property
    def replay(self) -> Replay | None:
        """The result of a reparse that the person has yet to look at."""
        of_gold = self.gold if Right.REVIEW in self.rights else None
        replay: Replay | None = getattr(self.own, "replay", None) or getattr(
            of_gold, "replay", None
        )
        return replay if replay and replay.waiting else None

    @property
    def training(self) -> bool:
        return self.task is not None and self.task.assignment.purpose == Purpose.TRAINING

    @property
    def training_answer(self) -> model.Sentence | None:
        """The gold, hidden or not. A trainee gets only what their assignment gives away of it."""
        row = self._gold_row if self.training else None
        return from_json(row.analysis) if row and row.status == Status.ACCEPTED else None

    @property
    def unaided(self) -> bool:
        """See `access.unaided_for`."""
        return self.gold_hidden or (self.task is not None and self.task.assignment.hide_suggestions)

    @property
    def someone_elses(self) -> bool:
        """Whether it is handed out to others, and no more people than that are to work on it."""
        if self.task or Right.REVIEW in self.rights:
            return False
        if self.round:
            return self.round.blind
        return any(not t.done and t.assignment.purpose != Purpose.TRAINING for t in self.tasks)

    @property
    def faces_gold(self) -> bool:
        """Whether a verdict here is one on the gold, and is no part of a round or of training."""
        undecided = self.round is not None and self.round.stage in UNDECIDED
        return self.gold is not None and not undecided and not self.training

    @cached_property
    def overrules_gold(self) -> bool:
        """Whether the person reviews, or the gold has only ever been their own."""
        if self.gold is None or Right.REVIEW in self.rights:
            return True
        return not self.gold.revisions.exclude(author=self.user, action__in=_OWN_GOLD).exists()

    @property
    def guarded(self) -> bool:
        """Whether this person's change to the gold is a proposal, for a reviewer to decide."""
        guards = self.sentence.treebank.project.guard_gold
        return guards and self.faces_gold and not self.overrules_gold

    @property
    def makes_gold(self) -> bool:
        """Whether this person's acceptance is gold at once."""
        if self.guarded:
            return False
        if self.round is None:
            return not self.training
        decided = self.round.stage not in UNDECIDED
        return decided and Right.REVIEW in self.rights and not self.training

    @cached_property
    def decoder(self) -> Decoder:
        parses = _of(self.sentence, _parses(self.sentence.pk, self.own.pk))
        own_first = sorted(parses, key=lambda parse: parse.annotation_id is None)
        decoder = Decoder.of(self.sentence, own_first)
        if self.task and self.task.assignment.show_glosses:
            answer = self.training_answer
            if answer and same_words(answer, decoder.source):
                decoder.source = with_glosses_of(decoder.source, answer)
        if self.unaided:
            return decoder.unaided(hides_gold=self.gold_hidden)
        return replace(decoder, cautious=True)

    @cached_property
    def draft(self) -> Draft:
        if self.own.pk and self.own.status != Status.NEW:
            return Draft.of(self.own)
        return self.from_gold() or self.from_parser()

    def from_gold(self) -> Draft | None:
        if self.gold is None:
            return None
        tree = from_json(self.gold.analysis)
        return Draft(analysis=tree, tokens=tree, held=tree)

    def from_parser(self) -> Draft:
        return self.shielded(self.decoder.decoded(Draft(analysis=self.decoder.source)))

    def shielded(self, draft: Draft) -> Draft:
        """A reparse leaves a held tree alone, so one without suggestions is always held.

        A grammar's trees need no holding, since they are replayed unranked.
        """
        if self.unaided and draft.held is None and not self.decoder.grammar(draft):
            return replace(draft, held=self.decoder.tokens(draft))
        return draft


@prepared
def _own_and_gold(sentence: int, user: int) -> QuerySet[Annotation]:
    rows = Annotation.objects.filter(Q(owner=user) | Q(owner=None), sentence=sentence)
    return rows.select_related("replay")


@prepared
def _tasks(sentence: int) -> QuerySet[Task]:
    return Task.objects.filter(sentence=sentence).select_related("assignment")


@prepared
def _parses(sentence: int, annotation: int | None) -> QuerySet[Parse]:
    return Parse.objects.filter(Q(annotation=None) | Q(annotation=annotation), sentence=sentence)


def _of(sentence: Sentence, rows: list[Row]) -> list[Row]:
    for row in rows:
        row.sentence = sentence
    return rows
