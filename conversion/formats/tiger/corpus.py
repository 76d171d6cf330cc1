"""The file around the graphs. A subcorpus is read as a document."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TextIO

from conversion.formats import xml_files as xml
from conversion.formats.contract import ReadOptions
from conversion.formats.tiger import extras
from conversion.input.markup import Container, Record, escaped
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import Sentence

_SUBCORPORA = "tiger:subcorpora"
_OPEN_CLASSES = frozenset(("word", "lemma", "misc", "deps", "head"))
_MOST_DECLARED = 1000


def read(
    source: Source,
    options: ReadOptions,
    format: str,
    graph: Callable[[Record, Source], Sentence],
    within: tuple[str, ...] = (),
    seen: set[str] | None = None,
) -> Iterator[Sentence]:
    included = {source.name} if seen is None else seen

    def build(record: Record) -> Sentence:
        sentence = graph(record, source)
        sentence.comments = xml.comments_of(record, xml.attributes_of(record.element))
        extras.keep(sentence, format, record, source)
        names = [*within, *(_name(c) for c in record.around if c.tag == "subcorpus")]
        if names:
            xml.keep(sentence, _SUBCORPORA, json.dumps(names))
            opens = any(container.tag == "subcorpus" for container in record.opens)
            if opens and sentence.starts("doc") is None:
                sentence.comments.append(f" newdoc id = {'/'.join(names)}")
        return sentence

    def follow(subcorpus: Container) -> Iterable[Sentence]:
        name = subcorpus.attributes["external"].removeprefix("file:")
        other = source.neighbour(name)
        if other is None or other.name in included or len(included) > 10**5:
            cause = f"the subcorpus {name!r} is not in this file's folder, or is included twice"
            source.report.reject(source.error(cause, subcorpus.line), subcorpus.opening())
            return ()
        included.add(other.name)
        # In a folder or an archive, that file is read in its own turn.
        return () if source.found else read(other, options, format, graph, within, included)

    return xml.read(source, options, format, "s", build, follow)


def _name(subcorpus: Container) -> str:
    return subcorpus.attributes.get("name") or subcorpus.attributes.get("xml:id", "")


@dataclass
class Declared:
    """The features and labels that the body uses, by domain and name, with their values."""

    values: dict[tuple[str, str], set[str]] = field(default_factory=lambda: defaultdict(set))

    def note(self, domain: str, features: Mapping[str, str]) -> None:
        for name, value in features.items():
            known = self.values[domain, name]
            if name not in _OPEN_CLASSES and len(known) <= _MOST_DECLARED:
                known.add(value)

    def listed(self, domain: str, name: str) -> str:
        """Its values as elements; none for an open class."""
        known = self.values.get((domain, name), set())
        if len(known) > _MOST_DECLARED:
            return ""
        return "".join(f'<value name="{escaped(value)}"/>' for value in sorted(known))


@dataclass(frozen=True)
class Writer:
    format: str
    id: str
    root: str
    # The elements of `<annotation>`.
    annotation: Callable[[Declared], Iterable[str]]
    # The lines of a sentence's graph, given its id and the header that was read, if any.
    graph: Callable[[Sentence, str, str, Declared], Iterable[str]]
    # Gives the root that was read what it lacks.
    completed: Callable[[str], str] = str

    def write(self, sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
        envelope, declared, names = xml.Envelope(self.format, report), Declared(), xml.Identifiers()
        inside: list[str] = []

        def start() -> str:
            elements = "".join(f"    {element}\n" for element in self.annotation(declared))
            made = "<head>\n  <meta><name>treebank</name></meta>\n"
            made += f"  <annotation>\n{elements}  </annotation>\n</head>"
            root = self.completed(envelope.opening(self.root, named="corpus"))
            return xml.legal(f"{xml.DECLARATION}{root}\n{envelope.head or made}\n<body>\n", report)

        with xml.body_first(out, start) as body:
            for sentence in sentences:
                envelope.note(sentence)
                wanted = json.loads(xml.kept(sentence, _SUBCORPORA, "[]"))
                lines = list(_moved(inside, wanted))
                name = names.for_sentence(sentence.id)
                values, comments = xml.metadata(sentence)
                own = {"sent_id": sentence.id} if sentence.id and sentence.id != name else {}
                lines.append(f"  <s{xml.pairs({self.id: name, **own, **values})}>{comments}")
                graph = list(self.graph(sentence, name, envelope.head, declared))
                lines += extras.with_kept(graph, sentence, self.format, name, report)
                body.write(xml.legal("\n".join(lines), report) + "\n  </s>\n")
        out.write("</subcorpus>\n" * len(inside) + "</body>\n</corpus>\n")


def _moved(inside: list[str], wanted: list[str]) -> Iterator[str]:
    while inside != wanted[: len(inside)]:
        inside.pop()
        yield "</subcorpus>"
    for name in wanted[len(inside) :]:
        inside.append(name)
        yield f'<subcorpus name="{escaped(name)}">'
