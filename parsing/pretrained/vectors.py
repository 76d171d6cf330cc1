"""Word vectors in the text format of word2vec and fastText: a word and its numbers on each line."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from conversion.input.paths import sources
from conversion.input.source import Source
from conversion.report import Report
from parsing.parser.layers import Floats
from parsing.pretrained.cache import cache_folder
from treebank.errors import InputError

# These files list the commonest words first.
MOST_WORDS = 400_000


class WordVectors:
    def __init__(self, file: Path, fingerprint: str) -> None:
        # Reading the text takes half a minute, so the result is cached.
        cached = cache_folder() / f"vectors-{fingerprint}.npz"
        try:
            with np.load(cached, allow_pickle=False) as stored:
                words, self._table = stored["words"].tobytes().decode(), stored["table"]
        except (OSError, ValueError, KeyError, EOFError, BadZipFile):
            words, self._table = _read(file)
            with suppress(OSError):
                cached.parent.mkdir(parents=True, exist_ok=True)
                partial = cached.with_suffix(f".{os.getpid()}.npz")
                np.savez(partial, words=np.frombuffer(words.encode(), np.uint8), table=self._table)
                partial.replace(cached)
        self._rows = {word: row for row, word in enumerate(words.split("\n"), 1)}
        self.size = self._table.shape[1]

    def features(self, sentences: Sequence[Sequence[str]]) -> Floats:
        """Return each word's vector, or that of its lower case, or else zeros."""
        rows = self._rows
        found = [rows.get(w) or rows.get(w.lower(), 0) for forms in sentences for w in forms]
        return np.asarray(self._table[found])


def _read(file: Path) -> tuple[str, Floats]:
    """The words, one on each line, and their vectors after a row of zeros."""
    for source in sources(file, Report()):
        # An archive may have a README beside the vectors.
        if source.found and not source.name.lower().endswith((".vec", "model.txt")):
            continue
        if vectors := _vectors(source):
            rows = list(vectors.values())
            return "\n".join(vectors), np.stack([np.zeros_like(rows[0]), *rows])
    raise InputError("holds no word vectors", file=str(file))


def _vectors(source: Source) -> dict[str, Floats]:
    vectors: dict[str, Floats] = {}
    size = 0
    for number, line in source.lines():
        if not (line := line.replace("\t", " ").strip(" ")):
            continue
        if not size:
            fields = line.split()
            heading = len(fields) == 2 and all(map(str.isdecimal, fields))
            size = int(fields[1]) if heading else len(fields) - 1
            if size < 2:
                raise source.error("a line should be a word and its numbers", number)
            if heading:
                continue
        word, *numbers = line.rsplit(" " if "  " not in line else None, size)
        try:
            vector = np.array(numbers, np.float32)
        except ValueError:
            vector = np.zeros(0, np.float32)
        if len(vector) != size or not np.isfinite(vector).all() or _ends_in_number(word):
            raise source.error(f"a line should be a word and {size} numbers", number)
        # Only the direction says what kind of word it is.
        vectors.setdefault(word, (vector / (np.linalg.norm(vector) or 1)).astype(np.float16))
        if len(vectors) == MOST_WORDS:
            break
    return vectors


def _ends_in_number(word: str) -> bool:
    """A word may have spaces in it, but this is a line with too many numbers."""
    last = word.rpartition(" ")[2]
    return " " in word and "." in last and last.lstrip("-").replace(".", "").isdecimal()
