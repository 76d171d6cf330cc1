"""The `.psd` files of the historical corpora: indented brackets, with ids and perhaps lemmas."""

import re
from collections.abc import Iterable, Iterator
from typing import TextIO

from conversion.formats.brackets import lemmas, reader
from conversion.formats.brackets.indenting import indented, layout_of
from conversion.formats.brackets.writer import bracketed, without_crossing
from conversion.formats.contract import Format, ReadOptions
from conversion.formats.xml_files import keep, kept
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import UNSET, Sentence

# The Chinese Treebank has IP with other functions, and Switchboard a CODE that is a phrase.
_SIGNS = re.compile(r"\((?:ID|CODE)\s+[^\s()]+\s*\)|\(IP-(?:MAT|SUB)\b")
_LEAF = re.compile(r"\(([^\s()]+)\s+([^\s()]+)\s*\)")
_LAYOUT = "psd:layout"


def detect(head: str) -> float:
    return 0.97 if reader.first_leaves(head) and _SIGNS.search(head) else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    leaves = _LEAF.findall(source.head)
    words = [form for tag, form in leaves if tag != "ID" and not reader.is_empty(tag, form)]
    has_lemmas = lemmas.mostly_joined(words, least=1)

    def parse(parser: reader.Parser, text: str) -> list[Sentence]:
        parser.historical = True
        trees = parser.trees(text)
        if len(trees) == 1:
            keep(trees[0], _LAYOUT, layout_of(text))
        return [
            lemmas.split(tree)
            if has_lemmas or lemmas.mostly_joined([word.form for word in tree.words])
            else tree
            for tree in trees
        ]

    return reader.read(source, options, parse)


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    among_lemmas = False
    for number, sentence in enumerate(sentences, 1):
        tree = lemmas.joined(sentence, among_lemmas=among_lemmas)
        for word, leaf in zip(sentence.words, tree.words, strict=True):
            among_lemmas |= word.lemma != UNSET
            if word.lemma != UNSET and lemmas.parts(leaf.form) != (word.form, word.lemma):
                cause = "will be read as another word and lemma, since it has several hyphens"
                report.warn(f"“{leaf.form}” {cause}", kind=cause)
        # Only a tree that came in a wrapper without an id stays so.
        if tree.id or kept(tree, "penn:top") != "bare":
            tree.set_metadata("sent_id", tree.id or str(number))
            keep(tree, "penn:top", "ID")
        text = bracketed(tree, without_crossing(tree, number, report), report)
        for one in (*kept(tree, "penn:extra").splitlines(), text):
            out.write(indented(one, kept(tree, _LAYOUT)) + "\n\n")


_HOLDS = frozenset(("tags", "lemmas", "phrases", "indices", "ids"))
FORMAT = Format("psd", "Penn historical corpora (.psd)", ".psd", detect, read, write, _HOLDS)
