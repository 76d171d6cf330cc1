"""The training job."""

import time
from tempfile import TemporaryFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from annotator.annotation.access import gold
from annotator.corpus.models import Treebank
from annotator.jobs.work import Work
from annotator.learning import actions
from annotator.learning.at_once import load_model
from annotator.learning.models import ParserVersion, RelatedLanguage
from annotator.storage.backend import keep
from parsing.experiments.learner import size_of, stages
from parsing.parser.model import Model
from parsing.parser.related import train_related
from parsing.parser.train import Progress, Settings, epochs_for, learnable, train, update
from treebank.errors import InputError
from treebank.inventory import Inventory
from treebank.stored import from_json

# Training from scratch is better but slower: it is redone once gold has grown by this factor,
# and always while there is so little that it takes only seconds.
_GROWTH, _SMALL = 1.4, 1000
# How many words a treebank's first model reads, where the real training would keep people waiting.
_SKETCH_WORDS = 45_000
# About how many words the model of a related language reads, for the progress bar.
_RELATED_COST = 250_000


def related_model(related: RelatedLanguage, work: Work, progress: Progress) -> Model:
    """Learnt once, from the source's gold as it is then."""
    if related.file:
        return load_model(related.file)
    trees = list(actions.trees_of(related))
    if not (trees := list(filter(learnable, trees))):
        raise InputError(f"{related} no longer has dependency trees to start from")
    work.log(f"Learning from the {len(trees):,} trees of {related}.")
    model = train_related(
        trees, keep_words=related.keep_words, effort=settings.TRAINING_EFFORT, progress=progress
    )
    file, related.words = _kept(model), size_of(trees)
    if RelatedLanguage.objects.filter(pk=related.pk, file="").update(
        file=file, words=related.words
    ):
        related.file = file
    else:
        default_storage.delete(file)
    return model


def _kept(model: Model) -> str:
    with TemporaryFile() as stream:
        model.save(stream)
        return keep("parsers", stream)


def run(work: Work) -> None:
    treebank, began, read_at = work.treebank, time.monotonic(), timezone.now()
    latest = treebank.parsers.first()
    rows = gold().filter(sentence__treebank=treebank).order_by("sentence__position")
    trees, new, inventory = [], [], Inventory()
    for analysis, changed_at in rows.values_list(
        "analysis", "sentence__gold_changed_at"
    ).iterator():
        trees.append(from_json(analysis))
        inventory.add(trees[-1])
        if latest and changed_at and changed_at > latest.gold_read_at:
            new.append(trees[-1])
    words = sum(len(tree.words) for tree in trees)

    epochs = epochs_for(words) * settings.TRAINING_EFFORT
    related, start = actions.related_to(treebank), None
    progress: Progress = work.progress
    if related:
        costs = [0 if related.file else _RELATED_COST, words * epochs]
        first, progress = stages(work.progress, costs)
        start = related_model(related, work, first)
    # Its own gold, once there is as much, has nothing more to gain.
    started_from = str(related) if related and words < related.words else ""
    sketch = False
    if latest and not work.arguments["from_scratch"] and _can_build_on(latest, words, len(new)):
        work.log(f"Teaching {latest} {len(new):,} new or changed trees.")
        model = update(load_model(latest.file), trees, new, progress)
        from_scratch, started_from = latest.words_from_scratch, latest.started_from
    elif start and started_from:
        work.log(f"Starting from {related}, with {len(trees):,} trees of this treebank's own.")
        model, from_scratch = start, words
        if any(map(learnable, trees)):
            model = train(trees, Settings(epochs=epochs), progress, start=start)
    elif latest is None and words * epochs > 2 * _SKETCH_WORDS:
        work.log(f"A quick first model from {len(trees):,} trees, so that work can begin.")
        model = train(trees, Settings(epochs=_SKETCH_WORDS / words), progress)
        from_scratch, sketch = 0, True
    else:
        work.log(f"Training from scratch on {len(trees):,} trees, {words:,} words.")
        model, from_scratch = train(trees, Settings(epochs=epochs), progress), words
    if scores := model.held_out:
        work.log(
            f"On {scores['words']:,} unseen words: UPOS {scores['upos']}, LAS {scores['las']}."
        )

    file = _kept(model)
    with work.commit():
        version = ParserVersion.objects.create(
            treebank=treebank,
            number=latest.number + 1 if latest else 1,
            file=file,
            sentences=len(trees),
            words=words,
            gold_read_at=read_at,
            words_from_scratch=from_scratch,
            held_out=model.held_out,
            started_from=started_from,
            seconds=time.monotonic() - began,
        )
        Treebank.objects.filter(pk=treebank.pk).update(
            inventory=inventory.merged(treebank.inventory)
        )
        work.counts.update(trees=len(trees), words=words)
        actions.queue_parse(treebank, work.job.started_by)
        due = treebank.learns and not actions.trees_until_training(treebank, version)
        if due or sketch:
            actions.queue_training(treebank)
        transaction.on_commit(lambda: _discard_old_files(version))


def _can_build_on(latest: ParserVersion, words: int, new_trees: int) -> bool:
    little_changed = latest.words * 0.95 <= words < latest.words_from_scratch * _GROWTH
    return words > _SMALL and little_changed and new_trees < latest.sentences / 3


def _discard_old_files(newest: ParserVersion) -> None:
    # The one before stays: a reparse of one sentence may be loading it.
    for old in newest.treebank.parsers.filter(number__lt=newest.number - 1).exclude(file=""):
        default_storage.delete(old.file)
        old.file = ""
        old.save(update_fields=["file"])
