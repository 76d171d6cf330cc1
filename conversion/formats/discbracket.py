"""Brackets whose words carry their places, as in `(NN 3=dog)`, so that branches may cross.

The older layout, with bare places and the words after a tab, is read too.
"""

import re
from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats import terminals
from conversion.formats.brackets import labels, reader
from conversion.formats.brackets.writer import bracketed, keeps_id
from conversion.formats.contract import Format, ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.phrases import PhraseGraph
from treebank.sentence import Sentence

_PLACED = re.compile(r"([0-9]{1,9})(?:=(.*))?")
_AFTER_TREE = re.compile(r"(?<=\)) *\t+(?=[^\s)])(?!\([^\s()]+ +[\d(])")


def detect(head: str) -> float:
    leaves = reader.first_leaves(head)
    placed = sum(bool(re.match(r"\d+=", leaf)) for leaf in leaves)
    if _AFTER_TREE.search(head):
        placed += sum(leaf.isdecimal() for leaf in leaves)
    return 0.98 if placed > len(leaves) / 2 else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    return reader.read(source, options, _parse)


def _parse(parser: reader.Parser, text: str) -> list[Sentence]:
    trees, *after = _AFTER_TREE.split(text.strip(), maxsplit=1)
    return [_ordered(tree, "".join(after), parser) for tree in parser.trees(trees, traces=False)]


def _ordered(tree: Sentence, after: str, parser: reader.Parser) -> Sentence:
    places, listed = [], after.split("\t")[0].split()
    comment = after if tree.words and "=" in tree.words[0].form else after.partition("\t")[2]
    for word in tree.words:
        match = _PLACED.fullmatch(word.form)
        if not match or (match[2] is None and int(match[1]) >= len(listed)):
            cause = f"expected a place and a word, such as 0=The, not {word.form!r}"
            raise parser.source.error(cause, parser.line)
        places.append(int(match[1]))
        word.form = labels.unescaped(listed[places[-1]]) if match[2] is None else match[2]
        empty = not word.form or word.xpos == terminals.NONE
        if empty or (parser.historical and reader.is_empty(word.xpos, word.form)):
            word.form, word.lemma = word.form or "*", terminals.NONE
    first = min(places, default=0)
    if first > 1 or sorted(places) != list(range(first, first + len(places))):
        cause = f"the words' places must run from 0 to {len(places) - 1}, each used once"
        raise parser.source.error(cause, parser.line)
    graph = (tree.phrases or PhraseGraph()).renumbered(lambda n: places[n - 1] - first + 1)
    words = [word for _, word in sorted(zip(places, tree.words, strict=True), key=lambda p: p[0])]
    sentence = terminals.assembled(words, graph)
    sentence.comments, sentence.attributes = tree.comments, tree.attributes
    if comment.strip():
        sentence.comments.append(f" {comment.strip()}")
    return sentence


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    for sentence in sentences:
        graph = sentence.phrases or PhraseGraph()
        leaves = enumerate(terminals.terminals(sentence, graph))
        places = {node: f"{place}=" for place, (node, _) in leaves}
        out.write(bracketed(sentence, graph, report, places.__getitem__) + "\n")


_HOLDS = frozenset(("tags", "phrases", "crossing", "indices"))
FORMAT = Format(
    "discbracket", "Discbracket", ".discbracket", detect, read, write, _HOLDS, also_holds=keeps_id
)
