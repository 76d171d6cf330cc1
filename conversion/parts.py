"""Writing a corpus piece by piece, so that the pieces can be written on all the cores."""

import io
from collections import Counter
from collections.abc import Callable, Iterable
from typing import IO

from conversion import formats, layers
from conversion.pieces import Piece
from conversion.report import Report
from treebank.sentence import Sentence

# A piece as it is written, and how many of its sentences lose each layer.
Part = tuple[bytes, Counter[str]]


def can_write(format: str) -> bool:
    return formats.by_name(format).part_writer is not None


class PartWriter:
    """For `parallel.mapped`, in a format that `can_write`."""

    def __init__(self, format: str) -> None:
        make = formats.by_name(format).part_writer
        assert make is not None
        self.format, self.write = format, make()

    def __call__(self, piece: Piece, changed: Iterable[Sentence] | None = None) -> Part:
        """`changed` is written in place of the piece's own sentences."""
        sentences = piece if changed is None else changed
        lost, out = Counter[str](), io.StringIO(newline="\n")
        counted = layers.counted(sentences, formats.by_name(self.format), piece.report, lost)
        self.write(counted, out, piece.report)
        return out.getvalue().encode(), lost


def write_parts(
    mapped: Callable[[PartWriter], Iterable[tuple[Piece, Part]]],
    stream: IO[bytes],
    format: str,
    report: Report,
) -> None:
    """Write what `files.write_stream` would. `mapped` applies a function to each of the pieces."""
    lost = Counter[str]()
    for _, (written, losses) in mapped(PartWriter(format)):
        stream.write(written)
        lost.update(losses)
    layers.report_losses(lost, formats.by_name(format), report)
