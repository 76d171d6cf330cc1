"""A round's way from annotation to a decision. The caller holds the lock on the sentence."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from annotator.accounts.models import User
from annotator.annotation import events, gold
from annotator.annotation.forests import forest_of
from annotator.annotation.models import BY_A_GRAMMAR, SETTLED, Annotation, Parse, Status
from annotator.assignments.models import UNDECIDED, Feedback, Purpose, Round, Stage, Task
from annotator.corpus.models import Progress, Sentence
from annotator.schemes.current import tree_faults
from parsing.adjudication.differences import Pick
from parsing.adjudication.in_forest import ForestMerge, answers_of
from parsing.adjudication.merge import Merge
from parsing.forests.discriminants import Decision
from treebank import sentence as model
from treebank.measures.agreement import Answers
from treebank.stored import from_json


def verdicts(sentence: Sentence) -> list[Annotation]:
    """What people have handed in, less trainees' exercises; then the gold, if there is any."""
    trainees = Task.objects.filter(sentence=sentence, assignment__purpose=Purpose.TRAINING)
    rows = sentence.annotations.filter(status__in=SETTLED).select_related("owner")
    found = rows.exclude(owner__in=trainees.values("user"))
    return sorted(found, key=lambda row: (row.owner_id is None, row.owner_id))


def compared(round: Round) -> list[Annotation]:
    """The verdicts. In a conflict with an outside version: the gold, that, and later verdicts."""
    rows, outside = verdicts(round.sentence), round.outside
    if outside is None:
        return rows
    since = datetime.fromisoformat(outside["since"])
    side = {name: outside[name] for name in ("analysis", "status", "reason")}
    return [
        *(row for row in rows if row.owner_id is None),
        Annotation(sentence=round.sentence, **side),
        *(row for row in rows if row.owner_id and row.updated_at > since),
    ]


def name_of(row: Annotation, round: Round, gold: str) -> str:
    """`gold` is what to call the gold."""
    return str(round.outside["name"] if round.outside and row.pk is None else row.owner or gold)


def sides(rows: list[Annotation]) -> list[Annotation]:
    """The trees to merge. A rejected one is no one's opinion, unless there is nothing else."""
    return [row for row in rows if row.status != Status.REJECTED] or rows


def merge(rows: list[Annotation], round: Round) -> Merge:
    trees = [from_json(row.analysis) for row in sides(rows)] or [round.sentence.tokens]
    # Once the gold is no longer hidden, that is what people start from.
    shown = [row for row in rows if row.owner_id is None and not round.blind]
    start = from_json(shown[0].analysis) if shown else round.sentence.tokens
    if round.outside and round.outside["start"]:
        start = from_json(round.outside["start"])
    picks = [Pick(*pick) for pick in round.picks]
    table = dict(round.sentence.treebank.gloss_table) if picks else {}
    parse = _by_grammar(round.sentence, trees) if any(tree.phrases for tree in trees) else None
    if rows and parse and (forest := forest_of(parse)):
        return ForestMerge(forest, parse.made_by, trees, picks, start, table)
    return Merge(trees, picks, start, table)


def _by_grammar(sentence: Sentence, trees: list[model.Sentence]) -> Parse | None:
    """The forest on the words that most of the trees have: everyone's, or one person's own."""
    parses = sentence.parses.filter(kind__in=BY_A_GRAMMAR).order_by("pk")
    fitting = [parse for parse in parses if any(map(parse.fits, trees))]
    return max(fitting, key=lambda p: (sum(map(p.fits, trees)), not p.annotation_id), default=None)


def reconsider(round: Round, *, by_agreement: bool = True) -> None:
    """After a change to what is handed in: go on waiting, go to a reviewer, or become gold."""
    sentence = round.sentence
    round.picks, round.revision = [], round.revision + 1
    if _tasks(sentence).filter(done=False).exists():
        round.stage = Stage.ANNOTATING
        round.save()
        return
    rows = compared(round)
    merged = merge(rows, round)
    people = [row for row in rows if row.owner_id]
    agreed = (
        len(people) > 1
        and all(row.status == Status.ACCEPTED for row in rows)
        and not merged.differences
        and not tree_faults(sentence.treebank, merged.tree)
    )
    round.stage, round.differences = Stage.WAITING, merged.count
    # Only at the first comparison: after it, trying trees until one turns gold would be a way
    # of reading the other person's.
    if (
        agreed
        and by_agreement
        and not round.compared
        and sentence.treebank.project.agreement_is_gold
    ):
        names = " and ".join(str(row.owner) for row in people)
        decide(round, Stage.AGREED, None, merged.tree, f"became gold: {names} agree")
    round.compared = True
    round.save()


def decide(
    round: Round,
    stage: Stage,
    user: User | None,
    tree: model.Sentence | None,
    summary: str = "",
    decisions: Sequence[Decision] = (),
) -> None:
    """End the round, and with it blind mode and the tasks that no one got to."""
    sentence = round.sentence
    if tree and round.outside:
        for row in sentence.annotations.filter(owner=None, status=Status.ACCEPTED):
            before = from_json(row.analysis)
            events.conflict_settled.send(None, sentence=sentence, before=before, after=tree)
    if tree:
        gold.promote(user, sentence, tree, summary, "adjudicate" if user else "agree", decisions)
    close_tasks(sentence)
    round.stage, round.decided_by, round.blind, round.picks = stage, user, False, []
    round.compared, round.revision, round.outside = True, round.revision + 1, None
    round.save()
    if stage == Stage.REJECTED:
        sentence.progress = Progress.REJECTED
        sentence.save(update_fields=["progress"])
    gold.refresh_progress(sentence)


def close_tasks(sentence: Sentence) -> None:
    _tasks(sentence).filter(finished_at=None).delete()
    _tasks(sentence).update(done=True, blind=False, sent_back="")


def note_verdict(task: Task, row: Annotation, like_parser: int | None, *, informed: bool) -> None:
    """Keep a task in step with its owner's annotation.

    `informed`: since they first handed it in, they may have learnt of another analysis.
    """
    task.done = row.status in SETTLED
    if task.done:
        if task.finished_at is None or not informed:
            task.handed_in = None if row.status == Status.REJECTED else row.analysis
            task.answers = _answers(row) if task.handed_in and "phrases" in row.analysis else None
            task.finished_at, task.like_parser = timezone.now(), like_parser
        task.blind, task.sent_back = task.assignment.feedback != Feedback.GOLD, ""
    task.save()


def _answers(row: Annotation) -> Answers | None:
    tree = from_json(row.analysis)
    forest = forest_of(_by_grammar(row.sentence, [tree]))
    return answers_of(forest, tree) if forest else None


def is_undecided(round: Round | None) -> bool:
    return round is not None and round.stage in UNDECIDED


def _tasks(sentence: Sentence) -> QuerySet[Task]:
    return sentence.tasks.exclude(assignment__purpose=Purpose.TRAINING)
