"""The tables of words that a request or a rule can look things up in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from treebank.cached import cached_property
from treebank.errors import InputError

Row = tuple[str, ...]
# A field, whether it must differ, and a value, which is None where the feature is absent.
Wish = tuple[str, bool, str | None]


@dataclass(frozen=True, eq=False)
class Lexicon:
    fields: Row
    rows: tuple[Row, ...]

    @classmethod
    def read(cls, text: str, file: str | None = None, first_line: int = 1) -> "Lexicon":
        """The first line names the fields. Tabs part them, or blanks if that line has no tab."""
        numbered = enumerate(text.split("\n"), first_line)
        lines = [(n, line) for n, line in numbered if line.strip() and line.lstrip()[0] != "%"]
        if len(lines) < 2:
            cause = "a lexicon needs a line that names its fields, and at least one entry"
            raise InputError(cause, file=file, line=first_line)
        fields = tuple(lines[0][1].split())
        if len(set(fields)) < len(fields):
            raise InputError("the lexicon names a field twice", file=file, line=lines[0][0])
        tabbed, rows = "\t" in lines[0][1].strip() or len(fields) == 1, []
        for number, line in lines[1:]:
            line = line.strip()
            line = line[1:] if line.startswith("\\%") else line
            rows.append(tuple(line.split("\t") if tabbed else line.split()))
            if len(rows[-1]) != len(fields):
                cause = f"this entry has {len(rows[-1])} fields, but the lexicon has {len(fields)}"
                raise InputError(cause, file=file, line=number)
        return cls(fields, tuple(rows))

    def joined(self, other: "Lexicon") -> "Lexicon | None":
        """The entries of both, or None if their fields differ."""
        if set(self.fields) != set(other.fields):
            return None
        places = [other.fields.index(field) for field in self.fields]
        return Lexicon(
            self.fields, self.rows + tuple(tuple(r[p] for p in places) for r in other.rows)
        )

    @cached_property
    def _by_value(self) -> dict[tuple[str, str | None], list[Row]]:
        found: dict[tuple[str, str | None], list[Row]] = {}
        for row in self.rows:
            for item in zip(self.fields, row, strict=True):
                found.setdefault(item, []).append(row)
        return found

    def fitting(self, wishes: Sequence[Wish]) -> Sequence[Row]:
        """The entries that meet all the wishes."""
        equal = next(((field, value) for field, differs, value in wishes if not differs), None)
        rows = self._by_value.get(equal, []) if equal else self.rows
        for field, differs, value in wishes:
            place = self.fields.index(field)
            rows = [r for r in rows if value is not None and (r[place] != value) == differs]
        return rows

    def values(self, field: str, rows: Iterable[Row]) -> list[str]:
        place = self.fields.index(field)
        return sorted({row[place] for row in rows})
