"""The tree that several versions and a reviewer's picks leave. It is always a tree."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from parsing.adjudication.differences import Difference, Kind, Option, Pick, favoured, grouped
from parsing.adjudication.glosses import GlossFeatures
from parsing.adjudication.notes import Notes
from parsing.adjudication.phrases import merge_phrases
from parsing.forests.spanning import Matrix, best_heads
from treebank.cached import cached_property
from treebank.comparison import Grid
from treebank.dependencies import cycles
from treebank.editing.word_map import WordMap
from treebank.glosses import FeatureTable
from treebank.matching import spelling
from treebank.readings import TAB, Reading
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

Arc = tuple[int, str]
_TAGS: tuple[Kind, ...] = ("upos", "xpos", "lemma", "feats")
_NO_LABEL = "dep"


class Merge:
    """Where nothing is picked, the majority stands, and then the earlier side.

    A pick that cannot be in one tree with later ones lapses, and its difference is open again.
    Beside the tree, what only some sides gave is kept. `start` is what the sides began from, and
    tells that apart from what a side has removed. `gloss_table` gives a picked gloss its features.
    """

    def __init__(
        self,
        sides: Sequence[Sentence],
        picks: Sequence[Pick] = (),
        start: Sentence | None = None,
        gloss_table: FeatureTable | None = None,
    ) -> None:
        picks = [part for pick in picks for part in _by_field(pick)]
        self.sides, self.grid = sides, Grid(sides)
        self.differences: list[Difference] = []
        # What could not be carried into the tree.
        self.losses: list[str] = []
        self._picks = {(pick.kind, pick.place): pick for pick in picks}
        self._newest_first = [p for p in reversed(picks) if self._picks[p.kind, p.place] is p]
        self.tree = self._tokens()
        if any(side.has_arcs for side in sides) or not any(side.phrases for side in sides):
            self._arcs()
        self._tags(picks, gloss_table or {})
        self._layers(picks, start)
        self.differences.sort(key=lambda d: (d.kind != "tokens", not d.words, d.words[:1]))

    @property
    def open(self) -> list[Difference]:
        return [difference for difference in self.differences if not difference.settled]

    @property
    def count(self) -> int:
        """The number of differences, where those in one word's reading count as one."""
        return len(self.readings) + sum(d.kind not in _TAGS for d in self.differences)

    @cached_property
    def readings(self) -> list[Difference]:
        """For each word, its differences in lemma, tags and features as one."""
        fields: dict[int, list[Difference]] = {}
        for difference in self.differences:
            if difference.kind in _TAGS:
                fields.setdefault(difference.words[0], []).append(difference)
        return [self._reading(number, own) for number, own in fields.items()]

    def _reading(self, number: int, fields: list[Difference]) -> Difference:
        now = Reading.of(self.tree.words[number - 1])

        def of(side: int) -> Reading:
            own = {d.kind: o.value for d in fields for o in d.options if side in o.sides}
            return now._replace(**own)

        groups = grouped((side, of(side)) for side in self._sources[number])
        options = [
            Option(
                Pick("reading", self.columns[number], 0, one.packed), sides, one == now, one.packed
            )
            for one, sides in {**groups, now: groups.get(now, [])}.items()
        ]
        return Difference("reading", [number], options, all(d.settled for d in fields))

    def label_for(self, number: int, head: int) -> str:
        """The likeliest label of a word under a head that perhaps no side gave it."""
        groups = self._arcs_of(number)
        for other, label in sorted(groups, key=lambda arc: (arc[0] != head, -len(groups[arc]))):
            if (other == 0) == (head == 0):
                return label
        if head:
            return _NO_LABEL
        roots = Counter(w.deprel for side in self.sides for w in side.words if w.head == 0)
        return next((label for label, _ in roots.most_common() if label != UNSET), "root")

    def _tokens(self) -> Sentence:
        built = Sentence(comments=list(self.sides[0].comments), columns=self.sides[0].columns)
        # By word number in the tree: its column, and its number for each side that has it.
        self.columns, self._sources = [0], [dict[int, int]()]
        # For each side, the tree's word that stands for each of its own.
        self._stands_for: list[dict[int, int | None]] = [{0: 0} for _ in self.sides]
        for place, stretch in enumerate(self.grid.stretches):
            groups = grouped(enumerate(cut for cut, _ in stretch))
            picked = self._picks.get(("tokens", place))
            winners = favoured(groups, picked)
            side, taken = self.sides[winners[0]], stretch[winners[0]][1]
            shift = len(built.words) + 1 - taken.start
            built.words += [side.words[n - 1].copy() for n in taken]
            built.multiword_tokens += [
                replace(token, first=token.first + shift, last=token.last + shift)
                for token in side.multiword_tokens
                if token.first in taken
            ]
            self.columns += [self.grid.columns[winners[0]][n] for n in taken]
            self._sources += [{s: stretch[s][1][i] for s in winners} for i in range(len(taken))]
            top = next((n + shift for n in taken if side.words[n - 1].head not in taken), None)
            for s, (_, own) in enumerate(stretch):
                for i, n in enumerate(own):
                    self._stands_for[s][n] = taken[i] + shift if s in winners else top
            if len(groups) > 1:
                options = [
                    Option(Pick("tokens", place, group[0]), group, group == winners, _spelt(cut))
                    for cut, group in groups.items()
                ]
                words = [n + shift for n in taken]
                self.differences.append(Difference("tokens", words, options, picked is not None))
        self._alike = [s for s, own in enumerate(self.grid.columns) if own == self.columns]
        if self._alike:
            return self.sides[self._alike[0]].copy()
        if not built.words:
            self._alike, self.columns = [0], self.grid.columns[0]
            self._sources = [{0: n} for n in range(len(self.columns))]
            self._stands_for[0] = {n: n for n in range(len(self.columns))}
            return self.sides[0].copy()
        spelt = built.text_from_tokens()
        if built.metadata("text") and spelling(built.text) != spelling(spelt):
            built.set_metadata("text", spelt)
        return built

    def _arcs(self) -> None:
        size = len(self.tree.words)
        offered = [self._arcs_of(number) for number in range(1, size + 1)]
        picked = self._picked_arcs()
        # Among equal votes the earlier side wins; with none, the nearer head.
        places = np.arange(size + 1)
        scores = -1e-6 * np.abs(places[None, :] - places[1:, None]).astype(float)
        for row, groups in enumerate(offered):
            for (head, _), sides in groups.items():
                scores[row, head] += sum(1 + 1e-2 / (side + 1) for side in sides)
        scores[:, 0] += 1e-3 * _words_below(scores.argmax(axis=1).tolist()) / size
        scores[places[:-1], places[1:]] = -np.inf
        for number, (head, _) in picked.items():
            scores[number - 1], scores[number - 1, head] = -np.inf, 0
        heads = best_heads(scores)
        assert heads is not None, "picks that leave no tree have lapsed"
        for number, (word, head) in enumerate(zip(self.tree.words, heads, strict=True), 1):
            groups = offered[number - 1]
            arc = picked.get(number) or (head, self.label_for(number, head))
            word.head, word.deprel = arc
            if list(groups) != [arc] or len(groups[arc]) < len(self._sources[number]):
                options = [
                    Option(
                        Pick("arc", self.columns[number], self.columns[one[0]], one[1]),
                        sides,
                        one == arc,
                        one[1],
                        one[0],
                    )
                    for one, sides in {**groups, arc: groups.get(arc, [])}.items()
                ]
                self.differences.append(Difference("arc", [number], options, number in picked))

    def _arcs_of(self, number: int) -> dict[Arc, list[int]]:
        arcs = []
        for side, own in self._sources[number].items():
            word = self.sides[side].words[own - 1]
            head = None if word.head is None else self._stands_for[side].get(word.head)
            if head is not None and head != number and word.deprel != UNSET:
                arcs.append((side, (head, word.deprel)))
        return grouped(arcs)

    def _picked_arcs(self) -> dict[int, Arc]:
        numbers = {column: number for number, column in enumerate(self.columns)}
        heads: list[int | None] = [None] * len(self.tree.words)
        kept = {}
        for kind, place, target, label in self._newest_first:
            if kind == "arc" and place in numbers and target in numbers:
                number, head = numbers[place], numbers[target]
                heads[number - 1] = head
                if heads.count(0) > 1 or cycles(heads):
                    heads[number - 1] = None
                else:
                    kept[number] = (head, label)
        return kept

    def _tags(self, picks: Sequence[Pick], gloss_table: FeatureTable) -> None:
        """A side that has left a whole column empty has no opinion on it."""
        silent = {
            (number, kind)
            for number, side in enumerate(self.sides)
            for kind in _TAGS
            if all(getattr(word, kind) == UNSET for word in side.words)
        }
        for number, word in enumerate(self.tree.words, 1):
            column = self.columns[number]
            own = {s: self.sides[s].words[n - 1] for s, n in self._sources[number].items()}
            glossing = GlossFeatures(own, [p for p in picks if p.place == column], gloss_table)
            for kind in _TAGS:
                given = [(side, getattr(theirs, kind)) for side, theirs in own.items()]
                picked = self._picks.get((kind, column))
                if kind == "feats":
                    given = [(side, glossing.applied(feats)) for side, feats in given]
                    if picked and not glossing.overruled:
                        picked = picked._replace(value=glossing.applied(picked.value))
                groups = grouped([one for one in given if (one[0], kind) not in silent] or given)
                value = picked.value if picked else max(groups, key=lambda v: len(groups[v]))
                setattr(word, kind, value)
                if list(groups) != [value]:
                    options = [
                        Option(Pick(kind, column, 0, one), sides, one == value, one)
                        for one, sides in {**groups, value: groups.get(value, [])}.items()
                    ]
                    self.differences.append(Difference(kind, [number], options, bool(picked)))

    def _layers(self, picks: Sequence[Pick], start: Sentence | None) -> None:
        tree = self.tree
        reworded = [self._reworded(side) for side in self.sides]
        start = start and self._reworded(start)
        source = self._whole("semantics", _semantics, reworded)
        tree.predicates, tree.feature_structure = source.predicates, source.feature_structure
        phrased = {s: self._rephrased(s) for s, side in enumerate(self.sides) if side.phrases}
        if phrased:
            tree.phrases, differences = merge_phrases(phrased, self._picks, start)
            self.differences += differences
        self.differences += Notes(tree, self.columns, reworded, start, picks).differences

    def _reworded(self, version: Sentence) -> Sentence:
        """A version on the tree's words, however it cut the text."""
        own, wanted = Grid([version, self.tree]).columns
        return version if own == wanted else WordMap.between(version, self.tree).applied(version)

    def _whole(
        self, kind: Kind, value_of: Callable[[Sentence], Hashable], sides: Sequence[Sentence]
    ) -> Sentence:
        given = list(enumerate(map(value_of, sides)))
        groups = grouped([(side, value) for side, value in given if value] or given)
        picked = self._picks.get((kind, 0))
        winners = favoured(groups, picked)
        if len(groups) > 1:
            common = set.intersection(*(set(str(value).split("; ")) for value in groups))
            options = [
                Option(
                    Pick(kind, 0, group[0]),
                    group,
                    group == winners,
                    "; ".join(p for p in str(value).split("; ") if p not in common)[:300],
                )
                for value, group in groups.items()
            ]
            self.differences.append(Difference(kind, [], options, picked is not None))
        return sides[winners[0]]

    def _rephrased(self, side: int) -> Sentence:
        """A side's phrases over the tree's words. A word that it lacks joins the one before."""
        graph = self.sides[side].phrases
        assert graph is not None
        if side not in self._alike:
            graph = graph.renumbered(self._stands_for[side].get)
            for number in range(2, len(self.columns)):
                if side not in self._sources[number] and number not in graph.edges:
                    graph.edges[number] = graph.edge(number - 1)
        return Sentence(self.tree.words, phrases=graph)


def _by_field(pick: Pick) -> list[Pick]:
    if pick.kind != "reading":
        return [pick]
    fields = zip(TAG_FIELDS, pick.value.split(TAB), strict=True)
    return [Pick(cast(Kind, name), pick.place, 0, value) for name, value in fields]


def _words_below(heads: list[int]) -> Matrix:
    """For each root, the size of its tree: of several, the largest is the likeliest to stay."""
    sizes = np.zeros(len(heads))
    for word in range(1, len(heads) + 1):
        passed = set()
        while heads[word - 1] and word not in passed:
            passed.add(word)
            word = heads[word - 1]
        sizes[word - 1] += not heads[word - 1]
    return sizes


def _spelt(cut: Sequence[Sequence[str]]) -> str:
    return " | ".join(
        form if len(words) == 1 else f"{form} = {' + '.join(words)}" for form, *words in cut
    )


def _semantics(sentence: Sentence) -> str:
    def form(word: int) -> str:
        return sentence.words[word - 1].form if 0 < word <= len(sentence.words) else "?"

    parts = [
        f"{form(word)} {word}: {sense}({', '.join(f'{role} {form(n)} {n}' for n, role in roles)})"
        for word, sense, roles in sentence.predicates
    ]
    matrices = sentence.feature_structure.matrices if sentence.feature_structure else ()
    for number, matrix in enumerate(matrices):
        parts += (f"[{number}] {name} {value}" for name, value in matrix)
    return "; ".join(parts)
