"""Finding a layer's spans throughout a treebank, and counting them against the syntax."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from django.db.models import Max

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.annotation.models import Parse, Revision
from annotator.corpus.models import Treebank
from annotator.layers.access import chosen
from annotator.layers.loading import Words, remembered
from annotator.layers.models import Layer
from treebank.sentence import UNSET, base_label
from treebank.spans.marks import HEAD, Marks
from treebank.spans.text import Text

Property = Literal[
    "type", "function", "tag", "lemma", "governor", "adposition", "length", "relation",
    "chain_length",
]  # fmt: skip
NONE = "-"
_CONTEXT = 8


@dataclass
class SpanHit:
    document: int
    document_name: str
    sentence_name: str
    span: str
    before: str
    text: str
    after: str
    attributes: str
    # What it can be counted by. A dash stands for none.
    type: str
    function: str
    tag: str
    lemma: str
    governor: str
    adposition: str
    length: str
    relation: str
    chain_length: str


@dataclass
class SpanQuestion:
    treebank: int
    # Whose marks are searched; without it, the gold.
    person: int | None = None
    # Words that must all occur in the span or its attributes, in any letter case.
    text: str = ""
    # The properties to count by, and the values of them to which the spans are narrowed.
    rows: Property = "type"
    columns: Property = "function"
    row: str = ""
    column: str = ""


@dataclass
class SpanCount:
    row: str
    column: str
    count: int


def _lemma(text: Text, word: int | None) -> str:
    return NONE if word is None else text.lemma(word)


def _adposition(text: Text, head: int) -> int | None:
    """UD hangs it below the noun, and most other schemes above."""
    below = [n for n in text.children[head] if base_label(text.words[n].deprel) == "case"]
    above = text.parents[head]
    return (
        below[0]
        if below
        else above
        if above is not None and text.words[above].upos == "ADP"
        else None
    )


def _hits(words: Words, text: Text, marks: Marks) -> Iterator[SpanHit]:
    sizes = {span.id: len(chain) for chain in marks.chains() for span in chain}
    relations = {r.signal or r.source: r for r in marks.relations_in_order()}
    for span in marks.in_order():
        first, last, head = span.words[0], span.words[-1], text.head(span.words)
        word, relation = text.words[head], relations.get(span.id)
        attributes = span.attributes | (relation.attributes if relation else {})
        function, tag = text.function(span.words), word.xpos if word.upos == UNSET else word.upos
        yield SpanHit(
            document=words.document.pk,
            document_name=words.document.name,
            sentence_name=words.rows[text.sentence_of(first)].name,
            span=span.id,
            before=text.spelled(range(max(0, first - _CONTEXT), first))
            + " " * text.spaced[first - 1],
            text=text.spelled(span.words),
            after=" " * text.spaced[last]
            + text.spelled(range(last + 1, min(last + 1 + _CONTEXT, len(text.words)))),
            attributes=", ".join(f"{k}={v}" for k, v in sorted(attributes.items()) if k != HEAD),
            type=span.label or NONE,
            function=NONE if function == UNSET else function,
            tag=NONE if tag == UNSET else tag,
            lemma=_lemma(text, head),
            governor=_lemma(text, text.parents[head]),
            adposition=_lemma(text, _adposition(text, head)).casefold(),
            length=str(len(span.words)),
            relation=(relation and relation.label) or NONE,
            chain_length=str(sizes[span.id]),
        )


def _every(user: User, layer: Layer, treebank: Treebank, person: int | None) -> list[SpanHit]:
    markings = chosen(user, layer, treebank, person)

    def read() -> list[SpanHit]:
        found: list[SpanHit] = []
        for marking in markings.iterator(20):
            words = Words(marking.sheet.document)
            found += _hits(words, words.trees(user), words.found(marking.marks))
        return found

    # Whatever the marks, the words or the trees that this person sees depend on.
    state = (
        tuple(markings.values_list("pk", "revision", "sheet__document__name")),
        tuple(hidden_from(user).filter(treebank=treebank).values_list("pk", flat=True)),
        *(rows.objects.aggregate(last=Max("pk"))["last"] for rows in (Revision, Parse)),
    )
    return remembered((user.pk, treebank.created_at, treebank.sources_changed_at, state), read)


def search(
    user: User, layer: Layer, treebank: Treebank, question: SpanQuestion
) -> tuple[list[SpanHit], list[SpanCount]]:
    """The spans in the cell that is asked for, and the whole table."""
    wanted = question.text.casefold().split()
    found = [
        (hit, getattr(hit, question.rows), getattr(hit, question.columns))
        for hit in _every(user, layer, treebank, question.person)
        if all(word in f"{hit.text} {hit.attributes}".casefold() for word in wanted)
    ]
    table = Counter((row, column) for _, row, column in found)
    return (
        [hit for hit, a, b in found if question.row in ("", a) and question.column in ("", b)],
        [SpanCount(*cell, count) for cell, count in table.most_common()],
    )
