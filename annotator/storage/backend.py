"""Django's storage API over the `Block` table."""

import io
import uuid
from contextlib import suppress
from typing import IO, Any

from django.core.files import File
from django.core.files.storage import Storage, default_storage
from django.db import Error
from django.db.models import Sum
from django.db.models.functions import Length, Now

from annotator.storage.models import BLOCK_SIZE, Block

# The folder for files that can be made again from the database. Backups leave it out.
CACHES = "caches"


class DatabaseStorage(Storage):
    def _save(self, name: str, content: "File[bytes]") -> str:
        # No transaction: a large file must not hold SQLite's one write lock for long.
        # Until this returns, nothing refers to the name.
        content.seek(0)
        number = 0
        try:
            while (piece := content.read(BLOCK_SIZE)) or not number:
                Block.objects.create(file=name, number=number, content=piece, made_at=Now())
                number += 1
        except BaseException:
            # What is left if this fails too, or the process dies, goes when the site is tidied.
            with suppress(Error):
                self.delete(name)
            raise
        return name

    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        if not self.exists(name):
            raise FileNotFoundError(name)
        return File(io.BufferedReader(_Reader(name, self.size(name))), name)

    def exists(self, name: str) -> bool:
        return Block.objects.filter(file=name).exists()

    def size(self, name: str) -> int:
        return Block.objects.filter(file=name).aggregate(n=Sum(Length("content")))["n"] or 0

    def delete(self, name: str) -> None:
        # A block at a time, for the same reason.
        for pk in list(Block.objects.filter(file=name).values_list("pk", flat=True)):
            Block.objects.filter(pk=pk).delete()


class _Reader(io.RawIOBase):
    def __init__(self, name: str, size: int) -> None:
        self._name, self._size, self._at = name, size, 0
        self._number, self._block = -1, memoryview(b"")

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        self._at = max(0, offset + (0, self._at, self._size)[whence])
        return self._at

    def readinto(self, buffer: Any) -> int:
        if self._at >= self._size:
            return 0
        number, offset = divmod(self._at, BLOCK_SIZE)
        if number != self._number:
            content = Block.objects.get(file=self._name, number=number).content
            self._number, self._block = number, memoryview(bytes(content))
        piece = self._block[offset : offset + len(buffer)]
        buffer[: len(piece)] = piece
        self._at += len(piece)
        return len(piece)


def keep(folder: str, content: IO[bytes]) -> str:
    """Store a file under a new name that owes nothing to a user's, and return the name."""
    return default_storage.save(f"{folder}/{uuid.uuid4().hex}", File(content))


def open_kept(name: str, size: int | None = None) -> IO[bytes]:
    """Whoever knows the file's `size` saves measuring all its blocks."""
    if size is not None and isinstance(default_storage, DatabaseStorage):
        return io.BufferedReader(_Reader(name, size))
    stream = default_storage.open(name, "rb").file
    assert stream is not None
    return stream
