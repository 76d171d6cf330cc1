"""Pages straight to sentences, for when there is to be no clean-up."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from conversion.formats.contract import ReadOptions
from conversion.formats.text import pretokenised
from conversion.input.source import Source
from conversion.pages import Page
from treebank.errors import InputError
from treebank.sentence import Sentence


def sentences_of(pages: Iterable[Page], source: Source, options: ReadOptions) -> Iterator[Sentence]:
    from conversion.pages.hyphens import unbroken

    stem, count = re.sub(r"[\s/]+", "_", PurePath(source.name).stem), 0
    seen: Counter[str] = Counter()
    for number, page in enumerate(pages, 1):
        for paragraph in page.paragraphs:
            whole = re.sub(r"\S+-\n\S+", " ", paragraph.text).lower()
            seen.update(re.findall(r"\w+(?:-\w+)*", whole))
        for paragraph in page.paragraphs:
            text = unbroken(paragraph.text, lambda form: seen[form.lower()]).replace("\n", " ")
            opening = [" newpar"]
            for sentence in (options.segment or pretokenised)(text):
                try:
                    options.check(sentence, source, paragraph.line)
                except InputError as error:
                    source.report.reject(error, sentence.text)
                    continue
                count += 1
                opening[:0] = [f" newdoc id = {stem}"] * (count == 1)
                sentence.comments[:0] = [*opening, f" sent_id = {stem}-{count}"]
                sentence.set_metadata("page", str(number))
                opening = []
                yield sentence
