"""Shakti Standard Format, of the Hindi and Urdu treebanks. Its chunks are phrases.

A relation between two chunks becomes an arc between their head words.
"""

import re
from collections.abc import Iterator

from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.formats.readings import Reading, word_with
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence, Word

_Line = tuple[int, str]
_OPENS = re.compile(r"(?i)<Sentence\b([^>]*)>")
_ROW = re.compile(r"\d+(?:\.\d+)*\s+(\S.*?)(?:\s+(<fs\b.*))?")
_STRUCTURE = re.compile(r"<fs\b(.*?)/?>(?:\s*\|\s*(?=<fs)|\s*$)")
# A value may hold its own quotation mark, as that of an apostrophe does.
_PAIR = re.compile(r"""\s*([\w-]+)\s*=\s*(?:(['"])(.*?)\2(?=\s+[\w-]+\s*=|\s*$)|(\S+))""")
_FEATURES = ("cat", "gend", "num", "pers", "case", "vib", "tam")
# The tags of a chunk's head, by how its category starts. Otherwise, its last content word.
_HEADS = {
    "VG": "VM",
    "JJP": "JJ|Q",
    "RBP": "RB",
    "CCP": "CC",
    "NEGP": "NEG",
    "NP": "N(?!EG|ST)|PR|WQ",
}
_NO_CONTENT = re.compile(r"(\w+_)?(PSP|RP|SYM|PUNC|VAUX)")
# The treebanks' own name for the relations inside a chunk: a local word group.
_INSIDE = "lwg"


def detect(head: str) -> float:
    marked = re.search(r"(?mi)^[ \t]*<Sentence\b[^>\n]*>\s+[01][ \t]+\S", head)
    return 1.0 if marked else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    for document, lines, closed in _blocks(source):
        try:
            if not closed:
                raise source.error("this <Sentence> is never closed", lines[0][0])
            sentence = _Builder(source, options).sentence(lines)
        except InputError as error:
            source.report.reject(error, "\n".join(text for _, text in lines))
        else:
            sentence.comments[:0] = document
            yield sentence


def _blocks(source: Source) -> Iterator[tuple[list[str], list[_Line], bool]]:
    """The comments before a sentence, its lines, and whether it is closed."""
    held: list[_Line] = []
    before: list[str] = []
    size = 0
    for line, text in source.lines():
        text = text.strip()
        opens, closes = _OPENS.fullmatch(text), text.lower() == "</sentence>"
        if held and (opens or closes):
            yield before, held, closes
            held, before, size = [], [], 0
        if opens or (held and text):
            held.append((line, text))
            source.check_length(size := size + len(text), held[0][0])
        elif named := re.fullmatch(r"(?i)<document\b([^>]*)>", text):
            name = next(iter(_pairs(named[1]).values()), "")
            before = [f" newdoc id = {name}" if name else " newdoc"]
        elif field := re.fullmatch(r"<(\w+)>([^<>]*[^<>\s])\s*</\w+>", text):
            before += [f" {field[1]} = {field[2].strip()}"] * (len(before) < 100)
        elif re.sub(r"<[^>]*>", "", text).strip():
            source.warn("text between the sentences was dropped", line)
    if held:
        yield before, held, False


def _pairs(text: str) -> dict[str, str]:
    return {name: quoted or bare for name, _, quoted, bare in _PAIR.findall(text)}


def _reading(values: dict[str, str], tag: str) -> Reading:
    """`af` is a lemma, which may be a comma, and seven features."""
    lemma, *features = values.get("af", "").rsplit(",", len(_FEATURES))
    named = (f"{name}={value}" for name, value in zip(_FEATURES, features, strict=False) if value)
    return lemma or UNSET, UNSET, tag, "|".join(named) or UNSET


class _Builder:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.options = source, options
        self.words, self.graph = list[Word](), PhraseGraph()
        # Each node's line and attributes.
        self.nodes: dict[int, tuple[int, dict[str, str]]] = {}

    def sentence(self, lines: list[_Line]) -> Sentence:
        (start, opening), stack = lines[0], [TOP]
        for line, text in lines[1:]:
            if re.fullmatch(r"(?:[\d.]+\s+)?\)\)", text):
                if len(stack) == 1:
                    raise self.source.error("a )) with no (( before it", line)
                stack.pop()
            elif (node := self._node(text, line, stack[-1])) <= 0:
                stack.append(node)
                self.options.limits.check(
                    "nesting_levels", len(stack) - 1, file=self.source.name, line=line
                )
        if len(stack) > 1:
            raise self.source.error(f"{len(stack) - 1} (( of this sentence never closed", start)
        values = _pairs(opening[len("<Sentence") : -1])
        comments = [f" {'sent_id' if k == 'id' else k} = {v}" for k, v in values.items()]
        sentence = Sentence(self.words, comments, phrases=self.graph if self.graph.nodes else None)
        self.options.check(sentence, self.source, start)
        self._attach()
        for node, (_, values) in self.nodes.items():
            own = self.words[node - 1] if node > 0 else self.graph.nodes[node]
            own.attributes = {**values, **(own.attributes or {})} or None
        return sentence

    def _node(self, text: str, line: int, parent: int) -> int:
        row = _ROW.fullmatch(text)
        cells = row and (re.split(r" *\t\s*", row[1]) if "\t" in row[1] else row[1].split())
        if not row or not cells or len(cells) > 2:
            raise self.source.error("expected an address, a word or ((, a tag and <fs …>", line)
        form, tag = [*cells, UNSET][:2]
        written = _STRUCTURE.findall(row[2] or "")
        if _STRUCTURE.sub("", row[2] or "") or any(_PAIR.sub("", one).strip() for one in written):
            raise self.source.error("expected features such as <fs name='NP'>", line)
        structures = [_pairs(one) for one in written]
        values = {name: value for one in reversed(structures) for name, value in one.items()}
        if form == "((" and tag == "SSF" and not values:
            return TOP
        if form == "((":
            node = self.graph.add(Phrase(tag), parent)
        else:
            readings = [_reading(one, tag) for one in structures or [{}]]
            self.words.append(word_with(form, readings, {}))
            self.graph.edges[node := len(self.words)] = Edge(parent)
            values.pop("af", None)
        self.nodes[node] = line, values
        return node

    def _attach(self) -> None:
        if not any("drel" in values or "dmrel" in values for _, values in self.nodes.values()):
            return
        below, heads = self.graph.children(len(self.words)), dict[int, int]()
        for node in reversed(self.graph.top_down(len(self.words))):
            candidates = [heads[child] for child in below.get(node, ()) if child in heads]
            if node > 0 or candidates:
                heads[node] = node if node > 0 else self._head(node, candidates)
        # A chunk and a word may have the same name, and a relation then means the chunk.
        names = {self.nodes[n][1].get("name"): heads[n] for n in sorted(heads, reverse=True)}
        for node in (node for node in self.graph.top_down(len(self.words)) if node in heads):
            (line, values), word = self.nodes[node], self.words[heads[node] - 1]
            label, _, name = (values.get("drel") or values.get("dmrel", "")).partition(":")
            above = heads.get(self.graph.edge(node).parent, 0)
            if name in names and name:
                word.head, word.deprel = names[name], label or UNSET
                values.pop("drel", None)
            elif label:
                cause = f"nothing in this sentence has the name {name!r}, so the word has no head"
                self.source.warn(cause, line, kind="unknown head")
                word.head, word.deprel = None, label
            elif above != heads[node]:
                word.head, word.deprel = above, _INSIDE if above else "root"
                if above:
                    cause = f"the words of a chunk were attached to its head as {_INSIDE}"
                    self.source.warn(cause)

    def _head(self, chunk: int, candidates: list[int]) -> int:
        named = self.nodes[chunk][1].get("head")
        category = self.graph.nodes[chunk].category.removeprefix("NULL__")
        wanted = next((tags for start, tags in _HEADS.items() if category.startswith(start)), "$^")
        words = {number: self.words[number - 1] for number in candidates}
        choices = (
            [n for n in words if named and named in (words[n].form, self.nodes[n][1].get("name"))],
            [n for n in words if re.match(rf"(\w+_)?({wanted})", words[n].xpos)],
            [n for n in words if not _NO_CONTENT.match(words[n].xpos)],
            candidates[:1],
        )
        return next(filter(None, choices))[0 if category.startswith("VG") else -1]


FORMAT = Format("ssf", "Shakti SSF", ".ssf", detect, read, read_only)
