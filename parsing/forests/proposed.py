"""From a parser's proposal and a person's decisions to the tree that the annotation page draws."""

from collections.abc import Iterable, Sequence

from parsing.forests.arc_limits import ArcLimits
from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import ArcForest
from parsing.forests.discriminants import Decision, about_words
from parsing.known import about_reading, fields_in, is_ruled_out
from parsing.proposal import Proposal, tags_present
from treebank.anchors import anchors_of
from treebank.readings import BLANK, Reading
from treebank.sentence import UNSET, Sentence

# A proposal that is less probable than this is likelier to cost work than to save it.
LIKELY = 0.5


def known_of(sentence: Sentence, decisions: Iterable[Decision]) -> list[dict[str, str]]:
    """Return what a parser must respect: the tags that the sentence has, and the decisions."""
    decided: list[dict[str, str]] = [{} for _ in sentence.words]
    if decisions := about_words(decisions):
        numbers = {anchor: number for number, anchor in enumerate(anchors_of(sentence))}
        decided = ArcLimits(decisions, numbers).known()
    known = []
    for word, given, own in zip(sentence.words, tags_present(sentence), decided, strict=True):
        stays = given and not ((reading := Reading.of(word)).is_blank or is_ruled_out(reading, own))
        known.append(given | own if stays else own)
    for own, word, normal in zip(known, sentence.words, sentence.normalised().words, strict=True):
        if normal.form != word.form:
            own["form"] = normal.form
    return known


def scores_of(proposal: Proposal) -> ArcScores:
    return ArcScores(proposal.arcs, crossing_cost=proposal.crossing_cost, exempt=proposal.exempt)


def proposed_forest(
    tokens: Sentence,
    proposal: Proposal | None,
    labels: Sequence[str],
    decisions: Iterable[Decision] = (),
    *,
    prior: bool = True,
    scores: ArcScores | None = None,
) -> ArcForest:
    """Return all the trees over `tokens`, not yet narrowed by the `decisions`.

    The tags of `tokens` stay unless a decision rules them out. With `prior`, its arcs come first.
    Whoever has the proposal's `scores` saves working them out again.
    """
    sentence = tokens
    scores = scores or (scores_of(proposal) if proposal else ArcScores.uniform(len(tokens.words)))
    if proposal:
        sentence = proposal.tagged(tokens)
        refusals = [decision for decision in decisions if not decision.holds]
        for word, known in zip(sentence.words, known_of(tokens, refusals), strict=True):
            if known:
                Reading.of(word)._replace(**fields_in(known)).give_to(word)
    if prior and tokens.has_arcs:
        scores = scores.preferring(tokens)
    return ArcForest(sentence, scores, labels)


def worth_drawing(
    forest: ArcForest, proposal: Proposal, known: Sequence[dict[str, str]], before: Sentence
) -> Sentence:
    """Return the best tree, less the unlikely proposals if the parser is mostly guessing.

    One doubtful arc in a tree that is mostly right is quickly checked, and often right. A tree of
    them has to be taken apart first, which is worse than starting from bare words. A word
    that had an arc or a reading in the tree shown `before` never loses it.
    """
    tree = forest.best()
    heads = forest.marginals.sum(axis=2)
    arcs = [float(heads[place, word.head]) for place, word in enumerate(tree.words)]
    if sum(arcs) >= LIKELY * len(arcs):
        return tree
    for place, (word, old) in enumerate(zip(tree.words, before.words, strict=True)):
        if old.head is None and arcs[place] < LIKELY and place + 1 not in forest.limits.heads:
            word.head, word.deprel = None, forest.limits.labels.get(place + 1, UNSET)
        likely = dict(proposal.upos[place]).get(word.upos, 0) >= LIKELY
        if Reading.of(old).is_blank and not (likely or about_reading(known[place])):
            BLANK.give_to(word)
    return tree
