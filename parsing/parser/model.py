"""A trained tagger and parser, and its file."""

import json
import zipfile
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import IO

import numpy as np

from parsing.parser.evidence import Evidence
from parsing.parser.layers import Floats
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.network import Shape
from parsing.parser.vocabulary import Tag, Vocabulary
from parsing.phrases.classes import PhraseClasses
from parsing.tokeniser import Tokeniser
from treebank.errors import InputError, check_version

VERSION = 3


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
    # Scores on gold that the network had not yet seen, and how many words that was.
    held_out: dict[str, float] = field(default_factory=dict)
    # The labels that the gold gives only to roots. If there are any, no root gets another.
    root_labels: list[str] = field(default_factory=list)
    # The weights of further networks, whose scores are averaged with those of the first.
    other_weights: list[dict[str, Floats]] = field(default_factory=list)
    evidence: Evidence | None = None
    # Only a model of phrase structure has these. Its labels are chains of categories.
    phrases: PhraseClasses | None = None
    # See `ArcScores.exempt`.
    exempt: list[str] | None = None

    @property
    def networks(self) -> list[dict[str, Floats]]:
        return [self.weights, *self.other_weights]

    def save(self, file: str | PathLike[str] | IO[bytes]) -> None:
        """Write the model to a path or to a binary stream."""
        evidence, arrays = self.evidence.stored() if self.evidence else (None, {})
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
            "evidence": evidence,
            "phrases": self.phrases and asdict(self.phrases),
            "exempt": self.exempt,
        }
        folders = {"weights": self.weights, "evidence": arrays}
        folders |= {f"weights{n}": own for n, own in enumerate(self.other_weights, 2)}
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("model.json", json.dumps(description), zipfile.ZIP_DEFLATED, 1)
            for folder, own in folders.items():
                for name, value in own.items():
                    with archive.open(f"{folder}/{name}", "w") as member:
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
        folders: dict[str, dict[str, Floats]] = {}
        for folder, _, name in (path.partition("/") for path in archive.namelist()):
            if name:
                with archive.open(f"{folder}/{name}") as member:
                    value = np.lib.format.read_array(member, allow_pickle=False)
                folders.setdefault(folder, {})[name] = value.astype(np.float32)
        weights, arrays = folders.pop("weights"), folders.pop("evidence", {})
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
            list(folders.values()),
            Evidence.from_stored(data["evidence"], arrays) if data.get("evidence") else None,
            PhraseClasses.from_json(data["phrases"]) if data.get("phrases") else None,
            data.get("exempt"),
        )
