"""A table of words that was opened in a spreadsheet and saved again: quoted, padded, with dates."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass

_MONTHS = (
    "jan", "feb|fév", "mar|mär|mrz|mrt", "apr|avr|abr", "may|mai|maj|mei|mag", "jun|juin|giu",
    "jul|juil|lug", "aug|aoû|ago", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|déc|dic",
)  # fmt: skip
_DATE = re.compile(
    r"(?:\d{4}-)?(\d\d?|[^\W\d]{3,5})\.?[-/. ] ?(\d\d?|[^\W\d]{3,5})\.?"
    r"(?:[-/.]\d{2,4})?( 0?0:00.*)?"
)
_PLAIN_ID = re.compile(r"[1-9]\d*(-[1-9]\d*)?|(0|[1-9]\d*)\.[1-9]\d*")
_WHOLE = re.compile(r"\d+[.,]0+")
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_WORD = r"(?:word[ _]?)?forms?|words?|tokens?"
_TAG = r"[cux]?pos(?:[ _-]?tags?)?|(?:ner?[ _-])?tags?|lemma|part.of.speech|labels?|ner"
_NEXT = r'"? ?[\t;,] ?"?'
# How a row of column titles begins.
_TITLES = re.compile(
    rf'(?im)^"?(?:ID{_NEXT}(?:{_WORD})|(?:{_WORD}){_NEXT}(?:{_TAG}))"? ?(?:[\t;,]|$)'
)
_QUOTED_PAIR = re.compile(rf"{_QUOTED.pattern}[\t;,]{_QUOTED.pattern}(?:[\t;,]|$)")
_WORD_AND_TAG = re.compile(r'(?:[^\s,;]+|"[^\t]+"|[,;])[,;](?:[A-Z][A-Z\d$_+.-]*|[BI]-\w+|[.:])\s*')
_PADDED = re.compile(r'(?m)^(?:"?#.*)?\t{3,}$|^"#|^"1"\t|^1\.0\t|\t"0"\t|\t0\.0\t')
_DATED = re.compile(r"(?m)^(\d\d?[-. ]+[^\W\d]{3,5}\.?|[^\W\d]{3}-\d\d|\d+[-/.]\d+[-/.]\d+)\t_?")
_ERROR_VALUE = re.compile(r"#(NAME|NOM|VALUE|REF|WERT)[?!]|Err:5\d\d")


@dataclass(frozen=True)
class CsvDialect:
    delimiter: str
    # Whether quotation marks are the spreadsheet's. Some leave them alone between tabs.
    quotes: bool
    # How many lines come before the data: titles, and a `sep=` line.
    preamble: int

    def restored(self, block: str, first_line: int, warn: Callable[[str, int], None]) -> str:
        lines = enumerate(block.split("\n"), first_line)
        return "\n".join(self._line(text, line, warn) for line, text in lines)

    def _line(self, text: str, line: int, warn: Callable[[str, int], None]) -> str:
        if line <= self.preamble:
            return ""
        cells = self._cells(text)
        if not any(cell.strip() for cell in cells):
            return ""
        if cells[0].startswith("#"):
            return self.delimiter.join(cells).rstrip(self.delimiter)
        while len(cells) > 10 and not cells[-1]:
            cells.pop()
        if _ERROR_VALUE.search(text):
            warn("the spreadsheet put an error value in place of a word: type it again", line)
        short = len(cells) < 8
        for column in (0, 5) if len(cells) == 7 else (2,) if short else (0, 6, 8, 9):
            if column < len(cells) and _WHOLE.fullmatch(cells[column]):
                cells[column] = re.split("[.,]", cells[column])[0]
        if short:
            return "\t".join(cells)
        if re.fullmatch(r"\d+,\d+", cells[0]):
            cells[0] = cells[0].replace(",", ".")
        elif not _PLAIN_ID.fullmatch(cells[0]) and (numbers := _range_in(cells[0])):
            warn("a range of words had become a date, and was restored", line)
            cells[0] = numbers
        return "\t".join(cells)

    def _cells(self, text: str) -> list[str]:
        if text.startswith(2 * self.delimiter) and self.delimiter != "\t" and _is_tagged(text):
            return [self.delimiter, text[2:]]
        if not self.quotes or '"' not in text:
            return text.split(self.delimiter)
        try:
            return next(csv.reader([text], delimiter=self.delimiter, strict=True))
        except csv.Error:
            return text.split(self.delimiter)


def sniff(head: str) -> CsvDialect | None:
    """How the file was saved, if it has a spreadsheet's marks."""
    lines = head.split("\n")[:2000]
    titles = _TITLES.search("\n".join(lines[:6]))
    preamble = head.count("\n", 0, titles.start()) + 1 if titles else int(head[:4] == "sep=")
    rows = [text for text in lines[preamble:] if text.strip('\t;," ') and "#" not in text[:2]]
    # With only a word and its tag, there is less to go by.
    narrow = rows and (titles or all(_QUOTED_PAIR.match(text) for text in rows[:-1] or rows))
    narrow = narrow or (len(rows) > 1 and sum(map(_is_tagged, rows)) > 0.7 * len(rows))
    if sum(text.count("\t") >= (1 if narrow else 3) for text in rows) > len(rows) / 2:
        marked = {cell for text in rows if '"' in text for cell in text.split("\t") if '"' in cell}
        quotes = all(_QUOTED.fullmatch(cell) for cell in marked)
        doubled = quotes and '""""' in marked and "\n#" not in "\n" + head
        dated = len(rows[0].split("\t")) >= 8 and _DATED.search(head)
        found = preamble or narrow or doubled or dated or _PADDED.search(head)
        return CsvDialect("\t", quotes, preamble) if found else None
    for delimiter in ";,":
        # A word's number and seven more cells; or Malt-TAB's four, with a tag before the head.
        number, tag = r'"?\d+(\.0)?"?', rf"{delimiter}[^\s{delimiter}]+"
        numbered = re.compile(
            rf"{number}({delimiter}[^{delimiter}]*){{7}}|\S+{tag}{delimiter}{number}{tag}\s*$"
        )
        pair = re.compile(rf"\S+{tag}\s*$") if narrow else numbered
        if sum(bool(numbered.match(text) or pair.match(text)) for text in rows) > len(rows) / 2:
            return CsvDialect(delimiter, True, preamble)
    return None


def _is_tagged(row: str) -> bool:
    return _WORD_AND_TAG.fullmatch(row) is not None


def _range_in(date: str) -> str | None:
    """Day and month are a range's two ends, whichever way the locale puts them."""
    match = _DATE.fullmatch(date)
    if not match:
        return None
    ends = [
        int(part)
        if part.isdecimal()
        else next((n for n, name in enumerate(_MONTHS, 1) if re.match(name, part.lower())), 0)
        for part in match.groups()[:2]
    ]
    return f"{min(ends)}-{max(ends)}" if all(ends) else None


Sheet = CsvDialect  # Its name in 0.1.0.
