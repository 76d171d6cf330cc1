"""What follows when a person hands a sentence in, or takes that back."""

from annotator.annotation import gold
from annotator.annotation.desk import Desk
from annotator.annotation.draft import Draft
from annotator.annotation.models import SETTLED, ParseKind, Status
from annotator.assignments import rounds
from annotator.assignments.models import Stage
from annotator.projects.permissions import Right
from parsing.proposal import Proposal


def follow(desk: Desk, old: Draft, new: Draft, kind: str) -> None:
    """The desk is as it was before the step, but for its own annotation."""
    if old.status not in SETTLED and new.status not in SETTLED:
        return
    user, sentence, task, round = desk.user, desk.sentence, desk.task, desk.round
    accepted = new.status == Status.ACCEPTED and kind in ("accept", "redo")
    # Looking at a decided sentence again does not put it back among one's tasks.
    if task and (new.status in SETTLED or round is None or rounds.is_undecided(round)):
        informed = desk.training or bool(round and (round.compared or Right.REVIEW in desk.rights))
        rounds.note_verdict(task, desk.own, _like_parser(desk, new), informed=informed)
    if desk.makes_gold:
        if accepted:
            gold.promote(user, sentence, new.analysis, "made this the gold tree")
        elif old.status == Status.ACCEPTED and kind == "undo":
            gold.take_back(user, sentence)
        if round and accepted:
            rounds.decide(round, Stage.ADJUDICATED, user, None)
        elif accepted and desk.tasks:
            rounds.close_tasks(sentence)
    elif round and not desk.training:
        contested = accepted and (desk.gold is None or desk.gold.analysis != desk.own.analysis)
        if rounds.is_undecided(round) or contested:
            rounds.reconsider(round)


def _like_parser(desk: Desk, draft: Draft) -> int | None:
    """On how many words the person has the arc that the parser has, seen or not."""
    if draft.status not in (Status.ACCEPTED, Status.UNSURE):
        return None
    parse, words = desk.sentence.parses.filter(annotation=None).first(), draft.analysis.words
    if (
        parse is None
        or parse.kind != ParseKind.ARCS
        or parse.forms != [word.form for word in words]
    ):
        return None
    proposal = Proposal.from_json(parse.forest)
    best = desk.decoder.unrestricted(Draft(draft.analysis), proposal).best().words
    return sum((a.head, a.deprel) == (b.head, b.deprel) for a, b in zip(words, best, strict=True))
