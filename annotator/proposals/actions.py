"""Proposing a change to the gold, and deciding on it. Writers hold the lock on the sentence."""

from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation import gold, history
from annotator.annotation.access import annotations_of, hidden_from
from annotator.annotation.models import Annotation, Status
from annotator.assignments import rounds
from annotator.assignments.models import UNDECIDED, Round, Stage
from annotator.corpus.access import sentence_for
from annotator.errors import InvalidError, StaleError
from annotator.fetch import one
from annotator.issues import actions as issues
from annotator.projects.permissions import Right, require
from annotator.proposals.changes import changes_between
from annotator.proposals.models import GoldProposal
from annotator.schemes.checking import let_through
from parsing.adjudication.additions import with_changes
from treebank import sentence as model
from treebank.stored import from_json

_MOST_LISTED = 20


@dataclass
class ProposalDecision:
    accept: bool
    # The revisions of the proposal and of the gold that the reviewer saw.
    revision: int
    gold_revision: int
    # For its author. To decline, it is needed; to accept, it also waives what checks have found.
    comment: str = field(default="", metadata={"serializer_kwargs": {"max_length": 5000}})


def proposals_of(user: User) -> QuerySet[GoldProposal]:
    """Those that wait for a decision: a person's own, and for a reviewer everyone's."""
    handed_in = annotations_of(user).filter(status__in=(Status.ACCEPTED, Status.REJECTED))
    return (
        GoldProposal.objects.filter(annotation__in=handed_in)
        .exclude(annotation__sentence__in=hidden_from(user))
        .exclude(annotation__sentence__round__stage__in=UNDECIDED)
    )


def propose(annotation: Annotation, gold_row: Annotation, **_: object) -> None:
    user, sentence = annotation.owner, annotation.sentence
    assert user is not None
    if annotation.status == Status.REJECTED:
        text = f"I propose to reject this sentence, and to remove its gold: {annotation.reason}"
    else:
        found = changes_between(from_json(gold_row.analysis), from_json(annotation.analysis))
        lines = [f"- {change}" for change in found[:_MOST_LISTED]]
        lines += [f"- and {len(found) - _MOST_LISTED} more"] * (len(found) > _MOST_LISTED)
        text = "\n".join(["I propose to change the gold:", "", *lines])
    text = text[: issues.LONGEST_TEXT]
    proposal = GoldProposal.objects.filter(annotation=annotation).first()
    if proposal:
        issues.report(proposal.issue, user, text, closed=False)
    else:
        title = f"Proposed change to the gold of {sentence.name}"[:200]
        issue = issues.open_issue(user, issues.NewIssue(text, title, sentence=sentence.pk))
        proposal = GoldProposal(annotation=annotation, issue=issue)
    proposal.gold_revision = gold_row.revision
    proposal.save()


def withdraw(annotation: Annotation, why: str, **_: object) -> None:
    for proposal in GoldProposal.objects.filter(annotation=annotation):
        end(proposal, None, f"The proposal no longer stands: {why}.")


def proposed_tree(proposal: GoldProposal, gold_row: Annotation | None) -> model.Sentence:
    """Return what the gold would become: the author's tree, with the gold's changes since."""
    tree, seen = from_json(proposal.annotation.analysis), proposal.gold_revision
    if not (gold_row and gold_row.status == Status.ACCEPTED and 0 < seen < gold_row.revision):
        return tree
    if gold_row.revisions.filter(number__gt=seen, action="boundary").exists():
        return tree
    start = history.draft_at(gold_row, seen).analysis
    return with_changes(tree, from_json(gold_row.analysis), start)


@transaction.atomic
def decide(user: User, proposal_id: int, decision: ProposalDecision) -> None:
    """Make a proposal the gold, or decline it. Either way its author keeps their own tree."""
    sentence_id = one(proposals_of(user), proposal_id).annotation.sentence_id
    sentence = sentence_for(user, sentence_id, locked=True)
    require(user, Right.REVIEW, sentence.treebank.project_id)
    proposal = one(proposals_of(user), proposal_id)
    row, comment = proposal.annotation, decision.comment.strip()
    gold_row = sentence.annotations.filter(owner=None).first()
    current = gold_row.revision if gold_row else 0
    if (decision.revision, decision.gold_revision) != (row.revision, current):
        raise StaleError("the proposal or the gold has just been changed; look at it again")
    if not decision.accept:
        if not comment:
            raise InvalidError("say why the proposal is declined")
        end(proposal, user, f"I declined the proposal: {comment}")
        return
    if row.status == Status.REJECTED:
        gold.refuse(user, sentence, f"rejected the sentence, as {row.owner} proposed: {row.reason}")
    else:
        tree = proposed_tree(proposal, gold_row)
        waived = let_through(user, sentence, tree, comment)
        summary = f"accepted the change that {row.owner} proposed{waived}"
        gold.promote(user, sentence, tree, summary, "accept_proposal")
    if round := Round.objects.filter(sentence=sentence).first():
        round.sentence, round.reason = sentence, row.reason * (row.status == Status.REJECTED)
        stage = Stage.REJECTED if row.status == Status.REJECTED else Stage.ADJUDICATED
        rounds.decide(round, stage, user, None)
    gold.refresh_progress(sentence)
    for other in GoldProposal.objects.filter(annotation__sentence=sentence):
        theirs = other.annotation
        if (theirs.status, theirs.analysis) == (row.status, row.analysis):
            end(other, user, f"I accepted the proposal. {comment}".strip())


def end(proposal: GoldProposal, author: User | None, text: str) -> None:
    """Delete a proposal, and post `text` in its issue."""
    proposal.delete()
    other_half = GoldProposal.objects.filter(issue=proposal.issue).exists()
    issues.report(proposal.issue, author, text, closed=not other_half)
