"""Keeping what others have added to the gold since a person's own tree parted from it."""

from annotator.annotation.history import draft_at
from annotator.annotation.models import Status
from annotator.annotation.opened import OpenSentence
from parsing.adjudication.additions import with_additions
from treebank.sentence import Sentence
from treebank.stored import from_json


def with_unseen_additions(opened: OpenSentence, analysis: Sentence) -> Sentence:
    """`analysis`, with the glosses, comments and traces of the gold that the person never had."""
    own, gold = opened.own, opened.gold
    if not (gold and opened.faces_gold and own.pk) or own.status == Status.NEW:
        return analysis
    met = own.revisions.filter(action__in=("accept", "take_gold")).order_by("-number")
    start = draft_at(own, met.values_list("number", flat=True).first() or 0).analysis
    current = from_json(gold.analysis)
    return analysis if current == start else with_additions(analysis, current, start)
