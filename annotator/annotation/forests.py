"""A grammar's forest as a `Parse` row. Reading one back is slow, so the latest are kept."""

import uuid
from functools import lru_cache

from annotator.annotation.models import Parse, ParseKind
from annotator.corpus.models import Sentence
from annotator.errors import NotFoundError
from parsing.forests.stored import GrammarForest, forest_from_json
from treebank import sentence as model
from treebank.stored import Json


def parse_row(
    sentence: Sentence,
    words: model.Sentence,
    kind: ParseKind,
    made_by: str,
    packed: Json | None,
    note: str = "",
) -> Parse:
    """`note` says why a grammar found nothing."""
    return Parse(
        sentence=sentence,
        kind=kind if packed else ParseKind.NONE,
        made_by=made_by[:100],
        forms=[word.form for word in words.words],
        fixed=[{} for _ in words.words],
        forest={"key": uuid.uuid4().hex, "note": note},
        packed=packed,
    )


def forest_of(parse: Parse | None) -> GrammarForest | None:
    if parse is None or parse.kind in (ParseKind.ARCS, ParseKind.NONE):
        return None
    if "packed" not in parse.get_deferred_fields() and parse.packed:
        return forest_from_json(parse.packed)
    return _stored(parse.pk, parse.forest["key"])


@lru_cache(maxsize=32)
def _stored(pk: int, key: str) -> GrammarForest:
    packed = Parse.objects.filter(pk=pk).values_list("packed", flat=True).first()
    if packed is None:
        raise NotFoundError("the sentence has just been parsed again; open it once more")
    return forest_from_json(packed)
