"""An upload's sentences, each with the document and the name that it gets."""

import json
from collections.abc import Callable, Iterator
from hashlib import blake2b
from pathlib import PurePath
from typing import NamedTuple

from annotator.transfer.reading import UploadReader
from conversion.files import Readable
from conversion.formats import UNANNOTATED
from parsing.grammars.items import Unpacked, unpacked
from treebank.sentence import Sentence
from treebank.stored import to_json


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
    # From a profile or from XLE.
    forest: Unpacked | None = None


def arrivals(
    reading: UploadReader,
    on_file: Callable[[Readable], None] = lambda file: None,
    on_progress: Callable[[float], None] = lambda share: None,
) -> Iterator[Arrival]:
    characters, folder, document, number = 0, None, "", 0
    for file in reading.files():
        on_file(file)
        path = PurePath(file.source.name)
        name, opens = file.source.name, True
        # A folder with a file for each sentence is one document.
        gathered = file.format.file_per_sentence and file.source.found
        if gathered:
            name, opens, path = str(path.parent), path.parent != folder, path.parent
        folder = path if gathered else None
        path = path.parent if file.format.folder else path
        for sentence in file.sentences():
            title = sentence.starts("doc")
            if opens := opens or title is not None:
                document, number = title or path.stem or str(reading.upload), 0
            number += 1
            positional = sentence.id is None or file.format.name in UNANNOTATED
            own = sentence.id or f"{document}-{number}"
            identity = Identity(name, document, own, sentence.text, positional)
            yield Arrival(sentence, identity, opens, unpacked(sentence))
            opens = False
            on_progress(min(1, (characters + file.source.consumed) / (reading.upload.size + 1)))
        folder = None if opens else folder
        characters += file.source.consumed


def digest(sentence: Sentence, role: str) -> str:
    """Tells whether a file's sentence is as it was when last imported."""
    content = {**to_json(sentence), "attributes": role}
    return blake2b(json.dumps(content).encode(), digest_size=12).hexdigest()
