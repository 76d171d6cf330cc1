"""CoNLL-2012, the columns of OntoNotes.

Coreference goes into MISC as CorefUD writes it. Entities and roles are spans without heads, so they
stay on the words as BIO tags.
"""

import re
from collections import Counter
from collections.abc import Iterator

from conversion.formats.brackets import labels
from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph
from treebank.semantics import Predicate
from treebank.sentence import UNSET, Sentence, Word

_Row = tuple[int, list[str]]
_BEGINS = re.compile(r"#\s*begin document\s*(.*)")
_BIT = re.compile(r"((?:\([^\s()*]*)*)\*?(\)*)")
_MENTION = re.compile(r"(\(?)(\w+)(\)?)")
_LEAST = 12
# Other corpora have only some of the columns: the word and its coreference, or all before roles.
_FEWEST = 5


def detect(head: str) -> float:
    if re.search(r"(?m)^#\s*begin document\b", head):
        # SemEval-2010 has the same line, but the columns of CoNLL-2009.
        return 0.97 if re.search(r"(?m)^\S+\s+\d+\s+\d+\s+\S+\s+\S", head) else 0.0
    rows = [text.split() for text in head.split("\n", 50)[:50] if text.strip()]
    fitting = [
        row
        for row in rows
        if len(row) >= _LEAST - 1 and row[1].isdecimal() and row[2].isdecimal() and "*" in row[5]
    ]
    return 0.97 if len(fitting) > 0.7 * len(rows) else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    documents, last, comments = 0, None, list[str]()
    for before, lines in _blocks(source):
        # Those of a sentence that cannot be read go to the next, since they may open a document.
        comments += before
        rows = [(line, _cells(text)) for line, text in lines]
        try:
            options.limits.check("sentence_words", len(rows), file=source.name, line=rows[0][0])
            _check_columns(rows, source)
            begins = [match[1] for text in comments if (match := _BEGINS.fullmatch(text))]
            part = rows[0][1][:2]
            opens = bool(begins) or part != last
            sentence = _sentence(rows, f"e{documents + opens}_", source)
            options.check(sentence, source, rows[0][0])
        except InputError as error:
            source.report.reject(error, "\n".join(text for _, text in lines))
            continue
        sentence.comments[:0] = (text[1:] for text in comments if not _BEGINS.fullmatch(text))
        if opens:
            name = part[0] if part[1].strip("0") == "" else "-".join(part)
            usual = rf"\(?{re.escape(part[0])}\)?;?( part \d+)?"
            sentence.comments += (f" document = {b}" for b in begins if not re.fullmatch(usual, b))
            sentence.comments[:0] = [f" newdoc id = {name}", " global.Entity = eid"]
            documents, last = documents + 1, part
        comments = []
        yield sentence


def _cells(text: str) -> list[str]:
    cells = text.split("\t") if text.count("\t") > 3 else text.split()
    return [cell.strip() for cell in cells if cell.strip()]


def _blocks(source: Source) -> Iterator[tuple[list[str], list[tuple[int, str]]]]:
    comments, rows, size = list[str](), list[tuple[int, str]](), 0
    for line, text in source.lines():
        text = text.strip()
        if rows and (not text or text[0] == "#" or text.split(None, 3)[2:3] == ["0"]):
            yield comments, rows
            comments, rows, size = [], [], 0
        if text.startswith("#"):
            comments += [] if re.fullmatch(r"#\s*end document", text) else [text]
        elif text:
            rows.append((line, text))
        source.check_length(size := size + len(text), line)
    if rows:
        yield comments, rows
    elif any(not _BEGINS.fullmatch(text) for text in comments):
        source.warn("comments with no sentence after them were dropped", line)


def _check_columns(rows: list[_Row], source: Source) -> None:
    width = max(_FEWEST, Counter(len(cells) for _, cells in rows).most_common(1)[0][0])
    first = 1 if rows[0][1][2:3] == ["1"] else 0
    for number, (line, cells) in enumerate(rows, first):
        if len(cells) != width:
            raise source.error(f"expected {width} columns, found {len(cells)}", line)
        if cells[2] != str(number):
            raise source.error(f"expected word {number}, found {cells[2]}", line)
        if cells[:2] != rows[0][1][:2]:
            raise source.error("the document or its part changes inside a sentence", line)


def _sentence(rows: list[_Row], prefix: str, source: Source) -> Sentence:
    sentence, padded = Sentence(), list[_Row]()
    for line, cells in rows:
        # Without coreference, the last column is one of spans.
        *before, last = cells if "*" not in cells[-1] else [*cells, "-"]
        padded.append((line, [*before, *["-"] * (_LEAST - 1 - len(before)), last]))
    entities, *roles = (_tags(padded, n, source) for n in range(10, len(padded[0][1]) - 1))
    for place, (line, cells) in enumerate(padded):
        tag, _, lemma, frame, sense, speaker = (UNSET if c == "-" else c for c in cells[4:10])
        given = {"NER": entities[place], "Sense": sense, "Speaker": speaker}
        given["Roles"] = ",".join(column[place] for column in roles) or UNSET
        word = Word(labels.unescaped(cells[3]), lemma, UNSET, tag)
        word.misc = _mentions(cells[-1], prefix, source, line)
        word.attributes = {name: value for name, value in given.items() if value != UNSET} or None
        sentence.words.append(word)
        if frame != UNSET:
            sentence.predicates += (Predicate(place + 1, f"{lemma}.{frame}"),)
    sentence.phrases = _phrases(padded, source)
    return sentence


def _brackets(cell: str, source: Source, line: int) -> tuple[list[str], int]:
    """The labels that open at a word, and how many close."""
    if cell in ("-", UNSET):
        return [], 0
    if not (match := _BIT.fullmatch(cell)):
        raise source.error(f"expected brackets such as (NP* or *), not {cell!r}", line)
    return match[1].split("(")[1:], len(match[2])


def _phrases(rows: list[_Row], source: Source) -> PhraseGraph | None:
    graph, stack = PhraseGraph(), [TOP]
    for number, (line, cells) in enumerate(rows, 1):
        opening, closing = _brackets(cells[5], source, line)
        for label in opening:
            category, function, indices = labels.parts(label or UNSET)
            stack.append(graph.add(Phrase(category, indices), stack[-1], function))
        graph.edges[number] = Edge(stack[-1])
        if closing >= len(stack):
            raise source.error("a ) with no ( before it", line)
        del stack[len(stack) - closing :]
    if len(stack) > 1:
        raise source.error(f"{len(stack) - 1} ( of this tree never closed", rows[0][0])
    return graph if graph.nodes else None


def _tags(rows: list[_Row], column: int, source: Source) -> list[str]:
    tags, stack = [], list[str]()
    for line, cells in rows:
        opening, closing = _brackets(cells[column], source, line)
        inside = [*(f"I-{label}" for label in stack), *(f"B-{label}" for label in opening)]
        tags.append("+".join(inside) or (UNSET if cells[column] in ("-", UNSET) else "O"))
        stack += opening
        del stack[max(0, len(stack) - closing) :]
    return tags


def _mentions(cell: str, prefix: str, source: Source, line: int) -> str:
    """A chain's number counts only within its document, so it gets that one's `prefix`."""
    if cell in ("-", UNSET):
        return UNSET
    found = _MENTION.findall(cell)
    if _MENTION.sub("", cell).strip("|") or not all(opens or closes for opens, _, closes in found):
        raise source.error(f"expected coreference such as (1) or -, not {cell!r}", line)
    # Closing brackets stand first, or they would run into the name of one that opens.
    found.sort(key=lambda mention: (bool(mention[0]), bool(mention[2])))
    return "Entity=" + "".join(f"{opens}{prefix}{name}{closes}" for opens, name, closes in found)


FORMAT = Format("conll2012", "CoNLL-2012", ".conll", detect, read, read_only)
