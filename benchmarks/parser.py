"""The tagger and parser beside UDPipe 1: accuracy, annotation work, calibration, speed, memory.

python -m benchmarks.parser [--on dev] [TREEBANK ...]

Times are CPU seconds. Ours are of whole commands, start-up included.
"""

import argparse
import json
import os
import tempfile
import time
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks import udpipe_peer
from benchmarks.release import command
from conversion.files import read, write
from parsing.parser.calibration import calibration_error, confidence
from parsing.parser.model import Model
from parsing.parser.train import update
from treebank.measures.evaluation import evaluate

Row = tuple[str, float, float | None]


def compare(train: Path, test: Path, dev: Path, scratch: Path) -> list[Row]:
    peer, peer_training = udpipe_peer.trained(train)
    model_file, bare, parsed = scratch / "model", scratch / "bare", scratch / "parsed"
    _, training, _, memory = command("train", train, "-o", model_file)
    rows: list[Row] = [("training, s", training, peer_training), ("training, MB", memory, None)]
    with model_file.open("rb") as file:
        model = Model.load(file, "model")
    gold = list(read(test))
    for tags, flags in (("gold tags", ["--keep-tags"]), ("own tags", [])):
        write((sentence.bare(keep_tags=bool(flags)) for sentence in gold), bare)
        _, seconds, *_ = command("parse", bare, "--model", model_file, *flags, "-o", parsed)
        ours = evaluate(gold, read(parsed))
        output, peer_seconds = udpipe_peer.parse(peer, bare.read_text(), keep_tags=bool(flags))
        parsed.write_text(output)
        theirs = evaluate(gold, read(parsed))
        for measure in ("las",) if flags else ("las", "upos", "feats", "lemmas"):
            rows.append((f"{measure}, {tags}", ours[measure], theirs[measure]))
        error = calibration_error(*confidence(model, gold, keep_tags=bool(flags)))
        rows.append((f"calibration error, {tags}", error, None))
        if flags:
            work = json.loads(command("simulate", test, "--model", model_file, *flags, "--json")[0])
            wrong = round(work["words"] * (1 - theirs["las"] / 100))
            rows.append(("corrections; the peer's wrong words", work["corrections"], wrong))
            rows.append(("offered in the first five, %", work["offered_top5"], None))
            rows.append(("sentences short of gold", work["sentences"] - work["reached_gold"], None))
        else:
            rows.append(("tagging and parsing, s", seconds, peer_seconds))

    new, known = list(read(dev))[-50:], list(read(train))
    start = time.process_time()
    update(model, known + new, new)
    return [*rows, ("learning 50 new sentences, s", time.process_time() - start, None)]


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("treebanks", nargs="*", default=["en_lines", "fr_sequoia"])
    options.add_argument("--on", default="test", choices=["dev", "test"])
    chosen = options.parse_args()
    folder = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"
    for name in chosen.treebanks:
        train, test, dev = (
            folder / f"{name}-ud-{part}.conllu" for part in ("train", chosen.on, "dev")
        )
        with tempfile.TemporaryDirectory() as scratch, threadpool_limits(1):
            rows = compare(train, test, dev, Path(scratch))
        print(f"\n| {name} | Treewright | UDPipe 1 |\n|---|---|---|")
        for what, ours, theirs in rows:
            print(
                f"| {what} | {ours:.4g} | {'' if theirs is None else f'{theirs:.4g}'} |", flush=True
            )


if __name__ == "__main__":
    main()
