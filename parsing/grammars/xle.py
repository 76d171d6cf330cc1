"""XLE's packed Prolog output: its choices multiplied out into solutions."""

import json
from collections.abc import Iterator
from functools import reduce
from operator import and_, or_
from pathlib import PurePath
from typing import Any

from conversion.input.source import Source
from parsing.forests.discriminants import Decision, Discriminant, properties
from parsing.forests.listed import ListForest
from parsing.grammars.items import Item
from parsing.grammars.lfg import Solution
from parsing.grammars.prolog import Term, read_terms, term_texts
from treebank.anchors import ROOT
from treebank.sentence import Sentence, Word

MOST_SOLUTIONS = 20_000
# The attribute of an analysis that lists the alternatives it takes, as JSON.
CHOSEN = "xle:extra"


def read_xle(source: Source) -> Iterator[Item]:
    written = zip(read_terms(source), term_texts("".join(source.blocks())), strict=False)
    terms = [(t, text) for t, text in written if isinstance(t, Term) and t.functor == "fstructure"]
    if not terms and source.head.strip():
        raise source.error("there is no fstructure in this Prolog")
    for number, (term, text) in enumerate(terms, 1):
        name = PurePath(source.name).stem + (f"-{number}" if len(terms) > 1 else "")
        try:
            yield _item(name, term, source)._replace(origin=("xle", text))
        except (
            ValueError,
            TypeError,
            AttributeError,
            IndexError,
            KeyError,
            RecursionError,
        ) as error:
            raise source.error("this is not an fstructure as XLE writes it", term.line) from error


def _item(name: str, term: Term, source: Source) -> Item:
    text, _, choices, equivalences, constraints, c_structure = term.arguments
    if not constraints and not c_structure:
        words = [Word(form) for form in text.split() or "_"]
        return Item(name, Sentence(words, [f" sent_id = {name}", f" text = {text}"]), None)
    space = _Choices(
        source, {t.arguments[0]: t.arguments[1] for t in equivalences if t.functor == "define"}
    )
    for choice in choices:
        space.split(choice)
    facts = [
        (space.where(cf.arguments[0], cf.line), cf.arguments[1])
        for cf in (*constraints, *c_structure)
    ]

    analyses, described = [], {}
    for number, chosen in enumerate(space.solutions):
        solution = Solution(text, [fact for holding, fact in facts if holding >> number & 1])
        solution.sentence.set_metadata("sent_id", name)
        solution.sentence.attributes = {CHOSEN: json.dumps(sorted(chosen))}
        analyses.append(solution.sentence)
        described[id(solution.sentence)] = [*map(_choice, chosen), *solution.discriminants()]

    def describe(analysis: Sentence) -> list[Discriminant]:
        return [*properties(analysis), *described[id(analysis)]]

    selected = (t.arguments for t in equivalences if t.functor == "select")
    decisions = [Decision(_choice(choice), value != "0") for choice, value in selected]
    return Item(name, analyses[0].bare(), ListForest(analyses, describe=describe), decisions)


def _choice(name: str) -> Discriminant:
    return Discriminant("choice", (ROOT,), name)


class _Choices:
    """Each solution as the alternatives that it takes. A file's stated count may be higher."""

    def __init__(self, source: Source, defined: dict[str, Any]) -> None:
        self.source, self.defined = source, defined
        self.solutions: list[frozenset[str]] = [frozenset()]
        self._names: set[str] = set()
        self._known: dict[str, int] = {}

    def split(self, choice: Term) -> None:
        alternatives, context = choice.arguments
        holding = self.where(context, choice.line)
        self.solutions = [
            solution | extra
            for number, solution in enumerate(self.solutions)
            for extra in ([{a} for a in alternatives] if holding >> number & 1 else [set()])
        ]
        self._names.update(alternatives)
        self._known = {}
        if len(self.solutions) > MOST_SOLUTIONS:
            raise self.source.error(f"more than {MOST_SOLUTIONS:,} solutions", choice.line)

    def where(self, context: Any, line: int) -> int:
        """A bit for each solution in which a context holds."""
        everywhere = (1 << len(self.solutions)) - 1
        if isinstance(context, Term):
            parts = [self.where(part, line) for part in context.arguments]
            if context.functor == "not":
                return everywhere & ~parts[0]
            return int(reduce({"or": or_, "and": and_}[context.functor], parts))
        if context in ("0", "1"):
            return everywhere * int(context)
        if context not in self._known:
            if context in self.defined:
                self._known[context] = self.where(self.defined[context], line)
            elif context in self._names:
                self._known[context] = sum(
                    1 << n for n, s in enumerate(self.solutions) if context in s
                )
            else:
                raise self.source.error(
                    f"the context {context} is neither a choice nor defined", line
                )
        return self._known[context]
