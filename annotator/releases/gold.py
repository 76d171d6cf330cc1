"""The gold that releases and experiments are made of."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from annotator.annotation.access import common_gold
from annotator.annotation.selection import Selection
from annotator.corpus import models
from annotator.jobs.work import Work
from conversion.recipes import apply_steps
from conversion.recipes.loading import from_text
from conversion.report import Report
from treebank import splitting
from treebank.errors import InputError
from treebank.sentence import Sentence


class Gold(NamedTuple):
    """Side by side, in the order of the treebank."""

    ids: list[int]
    names: list[str]
    files: list[str]
    trees: list[Sentence]
    origins: list[splitting.Origin]
    # How many trees were left out for being in blind annotation.
    withheld: int


def read_gold(work: Work, report: Report, share: float = 0) -> Gold:
    """Only what is hidden from no one, since the whole project will see the outcome.

    `share` is how much of the job the reading is.
    """
    treebank, user = work.treebank, work.job.started_by
    assert user is not None
    common = set(
        common_gold().filter(sentence__treebank=treebank).values_list("sentence", flat=True)
    )
    found = [
        (row.pk, row.name, row.document.file_name, tree, (row.document_id, row.document.name))
        for row, tree in Selection(user, treebank).sentences(
            lambda read: work.progress(share * read)
        )
        if row.pk in common
    ]
    if not found:
        raise InputError("there is no gold, other than what is in blind annotation")
    ids, names, files, trees, documents = (list(column) for column in zip(*found, strict=True))
    genres = (origin.genre for origin in splitting.origins(trees, documents))
    origins = [
        splitting.Origin(d[0], d[1], genre) for d, genre in zip(documents, genres, strict=True)
    ]
    everything = treebank.sentences.filter(progress=models.Progress.GOLD).count()
    trees = through(work.arguments["recipe"], trees, report)
    return Gold(ids, names, files, trees, origins, max(0, everything - len(ids)))


def through(
    recipe: Sequence[str] | None, trees: Iterable[Sentence], report: Report
) -> list[Sentence]:
    """`recipe` is a text and its name."""
    return list(apply_steps(from_text(*recipe), trees, report) if recipe else trees)
