"""One value in place of another, wherever a sentence has it."""

import re
from typing import NamedTuple

from treebank.editing.columns import deps_of
from treebank.phrases import Edge
from treebank.schemes import Column
from treebank.sentence import Sentence


class Renaming(NamedTuple):
    column: Column
    old: str
    new: str
    feature_separator: str = "|"

    def value(self, value: str) -> str:
        """Of this column. A relation keeps its other parts, and a word its other features."""
        if self.column == "feats":
            items = value.split(self.feature_separator)
            renamed = [self.new if item == self.old else item for item in items]
            in_order = renamed != items and "=" in self.new
            return self.feature_separator.join(
                sorted(renamed, key=str.lower) if in_order else renamed
            )
        if self.column == "deprel" and self.old.startswith(("@", "/")):
            return re.sub(f"{re.escape(self.old)}(?=[@$/]|$)", lambda _: self.new, value)
        if self.column == "deprel" and value.startswith(tuple(self.old + sign for sign in ":@$/")):
            return self.new + value.removeprefix(self.old)
        return self.new if value == self.old else value

    def applied(self, sentence: Sentence) -> Sentence:
        result, column = sentence.copy(), self.column
        graph = result.phrases
        if column == "category":
            for phrase in graph.nodes.values() if graph else ():
                phrase.category = self.value(phrase.category)
        elif column == "function":
            if graph:
                graph.edges = {n: Edge(up, self.value(f)) for n, (up, f) in graph.edges.items()}
                graph.secondary = [e._replace(label=self.value(e.label)) for e in graph.secondary]
        else:
            for node in (*result.words, *result.empty_nodes):
                setattr(node, column, self.value(getattr(node, column)))
                arcs = [(head, self.value(label)) for head, label in node.enhanced]
                if column == "deprel" and arcs != node.enhanced:
                    node.deps = deps_of(arcs)
        return result
