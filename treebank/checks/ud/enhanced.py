"""The enhanced graph."""

from collections import defaultdict
from collections.abc import Iterator

import regex

from treebank.checks import Finding
from treebank.checks.ud.columns import RELATIONS
from treebank.sentence import UNSET, Sentence, Word, base_label

# A relation, then perhaps a subtype, a case marker in any script, and a case.
_WORD = r"[\p{Ll}\p{Lm}\p{Lo}\p{M}]+"
_RELATION = regex.compile(rf"[a-z]+(:[a-z]+)?(:{_WORD}(_{_WORD})*)?(:[a-z]+)?")


class EnhancedGraphs:
    def __init__(self) -> None:
        # Whether sentences with a graph have been seen, and whether any without.
        self._kinds: set[bool] = set()
        self._enhanced = self._empty_nodes = self._orphans = False

    def check(self, sentence: Sentence) -> Iterator[Finding]:
        nodes: dict[str, Word] = {str(n): word for n, word in enumerate(sentence.words, 1)}
        nodes |= {f"{node.after}.{node.index}": node for node in sentence.empty_nodes}
        has_graph = bool(sentence.empty_nodes) or any(node.deps != UNSET for node in nodes.values())
        # Said once, as the official validator does: it cannot tell which kind is at fault.
        if self._kinds == {not has_graph}:
            yield Finding(
                "edeps-only-sometimes", "either all sentences have an enhanced graph, or none"
            )
        self._kinds.add(has_graph)
        if not has_graph:
            return
        self._enhanced = self._enhanced or any(
            node.deps not in (UNSET, f"{node.head}:{node.deprel}") for node in nodes.values()
        )
        yield from self._gapping(nodes)
        below: dict[str, list[str]] = defaultdict(list)
        for name, node in nodes.items():
            for check, what in _arcs(name, node, nodes):
                yield Finding(
                    check, f"{node.form} ({name}) {what}", (int(name),) if name.isdigit() else ()
                )
            for head, _ in node.enhanced:
                below[head].append(name)
        unreached, waiting = set(nodes), ["0"]
        while waiting:
            found = unreached.intersection(below[waiting.pop()])
            unreached -= found
            waiting += found
        if unreached:
            names = ", ".join(name for name in nodes if name in unreached)
            yield Finding("unconnected-egraph", f"the enhanced graph does not reach {names}")

    def at_the_end(self) -> Iterator[Finding]:
        if True in self._kinds and not self._enhanced:
            message = (
                "every enhanced graph only repeats the basic tree, so DEPS should be left empty"
            )
            yield Finding("edeps-identical-to-basic-trees", message)

    def _gapping(self, nodes: dict[str, Word]) -> Iterator[Finding]:
        """A treebank's enhanced graphs show gapping by empty nodes or by orphans, not by both."""
        for name in sorted(nodes, key=lambda name: [int(part) for part in name.split(".")]):
            node, words = nodes[name], (int(name),) if name.isdigit() else ()
            if not words and node.deps != UNSET and not self._empty_nodes:
                self._empty_nodes = True
                if self._orphans:
                    what = "is an empty node, but an earlier enhanced graph has an orphan"
                    yield Finding("empty-node-after-eorphan", f"{node.form} ({name}) {what}")
            if ":orphan" in node.deps and any(base_label(r) == "orphan" for _, r in node.enhanced):
                self._orphans = True
                if self._empty_nodes:
                    what = "is an orphan in the enhanced graph, but the treebank has empty nodes"
                    yield Finding("eorphan-after-empty-node", f"{node.form} ({name}) {what}", words)


def _arcs(name: str, node: Word, nodes: dict[str, Word]) -> Iterator[tuple[str, str]]:
    arcs = node.enhanced
    if any(not relation for _, relation in arcs):
        yield "invalid-deps", f"has DEPS {node.deps}, which is not like 2:obj|4:nsubj"
        return
    if unknown := [head for head, _ in arcs if head != "0" and head not in nodes]:
        yield "unknown-ehead", f"has the enhanced head {unknown[0]}, which is not in the sentence"
        return
    if arcs != sorted(arcs, key=lambda arc: ([int(part) for part in arc[0].split(".")], arc[1])):
        yield "unsorted-deps", "has DEPS out of order: sort by head, then by relation"
    if len(set(arcs)) < len(arcs):
        yield "repeated-deps", "has an enhanced arc twice"
    for head, relation in arcs:
        if head == name:
            yield "deps-self-loop", "is its own enhanced head"
        if not _RELATION.fullmatch(relation) or base_label(relation) not in {*RELATIONS, "ref"}:
            yield "invalid-edeprel", f"has the enhanced relation {relation}"
        elif (head == "0") != (base_label(relation) == "root"):
            yield "enhanced-root", "has an enhanced arc in which head 0 and root do not go together"
