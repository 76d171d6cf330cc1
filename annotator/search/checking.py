"""The job that fills the consistency queue."""

from django.conf import settings

from annotator.annotation.access import gold
from annotator.errors import InvalidError
from annotator.jobs.work import Work
from annotator.search.consistency import fingerprint
from annotator.search.models import Doubt
from parsing.consistency import LEAST_TREES, suspects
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
    queue = suspects(trees, settings.TRAINING_EFFORT, work.progress)
    doubts = [
        Doubt(
            treebank=work.treebank,
            annotation_id=rows[suspect.sentence][0],
            revision=rows[suspect.sentence][1],
            word=suspect.word,
            doubted=fingerprint(trees[suspect.sentence], suspect.word),
            score=suspect.score,
            kinds=" ".join(finding.kind for finding in suspect.findings),
            reasons=[
                [f.kind, f.reason, None if f.example is None else rows[f.example][2]]
                for f in suspect.findings
            ],
            proposed_head=suspect.arc[0] if suspect.arc else None,
            proposed_label=suspect.arc[1] if suspect.arc else "",
        )
        for suspect in queue[: max(_LEAST, int(words * _SHARE))]
    ]
    with work.commit():
        work.treebank.doubts.filter(dismissed_by=None).delete()
        right = {(d.annotation_id, d.word, *d.doubted) for d in work.treebank.doubts.all()}
        new = [d for d in doubts if (d.annotation_id, d.word, *d.doubted) not in right]
        Doubt.objects.bulk_create(new, batch_size=1000)
        work.counts.update(words=words, doubts=len(new))
