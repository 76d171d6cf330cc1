"""Offering a reading that someone gave a word for its other occurrences, before any training."""

from collections import Counter

from django.db.models import Q

from annotator.annotation.access import hidden_from
from annotator.annotation.draft import Draft
from annotator.annotation.models import Annotation, GivenReading, Status
from annotator.annotation.opened import OpenSentence
from parsing.asking import Given, is_new
from parsing.forests.discriminants import READING_KINDS
from treebank.anchors import anchors_of
from treebank.readings import Reading
from treebank.sentence import UNSET, Sentence

_LONGEST_FORM, _MOST_READ = 200, 300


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
    gold = Q(annotation__owner=None, annotation__status=Status.ACCEPTED)
    rows = list(
        GivenReading.objects.filter(treebank=opened.sentence.treebank_id, form__in=list(forms))
        .filter(Q(annotation__owner=opened.user) | gold, annotation__sentence__live=True)
        .order_by("-pk")
        .values_list("form", "reading", "annotation__owner", "annotation__sentence")[:_MOST_READ]
    )
    hidden = {sentence for *_, owner, sentence in rows if owner is None}
    if hidden:
        hidden = {row["pk"] for row in hidden_from(opened.user).filter(pk__in=hidden)}
    found: dict[str, list[Reading]] = {}
    for form, fields, _, sentence in rows:
        readings = found.setdefault(form, [])
        itself = sentence == opened.sentence.pk and forms[form] == 1
        if not (itself or sentence in hidden or Reading(*fields) in readings):
            readings.append(Reading(*fields))
    return found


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
