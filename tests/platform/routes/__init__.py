"""Who may use which route: one module of `ROWS` for each module of views."""

from dataclasses import dataclass
from typing import Any


@dataclass
class Row:
    """`id`, `body` and `query` are values, or functions of the world of `test_routes`."""

    operation: str
    # The least who succeed: anyone, signed_in, reader, annotator, reviewer, lead, administrator;
    # or owner, where the thing is private to the lead who made it.
    least: str
    # The path's `id`, or a dict of all its parameters.
    id: Any = None
    body: Any = None
    query: Any = None
    format: str = "json"


def project(world):
    return world.project.pk


def treebank(world):
    return world.treebank.pk


def sentence(world):
    return world.sentence.pk
