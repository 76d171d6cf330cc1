"""The time of a sync in which one sentence of a million words has changed.

    python -m benchmarks.sync CORPORA [--words N] [--files N]

It runs the real command on a real repository. The peer is git itself, pulling and pushing the same.
"""

import argparse
import resource
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from tests.repositories import Remote
from tests.services import Site

_EDIT = """
from annotator.annotation import gold
from annotator.annotation.access import gold as all_gold
from annotator.accounts.actions import owner
from treebank.stored import from_json
row = all_gold().order_by("sentence__position")[{place}]
tree = from_json(row.analysis)
tree.words[0].lemma = "edited"
gold.promote(owner(), row.sentence, tree, "edited")
"""


def _blocks(corpora: Path, words: int) -> Iterator[str]:
    """The English treebanks, over and over under new ids."""
    texts = [path.read_text() for path in sorted(corpora.glob("conllu/en_*.conllu"))]
    for copy in count():
        for block in (block for text in texts for block in text.strip().split("\n\n")):
            yield block.replace("# sent_id = ", f"# sent_id = {copy}-") + "\n\n"
            words -= sum(line.partition("\t")[0].isdigit() for line in block.split("\n"))
            if words <= 0:
                return


@contextmanager
def _timed(what: str) -> Iterator[None]:
    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    began, before = time.perf_counter(), used()
    yield
    print(
        f"{what:<44} {time.perf_counter() - began:6.1f} s {used() - before:6.1f} s of CPU",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--words", type=int, default=1_000_000)
    parser.add_argument("--files", type=int, default=1)
    arguments = parser.parse_args()
    blocks = list(_blocks(arguments.corpora, arguments.words))
    size = -(-len(blocks) // arguments.files)
    files = {
        f"{n}.conllu": "".join(blocks[n * size : (n + 1) * size]) for n in range(arguments.files)
    }
    print(f"{len(blocks):,} sentences in {len(files)} files")
    with tempfile.TemporaryDirectory() as folder:
        remote, site = Remote(Path(folder), files), Site(Path(folder))
        command = ("sync", "--project=P", "--treebank=T", f"--remote={remote.bare}")
        with _timed("the first sync, which imports"):
            site.run(*command)
        with _timed("nothing changed"):
            site.run(*command)
        remote.replace("0.conllu", "\tnsubj\t", "\tcsubj\t")
        with _timed("one sentence changed in the repository"):
            assert "1 changed" in site.run(*command)
        site.python(_EDIT.format(place=size // 2))
        with _timed("one sentence changed here, and pushed"):
            assert "Pushed: 1" in site.run(*command)
        assert len(remote.changed_lines()) == 2
        remote.replace("0.conllu", "\tnsubj\t", "\tcsubj\t")
        site.python(_EDIT.format(place=size // 3))
        with _timed("one on each side"):
            assert "1 changed, 0 removed. Pushed: 1" in site.run(*command)
        with _timed("git alone: pull, commit one line, push"):
            remote.replace("0.conllu", "\tnsubj\t", "\tcsubj\t")


if __name__ == "__main__":
    main()
