"""Which encoding a file is in."""

import codecs
import re
from collections.abc import Callable
from typing import IO, NamedTuple

from treebank.errors import InputError

_BLOCK = 1 << 20
# Larger pieces fragment the heap, which then grows with the file.
_SCANNED = 1 << 14
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In order of preference, where the evidence does not tell them apart.
_LEGACY = (
    "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "iso8859_2",
    "iso8859_5", "iso8859_7", "koi8_r", "mac_roman", "cp850", "cp866", "cp874", "cp932", "euc_jp",
    "gb18030", "big5", "cp949",
)  # fmt: skip
_FOREIGN_WORD = re.compile(rb"[^\s|=<>\"()_]{0,40}[\x80-\xff][^\s|=<>\"()_]{0,200}")
_DECLARED = re.compile(
    rb"""(?is)\s*<(?:\?xml[^>]*encoding|.*?<meta\s[^>]*charset)\s*=\s*["']?([\w.:-]+)"""
)


class Encoding(NamedTuple):
    name: str
    # Why it had to be guessed, if so.
    doubt: str = ""


def named(name: str) -> Encoding:
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError) as error:
        raise InputError(f"unknown encoding {name!r}") from error
    return Encoding(codecs.lookup(name).name)


def detect(open_bytes: Callable[[], IO[bytes]], file: str) -> Encoding:
    with open_bytes() as stream:
        head = stream.read(4096)
    for mark, name in _MARKS:
        if head.startswith(mark):
            return Encoding(name)
    # A stray NUL in text is left for reading to locate.
    if head.count(0) > 1 or (b"\0" in head and re.search(rb"[\x01-\x08]", head)):
        return _unmarked_utf16(head, file)
    with open_bytes() as stream:
        sample = _first_not_utf8(stream)
    if head.startswith(codecs.BOM_UTF8):
        return Encoding("utf-8")
    declared = _declared(head)
    if sample is None:
        # An editor that saves as UTF-8 leaves the old declaration standing.
        stale = declared and not _is_ascii(open_bytes)
        return Encoding("utf-8", f"declared as {declared}, which it is not" if stale else "")
    if declared == "iso8859-1" and re.search(rb"[\x80-\x9f]", sample):
        declared = "cp1252"
    if declared and sample.decode(declared, "replace").count("\ufffd") < 2:
        return Encoding(declared)
    # Legacy text is rarely valid UTF-8 by chance. This is UTF-8 with damage, which reading locates.
    decoded = sample.decode("utf-8", "replace")
    if len(decoded) - len(decoded.encode("ascii", "ignore")) > 2 * decoded.count("\ufffd"):
        return Encoding("utf-8")
    return Encoding(_legacy(sample), "not UTF-8")


def _declared(head: bytes) -> str | None:
    """The legacy encoding that an XML declaration or a web page names."""
    match = _DECLARED.match(head)
    try:
        name = named(match[1].decode()).name if match else "utf-8"
        return None if name.startswith(("utf", "ascii")) or b"<?".decode(name) != "<?" else name
    except (InputError, UnicodeError):
        return None


def _is_ascii(open_bytes: Callable[[], IO[bytes]]) -> bool:
    with open_bytes() as stream:
        return all(block.isascii() for block in iter(lambda: stream.read(_SCANNED), b""))


def _unmarked_utf16(head: bytes, file: str) -> Encoding:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) < len(head) / 20 or min(even, odd) > max(even, odd) / 10:
        raise InputError("this is a binary file, not text", file=file)
    return Encoding("utf-16-be" if even > odd else "utf-16-le", "not UTF-8")


def _first_not_utf8(stream: IO[bytes]) -> bytes | None:
    """The bytes around the first that is not UTF-8, if there is one."""
    decoder, before = codecs.getincrementaldecoder("utf-8")(), b""
    while True:
        block = stream.read(_SCANNED)
        try:
            decoder.decode(block, final=not block)
        except UnicodeDecodeError:
            return before + block + stream.read(_BLOCK - 2 * _SCANNED)
        if not block:
            return None
        if not block.isascii():
            before = block


def _legacy(sample: bytes) -> str:
    from conversion.input.code_pages import likeliest

    words = list(dict.fromkeys(_FOREIGN_WORD.findall(sample[-_BLOCK:]) or [sample]))
    return likeliest(b" ".join(words[:2000]), _LEGACY)
