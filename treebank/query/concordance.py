"""A match as a line of text: what comes before it, the match itself, and what follows."""

from dataclasses import dataclass

from treebank.anchors import anchored_text
from treebank.cached import cached_property
from treebank.query.graph import BASIC, FS, MRS, PARSEME, Graph
from treebank.query.matches import Match


@dataclass
class Stretch:
    text: str
    marked: bool
    # The query's names for it.
    names: list[str]


@dataclass
class Line:
    before: str
    match: list[Stretch]
    after: str
    # The words and phrases that were matched, and the words whose arcs were.
    words: list[int]
    phrases: list[int]
    arcs: list[int]

    @property
    def middle(self) -> str:
        return "".join(stretch.text for stretch in self.match)


class Concordance:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.numbers = graph, graph.numbers()
        self.text, self.anchors = anchored_text(graph.sentence)

    def line(self, match: Match) -> Line:
        names: dict[tuple[int, int], list[str]] = {}
        words: set[int] = set()
        for name, node in match.nodes.items():
            covered = self._words(node, match.subtree)
            words.update(covered)
            for word in covered:
                names.setdefault(self.anchors[word][:2], []).append(name)
        stretches, spans = [], sorted(names)
        begin = done = spans[0][0] if spans else 0
        for start, end in spans:
            if start > done:
                stretches.append(Stretch(self.text[done:start], False, []))
            stretches.append(
                Stretch(self.text[start:end], True, list(dict.fromkeys(names[start, end])))
            )
            done = end
        edges = [self.graph.edges[edge] for edge in match.edges.values()]
        return Line(
            self.text[:begin],
            stretches,
            self.text[done:],
            sorted(words),
            [number for node in match.nodes.values() if (number := self.numbers.get(node, 0)) < 0],
            [self.numbers[target] for _, target, (kind, _) in edges if kind == BASIC],
        )

    def _words(self, node: int, subtree: bool) -> list[int]:
        if node >= len(self.graph.items):
            projecting = [
                s
                for s, t, label in self.graph.edges
                if t == node and label in ((FS, "phi"), (MRS, "sem"))
            ]
            projecting += [
                t for s, t, (kind, _) in self.graph.edges if (s, kind) == (node, PARSEME)
            ]
            return [word for source in projecting for word in self._words(source, False)]
        nodes = list(self.graph.yields.get(node, [node]))
        if subtree and node == 0:
            nodes = list(range(self.graph.ordered))
        elif subtree and not self.graph.yields:
            seen = {node}
            for above in nodes:
                nodes += (new := [n for n in self._dependents.get(above, ()) if n not in seen])
                seen.update(new)
        return [self.numbers[n] for n in nodes if self.numbers.get(n, 0) > 0]

    @cached_property
    def _dependents(self) -> dict[int, list[int]]:
        below: dict[int, list[int]] = {}
        for source, target, (kind, _) in self.graph.edges:
            if kind == BASIC:
                below.setdefault(source, []).append(target)
        return below
