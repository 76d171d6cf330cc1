"""Translation memories. They pair passages of text, and have no links between words."""

import re
from collections import Counter
from typing import TextIO

from conversion.formats import xml_files as xml
from conversion.input import markup
from conversion.input.markup import Element, Record, escaped
from conversion.input.source import Source
from conversion.links import named, numbered
from conversion.links.contract import Aligned, Given, LinkFormat
from conversion.report import Report
from treebank.alignment.links import SentencePair, Side
from treebank.sentence import Sentence, Word

# These hold the original document's markup, not its text.
_CODES = ("bpt", "ept", "it", "ph", "ut")
_HEADER = (
    '<header creationtool="Treewright" creationtoolversion="1" segtype="sentence" o-tmf="none" '
    'adminlang="en" srclang="{}" datatype="plaintext"/>'
)


def detect(head: str) -> bool:
    return markup.root_of(head) == "tmx"


def _text(element: Element) -> str:
    parts, waiting = [], [element]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            parts.append(item)
            continue
        if isinstance(item.tag, str) and item.tag not in _CODES:
            parts.append(item.text or "")
            waiting += [part for child in reversed(item) for part in (child.tail or "", child)]
    return " ".join("".join(parts).split())


def _code(language: str) -> str:
    return language.strip().lower().replace("_", "-")


def _languages(source: Source, given: Given, used: Counter[str], header: str) -> list[str]:
    """Those asked for, by their whole code or its first part; else the file's source first."""
    declared = re.search(r"""srclang\s*=\s*["']([^"']*)""", header)
    left = sorted(
        used, key=lambda code: (code != _code(declared[1] if declared else ""), -used[code])
    )
    chosen: list[str | None] = []
    for wanted in map(_code, given.languages):
        near = [code for code in left if code.split("-")[0] == wanted.split("-")[0]]
        chosen.append(wanted if wanted in left else next(iter(near), None))
        left = [code for code in left if code != chosen[-1]]
    codes = [code or (left.pop(0) if left else "") for code in chosen]
    guessed = any(w and c is None for w, c in zip(given.languages, chosen, strict=True))
    if used and (left or guessed):
        source.warn(f"the file has {', '.join(used)}: read {codes[0]} and {codes[1] or 'no other'}")
    return codes


def read(source: Source, given: Given) -> Aligned:
    markup.refuse_entities(source)
    aligned, units = Aligned(), list[tuple[dict[str, str], dict[str, str]]]()
    for record in markup.records(source, "tu", given.options.limits):
        if not isinstance(record, Record):
            continue
        if not units and record.around:
            root = record.around[0]
            aligned.attributes["tmx:head"] = f"{root.opening()}\n  {''.join(root.content).strip()}"
        texts = {}
        for variant in record.element.iter("tuv"):
            values, segment = xml.attributes_of(variant), variant.find("seg")
            language = _code(values.get("xml:lang") or values.get("lang", ""))
            texts[language] = "" if segment is None else _text(segment)
        if "" in texts or not texts:
            cause = "each <tu> needs a <tuv>, and each <tuv> a language"
            source.report.reject(source.error(cause, record.line), record.text)
        else:
            units.append((texts, {"tmx:unit": record.text, "tmx:line": str(record.line)}))
    used = Counter(code for texts, _ in units for code in texts)
    a, b = _languages(source, given, used, aligned.attributes.get("tmx:head", ""))
    aligned.languages = a, b
    for texts, kept in units:
        sides = (_side(texts.get(code, ""), given) for code in (a, b))
        aligned.pairs.append(SentencePair(next(sides), next(sides), [], kept))
    return aligned


def _side(text: str, given: Given) -> Side:
    if text and given.options.segment:
        return Side(list(given.options.segment(text)))
    return Side([Sentence(list(map(Word, text.split())), [f" text = {text}"])] if text else [])


def write(aligned: Aligned, out: TextIO, report: Report) -> None:
    numbered.need_places(aligned)
    codes = [code.replace("_", "-") for code in aligned.languages]
    if not all(codes) and not aligned.attributes.get("tmx:head"):
        codes = [
            code or f"x-{name}" for code, name in zip(codes, ("source", "target"), strict=True)
        ]
        report.warn(f"TMX needs each side's language; written as {' and '.join(codes)}")
    head = f'<tmx version="1.4">\n  {_HEADER.format(escaped(codes[0]))}'
    out.write(f"{xml.DECLARATION}{aligned.attributes.get('tmx:head', head)}\n  <body>\n")
    for pair in aligned.pairs:
        variants = "".join(
            f'      <tuv xml:lang="{escaped(code)}"><seg>{escaped(side.whole.text)}</seg></tuv>\n'
            for code, side in zip(codes, pair.sides, strict=True)
            if side.sentences
        )
        if not variants and "tmx:unit" not in pair.attributes:
            raise named.missing()
        unit = pair.attributes.get("tmx:unit") or f"<tu>\n{variants}    </tu>"
        out.write(f"    {xml.legal(unit, report)}\n")
    out.write("  </body>\n</tmx>\n")
    if links := sum(len(pair.links) for pair in aligned.pairs):
        report.warn(f"TMX cannot hold links between words or phrases: dropped ({links:,})")


FORMAT = LinkFormat("tmx", "TMX", ".tmx", detect, read, write)
