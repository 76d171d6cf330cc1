"""Which of the gold an experiment trains on, and which it tests on."""

from typing import NamedTuple

from annotator.corpus.models import Subcorpus
from annotator.experiments.shapes import ExperimentOrder
from annotator.releases.gold import Gold
from annotator.releases.models import Release
from treebank import splitting
from treebank.errors import InputError
from treebank.measures.pairing import common_part
from treebank.sentence import Sentence


class Fold(NamedTuple):
    """Places in the gold."""

    train: list[int]
    test: list[int]


def divided(gold: Gold, order: ExperimentOrder) -> tuple[list[Fold], str]:
    """The folds, and a sentence that says how they came about."""
    size = len(gold.ids)
    if order.release and not order.folds:
        release = Release.objects.get(pk=order.release)
        parts = dict(release.sentences.values_list("sentence", "part"))
        train, test = (
            [n for n, pk in enumerate(gold.ids) if parts.get(pk) == part] for part in Fold._fields
        )
        folds, how = [Fold(train, test)], f"The split is that of the release {release}."
    elif order.subcorpus and not order.folds:
        subcorpus = Subcorpus.objects.get(pk=order.subcorpus)
        test = places_in(subcorpus, gold)
        folds, how = [Fold(splitting.rest(size, test), test)], f"The test set is {subcorpus}."
    else:
        shares = [1] * order.folds if order.folds else [order.test_share, 100 - order.test_share]
        tests = splitting.split(
            gold.trees,
            shares,
            order.seed,
            whole_documents=order.whole_documents,
            sources=gold.origins,
        )
        folds = [Fold(splitting.rest(size, test), test) for test in tests[: order.folds or 1]]
        units = "documents" if order.whole_documents else "sentences"
        if not all(tests):
            raise InputError(f"there are too few {units} of gold to divide in this way")
        what = f"{order.folds} folds of" if order.folds else f"{order.test_share}% of the"
        how = f"Tested on {what} {units}, alike in genre and length, with the seed {order.seed}."
    if not folds[0].test:
        raise InputError(f"there is no gold to test on. {how}")
    return folds, how


def places_in(subcorpus: Subcorpus, gold: Gold) -> list[int]:
    inside = set(subcorpus.sentences.values_list("pk", flat=True))
    return [place for place, pk in enumerate(gold.ids) if pk in inside]


def covered_by(gold: Gold, outputs: list[list[Sentence]]) -> tuple[Fold, list[list[Sentence]]]:
    """The gold whose text all the outputs have is the test set. They come back cut down to it."""
    test, rounds_without_loss = list(range(len(gold.ids))), 0
    while rounds_without_loss < 3:
        size, kept, settled = len(test), [], True
        for output in outputs:
            places, own = common_part([gold.trees[n] for n in test], output)
            if not places:
                raise InputError("no gold sentence has its text in all that was uploaded")
            settled &= places == list(range(len(test)))
            test = [test[n] for n in places]
            kept.append(own)
        if settled or len(outputs) == 1:
            return Fold(splitting.rest(len(gold.ids), test), test), kept
        rounds_without_loss += len(test) == size
    raise InputError("the two outputs have their sentences in different orders")
