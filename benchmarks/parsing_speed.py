"""Tagging and parsing on one core, beside the release and UDPipe 1.

python -m benchmarks.parsing_speed FOLDER [WORDS]

FOLDER has the models that `python -m benchmarks.learning --keep FOLDER all:fr_sequoia` leaves.
Times are CPU seconds of whole commands; UDPipe's include loading its model.
"""

import os
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from benchmarks import udpipe_peer
from benchmarks.release import HERE, command, released
from conversion.files import read, write
from treebank.measures.evaluation import evaluate

CORPORA = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"


def main(models: Path, words: int, scratch: Path) -> None:
    test = list(read(CORPORA / "fr_sequoia-ud-test.conllu"))
    sentences = len(test) * words // sum(len(one.words) for one in test)
    gold, bare, parsed = list(islice(cycle(test), sentences)), scratch / "bare", scratch / "parsed"
    write((one.bare() for one in gold), bare)
    peer, _ = udpipe_peer.trained(CORPORA / "fr_sequoia-ud-train.conllu", hurried=True)
    _, theirs = udpipe_peer.parse(peer, bare.read_text(), keep_tags=False)
    print(f"{sum(len(one.words) for one in gold):,} words. UDPipe: {theirs:.1f} s")
    runs = (("release", released(), ()), ("now", HERE, ()), ("now", HERE, ("--networks", 1)))
    for version, code, options in runs:
        model = models / f"fr_sequoia-{version}.model"
        ours = command("parse", bare, "--model", model, *options, "-o", parsed, code=code)
        las = evaluate(test, islice(read(parsed), len(test)))["las"]
        speed = f"{ours.cpu_seconds:.1f} s, {theirs / ours.cpu_seconds:.1f} times as fast"
        print(f"{version}", *options, f"{speed}, LAS {las:.2f}", flush=True)


if __name__ == "__main__":
    os.environ["TREEWRIGHT_CORES"] = "1"
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]).absolute(), int((*sys.argv, "100000")[2]), Path(folder))
