"""An encoder's features of the sentences that it has read, kept on the disk between runs.

It is only a cache: where it cannot be read or written, the work is done again.
"""

import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from hashlib import blake2b
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

from parsing.parser.layers import Floats

# Beyond this, the oldest tenth of an encoder's sentences is dropped.
_MOST_BYTES = 4 * 10**9
Forms = tuple[str, ...]


def cache_folder() -> Path:
    return Path(os.environ.get("TREEWRIGHT_CACHE_DIR") or user_cache_path("treewright"))


class FeatureCache:
    def __init__(self, fingerprint: str) -> None:
        self._name = f"features-{fingerprint}.sqlite3"

    def get(self, sentences: Sequence[Sequence[str]]) -> dict[Forms, Floats]:
        found = {}
        with suppress(OSError, sqlite3.Error), self._opened() as database:
            for forms in sentences:
                for (row,) in database.execute("SELECT data FROM seen WHERE key=?", [_key(forms)]):
                    found[tuple(forms)] = np.frombuffer(row, np.float16)
        return found

    def put(self, features: Mapping[Forms, Floats]) -> None:
        rows = [(_key(forms), numbers.tobytes()) for forms, numbers in features.items()]
        with suppress(OSError, sqlite3.Error), self._opened() as database, database:
            database.executemany("INSERT OR IGNORE INTO seen VALUES (?, ?)", rows)
            size, pages, free = (
                database.execute(f"PRAGMA {name}").fetchone()[0]
                for name in ("page_size", "page_count", "freelist_count")
            )
            if size * (pages - free) > _MOST_BYTES:
                tenth = "SELECT min(rowid) + (max(rowid) - min(rowid)) / 10 FROM seen"
                database.execute(f"DELETE FROM seen WHERE rowid <= ({tenth})")

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        cache_folder().mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(cache_folder() / self._name, timeout=0.2)) as database:
            database.execute("CREATE TABLE IF NOT EXISTS seen (key BLOB UNIQUE, data BLOB)")
            yield database


def _key(forms: Sequence[str]) -> bytes:
    return blake2b("\t".join(forms).encode(errors="replace"), digest_size=16).digest()
