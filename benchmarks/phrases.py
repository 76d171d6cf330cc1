"""What is learnt from accepted phrase trees: the PCFG's brackets, and the ranking's first trees.

python -m benchmarks.phrases [dev]
"""

import os
import statistics
import sys
import time
from pathlib import Path

from conversion.files import read
from conversion.formats.contract import ReadOptions
from conversion.report import Report
from parsing.forests.discriminants import properties
from parsing.forests.questions import find_tree, same_tree
from parsing.grammars.inputs import saved_forests
from parsing.pcfg.grammar import Pcfg
from parsing.pcfg.parser import PcfgParser
from parsing.ranking import learn
from treebank.measures.evaluation import evaluate

CORPORA = Path(os.environ["TREEWRIGHT_CORPORA"])
FOLDS = 5


def pcfg(corpus: str, held_out: int, every: int) -> None:
    """Of each ten blocks of twenty sentences, one is for tuning and another for testing."""
    trees = [tree for tree in read(CORPORA / corpus) if tree.phrases]
    train = [tree for n, tree in enumerate(trees) if n // 20 % 10 < 8]
    test = [tree for n, tree in enumerate(trees) if n // 20 % 10 == held_out][::every]
    parser = PcfgParser(Pcfg.learn(train))
    parser.parse(test[0].bare())
    for tags in (False, True):
        began = time.process_time()
        forests = [parser.parse(tree.bare(keep_tags=tags)) for tree in test]
        seconds = time.process_time() - began
        best = [f.best() if f else tree.bare() for f, tree in zip(forests, test, strict=True)]
        score = evaluate(test, best)["brackets"]
        print(
            f"{corpus}, {len(train):,} trees to learn, {len(test):,} to parse, "
            f"{'gold' if tags else 'own'} tags: F1 {score:.1f}, {seconds:.1f} s"
        )


def ranking(*profiles: str) -> None:
    cases = [
        (item.forest, tree)
        for profile in profiles
        for item in saved_forests(CORPORA / "tsdb" / profile, ReadOptions(), Report())
        if item.forest and item.preferred and item.forest.count() > 1
        if (tree := find_tree(item.forest, item.preferred))
    ]
    chance = statistics.mean(1 / forest.count() for forest, _ in cases)
    print(
        f"{profiles[0]}: {len(cases)} ambiguous sentences; by chance {100 * chance:.0f}% are right"
    )
    for most in (0, 10, 25, len(cases)):
        right = 0
        for fold in range(FOLDS):
            taught = [case for n, case in enumerate(cases) if n % FOLDS != fold][:most]
            model = learn([(forest, properties(tree)) for forest, tree in taught])
            right += sum(same_tree(model.rank(f).best(), tree) for f, tree in cases[fold::FOLDS])
        print(f"  first tree right after {len(taught)} accepted: {100 * right / len(cases):.0f}%")


if __name__ == "__main__":
    block = 8 if "dev" in sys.argv else 9
    pcfg("tiger-xml/talbanken05/flat500", block, 1)
    pcfg("penn/gum", block, 4 if block == 8 else 1)
    ranking("zhong/forest-mrs")
