"""Offering a reading that someone gave a word for its other occurrences, before any training."""

from collections import Counter
from typing import Any

from django.db.models import Q, QuerySet

from annotator.annotation.access import hidden_from
from annotator.annotation.draft import Draft
from annotator.annotation.models import Annotation, GivenReading, Status
from annotator.annotation.opened import OpenSentence
from annotator.prepared import prepared
from parsing.asking import Given, is_new
from parsing.forests.discriminants import READING_KINDS
from treebank.anchors import anchors_of
from treebank.readings import Reading
from treebank.sentence import UNSET, Sentence

_LONGEST_FORM, _MOST_READ, _FORMS_AT_ONCE = 200, 300, 32


def remember(opened: OpenSentence, old: Draft, new: Draft) -> None:
    """Note what the person has given after a step. Once it is gold, it is offered to everyone."""
    now = _decided(new)
    if now == _decided(old) and not (now and new.status == Status.ACCEPTED):
        return
    proposal, words = opened.decoder.proposal(new), new.analysis.words
    given = {
        (words[number - 1].form.lower()[:_LONGEST_FORM], reading): None
        for number, reading in now.items()
        if is_new(reading, number, proposal)
    }
    holders = [opened.own.pk]
    if new.status == Status.ACCEPTED and opened.makes_gold:
        gold = Annotation.objects.filter(sentence=opened.sentence, owner=None)
        holders += gold.values_list("pk", flat=True)
    GivenReading.objects.filter(annotation__in=holders).delete()
    treebank = opened.sentence.treebank
    GivenReading.objects.bulk_create(
        GivenReading(treebank=treebank, annotation_id=holder, form=form, reading=reading)
        for holder in holders
        for form, reading in given
    )


def given_to(opened: OpenSentence, tree: Sentence) -> Given:
    """Return what the person, or gold that they may see, has given these forms, latest first."""
    forms = Counter(word.form.lower()[:_LONGEST_FORM] for word in tree.words)
    # A prepared query has a fixed number of places, so the last are filled with one form again.
    asked = [form for form in forms if form]
    asked += asked[:1] * (-len(asked) % _FORMS_AT_ONCE)
    treebank, rows = opened.sentence.treebank_id, set[tuple[Any, ...]]()
    for start in range(0, len(asked), _FORMS_AT_ONCE):
        found_here = _given(treebank, opened.user.pk, *asked[start : start + _FORMS_AT_ONCE])
        rows |= {(pk, form, Reading(*fields), *rest) for pk, form, fields, *rest in found_here}
    hidden = {sentence for *_, owner, sentence in rows if owner is None}
    if hidden:
        hidden = {row["pk"] for row in hidden_from(opened.user).filter(pk__in=hidden)}
    found: dict[str, list[Reading]] = {}
    for _, form, reading, _, sentence in sorted(rows, reverse=True):
        readings = found.setdefault(form, [])
        itself = sentence == opened.sentence.pk and forms[form] == 1
        if not (itself or sentence in hidden or reading in readings):
            readings.append(reading)
    return found


@prepared
def _given(treebank: int, user: int, *forms: str) -> QuerySet[GivenReading, Any]:
    gold = Q(annotation__owner=None, annotation__status=Status.ACCEPTED)
    rows = GivenReading.objects.filter(treebank=treebank, form__in=forms).order_by("-pk")
    visible = rows.filter(Q(annotation__owner=user) | gold, annotation__sentence__live=True)
    columns = "pk", "form", "reading", "annotation__owner", "annotation__sentence"
    return visible.values_list(*columns)[:_MOST_READ]


def _decided(draft: Draft) -> dict[int, Reading]:
    about = {d.anchors[0] for d, holds in draft.decisions if holds and d.kind in READING_KINDS}
    if not about:
        return {}
    words = zip(anchors_of(draft.analysis)[1:], draft.analysis.words, strict=True)
    return {
        number: Reading.of(word)
        for number, (anchor, word) in enumerate(words, 1)
        if anchor in about and (word.upos, word.xpos) != (UNSET, UNSET)
    }
