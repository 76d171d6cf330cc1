"""Documents as a source of sentences."""

from collections.abc import Iterator

from conversion import documents
from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input.source import Source
from conversion.pages.sentences import sentences_of_document
from treebank.sentence import Sentence


def _format(name: str, title: str) -> Format:
    def detect(head: str) -> float:
        # The others are no text files, and are known by `Source.document`.
        return 0.55 if name == "html" and documents.is_html(head) else 0.0

    def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
        pages = documents.pages(source, name, options.limits)
        return sentences_of_document(pages, source, options, printed=name == "pdf")

    return Format(name, title, f".{name}", detect, read, read_only)


_TITLES = {
    "docx": "Word document",
    "odt": "OpenDocument text",
    "html": "HTML",
    "epub": "EPUB",
    "pdf": "PDF",
}
FORMATS = {name: _format(name, title) for name, title in _TITLES.items()}
