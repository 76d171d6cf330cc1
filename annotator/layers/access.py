"""The layers and markings that a person may see. Pages, search, history and export all ask here.

A sheet never has gold while people work on it blind, so gold is hidden from no one.
"""

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.models import Status
from annotator.corpus.access import documents_of, treebanks_of
from annotator.corpus.models import Document, Treebank
from annotator.fetch import one
from annotator.layers.models import Layer, Marking, Sheet
from annotator.projects.permissions import Right, projects_of
from annotator.teamwork.access import hidden_items


def layers_of(user: User) -> QuerySet[Layer]:
    visible = Layer.objects.filter(project__in=projects_of(user), deleted_at=None)
    return visible.defer("ranker").order_by("pk")


def treebank_for(user: User, layer: Layer, treebank_id: int) -> Treebank:
    return one(treebanks_of(user).filter(project=layer.project_id), treebank_id)


def documents_in(treebank: Treebank) -> QuerySet[Document]:
    return treebank.documents.filter(arriving=None, deleted_at=None).order_by("pk")


def sheet_for(user: User, layer_id: int, document_id: int, *, lock: bool = False) -> Sheet:
    """Looking makes no row."""
    layer = one(layers_of(user).select_related("project"), layer_id)
    documents = documents_of(user).filter(treebank__project=layer.project_id)
    document = one(documents.select_related("treebank"), document_id)
    if lock:
        return locked(layer, document)
    sheet = Sheet.objects.filter(layer=layer, document=document).first() or Sheet()
    sheet.layer, sheet.document = layer, document
    return sheet


def locked(layer: Layer, document: Document) -> Sheet:
    sheet, _ = Sheet.objects.select_for_update().get_or_create(layer=layer, document=document)
    sheet.layer, sheet.document = layer, document
    return sheet


def hidden_from(user: User) -> QuerySet[Sheet]:
    """Blind mode, as for trees: the sheets on which a person sees only their own work."""
    return hidden_items(user, Sheet)


def markings_of(user: User) -> QuerySet[Marking]:
    """A person's own and the gold; for a reviewer or lead, everyone's. Less what is hidden."""
    allowed = Q(owner=None) | Q(sheet__layer__project__in=projects_of(user, Right.REVIEW))
    return Marking.objects.filter(
        Q(owner=user) | (allowed & ~Q(sheet__in=hidden_from(user))),
        sheet__layer__in=layers_of(user),
        sheet__document__in=documents_of(user),
    )


def gold() -> QuerySet[Marking]:
    return Marking.objects.filter(
        owner=None,
        status=Status.ACCEPTED,
        sheet__layer__deleted_at=None,
        sheet__document__deleted_at=None,
        sheet__document__treebank__deleted_at=None,
    )


def chosen(user: User, layer: Layer, treebank: Treebank, person: int | None) -> QuerySet[Marking]:
    """In the order of the text: one person's work, or else the gold."""
    rows = markings_of(user).filter(owner=person).exclude(status=Status.NEW) if person else gold()
    rows = rows.filter(sheet__layer=layer, sheet__document__treebank=treebank)
    return rows.select_related("sheet__document__treebank").order_by("sheet__document")
