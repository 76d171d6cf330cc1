"""The gold of a project's layers as attributes of tree nodes, for queries."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import blake2b
from typing import Any

from django.db.models import QuerySet

from annotator.corpus.models import Sentence, Treebank
from annotator.layers.access import gold
from annotator.layers.loading import Words
from annotator.layers.models import Layer, Marking
from treebank import sentence as model
from treebank.editing.word_map import WordMap
from treebank.spans.marks import Marks
from treebank.spans.nodes import Labelled, labelled, with_attributes
from treebank.spans.scheme import LayerScheme
from treebank.spans.text import Text


def by_sentence(text: Text, marks: Marks, scheme: LayerScheme) -> list[list[Labelled]]:
    """A span that runs through several sentences has a node in each."""
    found: list[list[Labelled]] = [[] for _ in text.sentences]
    for words, features in labelled(marks, scheme) if scheme.feature else ():
        for sentence in sorted(set(map(text.sentence_of, words))):
            own = text.word_range(sentence)
            found[sentence].append(([n - own.start for n in words if n in own], features))
    return found


@dataclass
class _Marked:
    forms: list[str]
    spans: list[Labelled] = field(default_factory=list)


def version(treebank: Treebank) -> tuple[object, ...]:
    """Changes whenever the attributes may have."""
    layers = Layer.objects.filter(project=treebank.project_id, deleted_at=None, changes__gt=0)
    return tuple(layers.order_by("pk").values_list("pk", "changes"))


def marked_documents(treebank: Treebank) -> QuerySet[Marking, Any]:
    return gold().filter(sheet__document__treebank=treebank).values("sheet__document")


def states(treebank: Treebank) -> dict[int, int]:
    """For each document that has gold, a number that changes with that and with its scheme."""
    schemes = dict(Layer.objects.filter(project=treebank.project_id).values_list("pk", "source"))
    rows = marked_documents(treebank).values_list(
        "sheet__document", "sheet__layer", "pk", "revision"
    )
    found: dict[int, int] = {}
    for document, layer, *marking in rows:
        digest = blake2b(f"{marking} {schemes.get(layer)}".encode(), digest_size=7).digest()
        found[document] = found.get(document, 0) ^ int.from_bytes(digest)
    return found


@lru_cache(maxsize=64)
def _all_of(document: int, version: Hashable) -> dict[int, _Marked]:
    found: dict[int, _Marked] = {}
    markings = gold().filter(sheet__document=document)
    words = None
    for marking in markings.select_related("sheet__document", "sheet__layer").order_by("pk"):
        words = words or Words(marking.sheet.document)
        spans = by_sentence(words.text, words.found(marking.marks), marking.sheet.layer.scheme)
        for row, own in zip(words.rows, spans, strict=True):
            if own:
                forms = [word.form for word in row.tokens.words]
                found.setdefault(row.pk, _Marked(forms)).spans.extend(own)
    return found


def attributed(trees: Sequence[tuple[int, model.Sentence]]) -> Iterator[model.Sentence]:
    """Each tree comes with its sentence's id. All are of one treebank."""
    marked = _marked([pk for pk, _ in trees])
    for pk, tree in trees:
        if not (own := marked.get(pk)):
            yield tree
            continue
        shared = model.Sentence(list(map(model.Word, own.forms)))
        origins = WordMap.between(shared, tree).origins
        moved = [
            ([n for n, olds in enumerate(origins) if any(o - 1 in words for o in olds)], features)
            for words, features in own.spans
        ]
        yield with_attributes(tree, [span for span in moved if span[0]])


def _marked(sentences: list[int]) -> dict[int, _Marked]:
    one = Treebank.objects.filter(sentences=max(sentences, default=0)).first()
    if not one or not (layers := version(one)):
        return {}
    state = one.created_at, one.sources_changed_at, layers
    rows = Sentence.everything.filter(pk__in=sentences, document__in=marked_documents(one))
    each = rows.order_by("document").values_list("pk", "document")
    return {pk: own for pk, document in each if (own := _all_of(document, state).get(pk))}
