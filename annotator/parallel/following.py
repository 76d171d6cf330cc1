"""Keeping pairs whole when a treebank's sentences are split or joined.

Links need no moving: they lie on a side's whole text, which a boundary does not change.
"""

from django.db.models import Q

from annotator.annotation.models import Status
from annotator.corpus.models import Sentence
from annotator.parallel import grouping
from annotator.parallel.access import lock
from annotator.parallel.models import Alignment, LinkTask, Member, Output, Pair, Pairing
from annotator.parallel.teamwork import LINKS
from treebank.alignment import anchoring


def _members(sentence: Sentence) -> list[Member]:
    live = Member.objects.filter(sentence=sentence, pair__replaced_in=None)
    return list(live.select_related("pair__pairing"))


def after_split(first: Sentence, second: Sentence, **_: object) -> None:
    """Both halves stay in the pair."""
    for member in Member.objects.filter(sentence=first):
        Member.objects.get_or_create(pair_id=member.pair_id, sentence=second)
    for member in _members(first):
        lock(member.pair.pairing)
        grouping.arrange(member.pair.pairing)


def after_join(first: Sentence, second: Sentence, **_: object) -> None:
    """If the two were in different pairs, those become one."""
    homes = {member.pair.pairing_id: member.pair for member in _members(first)}
    for member in _members(second):
        pairing, home = member.pair.pairing, homes.get(member.pair.pairing_id)
        lock(pairing)
        if home and home != member.pair:
            _merge(pairing, home, member.pair)
        elif home is None:
            Member.objects.create(pair=member.pair, sentence=first)
        member.delete()
        grouping.arrange(pairing)
    Output.objects.filter(sentence=second).update(sentence=first)


def _merge(pairing: Pairing, pair: Pair, later: Pair) -> None:
    """Stored links carry their own text, so the two pairs' can be laid end to end."""
    versions = [
        {row.owner_id: row for row in part.alignments.exclude(status=Status.NEW)}
        for part in (pair, later)
    ]
    for owner in {*versions[0], *versions[1]}:
        rows = [by_owner.get(owner) for by_owner in versions]
        checked = all(
            row.status == Status.ACCEPTED if row else not part.two_sided
            for row, part in zip(rows, (pair, later), strict=True)
        )
        links = anchoring.joined([row.links for row in rows if row and row.links])
        state = {"links": links, "status": Status.ACCEPTED if checked else Status.STARTED}
        if owner is None:
            LINKS.set_gold(pair, state, None, "join", "joined two sentences")
        else:
            row, _ = Alignment.objects.get_or_create(pair=pair, owner_id=owner)
            row.undo, row.redo = [], []
            row.record(state, None, "join", "joined two sentences")
            LinkTask.objects.filter(pair__in=(pair, later), user=owner, done=True).update(
                answer=links
            )
    pair.suggested = anchoring.joined([p.suggested for p in (pair, later) if p.suggested])
    later.tasks.exclude(user__in=pair.tasks.values("user")).update(pair=pair)
    later.members.update(pair=pair)
    pair.two_sided = pair.members.values("sentence__treebank").distinct().count() == 2
    pair.save()
    # No earlier grouping fits the sentences any more, so none can be gone back to.
    pairing.pairs.filter(Q(pk=later.pk) | Q(replaced_in__isnull=False)).update(replaced_in=-1)
