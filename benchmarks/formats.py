"""Reading speed beside NLTK and treetools; how `convert` scales; refusing hostile files.

    python -m benchmarks.formats CORPORA [reading] [scaling] [refusals]

Times are CPU seconds, each from a process of its own, so that no run inherits another's heap.
"""

import os
import subprocess
import sys
from collections.abc import Iterable
from importlib import import_module
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from conversion.files import read, write
from treebank.sentence import Sentence

# Each reader is (imports, an expression for the number of sentences in `path`).
_OURS = "from conversion.files import read"
STREAMING = (_OURS, "sum(1 for _ in read(path))")
KEEPING = (_OURS, "len(list(read(path)))")
_TREETOOLS = "from treetools import treeinput"
PEERS = {
    "penn": {
        "NLTK Tree.fromstring": (
            "from nltk import Tree",
            "sum(1 for t in open(path).read().strip().split('\\n\\n') if Tree.fromstring(t))",
        ),
        "NLTK corpus reader": (
            "import os, nltk; from nltk.corpus.reader import BracketParseCorpusReader as R;"
            "nltk.data.path.append(os.path.dirname(path))",
            "sum(1 for _ in R(*os.path.split(path)).parsed_sents())",
        ),
        "treetools": (_TREETOOLS, "sum(1 for _ in treeinput.brackets(path, 'utf-8', quiet=1))"),
    },
    "tiger-xml": {
        "treetools": (_TREETOOLS, "sum(1 for _ in treeinput.tigerxml(path, 'utf-8', quiet=1))")
    },
}
_TIMED = (
    "import sys, time; path = sys.argv[1]; {}\n"
    "start = time.process_time(); count = {}; print(count, time.process_time() - start)"
)
# Linux carries a parent's peak memory into its child's, so a small process starts the command.
_MEASURED = (
    "import resource, subprocess, sys\n"
    "code = subprocess.run(sys.argv[1:], stderr=subprocess.DEVNULL).returncode\n"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN)\n"
    "print(code, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
)
_ROUNDS = 3


def _python(code: str, *arguments: object) -> list[float]:
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return list(map(float, subprocess.check_output(command, text=True).split()))


def _command(*arguments: object) -> list[float]:
    """Exit code, CPU seconds and peak megabytes."""
    return _python(_MEASURED, sys.executable, "-m", "treewright", *arguments)


def _repeated(sentences: list[Sentence], words: int) -> Iterable[Sentence]:
    for sentence in cycle(sentences):
        if words <= 0:
            return
        words -= len(sentence.words)
        yield sentence


def reading(corpora: Path, folder: Path) -> None:
    brackets = (path.read_text().strip() for path in sorted(corpora.glob("penn/gum/*.ptb")))
    (folder / "in.penn").write_text("\n\n".join(brackets) + "\n")
    write(
        _repeated(list(read(corpora / "tiger-xml/pcc")), 200_000),
        folder / "in.tiger-xml",
        "tiger-xml",
    )
    for name, peers in PEERS.items():
        readers = {"Treewright, streaming": STREAMING, "Treewright, keeping all": KEEPING, **peers}
        rounds = [
            {
                who: _python(_TIMED.format(*code), folder / f"in.{name}")
                for who, code in readers.items()
            }
            for _ in range(_ROUNDS)
        ]
        for who in readers:
            count, seconds = min(results[who] for results in rounds)
            print(f"{name:<10}{who:<26}{count:>8,.0f} sentences{seconds:>7.2f} s", flush=True)


def scaling(corpora: Path, folder: Path) -> None:
    for source, name, target in (
        ("conllx/cdt/da", "conllx", "malt-xml"),
        ("penn/gum", "penn", "tiger-xml"),
        ("tiger-xml/pcc", "tiger-xml", "negra"),
        ("alpino-xml/cdb", "alpino", "penn"),
    ):
        sentences, results = list(read(corpora / source)), []
        for words in (25_000, 250_000):
            write(_repeated(sentences, words), folder / "in", name)
            code, *used = _command("convert", folder / "in", "--to", target, "-o", os.devnull)
            assert code == 0
            results.append(used)
        (small, less), (large, more) = results
        times = f"{small:6.2f} s{large:7.2f} s  x{large / small:.1f}"
        print(f"{name + ' to ' + target:<22}{times}{less:7.0f} MB{more:5.0f} MB", flush=True)


def refusals(corpora: Path, folder: Path) -> None:
    (secret := folder / "secret.xml").write_text("<maf/>")
    (inner := folder / "hostile").mkdir()
    for name, (content, _) in import_module("tests.conversion.hostile").files(secret).items():
        (inner / name).write_bytes(content)
        code, seconds, megabytes = _command("stats", inner / name)
        print(f"{name:<22}exit {code:.0f}{seconds:7.2f} s{megabytes:5.0f} MB", flush=True)


if __name__ == "__main__":
    for part in (reading, scaling, refusals):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            with TemporaryDirectory() as scratch:
                part(Path(sys.argv[1]), Path(scratch))
