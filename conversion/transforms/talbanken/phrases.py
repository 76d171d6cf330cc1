"""Bare phrase structure: words with the same function at one depth make a phrase."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from conversion.transforms.notes import Notes, Rule
from conversion.transforms.step import Step, Transform
from conversion.transforms.talbanken import BLANK, DUMMIES, FUNCTIONS, OPEN
from treebank.phrases import TOP, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence, Word, pairs

_MOST_FUNCTIONS = 100


class _Item(NamedTuple):
    """A word, or a dummy conjunction before the word `number`."""

    number: int
    functions: list[str]
    tag: str
    dummy: bool = False

    def at(self, depth: int) -> str:
        return self.functions[depth] if depth < len(self.functions) else ""


def _kept(word: Word, name: str) -> str:
    return (word.attributes or {}).get(name) or pairs(word.misc).get(name, "")


def expanded_functions(step: Step) -> Transform:
    """The stage before phrases, in a column that every format has."""
    step.allow()

    def change(sentence: Sentence, notes: Notes) -> None:
        sentence.phrases = None
        for word in sentence.words:
            word.deprel = _kept(word, FUNCTIONS) or UNSET

    return change


def identify_phrases(step: Step) -> Transform:
    step.allow("functions", "conjunction", "coordinating_tags", "punctuation")
    plain = {
        name: function
        for function, displaced in step.texts("functions").items()
        for name in (function, *displaced.split())
    }
    conjunction, tags = step.get("conjunction", "++"), step.texts("coordinating_tags")
    punctuation = set(step.get("punctuation", "").split())

    def change(sentence: Sentence, notes: Notes) -> None:
        items = []
        for number, word in enumerate(sentence.words, 1):
            for dummy in filter(None, _kept(word, DUMMIES).split(",")):
                items.append(_Item(number, dummy.split("."), conjunction, dummy=True))
            items.append(_Item(number, _kept(word, FUNCTIONS).split("."), word.xpos))
        if not all(item.functions[0] and len(item.functions) < _MOST_FUNCTIONS for item in items):
            notes.doubt(step.itself, "a sentence without MAMBA's functions was left as it is")
            return
        graph = PhraseGraph()
        builder = _Builder(graph, notes, step.itself, plain, conjunction, tags, punctuation)
        builder.fill(graph.add(Phrase(OPEN), TOP), items, 0)
        sentence.phrases = graph.canonical(len(sentence.words))

    return change


@dataclass
class _Builder:
    graph: PhraseGraph
    notes: Notes
    rule: Rule
    # For each function as written, the function without its alphabetical displacement.
    plain: dict[str, str]
    conjunction: str
    # The functions that coordinate only on a word whose tag begins like this.
    coordinating_tags: dict[str, str]
    punctuation: set[str]

    def fill(self, node: int, items: Sequence[_Item], depth: int) -> None:
        taken: set[int] = set()
        for parts in self._coordinations(items, depth):
            self._coordinate(node, [items[part.start : part.stop] for part in parts], depth)
            taken.update(range(parts[0].start, parts[-1].stop))
        coordinated = {items[n].at(depth) for n in taken if self._role(items[n], depth) == "word"}
        groups: dict[tuple[str, int], list[_Item]] = {}
        for place, item in enumerate(items):
            if place in taken:
                continue
            if function := item.at(depth):
                # Two commas do not make one phrase with a gap.
                alone = self._role(item, depth) != "word" and not item.at(depth + 1)
                alone &= item.tag[:2] != "ID" and not _continues(items, place)
                groups.setdefault((function, place if alone else -1), []).append(item)
            else:
                self._leaf(node, item)
        for (function, _), group in groups.items():
            if function in coordinated:
                self._doubt(f"{function} stands both inside and outside a coordination", group)
            self._phrase(node, OPEN, group, depth)

    def _phrase(self, parent: int, category: str, items: Sequence[_Item], depth: int) -> None:
        written = items[0].at(depth) or BLANK
        # The reader numbers macro syntagms and coordination phrases, to keep them apart.
        function = self.plain.get(written[:2], written[:2])
        if written[:2] not in self.plain and written != BLANK:
            self._doubt(f"the table does not know the function {written}", items)
        self.fill(self.graph.add(Phrase(category), parent, function), items, depth + 1)

    def _leaf(self, parent: int, item: _Item) -> None:
        if item.dummy:
            self.graph.add(Phrase(item.tag, trace=item.tag, after=item.number - 1), parent, OPEN)
        else:
            self.graph.attach(item.number, parent, OPEN)

    def _role(self, item: _Item, depth: int) -> str:
        function = item.at(depth)
        tag = self.coordinating_tags.get(function)
        if function == self.conjunction or (tag and item.tag.startswith(tag)):
            return "conjunction"
        return "punctuation" if function in self.punctuation else "word"

    def _coordinations(self, items: Sequence[_Item], depth: int) -> list[list[range]]:
        """For each, its conjuncts and what stands between them, as places among the items."""
        runs: list[range] = []
        keys = [(self._role(item, depth), item.at(depth) or BLANK) for item in items]
        for place, key in enumerate(keys):
            same = place and key == keys[place - 1] and key[0] != "punctuation"
            runs.append(range(runs.pop().start if same else place, place + 1))
        found: list[list[range]] = []
        left, between = None, list[range]()
        for run in runs:
            if keys[run.start][0] != "word":
                between.append(run)
                continue
            if left and any(keys[r.start][0] == "conjunction" for r in between):
                if not found or found[-1][-1] != left:
                    found.append([left])
                found[-1] += [*between, run]
            left, between = run, []
        if left and (last := [r for r in between if keys[r.start][0] == "conjunction"]):
            self._doubt("a conjunction has no conjunct after it", [items[last[0].start]])
        return found

    def _coordinate(self, node: int, parts: list[Sequence[_Item]], depth: int) -> None:
        coordination = self.graph.add(Phrase("CONJP"), node, OPEN)
        for part in parts:
            is_conjunct = self._role(part[0], depth) == "word"
            self._phrase(coordination, "INS" if is_conjunct else OPEN, part, depth)

    def _doubt(self, cause: str, items: Sequence[_Item]) -> None:
        self.notes.doubt(self.rule, cause, *(item.number for item in items))


def _continues(items: Sequence[_Item], place: int) -> bool:
    """Whether the next word is the rest of this one, as in a conjunction of two words."""
    return place + 1 < len(items) and items[place + 1].tag[:2] == "ID"
