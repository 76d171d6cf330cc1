"""A pairing held in memory for tables, queries and checkpoints, and examples from it."""

from dataclasses import dataclass
from functools import lru_cache

from django.db.models import Count, Max

from annotator.accounts.models import User
from annotator.annotation import access
from annotator.annotation.models import Parse
from annotator.corpus.models import Sentence
from annotator.parallel.loading import LinkLayer, whole
from annotator.parallel.models import Pairing
from annotator.projects.permissions import role_in
from treebank.alignment.comparing import Comparison
from treebank.alignment.links import Side
from treebank.alignment.querying import Example, ParallelText
from treebank.anchors import anchored_text
from treebank.cached import cached_property


@dataclass
class MarkedPiece:
    text: str
    marked: bool


@dataclass
class ParallelExample:
    pair: int
    name: str
    source: list[MarkedPiece]
    target: list[MarkedPiece]
    source_nodes: list[int]
    target_nodes: list[int]
    unchecked: bool


class Study:
    def __init__(self, user: User, pairing: Pairing, layer: LinkLayer) -> None:
        self.loaded = [item for item in whole(user, pairing, layer)[0] if item.pair.two_sided]
        self.text = ParallelText([item.pair for item in self.loaded])

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.text)

    def shown(self, example: Example) -> ParallelExample:
        item = self.loaded[example.pair]
        return ParallelExample(
            item.row.pk,
            item.name,
            _pieces(item.pair.source, example.source),
            _pieces(item.pair.target, example.target),
            list(example.source),
            list(example.target),
            item.unchecked,
        )


def study(user: User, pairing: Pairing, layer: LinkLayer) -> Study:
    sentences = Sentence.objects.filter(treebank__in=(pairing.source_id, pairing.target_id))
    stamp = (
        pairing.created_at,
        pairing.changes,
        pairing.source.sources_changed_at,
        pairing.target.sources_changed_at,
        *sentences.aggregate(Max("gold_changed_at"), Count("pk")).values(),
        Parse.objects.filter(annotation=None).aggregate(last=Max("pk"))["last"],
        frozenset(access.hidden_from(user).filter(pk__in=sentences).values_list("pk", flat=True)),
        frozenset(access.unaided_for(user).filter(pk__in=sentences).values_list("pk", flat=True)),
        role_in(user, pairing.project_id),
    )
    return _study(user, pairing, layer, stamp)


@lru_cache(2)
def _study(user: User, pairing: Pairing, layer: LinkLayer, stamp: object) -> Study:
    return Study(user, pairing, layer)


def _pieces(side: Side, nodes: tuple[int, ...]) -> list[MarkedPiece]:
    text, anchors = anchored_text(side.whole)
    pieces, done = [], 0
    for start, end in sorted({anchors[word][:2] for node in nodes for word in side.words(node)}):
        pieces += [MarkedPiece(text[done:start], False), MarkedPiece(text[start:end], True)]
        done = end
    return [piece for piece in (*pieces, MarkedPiece(text[done:], False)) if piece.text]
