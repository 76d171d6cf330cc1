"""Setting the table of glosses and features, and applying it to what is glossed already."""

from collections.abc import Sequence
from functools import partial

from django.utils import timezone

from annotator.accounts.models import User
from annotator.annotation import events
from annotator.annotation.recasting import recast
from annotator.corpus.actions import change_treebank
from annotator.corpus.models import Sentence, Treebank
from annotator.errors import InvalidError
from annotator.jobs.actions import start
from annotator.jobs.models import Job
from annotator.jobs.work import Work
from annotator.projects.permissions import Right, require
from annotator.schemes.current import scheme_of
from treebank.glosses import FeatureTable, checked_table, with_features
from treebank.stored import from_json

KIND = "gloss-features"
_CHUNK, _MOST_ROWS = 100, 2000


def set_table(user: User, treebank: Treebank, rows: Sequence[tuple[str, str]]) -> None:
    """Replace the table. A lead may. Raises for a malformed, repeated or forbidden row."""
    require(user, Right.MANAGE, treebank.project_id)
    if len(rows) > _MOST_ROWS:
        raise InvalidError(f"the table can have at most {_MOST_ROWS:,} rows")
    table, scheme = checked_table(dict(rows)), scheme_of(treebank)
    if len(table) < len(rows):
        glosses = [gloss.strip() for gloss, _ in rows]
        raise InvalidError(f"the gloss “{max(glosses, key=glosses.count)}” has more than one row")
    for gloss, feats in table.items():
        for feature in scheme.features(feats) if scheme else ():
            if scheme and not scheme.allows("feats", feature):
                raise InvalidError(f"“{gloss}” cannot have {feature}, which the scheme lacks")
    change_treebank(user, treebank, gloss_table=list(table.items()))


def start_applying(user: User, treebank: Treebank) -> Job:
    """Queue a job that gives all glossed words the features that they lack. A lead may."""
    require(user, Right.MANAGE, treebank.project_id)
    arguments = {"table": treebank.gloss_table}
    return start(KIND, "Add the features of the glosses", treebank, user, arguments=arguments)


def run(work: Work) -> None:
    treebank, table = work.treebank, dict(work.arguments["table"])
    if work.chunk.part is None:
        ids = list(treebank.sentences.order_by("position").values_list("pk", flat=True))
        work.split(ids[start : start + _CHUNK] for start in range(0, len(ids), _CHUNK))
        return

    def add_features(pk: int) -> None:
        row = treebank.sentences.filter(pk=pk).select_for_update(of=["self"]).first()
        if row and _lacks_features(row, table):
            change = partial(with_features, table=table)
            recast(work.job.started_by, row, change, "added the features of the glosses")
            Treebank.objects.filter(pk=treebank.pk).update(sources_changed_at=timezone.now())
            work.counts["sentences"] += 1

    work.counts.update(sentences=0)
    work.through_part(add_features)
    with work.commit():
        if work.counts["sentences"]:
            events.sentences_added.send(None, treebank=treebank)


def _lacks_features(row: Sentence, table: FeatureTable) -> bool:
    trees = (row.tokens, *map(from_json, row.annotations.values_list("analysis", flat=True)))
    return any(with_features(tree, table) != tree for tree in trees)
