"""The chart parser beside NLTK's left-corner parser, and what decisions on its forests cost."""

import math
import os
import random
import statistics
import time
from pathlib import Path

import nltk

from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from parsing.forests.base import Forest
from parsing.forests.discriminants import Decision, properties
from parsing.grammars.chart_parser import ChartParser
from parsing.grammars.inputs import saved_forests
from parsing.grammars.notation import read_grammar
from treebank.sentence import Sentence, Word

CORPORA = Path(os.environ["TREEWRIGHT_CORPORA"])


def decision_times(forest: Forest, wanted: Sentence, reads: int = 1) -> list[float]:
    """Decide until one tree is left. Each step is timed whole.

    The annotator reads the first questions and answers the one that rules out the most.
    """
    true, times, splits = set(properties(wanted)), [], forest.discriminants()
    while splits:
        question, _ = min(splits[:reads], key=lambda s: s[1] if s[0] in true else 1 - s[1])
        start = time.process_time()
        forest = forest.restrict([Decision(question, question in true)])
        splits, _, _ = forest.discriminants(), forest.count(), forest.best()
        times.append(time.process_time() - start)
    assert forest.best() == wanted
    return times


def atis() -> None:
    grammar = (CORPORA / "grammars/atis/atis.cfg").read_text("latin-1")
    lines = (CORPORA / "grammars/atis/atis_sentences.txt").read_text("latin-1").splitlines()
    sentences = [line.partition(":")[2].split() for line in lines if line[:1].isdigit()]

    start = time.process_time()
    parser = ChartParser(read_grammar(Source.from_text(grammar)))
    forests = [parser.parse(Sentence(list(map(Word, words)))) for words in sentences]
    ours = [forest.count() if forest else 0 for forest in forests]
    our_time, start = time.process_time() - start, time.process_time()
    peer = nltk.parse.LeftCornerChartParser(nltk.CFG.fromstring(grammar))
    theirs = []
    for words in sentences:
        try:
            theirs.append(sum(1 for _ in peer.parse(words)))
        except ValueError:
            theirs.append(0)
    peer_time = time.process_time() - start
    assert ours == theirs
    print(f"ATIS: {our_time:.2f} s, NLTK {peer_time:.1f} s, ratio {peer_time / our_time:.0f}")

    choose, ambiguous = random.Random(1).choice, [f for f in forests if f and f.count() > 1]
    cases = [(f, choose(all_).analysis) for f in ambiguous for all_ in [f.nbest(f.count())] * 5]
    print(f"log2(trees): {statistics.mean(math.log2(f.count()) for f in ambiguous):.2f}")
    for reads in (1, 5):
        made = statistics.mean(len(decision_times(*case, reads)) for case in cases)
        print(f"decisions a sentence, reading {reads} questions: {made:.2f}")


def largest_forest() -> None:
    items = saved_forests(CORPORA / "tsdb/zhong/forest-spec01", ReadOptions(), Report())
    forest = max((item.forest for item in items if item.forest), key=lambda f: f.count())
    times = decision_times(forest, forest.nbest(20)[-1].analysis)
    print(
        f"{forest.count():,} trees: {len(times)} decisions, the slowest {1000 * max(times):.0f} ms"
    )


if __name__ == "__main__":
    largest_forest()
    atis()
