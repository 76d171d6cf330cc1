"""Splitting `form-lemma` in a treebank that was imported as Penn brackets, and undoing that."""

from django.db import transaction
from django.utils import timezone

from annotator.accounts.models import User
from annotator.annotation import events
from annotator.annotation.recasting import recast
from annotator.corpus.models import Document, Sentence, Treebank
from annotator.errors import InvalidError
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from annotator.jobs.work import Work
from annotator.projects.permissions import Right, require
from conversion.formats.brackets import lemmas
from treebank import sentence as model

KIND = "split-lemmas"
_CHUNK, _SAMPLE, _MOST_SAMPLED = 100, 30, 50


def has_joined(treebank: Treebank) -> bool:
    """Say whether some document's words are mostly joined to their lemmas."""
    documents = treebank.documents.order_by("pk")[:_MOST_SAMPLED]
    return any(map(_is_joined, documents))


def last_split(treebank: Treebank) -> Job | None:
    """Return the job that has split the words, unless they have been joined again since."""
    latest = treebank.jobs.filter(kind=KIND).order_by("-pk").first()
    return latest if latest and "undo" not in latest.arguments else None


@transaction.atomic
def split(user: User, treebank: Treebank, *, undo: bool = False) -> Job:
    """Queue the job or, with `undo`, one that joins again what the last has split. A lead may."""
    require(user, Right.MANAGE, treebank.project_id)
    if treebank.jobs.filter(kind=KIND, state__in=UNFINISHED).exists():
        raise InvalidError("wait until the job has ended, or cancel it")
    if not undo:
        return start(KIND, "Split words from their lemmas", treebank, user)
    if (earlier := last_split(treebank)) is None:
        raise InvalidError("no words have been split from their lemmas here")
    arguments = {"undo": earlier.arguments.get("documents", [])}
    return start(KIND, "Join words to their lemmas", treebank, user, arguments=arguments)


def run(work: Work) -> None:
    treebank, undo = work.treebank, "undo" in work.arguments
    if work.chunk.part is None:
        _plan(work)
        return
    summary = "joined the words to their lemmas" if undo else "split the words from their lemmas"

    def change(pk: int) -> None:
        for row in treebank.sentences.filter(pk=pk).select_for_update(of=["self"]):
            recast(work.job.started_by, row, lemmas.joined if undo else _split, summary)
            Treebank.objects.filter(pk=treebank.pk).update(sources_changed_at=timezone.now())
            work.counts["sentences"] += 1

    work.through_part(change)
    with work.commit():
        events.sentences_added.send(None, treebank=treebank)


def _plan(work: Work) -> None:
    """A file has lemmas throughout or not at all, so a document is split as a whole."""
    documents = work.arguments.get("undo")
    if documents is None:
        documents = [one.name for one in work.treebank.documents.all() if _is_joined(one)]
        work.update(arguments={"documents": documents})
    rows = work.treebank.sentences.filter(document__name__in=documents).order_by("position")
    ids = list(rows.values_list("pk", flat=True))
    work.split(ids[start : start + _CHUNK] for start in range(0, len(ids), _CHUNK))


def _is_joined(document: Document) -> bool:
    """Its last sentences tell, since a job that was cancelled has done the first."""
    rows = Sentence.objects.filter(document=document).order_by("-position")[:_SAMPLE]
    wrapped = (row.tokens for row in rows if "penn:top" in (row.tokens.attributes or ()))
    return lemmas.mostly_joined([word.form for tree in wrapped for word in tree.words])


def _split(tree: model.Sentence) -> model.Sentence:
    forms = [word.form for word in tree.words]
    return lemmas.split(tree) if lemmas.mostly_joined(forms, least=1) else tree
