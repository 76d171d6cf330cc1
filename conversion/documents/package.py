"""The parts of a document that is a zip."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from conversion.input import markup
from conversion.input.containers import check_ratio
from conversion.input.markup import Element
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.limits import Limits


@dataclass
class Package:
    archive: zipfile.ZipFile
    source: Source
    limits: Limits

    def __contains__(self, name: str) -> bool:
        return name in self.archive.NameToInfo

    def part(self, name: str) -> Source:
        if name not in self:
            raise self.source.error(f"damaged: its part {name} is missing")

        opened = partial(self.archive.open, name)
        return Source(
            f"{self.source.name}/{name}", opened, self.source.report, undo_spreadsheet=False
        )

    def xml(self, name: str) -> Element:
        """Its elements have lost their namespaces."""
        root = markup.whole(self.part(name), self.limits)
        for element in root.iter("*"):
            element.tag = element.tag.rpartition("}")[2]
        return root


@contextmanager
def package(source: Source, limits: Limits) -> Iterator[Package]:
    try:
        with source.open_bytes() as stream, zipfile.ZipFile(stream) as archive:
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            limits.check("unpacked_bytes", size, file=source.name)
            check_ratio(limits, size, stream.seek(0, io.SEEK_END), source.name)
            if any(member.flag_bits & 1 for member in members):
                raise source.error("the document is locked with a password")
            yield Package(archive, source, limits)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError) as error:
        raise InputError(f"damaged or cut short ({error})", file=source.name) from error


def attribute(element: Element | None, name: str) -> str:
    """By its local name."""
    pairs = () if element is None else element.items()
    return next((value for key, value in pairs if key.rpartition("}")[2] == name), "")
