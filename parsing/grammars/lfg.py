"""One XLE solution's facts, put together as a c-structure and an f-structure."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from parsing.forests.discriminants import Discriminant
from parsing.grammars.prolog import Term
from treebank.anchors import anchors_of
from treebank.phrases import TOP, Phrase, PhraseGraph
from treebank.semantics import FeatureStructure, Value
from treebank.sentence import UNSET, Sentence, Word

_NO_SISTER = "-"
# The attribute of an analysis that has, by matrix, the functions that its PRED takes, as JSON.
FRAMES = "xle:frames"


def _is(value: Any, functor: str) -> bool:
    return isinstance(value, Term) and value.functor == functor


class Solution:
    def __init__(self, text: str, facts: list[Term]) -> None:
        self._facts: dict[str, list[tuple[Any, ...]]] = defaultdict(list)
        for fact in facts:
            self._facts[fact.functor].append(fact.arguments)
        self.sentence = Sentence(comments=[f" text = {text}"], phrases=PhraseGraph())
        # The tree's node for each of XLE's, sublexical ones included.
        self._nodes: dict[str, int] = {}
        self._c_structure(text)
        self._same: dict[str, str] = {}
        self._f_structure()

    def discriminants(self) -> Iterator[Discriminant]:
        """Each attribute of a matrix that has a PRED, anchored on the word behind that PRED."""
        anchors, word_of = anchors_of(self.sentence), {}
        behind = {form: self._nodes.get(node, 0) for form, node, *_ in self._facts["semform_data"]}
        for variable, features in self._features.items():
            predicate = self._value(features.get("PRED"))
            if _is(predicate, "semform") and behind.get(predicate.arguments[1], 0) > 0:
                word_of[variable] = anchors[behind[predicate.arguments[1]]]
        for variable, anchor in word_of.items():
            for path, value in self._paths(variable, (variable,), set(word_of)):
                if _is(value, "var"):
                    yield Discriminant("function", (anchor, word_of[self._find(value)]), path)
                else:
                    yield Discriminant("feature", (anchor,), f"{path} {self._atom(value)}")

    def _paths(
        self, variable: str, seen: tuple[str, ...], ends: set[str]
    ) -> Iterator[tuple[str, Any]]:
        members = (("$", member) for member in self._members.get(variable, ()))
        for name, given in (*self._features.get(variable, {}).items(), *members):
            value = self._value(given)
            if not _is(value, "var") or self._find(value) in ends:
                yield name, value
            elif self._find(value) not in seen and len(seen) < 3:
                inner = self._paths(self._find(value), (*seen, self._find(value)), ends)
                yield from ((f"{name} {path}", end) for path, end in inner)

    def _c_structure(self, text: str) -> None:
        # A mother is built up one daughter at a time: each subtree adds one to a partial mother.
        self._subtrees = {node: rest for node, *rest in self._facts["subtree"]}
        self._terminals = {node: (form, tokens) for node, form, tokens in self._facts["terminal"]}
        self._surface = {token: form for token, form, *_ in self._facts["surfaceform"]}
        below = {node for _, *daughters in self._subtrees.values() for node in daughters}
        for root in [node for node in self._subtrees if node not in below][:1]:
            self._place(root, TOP)
        if not self.sentence.words:
            self.sentence.words = [Word(form) for form in text.split()]

    def _daughters(self, node: str) -> list[str]:
        daughters: list[str] = []
        while (
            node != _NO_SISTER and node in self._subtrees and len(daughters) <= len(self._subtrees)
        ):
            _, node, right = self._subtrees[node]
            daughters.append(right)
        return daughters[::-1]

    def _under(self, node: str) -> list[str]:
        return [
            node,
            *(lower for daughter in self._daughters(node) for lower in self._under(daughter)),
        ]

    def _place(self, node: str, parent: int) -> None:
        graph, words, daughters = self.sentence.phrases, self.sentence.words, self._daughters(node)
        assert graph is not None
        category = self._subtrees[node][0] if node in self._subtrees else UNSET
        sublexical = (
            d in self._terminals or self._subtrees.get(d, [""])[0].endswith("_BASE")
            for d in daughters
        )
        if daughters and not any(sublexical):
            self._nodes[node] = graph.add(Phrase(category), parent)
            for daughter in daughters:
                self._place(daughter, self._nodes[node])
            return
        under = self._under(node)
        morphemes = [self._terminals[lower] for lower in under if lower in self._terminals]
        tokens = dict.fromkeys(token for _, own in morphemes for token in own)
        form = " ".join(self._surface[t] for t in tokens if t in self._surface)
        if not form and not (morphemes and not self._surface):
            self._nodes[node] = graph.add(Phrase(category, after=len(words)), parent)
            return
        stems = [morpheme for morpheme, _ in morphemes if len(morpheme) == 1 or morpheme[0] != "+"]
        tags = "|".join(morpheme for morpheme, _ in morphemes if morpheme not in stems)
        words.append(
            Word(
                form or "".join(stems), "".join(stems) or UNSET, xpos=category, feats=tags or UNSET
            )
        )
        graph.attach(len(words), parent)
        self._nodes.update(dict.fromkeys(under, len(words)))

    def _f_structure(self) -> None:
        equations = self._facts["eq"]
        for left, right in equations:
            if _is(left, "var") and _is(right, "var"):
                self._merge(left, right)
        # Two values of one attribute are one value, which may make more matrices one.
        merged = True
        while merged:
            merged = False
            self._features: dict[str, dict[str, Any]] = defaultdict(dict)
            for left, right in equations:
                if _is(left, "attr"):
                    features, name = (
                        self._features[self._find(left.arguments[0])],
                        left.arguments[1],
                    )
                    earlier = features.setdefault(self._atom(name), right)
                    if _is(earlier, "var") and _is(right, "var"):
                        merged |= self._merge(earlier, right)
                    elif _is(earlier, "var"):
                        features[self._atom(name)] = right
        self._constants = {
            self._find(a): b for a, b in equations if _is(a, "var") and not _is(b, "var")
        }
        self._members: dict[str, list[Any]] = defaultdict(list)
        for member, holder in self._facts["in_set"]:
            if _is(holder, "var"):
                self._members[self._find(holder)].append(member)
        self.sentence.feature_structure = self._matrices()

    def _matrices(self) -> FeatureStructure:
        order = [self._find(Term("var", ("0",), 0))]

        def single(given: Any) -> str | int:
            value = self._value(given)
            if not _is(value, "var"):
                return self._atom(value)
            if self._find(value) not in order:
                order.append(self._find(value))
            return order.index(self._find(value))

        def entries(variable: str) -> Iterator[tuple[str, Value]]:
            for name, given in self._features.get(variable, {}).items():
                holder = self._find(given) if _is(given, "var") else ""
                if holder in self._members and holder not in self._features:
                    yield name, tuple(map(single, self._members[holder]))
                else:
                    yield name, single(given)
            if variable in self._members:
                yield "$", tuple(map(single, self._members[variable]))

        # `order` grows as its matrices are read.
        matrices = tuple(tuple(entries(variable)) for variable in order)
        self.frames = {
            number: frame
            for number, variable in enumerate(order)
            if (frame := self._frame(variable))
        }
        projected = {
            self._nodes[node]: order.index(self._find(variable))
            for node, variable in reversed(self._facts["phi"])
            if node in self._nodes and _is(variable, "var") and self._find(variable) in order
        }
        return FeatureStructure(matrices, tuple(sorted(projected.items())))

    def _frame(self, variable: str) -> str:
        """The functions that a matrix's PRED takes. Those without a role follow the brackets."""
        features = self._features.get(variable, {})
        if not _is(predicate := self._value(features.get("PRED")), "semform"):
            return ""
        names = {self._find(v): name for name, v in reversed(features.items()) if _is(v, "var")}

        def named(argument: Any) -> str:
            if not _is(argument, "var"):
                return self._atom(argument)
            inner = self._value(self._features.get(self._find(argument), {}).get("PRED", "?"))
            head = inner.arguments[0] if _is(inner, "semform") else self._atom(inner)
            return names.get(self._find(argument), str(head))

        with_role, without = (", ".join(map(named, some)) for some in predicate.arguments[2:])
        return f"<{with_role}>{without}" if with_role or without else ""

    def _find(self, variable: Term) -> str:
        name = str(variable.arguments[0])
        while name in self._same:
            name = self._same[name]
        return name

    def _merge(self, a: Term, b: Term) -> bool:
        distinct = self._find(a) != self._find(b)
        if distinct:
            self._same[self._find(a)] = self._find(b)
        return distinct

    def _value(self, given: Any) -> Any:
        return self._constants.get(self._find(given), given) if _is(given, "var") else given

    def _atom(self, value: Any) -> str:
        if not _is(value, "semform"):
            return value.functor if isinstance(value, Term) else str(value)
        name, _, arguments, _ = value.arguments
        return f"'{name}<{len(arguments)}>'" if arguments else f"'{name}'"
