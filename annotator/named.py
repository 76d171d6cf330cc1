"""How a reply refers to a project, a treebank or a person."""

from dataclasses import dataclass


@dataclass
class Named:
    id: int
    name: str
