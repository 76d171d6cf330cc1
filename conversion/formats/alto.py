"""ALTO as a source of sentences."""

from collections.abc import Iterator

from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input.source import Source
from conversion.pages import alto
from conversion.pages.sentences import sentences_of
from treebank.sentence import Sentence


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    return sentences_of(alto.pages(source, options.limits), source, options)


FORMAT = Format("alto", "ALTO", ".xml", alto.detect, read, read_only)
