"""What one layer says about one document. Its words are numbered from 0 through all sentences."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from treebank.errors import check_version

VERSION = 1
# Attributes that any span may have. A dropped pronoun stands on the word before its empty node.
EMPTY_NODE, HEAD = "empty_node", "head"
Place = tuple[tuple[int, ...], str]


@dataclass
class Span:
    id: str
    # In order. There may be gaps.
    words: list[int]
    label: str = ""
    # Spans with the same chain refer to the same thing.
    chain: str = ""
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def place(self) -> Place:
        """What it is known by when two annotations are compared."""
        return tuple(self.words), self.attributes.get(EMPTY_NODE, "")

    @property
    def order(self) -> tuple[int, int, Place]:
        """By first word, and an outer span before those inside it."""
        return self.words[0], -self.words[-1], self.place


@dataclass
class Relation:
    """From one span to another, by their ids. A part is empty until someone has marked it."""

    id: str
    label: str = ""
    source: str = ""
    target: str = ""
    # The words that express it, such as a connective.
    signal: str = ""
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def parts(self) -> tuple[str, str, str]:
        return self.signal, self.source, self.target


@dataclass
class Marks:
    spans: dict[str, Span] = field(default_factory=dict)
    relations: dict[str, Relation] = field(default_factory=dict)

    @classmethod
    def of(cls, spans: Iterable[Span], relations: Iterable[Relation] = ()) -> "Marks":
        return cls({span.id: span for span in spans}, {r.id: r for r in relations})

    def in_order(self) -> list[Span]:
        return sorted(self.spans.values(), key=lambda span: (span.order, span.id))

    def relations_in_order(self) -> list[Relation]:
        def place(relation: Relation) -> tuple[list[list[int]], str]:
            return [self.spans[part].words for part in relation.parts if part], relation.id

        return sorted(self.relations.values(), key=place)

    def chains(self) -> list[list[Span]]:
        """By their first mentions. A span in no chain is one of its own."""
        found: dict[tuple[bool, str], list[Span]] = {}
        for span in self.in_order():
            found.setdefault((not span.chain, span.chain or span.id), []).append(span)
        return list(found.values())

    def chain_numbers(self) -> dict[str, int]:
        """By span, the number that people see. A mention on its own has none."""
        chains = (chain for chain in self.chains() if len(chain) > 1)
        return {span.id: number for number, chain in enumerate(chains, 1) for span in chain}

    def changed(
        self,
        spans: Iterable[Span] = (),
        relations: Iterable[Relation] = (),
        gone: Iterable[str] = (),
    ) -> "Marks":
        """A relation whose span is gone stays, unfinished, for as long as it has any part."""
        more, gone = Marks.of(spans, relations), set(gone)
        kept = {id: span for id, span in (self.spans | more.spans).items() if id not in gone}
        result = Marks(kept)
        for id, relation in (self.relations | more.relations).items():
            signal, source, target = (part if part in kept else "" for part in relation.parts)
            if id not in gone and (signal or source or target):
                result.relations[id] = replace(
                    relation, signal=signal, source=source, target=target
                )
        return result


def runs(words: Sequence[int]) -> list[tuple[int, int]]:
    """The first and last word of each unbroken stretch."""
    found: list[tuple[int, int]] = []
    for word in words:
        if found and found[-1][1] == word - 1:
            found[-1] = found[-1][0], word
        else:
            found.append((word, word))
    return found


def to_json(marks: Marks) -> dict[str, Any]:
    spans = {
        id: [[list(run) for run in runs(s.words)], s.label, s.chain, dict(s.attributes)]
        for id, s in marks.spans.items()
    }
    relations = {
        id: [r.label, r.source, r.target, r.signal, dict(r.attributes)]
        for id, r in marks.relations.items()
    }
    return {"version": VERSION, "spans": spans, "relations": relations}


def from_json(data: dict[str, Any]) -> Marks:
    check_version("layer", data.get("version"), VERSION)
    return Marks.of(
        (
            Span(id, [n for first, last in stretches for n in range(first, last + 1)], *rest)
            for id, (stretches, *rest) in data["spans"].items()
        ),
        (Relation(id, *row) for id, row in data["relations"].items()),
    )
