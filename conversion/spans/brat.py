"""brat's stand-off: for each document, its text and an `.ann` file of offsets into it.

A chain is an equivalence, and a relation with a signal is an event.
"""

import re
import unicodedata
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, compress, pairwise, product
from pathlib import PurePath
from typing import IO

from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from conversion.spans.contract import Marked, SpanFormat
from treebank.anchors import anchored_text
from treebank.sentence import UNSET, Sentence, Word
from treebank.spans.marks import Marks, Relation, Span, runs
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text

_SPAN = re.compile(r"(T\S*)\s+(\S+)\s+(\d+ +\d+(?: *; *\d+ +\d+)*)(?:\s(.*))?")
_NO_TYPE, _CHAIN, _NOTE = "Mention", "Coreference", "note"
# Relations of other corpora that mean that their ends corefer.
_COREFERS = re.compile(r"(?i)coref\w*|anaphor\w*|ident\w*|alias|equiv")
_Stretches = list[tuple[int, int]]


def detect(source: Source) -> float:
    named = PurePath(source.name).suffix.lower() == ".ann"
    return 1.0 if named or re.search(r"(?m)^T\d+\t\S+ \d+ \d+", source.head) else 0


def beside(source: Source, extension: str) -> Source | None:
    stem = PurePath(source.name).stem
    return source.neighbour(stem + extension) or source.neighbour(stem + extension.upper())


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", _squeezed(text))


class _Reader:
    def __init__(self, source: Source, text: str, scheme: LayerScheme) -> None:
        self.source, self.text, self.scheme = source, text, scheme
        self.lines = [
            (n, line.strip().replace("\xa0", " ")) for n, line in source.lines() if line.strip()
        ]
        self.marks, self.stretches = Marks(), dict[str, _Stretches]()

    def reject(self, cause: str, line: int, content: str) -> None:
        self.source.report.reject(self.source.error(cause, line), content)

    def _countings(self) -> Iterator[list[int]]:
        """Each character's offset as tools count it, or as it was before an editor saved it."""
        # What may count for one more or less: trailing blanks, combining marks, UTF-16, CRLF.
        doubts = (
            (-1, [n for m in re.finditer(r"(?m)[ \t]+$", self.text) for n in range(*m.span())]),
            (-1, [n for n, c in enumerate(self.text) if unicodedata.combining(c)]),
            (1, [n for n, c in enumerate(self.text) if c > "\uffff"]),
            (1, [n for n, c in enumerate(self.text) if c == "\n"]),
        )
        for *chosen, byte_order_mark in product((0, 1), repeat=len(doubts) + 1):
            sizes = [1] * len(self.text)
            for change, places in compress(doubts, chosen):
                for place in places:
                    sizes[place] += change
            yield list(accumulate(sizes, initial=byte_order_mark))

    def find_stretches(self) -> None:
        """By the way of counting under which most spans have the text that the file quotes."""
        given = [(n, line, _SPAN.fullmatch(line)) for n, line in self.lines if line[0] == "T"]
        best: dict[str, _Stretches] = {}
        for offsets in self._countings():
            fitting = {}
            for found in filter(None, (found for *_, found in given)):
                numbers = [int(n) for n in re.findall(r"\d{1,12}", found[3])]
                ends = [max(0, bisect_right(offsets, n) - 1) for n in numbers]
                own = list(zip(ends[::2], ends[1::2], strict=False))
                spelt = _composed("".join(self.text[a:b] for a, b in own))
                if spelt and max(numbers) <= offsets[-1] and spelt == _composed(found[4] or spelt):
                    fitting[found[1]] = own
            best = max(best, fitting, key=len)
            if len(best) == len(given):
                break
        for number, line, match in given:
            if match is None:
                self.reject("expected a type, a start and an end", number, line)
            elif match[1] not in best:
                self.reject(f"the text has other words at {match[3]}", number, line)
            elif match[1] in self.stretches:
                self.reject(f"{match[1]} is defined twice", number, line)
            else:
                self.stretches[match[1]] = best[match[1]]
                self.marks.spans[match[1]] = Span(match[1], [], self._label(match[2]))

    def _label(self, name: str) -> str:
        known = (*self.scheme.types, *self.scheme.relation_types)
        return ({_NO_TYPE: ""} | {_name(k.name): k.name for k in known}).get(name, name)

    def sentences(self, options: ReadOptions) -> list[Sentence]:
        """The text in words, with a break wherever a span begins or ends."""
        cuts = sorted({end for own in self.stretches.values() for pair in own for end in pair})
        sentences, starts = [], list[int]()
        for number, line in enumerate(re.finditer(r".*\n?", self.text), 1):
            at = line.start()
            for forms in _tokenised(line[0].strip(), options):
                words = []
                for form in forms:
                    start = self.text.index(form, at)
                    at = start + len(form)
                    inner = cuts[bisect_right(cuts, start) : bisect_left(cuts, at)]
                    for a, b in pairwise((start, *inner, at)):
                        spaced = not self.text[b : b + 1].strip()
                        words.append(
                            Word(self.text[a:b], misc=UNSET if spaced else "SpaceAfter=No")
                        )
                        starts.append(a)
                sentences.append(Sentence(words))
                options.check(sentences[-1], self.source, number)
        for id, own in self.stretches.items():
            inside = (range(bisect_left(starts, a), bisect_left(starts, b)) for a, b in own)
            self.marks.spans[id].words = sorted({word for words in inside for word in words})
        return sentences

    def find_the_rest(self) -> None:
        """Relations first, since attributes may be theirs."""
        rest = [(number, line) for number, line in self.lines if line[0] != "T"]
        for number, line in sorted(rest, key=lambda numbered: numbered[1][0] not in "RE*"):
            try:
                (self._relation if line[0] in "RE*" else self._attribute)(line)
            except KeyError as error:
                self.reject(f"there is no span {error.args[0]}", number, line)
            except ValueError:
                self.reject("not a line of brat's stand-off format", number, line)

    def _relation(self, line: str) -> None:
        id, kind, *arguments = line.split()
        label, _, signal = kind.partition(":")
        named = [argument.rpartition(":") for argument in arguments]
        if id[0] == "R" and len(named) != 2:
            raise ValueError
        for span in filter(None, (signal, *(span for *_, span in named))):
            if span not in self.marks.spans:
                raise KeyError(span)
        spans, label = self.marks.spans, self._label(label)
        own = any(known.name == label for known in self.scheme.relation_types)
        if id == "*" and not self.scheme.chains:
            self.source.warn("this layer has no chains, so equivalences were dropped")
        elif id == "*" or (self.scheme.chains and not own and _COREFERS.fullmatch(label)):
            joined = [span for *_, span in named]
            chains = {spans[span].chain for span in joined} - {""}
            for span in (*joined, *(s.id for s in spans.values() if s.chain in chains)):
                spans[span].chain = min(chains, default=joined[0])
        else:
            roles = [_name(role) for role in self.scheme.roles] if signal else ["Arg1", "Arg2"]
            by_role = {role: span for role, _, span in named}
            ends = [by_role.get(role, "") for role in roles]
            if not by_role.keys() <= set(roles):
                ends = [*(span for *_, span in named), "", ""][:2]
            if len(named) > 2:
                self.source.warn("a relation has two ends; an event's other arguments were dropped")
            self.marks.relations[id] = Relation(id, label, ends[0], ends[1], signal)
            if signal and self.scheme.signal:
                spans[signal] = replace(spans[signal], label=self.scheme.signal)

    def _attribute(self, line: str) -> None:
        id, name, owner, *value = line.split(None, 3)
        if id[0] not in "AMN#":
            raise ValueError
        item = self.marks.relations.get(owner) or self.marks.spans[owner]
        text = value[0].strip() if value else "yes"
        if id[0] == "N":
            name, text = "identity", text.split()[0]
        elif name == "AnnotatorNotes":
            name = _NOTE
        known = (*self.scheme.attributes, *self.scheme.relation_attributes)
        item.attributes[{_name(a.name): a.name for a in known}.get(name, name)] = text


def _tokenised(line: str, options: ReadOptions) -> list[list[str]]:
    if not line or options.segment is None:
        return [line.split()] if line else []
    found = [
        [part for t in s.tokens() for part in t.surface.form.split()] for s in options.segment(line)
    ]
    # A tokeniser may mend what it reads, and then its words cannot be found in the text.
    return found if "".join(map("".join, found)) == _squeezed(line) else [line.split()]


def read(source: Source, options: ReadOptions, scheme: LayerScheme) -> Iterator[Marked]:
    name, plain = PurePath(source.name).stem, beside(source, ".txt")
    if plain is None:
        raise source.error(f"its offsets need the text: give {name}.txt together with it")
    reader = _Reader(source, "".join(plain.blocks(whole_lines=False)), scheme)
    reader.find_stretches()
    sentences = reader.sentences(options)
    reader.find_the_rest()
    if sentences:
        yield Marked(name, Text(sentences), reader.marks, source.name)


def _name(label: str) -> str:
    return re.sub(r"[^\w-]", "_", label) or _NO_TYPE


def _laid_out(text: Text) -> tuple[str, _Stretches]:
    """A sentence a line, and where each word is. Words that spell a token share it out."""
    whole, places = "", _Stretches()
    for sentence in text.sentences:
        line, anchors = anchored_text(sentence)
        for surface, first, last in sentence.tokens():
            start, end = len(whole) + anchors[first].start, len(whole) + anchors[first].end
            forms = [word.form for word in sentence.words[first - 1 : last]]
            spelt = "".join(forms) == surface.form
            ends = pairwise(accumulate(map(len, forms), initial=start))
            places += ends if spelt else [(start, end)] * len(forms)
        whole += line + "\n"
    return whole, places


def _annotations(document: Marked, report: Report) -> tuple[str, list[str]]:
    (text, places), marks = _laid_out(document.text), document.marks
    ids = {span.id: f"T{number}" for number, span in enumerate(marks.in_order(), 1)}
    senses = {r.signal: r.label for r in marks.relations.values() if r.signal}
    lines = []
    for span in marks.in_order():
        stretches: _Stretches = []
        for first, last in runs(span.words):
            (start, _), (_, end) = places[first], places[last]
            if (
                places[first] in places[max(first - 1, 0) : first]
                or places[last] in places[last + 1 : last + 2]
            ):
                report.warn("a span that has only part of a multiword token now has all of it")
            # No fragment may hold a line's end.
            stretches += (found.span() for found in re.compile(".+").finditer(text, start, end))
        offsets = ";".join(f"{a} {b}" for a, b in stretches)
        quoted = " ".join(text[a:b] for a, b in stretches)
        lines.append(
            f"{ids[span.id]}\t{_name(senses.get(span.id, span.label))} {offsets}\t{quoted}"
        )
    for chain in (chain for chain in marks.chains() if len(chain) > 1):
        lines.append(f"*\t{_CHAIN} {' '.join(ids[span.id] for span in chain)}")
    return text, lines


def _relations(marks: Marks, scheme: LayerScheme, report: Report) -> Iterator[str]:
    ids = {span.id: f"T{number}" for number, span in enumerate(marks.in_order(), 1)}
    for number, relation in enumerate(marks.relations_in_order(), 1):
        roles = map(_name, scheme.roles) if relation.signal else ("Arg1", "Arg2")
        ends = zip(roles, (relation.source, relation.target), strict=True)
        arguments = [f"{role}:{ids[end]}" for role, end in ends if end]
        if relation.signal:
            ids[relation.id], kind = f"E{number}", f"{_name(relation.label)}:{ids[relation.signal]}"
        elif len(arguments) == 2:
            ids[relation.id], kind = f"R{number}", _name(relation.label)
        else:
            report.warn("brat cannot hold a relation with only one end: dropped")
            continue
        yield f"{ids[relation.id]}\t{' '.join([kind, *arguments])}"
    items: list[Span | Relation] = [*marks.in_order(), *marks.relations_in_order()]
    values = [(i.id, *pair) for i in items if i.id in ids for pair in sorted(i.attributes.items())]
    for number, (id, name, value) in enumerate(values, 1):
        if name == _NOTE or len(value.split()) > 1:
            kind = "AnnotatorNotes" if name == _NOTE else _name(name)
            yield f"#{number}\t{kind} {ids[id]}\t{value}"
        else:
            yield f"A{number}\t{_name(name)} {ids[id]} {value}"


def _configuration(scheme: LayerScheme) -> str:
    types = [_name(kind.name) for kind in scheme.types if kind.name != scheme.signal]
    names = [_name(kind.name) for kind in scheme.relation_types]
    roles = ", ".join(f"{_name(role)}?:<ENTITY>" for role in scheme.roles)
    both = "Arg1:<ENTITY>, Arg2:<ENTITY>"
    relations = [f"{name}\t{both}" for name in names if not scheme.signal]
    relations += [f"{_CHAIN}\t{both}, <REL-TYPE>:symmetric-transitive"] * scheme.chains
    sections = {
        "entities": [*types, _NO_TYPE],
        "relations": [*relations, f"<OVERLAP>\t{both}, <OVL-TYPE>:<ANY>"],
        "events": [f"{name}\t{roles}" for name in names if scheme.signal],
        "attributes": [
            f"{_name(attribute.name)}\tArg:<ANY>, Value:{'|'.join(map(_name, attribute.values))}"
            for attribute in (*scheme.attributes, *scheme.relation_attributes)
            if attribute.values
        ],
    }
    return "\n".join("\n".join([f"[{name}]", *lines, ""]) for name, lines in sections.items())


def write(
    documents: Iterable[Marked], stream: IO[bytes], scheme: LayerScheme, report: Report
) -> None:
    taken: set[str] = set()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("annotation.conf", _configuration(scheme))
        for document in documents:
            name = re.sub(r"[^\w.+-]+", "_", document.name)[:100].strip("._") or "document"
            name += f"-{len(taken) + 1}" * (name.casefold() in taken)
            taken.add(name.casefold())
            text, lines = _annotations(document, report)
            lines += _relations(document.marks, scheme, report)
            archive.writestr(f"{name}.txt", text)
            archive.writestr(f"{name}.ann", "".join(f"{line}\n" for line in lines))


FORMAT = SpanFormat("brat", "brat stand-off", ".zip", detect, read, write)
