"""After a change to the lexicon: new forests for the sentences that it bears on."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from django.db.models import Exists, OuterRef, Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.models import Annotation, Parse, ParseKind
from annotator.corpus.models import Progress, Sentence, Treebank
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from parsing.lexicon.forms import plain
from treebank.stored import from_json


def queue_reparsing(
    treebank: Treebank,
    user: User | None,
    cause: str,
    spellings: Sequence[str] | None,
    first: Sentence | None = None,
) -> Job | None:
    """Without `spellings`, of every sentence. Returns the job for `first`, which does not queue."""
    if not (
        treebank.parsers.exists() or treebank.grammars.exists() or treebank.phrase_models.exists()
    ):
        return None
    lane = f"parser:{treebank.pk}"
    # A job that began with the old lexicon may yet overwrite the first sentence's new forest.
    busy = Job.objects.filter(lane=lane, state__in=UNFINISHED).exists()
    skip = first.pk if first and not busy else 0
    # The grammar's parser reads `scope`, and with this one reports how decisions fared.
    arguments = {"scope": "update", "spellings": spellings, "skip": skip}
    if _candidates(treebank, spellings).exclude(pk=skip).exists():
        title = f"Reparse with {cause}"
        start("lexicon-parse", title, treebank, user, arguments=arguments, lane=lane)
    if first is None:
        return None
    arguments = {"scope": "update", "sentence": first.pk}
    title, lane = f"Reparse {first}", f"sentence:{first.pk}"
    return start("lexicon-parse", title, treebank, user, arguments=arguments, lane=lane, quick=True)


def concerned(treebank: Treebank, spellings: Sequence[str] | None, skip: int) -> list[int]:
    """The sentences that have one of the spellings as a word, or as a run of words."""
    rows = _candidates(treebank, spellings).exclude(pk=skip).order_by("position")
    if spellings is None:
        return list(rows.values_list("pk", flat=True))
    wanted = [f" {plain(spelling).casefold()} " for spelling in spellings]
    found = []
    for pk, source in rows.values_list("pk", "source").iterator():
        words = plain(" ".join(["", *(w.form for w in from_json(source).words), ""])).casefold()
        if any(spelling in words for spelling in wanted):
            found.append(pk)
    return found


def _candidates(treebank: Treebank, spellings: Sequence[str] | None) -> QuerySet[Sentence]:
    """Imported gold that nobody has opened has nothing to gain from the dependency parser."""
    worked_on = Exists(Annotation.objects.filter(sentence=OuterRef("pk"), owner__isnull=False))
    parses = Parse.objects.filter(sentence=OuterRef("pk"))
    by_grammar = Exists(parses.exclude(kind=ParseKind.ARCS))
    rows = treebank.sentences.filter(
        ~Q(progress=Progress.GOLD) | worked_on | by_grammar, origin=None
    )
    # Apostrophes and accents are typed in several ways, so the longest plain stretch is sought.
    keys = {_searchable(spelling) for spelling in spellings or ()}
    return rows.filter(reduce(or_, (Q(folded__contains=key) for key in keys), Q()))


def _searchable(spelling: str) -> str:
    return max(plain(spelling).casefold().replace("'", " ").split() or [""], key=len)
