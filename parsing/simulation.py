"""An annotator played by the computer, to count the work that a model leaves to people."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import tee

from parsing.asking import Asked, WordQuestion, in_order, is_new, questions
from parsing.forests.arcs import ArcForest
from parsing.forests.discriminants import Decision, Discriminant, after
from parsing.forests.proposed import known_of, proposed_forest, worth_drawing
from parsing.parser.model import Model
from parsing.parser.predict import proposals_for, propose
from parsing.proposal import Proposal
from treebank.anchors import anchors_of
from treebank.dependencies import is_tree
from treebank.limits import Limits
from treebank.readings import Reading
from treebank.sentence import TAG_FIELDS, Sentence, Word, base_label

# The order in which a person sets the fields of a reading that is not on offer.
_BY_HAND = ("upos", "feats", "lemma", "xpos")


@dataclass
class Simulation:
    sentences: int = 0
    words: int = 0
    reached_gold: int = 0
    post_edits: int = 0
    corrections: int = 0
    offered: int = 0

    @property
    def offered_top5(self) -> float:
        return 100 * self.offered / self.corrections if self.corrections else 100.0

    def play(self, forest: ArcForest, gold: Sentence) -> None:
        """Decide the gold arc of the least sure wrong word, and again, until none is wrong."""
        wrong = _wrong_words(forest.best(), gold)
        self.sentences += 1
        self.words += len(gold.words)
        self.post_edits += len(wrong)
        if not is_tree(gold.heads):
            return
        while wrong:
            sureness = forest.sureness()
            number = min(wrong, key=lambda n: sureness[n - 1])
            word = gold.words[number - 1]
            shown = forest.alternatives(number, 5, forest.best().words[number - 1])
            self.offered += (word.head, word.deprel) in [arc[:2] for arc in shown]
            self.corrections += 1
            forest = forest.restrict([Decision(forest.arc(number, word.head or 0, word.deprel))])
            wrong = _wrong_words(forest.best(), gold)
        self.reached_gold += 1


@dataclass
class WholeWords:
    """The work of bringing bare words to the gold in lemma, tags, features, head and label.

    Picking one of the readings or arcs shown is one action, and so is setting one field by hand.
    """

    fields_wrong: int = 0
    reading_actions: int = 0
    arc_actions: int = 0
    # Of the words whose reading had to be changed, how many had the right one among those shown.
    readings_wrong: int = 0
    readings_offered: int = 0
    # What the annotator has given to forms so far, which the page offers again.
    given: dict[str, list[Reading]] = field(default_factory=dict)

    def figures(self) -> dict[str, float]:
        offered = self.readings_offered / self.readings_wrong if self.readings_wrong else 1
        return {
            "fields_wrong": self.fields_wrong,
            "actions": self.reading_actions + self.arc_actions,
            "reading_actions": self.reading_actions,
            "arc_actions": self.arc_actions,
            "readings_offered_top5": 100 * offered,
        }

    def play(self, model: Model, tokens: Sentence, proposal: Proposal, gold: Sentence) -> None:
        """Go to the first wrong word in the page's order, act, and again, until none is wrong."""
        labels, anchors = list(model.vocabulary.labels), anchors_of(tokens)
        decisions, known, met = list[Decision](), known_of(tokens, ()), set[int]()
        whole = proposed_forest(tokens, proposal, labels)
        self.fields_wrong += sum(
            getattr(ours, name) != getattr(right, name)
            for ours, right in zip(whole.best().words, gold.words, strict=True)
            for name in (*TAG_FIELDS, "head", "deprel")
        )
        tree = tokens
        while True:
            forest = whole.restrict(decisions)
            tree = worth_drawing(forest, proposal, known, tree)
            self._remember(tree, gold, met, proposal)
            asked = questions(tree, forest, proposal, self.given)
            wrong = (one for one in in_order(asked) if _is_wrong(one, tree, gold))
            if (first := next(wrong, None)) is None:
                return
            number, question = first.word, asked[first.word - 1]
            ours, right = tree.words[number - 1], gold.words[number - 1]
            if (reading := Reading.of(right)) != Reading.of(ours):
                kind, value = self._reading_action(question, ours, reading, again=number in met)
                discriminant = Discriminant(kind, (anchors[number],), value)
                met.add(number)
            else:
                self.arc_actions += 1
                discriminant = _arc_action(question, ours, right, forest)
            decisions = after(decisions, Decision(discriminant))
            if (now := known_of(tokens, decisions)) != known:
                known, (proposal,) = now, propose(model, [tokens], [now])
                whole = proposed_forest(tokens, proposal, labels)

    def _remember(self, tree: Sentence, gold: Sentence, met: set[int], proposal: Proposal) -> None:
        """A reading counts as given only once its word has it, or the gold would be on offer."""
        for number in sorted(met):
            word, reading = tree.words[number - 1], Reading.of(gold.words[number - 1])
            if Reading.of(word) == reading and is_new(reading, number, proposal):
                earlier = self.given.get(word.form.lower(), [])
                self.given[word.form.lower()] = list(dict.fromkeys([reading, *earlier]))

    def _reading_action(
        self, question: WordQuestion, word: Word, right: Reading, *, again: bool
    ) -> tuple[str, str]:
        offered = right in [one.reading for one in question.readings]
        self.reading_actions += 1
        self.readings_wrong += not again
        self.readings_offered += offered and not again
        if offered:
            return "reading", right.packed
        name = next(name for name in _BY_HAND if getattr(word, name) != getattr(right, name))
        return name, getattr(right, name)


def _is_wrong(asked: Asked, tree: Sentence, gold: Sentence) -> bool:
    ours, right = tree.words[asked.word - 1], gold.words[asked.word - 1]
    if asked.about == "reading":
        return Reading.of(ours) != Reading.of(right)
    return (ours.head, ours.deprel) != (right.head, right.deprel) and is_tree(gold.heads)


def _arc_action(question: WordQuestion, ours: Word, right: Word, forest: ArcForest) -> Discriminant:
    arc = forest.arc(question.word, right.head or 0, right.deprel)
    if (right.head, right.deprel) in [one[:2] for one in question.arcs]:
        return arc
    if ours.head != right.head:
        return Discriminant("head", arc.anchors)
    return Discriminant("label", arc.anchors[:1], right.deprel)


def simulate_whole_words(
    model: Model, gold: Iterable[Sentence], *, keep_tags: bool = False
) -> WholeWords:
    work, limit = WholeWords(), Limits.from_environment().parsed_words
    gold, ahead = tee(sentence for sentence in gold if len(sentence.words) <= limit)
    proposed = proposals_for(model, ahead, keep_tags=keep_tags)
    for expected, (tokens, proposal) in zip(gold, proposed, strict=True):
        work.play(model, tokens, proposal, expected)
    return work


def simulate(model: Model, gold: Iterable[Sentence], *, keep_tags: bool = False) -> Simulation:
    simulation = Simulation()
    gold, ahead = tee(gold)
    proposed = proposals_for(model, ahead, keep_tags=keep_tags)
    for expected, (sentence, proposal) in zip(gold, proposed, strict=True):
        simulation.play(proposed_forest(sentence, proposal, ()), expected)
    return simulation


def _wrong_words(tree: Sentence, gold: Sentence) -> list[int]:
    return [
        number
        for number, (ours, right) in enumerate(zip(tree.words, gold.words, strict=True), 1)
        if ours.head != right.head or base_label(ours.deprel) != base_label(right.deprel)
    ]
