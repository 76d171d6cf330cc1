"""Checkpoints and system outputs of a pairing, and the systems' scores side by side."""

import io
from dataclasses import dataclass
from typing import IO

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from annotator.accounts.models import User
from annotator.errors import InvalidError
from annotator.parallel.access import pairings_of, pairs_in
from annotator.parallel.loading import members
from annotator.parallel.models import Checkpoint, Output, Pairing, System
from annotator.parallel.studying import ParallelExample, Study
from annotator.projects.permissions import Right, require
from conversion.input.containers import in_file
from conversion.input.source import Source
from treebank.alignment.checkpoints import Reference, instances, score
from treebank.alignment.querying import Example
from treebank.errors import TreewrightError
from treebank.limits import Limits
from treebank.query.search import Search


@dataclass
class SystemName:
    id: int
    name: str


@dataclass
class CheckpointScores:
    id: int
    name: str
    query: str
    instances: int
    # For each system, the percentage of the references' n-grams that it has.
    scores: list[float | None]
    error: str = ""


@dataclass
class Scoreboard:
    systems: list[SystemName]
    checkpoints: list[CheckpointScores]


@dataclass
class SystemAnswer:
    text: str
    matched: int


@dataclass
class CheckpointInstance:
    example: ParallelExample
    reference: str
    ngrams: int
    outputs: list[SystemAnswer]


def checkpoints_of(user: User) -> QuerySet[Checkpoint]:
    return Checkpoint.objects.filter(pairing__in=pairings_of(user), deleted_at=None)


def systems_of(user: User) -> QuerySet[System]:
    return System.objects.filter(pairing__in=pairings_of(user), deleted_at=None)


def save(user: User, checkpoint: Checkpoint, name: str, query: str) -> Checkpoint:
    require(user, Right.ANNOTATE, checkpoint.pairing.project_id)
    Search(query)
    checkpoint.name, checkpoint.query = name, query
    checkpoint.save()
    return checkpoint


def delete(user: User, row: Checkpoint | System) -> None:
    require(user, Right.ANNOTATE, row.pairing.project_id)
    row.deleted_at = timezone.now()
    row.save()


@transaction.atomic
def add_system(user: User, pairing: Pairing, name: str, file: str, stream: IO[bytes]) -> System:
    """A line for each sentence pair, or for each source sentence."""
    require(user, Right.ANNOTATE, pairing.project_id)
    limits = Limits.from_environment()
    limits.check("upload_bytes", stream.seek(0, 2), file=file)
    stream.seek(0)
    content, lines = stream.read(), list[str]()
    for member, opener, _ in in_file(file, lambda: io.BytesIO(content), limits):
        source = Source(member, opener)
        for line, text in source.lines():
            limits.check("sentence_words", len(text.split()), file=member, line=line)
            lines.append(text.strip())
    inside = members(pairing, list(pairs_in(pairing)))
    by_pair = [rows[0][0].pk for rows in inside.values() if all(rows)]
    by_sentence = list(pairing.source.sentences.order_by("position").values_list("pk", flat=True))
    while lines and not lines[-1] and len(lines) not in (len(by_pair), len(by_sentence)):
        lines.pop()
    places = next((ids for ids in (by_pair, by_sentence) if len(ids) == len(lines)), None)
    if not places:
        raise InvalidError(
            f"{file} has {len(lines):,} lines; it needs one for each of the {len(by_pair):,} "
            f"sentence pairs, or of the {len(by_sentence):,} source sentences"
        )
    system = System.objects.create(pairing=pairing, name=name)
    Output.objects.bulk_create(
        Output(system=system, sentence_id=pk, text=text)
        for pk, text in zip(places, lines, strict=True)
    )
    return system


class Scoring:
    def __init__(self, pairing: Pairing, study: Study) -> None:
        self.pairing, self.study = pairing, study
        self.systems = list(pairing.systems.filter(deleted_at=None).order_by("pk"))
        self._said: dict[tuple[int, int], list[str]] = {}
        outputs = Output.objects.filter(system__in=self.systems).order_by("pk")
        for system, sentence, text in outputs.values_list("system", "sentence", "text"):
            self._said.setdefault((system, sentence), []).append(text)

    def _output(self, system: System, example: Example) -> str:
        rows = self.study.loaded[example.pair].sentences[0]
        return " ".join(text for row in rows for text in self._said.get((system.pk, row.pk), ()))

    def board(self) -> Scoreboard:
        rows = []
        for checkpoint in self.pairing.checkpoints.filter(deleted_at=None).order_by("pk"):
            row = CheckpointScores(checkpoint.pk, checkpoint.name, checkpoint.query, 0, [])
            try:
                found = instances(self.study.text, checkpoint.query)
            except TreewrightError as error:
                found, row.error = [], str(error)
            row.instances = len(found)
            for system in self.systems:
                row.scores.append(score([(ref, self._output(system, at)) for at, ref in found]))
            rows.append(row)
        return Scoreboard([SystemName(system.pk, system.name) for system in self.systems], rows)

    def shown(self, example: Example, reference: Reference) -> CheckpointInstance:
        said = [self._output(system, example) for system in self.systems]
        answers = [SystemAnswer(text, reference.matched(text)) for text in said]
        return CheckpointInstance(
            self.study.shown(example), str(reference), reference.ngrams, answers
        )
