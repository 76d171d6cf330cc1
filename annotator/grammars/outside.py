"""The job that runs an outside parser. Its forests are replayed on; its trees become a prior."""

from django.db import transaction
from django.utils import timezone

from annotator.annotation.new_words import put_source
from annotator.corpus.models import Progress, Sentence, Treebank
from annotator.errors import InvalidError
from annotator.grammars import actions
from annotator.grammars.origins import renew_forest
from annotator.grammars.parsing import split_into_chunks
from annotator.jobs.work import Work
from conversion.formats.contract import ReadOptions
from conversion.report import Report
from parsing.grammars.items import unpacked
from treebank import sentence as model
from treebank.sentence import TAG_FIELDS, UNSET

_BATCH = 500


def run(work: Work) -> None:
    treebank, name = work.treebank, work.arguments["parser"]
    if work.chunk.part is None:
        wanted = treebank.sentences.all()
        gold_too = work.arguments["gold_too"]
        split_into_chunks(
            work, wanted if gold_too else wanted.exclude(progress=Progress.GOLD), _BATCH
        )
        return
    if (parser := actions.outside_parsers().get(name)) is None:
        raise InvalidError(f"no parser named “{name}” is defined where the worker runs")
    rows, report = (
        list(Sentence.objects.filter(pk__in=work.chunk.part).order_by("position")),
        Report(),
    )
    options = ReadOptions(lexical_types=actions.lexical_types_of(treebank))
    results = parser.parse([row.tokens for row in rows], options, report, lambda: work.progress(0))
    for warning in report.warnings[:20]:
        work.log(warning.cause)
    parsed = {row.pk: (row, result) for row, result in zip(rows, results, strict=True)}

    def store(pk: int) -> None:
        if pk not in parsed:
            return
        row, result = parsed[pk]
        if arrived := unpacked(result):
            renew_forest(row.pk, arrived[1], name)
            work.counts["forests"] += 1
        elif _take_as_prior(row, result):
            work.counts["sentences"] += 1
        else:
            work.counts["left_as_they_were"] += 1
            work.log(f"{row} was left as it is: the words are not the same.")
        Treebank.objects.filter(pk=treebank.pk).update(sources_changed_at=timezone.now())

    work.through_part(store)
    with work.commit():
        if work.counts["forests"]:
            actions.queue_parse(treebank, work.job.started_by, "origins")


@transaction.atomic
def _take_as_prior(row: Sentence, result: model.Sentence) -> bool:
    """Tags that the sentence came with stay."""
    row = Sentence.everything.select_for_update().get(pk=row.pk)
    source = row.tokens.copy()
    if [word.form for word in source.words] != [word.form for word in result.words]:
        return False
    for word, parsed in zip(source.words, result.words, strict=True):
        word.head, word.deprel = parsed.head, parsed.deprel
        for column in TAG_FIELDS:
            if getattr(word, column) == UNSET:
                setattr(word, column, getattr(parsed, column))
    source.phrases = result.phrases
    put_source(row, source)
    row.save(update_fields=["source"])
    return True
