"""CoNLL-2003 and its like: a word, perhaps its tag and chunk, and its named entity.

These are the sentences. `conversion.spans.bio` reads the same file for the entities as spans.
"""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath

from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input import rows
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.sentence import UNSET, Sentence, Word

# The attribute that has a word's tag, such as `B-PER`.
ENTITY = "NER"
_START = "-DOCSTART-"
_TAG = re.compile(r"O|[BIESLU](?:-\S*|#\S+)")
_Row = tuple[int, list[str]]


def _cells(text: str) -> list[str]:
    tabbed = [cell.strip() for cell in text.split("\t") if cell.strip()]
    return tabbed if len(tabbed) > 1 and " " not in tabbed[-1] else text.split()


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#") and (not _TAG.fullmatch(cells[-1]) or "=" in cells)


def _sample(head: str) -> list[list[str]]:
    lines = map(_cells, head.split("\n", 100)[:100])
    return [cells for cells in lines if cells and cells[0] != _START and not _is_comment(cells)]


def detect(head: str) -> float:
    if head.lstrip().startswith(_START):
        return 1.0
    sample = _sample(head)
    tags = [cells[-1] for cells in sample if 1 < len(cells) < 7 and _TAG.fullmatch(cells[-1])]
    return 0.88 if len(tags) > 0.7 * len(sample) and len(tags) > 1 else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    sample = _sample(source.head)
    width = max(2, Counter(map(len, sample)).most_common(1)[0][0] if sample else 2)
    numbered = width > 2 and sum(cells[0].isdecimal() for cells in sample) > 0.9 * len(sample)
    # CoNLL-2000 looks the same, but its last column has chunks.
    last = "Chunk" if any(cells[-1] == "B-NP" for cells in sample) else ENTITY
    stem, documents, comments = PurePath(source.name).stem, 0, list[str]()
    for start, block in rows.paragraphs(source):
        held: list[_Row] = []
        lines = [*block.split("\n"), ""]
        for line, text in enumerate(lines, start):
            cells = _cells(text)
            if held and (not cells or cells[0] == _START):
                try:
                    sentence = _sentence(held, width, numbered, last, source)
                    options.check(sentence, source, held[0][0])
                except InputError as error:
                    source.report.reject(error, "\n".join(lines[n - start] for n, _ in held))
                else:
                    sentence.comments, comments = comments, []
                    yield sentence
                held = []
            if cells[:1] == [_START]:
                documents += 1
                opening = " newdoc" if documents == 1 else f" newdoc id = {stem}-{documents}"
                named = any("newdoc" in comment for comment in comments)
                comments += [] if named else [opening]
            elif cells and _is_comment(cells):
                comments.append(text.strip()[1:])
            elif cells:
                held.append((line, cells))
    if any("newdoc" not in comment for comment in comments):
        source.warn("comments with no sentence after them were dropped", start)


def _sentence(held: list[_Row], width: int, numbered: bool, last: str, source: Source) -> Sentence:
    words = []
    for line, cells in held:
        if len(cells) != width or not _TAG.fullmatch(cells[-1]):
            raise source.error(f"expected {width} columns, the last a tag such as B-PER or O", line)
        if numbered and not cells[0].isdecimal():
            raise source.error(f"expected the word's number, not {cells[0]!r}", line)
        form, *middle, entity = cells[numbered:]
        spans = [cell for cell in middle if _TAG.fullmatch(cell)]
        # The German files have a lemma before the tag.
        *lemma, tag = [cell for cell in middle if not _TAG.fullmatch(cell)] or [UNSET]
        names = (
            "Chunk" if tag != UNSET and last == ENTITY else "NER2",
            *(f"NER{n}" for n in range(3, width + 1)),
        )
        attributes = dict(zip(names, spans, strict=False)) | {last: entity}
        words.append(Word(form, " ".join(lemma) or UNSET, UNSET, tag, attributes=attributes))
    return Sentence(words)


FORMAT = Format("conll2003", "CoNLL-2003", ".conll", detect, read, read_only)
