"""Pictures of pages, in a form that every browser shows."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import IO, NamedTuple

from treebank.errors import InputError

_SIGNATURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|\0\0\0\x0cjP  |BM....\0\0\0\0"
    rb"|P[4-6]\s+[#\d]",
    re.DOTALL,
)
_READ = ("PNG", "JPEG", "GIF", "TIFF", "WEBP", "JPEG2000", "BMP", "PPM")
_SHOWN_AS_THEY_ARE = ("PNG", "JPEG", "GIF", "WEBP")
_LONGEST_SIDE = 3000


class Scan(NamedTuple):
    content: bytes
    media_type: str
    # In the pixels of the file that was given.
    size: tuple[int, int]


def is_picture(head: bytes) -> bool:
    return _SIGNATURE.match(head) is not None


def scans_in(stream: IO[bytes], name: str) -> Iterator[Scan]:
    """One for each page: a TIFF may hold a whole book."""
    from PIL import Image, ImageSequence

    content = stream.read()
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(content), formats=_READ)
        if picture.format in _SHOWN_AS_THEY_ARE:
            picture.verify()
            yield Scan(content, Image.MIME[picture.format], picture.size)
            return
        for frame in ImageSequence.Iterator(picture):
            deep, out = frame.mode.startswith("I;16"), io.BytesIO()
            small = (frame.point(lambda value: value / 256) if deep else frame).convert("RGB")
            small.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            small.save(out, "JPEG", quality=85)
            yield Scan(out.getvalue(), "image/jpeg", frame.size)
    except Image.DecompressionBombError:
        raise InputError("the picture has too many pixels", file=name) from None
    except (OSError, SyntaxError, ValueError, EOFError):
        raise InputError("the picture is damaged or cut short", file=name) from None
