"""A text and its paragraphs as the clean-up page shows them."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, cast

from django.db.models import Count, Q, Sum

from annotator.accounts.models import User
from annotator.named import Named
from annotator.projects.permissions import Right, rights_of, role_in
from annotator.texts import actions
from annotator.texts.models import Paragraph, Text
from annotator.texts.proofreading import Proofreader
from annotator.texts.sending import cuts_of, tokeniser_for
from annotator.texts.steps import ProposalKind
from conversion.pages.hyphens import BROKEN
from parsing.cleaning.layout import looks_like_a_title
from parsing.cleaning.words import words_in


@dataclass
class ProposalCounts:
    head: int
    number: int
    noise: int
    link: int
    hyphen: int


@dataclass
class TextState:
    id: int
    name: str
    project: Named
    treebank: Named
    language: str
    rights: list[Right]
    revision: int
    pages: int
    scans: int
    paragraphs: int
    deleted: int
    proposals: ProposalCounts
    # The document that it became in the treebank.
    document: int | None
    # What undo and redo would take back or bring back.
    undo: str | None
    redo: str | None
    created_at: datetime


@dataclass
class TextStretch:
    text: str
    start: int
    mark: Literal["unknown", "suspicious", "hyphen"] | None = None
    # For a broken word: how it would be joined.
    whole: str | None = None


@dataclass
class TextToken:
    form: str
    start: int
    space_after: bool
    opens_sentence: bool
    opens_paragraph: bool


@dataclass
class TextParagraph:
    id: int
    position: int
    page: int
    page_name: str
    opens_page: bool
    text: str
    # The text again, cut where its marks begin and end.
    stretches: list[TextStretch]
    # Only where they were asked for.
    tokens: list[TextToken]
    edited: bool
    deleted: bool
    linked: bool
    # Presumed: it looks like a title, and nobody has said.
    role: Literal["paragraph", "title", "presumed"]
    proposal: ProposalKind | None


def state(user: User, text: Text) -> TextState:
    treebank, kept = text.treebank, Q(deleted=False)
    kinds = {
        kind: Count("text", filter=kept & Q(proposal=kind))
        for kind in ("head", "number", "noise", "link")
    }
    counts = text.paragraphs.aggregate(
        rows=Count("text"),
        kept=Count("text", filter=kept),
        hyphen=Sum("hyphens", filter=kept, default=0),
        **kinds,
    )
    rows, left = counts.pop("rows"), counts.pop("kept")
    pages = text.pages.aggregate(pages=Count("pk"), scans=Count("pk", filter=~Q(scan="")))
    undo, redo = actions.undoable(user, text), actions.redoable(user, text)
    return TextState(
        id=text.pk,
        name=text.name,
        project=Named(treebank.project_id, treebank.project.name),
        treebank=Named(treebank.pk, treebank.name),
        language=treebank.language,
        rights=rights_of(role_in(user, treebank.project_id)),
        revision=text.revision,
        paragraphs=rows,
        deleted=rows - left,
        proposals=ProposalCounts(**counts),
        document=text.document_id if text.is_sent else None,
        undo=undo.summary if undo else None,
        redo=redo.summary if redo else None,
        created_at=text.created_at,
        **pages,
    )


def paragraphs(text: Text, start: int, count: int, *, tokens: bool) -> list[TextParagraph]:
    around = text.paragraphs.filter(position__gte=start - 1, position__lt=start + count)
    rows = list(around.select_related("page"))
    pages = {row.position: row.page_id for row in rows}
    rows = [row for row in rows if row.position >= start]
    proofreader, cut = Proofreader(text), _tokens(text, rows) if tokens and rows else {}
    return [
        TextParagraph(
            id=row.pk,
            position=row.position,
            page=row.page.number,
            page_name=row.page.name,
            opens_page=pages.get(row.position - 1) != row.page_id,
            text=row.content,
            stretches=_stretches(row, proofreader),
            tokens=cut.get(row.position, []),
            edited=row.content != row.original,
            deleted=row.deleted,
            linked=row.linked,
            role=_role(row),
            proposal=cast(ProposalKind, row.proposal) or None,
        )
        for row in rows
    ]


def _role(row: Paragraph) -> Literal["paragraph", "title", "presumed"]:
    if row.role:
        return "title" if row.role == "title" else "paragraph"
    explained = row.linked or row.proposal or row.deleted
    return "presumed" if not explained and looks_like_a_title(row.content) else "paragraph"


def _stretches(row: Paragraph, proofreader: Proofreader) -> list[TextStretch]:
    if row.deleted:
        return [TextStretch(row.content, 0)]
    marked = [
        TextStretch(found[0], found.start(), "hyphen", proofreader.mended(found[1], found[2]))
        for found in BROKEN.finditer(row.content)
    ]
    for start, _, form in words_in(row.content):
        if doubt := proofreader.doubt(form):
            marked.append(TextStretch(form, start, doubt))
    stretches, at = [], 0
    for stretch in sorted(marked, key=lambda stretch: stretch.start):
        if stretch.start >= at:
            stretches += [TextStretch(row.content[at : stretch.start], at), stretch]
            at = stretch.start + len(stretch.text)
    return [s for s in (*stretches, TextStretch(row.content[at:], at)) if s.text]


def _tokens(text: Text, rows: list[Paragraph]) -> dict[int, list[TextToken]]:
    """A break depends on a few tokens to either side, so one more paragraph each way is enough."""
    kept = text.paragraphs.filter(deleted=False)
    run = [
        *kept.filter(position__lt=rows[0].position).reverse()[:1],
        *(row for row in rows if not row.deleted),
        *kept.filter(position__gt=rows[-1].position)[:1],
    ]
    found = defaultdict(list)
    for piece, block, start, *opens in cuts_of(
        text, tokeniser_for(text, renew=not text.is_sent), run
    ):
        found[run[block].position].append(TextToken(piece.form, start, piece.space_after, *opens))
    return found
