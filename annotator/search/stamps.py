"""One number for each tree that can be searched, which changes whenever the tree does.

An annotation's is positive, made of its id and revision. The others are negative, made of an id
and a kind: a sentence's source, the same without its arcs, or a parse. Queries also see what is no
part of those rows, such as the gold of layers. A second number, the edition, follows all that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.models import Annotation, Parse
from annotator.corpus import models
from annotator.layers.nodes import attributed
from treebank.query.columns import Ints, Mask
from treebank.query.graph import Graph, graph_of
from treebank.sentence import Sentence
from treebank.stored import from_json

_REVISION_BITS = 24
_SOURCE, _BARE, _PARSE, _KINDS = range(4)
_AT_A_TIME = 500


@dataclass(frozen=True)
class Trees:
    stamps: Ints
    editions: Ints

    @classmethod
    def joined(cls, some: Sequence["Trees"]) -> "Trees":
        stamps, editions = [one.stamps for one in some], [one.editions for one in some]
        return cls(np.concatenate(stamps), np.concatenate(editions))

    def __len__(self) -> int:
        return len(self.stamps)

    def at(self, places: Ints | Mask | slice) -> "Trees":
        return Trees(self.stamps[places], self.editions[places])


def stamp_of(annotations: Ints, revisions: Ints) -> Ints:
    return annotations << _REVISION_BITS | revisions


def from_stamp(stamp: int) -> tuple[int, int]:
    """The annotation's id and revision."""
    return divmod(stamp, 1 << _REVISION_BITS)


def source_stamps(sentences: Ints, bare: Mask) -> Ints:
    return -(_KINDS * sentences + _BARE * bare)


def parse_stamps(parses: Ints) -> Ints:
    return -(_KINDS * parses + _PARSE)


def are_parses(stamps: Ints) -> Mask:
    found: Mask = (stamps < 0) & (-stamps % _KINDS == _PARSE)
    return found


def trees_of(stamps: Ints) -> Iterator[Sentence]:
    """In the same order. One that is gone by now is empty."""
    return (tree for some in _batches(stamps) for _, tree in some)


def graphs_of(stamps: Ints) -> Iterator[Graph]:
    """Of one treebank, as queries see them: with the gold of its layers on their nodes."""
    return (graph_of(tree) for some in _batches(stamps) for tree in attributed(some))


def _batches(stamps: Ints) -> Iterator[list[tuple[int, Sentence]]]:
    for start in range(0, len(stamps), _AT_A_TIME):
        yield list(_with_sentences(stamps[start : start + _AT_A_TIME].tolist()))


def _with_sentences(stamps: list[int]) -> Iterator[tuple[int, Sentence]]:
    others = [divmod(-stamp, _KINDS) for stamp in stamps if stamp < 0]
    annotations = Annotation.objects.filter(pk__in=[from_stamp(s)[0] for s in stamps if s > 0])
    sources = models.Sentence.everything.filter(pk__in=[pk for pk, k in others if k != _PARSE])
    parses = Parse.objects.filter(pk__in=[pk for pk, kind in others if kind == _PARSE])
    analyses = {pk: rest for pk, *rest in annotations.values_list("pk", "sentence", "analysis")}
    tokens = {pk: [pk, source] for pk, source in sources.values_list("pk", "source")}
    parsed = {
        parse.pk: (parse.sentence_id, _best(parse))
        for parse in parses.prefetch_related("sentence__treebank__project")
    }
    for stamp in stamps:
        pk, kind = divmod(-stamp, _KINDS) if stamp < 0 else (from_stamp(stamp)[0], None)
        if kind == _PARSE:
            yield parsed.get(pk, (0, Sentence()))
        elif stored := (analyses if kind is None else tokens).get(pk):
            tree = from_json(stored[1])
            yield stored[0], tree.bare(keep_tags=True) if kind == _BARE else tree
        else:
            yield 0, Sentence()


def _best(parse: Parse) -> Sentence:
    return Decoder.of(parse.sentence, [parse]).decoded(Draft(parse.sentence.tokens)).analysis
