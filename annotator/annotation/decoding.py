"""From a draft and the stored parses to a forest and the analysis that it leaves."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from annotator.annotation.draft import Draft
from annotator.annotation.models import SETTLED, Parse
from parsing.forests.arc_limits import ArcLimits
from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import ArcForest
from parsing.forests.holding import held_still
from parsing.proposal import Proposal, tags_present
from treebank.anchors import anchors_of
from treebank.limits import Limits
from treebank.sentence import Sentence


@dataclass
class Decoder:
    source: Sentence
    # The person's own parse first, then everyone's.
    parses: Sequence[Parse]
    labels: Sequence[str]
    # A step and the page after it ask for the same proposal and the same forest.
    _proposals: dict[int, Proposal] = field(default_factory=dict)
    _whole: tuple[tuple[object, ...], ArcForest] | None = None
    _narrowed: ArcForest | None = None

    def tokens(self, draft: Draft) -> Sentence:
        return draft.tokens or self.source

    def fixed_tags(self, draft: Draft) -> list[dict[str, str]]:
        """The tags that no tagger may change: those that were imported, accepted or decided."""
        settled = draft.analysis if draft.status in SETTLED else draft.held
        sentence = settled or self.tokens(draft)
        fixed = tags_present(sentence)
        numbers = {anchor: number for number, anchor in enumerate(anchors_of(sentence))}
        for (word, name), value in ArcLimits(draft.decisions, numbers).tags.items():
            fixed[word - 1][name] = value
        return fixed

    def parse(self, draft: Draft) -> Parse | None:
        """The stored parse of these words that assumes no tag which has since been taken back."""
        forms = [word.form for word in self.tokens(draft).words]
        for parse in self.parses:
            if parse.forms == forms and (
                parse.annotation_id is None
                or all(
                    then.items() <= now.items()
                    for then, now in zip(parse.fixed, self.fixed_tags(draft), strict=True)
                )
            ):
                return parse
        return None

    def proposal(self, draft: Draft) -> Proposal | None:
        parse = self.parse(draft)
        if parse and id(parse) not in self._proposals:
            self._proposals[id(parse)] = Proposal.from_json(parse.forest)
        return self._proposals.get(id(parse))

    def unrestricted(
        self, draft: Draft, proposal: Proposal | None, *, prior: bool = True
    ) -> ArcForest:
        tokens = self.tokens(draft)
        sentence, scores = tokens, ArcScores.uniform(len(tokens.words))
        if proposal:
            sentence, scores = proposal.tagged(tokens), ArcScores(proposal.arcs)
            for word, tags in zip(sentence.words, tags_present(tokens), strict=True):
                for name, value in tags.items():
                    setattr(word, name, value)
        if prior and tokens.has_arcs:
            scores = scores.preferring(tokens)
        return ArcForest(sentence, scores, self.labels)

    def forest(self, draft: Draft, proposal: Proposal | None, *, prior: bool = True) -> ArcForest:
        """What the draft's decisions leave. May raise a contradiction."""
        tokens = self.tokens(draft)
        key = (tokens, proposal, prior and tokens.has_arcs)
        if self._whole is None or self._whole[0] != key:
            self._whole = key, self.unrestricted(draft, proposal, prior=prior)
            self._narrowed = None
        if self._narrowed is None or self._narrowed.decisions != draft.decisions:
            self._narrowed = self._whole[1].restrict(draft.decisions)
        return self._narrowed

    def decoded(self, draft: Draft) -> Draft:
        """The draft with the best analysis that its decisions leave. May raise a contradiction."""
        proposal = self.proposal(draft)
        forest = self.forest(draft, proposal)
        if proposal and not draft.held:
            return replace(draft, analysis=forest.best())
        # With no parser's opinion, nothing is filled in that a person or a file did not say.
        tree = draft.held or self.tokens(draft)
        small = len(tree.words) <= Limits.from_environment().parsed_words
        return replace(draft, analysis=held_still(tree, forest, may_decode=small))
