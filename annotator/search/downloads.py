"""Matches and tables as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from annotator.search.results import Results
from annotator.search.selection import SearchQuestion
from annotator.spreadsheets import as_text


def matches_sheet(results: Results, question: SearchQuestion) -> Iterator[str]:
    keys = [key for key in (question.rows, question.columns) if key]
    heading = ["treebank", "sentence", "tier", "before", "match", "after"]
    # Counted now, so that a refusal comes before the first byte.
    hits = results.hits(0, results.count)
    rows = (
        [
            h.treebank,
            h.name,
            h.tier,
            h.line.before,
            h.line.middle,
            h.line.after,
            *h.nodes.values(),
            *h.values,
        ]
        for h in hits
    )
    return _sheet(chain([[*heading, *results.search.finder.nodes, *keys]], rows))


def table_sheet(results: Results, question: SearchQuestion) -> Iterator[str]:
    heading = [*(key for key in (question.rows, question.columns) if key), "matches"]
    rows = [[*values, str(count)] for values, count in results.table().most_common()]
    return _sheet([heading, *rows])


def _sheet(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    # The byte-order mark makes spreadsheets read UTF-8; the apostrophe keeps text from running.
    buffer = io.StringIO()
    buffer.write("\ufeff")
    writer = csv.writer(buffer)
    for row in rows:
        writer.writerow(map(as_text, row))
        if buffer.tell() > 50_000:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()
