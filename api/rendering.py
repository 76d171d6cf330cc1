"""Replies as JSON, written straight from their dataclasses."""

from collections.abc import Mapping
from typing import Any

import msgspec
from rest_framework.renderers import BaseRenderer

from treebank.file_names import all_readable


def _plain(value: object) -> object:
    # Subclasses of the plain types: NumPy's floats, the framework's messages.
    if isinstance(value, float):
        return float(value)
    if isinstance(value, str):
        return "".join(value)
    raise NotImplementedError(f"{type(value).__name__} has no JSON form")


class JsonRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None
    _encoder = msgspec.json.Encoder(enc_hook=_plain)

    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        try:
            return b"" if data is None else self._encoder.encode(data)
        except UnicodeEncodeError:
            # Version 0.1.0 stored the names of files as they came.
            return self._encoder.encode(all_readable(msgspec.to_builtins(data, enc_hook=_plain)))
