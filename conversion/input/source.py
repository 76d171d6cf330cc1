"""One input file, wherever it lies, as decoded text with plain line ends."""

import io
import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO

from conversion.input import encoding, spreadsheet
from conversion.report import Report
from treebank.cached import cached_property
from treebank.errors import InputError

_BLOCK = 1 << 18
_HEAD = 1 << 16
# No sentence or line is this long; without a bound, a file with no line ends would fill the memory.
_LONGEST_RECORD = 1 << 25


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
    def encoding(self) -> str:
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
    def _sheet(self) -> spreadsheet.CsvDialect | None:
        return spreadsheet.sniff(self._raw_head) if self.undo_spreadsheet else None

    @cached_property
    def _raw_head(self) -> str:
        with self.open_bytes() as stream:
            return _plain(stream.read(_HEAD).decode(self.encoding, "ignore")).lstrip("\ufeff")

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
                end = max(whole.rfind("\n"), whole.rfind("\r")) + 1 if read else len(text)
                end = len(whole) if read and not whole_lines else end
                block, rest = _plain(text[:end]), text[end:]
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


def _plain(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\ufeff" in text:
        # Files joined with `cat` bring their byte-order marks along.
        text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n")
    # Ctrl-Z ends a file saved under DOS.
    return text.removesuffix("\x1a")
