"""Reading, validating, importing and exporting much CoNLL-U, beside the release and the peers.

    python -m benchmarks.large_files CORPORA [reading] [commands] [sqlite] [postgresql] [growth]

`--words N` sets the size, which is a million unless given; `growth` also takes ten times that.
Each run is a process of its own. CPU seconds and megabytes leave out PostgreSQL's server, and
megabytes are those of the largest process.
"""

import argparse
import fcntl
import filecmp
import os
import re
import sqlite3
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from importlib import import_module
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.release import HERE, released

# Linux carries a parent's peak memory into its child's, so a small process starts the command.
_MEASURED = """
import resource, subprocess, sys, time
start = time.monotonic()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(done.returncode, time.monotonic() - start, used.ru_utime + used.ru_stime, used.ru_maxrss)
print(done.stderr[-2000:])
"""
_READING = "import sys; from conversion.files import read; sentences = {}read(sys.argv[1]){}"
_TOUCHING = "; [sum(len(word.form) for word in s.words) for s in sentences]"
READERS = {
    "into a list": _READING.format("list(", ")"),
    "into a list, then every word touched": _READING.format("list(", ")") + _TOUCHING,
    "streaming, every word touched": _READING.format("", "") + _TOUCHING,
}
_UDAPI = "import sys, udapi; document = udapi.Document(sys.argv[1])"
_UDAPI_STREAMING = (
    "import sys; from udapi.block.read.conllu import Conllu; r = Conllu(files=sys.argv[1]);"
    "r.next_filehandle(); sum(1 for _ in iter(r.read_tree, None))"
)
# Freeing what was read is no part of reading it.
_AT_ONCE = "; import os; os._exit(0)"
COMMANDS = {
    "validate": ("validate", "--scheme", "ud"),
    "convert": ("convert", "--to", "conllu"),
    "stats": ("stats",),
}
_PLACE = ("--project", "Benchmark", "--treebank")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def measured(code: Path, *arguments: object, **variables: str) -> Cost:
    """Run Python on the version whose code is in that folder."""
    command = [sys.executable, "-c", _MEASURED, sys.executable, *map(str, arguments)]
    environment = {**os.environ, "PYTHONPATH": str(code), **variables}
    output = subprocess.check_output(command, cwd=code, env=environment, text=True)
    figures, _, said = output.partition("\n")
    status, seconds, cpu_seconds, kilobytes = map(float, figures.split())
    # A validator ends with 1 if it has found errors.
    if status and (status != 1 or "validate" not in str(arguments) or "Traceback" in said):
        sys.exit(f"failed: {arguments}\n{said}")
    return Cost(seconds, cpu_seconds, kilobytes / 1024)


def treewright(code: Path, *arguments: object, **variables: str) -> Cost:
    return measured(code, "-m", "treewright", *arguments, **variables)


def show(title: str, cost: Cost, other: Cost | None = None) -> None:
    line = f"{title:<52}{cost.seconds:7.2f} s{cost.cpu_seconds:7.2f} CPU s{cost.megabytes:6.0f} MB"
    if other:
        line += f"  x{other.seconds / cost.seconds:.1f}"
        line += f", by CPU x{other.cpu_seconds / cost.cpu_seconds:.1f}"
    print(line, flush=True)


def corpus(corpora: Path, path: Path, words: int) -> Path:
    """The UD treebanks, again and again. Each sentence has an id of its own."""
    with path.open("w", encoding="utf-8") as out:
        for turn in count():
            for file in sorted(corpora.glob("conllu/*.conllu")):
                text = re.sub(r"# global\.columns.*\n", "", file.read_text("utf-8"))
                text = text.replace("# sent_id = ", f"# sent_id = {turn}-")
                for block in text.strip("\n").split("\n\n"):
                    out.write(f"{block}\n\n")
                    if (words := words - len(re.findall(r"(?m)^\d+\t", block))) <= 0:
                        return path
    raise AssertionError


def reading(file: Path) -> None:
    """The best of two rounds. Ratios are to Udapi."""

    def best(code: Path, program: str) -> Cost:
        return min(measured(code, "-c", program + _AT_ONCE, file) for _ in range(2))

    show("Udapi, into a document", keeping := best(HERE, _UDAPI))
    show("Udapi, streaming", streaming := best(HERE, _UDAPI_STREAMING))
    for title, program in READERS.items():
        peer = streaming if "streaming" in title else keeping
        show(f"release, {title}", best(released(), program), peer)
        show(f"now, {title}", best(HERE, program), peer)


def commands(file: Path) -> None:
    """Ratios are to udtools for `validate`, and else to the release."""
    validator = Path(sys.executable).with_name("udvalidate")
    udtools = measured(HERE, validator, "--lang", "ud", "--level", 3, "--max-err", 0, file)
    show("udtools, levels 1 to 3", udtools)
    for name, words in COMMANDS.items():
        before = treewright(released(), *words, file)
        other = udtools if name == "validate" else before
        show(f"release, {name}", before, other)
        show(f"now, {name}, one core", treewright(HERE, *words, file, TREEWRIGHT_CORES="1"), other)
        show(f"now, {name}", treewright(HERE, *words, file), other)


def transfer(code: Path, file: Path, database: str) -> tuple[Cost, Cost, float]:
    """Import as gold, export, and the longest that a step waited for SQLite during the import."""
    fresh = import_module("tests.services").fresh_postgres
    with (
        TemporaryDirectory() as folder,
        fresh() if database == "postgresql" else nullcontext() as url,
    ):
        site = {"TREEWRIGHT_DATA_DIR": folder} | ({"DATABASE_URL": url} if url else {})
        (first := Path(folder, "first.conllu")).write_text("1\tHi\t_\t_\t_\t_\t0\troot\t_\t_\n\n")
        treewright(code, "import", first, *_PLACE, "First", **site)
        with nullcontext([0.0]) if url else _stepping(Path(folder, "treewright.sqlite3")) as waits:
            importing = treewright(code, "import", file, *_PLACE, "Large", "--gold", **site)
        out = Path(folder, "out.conllu")
        exporting = treewright(
            code, "export", *_PLACE, "Large", "--to", "conllu", "-o", out, **site
        )
        if not filecmp.cmp(file, out, shallow=False):
            sys.exit("the export is not what was imported")
        return importing, exporting, max(waits)


@contextmanager
def _stepping(database: Path) -> Iterator[list[float]]:
    """Ask for the write lock twenty times a second, as a request does. Yields each wait."""
    waits, done = list[float](), threading.Event()

    def step() -> None:
        with closing(sqlite3.connect(database, 600, isolation_level=None)) as connection:
            while not done.wait(0.05):
                began = time.monotonic()
                with Path(f"{database}-queue").open("ab") as queue:
                    fcntl.flock(queue, fcntl.LOCK_SH)
                    connection.execute("BEGIN IMMEDIATE")
                waits.append(time.monotonic() - began)
                connection.execute("COMMIT")

    thread = threading.Thread(target=step)
    thread.start()
    try:
        yield waits
    finally:
        done.set()
        thread.join()


def compare_transfer(file: Path, database: str) -> None:
    """Ratios are to the release."""
    before, now = (transfer(code, file, database) for code in (released(), HERE))
    for name, old, new in (("import", before[0], now[0]), ("export", before[1], now[1])):
        show(f"release, {name}, {database}", old)
        show(f"now, {name}, {database}", new, old)
    if database == "sqlite":
        print(f"longest wait for the write lock: release {before[2]:.3f} s, now {now[2]:.3f} s")


def growth(small: Path, large: Path) -> None:
    """Ratios are of ten times the words to once."""

    def costs(file: Path) -> dict[str, Cost]:
        found = {"into a list": measured(HERE, "-c", READERS["into a list"] + _AT_ONCE, file)}
        found |= {name: treewright(HERE, *words, file) for name, words in COMMANDS.items()}
        found["import"], found["export"], wait = transfer(HERE, file, "sqlite")
        print(f"{file.name}: longest wait for the write lock {wait:.3f} s", flush=True)
        return found

    once, tenfold = costs(small), costs(large)
    for name in once:
        show(f"{name}, ten times the words", tenfold[name])
        show(f"{name}, once", once[name], tenfold[name])


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("corpora", type=Path)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--words", type=int, default=10**6)
    given = parser.parse_args()
    with TemporaryDirectory() as folder:
        file = corpus(given.corpora, Path(folder, "once.conllu"), given.words)
        for part in given.parts or ("reading", "commands", "sqlite", "postgresql", "growth"):
            if part == "growth":
                growth(file, corpus(given.corpora, Path(folder, "ten.conllu"), 10 * given.words))
            elif part in ("sqlite", "postgresql"):
                compare_transfer(file, part)
            else:
                {"reading": reading, "commands": commands}[part](file)


if __name__ == "__main__":
    main()
