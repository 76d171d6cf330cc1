"""The job that fills the consistency queue."""

from django.conf import settings
from django.db.models import QuerySet

from annotator.annotation.access import gold
from annotator.errors import InvalidError
from annotator.jobs.replacing import replace_rows
from annotator.jobs.work import Work, in_batches
from annotator.search.consistency import fingerprint
from annotator.search.models import Doubt
from parsing.consistency import LEAST_TREES, suspects_so_far
from treebank.consistency.findings import Suspect
from treebank.sentence import Sentence
from treebank.stored import from_json

# The queue holds this share of the words, or this many if that is more.
_SHARE, _LEAST = 0.05, 100


def run(work: Work) -> None:
    annotations = gold().filter(sentence__treebank=work.treebank).order_by("sentence__position")
    rows, trees = [], []
    for *row, analysis in annotations.values_list(
        "pk", "revision", "sentence", "analysis"
    ).iterator():
        rows.append(row)
        trees.append(from_json(analysis))
    if not trees:
        raise InvalidError("there is no gold to check yet")
    if sum(tree.has_arcs for tree in trees) < LEAST_TREES:
        work.log(f"No parser was asked: that takes {LEAST_TREES} gold dependency trees.")
    words = sum(len(tree.words) for tree in trees)
    undecided = work.treebank.doubts.filter(dismissed_by=None)
    doubts: list[Doubt] = []
    for queue in suspects_so_far(trees, settings.TRAINING_EFFORT, work.progress):
        first = queue[: max(_LEAST, int(words * _SHARE))]
        doubts = [_doubt(work, suspect, trees[suspect.sentence], rows) for suspect in first]
        # Reviewers begin at once, so until the end nothing that they have before them changes.
        new = _unlike(doubts, work.treebank.doubts.all())
        work.piecemeal(in_batches(new), Doubt.objects.bulk_create)
    doubts = _unlike(doubts, work.treebank.doubts.exclude(dismissed_by=None))
    replace_rows(work, undecided, doubts)
    work.counts.update(words=words, doubts=len(doubts))


def _unlike(doubts: list[Doubt], stored: QuerySet[Doubt]) -> list[Doubt]:
    rows = stored.values_list("annotation", "word", "doubted")
    known = {(annotation, word, *doubted) for annotation, word, doubted in rows}
    return [one for one in doubts if (one.annotation_id, one.word, *one.doubted) not in known]


def _doubt(work: Work, suspect: Suspect, tree: Sentence, rows: list[list[int]]) -> Doubt:
    annotation, revision, _ = rows[suspect.sentence]
    return Doubt(
        treebank=work.treebank,
        annotation_id=annotation,
        revision=revision,
        word=suspect.word,
        doubted=fingerprint(tree, suspect.word),
        score=suspect.score,
        kinds=" ".join(finding.kind for finding in suspect.findings),
        reasons=[
            [f.kind, f.reason, None if f.example is None else rows[f.example][2]]
            for f in suspect.findings
        ],
        proposed_head=suspect.arc[0] if suspect.arc else None,
        proposed_label=suspect.arc[1] if suspect.arc else "",
    )
