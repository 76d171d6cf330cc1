"""A layer's documents with how far each has come, and a sentence's spans."""

from dataclasses import dataclass

from django.db.models import Count, Exists, OuterRef, QuerySet, Sum

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.corpus.models import Document, Sentence, Treebank
from annotator.layers.access import documents_in, layers_of, sheet_for
from annotator.layers.models import Layer, Sheet, SheetStage, SheetTask
from annotator.layers.opened import OpenSheet


@dataclass
class SheetShare:
    person: int
    name: str
    done: bool


@dataclass
class SheetRow:
    document: int
    name: str
    sentences: int
    words: int
    stage: SheetStage
    tasks: list[SheetShare]


@dataclass
class SentenceSpan:
    id: str
    text: str
    label: str
    # The number of its chain, if that has other mentions.
    chain: int | None
    # Its words in this sentence, from 1.
    words: list[int]


@dataclass
class SentenceLayer:
    layer: int
    title: str
    document: int
    spans: list[SentenceSpan]


def stages(layer: Layer, treebank: Treebank) -> dict[str, int]:
    documents = documents_in(treebank)
    sheets = layer.sheets.filter(document__in=documents).exclude(stage=SheetStage.OPEN)
    counts = dict(sheets.values_list("stage").annotate(Count("pk")))
    return counts | {SheetStage.OPEN.value: documents.count() - sum(counts.values())}


def listed(user: User, layer: Layer, treebank: Treebank, only: str | None) -> QuerySet[Document]:
    """`only` is a stage, or `mine` for the person's unfinished tasks."""
    documents, sheet = (
        documents_in(treebank),
        Sheet.objects.filter(layer=layer, document=OuterRef("pk")),
    )
    if only == "mine":
        return documents.filter(Exists(sheet.filter(tasks__user=user, tasks__done=False)))
    if only == SheetStage.OPEN:
        return documents.exclude(Exists(sheet.exclude(stage=SheetStage.OPEN)))
    return documents.filter(Exists(sheet.filter(stage=only))) if only else documents


def rows(layer: Layer, documents: list[Document]) -> list[SheetRow]:
    sheets = layer.sheets.filter(document__in=documents)
    stage = dict(sheets.values_list("document", "stage"))
    counted = Sentence.objects.filter(document__in=documents).values_list("document")
    sizes = {pk: rest for pk, *rest in counted.annotate(Count("pk"), Sum("length"))}
    shares: dict[int, list[SheetShare]] = {}
    tasks = SheetTask.objects.filter(sheet__in=sheets).select_related("user", "sheet")
    for task in tasks.defer("handed_in", "answer").order_by("pk"):
        share = SheetShare(task.user_id, str(task.user), task.done)
        shares.setdefault(task.sheet.document_id, []).append(share)
    return [
        SheetRow(
            d.pk,
            d.name,
            sentences=sizes.get(d.pk, [0])[0],
            words=sizes.get(d.pk, [0])[-1],
            stage=SheetStage(stage.get(d.pk, SheetStage.OPEN)),
            tasks=shares.get(d.pk, []),
        )
        for d in documents
    ]


def on_sentence(user: User, sentence: Sentence) -> list[SentenceLayer]:
    """For each layer, the spans that the person would find on its page."""
    found = []
    for layer in layers_of(user).filter(project=sentence.treebank.project_id):
        sheet, spans = sheet_for(user, layer.pk, sentence.document_id), []
        opened = OpenSheet(user, sheet) if sheet.stage != SheetStage.OPEN else None
        if opened and (opened.status != Status.NEW or opened.gold):
            text = opened.words.text
            own = text.word_range([row.pk for row in opened.words.rows].index(sentence.pk))
            numbers = opened.marks.chain_numbers()
            senses = {r.signal: r.label for r in opened.marks.relations.values()}
            for span in opened.marks.in_order():
                if words := [word for word in span.words if word in own]:
                    spans.append(
                        SentenceSpan(
                            span.id,
                            text.spelled(words),
                            senses.get(span.id) or span.label,
                            numbers.get(span.id),
                            [word - own.start + 1 for word in words],
                        )
                    )
        found.append(SentenceLayer(layer.pk, str(layer), sentence.document_id, spans))
    return found
