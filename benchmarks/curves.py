"""Annotating sv_lines from nothing: with and without English, and in two orders.

python -m benchmarks.curves

The sentences to annotate are the `dev` file's, and the test is `test`. English is en_lines's
`train`, which translates neither.
"""

import os
import time
from pathlib import Path

from conversion.files import read
from parsing.experiments.curves import learning_curve
from parsing.experiments.learner import Learner
from parsing.parser.related import train_related
from treebank.measures.curves import CurvePoint, Order, forecast
from treebank.measures.evaluation import evaluate

FOLDER = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"
SIZES = (25, 50, 100, 200, 400)


def main() -> None:
    pool, test = (list(read(FOLDER / f"sv_lines-ud-{part}.conllu")) for part in ("dev", "test"))
    english = train_related(read(FOLDER / "en_lines-ud-train.conllu"))
    print(f"The model of English took {time.process_time():.0f} s.\n")
    print("| start | order | sentences | words | corrections made | LAS | per 100 | own tags |")

    def play(learner: Learner, order: Order, *sizes: int) -> list[CurvePoint]:
        points = []
        for point, model in learning_curve(learner, pool, test, sizes, order):
            assert model is not None
            untagged = evaluate(test, Learner("words").parsed(model, test))["las"]
            print(
                f"| {'English' if learner.start else 'nothing'} | {order} | {point.sentences} "
                f"| {point.words} | {point.spent} | {point.score:.1f} | {point.corrections:.1f} "
                f"| {untagged:.1f} |",
                flush=True,
            )
            points.append(point)
        return points

    for learner in (Learner("tags"), Learner("tags", english)):
        play(learner, "document", *SIZES)
        play(learner, "unsure", *SIZES)
    *early, whole = play(Learner("tags"), "random", *SIZES[:3], len(pool))
    play(Learner("tags", english), "random", len(pool))
    print(f"\nFrom the first three random points: {forecast(early)}\nMeasured: {whole}")
    print(f"{time.process_time() / 60:.0f} CPU minutes")


if __name__ == "__main__":
    main()
