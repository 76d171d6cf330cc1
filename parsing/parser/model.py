"""A trained tagger and parser, and its file."""

import json
import zipfile
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import IO

import numpy as np

from parsing.parser.layers import Floats
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.network import Shape
from parsing.parser.vocabulary import Tag, Vocabulary
from parsing.tokeniser import Tokeniser
from treebank.errors import InputError, check_version

VERSION = 2


@dataclass(frozen=True)
class Temperatures:
    """What each kind of score is divided by, so that 80% means right four times in five.

    The defaults are usual for a large treebank.
    """

    tag: float = 1.6
    arc: float = 2.4
    label: float = 1.35


@dataclass
class Model:
    """A trained tokeniser, tagger and parser. `train` makes one.

    >>> model.save("my.model")
    >>> tw.Model.load("my.model").vocabulary == model.vocabulary
    True
    """

    shape: Shape
    vocabulary: Vocabulary
    weights: dict[str, Floats]
    lemmatiser: Lemmatiser
    tokeniser: Tokeniser
    crossing_cost: float
    temperatures: Temperatures = field(default_factory=Temperatures)
    # UPOS, UAS and LAS on gold that the network had not yet seen, and how many words that was.
    held_out: dict[str, float] = field(default_factory=dict)
    # The labels that the gold gives only to roots. If there are any, no root gets another.
    root_labels: list[str] = field(default_factory=list)

    def save(self, file: str | PathLike[str] | IO[bytes]) -> None:
        """Write the model to a path or to a binary stream."""
        description = {
            "version": VERSION,
            "shape": asdict(self.shape),
            "vocabulary": {name: list(table) for name, table in asdict(self.vocabulary).items()},
            "lemmatiser": self.lemmatiser.to_json(),
            "tokeniser": self.tokeniser.to_json(),
            "crossing_cost": self.crossing_cost,
            "temperatures": asdict(self.temperatures),
            "held_out": self.held_out,
            "root_labels": self.root_labels,
        }
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("model.json", json.dumps(description), zipfile.ZIP_DEFLATED, 1)
            for name, value in self.weights.items():
                with archive.open(f"weights/{name}", "w") as member:
                    np.save(member, value.astype(np.float16), allow_pickle=False)

    @classmethod
    def load(cls, file: str | PathLike[str] | IO[bytes], name: str | None = None) -> "Model":
        """Read a model from a path or from a binary stream. `name` is what errors call it.

        Raises `TreewrightError` if the file is missing, damaged, or from a later version.
        """
        if isinstance(file, str | PathLike):
            name = name or str(file)
            if not Path(file).is_file():
                raise InputError("no such model file", file=name)
        try:
            with zipfile.ZipFile(file) as archive:
                return cls._from_archive(archive)
        except (zipfile.BadZipFile, KeyError, ValueError, TypeError, EOFError) as error:
            raise InputError("not a Treewright model, or a damaged one", file=name) from error

    @classmethod
    def _from_archive(cls, archive: zipfile.ZipFile) -> "Model":
        data = json.loads(archive.read("model.json"))
        check_version("model", data["version"], VERSION)
        weights = {}
        for path in archive.namelist():
            if path.startswith("weights/"):
                with archive.open(path) as member:
                    value = np.lib.format.read_array(member, allow_pickle=False)
                weights[path.removeprefix("weights/")] = value.astype(np.float32)
        tables = data["vocabulary"]
        tables["tags"] = [Tag(*tag) for tag in tables["tags"]]
        return cls(
            Shape(**data["shape"]),
            Vocabulary(**{name: {key: n for n, key in enumerate(t)} for name, t in tables.items()}),
            weights,
            Lemmatiser.from_json(data["lemmatiser"]),
            Tokeniser.from_json(data["tokeniser"]),
            data["crossing_cost"],
            Temperatures(**data["temperatures"]),
            data["held_out"],
            # Version 0.1.0 did not note them.
            data.get("root_labels", [one for one in tables["labels"] if one.lower() == "root"]),
        )
