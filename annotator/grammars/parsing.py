"""The jobs that give sentences new forests from a grammar, a file, or what was learnt."""

import json
from collections.abc import Mapping
from functools import lru_cache

from django.db.models import Exists, OuterRef, Q, QuerySet
from threadpoolctl import threadpool_limits

from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.forests import parse_row
from annotator.annotation.models import Annotation, Parse, ParseKind
from annotator.corpus.models import Progress, Sentence
from annotator.grammars.actions import current_grammar
from annotator.grammars.learning import load_learnt
from annotator.grammars.models import Origin
from annotator.grammars.replaying import Replayer
from annotator.jobs.work import Work
from annotator.learning.at_once import load_model
from annotator.lexicon.current import added_words, grammar_words, rules_of
from annotator.schemes.current import builds_phrases
from conversion.input.source import Source
from conversion.report import Report
from parsing.forests.stored import GrammarForest, forest_from_json, forest_to_json
from parsing.grammars.chart_parser import ChartParser, Lexeme
from parsing.grammars.items import Item
from parsing.grammars.profiles.reader import item_of
from parsing.grammars.profiles.relations import Row
from parsing.grammars.xle import read_xle
from parsing.lexicon.tagging import with_sure_tags
from parsing.phrases.parser import forests
from treebank import sentence as model
from treebank.editing.word_map import same_words
from treebank.errors import LimitError
from treebank.limits import Limits

_CHUNK = 60


def plan(work: Work) -> None:
    """What people will open next comes first."""
    parses = Parse.objects.filter(sentence=OuterRef("pk"), annotation=None)
    sentences, scope = work.treebank.sentences.all(), work.arguments["scope"]
    if scope == "origins":
        sentences = sentences.filter(origin__waiting=True)
    elif scope == "new":
        sentences = sentences.filter(~Exists(parses.exclude(kind=ParseKind.ARCS)))
    elif scope == "update":
        sentences = sentences.filter(origin=None)
    if scope == "learnt" or (scope != "origins" and not current_grammar(work.treebank)):
        written = Exists(parses.filter(kind=ParseKind.GRAMMAR)) if scope == "update" else Q()
        sentences = sentences.filter(~Q(progress=Progress.GOLD) | written)
    split_into_chunks(work, sentences, _CHUNK)


def split_into_chunks(work: Work, sentences: QuerySet[Sentence], size: int) -> None:
    rows = sentences.order_by("position").values_list("pk", "progress")
    ids = [pk for pk, _ in sorted(rows, key=lambda row: row[1] == Progress.GOLD)]
    work.split(ids[start : start + size] for start in range(0, len(ids), size))


@lru_cache(maxsize=2)
def _chart_parser(version: int, made_at: object) -> ChartParser:
    return ChartParser(rules_of(version, made_at))


class Parser:
    def __init__(self, work: Work) -> None:
        self.work, self.grammar = work, current_grammar(work.treebank)
        self.model = work.treebank.phrase_models.first()
        self.learnt = load_learnt(self.model.file) if self.model else None
        self.network = work.treebank.phrase_parsers.first()
        self.lexicon = added_words(work.treebank)

    def sentences(self, ids: list[int]) -> None:
        scope = self.work.arguments["scope"]
        replayer = Replayer(self.work, reports=scope in ("update", "origins"))
        for row in Sentence.objects.filter(pk__in=ids).select_related("treebank__project"):
            old = row.parses.filter(annotation=None).first()
            if scope == "origins":
                origin = Origin.objects.get(sentence=row)
                item = item_from(origin)
                replayer.replace(
                    row,
                    self.stored(row, item.sentence, ParseKind.FILE, origin.made_by, item.forest),
                    item.sentence,
                )
            elif scope == "learnt" and old and old.kind in (ParseKind.GRAMMAR, ParseKind.FILE):
                forest = forest_from_json((old.packed or {}) | {"ranking": None})
                replayer.replace(
                    row, self.stored(row, row.tokens, ParseKind(old.kind), old.made_by, forest)
                )
            elif scope == "learnt" and old and old.kind != ParseKind.ARCS and old.forest["note"]:
                replayer.replace(
                    row, self._fallback(row, row.tokens, old.made_by, old.forest["note"])
                )
            elif parse := self.parsed(row, row.tokens):
                replayer.replace(row, parse, own=self.parsed)
            elif old and old.kind != ParseKind.ARCS:
                old.delete()
            self.work.progress(1)

    def annotation(self, pk: int) -> None:
        """A forest for one person's own words."""
        for annotation in Annotation.objects.filter(pk=pk).select_related("sentence__treebank"):
            row, draft = annotation.sentence, Draft.of(annotation)
            words = Decoder.of(row, []).tokens(draft)
            shared = row.parses.filter(annotation=None).first()
            fits = shared and (shared.kind == ParseKind.FILE or same_words(words, row.tokens))
            if not fits and (parse := self.parsed(row, words)):
                Replayer(self.work, reports=False).replace_own(annotation, parse)

    def parsed(self, row: Sentence, words: model.Sentence) -> Parse | None:
        if self.grammar is None:
            learnt = self.learnt and builds_phrases(row.treebank) and not words.has_tree
            return (
                self._fallback(row, words, str(self.network or self.model), "") if learnt else None
            )
        parser, name = _chart_parser(self.grammar.pk, self.grammar.made_at), str(self.grammar)
        note = "No rule covers the whole sentence"
        try:
            Limits.from_environment().check("parsed_words", len(words.words))
            lexemes = self._lexemes(words)
            if forest := parser.parse(words.bare(keep_tags=True), lexemes):
                return self.stored(row, words, ParseKind.GRAMMAR, name, forest)
            if unknown := dict.fromkeys(parser.unknown_words(words, lexemes)):
                note = "The grammar lacks " + ", ".join(f"“{form}”" for form in unknown)
        except LimitError as error:
            note = f"Not parsed: {error}"
        return self._fallback(row, words, name, note)

    def _lexemes(self, words: model.Sentence) -> list[Lexeme]:
        if self.lexicon is None or self.grammar is None:
            return []
        own = grammar_words(self.grammar.pk, self.grammar.made_at)
        return own.lexemes(self.lexicon, [word.form for word in words.words])

    def stored(
        self,
        row: Sentence,
        words: model.Sentence,
        kind: ParseKind,
        made_by: str,
        forest: GrammarForest | None,
    ) -> Parse:
        if forest is None:
            return self._fallback(row, words, made_by, "The parser found no analysis")
        packed = forest_to_json(forest)
        if self.learnt and self.learnt.ranking.weights and forest.count() > 1:
            packed["ranking"] = [round(bonus, 3) for bonus in self.learnt.ranking.bonuses(forest)]
        return parse_row(row, words, kind, made_by, packed)

    def _fallback(self, row: Sentence, words: model.Sentence, made_by: str, note: str) -> Parse:
        tagged = words if self.lexicon is None else with_sure_tags(words, self.lexicon)
        forest: GrammarForest | None = None
        if self.network and len(words.words) <= Limits.from_environment().parsed_words:
            with threadpool_limits(1):
                (forest,) = forests(load_model(self.network.file), [tagged])
        elif self.learnt and self.learnt.parser:
            forest = self.learnt.parser.parse(tagged)
        packed = forest_to_json(forest) if forest else None
        return parse_row(row, words, ParseKind.LEARNT, made_by, packed, note)


def item_from(origin: Origin, types: Mapping[str, str] | None = None) -> Item:
    """`types` go before those that the item was read with."""
    content = json.loads(origin.content)
    if origin.format == "xle":
        return next(read_xle(Source.from_text(f"{content}.", origin.sentence.name)))
    rows = {relation: [Row(row) for row in listed] for relation, listed in content.items()}
    return item_of(rows, types or {}, Report())
