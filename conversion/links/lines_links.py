"""The link file of LinES, in Linköping's `liuAlign` XML: ids of sentences, and of their words.

<sentLink id="SL1" xtargets="s1;s1"><wordLink xtargets="w2+w3;w2"/><wordLink xtargets="w1;"/>
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import TextIO, TypeVar

from conversion.formats import xml_files as xml
from conversion.input import markup
from conversion.input.markup import Element, Record
from conversion.input.source import Source
from conversion.links import named, numbered
from conversion.links.contract import Aligned, Given, LinkFormat
from conversion.report import Report
from treebank.alignment.links import NULL, POSSIBLE, SURE, Link, SentencePair, Side, groups
from treebank.errors import InputError
from treebank.sentence import Sentence

T = TypeVar("T")
_ROOT = '<liuAlign version="1.0" fromDoc="source.xml" toDoc="target.xml">'


def detect(head: str) -> bool:
    return markup.root_of(head) in ("liuAlign", "linkList")


def _ends(element: Element) -> list[list[str]]:
    return [re.findall(r"[^\s+]+", half) for half in element.get("xtargets", "").split(";")]


def _word_ids(sentences: Sequence[Sentence], running: Iterator[int]) -> list[str]:
    """As a LinES XML export of the treebank has them."""
    words = zip((word for sentence in sentences for word in sentence.words), running, strict=False)
    return [(word.attributes or {}).get("id", f"w{number}") for word, number in words]


def read(source: Source, given: Given) -> Aligned:
    markup.refuse_entities(source)
    records = [
        r for r in markup.records(source, "sentLink", given.options.limits) if isinstance(r, Record)
    ]
    root = records[0].around[0] if records and records[0].around else None
    files = [root.attributes.get(name, "") for name in ("fromDoc", "toDoc")] if root else []
    banks = named.treebanks(source, given, files)
    aligned = Aligned(languages=given.languages, placed=banks is not None)
    if root and root.tag == "liuAlign":
        aligned.attributes["lines-links:root"] = root.opening()
    if banks is None:
        a, b = (named.stand_ins(_mentioned(records, end)) for end in (0, 1))
        banks = a, b
    by_name = []
    for bank in banks:
        running = count(1)
        by_name.append(
            {s.id or f"s{n}": (s, _word_ids([s], running)) for n, s in enumerate(bank, 1)}
        )
    for record in records:
        try:
            aligned.pairs.append(_pair(record, by_name, source))
        except InputError as error:
            source.report.reject(error, record.text)
    return aligned


def _mentioned(records: list[Record], end: int) -> Iterator[tuple[str, list[str]]]:
    for record in records:
        words = [w for e in record.element.iter("wordLink") for h in _ends(e)[end:][:1] for w in h]
        for half in _ends(record.element)[end:][:1]:
            yield from ((name, [] if n else words) for n, name in enumerate(half))


def _pair(
    record: Record, by_name: list[dict[str, tuple[Sentence, list[str]]]], source: Source
) -> SentencePair:
    def looked_up(element: Element, tables: Sequence[dict[str, T]], what: str) -> list[list[T]]:
        ends, line = _ends(element), record.line_of(element)
        if len(ends) != 2 or not any(ends):
            raise source.error("xtargets needs ids and one semicolon, as in “s1;s1”", line)
        for names, table, side in zip(ends, tables, ("source", "target"), strict=True):
            if unknown := [name for name in names if name not in table]:
                raise source.error(f"the {side} has no {what} {unknown[0]!r} here", line)
        return [[table[name] for name in names] for names, table in zip(ends, tables, strict=True)]

    sides = looked_up(record.element, by_name, "sentence")
    pair = SentencePair(Side([s for s, _ in sides[0]]), Side([s for s, _ in sides[1]]))
    pair.attributes["lines-links:id"] = record.element.get("id", "")
    numbers = [dict(zip((w for _, ws in side for w in ws), count(1))) for side in sides]
    for element in record.element.iter("wordLink"):
        a, b = looked_up(element, numbers, "word")
        kind = POSSIBLE if element.get("type") == POSSIBLE else SURE
        pair.links += [Link(i, j, kind) for i, j in product(a or [NULL], b or [NULL])]
    return pair


def write(aligned: Aligned, out: TextIO, report: Report) -> None:
    both = Aligned([pair for pair in aligned.pairs if pair.two_sided])
    links = {
        id(p): own for p, own in numbered.between_words(both, FORMAT.title, report, nulls=True)
    }
    out.write(f"{xml.DECLARATION}{aligned.attributes.get('lines-links:root', _ROOT)}\n<linkList>\n")
    sentences, words = (count(1), count(1)), (count(1), count(1))
    for number, pair in enumerate(aligned.pairs, 1):
        if not (pair.source.sentences or pair.target.sentences):
            raise named.missing()
        names = ";".join(
            "+".join(s.id or f"s{n}" for s, n in zip(side.sentences, ns, strict=False))
            for side, ns in zip(pair.sides, sentences, strict=True)
        )
        a, b = (["", *_word_ids(s.sentences, ns)] for s, ns in zip(pair.sides, words, strict=True))
        name = pair.attributes.get("lines-links:id") or f"SL{number}"
        lines = [f"<sentLink{xml.pairs({'id': name, 'xtargets': names})}>"]
        for sources, targets, kind in _grouped(links.get(id(pair), [])):
            values = {
                "xtargets": f"{'+'.join(a[i] for i in sources)};{'+'.join(b[j] for j in targets)}"
            }
            lines.append(
                f"  <wordLink{xml.pairs(values | ({} if kind == SURE else {'type': kind}))}/>"
            )
        out.write(xml.legal("\n".join(lines), report) + "\n</sentLink>\n")
    out.write("</linkList>\n</liuAlign>\n")


def _grouped(links: list[Link]) -> list[tuple[list[int], list[int], str]]:
    """A group is one element if each of its words is linked to all the others, in one way."""
    kinds = {link.cell: link.kind for link in links}
    found = [([k.source], [k.target], k.kind) for k in links if NULL in k.cell]
    for sources, targets in groups(cell for cell in kinds if NULL not in cell):
        cells = list(product(sources, targets))
        if len(set(map(kinds.get, cells))) == 1:
            found.append((sorted(sources), sorted(targets), kinds[cells[0]]))
        else:
            found += [([i], [j], kinds[i, j]) for i, j in cells if (i, j) in kinds]
    return sorted(found)


FORMAT = LinkFormat("lines-links", "LinES links", ".xml", detect, read, write)
