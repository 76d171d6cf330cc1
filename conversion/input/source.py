"""One input file, wherever it lies, as decoded text with plain line ends."""

import io
import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO

from conversion.input import documents, encoding, spreadsheet
from conversion.report import Report
from treebank.cached import cached_property
from treebank.errors import InputError

_BLOCK = 1 << 18
_HEAD = 1 << 16
# No sentence or line is this long; without a bound, a file with no line ends would fill the memory.
_LONGEST_RECORD = 1 << 25
_LONGEST_HEADER = 1 << 24
_HEADER_OPENS = re.compile(r"\s*(?:[<#%;]|/[*~/]|\*x\*)")
_COMMENTS = re.compile(r"(?s)(?:\s++|/~?\*.*?\*~?/|(?:[#%;]|//|\*x\*)[^\n]*+)*+")
_BODY = re.compile(r"<(?:\w+:)?(?:s|[sS]entence|alpino_ds)[\s>]")
_LONE_RETURN = re.compile(r"\r(?!\r*(?:\n|\Z))")


@dataclass
class Source:
    name: str
    # May be called many times; each call reads from the start.
    open_bytes: Callable[[], IO[bytes]]
    report: Report = field(default_factory=Report)
    declared_encoding: str | None = None
    # Whether it was found in a folder or an archive, where other files may lie beside the data.
    found: bool = False
    # How many characters have been read so far, for showing progress.
    consumed: int = 0
    # Opens another file of the same input by its whole name, if there is one.
    find: Callable[[str], Callable[[], IO[bytes]] | None] = lambda name: None
    # False for a reader that deals with titles and quotes itself.
    undo_spreadsheet: bool = True

    @classmethod
    def from_text(cls, text: str, name: str = "text", report: Report | None = None) -> "Source":
        return cls(name, lambda: io.BytesIO(text.encode()), report or Report())

    @cached_property
    def document(self) -> str | None:
        """The name of its format, if it is no text file but a document such as a PDF."""
        with self.open_bytes() as stream:
            return documents.kind_of(stream, self.name)

    @cached_property
    def encoding(self) -> str:
        if self.document:
            return "utf-8"
        if self.declared_encoding:
            return encoding.named(self.declared_encoding).name
        name, doubt = encoding.detect(self.open_bytes, self.name)
        if doubt:
            self.warn(f"{doubt}; read as {name}. If letters look wrong, name the encoding")
        return name

    @cached_property
    def head(self) -> str:
        """The start of the text, for telling formats apart."""
        sheet = self._sheet
        return sheet.restored(self._raw_head, 1, lambda *_: None) if sheet else self._raw_head

    @cached_property
    def past_header(self) -> str:
        """Like `head`, but a header that fills all of that is left out."""
        if len(self._raw_head) < _HEAD // 5 or not _HEADER_OPENS.match(self._raw_head):
            return self.head
        text = self._start(_LONGEST_HEADER)
        if text.lstrip()[0] == "<":
            body = _BODY.search(text)
            start = text[: text.rfind("<", 0, 4096)] if body else ""
            return start + text[body.start() : body.start() + _HEAD] if body else self.head
        comments = _COMMENTS.match(text)
        return text[comments.end() if comments else 0 :][:_HEAD] or self.head

    @cached_property
    def _sheet(self) -> spreadsheet.CsvDialect | None:
        return spreadsheet.sniff(self._raw_head) if self.undo_spreadsheet else None

    @cached_property
    def _raw_head(self) -> str:
        return "" if self.document else self._start(_HEAD)

    def _start(self, size: int) -> str:
        with self.open_bytes() as stream:
            text = stream.read(size).decode(self.encoding, "ignore")
        return _plain(_without_inner_returns(text, 1, lambda *_: None)).lstrip("\ufeff")

    def neighbour(self, relative: str) -> "Source | None":
        """A file that this one names. It must lie in this one's folder, or below it."""
        parts = re.split(r"[/\\]", relative)
        if not parts[0] or ":" in relative or ".." in parts:
            return None
        name = posixpath.normpath(posixpath.join(posixpath.dirname(self.name), *parts))
        opener = self.find(name)
        return opener and Source(name, opener, self.report, self.declared_encoding, find=self.find)

    def blocks(self, *, whole_lines: bool = True) -> Iterator[str]:
        """The text in large pieces. XML may be all on one line, and is cut anywhere."""
        if self.document:
            raise self.error(f"this is {documents.TITLES[self.document]}, not a text file")
        line, rest = 1, ""
        sheet = self._sheet if whole_lines else None
        if sheet:
            self.warn("saved by a spreadsheet, which may have changed numbers and words like dates")
        with io.TextIOWrapper(self.open_bytes(), self.encoding, newline="") as stream:
            while True:
                try:
                    read = stream.read(_BLOCK)
                except UnicodeError as error:
                    raise self._undecodable() from error
                text = rest + read
                self.consumed += len(read)
                # A CR at the very end may be half of a CRLF.
                whole = text.rstrip("\r")
                end = (whole.rfind("\n") + 1 or whole.rfind("\r") + 1) if read else len(text)
                end = len(whole) if read and not whole_lines else end
                block = _without_inner_returns(text[:end], line, self.warn)
                block, rest = _plain(block), text[end:]
                self.check_length(rest, line)
                if "\0" in block:
                    raise self.error(
                        "a NUL character", line + block.count("\n", 0, block.index("\0"))
                    )
                if block:
                    yield sheet.restored(block, line, self.warn) if sheet else block
                line += block.count("\n")
                if not read:
                    return

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, without its end."""
        lines = (line for block in self.blocks() for line in block.removesuffix("\n").split("\n"))
        return enumerate(lines, 1)

    def check_length(self, record: str | int, line: int) -> None:
        if (record if isinstance(record, int) else len(record)) > _LONGEST_RECORD:
            raise self.error(f"over {_LONGEST_RECORD:,} characters without a break", line)

    def warn(self, cause: str, line: int | None = None, *, kind: str = "") -> None:
        self.report.warn(cause, self.name, line, kind=kind)

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, file=self.name, line=line)

    def _undecodable(self) -> InputError:
        cause = f"bytes that are not {self.encoding}: the file is damaged or mixes encodings"
        with io.TextIOWrapper(self.open_bytes(), self.encoding, "replace") as stream:
            try:
                line = next((n for n, text in enumerate(stream, 1) if "\ufffd" in text), None)
            except UnicodeError:
                line = 1
        return self.error(cause, line)


def _without_inner_returns(text: str, first_line: int, warn: Callable[[str, int], None]) -> str:
    """A carriage return ends no line if the row has its usual number of tabs only as a whole."""
    if "\r" not in text or "\t" not in text or "\n" not in text or not _LONE_RETURN.search(text):
        return text
    lines = text.split("\n")
    usual = {line.count("\t") for line in lines if not _LONE_RETURN.search(line)} - {0}
    for place, line in enumerate(lines):
        if line.count("\t") in usual and _LONE_RETURN.search(line):
            first, *others = line.strip("\r").split("\r")
            if "\t" in first and others and not others[-1].startswith("#") and "" not in others:
                warn("a carriage return inside a field was read as a space", first_line + place)
                lines[place] = _LONE_RETURN.sub(" ", line)
    return "\n".join(lines)


def _plain(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\ufeff" in text:
        # Files joined with `cat` bring their byte-order marks along.
        text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n")
    # Ctrl-Z ends a file saved under DOS.
    return text.removesuffix("\x1a")
