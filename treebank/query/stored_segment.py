"""A segment as named arrays, and one that is searched straight from them.

Opening one reads nothing: texts are decoded only if a query needs more than to look one up.
"""

import hashlib
import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from treebank.cached import cached_property
from treebank.query import arrays as files
from treebank.query.arrays import Arrays, DamagedError, as_array, from_array
from treebank.query.columns import Column, Links, Vocabulary
from treebank.query.elements import Elements, elements_of
from treebank.query.labels import SUD, Config
from treebank.query.segment import FIELDS, Segment, T
from treebank.query.words import folded, real_words

# Neither byte occurs in UTF-8.
_BETWEEN, _ABSENT = b"\xff", b"\xfe"
_OF_LINKS = ("source", "target", "incoming", "outgoing", "by_source")
_OF_ELEMENTS = [field.name for field in fields(Elements) if field.name != "rel"]
_FOLDED = ("form", "multiword")
_MOST_FILES = 100


def arrays_of(segment: Segment) -> dict[str, Any]:
    elements, other = elements_of(segment), segment.field("other")
    columns = {name: segment.field(name) for name in FIELDS} | {
        "other": other.mapped(lambda pairs: json.dumps(pairs, ensure_ascii=False)),
        **{f"folded {name}": folded(segment, name) for name in _FOLDED},
        "rel": elements.rel,
    }
    arrays = {
        "starts": segment.starts,
        "ordered": segment.ordered,
        "edge_starts": segment.edge_starts,
        "spans": segment.spans,
        "comments": _joined(segment.comments.values),
        "labels": as_array(segment.labels),
        "label_codes": segment.label_codes,
        "words": real_words(segment),
        **_taken_apart(segment.edges),
        **{f"element {name}": getattr(elements, name) for name in _OF_ELEMENTS},
    }
    for name, column in columns.items():
        arrays |= _of_column(name, column)
    return arrays


class StoredSegment(Segment):
    """What is slow to derive from it is kept in `folder`, if there is one."""

    def __init__(self, arrays: Arrays, config: Config = SUD, folder: Path | None = None) -> None:
        self.config, self._folder = config, folder
        self._lay_out(arrays["starts"], arrays["ordered"], arrays["edge_starts"])
        self.spans, self.comments = arrays["spans"], _Texts(arrays["comments"])
        self._fields = {name: _column(name, arrays) for name in FIELDS}
        self._fields["other"].vocabulary = _Attributes(arrays["other values"])
        self.edges = _links(arrays)
        self.label_codes = arrays["label_codes"]
        self.labels = [(kind, text) for kind, text in from_array(arrays["labels"])]
        own = {name: arrays[f"element {name}"] for name in _OF_ELEMENTS}
        self._kept["elements"] = Elements(**own, rel=_column("rel", arrays))
        self._kept["words"] = arrays["words"]
        self._kept |= {("folded", name): _column(f"folded {name}", arrays) for name in _FOLDED}

    def lasting(self, key: Hashable, make: Callable[[], T]) -> T:
        return self.kept(key, lambda: self._from_file(key, make))

    def _from_file(self, key: Hashable, make: Callable[[], T]) -> T:
        if self._folder is None:
            return make()
        names = [key] if isinstance(key, str) else key
        path = self._folder / hashlib.sha256(json.dumps(names).encode()).hexdigest()[:24]
        with suppress(OSError, DamagedError):
            found: T = _put_together(files.mapped(path))
            return found
        found = make()
        with suppress(OSError):
            if len(list(self._folder.iterdir())) < _MOST_FILES:
                files.write(path, files.packed(_taken_apart(found)))
        return found


class _Texts(Vocabulary):
    def __init__(self, joined: Any) -> None:
        self._array = joined

    @cached_property
    def _joined(self) -> bytes:
        return bytes(self._array.tobytes())

    @cached_property
    def _size(self) -> int:
        return int(np.count_nonzero(self._array == _BETWEEN[0])) - 1

    @cached_property
    def values(self) -> Sequence[Any]:  # type: ignore[override]
        return self._decoded()

    def _decoded(self) -> list[Any]:
        each = self._joined.split(_BETWEEN)[1:-1]
        return [None if one == _ABSENT else one.decode("utf-8", "surrogatepass") for one in each]

    def __len__(self) -> int:
        return self._size

    def code_of(self, value: str | None) -> int | None:
        place = self._joined.find(_BETWEEN + _encoded(value) + _BETWEEN)
        return None if place < 0 else self._joined.count(_BETWEEN, 0, place)

    def may_hold(self, text: str) -> bool:
        # In JSON, some other characters are escaped.
        return not text.isalnum() or text.encode() in self._joined


class _Attributes(_Texts):
    def _decoded(self) -> list[Any]:
        each = json.loads(f"[{','.join(super()._decoded())}]")
        return [tuple(map(tuple, pairs)) for pairs in each]


def _encoded(value: str | None) -> bytes:
    return _ABSENT if value is None else value.encode("utf-8", "surrogatepass")


def _joined(values: Iterable[str | None]) -> Any:
    return np.frombuffer(_BETWEEN.join([b"", *map(_encoded, values), b""]), np.uint8)


def _of_column(name: str, column: Column) -> dict[str, Any]:
    return {name: column.codes, f"{name} values": _joined(column.vocabulary.values)}


def _column(name: str, arrays: Arrays) -> Column:
    return Column(arrays[name], _Texts(arrays[f"{name} values"]))


def _links(arrays: Arrays) -> Links:
    links = Links(arrays["source"], arrays["target"], len(arrays["incoming"]) - 1)
    vars(links).update({name: arrays[name] for name in _OF_LINKS})
    return links


def _taken_apart(value: Any) -> dict[str, Any]:
    if isinstance(value, Links):
        return {name: getattr(value, name) for name in _OF_LINKS}
    return _of_column("column", value) if isinstance(value, Column) else {"array": value}


def _put_together(arrays: Arrays) -> Any:
    if "column" in arrays:
        return _column("column", arrays)
    return arrays["array"] if "array" in arrays else _links(arrays)
