"""Each lexical entry's type, from a TDL lexicon or a table of two columns."""

import re
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from delphin import tdl

from conversion.input.paths import sources
from conversion.input.source import Source
from conversion.report import Report


def read_lexical_types(source: Source) -> dict[str, str]:
    """In lower case, as TDL ignores it."""
    lines = list(source.lines())
    whole = "\n".join(text for _, text in lines)
    if not re.sub(r"(?s);[^\n]*|#\|.*?\|#", "", whole).strip():
        return {}
    if ":=" in whole or re.search(r"(?m)^\s*:(include|begin)\b|:\+", whole):
        return _from_tdl(whole, source)
    types, order = dict[str, str](), 1
    for line, text in lines:
        if text.lstrip().startswith(("#", ";")):
            continue
        separator = next((mark for mark in "\t,;" if mark in text.strip()), None)
        cells = [cell.strip(' "').lower() for cell in text.strip().split(separator) if cell.strip()]
        if len(cells) == 2 and sorted(map(_title, cells)) == ["entry", "type"]:
            order = 1 if _title(cells[0]) == "entry" else -1
        elif len(cells) == 2:
            entry, kind = cells[::order]
            types[entry] = kind
        elif cells:
            raise source.error(f"expected an entry and its type, found {len(cells)} columns", line)
    return types


def _title(cell: str) -> str:
    return re.sub(r"^lex(ical)?[ _-]?", "", cell)


def _from_tdl(text: str, source: Source) -> dict[str, str]:
    # PyDelphin reads only from a path, and the source may be in an archive or another encoding.
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "lexicon.tdl")
        path.write_text(text, encoding="utf-8")
        try:
            return {
                definition.identifier.lower(): str(definition.supertypes[0]).lower()
                for event, definition, _ in tdl.iterparse(path)
                if event == "TypeDefinition" and definition.supertypes
            }
        except tdl.TDLSyntaxError as error:
            raise source.error(error.message or "not valid TDL", error.lineno) from error
        except tdl.TDLError as error:
            raise source.error(str(error)) from error
        except (AssertionError, RecursionError, StopIteration, ValueError) as error:
            # Some faults PyDelphin only asserts, with no line.
            raise source.error("not valid TDL") from error


def lexical_types_at(path: Path | None, report: Report) -> dict[str, str]:
    """From a file, a folder or an archive."""
    found = sources(path, report) if path else ()
    return {entry: kind for source in found for entry, kind in read_lexical_types(source).items()}
