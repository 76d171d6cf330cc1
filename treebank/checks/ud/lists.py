"""What each language has declared to Universal Dependencies, read from UD's own data files.

The files come with the official validator, under the GPL. They are read where they lie, and none
of the validator's code is loaded.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import regex

from treebank.cached import cached_property
from treebank.errors import InputError, check_version
from treebank.sentence import base_label

VERSION = 1
_MATCH_SECONDS = 0.2


@dataclass
class Declared:
    """The lists of one language."""

    # Each documented feature with its values, or with none if the language does not permit it.
    features: dict[str, list[str] | None] = field(default_factory=dict)
    # For each feature, the values that each part of speech may have.
    by_class: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    relations: list[str] = field(default_factory=list)
    # Each case marker of the enhanced graph, with the relations to which it may be added.
    markers: dict[str, list[str]] = field(default_factory=dict)
    auxiliaries: list[str] = field(default_factory=list)
    copulas: list[str] = field(default_factory=list)
    # Regular expressions for the words that may hold a space.
    spaced: list[str] = field(default_factory=list)

    @cached_property
    def enhanced(self) -> frozenset[str]:
        """The relations that the enhanced graph may have."""
        controlled = (f"{r}:xsubj" for r in self.relations if base_label(r) in ("nsubj", "csubj"))
        marked = (
            f"{relation}:{marker}"
            for marker, hosts in self.markers.items()
            for relation in self.relations
            if relation in hosts or base_label(relation) in hosts
        )
        return frozenset((*self.relations, "ref", *controlled, *marked))

    def may_hold_spaces(self, word: str) -> bool:
        word = word.replace("\xa0", " ")
        try:
            return any(regex.fullmatch(one, word, timeout=_MATCH_SECONDS) for one in self.spaced)
        except TimeoutError:
            return False


# By language code.
Lists = Mapping[str, Declared]


def _features(into: Declared, records: dict[str, Any]) -> None:
    kinds = ("uvalues", "lvalues", "unused_uvalues", "unused_lvalues")
    for name, record in records.items():
        values = [str(value) for kind in kinds for value in record.get(kind, ())]
        into.features[name] = values if record["permitted"] else None
        into.by_class[name] = {
            upos: [value for value, permitted in own.items() if permitted]
            for upos, own in (record.get("byupos") or {}).items()
        }


def _relations(into: Declared, records: dict[str, Any]) -> None:
    into.relations = [name for name, record in records.items() if record["permitted"]]


def _markers(into: Declared, records: dict[str, Any]) -> None:
    into.markers = {name: list(map(str, record["extends"])) for name, record in records.items()}


def _auxiliaries(into: Declared, records: dict[str, Any]) -> None:
    for lemma, record in records.items():
        uses = {str(use["function"]) for use in record["functions"]}
        # A pronoun that serves as a copula is not tagged AUX.
        into.auxiliaries += [lemma] * bool(uses - {"cop.PRON"})
        into.copulas += [lemma] * any(use.startswith("cop.") for use in uses)


def _spaced(into: Declared, records: dict[str, Any]) -> None:
    into.spaced = [regex.compile(expression).pattern for expression in records]


# Each file, with the key under which it lists the languages, and what reads one of them.
_FILES: dict[str, tuple[str, Callable[[Declared, dict[str, Any]], None]]] = {
    "feats.json": ("features", _features),
    "deprels.json": ("deprels", _relations),
    "edeprels.json": ("edeprels", _markers),
    "data.json": ("auxiliaries", _auxiliaries),
    "tospace.json": ("expressions", _spaced),
}
FILE_NAMES = tuple(_FILES)


def read_lists(files: Mapping[str, bytes], folder: str = "") -> Lists:
    """Read the contents of the five files, given by name. `folder` is for messages."""
    if missing := [name for name in _FILES if name not in files]:
        raise InputError(f"UD's lists lack {', '.join(missing)}", file=folder or None)
    lists: dict[str, Declared] = {}
    for name, (key, read) in _FILES.items():
        file = str(Path(folder, name))
        try:
            for code, records in json.loads(files[name])[key].items():
                read(lists.setdefault(code, Declared()), records)
        except json.JSONDecodeError as error:
            raise InputError(
                f"not valid JSON: {error.msg}", file=file, line=error.lineno
            ) from error
        except UnicodeDecodeError as error:
            line = files[name].count(b"\n", 0, error.start) + 1
            raise InputError("bytes that are not UTF-8", file=file, line=line) from error
        except (LookupError, TypeError, AttributeError, ValueError, regex.error) as error:
            raise InputError(f"this is not UD's {name}", file=file) from error
    return lists


def lists_in(folder: Path) -> Lists:
    """Read them from UD's `data` folder, or from a copy of UD's tools that has that folder."""
    if not (folder / FILE_NAMES[0]).is_file() and (folder / "data").is_dir():
        folder = folder / "data"
    paths = (folder / name for name in FILE_NAMES)
    return read_lists(
        {path.name: path.read_bytes() for path in paths if path.is_file()}, str(folder)
    )


def installed_folder() -> Path | None:
    """Return the data folder of the package udtools, if that is installed."""
    return next((folder for folder in _package_folders() if folder.is_dir()), None)


def _package_folders() -> Iterator[Path]:
    package = find_spec("udtools")
    for folder in (package and package.submodule_search_locations) or ():
        yield Path(folder, "data")


def to_json(lists: Lists) -> dict[str, Any]:
    return {"version": VERSION, "languages": {code: asdict(own) for code, own in lists.items()}}


def from_json(data: dict[str, Any]) -> Lists:
    check_version("lists", data.get("version"), VERSION)
    return {code: Declared(**own) for code, own in data["languages"].items()}
