"""What trainees learn of their answers, and the scores that their teacher downloads."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of
from annotator.annotation.models import Status
from annotator.assignments.models import Assignment, Feedback, Purpose, Task
from annotator.corpus.models import Sentence
from annotator.corpus.turns import take_turn
from annotator.errors import InvalidError
from annotator.projects.permissions import Right, require
from treebank import sentence as model
from treebank.glosses import has_glosses
from treebank.measures.agreement import Tally, compare
from treebank.measures.mistakes import glosses_right
from treebank.sentence import UNSET
from treebank.stored import from_json


@dataclass
class Marks:
    """Percentages over what was handed in. Empty where there was nothing to compare."""

    name: str
    username: str
    # Empty in the row for all of a person's sentences.
    sentence: str
    assigned: int
    handed_in: int
    words: int
    uas: float | None
    las: float | None
    label_accuracy: float | None
    tag_accuracy: float | None
    gloss_accuracy: float | None
    bracket_f1: float | None
    exact_match: float | None
    # With the words of the sentences that were not handed in counted as wrong.
    las_of_assigned: float | None
    last_handed_in: datetime | None


@transaction.atomic
def set_feedback(user: User, assignment: Assignment, feedback: Feedback) -> None:
    """Change what the trainees are shown, also of the sentences that they have done. A lead may."""
    _check_teacher(user, assignment)
    take_turn(assignment.treebank_id)
    sentences = Sentence.everything.filter(pk__in=assignment.tasks.values("sentence"))
    list(sentences.select_for_update().order_by("pk").values_list("pk"))
    if feedback == Feedback.NONE != assignment.feedback:
        _check_unseen(assignment)
    assignment.feedback = feedback
    assignment.save(update_fields=["feedback"])
    assignment.tasks.exclude(finished_at=None).update(blind=feedback != Feedback.GOLD)


def _check_unseen(assignment: Assignment) -> None:
    """In an exam the last answer counts, and those who have had feedback could improve theirs."""
    if assignment.tasks.exclude(finished_at=None).exists():
        raise InvalidError("someone has had feedback already, so this cannot become an exam")


def marks_of(user: User, assignment: Assignment, *, by_sentence: bool = False) -> Iterator[Marks]:
    """Yield each trainee's scores against the gold that the person may see. A lead may."""
    _check_teacher(user, assignment)
    tasks = assignment.tasks.filter(sentence__live=True)
    visible = annotations_of(user).filter(
        owner=None, status=Status.ACCEPTED, sentence__in=tasks.values("sentence")
    )
    gold = {pk: from_json(tree) for pk, tree in visible.values_list("sentence", "analysis")}
    rows = tasks.select_related("user", "sentence").defer("sentence__source")
    ordered = rows.order_by("user__username", "sentence__position").iterator()
    for _, own in groupby(ordered, key=lambda task: task.pk if by_sentence else task.user_id):
        yield _marks(list(own), gold, by_sentence=by_sentence)


def _marks(tasks: list[Task], gold: dict[int, model.Sentence], *, by_sentence: bool) -> Marks:
    tally, right, glosses, answered, asked = Tally(), 0, 0, 0, 0
    tagged = glossed = False
    for task in tasks:
        tree = gold.get(task.sentence_id)
        asked += len(tree.words) if tree else 0
        if tree and task.handed_in:
            answer = from_json(task.handed_in)
            tally.add(compare([answer, tree]))
            same, wanted = glosses_right(answer, tree)
            right, glosses, answered = right + same, glosses + wanted, answered + len(tree.words)
            tagged |= any(word.upos != UNSET or word.xpos != UNSET for word in answer.words)
            glossed |= has_glosses(answer) and not task.assignment.show_glosses
    scores, person = tally.scores(), tasks[0].user
    has_arcs = any(tree.has_arcs for task in tasks if (tree := gold.get(task.sentence_id)))
    return Marks(
        str(person),
        person.username,
        tasks[0].sentence.name if by_sentence else "",
        len(tasks),
        sum(task.handed_in is not None for task in tasks),
        answered,
        scores.uas,
        scores.las,
        scores.label_accuracy,
        scores.tag_accuracy if tagged else None,
        100 * right / glosses if glosses and glossed else None,
        scores.bracket_f1,
        scores.exact_match,
        (scores.las or 0.0) * answered / asked if has_arcs else None,
        max((task.finished_at for task in tasks if task.finished_at), default=None),
    )


def _check_teacher(user: User, assignment: Assignment) -> None:
    require(user, Right.MANAGE, assignment.treebank.project_id)
    if assignment.purpose != Purpose.TRAINING:
        raise InvalidError("only a training assignment has scores and feedback")
