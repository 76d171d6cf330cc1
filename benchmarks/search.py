"""Searching a file and a site, beside the released version and Udapi, at two sizes.

    python -m benchmarks.search FILE... [--words N] [--times N] [--all-peers]

The files are repeated until there are a million words, and that is repeated ten times for the large
size. There the peers run only with `--all-peers`, since they take ten minutes and over 6 GB.
"""

import json
import os
import shutil
import sqlite3
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.release import HERE, Ran, command, python, released
from benchmarks.search_probe import Figures, timed
from conversion.files import read, write
from treebank.sentence import Sentence

XPATH, WORDS = '//node[@rel="obj" and node[@rel="det"]]', "of the"
Nodes = list[Any]


def _subjects(nodes: Nodes) -> int:
    return sum(1 for n in nodes if n.deprel == "nsubj" and n.parent.upos == "VERB")


def _bigrams(nodes: Nodes) -> int:
    return sum(1 for n in nodes if n.upos == "NOUN" and n.prev_node.upos == "DET")


def _transitives(nodes: Nodes) -> int:
    return sum(
        1 for n in nodes if n.deprel == "obj" for s in n.parent.children if s.deprel == "nsubj"
    )


def _chains(nodes: Nodes) -> int:
    return sum(
        1
        for n in nodes
        if n.deprel == "case" and n.parent.deprel == "nmod" and n.parent.parent.upos == "NOUN"
    )


# Each loop starts from the rarest clause, and gets its words as one ready list.
PATTERNS: dict[str, Callable[[Nodes], int]] = {
    "pattern { V [upos=VERB]; V -[nsubj]-> S }": _subjects,
    "pattern { D [upos=DET]; N [upos=NOUN]; D < N }": _bigrams,
    "pattern { V -[nsubj]-> S; V -[obj]-> O }": _transitives,
    "pattern { H [upos=NOUN]; H -[nmod]-> N; N -[case]-> C }": _chains,
}


def repeated(sentences: Sequence[Sentence], words: int) -> Iterator[Sentence]:
    for sentence in cycle(sentences):
        yield sentence
        words -= len(sentence.words)
        if words <= 0:
            return


def apart(function: str, *arguments: object) -> str:
    """Call a function in a new process. The peak memory of this one would count for all others."""
    call = f"from benchmarks.search import {function}; {function}(*{arguments!r})"
    return python(HERE, "-c", call).output


def write_words(file: str, words: int, sources: list[str]) -> None:
    write(repeated(list(read(*sources)), words), file, "conllu")


def with_udapi(file: str) -> None:
    from udapi.core.document import Document

    document = Document()
    figures: Figures = {"load": timed(partial(document.load_conllu, file))}
    nodes = list(document.nodes)
    for query, loop in PATTERNS.items():
        figures[query] = timed(partial(loop, nodes), 3)
    print(json.dumps(figures | {"counts": {q: loop(nodes) for q, loop in PATTERNS.items()}}))


def probe(*arguments: str, code: Path = HERE) -> Figures:
    ran = python(code, "-P", HERE / "benchmarks" / "search_probe.py", *arguments)
    return dict(json.loads(ran.output))


def row(title: str, *cells: Any) -> None:
    """A pair is the seconds by the clock and of the CPU."""

    def shown(cell: Any) -> str:
        if isinstance(cell, Ran):
            return f"{shown([cell.seconds, cell.cpu_seconds])}, {cell.megabytes:.0f} MB"
        return f"{cell[0]:.3g} s ({cell[1]:.3g})" if isinstance(cell, list) else str(cell or "")

    print(f"| {title} | {' | '.join(map(shown, cells))} |", flush=True)


def on_a_file(file: Path, udapi: Figures, *, peers: bool) -> None:
    first = next(iter(PATTERNS))
    for title, asked in (("`search --count`", (first, "--count")), ("`search`", (first,))):
        runs = [command("search", *asked, file) for _ in range(3 if peers else 1)]
        ours = sorted(runs, key=lambda ran: ran.seconds)[len(runs) // 2]
        theirs = command("search", *asked, file, code=released()) if peers else None
        assert theirs is None or theirs.output == ours.output
        row(f"{title} on the file", ours, theirs, udapi.get("load"))


def on_the_site(data: Path, udapi: Figures, *, peers: bool) -> dict[str, int]:
    """Return the number of matches of each query."""
    queries, copies = [*PATTERNS, WORDS, XPATH], data / "search-index"
    row("building the index, in its job", probe("build")["build"], None, None)
    ours = probe("pages", *queries)
    theirs = probe("pages", *queries, code=released()) if peers else {}
    for peer in (theirs, udapi):
        assert peer.get("counts", {}).items() <= ours["counts"].items(), (peer, ours)
    row("first search after a restart", ours["first"], theirs.get("first"), udapi.get("load"))
    for title, query in (("words", WORDS), ("XPath", XPATH)):
        row(f"the same, for {title}", probe("first", query)["first"], None, None)
    shutil.rmtree(copies)
    row("the same, on a host with no copy", probe("first", queries[0])["first"], None, None)
    for query in queries:
        row(f"`{query}`", ours[query], theirs.get(query), udapi.get(query))
    row("straight after an edit", probe("edits", queries[0])["edited"], None, None)
    own = [f"{one['memory']:.0f} MB" if one else None for one in (ours, theirs)]
    row("memory that these searches leave in each process", *own, None)
    size = sum(path.stat().st_size for path in copies.glob("*/*"))
    row("the index that all processes share", f"{size / 2**20:.0f} MB", None, None)
    return dict(ours["counts"])


def multiply(file: Path, data: Path, times: int) -> None:
    """Repeat the file, and the rows that importing it made."""
    once = file.rename(file.with_name("once"))
    with file.open("wb") as out:
        for _ in range(times):
            with once.open("rb") as part:
                shutil.copyfileobj(part, out)
    tables = {
        "corpus_sentence": "1",
        "annotation_annotation": "owner_id is null",
        "annotation_revision": "action = 'import'",
    }
    with closing(sqlite3.connect(data / "treewright.sqlite3", isolation_level=None)) as database:
        database.execute("pragma synchronous=off")
        (step,) = database.execute("select 2 * max(id) from corpus_sentence").fetchone()
        for table, which in tables.items():
            names = [column[1] for column in database.execute(f"pragma table_info({table})")]
            moved = ("id", "position", "sentence_id", "annotation_id")
            values = ", ".join(f'"{name}"' + " + :by" * (name in moved) for name in names)
            copy = f"insert into {table} select {values} from {table} where id < {step} and {which}"
            for number in range(1, times):
                database.execute(copy, {"by": number * step})


def measure(file: Path, data: Path, words: int, *, peers: bool) -> dict[str, int]:
    print(f"\n| {words:,} words | this version | released | Udapi |\n|---|---|---|---|")
    udapi = json.loads(apart("with_udapi", str(file))) if peers else {}
    on_a_file(file, udapi, peers=peers)
    return on_the_site(data, udapi, peers=peers)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--words", type=int, default=1_000_000)
    parser.add_argument("--times", type=int, default=10, help="1 leaves out the large size")
    parser.add_argument("--all-peers", action="store_true")
    asked = parser.parse_args(sys.argv[1:])
    with TemporaryDirectory() as folder:
        file, data = Path(folder, "words.conllu"), Path(folder, "data")
        os.environ.update(TREEWRIGHT_DATA_DIR=str(data), TREEWRIGHT_MAX_QUERY_SECONDS="600")
        apart("write_words", str(file), asked.words, [str(path.resolve()) for path in asked.files])
        command("import", file, "--project", "P", "--treebank", "T", "--gold")
        small = measure(file, data, asked.words, peers=True)
        if asked.times > 1:
            multiply(file, data, asked.times)
            large = measure(file, data, asked.times * asked.words, peers=asked.all_peers)
            assert large == {query: asked.times * count for query, count in small.items()}


if __name__ == "__main__":
    main()
