"""A project played from its first sentence: annotate a batch, train, test, and again."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from threadpoolctl import threadpool_limits

from parsing.experiments.learner import Learner, size_of, stages
from parsing.forests.arcs import ArcForest
from parsing.parser.model import Model
from parsing.parser.predict import proposals_for
from parsing.parser.train import Progress, learnable
from parsing.simulation import simulate
from treebank.errors import InputError
from treebank.measures.curves import CurvePoint, Order
from treebank.measures.evaluation import evaluate
from treebank.sentence import Sentence


def learning_curve(
    learner: Learner,
    pool: Sequence[Sentence],
    test: Sequence[Sentence],
    sizes: Sequence[int],
    order: Order = "random",
    progress: Progress = lambda share: None,
) -> Iterator[tuple[CurvePoint, Model | None]]:
    """A point for each size, with its model. With a related language, the first is at no gold."""
    with_arcs, keep_tags = any(s.has_arcs for s in test), learner.given == "tags"
    waiting = [s for s in pool if (learnable(s) if with_arcs else s.phrases)]
    if not waiting or not test:
        raise InputError("a learning curve needs trees to learn from, and others to test on")
    if order == "unsure" and not with_arcs:
        raise InputError("the least sure sentences can be taken first only for dependency trees")
    if order == "random":
        random.Random(learner.seed).shuffle(waiting)
    sizes = sorted({min(size, len(waiting)) for size in sizes} | ({0} if learner.start else set()))
    costs = [learner.cost(size_of(waiting[:size])) + 4 * size_of(test) for size in sizes]
    done: list[Sentence] = []
    model, spent = learner.start, 0
    for size, report in zip(sizes, stages(progress, costs), strict=True):
        with threadpool_limits(1):
            if model and size and order == "unsure":
                waiting = _least_sure_first(model, waiting, keep_tags)
            batch, waiting = waiting[: size - len(done)], waiting[size - len(done) :]
            done += batch
            # As in a real project, the sentences still to be annotated serve as raw text.
            learner = replace(learner, text=waiting)
            if with_arcs:
                # With no parser yet, every word's arc is made by hand.
                by_parser = model and simulate(model, batch, keep_tags=keep_tags)
                spent += by_parser.corrections if by_parser else size_of(batch)
                model = learner.model(done, report)
                point = CurvePoint(size, size_of(done), spent, *_tested(learner, model, test))
            else:
                score = evaluate(test, learner.output(done, test, report))["brackets"]
                point = CurvePoint(size, size_of(done), None, score, None)
        report(1)
        yield point, model


def _tested(learner: Learner, model: Model, test: Sequence[Sentence]) -> tuple[float, float]:
    work = simulate(model, filter(learnable, test), keep_tags=learner.given == "tags")
    score = evaluate(test, learner.parsed(model, test))["las"]
    return score, 100 * work.corrections / max(work.words, 1)


def _least_sure_first(model: Model, sentences: list[Sentence], keep_tags: bool) -> list[Sentence]:
    """As the annotation queue has them: by the mean sureness of their arcs."""
    proposed = proposals_for(model, sentences, keep_tags=keep_tags)
    sureness = (ArcForest.from_candidates(bare, found.arcs).sureness() for bare, found in proposed)
    means = [sum(arcs) / len(arcs) for arcs in sureness]
    return [sentences[n] for n in sorted(range(len(sentences)), key=means.__getitem__)]
