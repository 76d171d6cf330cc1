"""Rows of a dataclass as CSV."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import astuple, fields
from typing import Any

_FORMULA = re.compile(r"(?!-?\d+(\.\d+)?$)\s*[=+\-@\t\r]")


def as_csv(kind: Any, rows: Iterable[Any]) -> bytes:
    """With a byte-order mark, without which spreadsheets misread UTF-8."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(field.name for field in fields(kind))
    writer.writerows(map(_cell, astuple(row)) for row in rows)
    return out.getvalue().encode("utf-8-sig")


def as_text(cell: str) -> str:
    """So that no spreadsheet takes it for a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _cell(value: object) -> object:
    if isinstance(value, str):
        return as_text(value)
    return round(value, 4) if isinstance(value, float) else value
