from django.db import models

from annotator.annotation.models import Annotation
from annotator.issues.models import Issue


class GoldProposal(models.Model):
    """A person's accepted tree, or their rejection, that is to take the place of the gold.

    It holds no tree of its own, so it follows every split, renaming and correction of the words.
    While its author is editing again, it is not put to reviewers. A decision deletes it.
    """

    annotation = models.OneToOneField(Annotation, models.CASCADE, related_name="+")
    # Where reviewers are told of it, and its author of their decision.
    issue = models.ForeignKey(Issue, models.CASCADE, related_name="+")
    # The revision of the gold that its author saw.
    gold_revision = models.IntegerField()
    made_at = models.DateTimeField(auto_now=True)
