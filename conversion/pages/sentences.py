"""Pages straight to sentences, for when there is to be no clean-up."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import PurePath

from conversion.formats.contract import ReadOptions
from conversion.formats.text_layout import ENDS_SENTENCE, TextLayout
from conversion.input.source import Source
from conversion.pages import Page, Paragraph
from treebank.errors import InputError
from treebank.sentence import Sentence

# A paragraph, and the number of the page that it starts on if pages count.
_Placed = tuple[Paragraph, int | None]


def sentences_of(pages: Iterable[Page], source: Source, options: ReadOptions) -> Iterator[Sentence]:
    """For scanned pages."""
    return _sentences(_unbroken(pages), source, options, titles=False)


def sentences_of_document(
    pages: Iterable[Page], source: Source, options: ReadOptions, *, printed: bool
) -> Iterator[Sentence]:
    """Only a `printed` one has page numbers, and words and paragraphs that its layout cuts."""
    placed = _run_on(_unbroken(pages), source) if printed else _without_menus(pages, source)
    return _sentences(placed, source, options, titles=True)


def _unbroken(pages: Iterable[Page]) -> Iterator[_Placed]:
    from conversion.pages.hyphens import unbroken

    seen: Counter[str] = Counter()
    for number, page in enumerate(pages, 1):
        for paragraph in page.paragraphs:
            whole = re.sub(r"\S+-\n\S+", " ", paragraph.text).lower()
            seen.update(re.findall(r"\w+(?:-\w+)*", whole))
        for paragraph in page.paragraphs:
            text = unbroken(paragraph.text, lambda form: seen[form.lower()])
            yield replace(paragraph, lines=text.split("\n")), number


def _run_on(placed: Iterable[_Placed], source: Source) -> Iterator[_Placed]:
    """Joins a paragraph that goes on in the next column or on the next page."""
    held: _Placed | None = None
    for (paragraph, page), at_edge in _with_edges(placed):
        if at_edge and re.fullmatch(r"\W*\d{1,4}\W*", paragraph.text):
            source.warn("page numbers were left out")
        elif held and _goes_on(held[0], paragraph):
            if re.search(r"\w-$", held[0].lines[-1]):
                held[0].lines[-1] = held[0].lines[-1][:-1] + paragraph.lines.pop(0)
            held[0].lines += paragraph.lines
        else:
            yield from [held] if held else ()
            held = paragraph, page
    yield from [held] if held else ()


def _with_edges(placed: Iterable[_Placed]) -> Iterator[tuple[_Placed, bool]]:
    """Each with whether it is the first or the last on its page."""
    for _, group in groupby(placed, key=lambda one: one[1]):
        page = list(group)
        yield from ((one, place in (0, len(page) - 1)) for place, one in enumerate(page))


def _goes_on(paragraph: Paragraph, following: Paragraph) -> bool:
    unfinished = not ENDS_SENTENCE.search(paragraph.lines[-1])
    return unfinished and paragraph.role == following.role and following.text[0].islower()


def _without_menus(pages: Iterable[Page], source: Source) -> Iterator[_Placed]:
    for page in pages:
        for paragraph in page.paragraphs:
            if paragraph.role == "noise":
                source.warn("a menu was left out", paragraph.line)
            else:
                yield paragraph, None


def _sentences(
    placed: Iterable[_Placed], source: Source, options: ReadOptions, *, titles: bool
) -> Iterator[Sentence]:
    stem, count = re.sub(r"[\s/]+", "_", PurePath(source.name).stem), 0
    chosen = TextLayout(bool(options.sentence_per_line), bool(options.tokenised))
    for paragraph, page in placed:
        title = titles and paragraph.role == "title"
        layout = replace(chosen, sentence_per_line=True) if title else chosen
        whole = paragraph.text
        texts = whole.split("\n") if chosen.sentence_per_line else [whole.replace("\n", " ")]
        opening = [" newpar"]
        for sentence in (s for text in texts for s in layout.sentences(text, options.segment)):
            try:
                options.check(sentence, source, paragraph.line)
            except InputError as error:
                source.report.reject(error, sentence.text)
                continue
            count += 1
            opening[:0] = [f" newdoc id = {stem}"] * (count == 1)
            sentence.comments[:0] = [*opening, f" sent_id = {stem}-{count}"]
            if page is not None:
                sentence.set_metadata("page", str(page))
            if title:
                sentence.set_metadata("type", "title")
            opening = []
            yield sentence
    if titles and not count:
        source.warn("no text was found")
