"""From a draft and the stored parses to a forest and the analysis that it leaves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from annotator.annotation.draft import Draft
from annotator.annotation.forests import forest_of
from annotator.annotation.models import BY_A_GRAMMAR, SETTLED, Parse, ParseKind
from annotator.annotation.proposals import Proposed, proposed_by
from annotator.corpus import models
from annotator.schemes.current import scheme_of, values_for
from parsing.forests.arcs import ArcForest
from parsing.forests.discriminants import DESCRIBED_KINDS, SPAN_KINDS, Decision, about_words
from parsing.forests.hand_work import with_hand_work
from parsing.forests.learnt import LearntForest
from parsing.forests.least_change import held_still
from parsing.forests.listed import ListForest
from parsing.forests.proposed import known_of, proposed_forest, worth_drawing
from parsing.forests.questions import LEFT_GRAMMAR as LEFT_GRAMMAR
from parsing.forests.questions import find_tree
from parsing.forests.stored import GrammarForest
from parsing.proposal import Proposal
from treebank.limits import Limits
from treebank.schemes import Scheme
from treebank.sentence import UNSET, Sentence


@dataclass
class Decoder:
    source: Sentence
    # The person's own parse first, then everyone's.
    parses: Sequence[Parse]
    labels: Sequence[str]
    scheme: Scheme | None = None
    # Whether the analysis is for a person to work on, and leaves out what is a mere guess.
    cautious: bool = False
    # For blind work: a grammar's trees are in no order, and none stands out as the file's choice.
    unranked: bool = False
    hides_gold: bool = False
    # During a person's step: parses these words, given what is known of them, if there is a parser.
    parse_now: Callable[[Sentence, list[dict[str, str]]], Parse | None] | None = None
    # A step and the page after it ask for the same proposal and the same forest.
    _proposals: dict[int, Proposed] = field(default_factory=dict)
    _whole: tuple[tuple[object, ...], ArcForest] | None = None
    _chosen_parse: tuple[Draft, Parse | None] | None = None
    _fixed: tuple[Draft, list[dict[str, str]]] | None = None
    _narrowed: ArcForest | None = None
    _left: tuple[GrammarForest, list[Decision], GrammarForest] | None = None
    _grammars: dict[int, GrammarForest | None] = field(default_factory=dict)

    @classmethod
    def of(cls, sentence: models.Sentence, parses: Sequence[Parse]) -> "Decoder":
        treebank = sentence.treebank
        return cls(sentence.tokens, parses, values_for(treebank, "deprel"), scheme_of(treebank))

    def unaided(self, *, hides_gold: bool) -> "Decoder":
        """Return one that knows what a grammar allows, and has no opinion on what is likely."""
        parses = [parse for parse in self.parses if parse.kind in BY_A_GRAMMAR]
        source = self.source.bare(keep_tags=True)
        return replace(self, source=source, parses=parses, unranked=True, hides_gold=hides_gold)

    def tokens(self, draft: Draft) -> Sentence:
        return draft.tokens or self.source

    def fixed_tags(self, draft: Draft) -> list[dict[str, str]]:
        """Return what a parser must respect: tags that were imported, accepted or decided."""
        if self._fixed is None or self._fixed[0] is not draft:
            sentence = draft.analysis if draft.status in SETTLED else self.tokens(draft)
            self._fixed = draft, known_of(sentence, draft.decisions)
        return self._fixed[1]

    def parse(self, draft: Draft) -> Parse | None:
        """Return a parse of these words: if possible, one that assumes no tag since taken back."""
        if self._chosen_parse is None or self._chosen_parse[0] is not draft:
            self._chosen_parse = draft, self._find_parse(draft)
        return self._chosen_parse[1]

    def _find_parse(self, draft: Draft) -> Parse | None:
        tokens = self.tokens(draft)
        fitting = [parse for parse in self.parses if parse.fits(tokens)]
        if self.parse_now and self.parses_at_once and draft.status not in SETTLED:
            known = self.fixed_tags(draft)
            for parse in fitting:
                if (parse.fixed or known_of(self.source, ())) == known:
                    return parse
            if made := self.parse_now(tokens, known):
                self.parses = [made, *self.parses]
                return made
            self.parse_now = None
        for parse in fitting:
            if (
                not parse.fixed
                or parse.kind != ParseKind.ARCS
                or all(
                    then.items() <= now.items()
                    for then, now in zip(parse.fixed, self.fixed_tags(draft), strict=True)
                )
            ):
                return parse
        return fitting[0] if fitting else None

    @property
    def parses_at_once(self) -> bool:
        return bool(self.parse_now) and all(parse.kind == ParseKind.ARCS for parse in self.parses)

    def proposal(self, draft: Draft) -> Proposal | None:
        parse = self.parse(draft)
        if parse and parse.kind == ParseKind.ARCS and id(parse) not in self._proposals:
            self._proposals[id(parse)] = proposed_by(parse, self.scheme)
        proposed = self._proposals.get(id(parse))
        return proposed.proposal if proposed else None

    def unrestricted(
        self, draft: Draft, proposal: Proposal | None, *, prior: bool = True
    ) -> ArcForest:
        known = (scores for own, scores in self._proposals.values() if own is proposal)
        return proposed_forest(
            self.tokens(draft),
            proposal,
            self.labels,
            draft.decisions,
            prior=prior,
            scores=next(known, None),
        )

    def forest(self, draft: Draft, proposal: Proposal | None, *, prior: bool = True) -> ArcForest:
        """What the draft's decisions leave. May raise a contradiction."""
        tokens = self.tokens(draft)
        refusals = [decision for decision in draft.decisions if not decision.holds]
        key = (tokens, proposal, prior and tokens.has_arcs, refusals)
        if self._whole is None or self._whole[0] != key:
            self._whole = key, self.unrestricted(draft, proposal, prior=prior)
            self._narrowed = None
        decisions = tuple(about_words(draft.decisions))
        if self._narrowed is None or self._narrowed.decisions != decisions:
            self._narrowed = self._whole[1].restrict(decisions)
        return self._narrowed

    def grammar(self, draft: Draft) -> GrammarForest | None:
        """All the phrase trees that a grammar gave these words."""
        parse = self.parse(draft)
        if id(parse) not in self._grammars:
            forest = forest_of(parse)
            if forest and self.unranked:
                forest = forest.unranked(known=not self.hides_gold)
            self._grammars[id(parse)] = forest
        return self._grammars[id(parse)]

    @staticmethod
    def for_grammar(forest: GrammarForest, draft: Draft) -> list[Decision]:
        listed = (*DESCRIBED_KINDS, "lemma", "feats") if isinstance(forest, ListForest) else ()
        return [d for d in draft.decisions if d.discriminant.kind in SPAN_KINDS + listed]

    def narrowed(self, forest: GrammarForest, draft: Draft) -> GrammarForest:
        """May raise a contradiction."""
        decisions = self.for_grammar(forest, draft)
        if self._left is None or self._left[:2] != (forest, decisions):
            self._left = forest, decisions, forest.restrict(decisions)
        return self._left[2]

    def placed(self, draft: Draft, tree: Sentence) -> Sentence:
        """A tree made by hand gets what the grammar knows of it, or says that it has left it."""
        forest, parse = self.grammar(draft), self.parse(draft)
        if parse is None or parse.kind == ParseKind.ARCS:
            return tree
        known, result = find_tree(forest, tree) if forest else None, tree.copy()
        result.comments = [c for c in tree.comments if c.partition("=")[0].strip() != LEFT_GRAMMAR]
        if parse.kind == ParseKind.FILE:
            known = known if known and known.phrases == tree.phrases else None
            rest = known or tree.bare()
            result.predicates, result.feature_structure = rest.predicates, rest.feature_structure
            result.attributes = rest.attributes
        if parse.forest["note"] or (known is None and parse.kind != ParseKind.LEARNT):
            result.set_metadata(LEFT_GRAMMAR, parse.made_by)
        return result

    def _chosen(self, forest: GrammarForest, draft: Draft) -> Sentence:
        """The best tree, with all that the person has added to the one before."""
        taken = self.for_grammar(forest, draft)
        others = [decision for decision in draft.decisions if decision not in taken]
        best, old = self.narrowed(forest, draft).best(), draft.analysis
        if isinstance(forest, LearntForest):
            best, old = forest.beside(best, old)
        best = with_hand_work(best, old, self.tokens(draft), others)
        best.comments = [c for c in best.comments if c.partition("=")[0].strip() != LEFT_GRAMMAR]
        return best

    def decoded(self, draft: Draft) -> Draft:
        """The draft with the best analysis that its decisions leave. May raise a contradiction."""
        if not draft.held and (grammar := self.grammar(draft)):
            return replace(draft, analysis=self._chosen(grammar, draft))
        proposal = self.proposal(draft)
        forest = self.forest(draft, proposal)
        if proposal and not draft.held:
            tokens, before = self.tokens(draft), draft.analysis
            # A reparse may bring a draft to other words than its analysis has.
            before = before if len(before.words) == len(tokens.words) else tokens
            best = (
                worth_drawing(forest, proposal, self.fixed_tags(draft), before)
                if self.cautious
                else forest.best()
            )
            for number in (
                self.scheme.loose_words(best) - set(forest.limits.heads) if self.scheme else ()
            ):
                best.words[number - 1].head, best.words[number - 1].deprel = None, UNSET
            return replace(draft, analysis=best)
        # With no parser's opinion, nothing is filled in that a person or a file did not say.
        # While new words wait for their parse, the tree stays as the edit left it.
        waiting = self.parses and self.parse(draft) is None
        tree = draft.held or (draft.analysis if waiting else self.tokens(draft))
        small = len(tree.words) <= Limits.from_environment().parsed_words
        return replace(draft, analysis=held_still(tree, forest, may_decode=small))
