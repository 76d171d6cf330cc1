"""From brackets to words and a phrase graph."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from conversion.formats.brackets import labels, leaves
from conversion.formats.brackets.leaves import Style
from conversion.formats.brackets.stretches import ASIDE, stretches
from conversion.formats.contract import ReadOptions
from conversion.formats.terminals import NONE
from conversion.formats.xml_files import keep
from conversion.input.source import Source
from treebank.errors import InputError
from treebank.phrases import TOP, Edge, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence, Word

# An opening bracket with its label and, for a leaf, its word; a closing bracket; or a bare word.
_TOKEN = re.compile(r"(\()\s*([^\s()]*+)(?:\s+([^\s()]++)\s*\))?|(\))|([^\s()]+)", re.ASCII)
_TREE = re.compile(r"\s*\(\s*[^\s()]*\s*(\(|[^\s()]+\s*\)\s*(\(|$))")
_LEAF = re.compile(r"\([^\s()]+\s+([^\s()]+)\s*\)")
_NESTED = re.compile(r"\((?:[^\s()]++\s*+\(\s*+[^\s()]++[\s(]|\s*+\(\s*+\(\s*+[^\s()]*+[\s(])")
_FLAT_LEAF = re.compile(r"\(\s*+([^\s()]++)(?:\s++[^\s()]++){1,2}\s*+\)")
# The historical corpora give an empty element the category of what is missing.
_TRACE = re.compile(r"\*(T|ICH|con|pro|exp|arb|CL)\*(-\d+)?|\*-\d+")
_SILENT = re.compile(r"(C|P|TO|VB.?|BE.?|MD|W?(NP|PP|ADVP|ADJP|QP))([-=].*)?")
_HISTORICAL = re.compile(r"\((ID|CODE)\s|\(IP-[A-Z]")
_NOT_TEXT = frozenset(("METADATA", "VERSION"))
_AT_TOP = Edge(TOP)
# A tree with this many brackets shows its own style, whatever that of its file.
_ENOUGH_TO_TELL = 6


@lru_cache(1)
def first_leaves(head: str) -> list[str]:
    """The first words of a file, if it starts with a tree. For detection."""
    start = 0
    while aside := ASIDE.match(head, start):
        start = aside.end()
    if not _TREE.match(head, start) or _is_parenthesis(head[start : start + 5000]):
        return []
    return _LEAF.findall(head, start, start + 5000) or [""]


def _is_parenthesis(text: str) -> bool:
    """Whether it is a text that opens with a stage direction or a transcriber's note."""
    if _NESTED.search(text):
        return False
    tags = _FLAT_LEAF.findall(text)
    if not re.match(r"\s*\(\s*\(", text):
        tags = [tag for tag in tags if tag == tag.upper()]
    # Discbracket may have its words after a tab.
    outside = re.sub(r"(?m)(?<=\))\t.*|^[;#%].*", " ", text)
    words = re.findall(r"[^\s()]+", _FLAT_LEAF.sub(" ", outside))
    return bool(words or _FLAT_LEAF.search(text)) and len(words) >= len(tags)


def read(
    source: Source,
    options: ReadOptions,
    parse: Callable[["Parser", str], list[Sentence]] | None = None,
) -> Iterator[Sentence]:
    parser, before = Parser(source, options), ""
    for parser.line, text in stretches(source):
        try:
            sentences = (parse or Parser.trees)(parser, text)
            for sentence in sentences:
                if sentence.words or not parser.historical:
                    options.check(sentence, source, parser.line)
        except InputError as error:
            source.report.reject(error, text.strip())
            continue
        if not any(sentence.words for sentence in sentences):
            # Page numbers and the like stand in trees of their own.
            before += " ".join(text.split()) + "\n"
            source.check_length(before, parser.line)
        for sentence in sentences:
            if sentence.words:
                if before:
                    keep(sentence, "penn:extra", before)
                    before = ""
                yield sentence
    if before:
        source.warn("trees with no words at the end of the file were dropped", parser.line)


class _UnusualError(Exception):
    """A leaf that is not `(TAG word)`."""


class Parser:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.limits, self.line = source, options.limits, 1
        self.historical = bool(_HISTORICAL.search(source.head))
        self.style = leaves.style_of(source.head[:5000])

    def trees(self, text: str, *, traces: bool = True) -> list[Sentence]:
        if self.style is Style.PLAIN and not leaves.excess(text) and "\\(" not in text:
            with suppress(_UnusualError):
                return self._trees(text, None, traces=traces)
        self._check_depth(text)
        text = leaves.without_parentheses(text)
        if excess := leaves.excess(text):
            fault = f"{excess} ( never closed" if excess > 0 else f"{-excess} ) too many"
            cause = f"the brackets of this tree do not match: {fault}"
            advice = "If a word holds a parenthesis, write it as -LRB- or -RRB-"
            raise self.source.error(f"{cause}. {advice}", self.line)
        style = leaves.style_of(text) if self.style is Style.PLAIN else self.style
        if style is not self.style and text.count("(") < _ENOUGH_TO_TELL:
            style = Style.PLAIN
        if style is not Style.PLAIN:
            self.source.warn(f"the leaves were read as {style.value}")
        return self._trees(leaves.restyled(text, style), style, traces=traces)

    def _trees(self, text: str, style: Style | None, *, traces: bool) -> list[Sentence]:
        """Without a style, it gives up at the first leaf that is not plain."""
        found, parts, deepest = [], labels.parts, self.limits.nesting_levels
        escapes, historical = "RB" in text, self.historical and traces
        restyled = style not in (None, Style.PLAIN)
        words: list[Word] = []
        nodes: dict[int, Phrase] = {}
        edges: dict[int, Edge] = {}
        # The edge that each open bracket's children get, the innermost apart.
        stack: list[Edge] = []
        down, name, wrapped, aside = _AT_TOP, "", False, 0
        for place, (opening, label, form, closing, bare) in enumerate(_TOKEN.findall(text)):
            if form:
                if escapes:
                    label, form = labels.unescaped_tag(label), labels.unescaped(form)
                if label == "ID" and len(stack) == 1 and wrapped and not name:
                    name = form
                elif (
                    (traces and label == NONE)
                    or (historical and (aside or is_empty(label, form)))
                    or (restyled and traces and leaves.is_silent(form))
                ):
                    category, function, indices = parts(label)
                    nodes[node := -len(nodes) - 1] = Phrase(
                        category, indices, _spaced(form) if restyled else form, len(words)
                    )
                    edges[node] = Edge(down.parent, function)
                else:
                    words.append(
                        _word(form, label) if restyled else Word(form, UNSET, UNSET, label)
                    )
                    edges[len(words)] = down
            elif closing:
                if not stack:
                    if style is None:
                        raise _UnusualError
                    raise self._error("a ) with no ( before it", text, place)
                if next(reversed(edges), None) == down.parent and down != stack[-1]:
                    if style is None:
                        raise _UnusualError
                    cause = f"({nodes[down.parent].category}) was read as a phrase with no words"
                    self.source.warn(cause, self._line_of(text, place), kind="empty phrase")
                    nodes[down.parent].after = len(words)
                aside, down = 0 if aside == len(stack) else aside, stack.pop()
            elif opening:
                stack.append(down)
                if not label and len(stack) == 1:
                    wrapped = True
                    continue
                if len(stack) > deepest:
                    self.limits.check(
                        "nesting_levels", len(stack), file=self.source.name, line=self.line
                    )
                category, function, indices = parts(label or UNSET)
                nodes[node := -len(nodes) - 1] = Phrase(category, indices)
                edges[node] = down if function == UNSET else Edge(down.parent, function)
                down = Edge(node)
                if historical and not aside and label in _NOT_TEXT:
                    aside = len(stack)
            elif style is None:
                raise _UnusualError
            elif stack:
                cause = f"{bare[:40]!r} has no tag of its own, and was read as a word without one"
                self.source.warn(cause, self._line_of(text, place), kind="no tag")
                words.append(Word(labels.unescaped(bare)))
                edges[len(words)] = down
            else:
                raise self._error(f"{bare[:40]!r} stands outside the brackets", text, place)
            if not stack:
                sentence = Sentence(words, [f" sent_id = {name}"] if name else [])
                sentence.phrases = PhraseGraph(nodes, edges) if nodes else None
                if wrapped:
                    sentence.attributes = {"penn:top": "ID" if name else "bare"}
                found.append(sentence)
                words, nodes, edges, name, wrapped = [], {}, {}, "", False
        return found

    def _check_depth(self, text: str) -> None:
        if text.count("(") > self.limits.nesting_levels and (
            deep := _depth(text, self.limits.nesting_levels)
        ):
            self.limits.check("nesting_levels", deep, file=self.source.name, line=self.line)

    def _line_of(self, text: str, place: int) -> int:
        if place > 2000:
            return self.line
        token = next(islice(_TOKEN.finditer(text), place, None))
        return self.line + text.count("\n", 0, token.start())

    def _error(self, cause: str, text: str, place: int) -> InputError:
        return self.source.error(cause, self._line_of(text, place))


def _spaced(form: str) -> str:
    return form.replace(leaves.SPACE, " ").replace(leaves.LEMMA, " ")


def _word(leaf: str, tag: str) -> Word:
    form, _, lemma = leaf.partition(leaves.LEMMA)
    return Word(_spaced(form), lemma or UNSET, UNSET, tag)


def _depth(text: str, limit: int) -> int:
    """The first depth beyond what a tree within the limit has, or 0."""
    depth = 0
    for bracket in re.finditer("[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if depth > limit + 1:
            return depth
    return 0


def is_empty(label: str, form: str) -> bool:
    if form in ("0", "*"):
        return bool(_SILENT.fullmatch(label))
    return label == "CODE" or (form[0] == "*" and bool(_TRACE.fullmatch(form)))
