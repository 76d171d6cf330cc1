from dataclasses import dataclass
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.models import Annotation, Status
from annotator.corpus.drawing import TreeView, tree_view
from annotator.proposals import actions, models
from annotator.proposals.changes import changes_between
from api.shapes import Paging, body_of, operation, page_of, paged, query_of, reply, user_of
from api.views.treebanks import treebank_of
from treebank.stored import from_json


@dataclass
class ProposalFilter(Paging):
    sentence: int | None = None


@dataclass
class GoldProposal:
    id: int
    sentence: int
    position: int
    text: str
    author: str
    is_own: bool
    made_at: datetime
    issue: int
    revision: int
    gold_revision: int
    # Whether the gold has changed since. Accepting undoes only what `changes` shows.
    overtaken: bool
    # Set if the proposal is to reject the sentence.
    reason: str
    changes: list[str]
    tree: TreeView
    gold: TreeView | None


def _described(page: list[models.GoldProposal], user: int) -> list[GoldProposal]:
    sentences = [proposal.annotation.sentence_id for proposal in page]
    golds = {
        g.sentence_id: g for g in Annotation.objects.filter(sentence__in=sentences, owner=None)
    }

    def described(proposal: models.GoldProposal) -> GoldProposal:
        row, sentence = proposal.annotation, proposal.annotation.sentence
        gold, rejects = golds.get(sentence.pk), row.status == Status.REJECTED
        old = from_json(gold.analysis) if gold and gold.status == Status.ACCEPTED else None
        tree, revision = actions.proposed_tree(proposal, gold), gold.revision if gold else 0
        return GoldProposal(
            id=proposal.pk,
            sentence=sentence.pk,
            position=sentence.position,
            text=sentence.text,
            author=str(row.owner),
            is_own=row.owner_id == user,
            made_at=proposal.made_at,
            issue=proposal.issue_id,
            revision=row.revision,
            gold_revision=revision,
            overtaken=revision != proposal.gold_revision,
            reason=row.reason if rejects else "",
            changes=[] if rejects else changes_between(old or sentence.tokens, tree),
            tree=tree_view(tree),
            gold=tree_view(old) if old else None,
        )

    return [described(proposal) for proposal in page]


class ProposalsView(APIView):
    @operation("proposals_list", page_of(GoldProposal), query=ProposalFilter)
    def get(self, request: Request, id: int) -> Response:
        """Proposed changes to the gold: one's own, and for a reviewer everyone's."""
        user, wanted = user_of(request), query_of(request, ProposalFilter)
        rows = actions.proposals_of(user).filter(
            annotation__sentence__treebank=treebank_of(request, id)
        )
        if wanted.sentence is not None:
            rows = rows.filter(annotation__sentence=wanted.sentence)
        rows = rows.select_related("annotation__sentence", "annotation__owner")
        rows = rows.order_by("annotation__sentence__position", "pk")
        return paged(rows, wanted, lambda page: _described(list(page), user.pk))


class DecisionView(APIView):
    @operation("proposals_decide", body=actions.ProposalDecision)
    def post(self, request: Request, id: int) -> Response:
        actions.decide(user_of(request), id, body_of(request, actions.ProposalDecision))
        return reply()


ROUTES = [
    path("treebanks/<int:id>/proposals/", ProposalsView.as_view()),
    path("proposals/<int:id>/decide/", DecisionView.as_view()),
]
