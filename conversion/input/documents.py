"""Telling documents, which are not text files, by their bytes."""

import re
import zipfile
from typing import IO

from treebank.errors import InputError

TITLES = {
    "docx": "a Word document",
    "odt": "an OpenDocument text",
    "epub": "an EPUB",
    "pdf": "a PDF",
}
_SAVE_AS_TEXT = "save it as .docx, or a table as tab-separated text"


def kind_of(stream: IO[bytes], file: str) -> str | None:
    """The name of its format. Raises for an office file that is none of them."""
    start = stream.read(1024)
    if re.match(rb"\s*(\xef\xbb\xbf)?%PDF-\d", start):
        return "pdf"
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        cause = f"this is an older or locked office document: {_SAVE_AS_TEXT}"
        raise InputError(cause, file=file)
    if not start.startswith(b"PK\3\4"):
        return None
    try:
        names = zipfile.ZipFile(stream).namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"damaged or cut short ({error})", file=file) from error
    if any(re.fullmatch(r"word/document\d*\.xml", name) for name in names):
        return "docx"
    if "META-INF/container.xml" in names:
        return "epub"
    if "content.xml" in names and not re.search(rb"opendocument\.(?!text)", start):
        return "odt"
    raise InputError(f"this office document is not a text: {_SAVE_AS_TEXT}", file=file)


def is_package(names: list[str]) -> bool:
    """Whether a zip with these members is one document, rather than a folder of files."""
    return "[Content_Types].xml" in names or "mimetype" in names
