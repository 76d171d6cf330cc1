from dataclasses import dataclass, field

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation import boundaries, source_text
from annotator.annotation.opened import OpenSentence
from annotator.annotation.source_text import SourceFormat
from annotator.schemes.checking import findings
from annotator.schemes.current import tree_faults
from api.shapes import body_of, limited, operation, reply, user_of
from api.views.sentences import NextSentence, sentence_of
from treebank.errors import InputError


@dataclass
class SourceText:
    format: SourceFormat
    text: str = field(metadata=limited(2_000_000, trim_whitespace=False))


@dataclass
class SourceProblem:
    line: int | None
    message: str
    # An unreadable text cannot be applied. One with errors or warnings can.
    level: str


@dataclass
class JoinOrder:
    # Of one's own annotation, as last seen.
    revision: int


@dataclass
class SplitOrder(JoinOrder):
    # The first word of the new sentence.
    before: int


class SourceView(APIView):
    @operation("sentences_source", list[SourceText])
    def get(self, request: Request, id: int) -> Response:
        """One's analysis as the text of a file. A step with the edit `source` sets it."""
        tree = OpenSentence(user_of(request), sentence_of(request, id)).draft.analysis
        formats = source_text.formats_for(tree)
        return reply([SourceText(name, source_text.source_of(tree, name)) for name in formats])

    @operation("sentences_check_source", list[SourceProblem], body=SourceText)
    def post(self, request: Request, id: int) -> Response:
        """What is wrong with such a text, by line. Nothing changes."""
        user, sentence, given = (
            user_of(request),
            sentence_of(request, id),
            body_of(request, SourceText),
        )
        try:
            tree = source_text.read_source(
                OpenSentence(user, sentence).draft.analysis, given.format, given.text
            )
        except InputError as error:
            return reply([SourceProblem(error.line, error.cause, "unreadable")])
        found = [(f.words, f.message, "error") for f in tree_faults(sentence.treebank, tree)]
        found += ((tuple(f.words), f.message, f.level) for f in findings(user, sentence, tree))
        by_line = given.format == "conllu"
        return reply(
            [
                SourceProblem(
                    source_text.line_of_word(given.text, words[0]) if words and by_line else None,
                    *rest,
                )
                for words, *rest in found
            ]
        )


class SplitView(APIView):
    @operation("sentences_split", NextSentence, body=SplitOrder, status=201)
    def post(self, request: Request, id: int) -> Response:
        """Cut the sentence in two, in everyone's annotation. Gives the new second half."""
        order = body_of(request, SplitOrder)
        return reply(
            NextSentence(boundaries.split(user_of(request), id, order.before, order.revision).pk),
            201,
        )


class JoinView(APIView):
    @operation("sentences_join", body=JoinOrder)
    def post(self, request: Request, id: int) -> Response:
        """Join the sentence with the next of its document, in everyone's annotation."""
        boundaries.join(user_of(request), id, body_of(request, JoinOrder).revision)
        return reply()


class UndoBoundaryView(APIView):
    @operation("sentences_undo_boundary", body=JoinOrder)
    def post(self, request: Request, id: int) -> Response:
        """Undo one's split or join of this sentence, if no one has worked on it since."""
        boundaries.undo(user_of(request), id, body_of(request, JoinOrder).revision)
        return reply()


ROUTES = [
    path("sentences/<int:id>/source/", SourceView.as_view()),
    path("sentences/<int:id>/split/", SplitView.as_view()),
    path("sentences/<int:id>/join/", JoinView.as_view()),
    path("sentences/<int:id>/undo-boundary/", UndoBoundaryView.as_view()),
]
