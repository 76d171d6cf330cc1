"""The Stockholm TreeAligner's XML: good and fuzzy links between nodes of two TIGER-XML files."""

import re
from itertools import count, product
from typing import NamedTuple, TextIO

from conversion.formats import xml_files as xml
from conversion.input import markup
from conversion.input.markup import Record, escaped
from conversion.input.source import Source
from conversion.links import named
from conversion.links.contract import Aligned, Given, LinkFormat
from conversion.report import Report
from treebank.alignment.links import NULL, POSSIBLE, SURE, Link, SentencePair, groups

_KINDS = {"good": SURE, "exact": SURE, "fuzzy": POSSIBLE}
_HEAD = """<treealign subversion="3" version="2">
<head>
<alignment-metadata>
<size>0</size>
</alignment-metadata>
<treebanks>
<treebank id="{0}" language="{2}" filename="{0}.xml"/>
<treebank id="{1}" language="{3}" filename="{1}.xml"/>
</treebanks>
<alignment-features>
<alignment-feature color="#33e533" name="good">An exact translation</alignment-feature>
<alignment-feature color="#e53333" name="fuzzy">An approximate translation</alignment-feature>
</alignment-features>
</head>
"""
# A link's place in its file, and its attributes there with this prefix.
_ORDER, _OWN = "treealigner#", "treealigner:"


class _Row(NamedTuple):
    line: int
    text: str
    values: dict[str, str]
    nodes: dict[str, list[str]]


def detect(head: str) -> bool:
    return markup.root_of(head) == "treealign"


def _rows(source: Source, given: Given) -> list[_Row]:
    rows = []
    for record in markup.records(source, "align", given.options.limits):
        if isinstance(record, Record):
            nodes: dict[str, list[str]] = {}
            for node in record.element.iter("node"):
                nodes.setdefault(node.get("treebank_id", ""), []).append(node.get("node_id", ""))
            rows.append(_Row(record.line, record.text, xml.attributes_of(record.element), nodes))
    return rows


def read(source: Source, given: Given) -> Aligned:
    markup.refuse_entities(source)
    rows = _rows(source, given)
    head = re.search(r"(?s)<treealign\b.*?(?=<alignments\b)", source.head)
    root = markup.parsed(f"{head[0]}</treealign>", source, given.options.limits, 1) if head else ()
    listed = [bank for part in root for bank in part.iter("treebank")]
    if len(listed) != 2:
        raise source.error(f"the header lists {len(listed)} treebanks, where two are needed", 1)
    names = [bank.get("id", "") for bank in listed]
    banks = named.treebanks(source, given, [bank.get("filename", "") for bank in listed])
    aligned = Aligned(placed=banks is not None)
    if banks is None:
        a, b = (
            named.stand_ins(
                (n.rpartition("_")[0] or n, [n]) for r in rows for n in r.nodes.get(name, ())
            )
            for name in names
        )
        banks = a, b
    places = [
        {
            name: (place, node)
            for place, sentence in enumerate(bank)
            for node, name in named.node_ids(sentence, sentence.id or f"s{place + 1}").items()
        }
        for bank in banks
    ]

    def known(order: list[str]) -> int:
        ends = zip(order, places, strict=True)
        return sum(n in own for name, own in ends for r in rows for n in r.nodes.get(name, ()))

    # The file may list the two treebanks the other way round.
    swapped = known(names[::-1]) > known(names)
    if swapped:
        names, listed = names[::-1], listed[::-1]
    aligned.pairs = _pairs(source, rows, names, banks, places)
    a_language, b_language = (bank.get("language", "").replace("_", "-") for bank in listed)
    aligned.languages = a_language, b_language
    aligned.attributes = {
        "treealigner:head": head[0] if head else "",
        "treealigner:source": names[0],
        "treealigner:target": names[1],
        "treealigner:swapped": "yes" * swapped,
    }
    return aligned


def _pairs(
    source: Source,
    rows: list[_Row],
    names: list[str],
    banks: named.Treebanks,
    places: list[dict[str, named.Place]],
) -> list[SentencePair]:
    found = []
    for row in rows:
        ends = [row.nodes.get(name, []) for name in names]
        causes = [
            f"the treebank {name!r} has no node {node!r}"
            for name, nodes, own in zip(names, ends, places, strict=True)
            for node in nodes
            if node not in own
        ] or ["a link needs a node of each treebank"] * (not all(ends))
        if causes:
            source.report.reject(source.error(causes[0], row.line), row.text)
            continue
        if len(ends[0]) + len(ends[1]) > 2:
            source.warn("a link of several nodes became a link for each two of them", row.line)
        found += [(places[0][a], places[1][b], row.values) for a, b in product(*ends)]
    homes: dict[int, tuple[SentencePair, dict[named.Place, int], dict[named.Place, int]]] = {}
    for sources, targets in groups((a[0], b[0]) for a, b, _ in found):
        (a_side, a_nodes), (b_side, b_nodes) = map(named.side_of, banks, (sources, targets))
        homes |= dict.fromkeys(sources, (SentencePair(a_side, b_side), a_nodes, b_nodes))
    for order, (a, b, values) in enumerate(found):
        pair, a_nodes, b_nodes = homes[a[0]]
        kind = values.get("type", "good")
        kept = ((_ORDER, str(order)), *((_OWN + name, value) for name, value in values.items()))
        pair.links.append(Link(a_nodes[a], b_nodes[b], _KINDS.get(kind, kind), kept))
    return list({id(homes[place][0]): homes[place][0] for place in sorted(homes)}.values())


def write(aligned: Aligned, out: TextIO, report: Report) -> None:
    kept, languages = aligned.attributes, aligned.languages
    names = list(languages) if all(languages) and len(set(languages)) == 2 else ["source", "target"]
    head = kept.get("treealigner:head") or _HEAD.format(*map(escaped, (*names, *languages)))
    names = [kept.get("treealigner:source", names[0]), kept.get("treealigner:target", names[1])]
    rows, numbers, nulls = list[tuple[float, str]](), (count(1), count(1)), 0
    for pair in aligned.pairs:
        if pair.links and not (pair.source.sentences or pair.target.sentences):
            raise named.missing()
        own = [
            [named.node_ids(s, s.id or f"s{n}") for s, n in zip(side.sentences, ns, strict=False)]
            for side, ns in zip(pair.sides, numbers, strict=True)
        ]
        for link in pair.links:
            if NULL in link.cell:
                nulls += 1
                continue
            nodes = []
            for end, side in enumerate(pair.sides):
                index, node = side.places[link.cell[end]]
                values = {"treebank_id": names[end], "node_id": own[end][index][node]}
                nodes.append(f"<node{xml.pairs(values)}/>\n")
            inner = "".join(nodes[::-1] if kept.get("treealigner:swapped") else nodes)
            order = float(dict(link.attributes).get(_ORDER, "inf"))
            rows.append((order, f"<align{_attributes(link)}>\n{inner}</align>\n"))
    if nulls:
        report.warn(f"TreeAligner XML cannot hold null links: dropped ({nulls:,})")
    head = re.sub(r"<size>\d*</size>", f"<size>{len(rows)}</size>", head)
    body = "".join(text for _, text in sorted(rows, key=lambda row: row[0]))
    out.write(xml.legal(f"{xml.DECLARATION}{head}<alignments>\n{body}</alignments>\n", report))
    out.write("</treealign>\n")


def _attributes(link: Link) -> str:
    values = {k.removeprefix(_OWN): v for k, v in link.attributes if k.startswith(_OWN)}
    if _KINDS.get(values.get("type", "")) != link.kind:
        values["type"] = {SURE: "good", POSSIBLE: "fuzzy"}.get(link.kind, link.kind)
    # Quoted as TreeAligner does it, so that an untouched file comes back the same.
    return "".join(
        f" {name}='{escaped(value).replace('&quot;', chr(34))}'"
        if '"' in value and "'" not in value
        else xml.pairs({name: value})
        for name, value in values.items()
    )


FORMAT = LinkFormat("treealigner", "TreeAligner XML", ".xml", detect, read, write)
