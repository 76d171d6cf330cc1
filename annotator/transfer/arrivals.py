"""An upload's sentences, each with the document and the name that it gets."""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import PurePath
from typing import NamedTuple

from annotator.transfer.reading import UploadReader, warn_of_repeated_ids
from annotator.transfer.rows import Row, RowMaker
from conversion.files import Readable
from conversion.formats import UNANNOTATED
from conversion.parallel import mapped
from conversion.pieces import cut
from conversion.report import Report
from treebank.inventory import Inventory
from treebank.sentence import Sentence


class Identity(NamedTuple):
    """What a sentence is known by when its file comes again."""

    file: str
    document: str
    name: str
    text: str
    # Whether the name only counts its place, and so shifts when a sentence is added before it.
    positional: bool


class Arrival(NamedTuple):
    sentence: Sentence
    identity: Identity
    opens_document: bool


def arrivals(
    reading: UploadReader,
    on_file: Callable[[Readable], None] = lambda file: None,
    on_progress: Callable[[float], None] = lambda share: None,
) -> Iterator[Arrival]:
    naming, characters = _Naming(str(reading.upload)), 0
    for file in reading.files():
        on_file(file)
        for sentence in file.sentences():
            named = naming.next(file, sentence.starts("doc"), sentence.id, sentence.text)
            yield Arrival(sentence, *named)
            on_progress(min(1, (characters + file.source.consumed) / (reading.upload.size + 1)))
        characters += file.source.consumed


def arriving_rows(
    reading: UploadReader,
    maker: RowMaker,
    inventory: Inventory,
    on_progress: Callable[[float], None],
) -> Iterator[tuple[Row, Identity, bool]]:
    """Like `arrivals`, but with rows for sentences, which are made on all the cores."""
    # By number, the files that are being read ahead; and the size of those before them.
    ahead: dict[int, Readable] = {}
    characters, naming = 0, _Naming(str(reading.upload))
    oldest, ids = 0, Counter[str | None]()

    def files(report: Report) -> Iterator[Readable]:
        for number, file in enumerate(reading.unwatched_files(report)):
            ahead[number] = file
            yield file

    def close_files(until: int) -> None:
        nonlocal oldest, characters
        while oldest < until:
            source = ahead.pop(oldest).source
            warn_of_repeated_ids(ids, source.name, reading.report)
            ids.clear()
            oldest, characters = oldest + 1, characters + source.consumed

    for _, (rows, used) in mapped(maker, cut(files, reading.report)):
        inventory.include(used)
        for number, row in rows:
            close_files(number)
            ids[row.id] += 1
            yield row, *naming.next(ahead[number], row.title, row.id, row.text)
        read = characters + sum(file.source.consumed for file in ahead.values())
        on_progress(min(1, read / (reading.upload.size + 1)))
    close_files(oldest + len(ahead))


class _Naming:
    def __init__(self, upload: str) -> None:
        self.upload, self.document, self.number = upload, "", 0
        self.file: Readable | None = None
        self.folder: PurePath | None = None

    def next(
        self, file: Readable, title: str | None, name: str | None, text: str
    ) -> tuple[Identity, bool]:
        """The next sentence's identity, and whether it opens a document."""
        if opens := (file is not self.file and self._open(file)) or title is not None:
            self.document, self.number = title or self.stem or self.upload, 0
        self.number += 1
        positional = name is None or file.format.name in UNANNOTATED
        own = name or f"{self.document}-{self.number}"
        return Identity(self.file_name, self.document, own, text, positional), opens

    def _open(self, file: Readable) -> bool:
        self.file, self.file_name, before = file, file.source.name, self.folder
        path, self.folder = PurePath(file.source.name), None
        # A folder with a file for each sentence is one document.
        if file.format.file_per_sentence and file.source.found:
            self.folder = path = path.parent
            self.file_name = str(path)
        self.stem = (path.parent if file.format.folder else path).stem
        return self.folder is None or self.folder != before
