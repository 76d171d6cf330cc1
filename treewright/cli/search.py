"""Searching files, with the engine that the platform uses."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from treebank.errors import InputError
from treebank.query.clock import Clock
from treebank.query.errors import QueryError
from treebank.query.labels import CONFIGS, SUD
from treebank.sentence import Sentence
from treewright.cli import common
from treewright.cli.common import Input

if TYPE_CHECKING:
    from treebank.query.search import Search


@click.command()
@click.argument("query")
@common.inputs
@click.option("--count", is_flag=True, help="Print only the number of matches.")
@click.option(
    "--key", "keys", multiple=True, help="Count by this key, such as X.lemma. May be repeated."
)
@click.option("--whether", multiple=True, help="Count by whether these clauses hold too.")
@click.option(
    "--config",
    type=click.Choice(list(CONFIGS)),
    default=SUD.name,
    show_default=True,
    help="How labels are cut into parts.",
)
@common.as_json
@common.reads_files
def search(
    query: str,
    paths: tuple[Path, ...],
    count: bool,
    keys: tuple[str, ...],
    whether: tuple[str, ...],
    as_json: bool,
    reader: Input,
    config: str = SUD.name,
) -> None:
    """Find a Grew request, an XPath or plain words. QUERY may be @FILE."""
    from conversion.transforms.rule_systems import in_folder
    from treebank.query.search import Search
    from treebank.query.segment import Segment, in_segments

    def parts() -> Iterator[tuple[list[Sentence], Segment]]:
        runs = in_segments(common.counted(reader.read(*paths)))
        while True:
            with clock.paused():
                run = next(runs, None)
                segment = Segment.of(run or (), CONFIGS[config])
            if run is None:
                return
            yield run, segment

    try:
        text = _text_of(query)
        lexicons = in_folder(Path() if text == query else Path(query[1:]).parent, reader.report)
        clusters = [*keys, *(f"whether {{{w}}}" for w in whether)]
        wanted = Search(text, clusters, read=lexicons.read)
    except QueryError as error:
        raise InputError(f"{error}\n{error.pointer()}".rstrip()) from None
    clock = Clock()
    if wanted.keys:
        table: Counter[tuple[str, ...]] = Counter()
        for _, segment in parts():
            for rows in wanted.find(segment, clock):
                table.update(wanted.tally(rows, clock))
        ranked = sorted(table.items(), key=lambda cell: (-cell[1], cell[0]))
        _print(({"values": v, "count": n} for v, n in ranked), ("count", "values"), as_json)
    elif count:
        click.echo(sum(wanted.count(segment, clock) for _, segment in parts()))
    else:
        _print(_lines(wanted, parts(), clock), ("sentence", "before", "match", "after"), as_json)


def _text_of(query: str) -> str:
    if not query.startswith("@") or not Path(query[1:]).is_file():
        return query
    try:
        return Path(query[1:]).read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("a query must be in UTF-8", file=query[1:]) from None


def _lines(
    wanted: "Search", parts: Iterable[tuple[list[Sentence], Any]], clock: Clock
) -> Iterator[dict[str, Any]]:
    from itertools import groupby

    from treebank.query.concordance import Concordance
    from treebank.query.graph import graph_of

    earlier = 0
    for sentences, segment in parts:
        found = wanted.listed(segment, clock)
        with clock.paused():
            for place, matches in groupby(found, lambda match: match.sentence):
                concordance = Concordance(graph_of(sentences[place]))
                for match in matches:
                    line = concordance.line(match)
                    yield {
                        "sentence": sentences[place].id or str(earlier + place + 1),
                        "before": line.before,
                        "match": line.middle,
                        "after": line.after,
                        "words": line.words,
                        "nodes": {n: concordance.numbers.get(at) for n, at in match.nodes.items()},
                    }
        earlier += len(sentences)


def _print(rows: Iterable[dict[str, Any]], columns: tuple[str, ...], as_json: bool) -> None:
    if as_json:
        click.echo(json.dumps(list(rows), ensure_ascii=False))
        return
    for row in rows:
        cells = (row[name] if isinstance(row[name], tuple) else [row[name]] for name in columns)
        click.echo("\t".join(str(cell).replace("\t", " ") for some in cells for cell in some))


COMMANDS = (search,)
