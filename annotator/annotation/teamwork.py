"""What the annotation page says of a sentence's place in the team's work."""

from dataclasses import dataclass

from annotator.annotation.opened import OpenSentence
from annotator.assignments.models import Feedback, Stage
from annotator.projects.permissions import Right
from treebank.comparison import Grid
from treebank.measures.agreement import Scores, compare
from treebank.measures.mistakes import wrong_words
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
    # In training: what accepting shows and, with `words`, the wrong words of the first answer.
    feedback: Feedback = Feedback.GOLD
    wrong_words: list[int] | None = None


def teamwork(opened: OpenSentence) -> Teamwork | None:
    """None for a sentence that was never handed out."""
    if not opened.tasks:
        return None
    task, round, score = opened.task, opened.round, None
    unfinished = task is not None and task.blind
    feedback, wrong = Feedback(task.assignment.feedback if task else Feedback.GOLD), None
    if task and task.handed_in and feedback != Feedback.NONE and (gold := opened.training_answer):
        answer = from_json(task.handed_in)
        score = compare([answer, gold]).scores()
        if feedback == Feedback.WORDS:
            then, now = Grid([answer, opened.draft.analysis]).columns
            marked = {then[number] for number in wrong_words(answer, gold)}
            wrong = [number for number, column in enumerate(now) if column in marked]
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
        feedback=feedback,
        wrong_words=wrong,
    )
