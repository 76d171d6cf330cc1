"""Cutting input into pieces of whole sentences, each of which can be read by itself.

CoNLL-U stays text in a piece, so another process can do the reading. Other formats, and CoNLL-U
Plus, are read as they are cut. A warning travels in its piece, at the place where it arose, so a
report gets the same remarks in the same order as from `files.read`.
"""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from conversion.files import Readable
from conversion.formats import conllu
from conversion.formats.conllu.columns import declares_other_columns
from conversion.formats.conllu.reader import BlockReader
from conversion.input import rows
from conversion.input.source import Source
from conversion.report import Recorder, Remark, Report
from treebank.limits import Limits
from treebank.sentence import Sentence

# In characters of CoNLL-U, of which a word takes about 64.
PIECE_SIZE = 1 << 19
_WORD_SIZE = 64


class File(NamedTuple):
    """The file from which a piece's next sentences come."""

    # Tells it from another of the same name.
    number: int
    name: str
    format: str
    limits: Limits


# A pair is a block of CoNLL-U, after the number of its first line. A string is a stored sentence.
_Entry = File | Remark | Sentence | tuple[int, str] | str


@dataclass(eq=False)
class Piece:
    """Some neighbouring sentences, perhaps none. Going through it reads them; do so once."""

    # Takes the reader's remarks, and any from whoever works on the sentences.
    report: Report
    entries: list[_Entry] = field(default_factory=list)
    size: int = 0
    # Whether another process can read it.
    portable: bool = True
    # The file of the sentence that was given last, and how many have been given.
    file: File = field(init=False)
    count: int = 0
    # How many sentences the pieces before it had. Known to the caller of `parallel.mapped` only.
    earlier: int = 0

    def __iter__(self) -> Iterator[Sentence]:
        for entry in self.entries:
            if isinstance(entry, File):
                self.file = entry
                reader = BlockReader(Source(entry.name, io.BytesIO, self.report), entry.limits)
            elif isinstance(entry, tuple):
                for sentence in reader.sentences(entry[1], entry[0]):
                    self.count += 1
                    yield sentence
            elif isinstance(entry, Remark):
                entry.tell(self.report)
            else:
                self.count += 1
                yield _stored(entry) if isinstance(entry, str) else entry


def _stored(text: str) -> Sentence:
    # Commands on files do without it, and start sooner.
    from treebank.stored import from_text

    return from_text(text)


def of_stored(batches: Iterable[list[Sentence | str]], report: Report) -> Iterator[Piece]:
    """A piece for each batch of sentences, which may still be JSON as the database has it."""
    usual_columns = True
    for batch in batches:
        texts = [one for one in batch if isinstance(one, str)]
        usual_columns = usual_columns and not any(
            '"columns":' in one if isinstance(one, str) else one.columns for one in batch
        )
        portable = usual_columns and len(texts) == len(batch)
        yield Piece(report, list(batch), sum(map(len, texts)), portable)


def cut(
    files: Callable[[Report], Iterable[Readable]], report: Report, size: int | None = None
) -> Iterator[Piece]:
    """Yield the pieces, at least one, of the files that `files` finds when it is given a report.

    An error that ends the reading is raised after the piece with all that came before it.
    """
    piece, usual_columns = Piece(report), True
    recorder = Recorder(lambda remark: piece.entries.append(remark), report)
    try:
        for number, readable in enumerate(files(recorder)):
            file = File(number, readable.source.name, readable.format.name, readable.options.limits)
            piece.entries.append(file)
            for entry in _entries(readable):
                if piece.size >= (size or PIECE_SIZE):
                    yield piece
                    recorder.begin_anew()
                    piece = Piece(report, [file])
                piece.entries.append(entry)
                if isinstance(entry, tuple):
                    piece.size += len(entry[1])
                else:
                    around = sum(map(len, (entry.attributes or {}).values()))
                    piece.size += _WORD_SIZE * len(entry.words) + around
                    # Whoever writes the later sentences has to know of the other columns.
                    usual_columns = usual_columns and entry.columns is None
                piece.portable = piece.portable and usual_columns and isinstance(entry, tuple)
    except Exception:
        yield piece
        raise
    yield piece


def _entries(file: Readable) -> Iterator[Sentence | tuple[int, str]]:
    if file.format.read is not conllu.FORMAT.read:
        yield from file.sentences()
        return
    reader = None
    for line, block in rows.numbered_blocks(file.source):
        if reader is None and declares_other_columns(block):
            reader = BlockReader(file.source, file.options.limits)
        if reader is None:
            yield line, block
        else:
            yield from reader.sentences(block, line)
