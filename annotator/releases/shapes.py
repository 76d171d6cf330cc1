"""What a release is asked to be, and what it turned out to hold. Both are stored as JSON."""

from dataclasses import dataclass, field
from typing import Literal

PARTS = ("train", "dev", "test")
# How the annotation came about, in the words of UD's metadata.
Provenance = Literal[
    "manual native",
    "converted from manual",
    "converted with corrections",
    "automatic with corrections",
    "automatic",
]


@dataclass
class ReleaseAbout:
    """For the repository's names and its README: `UD_{language}-{title}`, `{code}_{title}-ud-…`."""

    language: str
    code: str
    title: str
    summary: str = ""
    genre: str = ""
    licence: str = ""
    contributors: str = ""
    contact: str = ""
    since: str = ""
    provenance: Provenance = "automatic with corrections"
    # In place of UD in those names. If it is left empty, the labels of the trees decide.
    theory: Literal["", "UD", "SUD", "mSUD"] = ""


@dataclass
class ReleaseOrder:
    name: str
    about: ReleaseAbout
    notes: str = ""
    # Of train, dev and test. With none, as UD advises for the size.
    shares: list[int] = field(default_factory=list)
    seed: int = 1
    whole_documents: bool = True
    # Sentences stay in the part of the last release, or else of the file that they came in.
    keep_parts: bool = True
    # A view to convert the trees to.
    target: int | None = None
    # The layers whose gold goes with the trees.
    layers: list[int] = field(default_factory=list)


@dataclass
class PartSize:
    part: str
    sentences: int
    tokens: int
    words: int
    phrases: int
    non_projective: int


@dataclass
class ValueCount:
    column: str
    value: str
    count: int


@dataclass
class ReleaseCheck:
    """Only counts: the findings quote trees, which may come to be hidden from some."""

    check: str
    level: str
    findings: int
    sentences: int
    waived: int


@dataclass
class ReleaseContents:
    folder: str
    files: list[str]
    parts: list[PartSize]
    values: list[ValueCount]
    # The scheme that the trees were checked against.
    scheme: str
    checks: list[ReleaseCheck]
    # What its maker should know: gold left out, a split that fell short, gaps in the README.
    remarks: list[str]
