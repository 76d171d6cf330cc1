"""Adjudication inside a grammar's forest. The result is one of its trees, or says that it is not.

The forest is first narrowed to what the sides agree on. What is left to ask are the discriminants
that separate them, taken together where they are about the same words. All that people add beside
the grammar's tree is then merged as it is for any other tree.
"""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

from parsing.adjudication.differences import Difference, Option, Pick, favoured, grouped
from parsing.adjudication.merge import Merge
from parsing.forests.discriminants import ANY, SPAN_KINDS, Decision, Discriminant, properties
from parsing.forests.hand_work import with_hand_work
from parsing.forests.listed import ListForest
from parsing.forests.questions import FAMILIES, LEFT_GRAMMAR, find_tree, shape_of, singling_out
from parsing.forests.stored import GrammarForest, decisions_from_json, decisions_to_json
from treebank.anchors import Anchor, anchors_of
from treebank.glosses import FeatureTable
from treebank.measures.agreement import Answers
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

# In the order in which they are put. A chain says all that a constituent or a lexical type does.
_ASKED = ("chain", "function", "semantic", "lemma", "feats", "feature", "choice")
_OF_THE_TREE = ("phrase", "semantics", "xpos", "lemma", "feats")
_Answer = frozenset[Discriminant]


class _Topic(NamedTuple):
    kind: str
    anchors: tuple[Anchor, ...]
    # The sides that give each answer.
    answers: dict[_Answer, list[int]]

    def decisions(self, answer: _Answer) -> list[Decision]:
        others = frozenset().union(*self.answers) - answer
        return [*map(Decision, sorted(answer)), *(Decision(d, False) for d in sorted(others))]


class ForestMerge(Merge):
    """Where nothing is picked, the tree of most sides stands, and then the earlier side's.

    A pick that no tree has together with later ones lapses. `grammar` is the forest's maker.
    """

    def __init__(
        self,
        forest: GrammarForest,
        grammar: str,
        sides: Sequence[Sentence],
        picks: Sequence[Pick] = (),
        start: Sentence | None = None,
        gloss_table: FeatureTable | None = None,
    ) -> None:
        self._given, self._forest = sides, forest
        found = {number: find_tree(forest, side) for number, side in enumerate(sides)}
        self._members = {number: member for number, member in found.items() if member}
        self._true = {number: self._true_of(member) for number, member in self._members.items()}
        self._topics, self._agreed = self._what_separates(), self._what_is_agreed()
        picks = list(self._translated(picks, start))
        self._decided = self._standing(picks)
        left = self._agreed.restrict(self._decided)
        repair = self._repair(picks)
        taken = next((o.sides[0] for o in repair.options if o.current), 0) if repair else None
        outside = taken is not None and taken not in self._members
        chosen = sides[taken] if taken is not None and outside else self._most_wanted(left)
        # With no side in the grammar, their repairs are merged as any other trees are.
        rebased = self._rebased(chosen) if self._members else sides
        super().__init__(rebased, picks, start, gloss_table)
        member = self._place(chosen if self._members and not outside else None, grammar)
        own = [] if outside or not self._members else list(self._questions(left, chosen, picks))
        self.differences = [*filter(None, [repair]), *own, *self.differences]
        self.sides, self.trees_left = sides, left.count() if member else 0
        self._member = member

    def member(self, side: int) -> Sentence:
        """Return a side's analysis with all that the grammar knows of it."""
        return self._members.get(side, self._given[side])

    def decisions(self) -> list[Decision]:
        """Return the reviewer's decisions, with as many more as single the tree out on replay."""
        if self._member is None:
            return []
        true = self._true_of(self._member)
        made = [d for d in self._decided if (d.discriminant in true) == d.holds]
        # Phrases go as far as they can, since a profile has no place for other decisions.
        left = self._forest.restrict(d for d in made if d.discriminant.kind in SPAN_KINDS)
        chains = sorted(found for found in true if found.kind == "chain")
        while chains:
            counts = left.counts()
            chains = sorted((d for d in chains if counts[d] < left.count()), key=counts.__getitem__)
            made += map(Decision, chains[:1])
            left = left.restrict(map(Decision, chains[:1]))
        made = list(dict.fromkeys(made))
        return [*made, *singling_out(left.restrict(made), self._member)]

    def _true_of(self, member: Sentence) -> set[Discriminant]:
        listed = isinstance(self._forest, ListForest)
        true = self._forest.true_of(member) if listed else shape_of(member)  # type: ignore[union-attr]
        return {found for found in true if found.kind in (*_ASKED, *SPAN_KINDS)}

    def _what_separates(self) -> list[_Topic]:
        sets = list(self._true.values())
        apart = {found for one in sets for found in one if any(found not in s for s in sets)}
        # XLE's own choices are only names, and are put where nothing else tells trees apart.
        plain = {frozenset(d for d in true if d.kind != "choice") for true in sets}
        kinds = _ASKED[: None if len(plain) < len(set(map(frozenset, sets))) else -1]
        about: dict[tuple[str, tuple[Anchor, ...]], set[Discriminant]] = {}
        for found in (found for found in apart if found.kind in kinds):
            place = found.anchors[:1] if found.kind in ("function", "semantic") else found.anchors
            about.setdefault((found.kind, place), set()).add(found)
        topics = [
            _Topic(
                *key, grouped((side, frozenset(own & true)) for side, true in self._true.items())
            )
            for key, own in about.items()
        ]
        # The widest phrases first: they settle most.
        return sorted(
            topics,
            key=lambda t: (_ASKED.index(t.kind), t.anchors[0].start - t.anchors[-1].end, t.anchors),
        )

    def _what_is_agreed(self) -> GrammarForest:
        """Yes to what every side has, and no to what none has."""
        if not (sets := list(self._true.values())):
            return self._forest
        by_all, by_any = set.intersection(*sets), set().union(*sets)
        forest = self._forest.restrict(Decision(d) for d in by_all if d.kind == "chain")
        splitting = [d for d in _undecided(forest) if d.kind in _ASKED]
        settled = (d for d in splitting if d in by_all or d not in by_any)
        return forest.restrict(Decision(d, d in by_all) for d in settled)

    def _translated(self, picks: Sequence[Pick], start: Sentence | None) -> Iterator[Pick]:
        """Taking a side's tag or phrase by itself, as 0.1.0 did, is taking its analysis there."""
        if not self._topics or all(pick.kind not in _OF_THE_TREE for pick in picks):
            yield from picks
            return
        plain = Merge(self._given, [pick for pick in picks if pick.kind == "tokens"], start)
        beside = Merge(self._rebased(next(iter(self._members.values()))), (), start)
        by_hand = [option.pick for one in beside.differences for option in one.options]
        offered = {o.pick: (one, o.sides) for one in plain.differences for o in one.options}
        anchors = anchors_of(plain.tree)
        for pick in picks:
            one, sides = offered.get(pick, (None, []))
            side = next((side for side in sides if side in self._members), None)
            if one is None or side is None or pick.kind not in _OF_THE_TREE or pick in by_hand:
                yield pick
                continue
            words = {anchors[number] for number in one.words}
            for topic in self._topics:
                if set(topic.anchors) <= words or (not words and topic.kind != "chain"):
                    answer = next(a for a, giving in topic.answers.items() if side in giving)
                    yield _pick(topic.decisions(answer))

    def _standing(self, picks: Sequence[Pick]) -> list[Decision]:
        standing: list[Decision] = []
        for pick in reversed(picks):
            if pick.kind == "discriminant":
                more = [*decisions_from_json(json.loads(pick.value)), *standing]
                standing = list(dict.fromkeys(more)) if self._agreed.allows(more) else standing
        return standing

    def _repair(self, picks: Sequence[Pick]) -> Difference | None:
        """Where some sides have left the grammar and others have not, that is asked first."""
        if len(self._members) in (0, len(self._given)):
            return None
        shapes = (
            (number, None if number in self._members else frozenset(shape_of(side)))
            for number, side in enumerate(self._given)
        )
        groups = {None: list(self._members)} | grouped(shapes)
        picked = next((pick for pick in reversed(picks) if pick.kind == "repair"), None)
        winners = favoured(groups, picked) if picked else groups[None]
        options = [
            Option(
                Pick("repair", 0, sides[0]),
                sides,
                sides == winners,
                "grammar" if shape is None else "repair",
            )
            for shape, sides in groups.items()
        ]
        return Difference("repair", [], options, picked is not None)

    def _most_wanted(self, left: GrammarForest) -> Sentence:
        fitting = grouped(
            (side, frozenset(true))
            for side, true in self._true.items()
            if all((found in true) == holds for found, holds in self._decided)
        )
        return self._members[max(fitting.values(), key=len)[0]] if fitting else left.best()

    def _rebased(self, chosen: Sentence) -> list[Sentence]:
        """Each side as it would be, had it chosen this tree."""
        return [
            with_hand_work(chosen, side, _untagged(side), self._by_hand(number, chosen))
            for number, side in enumerate(self._given)
        ]

    def _by_hand(self, side: int, chosen: Sentence) -> list[Decision]:
        """The tags and functions that a side has beyond its tree, where they have a place."""
        given, places = self._given[side], {found.anchors for found in properties(chosen)}
        member = self._members.get(side)
        beyond = set(properties(given)) - set(properties(member or chosen))
        # A repair has no tree of the grammar's to be told apart from, so it only fills gaps.
        empty = {d[:2] for d in properties(chosen) if d.value == UNSET}
        return [
            Decision(found)
            for found in sorted(beyond)
            if found.value != UNSET and found.anchors in places
            if found.kind in TAG_FIELDS and (member or found[:2] in empty)
        ]

    def _place(self, chosen: Sentence | None, grammar: str) -> Sentence | None:
        """Give the tree what the grammar knows of it, or the comment that it has left it."""
        tree = self.tree
        tree.comments = [c for c in tree.comments if c.partition("=")[0].strip() != LEFT_GRAMMAR]
        same = chosen is not None and shape_of(chosen) == shape_of(tree)
        member = chosen if same else find_tree(self._forest, tree)
        known = member or tree.bare()
        if isinstance(self._forest, ListForest) or self._forest.known:
            tree.predicates, tree.feature_structure = known.predicates, known.feature_structure
            tree.attributes = known.attributes
        if member and member.feature_structure and _morphology(member) != _morphology(tree):
            member = None
        if member is None:
            tree.set_metadata(LEFT_GRAMMAR, grammar)
        return member

    def _questions(
        self, left: GrammarForest, chosen: Sentence, picks: Sequence[Pick]
    ) -> Iterator[Difference]:
        true, undecided = self._true_of(chosen), _undecided(left)
        anchors, made = anchors_of(self.tree), {pick.value for pick in picks}
        for topic in self._topics:
            asked = frozenset().union(*topic.answers)
            now, options = asked & true, []
            for answer, sides in (topic.answers | {now: topic.answers.get(now, [])}).items():
                decisions = topic.decisions(answer)
                said = [d for d in decisions if d.holds] or decisions
                if not answer and topic.kind == "chain" and sides:
                    said = [Decision(Discriminant("constituent", topic.anchors, ANY), False)]
                speaker = self._members[sides[0]] if sides else chosen
                text = "; ".join(decision.describe(speaker) for decision in said)
                trees = left.restrict(decisions).count() if left.allows(decisions) else 0
                options.append(
                    Option(_pick(decisions), sides, answer == now, text, None, said, trees)
                )
            first, last = topic.anchors[0].start, topic.anchors[-1].end
            words = [n for n, a in enumerate(anchors) if n and a.start < last and first < a.end]
            settled = not asked & undecided
            implied = settled and not any(o.current and o.pick.value in made for o in options)
            yield Difference("discriminant", words, options, settled, topic.kind, implied)


def answers_of(forest: GrammarForest, tree: Sentence) -> Answers:
    """Return what a tree, repaired or not, says to the discriminants that split a whole forest."""
    member = find_tree(forest, tree) if isinstance(forest, ListForest) else None
    true = forest.true_of(member) if member and isinstance(forest, ListForest) else shape_of(tree)
    asked = {found for found in _undecided(forest) if found.kind in FAMILIES}
    return Answers(len(asked), sorted(crc32(ascii(found).encode()) for found in asked & true))


def _untagged(side: Sentence) -> Sentence:
    bare = side.bare()
    bare.phrases = side.phrases
    return bare


def _undecided(forest: GrammarForest) -> set[Discriminant]:
    return {found for found, trees in forest.counts().items() if trees < forest.count()}


def _pick(decisions: Sequence[Decision]) -> Pick:
    return Pick("discriminant", 0, 0, json.dumps(decisions_to_json(decisions)))


def _morphology(tree: Sentence) -> list[tuple[str, str]]:
    return [(word.lemma, word.feats) for word in tree.words]
