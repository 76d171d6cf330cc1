"""What the annotation page says of a sentence's place in the team's work."""

from dataclasses import dataclass

from annotator.annotation.opened import OpenSentence
from annotator.assignments.models import Stage
from annotator.projects.permissions import Right
from treebank.measures.agreement import Scores, compare
from treebank.stored import from_json


@dataclass
class Teamwork:
    # The name of the person's assignment.
    assignment: str | None
    training: bool
    blind: bool
    unaided: bool
    # It is handed out to others, so the person can only read.
    someone_elses: bool
    # Whether accepting makes gold at once.
    makes_gold: bool
    stage: Stage | None
    may_adjudicate: bool
    sent_back: str
    # In training, the first answer against the gold.
    score: Scores | None


def teamwork(opened: OpenSentence) -> Teamwork | None:
    """None for a sentence that was never handed out."""
    if not opened.tasks:
        return None
    task, round, score = opened.task, opened.round, None
    unfinished = task is not None and task.blind
    if opened.training and task and task.handed_in and opened.gold:
        score = compare([from_json(task.handed_in), from_json(opened.gold.analysis)]).scores()
    reviews = Right.REVIEW in opened.rights and not unfinished
    return Teamwork(
        assignment=task.assignment.name if task else None,
        training=opened.training,
        blind=unfinished or (round is not None and round.blind and not reviews),
        unaided=opened.unaided,
        someone_elses=opened.someone_elses,
        makes_gold=opened.makes_gold,
        stage=Stage(round.stage) if round else None,
        may_adjudicate=reviews and round is not None,
        sent_back=task.sent_back if task else "",
        score=score,
    )
