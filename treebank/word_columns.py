"""A sentence's words as columns, which are quicker to make and to go through than words."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

# The heads that `Sentence.put_rows` takes, as they are written.
HEAD_NUMBERS: dict[str, int | None] = {"_": None, **{str(n): n for n in range(1001)}}
_MOST_SHARED = 1 << 16
_shared: dict[Any, Any] = {}
_newest = ""


class WordColumns(NamedTuple):
    """For each field of `Word` but its attributes, the values of all the words."""

    form: list[str]
    lemma: list[str]
    upos: list[str]
    xpos: list[str]
    feats: list[str]
    head: list[int | None]
    deprel: list[str]
    deps: list[str]
    misc: list[str]


def of_rows(rows: str) -> WordColumns:
    """Return the columns of sound lines of CoNLL-U, each of which is a word."""
    cells = rows.replace("\n", "\t").split("\t")
    heads = list(map(HEAD_NUMBERS.__getitem__, cells[6::10]))
    return WordColumns(
        cells[1::10], cells[2::10], cells[3::10], cells[4::10], cells[5::10],
        heads, cells[7::10], cells[8::10], cells[9::10],
    )  # fmt: skip


def note_newest(rows: str) -> None:
    global _newest
    _newest = rows


def shared(rows: str) -> Sequence[Iterable[Any]]:
    """Like `of_rows`, but a value that was seen lately is not held in memory a second time.

    That takes time, which is not spent on the newest sentence: it is most likely passing through.
    """
    if rows is _newest:
        return of_rows(rows)
    if len(_shared) > _MOST_SHARED:
        _shared.clear()
    columns, same = of_rows(rows), _shared.setdefault
    return [values if values is columns.head else map(same, values, values) for values in columns]
