"""CoNLL-U with CorefUD's `Entity`, `Bridge` and `SplitAnte` in MISC.

CorefUD has no relations between single spans. Those are written as `Relation`, which is our own.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby
from pathlib import PurePath
from typing import IO, NamedTuple
from urllib.parse import quote, unquote

from conversion.files import write_stream
from conversion.formats import conllu
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from conversion.spans.contract import Marked, SpanFormat
from treebank.editing.columns import with_item
from treebank.sentence import UNSET, Sentence, Word, pairs
from treebank.spans.marks import EMPTY_NODE, HEAD, Marks, Relation, Span, runs
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text

HEADER, _FIELDS = "global.Entity", "eid-etype-head-other"
_ITEMS = ("Entity", "Bridge", "SplitAnte", "Relation")
_BRACKET = re.compile(r"(\()([^()]+)(\))?|([^()]+)\)")
_PART = re.compile(r"(.+)\[(\d+)/(\d+)\]")
# The relations that `Bridge` without a type, and `SplitAnte`, stand for.
_BRIDGE, _SPLIT = "bridge", "split"
_SAME, _WHOLE = "same_entity", "piece_of"
# The word on which something is wrong, and what.
Fault = tuple[Word, str]


class _Node(NamedTuple):
    word: Word
    # The word itself or, for an empty node, the one that it stands on.
    number: int
    # For an empty node: its place after that word or, with 0 before the full stop, before it.
    empty: str = ""


def _nodes(text: Text) -> Iterator[_Node]:
    for start, sentence in zip(text.starts, text.sentences, strict=False):
        for number in range(len(sentence.words) + 1):
            if number:
                yield _Node(sentence.words[number - 1], start + number - 1)
            for node in (node for node in sentence.empty_nodes if node.after == number):
                yield _Node(node, start + max(number - 1, 0), f"{'0.' * (not number)}{node.index}")


def _unescaped(value: str) -> str:
    return re.sub(r"[\0-\x1f]", " ", unquote(value))


def _attributes(other: str) -> dict[str, str]:
    items = (item.partition(":") for item in other.split(",") if item)
    return {_unescaped(name): _unescaped(value) or "yes" for name, _, value in items}


class _Mention(NamedTuple):
    entity: str
    values: dict[str, str]
    nodes: list[_Node]


def _mentions(text: Text, fields: Sequence[str], faults: list[Fault]) -> Iterator[_Mention]:
    nodes = list(_nodes(text))
    opened: dict[str, list[tuple[int, _Mention]]] = {}
    waiting: dict[tuple[str, int], list[_Mention]] = {}
    for place, node in enumerate(nodes):
        value = pairs(node.word.misc).get("Entity", "")
        if _BRACKET.sub("", value):
            faults.append((node.word, f"Entity={value} has a part without a bracket"))
        for opens, content, closes, closed in _BRACKET.findall(value):
            values = dict(zip(fields, content.split("-"), strict=False))
            id = closed or values.get("eid") or values.get("GRP", "")
            part = _PART.fullmatch(id)
            entity, at, parts = (part[1], int(part[2]), int(part[3])) if part else (id, 1, 1)
            if opens and at > 1 and not waiting.get((entity, at)):
                faults.append((node.word, f"{id} has no earlier part"))
            if opens:
                begun = waiting.get((entity, at)) or [_Mention(entity, values, [])]
                opened.setdefault(id, []).append((place, begun.pop()))
            if closed and not opened.get(id):
                faults.append((node.word, f"{id} is closed, but was not opened"))
            elif closed or closes:
                start, mention = opened[id].pop()
                mention.nodes.extend(nodes[start : place + 1])
                if at < parts:
                    waiting.setdefault((entity, at + 1), []).append(mention)
                else:
                    yield mention
    for id, left in opened.items():
        faults += ((nodes[start].word, f"{id} is opened, but not closed") for start, _ in left)
    for (entity, at), begun in waiting.items():
        faults += ((m.nodes[0].word, f"part {at} of {entity} is missing") for m in begun)


def _span(id: str, mention: _Mention, text: Text) -> Span:
    values, nodes = dict(mention.values), mention.nodes
    words = sorted({node.number for node in nodes if not node.empty}) or [nodes[0].number]
    label, head = values.pop("etype", "") or values.pop("entity", ""), values.pop("head", "")
    attributes = _attributes(values.pop("other", ""))
    attributes |= {k: _unescaped(v) for k, v in values.items() if v and k not in ("eid", "GRP")}
    if all(node.empty for node in nodes):
        attributes[EMPTY_NODE] = nodes[0].empty
    elif head.isdecimal() and 0 < int(head) <= len(nodes):
        given = nodes[int(head) - 1]
        if not given.empty and given.number != text.head(words):
            attributes[HEAD] = str(words.index(given.number) + 1)
    return Span(id, words, _unescaped(label), mention.entity, attributes)


def marks_in(text: Text, fields: str, scheme: LayerScheme, faults: list[Fault]) -> Marks:
    """What the MISC column says. `fields` is the value of `global.Entity`."""
    mentions = _mentions(text, (fields or _FIELDS).split("-"), faults)
    marks = Marks.of(_span(f"s{n}", mention, text) for n, mention in enumerate(mentions))
    chains = {chain[0].chain: chain for chain in marks.chains()}

    def nearest(entity: str, word: int) -> str:
        """A link between entities joins the mention on which it stands to the last before it."""
        earlier = [span for span in chains.get(entity, ()) if span.words[0] <= word]
        return (earlier or chains[entity][:1])[-1].id if entity else ""

    for word, number, _ in _nodes(text):
        items = pairs(word.misc)
        for name in _ITEMS[1:]:
            for link in filter(None, items.get(name, "").split(";" if name == "Relation" else ",")):
                if name == "Relation":
                    label, source, target, signal, other = (*link.split("-"), *[""] * 4)[:5]
                else:
                    ends, _, label = link.partition(":")
                    (target, _, source), signal, other = ends.partition("<"), "", ""
                    label = label or (_BRIDGE if name == "Bridge" else _SPLIT)
                named = [entity for entity in (source, target, signal) if entity]
                if not named or any(entity not in chains for entity in named):
                    faults.append((word, f"{name}={link} names an entity that has no mention"))
                    continue
                id = f"r{len(marks.relations)}"
                a, b, c = (nearest(entity, number) for entity in (source, target, signal))
                marks.relations[id] = Relation(id, _unescaped(label), a, b, c, _attributes(other))
    wholes: dict[str, Span] = {}
    for span in marks.in_order():
        span.chain = span.attributes.pop(_SAME, span.chain)
        whole = wholes.setdefault(span.attributes.pop(_WHOLE, f" {span.id}"), span)
        if whole is not span:
            whole.words = sorted({*whole.words, *span.words})
            marks = marks.changed(gone=[span.id])
    for chain in marks.chains():
        for span in chain if len(chain) == 1 or not scheme.chains else ():
            span.chain = ""
    return marks


def read(source: Source, options: ReadOptions, scheme: LayerScheme) -> Iterator[Marked]:
    fields = ""
    for sentences in _documents(conllu.FORMAT.read(source, options)):
        text, faults = Text(sentences), list[Fault]()
        fields = sentences[0].metadata(HEADER) or fields
        marks = marks_in(text, fields, scheme, faults)
        for word, cause in faults[:100]:
            line, content = _line_of(source, word)
            source.report.reject(source.error(cause, line), content)
        name = sentences[0].starts("doc") or PurePath(source.name).stem
        yield Marked(name, text, marks, source.name)


def _documents(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    document: list[Sentence] = []
    for sentence in sentences:
        if document and sentence.starts("doc") is not None:
            yield document
            document = []
        document.append(sentence)
    if document:
        yield document


def _line_of(source: Source, word: Word) -> tuple[int | None, str]:
    """Sentences do not keep their lines, so the rare faulty word is looked for again."""
    again = Source(source.name, source.open_bytes, Report(), source.encoding)
    ending = (line for line in again.lines() if line[1].rstrip().endswith(word.misc))
    return next((line for line in ending if word.form in line[1]), (None, ""))


def _escaped(value: str) -> str:
    return re.sub(r"[-%()|,;=<\[\]\s]", lambda m: quote(m[0], "").replace("-", "%2D"), value)


def _other(attributes: dict[str, str]) -> str:
    own = sorted(item for item in attributes.items() if item[0] not in (HEAD, EMPTY_NODE))
    return ",".join(f"{_escaped(name)}:{_escaped(value)}" for name, value in own)


def _entangled(one: list[tuple[int, int]], other: list[tuple[int, int]]) -> bool:
    """Of two mentions that overlap, as their stretches."""
    crossing = (a < c < b < d or c < a < d < b for a, b in one for c, d in other)
    return min(len(one), len(other)) > 1 or any(crossing)


def _in_pieces(document: Marked) -> Marks:
    """CorefUD's tools refuse a mention that leaves its sentence, so each gets a piece of it."""
    pieces = []
    for number, span in enumerate(document.marks.in_order(), 1):
        first, *rest = (list(own) for _, own in groupby(span.words, document.text.sentence_of))
        if rest:
            whole = {_WHOLE: str(number)}
            pieces.append(replace(span, words=first, attributes=span.attributes | whole))
            pieces += (Span(f"{span.id} {w[0]}", w, span.label, "", whole) for w in rest)
    return document.marks.changed(pieces)


class _Writer:
    def __init__(self, document: Marked, numbers: Iterator[int], report: Report) -> None:
        self.text = Text([sentence.copy() for sentence in document.text.sentences])
        self.marks, self.report = _in_pieces(document), report
        self.nodes = list(_nodes(self.text))
        self.places = {(node.number, node.empty): n for n, node in enumerate(self.nodes)}
        self.entities, self.apart = dict[str, str](), dict[str, dict[str, str]]()
        for chain in self.marks.chains():
            entity, near = f"e{next(numbers)}", list[list[tuple[int, int]]]()
            for span in chain:
                own = self.stretches(span)
                near = [other for other in near if other[-1][1] >= own[0][0]]
                if any(_entangled(own, other) for other in near):
                    report.warn(
                        "brackets cannot tell two crossing mentions of one chain apart: the later "
                        f"became an entity of its own, whose `{_SAME}` names the chain"
                    )
                    self.apart[span.id] = {_SAME: entity}
                else:
                    near.append(own)
                self.entities[span.id] = f"e{next(numbers)}" if span.id in self.apart else entity

    def stretches(self, span: Span) -> list[tuple[int, int]]:
        """Its first and last nodes, between its gaps."""
        if empty := span.attributes.get(EMPTY_NODE):
            if (place := self.places.get((span.words[0], empty))) is not None:
                return [(place, place)]
            self.report.warn("a mention's empty node is gone, so it was put on the word before")
        return [(self.places[first, ""], self.places[last, ""]) for first, last in runs(span.words)]

    def brackets(self) -> Iterator[tuple[int, tuple[int, int, int], str]]:
        """Each with its node and its order there: those that close, that open, and that do both."""
        for order, span in enumerate(self.marks.in_order()):
            stretches, given = self.stretches(span), span.attributes.get(HEAD, "")
            inside = [n for first, last in stretches for n in range(first, last + 1)]
            known = given.isdecimal() and 0 < int(given) <= len(span.words)
            head = span.words[int(given) - 1] if known else self.text.head(span.words)
            at = inside.index(self.places[head, ""]) + 1 if len(inside) > 1 else 1
            other = _other(span.attributes | self.apart.get(span.id, {}))
            rest = f"-{_escaped(span.label)}-{at}-{other}".rstrip("-")
            for part, (first, last) in enumerate(stretches, 1):
                id = self.entities[span.id] + f"[{part}/{len(stretches)}]" * (len(stretches) > 1)
                if first == last:
                    yield first, (2, 0, order), f"({id}{rest})"
                else:
                    yield first, (1, -last, order), f"({id}{rest}"
                    yield last, (0, -first, -order), f"{id})"

    def links(self, scheme: LayerScheme) -> Iterator[tuple[int, str, str]]:
        relations = self.marks.relations_in_order()
        parts = Counter(self.entities.get(r.source) for r in relations if r.label == _SPLIT)
        for relation in relations:
            signal, source, target = (self.entities.get(part, "") for part in relation.parts)
            place = self.stretches(self.marks.spans[next(filter(None, relation.parts))])[0][0]
            label, other = _escaped(relation.label), _other(relation.attributes)
            if not (scheme.chains and source and target and source != target and label) or other:
                yield (
                    place,
                    "Relation",
                    "-".join((label, source, target, signal, other)).rstrip("-"),
                )
            elif label == _SPLIT and parts[source] > 1:
                yield place, "SplitAnte", f"{target}<{source}"
            else:
                yield place, "Bridge", f"{target}<{source}" + f":{label}" * (label != _BRIDGE)

    def sentences(self, name: str, scheme: LayerScheme) -> Sequence[Sentence]:
        items: dict[tuple[int, str], list[str]] = {}
        brackets = sorted(self.brackets())
        opening = {place for place, order, _ in brackets if order[0] == 1}
        # Where none opens, CorefUD wants the one-word mentions before those that close.
        brackets.sort(key=lambda b: (b[0], b[1][0] < 2 or b[0] in opening))
        for place, _, bracket in brackets:
            items.setdefault((place, "Entity"), []).append(bracket)
        for place, item, link in self.links(scheme):
            items.setdefault((place, item), []).append(link)
        for place, node in enumerate(self.nodes):
            for item, joint in zip(_ITEMS, ("", ",", ",", ";"), strict=True):
                if (place, item) in items or node.word.misc != UNSET:
                    value = joint.join(items.get((place, item), ()))
                    node.word.misc = with_item(node.word.misc, item, value)
        for sentence in self.text.sentences:
            stale = (HEADER, "newdoc", "newdoc id")
            sentence.comments = [
                c for c in sentence.comments if c.partition("=")[0].strip() not in stale
            ]
        comments = self.text.sentences[0].comments
        at = sum(comment.lstrip().startswith("global.columns") for comment in comments[:1])
        comments[at:at] = [f" newdoc id = {' '.join(name.split())}", f" {HEADER} = {_FIELDS}"]
        return self.text.sentences


def write(
    documents: Iterable[Marked], stream: IO[bytes], scheme: LayerScheme, report: Report
) -> None:
    numbers = count(1)
    sentences = (
        sentence
        for document in documents
        for sentence in _Writer(document, numbers, report).sentences(document.name, scheme)
    )
    write_stream(sentences, stream, "conllu", report)


FORMAT = SpanFormat(
    "corefud",
    "CoNLL-U with CorefUD's Entity",
    ".conllu",
    lambda source: conllu.detect(source.head) if source.head.strip() else 0,
    read,
    write,
)
