"""The sentences behind a figure."""

from dataclasses import dataclass

from annotator.accounts.models import User
from annotator.corpus.drawing import TreeView, tree_view
from annotator.errors import NotFoundError
from annotator.experiments.access import scored_for
from annotator.experiments.models import Experiment
from treebank.stored import from_json

# A scored sentence's place, and the words at fault in it; 0 stands for the whole sentence.
Entry = tuple[int, list[int]]


@dataclass
class SystemAnalysis:
    # On the gold's words. A word that the system lacks, or whose head the gold lacks, has no head.
    tree: TreeView
    # The system's own sentences, where it cut the text otherwise.
    own: list[TreeView]


@dataclass
class CellSentence:
    sentence: int
    name: str
    wrong: bool
    words: list[int]
    gold: TreeView
    systems: list[SystemAnalysis]


def entries(user: User, experiment: Experiment, system: int, by: str, value: str) -> list[Entry]:
    cells = experiment.cells.filter(system=system, by=by, value=value)
    if experiment.outcome is None or (cell := cells.first()) is None:
        raise NotFoundError(f"the experiment has no cell {by} {value}")
    visible = set(scored_for(user, experiment).values_list("place", flat=True))
    found = [(place, words) for place, words in cell.sentences if place in visible]
    if cell.sentences and not found and by != "measure":
        # That there is such a cell would itself tell of the hidden sentences.
        raise NotFoundError(f"the experiment has no cell {by} {value}")
    return found


def shown(experiment: Experiment, page: list[Entry]) -> list[CellSentence]:
    found = experiment.sentences.filter(place__in=dict(page)).select_related("sentence")
    rows = {row.place: row for row in found}
    return [
        CellSentence(
            row.sentence_id,
            row.sentence.name,
            bool(words),
            [word for word in words if word],
            tree_view(from_json(row.gold)),
            [
                SystemAnalysis(
                    tree_view(from_json(s["tree"])), [tree_view(from_json(t)) for t in s["own"]]
                )
                for s in row.systems
            ],
        )
        for place, words in page
        for row in [rows[place]]
    ]
