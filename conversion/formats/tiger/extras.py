"""What a sentence holds beside its graph, such as SALSA's `<sem>`. It is kept as it stands."""

import json
import re

from conversion.formats import terminals
from conversion.formats import xml_files as xml
from conversion.formats.tiger import nodes
from conversion.input.markup import Record, serialised
from conversion.input.source import Source
from conversion.report import Report
from treebank.phrases import PhraseGraph
from treebank.sentence import Sentence

_KNOWN = frozenset(("graph", "terminals", "nonterminals", "t", "nt", "edge", "secedge"))
_REFERENCE = re.compile(r'(\sidref=")([^"]*)')


def keep(sentence: Sentence, format: str, record: Record, source: Source) -> None:
    """What stands inside the graph has no place to be kept in, and is named in a warning."""
    others = [element for element in record.element.iterchildren("*") if element.tag != "graph"]
    xml.keep(sentence, f"{format}:extra", "".join(map(serialised, others)))
    graph = record.element.find("graph")
    values = xml.attributes_of(graph)
    # A writer finds the root again, and edits may undo a discontinuity.
    if own := {k: v for k, v in values.items() if k not in ("root", "discontinuous", "id")}:
        xml.keep(sentence, f"{format}:graph", json.dumps(own))
    for element in graph.iter("*"):
        tag = element.tag
        if tag not in _KNOWN:
            if element.getparent().tag in _KNOWN:
                cause = f"<{tag}> inside a graph was dropped"
                source.warn(cause, record.line_of(element))
        elif format == "tiger-xml" and tag[-1] == "e" and len(element.attrib) > 2:
            cause = "an edge's features other than its label were dropped"
            source.warn(cause, record.line_of(element))


def with_kept(
    graph: list[str], sentence: Sentence, format: str, name: str, report: Report
) -> list[str]:
    """The lines of a graph, with what was kept. References follow nodes whose ids have changed."""
    if values := xml.kept(sentence, f"{format}:graph"):
        own = xml.pairs(xml.with_others({}, json.loads(values), ["root"]))
        graph[0] = graph[0].replace("<graph", f"<graph{own}", 1)
    if not (extra := xml.kept(sentence, f"{format}:extra")):
        return graph
    known = {id: id for id in re.findall(r'\s(?:xml:)?id="([^"]*)', extra)}
    known |= _new_ids(sentence, name)
    # SALSA also refers to nodes of other sentences, whose ids start with those sentences'.
    wanted = [id for _, id in _REFERENCE.findall(extra)]
    if any(id not in known and id.startswith(f"{sentence.id}_") for id in wanted):
        cause = "what was kept beside its graph refers to a node that is gone"
        report.warn(f"sentence {sentence.id}: {cause}", kind=cause)
    return [*graph, "    " + _REFERENCE.sub(lambda m: m[1] + (known.get(m[2]) or m[2]), extra)]


def _new_ids(sentence: Sentence, name: str) -> dict[str, str]:
    graph = sentence.phrases or PhraseGraph()
    leaves = [node for node, _ in terminals.terminals(sentence, graph)]
    order = [*leaves, *terminals.phrases_upwards(graph, len(sentence.words))]
    new, found = nodes.ids(sentence, graph, name, order), dict[str, str]()
    for node in order:
        values = (sentence.words[node - 1] if node > 0 else graph.nodes[node]).attributes
        if values and "id" in values:
            found.setdefault(values["id"], new[node])
    return found
