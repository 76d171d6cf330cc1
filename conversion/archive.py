"""Writing a corpus as a zip: a file for each document, or for each sentence where that is usual."""

import io
import re
import time
import zipfile
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from conversion import formats, layers
from conversion.report import Report
from treebank.sentence import Sentence

# A number that tells it from its neighbours, and its name.
Document = tuple[int, str]


def write_zip(
    items: Iterable[tuple[Document, Sentence]], stream: IO[bytes], format: str, report: Report
) -> None:
    chosen, taken = formats.by_name(format), set()
    document: Document = (0, "")

    def sentences() -> Iterator[Sentence]:
        nonlocal document
        for document, sentence in items:  # noqa: B007 (read by `member`)
            yield sentence

    def member(numbered: tuple[int, Sentence]) -> tuple[int, str]:
        number, sentence = numbered
        if chosen.file_per_sentence:
            return number, f"{_safe(document[1])}/{_safe(sentence.id or str(number))}"
        return document[0], _safe(document[1])

    watched = layers.watched(sentences(), chosen, report)
    if chosen.folder:
        with TemporaryDirectory() as folder:
            chosen.folder.write(watched, Path(folder), report)
            with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
                for path in sorted(Path(folder).iterdir()):
                    archive.write(path, f"{chosen.name}/{path.name}")
        return
    with zipfile.ZipFile(stream, "w") as archive:
        for (_, stem), group in groupby(enumerate(watched, 1), key=member):
            name, copies = stem, 1
            while name.casefold() in taken:
                copies += 1
                name = f"{stem}-{copies}"
            taken.add(name.casefold())
            info = zipfile.ZipInfo(name + chosen.extension, time.localtime()[:6])
            info.compress_type, info.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
            file = archive.open(info, "w", force_zip64=not chosen.file_per_sentence)
            with io.TextIOWrapper(file, encoding="utf-8", newline="\n") as out:
                chosen.write((sentence for _, sentence in group), out, report)


def by_document(sentences: Iterable[Sentence]) -> Iterator[tuple[Document, Sentence]]:
    """For sentences from files, whose documents are marked by `newdoc`."""
    document = (0, "treebank")
    for sentence in sentences:
        if (title := sentence.starts("doc")) is not None:
            document = (document[0] + 1, title or "document")
        yield document, sentence


def _safe(name: str) -> str:
    return re.sub(r"[^\w.+-]+", "_", name)[:100].strip("._") or "document"
