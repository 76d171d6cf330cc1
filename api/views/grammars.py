from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from django.db.models import Count
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.choices import Choice, decision_of
from annotator.annotation.forest_view import (
    DiscriminantFilter,
    Discriminants,
    discriminants,
    forest_left,
)
from annotator.annotation.models import OF_PHRASES, Parse
from annotator.annotation.opened import OpenSentence
from annotator.corpus.drawing import TreeView, tree_view
from annotator.errors import NotFoundError
from annotator.fetch import one
from annotator.grammars import actions, joined_lemmas
from annotator.grammars.models import LexicalTypes
from annotator.grammars.readings import Readings, readings_of
from annotator.jobs.models import State
from annotator.storage.backend import open_kept
from annotator.transfer.actions import uploads_of
from api.shapes import body_of, limited, operation, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.sentences import sentence_of
from api.views.treebanks import treebank_of
from conversion.input.containers import in_file
from conversion.input.source import Source
from conversion.report import Problem, Report
from parsing.forests.questions import MOST_BROWSED
from parsing.forests.replay import Outcome
from treebank.limits import Limits

_LISTED = 20


@dataclass
class GrammarEntry:
    number: int
    rules: int
    author: str
    made_at: datetime


@dataclass
class LearntGrammar:
    number: int
    trees: int
    tested: int
    right_unranked: int
    right_ranked: int
    created_at: datetime


@dataclass
class PhraseParser:
    number: int
    trees: int
    # The labelled bracket F1 on gold that it had not yet learnt from, and how many words that was.
    brackets: float | None
    words_tested: int
    created_at: datetime


@dataclass
class GrammarUpdate:
    made_at: datetime
    sentences: int
    # How many had an analysis by the grammar, before and after.
    covered_before: int
    covered: int
    outcomes: dict[str, int]


@dataclass
class GrammarState:
    versions: list[GrammarEntry]
    learnt: list[LearntGrammar]
    updates: list[GrammarUpdate]
    # Sentences by where their forest is from: grammar, file, learnt, or none.
    forests: dict[str, int]
    lexical_entries: int
    outside_parsers: list[str]
    phrase_parser: PhraseParser | None


@dataclass
class JoinedLemmas:
    # Whether words are joined to their lemmas, as in `sang-syngja`; and whether a job split some.
    joined: bool
    split: bool


@dataclass
class LemmaOrder:
    undo: bool = False


@dataclass
class GrammarNumber:
    number: int = 0


@dataclass
class GrammarText(GrammarNumber):
    """`number` is its version; when saving, the version that it was edited from."""

    text: str = field(default="", metadata=limited(20_000_000, trim_whitespace=False))


@dataclass
class GrammarSaved:
    number: int
    warnings: list[Problem]


@dataclass
class FromUpload:
    upload: int


@dataclass
class OutsideOrder:
    parser: str
    gold_too: bool = False


@dataclass
class TreeWanted:
    # The best tree with this one more decision; or, without one, the tree of this rank from 0.
    choice: Choice | None = None
    rank: int = 0


@dataclass
class RankedTree:
    tree: TreeView
    probability: float


class GrammarView(APIView):
    @operation("grammar_state", GrammarState)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        versions = treebank.grammars.defer("text").select_related("author")[:_LISTED]
        reported = treebank.jobs.filter(state=State.DONE, result__has_key="covered").order_by("-pk")
        parses = Parse.objects.filter(
            sentence__treebank=treebank, sentence__live=True, annotation=None
        )
        kinds = parses.filter(kind__in=OF_PHRASES).values_list("kind").annotate(Count("pk"))
        types = LexicalTypes.objects.filter(treebank=treebank).values_list("entries", flat=True)
        network = None
        if row := treebank.phrase_parsers.first():
            scores = row.held_out.get("brackets"), row.held_out.get("words", 0)
            network = PhraseParser(row.number, row.sentences, *scores, row.created_at)
        state = GrammarState(
            phrase_parser=network,
            versions=[GrammarEntry(v.number, v.rules, str(v.author), v.made_at) for v in versions],
            learnt=[
                LearntGrammar(
                    m.number, m.sentences, m.tested, m.right_unranked, m.right_ranked, m.created_at
                )
                for m in treebank.phrase_models.all()[:_LISTED]
            ],
            updates=[
                GrammarUpdate(
                    job.created_at,
                    **{n: job.result[n] for n in ("sentences", "covered_before", "covered")},
                    outcomes={outcome.value: job.result.get(outcome, 0) for outcome in Outcome},
                )
                for job in reported[:_LISTED]
            ],
            forests=dict(kinds),
            lexical_entries=types.first() or 0,
            outside_parsers=list(actions.outside_parsers()),
        )
        return reply(state)


class GrammarTextView(APIView):
    @operation("grammar_text", GrammarText, query=GrammarNumber)
    def get(self, request: Request, id: int) -> Response:
        """Without a number, the latest."""
        versions, number = (
            treebank_of(request, id).grammars,
            query_of(request, GrammarNumber).number,
        )
        found = (versions.filter(number=number) if number else versions).first()
        if number and found is None:
            raise NotFoundError(f"the grammar has no version {number}")
        return reply(GrammarText(found.number, found.text) if found else GrammarText())

    @operation("grammar_save", GrammarSaved, body=GrammarText)
    def post(self, request: Request, id: int) -> Response:
        """Save a new version. A job then reparses, and replays everyone's decisions."""
        treebank, given = treebank_of(request, id), body_of(request, GrammarText)
        warnings = actions.save_grammar(user_of(request), treebank, given.text, given.number)
        return reply(GrammarSaved(given.number + 1, warnings))


def _sources(request: Request) -> list[Source]:
    """Read at once, since an archive closes as its members are listed."""
    upload, limits = (
        one(uploads_of(user_of(request)), body_of(request, FromUpload).upload),
        Limits.from_environment(),
    )
    return [
        Source.from_text("".join(Source(member, opener, Report()).blocks()), member)
        for name, kept in upload.files
        for member, opener, _ in in_file(name, partial(open_kept, kept), limits)
    ]


class GrammarFileView(APIView):
    @operation("grammar_read_upload", GrammarText, body=FromUpload)
    def post(self, request: Request, id: int) -> Response:
        """The text of an uploaded grammar, in whatever encoding it came. Nothing is saved."""
        treebank_of(request, id)
        return reply(GrammarText(text="\n".join("".join(s.blocks()) for s in _sources(request))))


class LexicalTypesView(APIView):
    @operation("grammar_lexical_types", body=FromUpload)
    def post(self, request: Request, id: int) -> Response:
        """Take the entries' types from an uploaded lexicon, for earlier profiles and later ones."""
        actions.set_lexical_types(user_of(request), treebank_of(request, id), _sources(request))
        return reply()


class JoinedLemmasView(APIView):
    @operation("joined_lemmas", JoinedLemmas)
    def get(self, request: Request, id: int) -> Response:
        treebank = treebank_of(request, id)
        split = joined_lemmas.last_split(treebank) is not None
        return reply(JoinedLemmas(joined_lemmas.has_joined(treebank), split))

    @operation("joined_lemmas_split", Job, body=LemmaOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Split `form-lemma` leaves in everyone's trees or, with `undo`, join them again."""
        treebank, undo = treebank_of(request, id), body_of(request, LemmaOrder).undo
        return reply(described(joined_lemmas.split(user_of(request), treebank, undo=undo)), 202)


class ReparseView(APIView):
    @operation("grammar_reparse", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        return reply(described(actions.reparse(user_of(request), treebank_of(request, id))), 202)


class LearnView(APIView):
    @operation("grammar_learn", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        return reply(described(actions.learn(user_of(request), treebank_of(request, id))), 202)


class OutsideView(APIView):
    @operation("outside_parse", Job, body=OutsideOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        treebank, order = treebank_of(request, id), body_of(request, OutsideOrder)
        job = actions.run_outside(user_of(request), treebank, order.parser, gold_too=order.gold_too)
        return reply(described(job), 202)


class ReadingsView(APIView):
    @operation("sentences_readings", Readings)
    def get(self, request: Request, id: int) -> Response:
        """The labelled tree, MRS and f-structure of the analysis on one's annotation page."""
        return reply(
            readings_of(OpenSentence(user_of(request), sentence_of(request, id)).draft.analysis)
        )


class TreesView(APIView):
    @operation("sentences_tree", RankedTree, body=TreeWanted)
    def post(self, request: Request, id: int) -> Response:
        """Another of the trees that one's decisions leave. Nothing changes."""
        opened, wanted = (
            OpenSentence(user_of(request), sentence_of(request, id)),
            body_of(request, TreeWanted),
        )
        forest = forest_left(opened)
        if wanted.choice:
            forest = forest.restrict([decision_of(opened.draft.analysis, wanted.choice)])
        analysis, probability = forest.nbest(min(max(wanted.rank, 0), MOST_BROWSED) + 1)[-1]
        return reply(RankedTree(tree_view(analysis), probability))


class DiscriminantsView(APIView):
    @operation("sentences_discriminants", Discriminants, query=DiscriminantFilter)
    def get(self, request: Request, id: int) -> Response:
        """Those that split the trees which one's decisions leave, or the analyses of one span."""
        opened = OpenSentence(user_of(request), sentence_of(request, id))
        return reply(discriminants(opened, query_of(request, DiscriminantFilter)))


ROUTES = [
    path("treebanks/<int:id>/grammar/", GrammarView.as_view()),
    path("treebanks/<int:id>/grammar/text/", GrammarTextView.as_view()),
    path("treebanks/<int:id>/grammar/file/", GrammarFileView.as_view()),
    path("treebanks/<int:id>/grammar/lexical-types/", LexicalTypesView.as_view()),
    path("treebanks/<int:id>/grammar/reparse/", ReparseView.as_view()),
    path("treebanks/<int:id>/grammar/learn/", LearnView.as_view()),
    path("treebanks/<int:id>/joined-lemmas/", JoinedLemmasView.as_view()),
    path("treebanks/<int:id>/outside-parse/", OutsideView.as_view()),
    path("sentences/<int:id>/readings/", ReadingsView.as_view()),
    path("sentences/<int:id>/discriminants/", DiscriminantsView.as_view()),
    path("sentences/<int:id>/tree/", TreesView.as_view()),
]
