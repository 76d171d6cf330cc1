"""The gold of a project's layers as attributes of tree nodes, for queries."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from annotator.corpus.models import Sentence, Treebank
from annotator.layers.access import gold
from annotator.layers.loading import Words
from annotator.layers.models import Layer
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


@lru_cache(maxsize=8)
def _all_of(treebank: int, version: Hashable) -> dict[int, _Marked]:
    found: dict[int, _Marked] = {}
    markings = gold().filter(sheet__document__treebank=treebank)
    for marking in markings.select_related("sheet__document", "sheet__layer").iterator(20):
        words = Words(marking.sheet.document)
        spans = by_sentence(words.text, words.found(marking.marks), marking.sheet.layer.scheme)
        for row, own in zip(words.rows, spans, strict=True):
            if own:
                forms = [word.form for word in row.tokens.words]
                found.setdefault(row.pk, _Marked(forms)).spans.extend(own)
    return found


def attributed(trees: Iterable[tuple[int, model.Sentence]]) -> Iterator[model.Sentence]:
    """Each tree comes with its sentence's id. All are of one treebank."""
    marked: dict[int, _Marked] | None = None
    for pk, tree in trees:
        if marked is None and pk:
            marked = _kept(Sentence.everything.select_related("treebank").get(pk=pk).treebank)
        if not (own := (marked or {}).get(pk)):
            yield tree
            continue
        shared = model.Sentence(list(map(model.Word, own.forms)))
        origins = WordMap.between(shared, tree).origins
        moved = [
            ([n for n, olds in enumerate(origins) if any(o - 1 in words for o in olds)], features)
            for words, features in own.spans
        ]
        yield with_attributes(tree, [span for span in moved if span[0]])


def _kept(treebank: Treebank) -> dict[int, _Marked]:
    if not (layers := version(treebank)):
        return {}
    return _all_of(treebank.pk, (treebank.created_at, treebank.sources_changed_at, layers))
