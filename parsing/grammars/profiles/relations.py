"""A profile's tables, grouped by item."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from delphin import tsdb
from delphin.exceptions import PyDelphinException

from conversion.input.containers import in_file
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.limits import Limits

# PyDelphin undoes these a character at a time, which is slow on derivations.
_ESCAPE, _ESCAPED = re.compile(r"\\([\\sn])"), {"\\": "\\", "s": "@", "n": "\n"}
OF_A_PARSE = ("edge", "result", "tree", "decision", "preference")


class Row(dict[str, str]):
    place: tuple[str | None, int | None] = (None, None)

    def __missing__(self, name: str) -> str:
        return ""

    def number(self, name: str) -> int:
        try:
            return int(self[name])
        except ValueError:
            raise self.error(f"{name} must be a number, not {self[name]!r}") from None

    def error(self, cause: str) -> InputError:
        return InputError(cause, file=self.place[0], line=self.place[1])


# All that a profile says of one item, by relation.
Rows = dict[str, list[Row]]


def beside(source: Source, name: str, limits: Limits) -> Source | None:
    """A file in the profile's folder, gzipped or not."""
    found = source.neighbour(name) or source.neighbour(f"{name}.gz")
    for plain, opener, _ in in_file(found.name, found.open_bytes, limits) if found else ():
        return Source(plain, opener, source.report, source.declared_encoding)
    return None


def rows_by_item(relations: Source, limits: Limits) -> Iterator[Rows]:
    schema = _schema(relations)

    def table(name: str) -> Iterator[Row]:
        if name in schema and (source := beside(relations, name, limits)):
            yield from _rows(source, [field.name for field in schema[name]])

    if beside(relations, "item", limits) is None:
        raise relations.error(
            "a profile needs its other files too: give the folder, or a zip of it"
        )
    runs, parses = ({row[key]: row for row in table(name)} for name, key in _KEYS)
    by_parse: dict[str, Rows] = defaultdict(lambda: defaultdict(list))
    for relation in OF_A_PARSE:
        for row in table(relation):
            by_parse[row["parse-id"]][relation].append(row)
    for item in table("item"):
        parse = parses.get(item["i-id"], Row())
        run = runs.get(parse["run-id"])
        own = {"item": [item], "parse": [parse] * bool(parse), "run": [run] if run else []}
        yield {**by_parse.pop(parse["parse-id"], {}), **own}


_KEYS = (("run", "run-id"), ("parse", "i-id"))


def _schema(relations: Source) -> Any:
    # PyDelphin reads a schema only from a path, and this one may be in an archive.
    with TemporaryDirectory() as folder:
        lines = (text.rstrip() for _, text in relations.lines())
        Path(folder, "relations").write_text("\n".join(lines), encoding="utf-8")
        try:
            return tsdb.read_schema(folder)
        except (PyDelphinException, ValueError, IndexError) as error:
            raise relations.error(f"cannot be read: {error}") from error


def _rows(source: Source, names: list[str]) -> Iterator[Row]:
    line = 0
    try:
        with io.TextIOWrapper(source.open_bytes(), source.encoding) as lines:
            for line, text in enumerate(lines, 1):
                if not (text := text.strip("\ufeff\x1a \t\n")):
                    continue
                if "\0" in text:
                    raise source.error("a NUL character", line)
                values = [_ESCAPE.sub(lambda e: _ESCAPED[e[1]], v) for v in text.split("@")]
                if len(values) != len(names):
                    raise source.error(f"expected {len(names)} fields, found {len(values)}", line)
                row = Row(pair for pair in zip(names, values, strict=True) if pair[1])
                row.place = (source.name, line)
                yield row
    except UnicodeError as error:
        raise source.error(f"cannot be read: {error}", line or None) from error
