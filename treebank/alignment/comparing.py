"""What links show about two languages: what corresponds to what, and where translations shift.

The correspondences are those of the LinES treebank (Ahrenberg); the kinds of shift are Sanguinetti
and Bosco's.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Literal

from treebank.alignment.links import POSSIBLE, SentencePair, Side, groups
from treebank.alignment.querying import Example, ParallelText
from treebank.cached import cached_property
from treebank.sentence import UNSET, base_label

Table = Literal[
    "words", "tags", "features", "functions", "arcs", "subtrees", "phrases", "sizes",
    "category", "structure", "addition", "deletion", "mutation",
]  # fmt: skip
SHIFTS: tuple[Table, ...] = ("category", "structure", "addition", "deletion", "mutation")
NOTHING = "∅"
_CONTENT = frozenset(("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM"))
# A row's two headings, and the nodes of one case of it.
Case = tuple[str, str, tuple[int, ...], tuple[int, ...]]
Rows = dict[tuple[str, str], list[Example]]


def _lemma(side: Side, node: int) -> str:
    word = side.whole.words[node - 1]
    return word.form.lower() if word.lemma == UNSET else word.lemma


def _function(side: Side, node: int) -> str:
    label, graph = side.whole.words[node - 1].deprel, side.whole.phrases
    return graph.edge(node).label if label == UNSET and graph else label


def _head(side: Side, node: int) -> int:
    head = side.whole.words[node - 1].head
    return head if head and head <= len(side.whole.words) else 0


def _is_content(side: Side, node: int) -> bool:
    """Without universal tags, function words cannot be told from the rest."""
    word = side.whole.words[node - 1]
    return any(map(str.isalnum, word.form)) if word.upos == UNSET else word.upos in _CONTENT


class _Linked:
    """One pair, with its words sorted by how they are linked."""

    def __init__(self, pair: SentencePair, cells: dict[tuple[int, int], str]) -> None:
        self.pair, self.a, self.b, self.cells = pair, pair.source, pair.target, cells
        self.groups = [(tuple(sorted(s)), tuple(sorted(t))) for s, t in groups(cells)]
        self.single = {s[0]: t[0] for s, t in self.groups if len(s) == len(t) == 1}
        self.image = {i: t for s, t in self.groups for i in s}

    def alone(self, end: int) -> list[int]:
        linked, side = {cell[end] for cell in self.cells}, self.pair.sides[end]
        return [n for n in range(1, len(side.whole.words) + 1) if n not in linked]

    def by_group(self, name: Callable[[Side, int], str]) -> Iterator[Case]:
        nulls = [*(((i,), ()) for i in self.alone(0)), *(((), (j,)) for j in self.alone(1))]
        for s, t in [*self.groups, *nulls]:
            a, b = (" ".join(name(side, n) for n in ns) for side, ns in ((self.a, s), (self.b, t)))
            yield a or NOTHING, b or NOTHING, s, t

    def arcs(self) -> Iterator[Case]:
        """Each dependency of the source, and its image."""
        for i in range(1, len(self.a.whole.words) + 1):
            if not (h := _head(self.a, i)):
                continue
            below, above = self.image.get(i, ()), self.image.get(h, ())
            kept = [j for j in below if _head(self.b, j) in above]
            turned = [j for j in above if _head(self.b, j) in below]
            if not below or not above:
                image = NOTHING if not below else "(its head has no link)"
            elif below == above:
                image = "(one word)" if len(below) == 1 else "(one group)"
            elif kept:
                image = _function(self.b, kept[0])
            else:
                image = f"{_function(self.b, turned[0])} (reversed)" if turned else "(no arc)"
            yield _function(self.a, i), image, (h, i), (*above, *below)

    def subtrees(self) -> Iterator[Case]:
        below: list[dict[int, list[int]]] = [{}, {}]
        for end, side in enumerate(self.pair.sides):
            for n in range(1, len(side.whole.words) + 1):
                if side.category(n) != "PUNCT":
                    below[end].setdefault(_head(side, n), []).append(n)
        for s, t in self.groups:
            tops = [
                [n for n in nodes if _head(side, n) not in nodes]
                for side, nodes in ((self.a, s), (self.b, t))
            ]
            if len(tops[0]) == len(tops[1]) == 1:
                (i,), (j,) = tops
                own, other = sorted([i, *below[0].get(i, ())]), sorted([j, *below[1].get(j, ())])
                if len(own) + len(other) > 2:
                    yield _shape(self.a, i, own), _shape(self.b, j, other), (*own,), (*other,)

    def structure(self, usual: Callable[[str, str], bool]) -> Iterator[Case]:
        for s, t in self.groups:
            content = [
                sum(_is_content(side, n) for n in ns) for side, ns in ((self.a, s), (self.b, t))
            ]
            if any(ns[-1] - ns[0] >= len(ns) for ns in (s, t)):
                yield "discontinuous", f"{len(s)} : {len(t)} words", s, t
            elif min(content) and max(content) > 1:
                yield "paraphrase", f"{len(s)} : {len(t)} words", s, t
        for i, j in self.single.items():
            if not _is_content(self.a, i):
                continue
            voices = _is_passive(self.a, i), _is_passive(self.b, j)
            if voices[0] != voices[1] and self.a.category(i) == self.b.category(j):
                yield "voice", "passive → active" if voices[0] else "active → passive", (i,), (j,)
            a, b = (base_label(_function(*at)) for at in ((self.a, i), (self.b, j)))
            h, g = _head(self.a, i), self.single.get(_head(self.a, i))
            if g and _head(self.b, g) == j:
                yield "head switch", f"{a} → {_function(self.b, g)}", (h, i), (g, j)
            elif UNSET not in (a, b) and not usual(a, b):
                yield "function", f"{a} → {b}", (i,), (j,)
            elif g and _head(self.b, j) == g and (i < h) != (j < g):
                moved = f"{a} moves {'after' if i < h else 'before'} its head"
                yield "word order", moved, (h, i), (g, j)
        for link in self.pair.links:
            if link.joins and max(link.cell) < 0:
                a, b = self.a.category(link.source), self.b.category(link.target)
                if not usual(f"[{a}", f"[{b}"):
                    yield "phrase", f"{a} → {b}", (link.source,), (link.target,)


def _shape(side: Side, head: int, nodes: list[int]) -> str:
    return f"[{' '.join(side.category(n) if n == head else _function(side, n) for n in nodes)}]"


def _is_passive(side: Side, node: int) -> bool:
    words = side.whole.words
    marked = any(w.head == node and w.deprel.endswith(":pass") for w in words)
    return marked or "Voice=Pass" in words[node - 1].feats


class Comparison:
    """Pairs without any link are left out: nobody has said what corresponds in them."""

    def __init__(self, text: ParallelText) -> None:
        both = enumerate(zip(text.pairs, text.word_links, strict=True))
        self.linked = {place: _Linked(pair, cells) for place, (pair, cells) in both if cells}
        self._tables: dict[Table, Rows] = {}

    def table(self, name: Table) -> Rows:
        """The cases of each row, the commonest row first."""
        if name not in self._tables:
            rows: Rows = {}
            for place, linked in self.linked.items():
                for a, b, source, target in self._cases(name, linked):
                    rows.setdefault((a, b), []).append(Example(place, source, target))
            self._tables[name] = dict(sorted(rows.items(), key=lambda r: (-len(r[1]), r[0])))
        return self._tables[name]

    @cached_property
    def _counterparts(self) -> set[tuple[str, str]]:
        """Two treebanks may name things differently. A name that only one of them has is taken
        to mean what it is most often linked to."""
        counts: Counter[tuple[str, str]] = Counter()
        for linked in self.linked.values():
            a, b = linked.a, linked.b
            for i, j in linked.single.items():
                counts[f"/{a.category(i)}", f"/{b.category(j)}"] += 1
                counts[base_label(_function(a, i)), base_label(_function(b, j))] += 1
            for link in linked.pair.links:
                if link.joins and max(link.cell) < 0:
                    counts[f"[{a.category(link.source)}", f"[{b.category(link.target)}"] += 1
        usual = set()
        for end in (0, 1):
            known = {names[1 - end] for names in counts}
            best = {names[end]: names for names, _ in reversed(counts.most_common())}
            usual |= {names for name, names in best.items() if name not in known}
        return usual

    def _usual(self, a: str, b: str) -> bool:
        return a == b or (a, b) in self._counterparts

    def _cases(self, name: Table, linked: _Linked) -> Iterator[Case]:
        a, b = linked.a, linked.b
        named = {"words": _lemma, "tags": Side.category, "functions": _function}
        if name in named:
            yield from linked.by_group(named[name])
        elif name == "sizes":
            yield from ((str(len(s)), str(len(t)), s, t) for *_, s, t in linked.by_group(_lemma))
        elif name in ("arcs", "subtrees"):
            yield from linked.arcs() if name == "arcs" else linked.subtrees()
        elif name == "structure":
            yield from linked.structure(self._usual)
        elif name == "features":
            for i, j in linked.single.items():
                both = a.whole.words[i - 1].features, b.whole.words[j - 1].features
                for key in {*both[0], *both[1]}:
                    own, other = (
                        f"{key}={f[key]}".rstrip("=") if key in f else NOTHING for f in both
                    )
                    yield own, other, (i,), (j,)
        elif name == "category":
            for i, j in linked.single.items():
                tags = a.category(i), b.category(j)
                content = _is_content(a, i) or _is_content(b, j)
                if content and UNSET not in tags and not self._usual(f"/{tags[0]}", f"/{tags[1]}"):
                    yield *tags, (i,), (j,)
        elif name == "deletion":
            yield from (
                (a.category(i), NOTHING, (i,), ()) for i in linked.alone(0) if _is_content(a, i)
            )
        elif name == "addition":
            yield from (
                (NOTHING, b.category(j), (), (j,)) for j in linked.alone(1) if _is_content(b, j)
            )
        else:
            for link in linked.pair.links:
                wanted = link.kind == POSSIBLE if name == "mutation" else min(link.cell) < 0
                if link.joins and wanted:
                    s, t = link.cell
                    yield a.category(s), b.category(t), (s,), (t,)
