"""What others have learnt from large texts: transformer encoders and files of word vectors.

They stay as they are, outside the model, and give the network more to read about each word.
Nothing is downloaded.
"""

import gzip
import os
import re
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Literal, Protocol

from parsing.parser.layers import Floats
from treebank.errors import InputError

Kind = Literal["encoder", "vectors"]
VARIABLE = "TREEWRIGHT_PRETRAINED"
_VECTOR_ENDINGS, _VAGUE_ENDINGS = (".vec", ".vec.gz", ".zip", ".tar.gz"), (".txt", ".gz")
# The heading of a file of vectors, or a word and its first numbers.
_FIRST_LINE = re.compile(rb"\W*\d+[ \t]+\d+[ \t]*[\r\n]|\s*\S+([ \t]+-?\d*\.?\d[\d.eE+-]*){2}")
_SAMPLE = 1 << 20


class Reader(Protocol):
    @property
    def size(self) -> int: ...

    def features(self, sentences: Sequence[Sequence[str]]) -> Floats:
        """Return `size` numbers for each word of the sentences, which are given as forms."""


@dataclass(frozen=True)
class Pretrained:
    """How a model names an encoder's folder or a file of vectors."""

    kind: Kind
    name: str
    # Of the contents, since the network is of no use with any other weights.
    fingerprint: str
    # Where it was at training, unless that was the folder that TREEWRIGHT_PRETRAINED names.
    path: str = ""

    @classmethod
    def at(cls, path: Path, kind: Kind) -> "Pretrained":
        """Raises `TreewrightError` if there is no such encoder or file."""
        path = path.absolute()
        listed = available().get(path.name) == path
        return cls(kind, path.name, _fingerprint(path, kind), "" if listed else str(path))

    def reader(self) -> Reader:
        """Raises `TreewrightError` if it cannot be found, or has changed."""
        return _found(self, os.environ.get(VARIABLE, ""))

    def __str__(self) -> str:
        return f"the {'encoder' if self.kind == 'encoder' else 'word vectors'} “{self.name}”"


def available() -> dict[str, Path]:
    """Return the encoders and files of vectors that the administrator provides, by name."""
    folder = Path(os.environ.get(VARIABLE) or os.devnull).absolute()
    return {
        path.name: path
        for path in (sorted(folder.iterdir()) if folder.is_dir() else ())
        if (path / "config.json").is_file() or _may_hold_vectors(path)
    }


def _may_hold_vectors(path: Path) -> bool:
    """Where the name does not tell, the first line must, so that a README is not offered."""
    name = path.name.lower()
    if not name.endswith(_VAGUE_ENDINGS) or name.endswith(_VECTOR_ENDINGS):
        return name.endswith(_VECTOR_ENDINGS) and path.is_file()
    try:
        with gzip.open(path) if name.endswith(".gz") else path.open("rb") as stream:
            return bool(_FIRST_LINE.match(stream.read(400).replace(b"\0", b"")))
    except (OSError, EOFError, zlib.error):
        return False


def kind_of(path: Path) -> Kind:
    return "encoder" if path.is_dir() else "vectors"


def relocated(named: Sequence[Pretrained], found: Iterable[Pretrained]) -> list[Pretrained]:
    """Return what a model names, with the places in `found` instead of those that it has noted."""
    by_kind = {one.kind: one for one in named}
    for one in found:
        if one.kind not in by_kind:
            raise InputError(f"the model was trained without {one}")
        if one.fingerprint != by_kind[one.kind].fingerprint:
            cause = f"the model was trained with {by_kind[one.kind]}, whose contents are different"
            raise InputError(cause, file=one.path or one.name)
        by_kind[one.kind] = one
    return list(by_kind.values())


@lru_cache(maxsize=4)
def _found(wanted: Pretrained, _folder: str) -> Reader:
    from parsing.pretrained.encoder import Encoder
    from parsing.pretrained.vectors import WordVectors

    places = [available().get(wanted.name), Path(wanted.path) if wanted.path else None]
    existing = [place for place in places if place and place.exists()]
    for place in existing:
        if _fingerprint(place, wanted.kind) == wanted.fingerprint:
            return (Encoder if wanted.kind == "encoder" else WordVectors)(place, wanted.fingerprint)
    state = "has changed since the training" if existing else "cannot be found"
    # A site's models note no path, and whoever reads its jobs has no command line.
    advice = (
        f"Put the original back at {wanted.path}, or give its place with --{wanted.kind}"
        if wanted.path
        else f"The original belongs in the folder that {VARIABLE} names. If the administrator "
        "cannot put it back, train the parser without it"
    )
    raise InputError(f"the model needs {wanted}, which {state}. {advice}")


def _fingerprint(path: Path, kind: Kind) -> str:
    """From the size and both ends of each file, as reading gigabytes would take too long."""
    from parsing.pretrained.tensors import weight_files

    if not path.exists():
        wanted = "folder of an encoder" if kind == "encoder" else "file of word vectors"
        raise InputError(f"no such {wanted}", file=str(path))
    if kind != kind_of(path):
        cause = "an encoder is a whole folder, and word vectors are one file"
        raise InputError(f"is a {'folder' if path.is_dir() else 'file'}: {cause}", file=str(path))
    digest = sha256()
    for file in weight_files(path) if kind == "encoder" else [path]:
        size = file.stat().st_size
        with file.open("rb") as stream:
            digest.update(b"%d" % size + stream.read(_SAMPLE))
            stream.seek(max(size - _SAMPLE, 0))
            digest.update(stream.read())
    return digest.hexdigest()[:16]
