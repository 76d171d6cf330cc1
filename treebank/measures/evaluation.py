"""A system's analyses scored against gold: the measures of CoNLL 2018, and labelled brackets.

Every score is an F1, which is the accuracy where both sides have the same words.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from treebank.dependencies import non_projective_arcs
from treebank.errors import InputError
from treebank.measures.brackets import Bracket, BracketRules, brackets_of, crosses, matched
from treebank.measures.pairing import ROOT, Corpus, Pairing
from treebank.sentence import UNSET, Sentence, base_label

UNIVERSAL_FEATURES = frozenset({
    "PronType", "NumType", "Poss", "Reflex", "Foreign", "Abbr", "Gender", "Animacy", "Number",
    "Case", "Definite", "Degree", "VerbForm", "Mood", "Tense", "Aspect", "Voice", "Evident",
    "Polarity", "Person", "Polite",
})  # fmt: skip
CONTENT_LABELS = frozenset({
    "nsubj", "obj", "iobj", "csubj", "ccomp", "xcomp", "obl", "vocative", "expl", "dislocated",
    "advcl", "advmod", "discourse", "nmod", "appos", "nummod", "acl", "amod", "conj", "fixed",
    "flat", "compound", "list", "parataxis", "orphan", "goeswith", "reparandum", "root", "dep",
})  # fmt: skip
FUNCTION_LABELS = frozenset({"aux", "cop", "mark", "det", "clf", "case", "cc"})
_OF_WORDS = ("words", "upos", "xpos", "feats", "alltags", "lemmas")
_OF_ARCS, _OF_CONTENT = ("uas", "las"), ("clas", "mlas", "blex")
GOLD, SYSTEM = 0, 1
# In place of the words at fault, where it is the sentence as a whole.
_WHOLE = (0,)


@dataclass(frozen=True)
class Rules:
    """By default, those of the shared task and of evalb."""

    subtypes: bool = False
    # Labels and categories, each with the name under which it is scored.
    merged: Mapping[str, str] = field(default_factory=dict)
    brackets: BracketRules = field(default_factory=BracketRules)

    def label(self, deprel: str) -> str:
        base = base_label(deprel)
        return self.merged.get(deprel) or self.merged.get(base, deprel if self.subtypes else base)


def label_map(groups: Iterable[str]) -> dict[str, str]:
    """From groups such as `obj,iobj=object`."""
    merged: dict[str, str] = {}
    for group in filter(str.strip, groups):
        old, _, new = group.rpartition("=")
        labels = old.replace(",", " ").split()
        if not labels or len(new.split()) != 1:
            raise InputError(f"{group.strip()!r} is not a group of labels like obj,iobj=object")
        for label in labels:
            if merged.setdefault(label, new.strip()) != new.strip():
                raise InputError(f"the label {label} is in two groups")
    return merged


class Tally:
    """For one measure and each gold sentence: what is right, and how much each side has."""

    def __init__(self, sentences: int) -> None:
        self.right = [0] * sentences
        self.totals = [0] * sentences, [0] * sentences
        # By sentence, the gold words at which either side has what the other lacks.
        self.wrong: dict[int, list[int]] = defaultdict(list)

    def add(self, side: int, sentence: int, words: Iterable[int], right: bool) -> None:
        self.totals[side][sentence] += 1
        if not right:
            self.wrong[sentence] += words
        elif side == GOLD:
            self.right[sentence] += 1

    def share(self, *sides: int) -> float:
        """Recall for the gold's side, precision for the system's, and F1 for both."""
        total = sum(sum(self.totals[side]) for side in sides)
        return 100 * len(sides) * sum(self.right) / total if total else 0.0


class Item(NamedTuple):
    """An arc or a bracket of either side, placed in the gold."""

    side: int
    sentence: int
    words: tuple[int, ...]
    label: str
    # The gold's tag of an arc's word.
    tag: str
    # How far an arc reaches, 0 being to the root; or how many words a bracket has.
    length: int
    # A non-projective arc, or a bracket with a gap.
    crossing: bool
    # The other side's label on the same arc or words, if it has those.
    other: str | None


class Scoring:
    def __init__(
        self, gold: Iterable[Sentence], system: Iterable[Sentence], rules: Rules | None = None
    ) -> None:
        self.pairing, self.rules = Pairing(gold, system), rules or Rules()
        self.gold, self.system = self.pairing.gold, self.pairing.system
        self.tallies: dict[str, Tally] = defaultdict(lambda: Tally(len(self.gold.sentences)))
        sides = self.gold.sentences, self.system.sentences
        arcs = [any(sentence.has_arcs for sentence in side) for side in sides]
        phrases = [any(sentence.phrases for sentence in side) for side in sides]
        with_arcs = not phrases[GOLD] or (arcs[GOLD] and (arcs[SYSTEM] or not phrases[SYSTEM]))
        # The measure that the breakdowns are of.
        self.main = "las" if with_arcs else "brackets"
        self._brackets: list[Item] = []
        self._crossing = 0
        self._score_cuts()
        self._score_words(_OF_WORDS + (_OF_ARCS + _OF_CONTENT) * with_arcs)
        if all(any(p.word.deps != UNSET for p in side.words) for side in (self.gold, self.system)):
            self._score_enhanced()
        if phrases[GOLD] and (phrases[SYSTEM] or not with_arcs):
            self._score_brackets()

    def scores(self) -> dict[str, float]:
        found = {measure: tally.share(GOLD, SYSTEM) for measure, tally in self.tallies.items()}
        if tally := self.tallies.get("brackets"):
            found["bracket_precision"] = tally.share(SYSTEM)
            found["bracket_recall"] = tally.share(GOLD)
            found["crossings_per_sentence"] = self._crossing / len(self.gold.sentences)
        return found

    def items(self) -> Iterable[Item]:
        return self._arcs() if self.main == "las" else self._brackets

    def _score_cuts(self) -> None:
        for measure, spans in (
            ("tokens", (self.gold.tokens, self.system.tokens)),
            ("sentences", (self.gold.spans, self.system.spans)),
        ):
            for side in (GOLD, SYSTEM):
                others = set(spans[1 - side])
                for span in spans[side]:
                    sentence = self.gold.sentence_at(span[0])
                    self.tallies[measure].add(side, sentence, _WHOLE, span in others)

    def _score_words(self, measures: tuple[str, ...]) -> None:
        pairing, functions = self.pairing, [_function_words(c) for c in (self.gold, self.system)]
        tallies = [(measure, self.tallies[measure]) for measure in measures]

        def count(side: int, place: int, deprel: str, right: Mapping[str, bool]) -> None:
            sentence, number = self.gold.locate(place)
            content = base_label(deprel) in CONTENT_LABELS
            for measure, tally in tallies:
                if content or measure not in _OF_CONTENT:
                    tally.add(side, sentence, (number,), right.get(measure, False))

        for place, placed in enumerate(self.gold.words):
            right: Mapping[str, bool] = {}
            if (ours := pairing.in_system.get(place)) is not None:
                below = functions[GOLD].get(place, []), functions[SYSTEM].get(ours, [])
                right = self._judged(place, ours, *below)
                count(SYSTEM, place, self.system.words[ours].word.deprel, right)
            count(GOLD, place, placed.word.deprel, right)
        for ours, placed in enumerate(self.system.words):
            if ours not in pairing.in_gold:
                count(SYSTEM, pairing.nearest(ours), placed.word.deprel, {})

    def _score_enhanced(self) -> None:
        """As in the shared tasks of IWPT: whole labels for ELAS, and no subtypes for EULAS."""
        pairing = self.pairing
        twins = ({ROOT: ROOT} | pairing.in_system, {ROOT: ROOT} | pairing.in_gold)
        graphs = _enhanced_arcs(self.gold), _enhanced_arcs(self.system)
        for measure, label in (("elas", str), ("eulas", _universal_path)):
            tally = self.tallies[measure]
            for side, graph in enumerate(graphs):
                for own, arcs in enumerate(graph):
                    twin = twins[side].get(own)
                    others = [] if twin is None else graphs[1 - side][twin]
                    sentence, number = self.gold.locate(pairing.nearest(own) if side else own)
                    for head, relation in arcs:
                        wanted = twins[side].get(head), label(relation)
                        found = sum((above, label(other)) == wanted for above, other in others)
                        tally.add(side, sentence, (number,), found > 0)
                        # The official scorer counts an arc once for each arc that it matches.
                        tally.right[sentence] += max(0, found - 1) * (side == GOLD)

    def _judged(
        self, place: int, ours: int, functions: list[int], own_functions: list[int]
    ) -> dict[str, bool]:
        a, b = self.gold.words[place].word, self.system.words[ours].word
        upos, xpos, lemma = a.upos == b.upos, a.xpos == b.xpos, a.lemma in (UNSET, b.lemma)
        feats = _universal(a.feats) == _universal(b.feats)
        attached = self._attached(place, ours)
        labelled = attached and self.rules.label(a.deprel) == self.rules.label(b.deprel)
        morphology = (
            labelled
            and own_functions == [self.pairing.in_system.get(n) for n in functions]
            and self._outlines(self.gold, [place, *functions])
            == self._outlines(self.system, [ours, *own_functions])
        )
        return {
            "words": True, "upos": upos, "xpos": xpos, "feats": feats,
            "alltags": upos and xpos and feats, "lemmas": lemma, "uas": attached, "las": labelled,
            "clas": labelled, "mlas": morphology, "blex": labelled and lemma,
        }  # fmt: skip

    def _outlines(self, corpus: Corpus, places: list[int]) -> list[tuple[object, ...]]:
        words = (corpus.words[place].word for place in places)
        return [(self.rules.label(w.deprel), w.upos, _universal(w.feats)) for w in words]

    def _attached(self, place: int, ours: int) -> bool:
        head = self.gold.words[place].head
        wanted = ROOT if head == ROOT else self.pairing.in_system.get(head)
        return self.system.words[ours].head == wanted

    def _arcs(self) -> Iterator[Item]:
        pairing, label = self.pairing, self.rules.label
        for side, corpus in enumerate((self.gold, self.system)):
            for tree, first in zip(corpus.sentences, corpus.firsts, strict=True):
                crossing = set(non_projective_arcs(tree.heads))
                for number, word in enumerate(tree.words, 1):
                    own = first + number - 1
                    place = pairing.nearest(own) if side == SYSTEM else own
                    twin = (pairing.in_gold if side == SYSTEM else pairing.in_system).get(own)
                    other, gold = None, self.gold.words[place].word
                    if twin is not None and self._attached(place, own if side == SYSTEM else twin):
                        other = label((gold if side else self.system.words[twin].word).deprel)
                    sentence, at = self.gold.locate(place)
                    yield Item(
                        side, sentence, (at,), label(word.deprel),
                        gold.xpos if gold.upos == UNSET else gold.upos,
                        abs(word.head - number) if word.head else 0, number in crossing, other,
                    )  # fmt: skip

    def _score_brackets(self) -> None:
        merged, by_sentence = self.rules.merged, defaultdict[int, list[Bracket]](list)
        sides = [
            [b._replace(category=merged.get(b.category, b.category)) for b in side]
            for side in brackets_of(self.pairing, self.rules.brackets)
        ]
        rights = matched(*sides), matched(*reversed(sides))
        for side, brackets in enumerate(sides):
            # Of the other side's brackets that have no match, the categories by their words.
            spare = defaultdict[tuple[int, ...], list[str]](list)
            for bracket, right in zip(sides[1 - side], rights[1 - side], strict=True):
                spare[bracket.words] += [] if right else [bracket.category]
            for bracket, right in zip(brackets, rights[side], strict=True):
                category, places, has_gap = bracket
                other = category if right else spare[places].pop(0) if spare[places] else None
                sentence = self.gold.locate(places[0])[0]
                here = self.gold.places(sentence)
                words = tuple(place - here.start + 1 for place in places if place in here)
                self._brackets.append(
                    Item(side, sentence, words, category, UNSET, len(places), has_gap, other)
                )
                if side == GOLD:
                    by_sentence[sentence].append(bracket)
                elif not right:
                    self._crossing += crosses(bracket, by_sentence[sentence])
        brackets_tally, unlabelled = self.tallies["brackets"], self.tallies["unlabelled_brackets"]
        for item in self._brackets:
            brackets_tally.add(*item[:3], item.other == item.label)
            unlabelled.add(*item[:3], item.other is not None)
            if item.crossing:
                self.tallies["discontinuous_brackets"].add(*item[:3], item.other == item.label)
        for sentence in range(len(self.gold.sentences)):
            for side in (GOLD, SYSTEM):
                whole = sentence not in brackets_tally.wrong
                self.tallies["complete_match"].add(side, sentence, _WHOLE, whole)


def evaluate(
    gold: Iterable[Sentence], system: Iterable[Sentence], rules: Rules | None = None
) -> dict[str, float]:
    """Score `system` against `gold`, and return percentages by the name of each measure.

    Arcs and brackets are scored where the gold has them. Raises `TreewrightError` if the two are
    not of the same text.

    >>> tw.evaluate(tw.read("gold.conllu"), tw.read("gold.conllu"))["las"]
    100.0
    """
    return Scoring(gold, system, rules).scores()


@lru_cache(maxsize=5000)
def _universal(feats: str) -> frozenset[str]:
    return frozenset(f for f in feats.split("|") if f.partition("=")[0] in UNIVERSAL_FEATURES)


def _enhanced_arcs(corpus: Corpus) -> list[list[tuple[int, str]]]:
    """Each word's arcs, by the place of their heads. Those from empty nodes are not scored."""
    return [
        [
            (first + int(head) - 1 if int(head) else ROOT, relation)
            for head, relation in word.enhanced
            if head.isdecimal()
        ]
        for tree, first in zip(corpus.sentences, corpus.firsts, strict=True)
        for word in tree.words
    ]


def _universal_path(relation: str) -> str:
    """Where empty nodes have been collapsed, a relation is a path such as `conj:and>obj`."""
    return ">".join(map(base_label, relation.split(">")))


def _function_words(corpus: Corpus) -> dict[int, list[int]]:
    below: dict[int, list[int]] = {}
    for place, placed in enumerate(corpus.words):
        if base_label(placed.word.deprel) in FUNCTION_LABELS:
            below.setdefault(placed.head, []).append(place)
    return below
