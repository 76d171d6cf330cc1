"""Dataclasses as versioned JSON, for releases and experiments."""

from typing import Any, TypeVar

import msgspec

from treebank.errors import check_version

VERSION = 1
T = TypeVar("T")


def packed(value: object) -> dict[str, Any]:
    return {"version": VERSION, **msgspec.to_builtins(value)}


def unpacked(kind: type[T], stored: dict[str, Any]) -> T:
    check_version("record", stored.get("version"), VERSION)
    return msgspec.convert(stored, kind)
