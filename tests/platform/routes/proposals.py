from annotator.proposals.models import GoldProposal
from tests.platform.routes import Row, treebank


def proposal(w):
    if not GoldProposal.objects.exists():
        w.annotator.steps(w.sentence.pk, "reject", reason="Not English")
    return GoldProposal.objects.get().pk


def declined(w):
    revisions = GoldProposal.objects.get(pk=proposal(w)).annotation.revision, 1
    return dict(
        zip(("revision", "gold_revision"), revisions, strict=True), accept=False, comment="It is"
    )


ROWS = [
    Row("proposals_list", "reader", treebank),
    Row("proposals_decide", "reviewer", proposal, declined),
]
