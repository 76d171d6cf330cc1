from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, cast

from django.http import HttpResponse
from django.urls import path
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.fetch import one
from annotator.lexicon import actions, models
from annotator.lexicon.actions import EntryFields, EntryForm, Frame, Kind, Variant
from annotator.lexicon.current import entries_in, lexicon_of, siblings, sources_in, words_of_grammar
from annotator.lexicon.exporting import exported
from annotator.texts.models import Paragraph
from annotator.transfer.actions import uploads_of
from annotator.transfer.word_lists import add_sources
from api.shapes import Paging, body_of, limited, operation, page_of, paged, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of
from parsing.lexicon import Lexicon, paradigms
from parsing.lexicon.forms import Form, FormList


@dataclass
class LexiconSource:
    # Only what was uploaded has one.
    id: int | None
    kind: Literal["entries", "gold", "grammar", "list", "hunspell"]
    name: str
    # Its spellings or, of a Hunspell dictionary, its stems.
    size: int


@dataclass
class LexiconState:
    sources: list[LexiconSource]
    # The other treebanks that have the same lexicon.
    shared_with: list[str]
    entries: int
    unreviewed: int


@dataclass
class GrammarCategories:
    # Those that the grammar's words have, commonest first; none without a grammar.
    categories: list[str]


@dataclass
class SourceOrder:
    upload: int
    encoding: str | None = None


@dataclass
class LexiconEntry:
    id: int
    revision: int
    word: str
    kind: Kind
    lemma: str
    like: str
    variant: Variant | None
    frames: list[Frame]
    forms: list[EntryForm]
    note: str
    context: str
    # Where it was met: a sentence, or a paragraph of a text.
    sentence: int | None
    text: int | None
    position: int | None
    author: str
    own: bool
    created_at: datetime
    reviewer: str | None


@dataclass
class EntryOrder(EntryFields):
    sentence: int | None = None
    paragraph: int | None = None


@dataclass
class EntryChange(EntryFields):
    revision: int = 0


@dataclass
class EntryAdded:
    entry: LexiconEntry
    # The job that reparses the sentence in which the word was met.
    job: Job | None


@dataclass
class EntryReview:
    revision: int
    approved: bool = True


@dataclass
class EntryRecord:
    author: str
    action: str
    forms: list[str]
    made_at: datetime


@dataclass
class EntryFilter(Paging):
    search: str = ""
    kind: Kind | None = None
    # Those with the frame `special` wait for a grammar writer.
    only: Literal["unreviewed", "special"] | None = None


@dataclass
class Spelling:
    form: str = field(metadata=limited(200))


@dataclass
class LexiconReading:
    source: str
    lemma: str
    form: EntryForm


@dataclass
class AnalogyQuery:
    word: str = field(metadata=limited(200))
    lemma: str = field(default="", metadata=limited(200))
    # Without one, models are proposed by the word's ending.
    like: str = field(default="", metadata=limited(200))


@dataclass
class Paradigm:
    lemma: str
    like: str
    source: str
    # Each has the model's form as its `standard`.
    forms: list[EntryForm]


@dataclass
class LexiconExport:
    # The words of the gold, the grammar and the lists too.
    everything: bool = False


def _described(request: Request, row: models.Entry) -> LexiconEntry:
    return LexiconEntry(
        id=row.pk,
        revision=row.revision,
        word=row.word,
        kind=cast(Kind, row.kind),
        lemma=row.lemma,
        like=row.like,
        variant=cast(Variant, row.variant) or None,
        frames=row.frames,
        forms=[EntryForm(**form) for form in row.forms],
        note=row.note,
        context=row.context,
        sentence=row.sentence_id,
        text=row.paragraph.text_id if row.paragraph else None,
        position=row.paragraph.position if row.paragraph else None,
        author=str(row.author),
        own=row.author_id == user_of(request).pk,
        created_at=row.created_at,
        reviewer=str(row.reviewer) if row.reviewer else None,
    )


def _form(form: Form) -> EntryForm:
    return EntryForm(form.form, form.upos, form.xpos, form.feats, form.category, form.standard)


def _lexicon(request: Request, id: int) -> Lexicon:
    return lexicon_of(treebank_of(request, id))


class LexiconView(APIView):
    @operation("lexicon_state", LexiconState)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        sizes = {
            p.kind: len(p.words)
            for p in lexicon_of(treebank).parts
            if isinstance(p.words, FormList)
        }
        sources = [
            LexiconSource(None, "gold", "Gold", sizes.get("gold", 0)),
            *[LexiconSource(None, "grammar", "Grammar", sizes.get("grammar", 0))]
            * ("grammar" in sizes),
            LexiconSource(None, "entries", "Entries", sizes.get("entries", 0)),
            *(
                LexiconSource(s.pk, "list" if s.kind == "list" else "hunspell", s.name, s.size)
                for s in sources_in(treebank).order_by("pk")
            ),
        ]
        others, entries = siblings(treebank).exclude(pk=id).order_by("name"), entries_in(treebank)
        counts = entries.count(), entries.filter(reviewer=None).count()
        return reply(LexiconState(sources, list(map(str, others)), *counts))


class CategoriesView(APIView):
    @operation("lexicon_categories", GrammarCategories)
    def get(self, request: Request, id: int) -> Response:
        words = words_of_grammar(treebank_of(request, id))
        return reply(GrammarCategories(words.categories() if words else []))


class SourcesView(APIView):
    @operation("lexicon_add_sources", Job, body=SourceOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Read an upload of word lists, or of Hunspell's .aff and .dic files."""
        user, treebank, order = (
            user_of(request),
            treebank_of(request, id),
            body_of(request, SourceOrder),
        )
        upload = one(uploads_of(user).filter(treebank=treebank), order.upload)
        return reply(described(add_sources(user, upload, order.encoding)), 202)


class SourceView(APIView):
    @operation("lexicon_remove_source")
    def delete(self, request: Request, id: int) -> Response:
        actions.remove_source(user_of(request), one(actions.sources_of(user_of(request)), id))
        return reply()


class EntriesView(APIView):
    @operation("lexicon_entries", page_of(LexiconEntry), query=EntryFilter)
    def get(self, request: Request, id: int) -> Response:
        rows, wanted = entries_in(treebank_of(request, id)), query_of(request, EntryFilter)
        rows = rows.filter(folded__contains=wanted.search.casefold())
        if wanted.kind:
            rows = rows.filter(kind=wanted.kind)
        if wanted.only == "unreviewed":
            rows = rows.filter(reviewer=None)
        elif wanted.only == "special":
            rows = rows.filter(frames__icontains="special")
        rows = rows.select_related("author", "reviewer", "paragraph").order_by("-pk")
        return paged(rows, wanted, lambda page: [_described(request, row) for row in page])

    @operation("lexicon_add", EntryAdded, body=EntryOrder, status=201)
    def post(self, request: Request, id: int) -> Response:
        treebank, order = treebank_of(request, id), body_of(request, EntryOrder)
        paragraphs = Paragraph.objects.filter(text__treebank=treebank)
        paragraph = one(paragraphs, order.paragraph).pk if order.paragraph else None
        entry, job = actions.add(
            user_of(request), treebank, order, sentence=order.sentence, paragraph=paragraph
        )
        return reply(EntryAdded(_described(request, entry), described(job) if job else None), 201)


class EntryView(APIView):
    @operation("lexicon_change", LexiconEntry, body=EntryChange)
    def put(self, request: Request, id: int) -> Response:
        order = body_of(request, EntryChange)
        return reply(
            _described(request, actions.change(user_of(request), id, order.revision, order))
        )

    @operation("lexicon_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete(user_of(request), id)
        return reply()


class ReviewView(APIView):
    @operation("lexicon_review", LexiconEntry, body=EntryReview)
    def post(self, request: Request, id: int) -> Response:
        order = body_of(request, EntryReview)
        entry = actions.review(user_of(request), id, order.revision, approved=order.approved)
        return reply(_described(request, entry))


class EntryHistoryView(APIView):
    @operation("lexicon_history", list[EntryRecord])
    def get(self, request: Request, id: int) -> Response:
        versions = one(actions.entries_of(user_of(request)), id).versions.select_related("author")
        return reply(
            [
                EntryRecord(
                    str(v.author), v.action, [f["form"] for f in v.content["forms"]], v.made_at
                )
                for v in versions.order_by("-pk")
            ]
        )


class ReadingsView(APIView):
    @operation("lexicon_look_up", list[LexiconReading], query=Spelling)
    def get(self, request: Request, id: int) -> Response:
        found = _lexicon(request, id).readings(query_of(request, Spelling).form)
        return reply([LexiconReading(part.name, form.lemma, _form(form)) for part, form in found])


class ParadigmsView(APIView):
    @operation("lexicon_paradigms", list[Paradigm], query=AnalogyQuery)
    def get(self, request: Request, id: int) -> Response:
        """A word's forms by analogy, with the categories that the grammar gives the model's."""
        lexicon, asked = _lexicon(request, id), query_of(request, AnalogyQuery)
        if asked.like:
            found = paradigms.like(lexicon, asked.lemma, asked.like, asked.word)
        else:
            found = paradigms.proposed(lexicon, asked.word, asked.lemma)
        return reply(
            [Paradigm(a.lemma, a.like, a.source, list(map(_form, a.forms))) for a in found]
        )


class ExportView(APIView):
    @operation("lexicon_export", OpenApiTypes.BINARY, query=LexiconExport)
    def get(self, request: Request, id: int) -> HttpResponse:
        treebank = treebank_of(request, id)
        content = exported(treebank, everything=query_of(request, LexiconExport).everything)
        name = content_disposition_header(True, f"{' '.join(treebank.name.split())} lexicon.csv")
        return HttpResponse(content, "text/csv", headers={"Content-Disposition": name or ""})


ROUTES = [
    path("treebanks/<int:id>/lexicon/", LexiconView.as_view()),
    path("treebanks/<int:id>/lexicon/categories/", CategoriesView.as_view()),
    path("treebanks/<int:id>/lexicon/sources/", SourcesView.as_view()),
    path("treebanks/<int:id>/lexicon/entries/", EntriesView.as_view()),
    path("treebanks/<int:id>/lexicon/readings/", ReadingsView.as_view()),
    path("treebanks/<int:id>/lexicon/paradigms/", ParadigmsView.as_view()),
    path("treebanks/<int:id>/lexicon/export/", ExportView.as_view()),
    path("word-sources/<int:id>/", SourceView.as_view()),
    path("entries/<int:id>/", EntryView.as_view()),
    path("entries/<int:id>/review/", ReviewView.as_view()),
    path("entries/<int:id>/history/", EntryHistoryView.as_view()),
]
