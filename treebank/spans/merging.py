"""Adjudication: what several annotations of a document share, and one question for each difference.

Chains are compared link by link, so a mention in the wrong chain is a question or two, and not one
for each of its pairs.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from treebank.spans.comparing import matched_relations, matched_spans, places
from treebank.spans.marks import HEAD, Marks, Relation, Span
from treebank.spans.scheme import LayerScheme


@dataclass
class Answer:
    """One answer to a question, and the versions that give it. It may be to mark nothing."""

    holders: list[int] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    relation: Relation | None = None
    # The mentions that it corefers with, best first. It joins the first that the reviewer has kept.
    antecedents: list[Span] = field(default_factory=list)


@dataclass
class Difference:
    id: str
    kind: Literal["span", "link", "relation"]
    # All the words that it is about.
    words: list[int]
    readings: list[Answer]


def _said(item: Span | Relation) -> Hashable:
    return item.label, frozenset((k, v) for k, v in item.attributes.items() if k != HEAD)


class Merge:
    def __init__(self, versions: Sequence[Marks], scheme: LayerScheme) -> None:
        self.versions, self.scheme = versions, scheme
        self._groups = matched_spans([self._free_spans(marks) for marks in versions])
        # Each version's spans, under the ids that they have in the result.
        self._own = {
            (version, span.id): replace(span, id=f"s{number}", chain="")
            for number, group in enumerate(self._groups)
            for version, span in group.items()
        }
        self._everyones = {f"s{n}" for n, g in enumerate(self._groups) if len(g) == len(versions)}
        self._earlier = dict(self._antecedents()) if scheme.chains else {}
        self.common, self.differences = Marks(), list[Difference]()
        for question in (*self._about_spans(), *self._about_relations()):
            if len(question.readings) > 1:
                self.differences.append(question)
            else:
                _apply(self.common, question, question.readings[0])
        self.differences.sort(key=lambda difference: difference.words[0])

    def _free_spans(self, marks: Marks) -> list[Span]:
        """A connective and its arguments stand or fall with their relation."""
        bound = {part for r in marks.relations.values() if self.scheme.signal for part in r.parts}
        return [span for span in marks.in_order() if span.id not in bound]

    def _antecedents(self) -> Iterator[tuple[tuple[int, str], list[Span]]]:
        """The nearest first, and those that everyone has marked before the others."""
        for version, marks in enumerate(self.versions):
            for chain in marks.chains():
                own = sorted((self._own[version, s.id] for s in chain), key=lambda s: int(s.id[1:]))
                for place, span in enumerate(own):
                    earlier = own[:place][::-1]
                    earlier.sort(key=lambda s: s.id not in self._everyones)
                    yield (version, span.id), earlier

    def _question(
        self,
        id: str,
        kind: Literal["span", "link", "relation"],
        given: dict[int, tuple[Hashable, Answer]],
    ) -> Difference:
        readings: dict[Hashable, Answer] = {}
        for version in range(len(self.versions)):
            answer, reading = given.get(version, (None, Answer()))
            readings.setdefault(answer, reading).holders.append(version)
        words = {word for r in readings.values() for span in r.spans for word in span.words}
        return Difference(id, kind, sorted(words), list(readings.values()))

    def _about_spans(self) -> Iterator[Difference]:
        typings: dict[Hashable, Difference] = {}
        for number, group in enumerate(self._groups):
            spans, links = {}, {}
            for version, given in group.items():
                span = self._own[version, given.id]
                earlier = self._earlier.get((version, span.id), [])
                link = earlier[0].id if earlier else ""
                links[version] = link, Answer([], [span], None, earlier)
                spans[version] = (span.place, _said(span), link), Answer([], [span], None, earlier)
            if len(group) < len(self.versions):
                yield self._question(f"s{number}", "span", dict(spans))
                continue
            plain = {v: (said[:2], Answer([], r.spans)) for v, (said, r) in spans.items()}
            question = self._question(f"s{number}", "span", dict(plain))
            # A chain has one type, so its mentions make one question.
            own = [group[version] for version in sorted(group)]
            alike = len({(span.place, _said(replace(span, label=""))) for span in own}) == 1
            chained = alike and len(question.readings) > 1 and all(span.chain for span in own)
            key = tuple((span.chain, span.label) for span in own) if chained else number
            if (first := typings.setdefault(key, question)) is question:
                yield question
            else:
                first.words = sorted({*first.words, *question.words})
                for reading, more in zip(first.readings, question.readings, strict=True):
                    reading.spans += more.spans
            if self.scheme.chains:
                yield self._question(f"l{number}", "link", dict(links))

    def _about_relations(self) -> Iterator[Difference]:
        for number, group in enumerate(matched_relations(self.versions)):
            given: dict[int, tuple[Hashable, Answer]] = {}
            for version, relation in group.items():
                marks, id = self.versions[version], f"r{number}"
                parts = [
                    self._own.get((version, part)) or replace(marks.spans[part], id=f"{id}-{role}")
                    if part
                    else None
                    for role, part in enumerate(relation.parts)
                ]
                signal, source, target = (part.id if part else "" for part in parts)
                own = replace(relation, id=id, signal=signal, source=source, target=target)
                reading = Answer([], [part for part in parts if part], own)
                given[version] = (places(marks, relation), _said(relation)), reading
            yield self._question(f"r{number}", "relation", given)


def picked(marks: Marks, choices: Sequence[tuple[Difference, Answer]]) -> Marks:
    result = Marks(dict(marks.spans), dict(marks.relations))
    for difference, reading in choices:
        _apply(result, difference, reading)
    return result


def _apply(marks: Marks, difference: Difference, reading: Answer) -> None:
    spans = marks.spans
    if difference.kind == "span" and not reading.spans:
        without = marks.changed(gone=[difference.id])
        marks.spans, marks.relations = without.spans, without.relations
    for span in reading.spans:
        if difference.kind == "span" and span.id in spans:
            spans[span.id] = replace(span, chain=spans[span.id].chain)
        spans.setdefault(span.id, span)
    if reading.relation:
        marks.relations[reading.relation.id] = reading.relation
    if reading.antecedents:
        kept = next((s for s in reading.antecedents if s.id in spans), reading.antecedents[0])
        if difference.kind == "link":
            spans.setdefault(kept.id, kept)
        if kept.id in spans:
            _join(spans, reading.spans[0].id, kept.id)


def _join(spans: dict[str, Span], anaphor: str, antecedent: str) -> None:
    old, new = spans[anaphor].chain, spans[antecedent].chain or f"c{antecedent}"
    moved = [id for id, span in spans.items() if span.chain == old] if old else [anaphor]
    for id in (*moved, antecedent):
        spans[id] = replace(spans[id], chain=new)


Reading = Answer  # Its name in 0.1.0.
