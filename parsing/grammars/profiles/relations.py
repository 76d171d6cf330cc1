"""A profile's tables, grouped by item."""

import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from delphin import tsdb
from delphin.exceptions import PyDelphinException

from conversion.input.containers import in_file
from conversion.input.source import Source
from parsing.grammars.profiles.schema import SCHEMA
from treebank.errors import InputError
from treebank.limits import Limits

# PyDelphin undoes these a character at a time, which is slow on derivations.
_ESCAPE, _ESCAPED = re.compile(r"\\([\\sn])"), {"\\": "\\", "s": "@", "n": "\n"}
OF_A_PARSE = ("edge", "result", "tree", "decision", "preference")
# Beside an item's relations: the fields of those that `SCHEMA` lacks or has fewer fields for, and,
# with this before the relation's name, rows that belong to no item's last parse.
FIELDS, LOOSE = "own:fields", "loose:"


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
    """A file in the profile's folder, gzipped or not. Packing may leave an empty one behind."""
    found = source.neighbour(name)
    if found is None or _is_empty(found):
        found = source.neighbour(f"{name}.gz") or found
    for plain, opener, _ in in_file(found.name, found.open_bytes, limits) if found else ():
        return Source(plain, opener, source.report, source.declared_encoding)
    return None


def _is_empty(source: Source) -> bool:
    with source.open_bytes() as stream:
        return not stream.read(1)


def rows_by_item(relations: Source, limits: Limits) -> Iterator[Rows]:
    """Every row goes with its item or its item's last parse; any other goes with the first item."""
    schema = _schema(relations)

    def table(name: str) -> list[Row]:
        source = beside(relations, name, limits) if name in schema else None
        try:
            return list(_rows(source, [field.name for field in schema[name]])) if source else []
        except InputError as error:
            if name in ("item", "run", "parse", *OF_A_PARSE) or type(error) is not InputError:
                raise
            relations.report.warn(
                f"{error.cause}; this relation was dropped", error.file, error.line
            )
            return []

    if (item_file := beside(relations, "item", limits)) is None:
        raise relations.error(
            "a profile needs its other files too: give the folder, or a zip of it"
        )
    tables = {name: table(name) for name in schema}
    items = tables.pop("item", [])
    if not items:
        if any(tables.get(name) for name in OF_A_PARSE):
            raise item_file.error("the file is empty, so the profile's analyses have no sentences")
        item_file.warn("the file is empty, so the profile has no sentences")
        return
    groups: list[Rows] = [{"item": [item], "parse": [], "run": []} for item in items]
    _share_out(tables, groups)
    # Each is let go once it has been read.
    groups.reverse()
    first = groups[-1]
    while groups:
        rows = groups.pop()
        used = schema if rows is first else [name for name in schema if rows.get(name)]
        rows[FIELDS] = [Row({n: _declared(schema[n]) for n in used if _is_unusual(n, schema[n])})]
        yield rows


def _share_out(tables: dict[str, list[Row]], groups: list[Rows]) -> None:
    by_item = {rows["item"][0]["i-id"]: rows for rows in reversed(groups)}
    last = {row["i-id"]: row for row in tables.get("parse", ()) if row["i-id"] in by_item}
    runs = {row["run-id"]: row for row in tables.get("run", ())}
    by_parse = {parse["parse-id"]: by_item[item] for item, parse in last.items()}
    placed = set()
    for item, parse in last.items():
        run = [runs[parse["run-id"]]] if parse["run-id"] in runs else []
        by_item[item] |= {"parse": [parse], "run": run}
        placed |= {id(parse), *map(id, run)}
    while tables:
        name, table = tables.popitem()
        for row in (row for row in table if id(row) not in placed):
            owner = by_parse.get(row["parse-id"]) if "parse-id" in row else by_item.get(row["i-id"])
            if owner is None or name in ("parse", "run"):
                groups[0].setdefault(LOOSE + name, []).append(row)
            else:
                owner.setdefault(name, []).append(row)


def _is_unusual(relation: str, fields: Any) -> bool:
    return not {field.name for field in fields} <= {f.name for f in SCHEMA.get(relation, ())}


def _declared(fields: Any) -> str:
    return "\n".join(" ".join((field.name, field.datatype, *field.flags)) for field in fields)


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
        with io.TextIOWrapper(source.open_bytes(), source.encoding, newline="\n") as lines:
            for line, text in enumerate(_records(lines, len(names)), 1):
                if not (text := text.strip("\ufeff\x1a \t\r\n")):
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


def _records(lines: Iterable[str], width: int) -> Iterator[str]:
    """A carriage return is part of its field, unless whole records stand on both sides of it."""
    for text in lines:
        yield from text.split("\r") if text.count("@") >= width and "\r" in text else (text,)
