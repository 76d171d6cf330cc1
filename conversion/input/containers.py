"""Finding the files inside folders and archives. No member is ever written under its name."""

import bz2
import gzip
import io
import lzma
import os
import posixpath
import re
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from conversion.input.documents import is_package
from treebank.errors import InputError
from treebank.file_names import readable
from treebank.limits import Limits

Opener = Callable[[], IO[bytes]]
# A file's name, how to read it, and whether it lay in a folder or an archive.
Member = tuple[str, Opener, bool]

# An archive's member: its path, its size, and how to read it.
_Listed = tuple[str, int, Opener]

_DEEPEST = 4
# Up to this many bytes, a file may swell by any ratio.
_HARMLESS = 1 << 25
# So that a multitude of empty files counts too.
_COST_OF_A_FILE = 1 << 13
_LARGEST_HELD = 1 << 27
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_COMPRESSED: tuple[tuple[re.Pattern[bytes], Callable[[IO[bytes]], Any]], ...] = (
    (re.compile(rb"\x1f\x8b"), gzip.open),
    (re.compile(rb"BZh\d1AY&SY"), bz2.open),
    (re.compile(rb"\xfd7zXZ\0"), lzma.open),
)


def files_under(path: Path) -> list[Path]:
    """A file itself, or a folder's files in reading order."""
    if not path.exists():
        raise InputError("no such file or folder", file=str(path))
    if not path.is_dir():
        return [path]
    files = [p for p in path.rglob("*") if p.is_file() and _wanted(p.relative_to(path).as_posix())]
    return sorted(files, key=lambda p: natural(p.as_posix()))


def in_path(path: Path, limits: Limits) -> Iterator[Member]:
    for file in files_under(path):
        opener: Opener = partial(_open_file, file)
        if not file.is_file():
            # A pipe can be read only once.
            opener = partial(io.BytesIO, file.read_bytes())
        yield from in_file(str(file), opener, limits, found=path.is_dir())


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def finder(members: Callable[[], Iterable[Member]]) -> Callable[[str], Opener | None]:
    """Looks for a file by its whole name. It is read at once, since its archive then closes."""

    def find(wanted: str) -> Opener | None:
        for name, opener, _ in members():
            if posixpath.normpath(name) == wanted:
                with opener() as stream:
                    content = stream.read(_LARGEST_HELD + 1)
                if len(content) > _LARGEST_HELD:
                    raise InputError("too large for a file that another refers to", file=name)
                return partial(io.BytesIO, content)
        return None

    return find


def beside(path: Path, limits: Limits) -> Callable[[str], Opener | None]:
    """Finds the files that those at `path` refer to. No link leads out of their folder."""
    folder = (path if path.is_dir() else path.parent).resolve()

    def find(name: str) -> Opener | None:
        if not os.path.isfile(name):  # noqa: PTH113 (Path.is_file raises on overlong names)
            return finder(partial(in_path, path, limits))(name) if path.is_file() else None
        inside = Path(name).resolve().is_relative_to(folder)
        return partial(_open_file, Path(name)) if inside else None

    return find


def in_file(name: str, opener: Opener, limits: Limits, *, found: bool = False) -> Iterator[Member]:
    name = readable(name)
    with _explained(name), opener() as stream:
        head, size = stream.read(512), stream.seek(0, io.SEEK_END)
    if not _decompressor(head) and not _is_archive(head):
        yield name, opener, found
        return
    # A first pass through the archives refuses a bomb before any of it is taken for data.
    for _ in _Unpacking(limits, size, probing=True).members(name, opener, found, 0):
        pass
    yield from _Unpacking(limits, size, probing=False).members(name, opener, found, 0)


def _decompressor(head: bytes) -> Callable[[IO[bytes]], Any] | None:
    return next((decompress for mark, decompress in _COMPRESSED if mark.match(head)), None)


def _is_archive(head: bytes) -> bool:
    return head.startswith(b"PK\3\4") or head[257:262] == b"ustar"


def _is_document(name: str, opener: Opener, head: bytes) -> bool:
    if not head.startswith(b"PK"):
        return False
    with _explained(name), opener() as stream:
        return is_package(zipfile.ZipFile(stream).namelist())


class _Unpacking:
    """One pass through a packed file, which counts all that comes out of it at every depth."""

    def __init__(self, limits: Limits, size: int, *, probing: bool) -> None:
        self.limits, self.size, self.probing = limits, size, probing
        self.total = 0

    def members(self, name: str, opener: Opener, found: bool, depth: int) -> Iterator[Member]:
        if depth > _DEEPEST:
            raise InputError(f"archives nested more than {_DEEPEST} deep", file=name)
        with _explained(name), opener() as stream:
            head = stream.read(512)
        if decompress := _decompressor(head):
            if self.probing:
                self._probe(name, opener, decompress, depth)
            inner = partial(self._open, name, opener, decompress)
            plain = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
            yield from self.members(plain, inner, found, depth + 1)
        elif _is_archive(head) and not _is_document(name, opener, head):
            listing = _zip_members if head.startswith(b"PK") else _tar_members
            with _explained(name), _seekable(opener, packed=depth > 0) as stream:
                yield from self._listed(name, listing(name, stream), depth)
        else:
            yield name, opener, found

    def _listed(self, name: str, listed: list[_Listed], depth: int) -> Iterator[Member]:
        self._count(name, sum(size + _COST_OF_A_FILE for _, size, _ in listed))
        for path, _, open_member in sorted(listed, key=lambda member: natural(member[0])):
            if re.match(r"[/\\]|[A-Za-z]:[/\\]", path) or ".." in re.split(r"[/\\]", path):
                raise InputError(f"the member {path!r} points outside the archive", file=name)
            if _wanted(path):
                full = f"{name}/{readable(path)}"
                inner = partial(self._open, full, open_member, lambda stream: stream)
                yield from self.members(full, inner, True, depth + 1)

    def _probe(
        self, name: str, opener: Opener, decompress: Callable[[IO[bytes]], Any], depth: int
    ) -> None:
        """Read on for as long as the stream swells faster than text does."""
        with _explained(name), opener() as packed, decompress(packed) as stream:
            while block := stream.read(1 << 20):
                self._count(name, len(block))
                if not depth and stream.tell() > 8 << 20 and stream.tell() < 50 * packed.tell():
                    return
                check_ratio(self.limits, stream.tell(), packed.tell(), name)

    def _count(self, name: str, size: int) -> None:
        self.total += size
        check_ratio(self.limits, self.total, self.size, name)
        self.limits.check("unpacked_bytes", self.total, file=name)

    def _open(self, name: str, opener: Opener, decompress: Callable[[IO[bytes]], Any]) -> IO[bytes]:
        with _explained(name):
            return io.BufferedReader(_Unpacked(name, opener, decompress, self.limits))


def check_ratio(limits: Limits, unpacked: int, packed: int, name: str) -> None:
    if unpacked > _HARMLESS:
        limits.check("unpacking_ratio", unpacked // max(packed, 1), file=name)


@contextmanager
def _seekable(opener: Opener, *, packed: bool) -> Iterator[IO[bytes]]:
    """Going back in a compressed stream means starting over, so an archive in one is copied."""
    with opener() as stream:
        if not packed:
            yield stream
            return
        with SpooledTemporaryFile(1 << 22) as copy:
            shutil.copyfileobj(stream, copy)
            copy.seek(0)
            yield copy


def _zip_members(name: str, stream: IO[bytes]) -> list[_Listed]:
    archive = zipfile.ZipFile(stream)
    files = [info for info in archive.infolist() if not info.is_dir()]
    if any(info.flag_bits & 1 for info in files):
        raise InputError("the archive is locked with a password", file=name)
    return [(info.filename, info.file_size, partial(archive.open, info)) for info in files]


def _tar_members(name: str, stream: IO[bytes]) -> list[_Listed]:
    archive = tarfile.TarFile(fileobj=stream)

    def extract(info: tarfile.TarInfo) -> IO[bytes]:
        member = archive.extractfile(info)
        assert member is not None
        return member

    return [(info.name, info.size, partial(extract, info)) for info in archive if info.isfile()]


class _Unpacked(io.RawIOBase):
    """A decompressed stream that stops at the size limit, and explains damage."""

    def __init__(
        self, name: str, opener: Opener, decompress: Callable[[IO[bytes]], Any], limits: Limits
    ) -> None:
        self._name, self._limits, self._open = name, limits, ExitStack()
        self._packed = self._open.enter_context(opener())
        self._stream = self._open.enter_context(decompress(self._packed))

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        with _explained(self._name):
            return int(self._stream.seek(offset, whence))

    def readinto(self, buffer: Any) -> int:
        with _explained(self._name):
            size = int(self._stream.readinto(buffer))
        self._limits.check("unpacked_bytes", self._stream.tell(), file=self._name)
        check_ratio(self._limits, self._stream.tell(), self._packed.tell(), self._name)
        return size

    def close(self) -> None:
        self._open.close()
        super().close()


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise InputError("no permission to read it", file=name) from error
    except (*_DAMAGE, NotImplementedError) as error:
        raise InputError(f"damaged or cut short ({error})", file=name) from error


def _wanted(path: str) -> bool:
    return not any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(path).parts)


def natural(path: str) -> list[str]:
    """Sorts `page2` before `page10`."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", path.lower())]
