"""A file of named arrays, which processes map into memory and so share.

It holds a JSON header, the arrays as they lie in memory, and last a checksum.
"""

import json
import mmap
import os
import tempfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

# Raise it whenever the same trees would give other arrays. Stored indexes are then built anew.
VERSION = 2
_START = f"Treewright arrays {VERSION}\n".encode()
_ALIGNED, _PAGE, _CHECKSUM = 64, 4096, 8
_MOST_REMEMBERED = 50_000
# The state in which each file was found whole, and the files that some search is using now.
_checked: dict[Path, tuple[int, ...]] = {}
_in_use: WeakValueDictionary[tuple[int, ...], mmap.mmap] = WeakValueDictionary()

Arrays = Mapping[str, NDArray[Any]]


class DamagedError(Exception):
    """The file is cut short, changed, or of another version."""


def packed(arrays: Arrays) -> bytes:
    places, body = {}, bytearray()
    for name, array in arrays.items():
        places[name] = array.dtype.str, array.shape, len(body)
        body += array.tobytes() + bytes(-array.nbytes % _ALIGNED)
    header = _START + json.dumps(places).encode() + b"\n"
    body[:0] = header + bytes(-len(header) % _ALIGNED)
    body += bytes(-len(body) % _PAGE)
    return bytes(body + _checksum(body, len(body)))


def unpacked(content: bytes | mmap.mmap, *, check: bool = True) -> Arrays:
    """The arrays are views of `content`, and cannot be changed. Raises `DamagedError`."""
    size = len(content) - _CHECKSUM
    if size % _PAGE or content[: len(_START)] != _START:
        raise DamagedError
    if check and content[size:] != _checksum(content, size):
        raise DamagedError
    end = content.find(b"\n", len(_START)) + 1
    first = end + -end % _ALIGNED
    return {
        name: np.frombuffer(content, kind, int(np.prod(shape)), first + offset).reshape(shape)
        for name, (kind, shape, offset) in json.loads(content[len(_START) : end]).items()
    }


def mapped(path: Path) -> Arrays:
    """The file stays mapped for as long as any of its arrays is in use.

    Each process checks it once, and again if it has changed. Raises `DamagedError` or `OSError`.
    """
    with path.open("rb") as file:
        found = os.fstat(file.fileno())
        state = found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns
        if not found.st_size:
            raise DamagedError
        content = _in_use.get(state) or mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    arrays = unpacked(content, check=_checked.get(path) != state)
    if len(_checked) > _MOST_REMEMBERED:
        _checked.clear()
    _checked[path], _in_use[state] = state, content
    return arrays


def write(path: Path, content: bytes) -> None:
    """The file appears whole, and whoever has an earlier one mapped keeps that."""
    handle, draft = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def as_array(value: object) -> NDArray[np.uint8]:
    """JSON, to be stored among the arrays."""
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def from_array(array: NDArray[Any]) -> Any:
    return json.loads(array.tobytes())


def _checksum(content: bytes | bytearray | mmap.mmap, size: int) -> bytes:
    """Of the sum of each page, since a CRC of every byte would take ten times as long."""
    sums = np.frombuffer(content, "<u8", size // 8).reshape(-1, _PAGE // 8).sum(axis=1)
    return zlib.crc32(sums.astype("<u8").tobytes()).to_bytes(_CHECKSUM, "little")
