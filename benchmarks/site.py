"""What a person waits for: the first start, and one decision in a project of a million words.

python -m benchmarks.site [start] [solo] [team]
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from typing import Any

from conversion.files import read, write
from tests.services import Site, wait_for

MILLION = 1_000_000


def first_start(folder: Path) -> None:
    """With no compiled kernels in the cache, as after an install."""
    began = time.monotonic()
    with Site(folder, demo=True, NUMBA_CACHE_DIR=str(folder / "kernels")) as site:
        listening = time.monotonic() - began

        def parsed() -> bool:
            time.sleep(0.5)
            rows = site.api("treebanks/1/sentences/?progress=open")["results"]
            return bool(rows) and rows[0]["unsure_words"] is not None

        wait_for(parsed, "the demo to be parsed")
        waited = time.monotonic() - began
    print(f"first start: listening after {listening:.1f} s, parsed after {waited:.1f} s")


@contextmanager
def million_words(folder: Path, setup: str, lengths: range, **variables: str) -> Iterator[Site]:
    """Treebank 1 has unparsed gold, and open, parsed sentences of these lengths."""
    corpora = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"
    gold, words = [], 0
    for sentence in cycle(read(corpora / "en_lines-ud-train.conllu")):
        gold.append(sentence)
        words += len(sentence.words)
        if words >= MILLION:
            break
    others = read(corpora / "en_lines-ud-test.conllu", corpora / "en_lines-ud-dev.conllu")
    unseen = [sentence.bare() for sentence in others if len(sentence.words) in lengths]
    names = ("--project=Big", "--treebank=Big")
    with Site(folder, setup, TREEWRIGHT_TRAINING_EFFORT="0.1", demo=False, **variables) as site:
        for name, sentences in (("seed", gold[:1000]), ("open", unseen), ("rest", gold[1000:])):
            write(sentences, folder / name)
        site.run("import", folder / "seed", *names, "--gold")
        site.run("import", folder / "open", *names)
        site.wait_for_jobs()
        site.api("treebanks/1/", {"learns": False}, "PATCH")
        site.run("import", folder / "rest", *names, "--gold", "--add")
        cancel_jobs(site)
        yield site


def cancel_jobs(site: Site) -> None:
    for job in site.api("jobs/?unfinished=true")["results"]:
        site.api(f"jobs/{job['id']}/cancel/", {})
    time.sleep(3)


def a_decision(state: Any) -> dict[str, Any]:
    """The second alternative of the least sure word."""
    question = min(state["questions"], key=lambda q: q["probability"])
    arc = question["alternatives"][1]
    choice = {"kind": "arc", "word": question["word"], "head": arc["head"], "value": arc["label"]}
    return {"kind": "decide", "revision": state["revision"], "choice": choice, "override": True}


def decisions(folder: Path, setup: str) -> None:
    with million_words(folder, setup, range(30, 33)) as site:
        times = []
        for row in site.api("treebanks/1/sentences/?progress=open&page_size=100")["results"]:
            state = site.api(f"sentences/{row['id']}/")
            for _ in range(5):
                step = a_decision(state)
                began = time.perf_counter()
                state = site.api(f"sentences/{row['id']}/steps/", step)
                times.append(1000 * (time.perf_counter() - began))
        size = site.api("treebanks/1/")["tally"]["words"]
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"{setup}: {len(times)} decisions among {size:,} words")
    print(f"  median {median:.1f} ms, p95 {p95:.1f} ms")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("start", "solo", "team"):
        with tempfile.TemporaryDirectory() as scratch:
            if part == "start":
                first_start(Path(scratch))
            else:
                decisions(Path(scratch), part)
