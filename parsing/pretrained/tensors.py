"""The weights in a Hugging Face folder, mapped from the disk so that processes share them."""

import json
import pickle
import struct
import zipfile
from collections import OrderedDict
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from parsing.parser.layers import Floats
from treebank.errors import InputError

# NumPy has no bfloat16, so those numbers are held as integers until they are used.
_TYPES = {
    "F32": "<f4", "F16": "<f2", "BF16": "<u2", "F64": "<f8", "I64": "<i8",
    "FloatStorage": "<f4", "HalfStorage": "<f2", "BFloat16Storage": "<u2", "LongStorage": "<i8",
}  # fmt: skip
_DAMAGE = (
    KeyError, IndexError, ValueError, TypeError, EOFError, AttributeError, StopIteration,
    struct.error, pickle.UnpicklingError, zipfile.BadZipFile,
)  # fmt: skip


def weight_files(folder: Path) -> list[Path]:
    if not (folder / "config.json").is_file():
        raise InputError("not the folder of an encoder: it has no config.json", file=str(folder))
    for pattern in ("model.safetensors", "model-*.safetensors", "pytorch_model*.bin"):
        if files := sorted(folder.glob(pattern)):
            return files
    raise InputError("has neither model.safetensors nor pytorch_model.bin", file=str(folder))


def read_tensors(folder: Path) -> dict[str, Floats]:
    tensors: dict[str, Floats] = {}
    for file in weight_files(folder):
        try:
            content = np.asarray(np.memmap(file, np.uint8, "r"))
            if content[:12].tobytes() == b"version http":
                cause = "is only a pointer to the weights; fetch them with `git lfs pull`"
                raise InputError(cause, file=str(file))
            tensors |= _safetensors(content) if file.suffix != ".bin" else _pytorch(file, content)
        except _DAMAGE as error:
            raise InputError("the weights are damaged or incomplete", file=str(file)) from error
    return tensors


def as_floats(tensor: Floats) -> Floats:
    if tensor.dtype == np.uint16:
        return (tensor.astype(np.uint32) << 16).view(np.float32)
    return np.require(tensor, np.float32, "A")


def _safetensors(content: Floats) -> dict[str, Floats]:
    start = 8 + int.from_bytes(content[:8].tobytes(), "little")
    header = json.loads(content[8:start].tobytes() if start <= len(content) else "")
    return {
        name: content[start:][slice(*about["data_offsets"])]
        .view(_TYPES[about["dtype"]])
        .reshape(about["shape"])
        for name, about in header.items()
        if about.get("dtype") in _TYPES
    }


class _Tensor(NamedTuple):
    storage: str
    type: str
    offset: int
    shape: tuple[int, ...]
    strides: tuple[int, ...]


class _Contents(pickle.Unpickler):
    """Reads the table of contents of a PyTorch file. It refuses to call anything in the file."""

    def __init__(self, stream: IO[bytes]) -> None:
        super().__init__(stream)
        self.types: dict[str, str] = {}

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == ("collections", "OrderedDict"):
            return OrderedDict
        if (module, name) == ("torch._utils", "_rebuild_tensor_v2"):
            return lambda storage, *place: _Tensor(*storage, *place[:3])
        return _TYPES[name if module == "torch" else ""]

    def persistent_load(self, saved: Any) -> tuple[str, str]:
        self.types[saved[2]] = saved[1]
        return saved[2], saved[1]


def _pytorch(file: Path, content: Floats) -> dict[str, Floats]:
    starts: dict[str, int] = {}
    with file.open("rb") as stream:
        if content[:2].tobytes() == b"PK":
            archive = zipfile.ZipFile(stream)
            listing = next(name for name in archive.namelist() if name.endswith("/data.pkl"))
            tensors = _Contents(archive.open(listing)).load()
            for member in archive.infolist():
                lengths = struct.unpack_from("<HH", content.data, member.header_offset + 26)
                starts[member.filename.split("/")[-1]] = member.header_offset + 30 + sum(lengths)
        else:
            # Before PyTorch 1.6: three headers, the tensors, and the order of their storages.
            readers = [_Contents(stream) for _ in range(5)]
            *_, tensors, order = (reader.load() for reader in readers)
            at = stream.tell()
            for key in order:
                (count,), starts[key] = struct.unpack_from("<q", content.data, at), at + 8
                at += 8 + count * np.dtype(readers[3].types[key]).itemsize
    found = {}
    for name, (storage, kind, offset, shape, strides) in tensors.items():
        size = np.dtype(kind).itemsize
        start, steps = starts[storage] + offset * size, [size * step for step in strides]
        found[name] = np.ndarray(shape, kind, content, start, steps)
    return found
