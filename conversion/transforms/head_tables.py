"""Which daughter heads a phrase: by its function where the scheme says, else by a priority list."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from conversion.transforms.notes import Notes, Rule
from conversion.transforms.step import Pattern, Step
from treebank.sentence import UNSET, Sentence, Word

_KEYS = (
    "categories", "functions", "head_function", "head_functions", "clauses", "priority",
    "equals", "default", "heads", "patterns", "labels", "label_by_mother",
)  # fmt: skip


class Daughter(NamedTuple):
    node: int
    function: str
    # A phrase's category, or a word's tag.
    category: str
    # The word that heads it.
    word: int
    is_punctuation: bool


class _Search(NamedTuple):
    from_the_end: bool
    function: Pattern
    category: Pattern
    rule: Rule


def tag_of(word: Word) -> str:
    return word.upos if word.xpos == UNSET else word.xpos


class HeadTable:
    def __init__(self, table: Step) -> None:
        table.allow(*_KEYS)
        self.functions = set(table.get("functions", "").split())
        self.clauses = set(table.get("clauses", "").split())
        self._rule = cache(table.rule)
        self._labels = table.texts("labels")
        self._head_function = table.get("head_function", "")
        self._head_functions = table.texts("head_functions")
        self._priority = table.names("priority")
        self._ranks = {name: n for n, row in enumerate(self._priority) for name in row.split()}
        self._equals = table.get("equals", "").split()
        self._default = _searches(table, table.get("default", "first"), "default", "default")
        self._heads = {
            category: _searches(table, rules, f"head of {categories}", "heads", categories)
            for categories, rules in table.texts("heads").items()
            for category in categories.split()
        }
        self._patterns = [
            (
                table.pattern(p, "patterns", p),
                _searches(table, rules, f"head of {p}", "patterns", p),
            )
            for p, rules in table.texts("patterns").items()
        ]
        self._by_mother = table.get("label_by_mother", False)
        self._categories = {*self._heads, *self._head_functions}
        self._categories.update(table.get("categories", "").split())

    def _own(self, category: str) -> list[_Search]:
        patterned = (searches for fits, searches in self._patterns if fits(category))
        return self._heads.get(category) or next(patterned, [])

    def _knows(self, category: str) -> bool:
        return category in self._categories or bool(self._own(category))

    def fit(self, sample: Sequence[Sentence]) -> int:
        """How many of the sample's labels the table knows, less those that it does not."""
        graphs = [sentence.phrases for sentence in sample if sentence.phrases]
        known = [self._knows(p.category) for g in graphs for p in g.nodes.values()]
        phrases = len(known)
        labels = (edge.label for graph in graphs for edge in graph.edges.values())
        known += [label in self.functions for label in labels if label != UNSET]
        misses_labels = bool(self._head_function or self._priority) and len(known) == phrases
        return 2 * sum(known) - len(known) * (2 if misses_labels else 1)

    def head(
        self, category: str, daughters: Sequence[Daughter], notes: Notes
    ) -> tuple[Daughter, Rule]:
        functions = self._head_functions.get(category, self._head_function).split()
        marked = [daughter for daughter in daughters if daughter.function in functions]
        own = category in self._head_functions
        key = ("head_functions", category) if own else ("head_function",)
        rule = self._rule(f"head of {category}: the function {' or '.join(functions)}", *key)
        if len(marked) == 1 or len(daughters) == 1:
            return (marked or daughters)[0], rule
        if functions:
            trouble = "several heads" if marked else "no head"
            notes.doubt(rule, f"{category} has {trouble}", *(d.word for d in marked or daughters))
        candidates = marked or [d for d in daughters if not d.is_punctuation] or daughters
        if self._priority and category not in self._heads:
            return self._by_priority(candidates, notes)
        if not self._knows(category):
            cause = f"no rule for the category {category}: the default chose its head"
            notes.doubt(self._default[0].rule, cause, *(d.word for d in daughters))
        for search in (*self._own(category), *self._default):
            for daughter in reversed(candidates) if search.from_the_end else candidates:
                if search.function(daughter.function) and search.category(daughter.category):
                    return daughter, search.rule
        return candidates[0], self._rule("no rule fits: the first daughter", "default")

    def _by_priority(self, daughters: Sequence[Daughter], notes: Notes) -> tuple[Daughter, Rule]:
        others = self._ranks.get("*", len(self._priority))
        ranks = [self._ranks.get(daughter.function, others) for daughter in daughters]
        best = min(ranks)
        tied = [d for d, rank in zip(daughters, ranks, strict=True) if rank == best]
        rule = self._rule(f"priority of {(*self._priority, '*')[best]}", "priority", best + 1)
        if len(tied) > 1 and tied[0].function not in self._equals:
            cause = f"{tied[0].function} and {tied[1].function} tie as heads; the leftmost won"
            notes.doubt(rule, cause, *(daughter.word for daughter in tied))
        return tied[0], rule

    def label(self, mother: str, function: str) -> tuple[str, Rule]:
        for key in (f"{mother} {function}", function):
            if key in self._labels:
                label = self._labels[key]
                return label, self._rule(f"label of {key}: {label}", "labels", key)
        if self._by_mother:
            return mother, self._rule("the mother's name as label", "label_by_mother")
        kept = self._rule(f"no label for {function} in {mother}: kept", "labels")
        return "dep" if function == UNSET else function, kept


def _searches(table: Step, rules: str, name: str, *keys: str) -> list[_Search]:
    found = []
    for text in map(str.strip, rules.split(";")):
        side, *wanted = text.split() or [""]
        if side not in ("first", "last") or len(wanted) > 1:
            raise table.error(f"{text!r} is not like 'first FUNCTION/CATEGORY'", *keys)
        function, _, category = "".join(wanted).rpartition("/")
        tests = table.pattern(function or ".*", *keys), table.pattern(category or ".*", *keys)
        found.append(_Search(side == "last", *tests, table.rule(f"{name}: {text}", *keys)))
    return found


def choose_table(step: Step, sample: Sequence[Sentence]) -> str:
    """Of the step's `tables`, the one that best knows the sample's labels."""
    return max(step.names("tables"), key=lambda name: HeadTable(step.load_table(name)).fit(sample))


def table_of(step: Step) -> HeadTable:
    names = step.names("tables")
    if ("table" in step.rules) == bool(names):
        raise step.error("give either tables, a list of head tables, or a [step.table]")
    if not names:
        return HeadTable(step.inner("table"))
    return HeadTable(step.load_table(choose_table(step, step.sample() if names[1:] else ())))
