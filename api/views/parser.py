from dataclasses import asdict, dataclass
from datetime import datetime

from django.db.models import Count
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Progress, Sentence
from annotator.learning import actions
from api.shapes import body_of, operation, reply, user_of
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of
from parsing import pretrained


@dataclass
class HeldOut:
    """Scores with the parser's own tags, on gold that it had not yet learnt from."""

    words: int
    upos: float
    uas: float
    las: float


@dataclass
class ParserVersion:
    number: int
    sentences: int
    words: int
    seconds: float
    held_out: HeldOut | None
    # The related treebank from whose parser it started.
    started_from: str
    # The encoder or word vectors that it reads.
    pretrained: str
    created_at: datetime


@dataclass
class PhraseParserVersion:
    number: int
    sentences: int
    words: int
    # The labelled bracket F1 on gold that it had not yet learnt from, and how many words that was.
    brackets: float | None
    words_tested: int
    pretrained: str
    created_at: datetime


@dataclass
class RelatedLanguage:
    source: str
    recipe: str
    keep_words: bool
    # How many the source had when it was learnt from; 0 until then.
    words: int


@dataclass
class RelatedOrder:
    source: int
    # A view of the source, or the name of a recipe that ships, to map its trees by.
    target: int | None = None
    recipe: str | None = None
    keep_words: bool = False


@dataclass
class RelatedCandidate:
    id: int
    name: str
    project: str
    language: str
    gold: int


@dataclass
class PretrainedOffer:
    name: str
    kind: pretrained.Kind


@dataclass
class PretrainedOrder:
    # Empty for none.
    name: str = ""


@dataclass
class ParserState:
    # The latest hundred, newest first.
    versions: list[ParserVersion]
    trees_until_training: int
    related: RelatedLanguage | None
    # What a lead has chosen, and what the administrator provides.
    pretrained: str
    pretrained_offers: list[PretrainedOffer]
    # Whether training makes a parser of phrases, as the gold has only those; and its versions.
    learns_phrases: bool
    phrase_versions: list[PhraseParserVersion]
    # How many words are in the sentences without gold.
    raw_words: int
    # The last training and the last parsing that have ended, of the jobs that one may see.
    latest_jobs: list[Job]


@dataclass
class TrainingOrder:
    from_scratch: bool = False


class ParserView(APIView):
    @operation("parser_get", ParserState)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        rows = list(treebank.parsers.all()[:100])
        versions = [
            ParserVersion(
                r.number,
                r.sentences,
                r.words,
                r.seconds,
                HeldOut(**r.held_out) if r.held_out else None,
                r.started_from,
                r.pretrained,
                r.created_at,
            )
            for r in rows
        ]
        phrase_versions = [
            PhraseParserVersion(
                r.number,
                r.sentences,
                r.words,
                r.held_out.get("brackets"),
                r.held_out.get("words", 0),
                r.pretrained,
                r.created_at,
            )
            for r in treebank.phrase_parsers.all()[:100]
        ]
        phrases, related = actions.learns_phrases(treebank), None
        latest = treebank.phrase_models.first() if phrases else next(iter(rows), None)
        if row := actions.related_to(treebank):
            related = RelatedLanguage(str(row), row.recipe_name, row.keep_words, row.words)
        offered = pretrained.available().items()
        offers = [PretrainedOffer(name, pretrained.kind_of(place)) for name, place in offered]
        return reply(
            ParserState(
                versions=versions,
                trees_until_training=actions.trees_until_training(treebank, latest),
                related=related,
                pretrained=actions.pretrained_name(treebank),
                pretrained_offers=offers,
                learns_phrases=phrases,
                phrase_versions=phrase_versions,
                raw_words=actions.raw_words(treebank),
                latest_jobs=[*map(described, actions.latest_jobs(user_of(request), treebank))],
            )
        )


class PretrainedView(APIView):
    @operation("parser_pretrained_choose", body=PretrainedOrder)
    def put(self, request: Request, id: int) -> Response:
        """Choose one of the administrator's encoders or word vectors. A training follows."""
        treebank, order = treebank_of(request, id), body_of(request, PretrainedOrder)
        actions.choose_pretrained(user_of(request), treebank, order.name)
        return reply()


class RelatedView(APIView):
    @operation("parser_related_candidates", list[RelatedCandidate])
    def get(self, request: Request, id: int) -> Response:
        """The other treebanks with gold that one may read, in any project."""
        others = treebanks_of(user_of(request)).exclude(pk=treebank_of(request, id).pk)
        trees = Sentence.objects.filter(treebank__in=others, progress=Progress.GOLD)
        sizes = dict(trees.values_list("treebank").annotate(Count("pk")))
        rows = others.filter(pk__in=sizes).order_by("project__name", "name")
        listed = rows.values_list("pk", "name", "project__name", "language")
        return reply([RelatedCandidate(*row, sizes[row[0]]) for row in listed])

    @operation("parser_related_choose", Job, body=RelatedOrder, status=202)
    def put(self, request: Request, id: int) -> Response:
        """Start the parser from another treebank's. A training follows."""
        treebank, order = treebank_of(request, id), asdict(body_of(request, RelatedOrder))
        return reply(described(actions.choose_related(user_of(request), treebank, **order)), 202)

    @operation("parser_related_drop")
    def delete(self, request: Request, id: int) -> Response:
        actions.drop_related(user_of(request), treebank_of(request, id))
        return reply()


class TrainView(APIView):
    @operation("parser_train", Job, body=TrainingOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Learn from the gold as it is now. A reparse follows by itself."""
        treebank, order = treebank_of(request, id), body_of(request, TrainingOrder)
        return reply(
            described(actions.train(user_of(request), treebank, from_scratch=order.from_scratch)),
            202,
        )


class ReparseView(APIView):
    @operation("parser_reparse", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        return reply(described(actions.reparse(user_of(request), treebank_of(request, id))), 202)


ROUTES = [
    path("treebanks/<int:id>/parser/", ParserView.as_view()),
    path("treebanks/<int:id>/parser/related/", RelatedView.as_view()),
    path("treebanks/<int:id>/parser/pretrained/", PretrainedView.as_view()),
    path("treebanks/<int:id>/train/", TrainView.as_view()),
    path("treebanks/<int:id>/reparse/", ReparseView.as_view()),
]
