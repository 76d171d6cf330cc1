"""Names that came from a file system or an archive, in whatever encoding."""

import re
from typing import Any

_UNDECODED = re.compile("[\ud800-\udfff]+")


def readable(name: str) -> str:
    """The name as text that can be stored. Bytes that are not UTF-8 are read as Windows-1252."""
    return _UNDECODED.sub(_decoded, name).replace("\0", "")


def _decoded(found: re.Match[str]) -> str:
    try:
        raw = found[0].encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return "\ufffd"
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def all_readable(value: Any) -> Any:
    """A copy of a JSON value in which every text is `readable`."""
    if isinstance(value, dict):
        return {all_readable(key): all_readable(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [all_readable(inner) for inner in value]
    return readable(value) if isinstance(value, str) else value
