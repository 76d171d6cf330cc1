"""What a language has declared, against what a sentence uses: UD's levels 4 and 5."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from treebank.checks import Finding
from treebank.checks.ud.lists import Declared, Lists
from treebank.schemes import Undeclared, UndeclaredKind
from treebank.sentence import UNSET, Sentence, Word, base_label, pairs

_NOTHING = Declared()


class _Problem(NamedTuple):
    check: str
    what: str
    kind: UndeclaredKind
    value: str


class Language:
    """The lists, as they hold for a treebank in the language `code`.

    A word with `Lang=` in MISC is held to that language's. What is `allowed` passes for declared.
    """

    def __init__(self, lists: Lists, code: str, allowed: Collection[Undeclared] = ()) -> None:
        self.lists, self.code, self.declared = lists, code, lists.get(code, _NOTHING)
        self.allowed = {(one.kind, one.value) for one in allowed if one.language == code}

    def check(self, sentence: Sentence) -> Iterator[Finding]:
        for finding, used in self.undeclared(sentence):
            if (used.kind, used.value) not in self.allowed:
                yield finding
        for number, word in enumerate(sentence.words, 1):
            code = _language_of(word)
            if code and code not in self.lists and word.feats != UNSET:
                message = f"{word.form} ({number}) is marked Lang={code}, which UD does not know"
                yield Finding("unknown-lang", message, (number,), "warning")
        for token in sentence.multiword_tokens:
            for number in range(token.first, token.last + 1) if "Typo=Yes" in token.feats else ():
                if "Typo" in (word := sentence.words[number - 1]).features:
                    message = f"{word.form} ({number}) has Typo, which its multiword token has too"
                    yield Finding("mwt-typo-repeated-at-word", message, (number,))

    def undeclared(self, sentence: Sentence) -> Iterator[tuple[Finding, Undeclared]]:
        """Each use of something that the language has not declared, allowed meanwhile or not."""
        nodes: dict[str, Word] = {str(n): word for n, word in enumerate(sentence.words, 1)}
        nodes |= {f"{node.after}.{node.index}": node for node in sentence.empty_nodes}
        for name, node in nodes.items():
            words = (int(name),) if name.isdigit() else ()
            for check, what, kind, value in (*self._word(node), *self._arcs(node, nodes)):
                finding = Finding(check, f"{node.form} ({name}) {what}", words)
                yield finding, Undeclared(self.code, kind, value)

    def allows_feature(self, upos: str, feature: str) -> bool:
        """`feature` has one value, as in `Case=Acc`."""
        problem = self._feature(self.code, upos, *feature.partition("=")[::2])
        return problem is None or (problem.kind, problem.value) in self.allowed

    def allows_relation(self, relation: str) -> bool:
        return relation in self.declared.relations or ("relation", relation) in self.allowed

    def allows_auxiliary(self, lemma: str) -> bool:
        return lemma in self.declared.auxiliaries or ("auxiliary", lemma) in self.allowed

    def features_by_class(self) -> dict[str, list[str]]:
        """Return all the features that each part of speech may have."""
        found: dict[str, list[str]] = {}
        for name, classes in sorted(self.declared.by_class.items()):
            for upos, values in classes.items():
                own = (f"{name}={value}" for value in values)
                found.setdefault(upos, []).extend(f for f in own if self.allows_feature(upos, f))
        for kind, value in sorted(self.allowed):
            if kind == "feature":
                feature, _, upos = value.partition(" on ")
                found.setdefault(upos, []).append(feature)
        return found

    def _word(self, word: Word) -> Iterator[_Problem]:
        code = _language_of(word) or self.code
        declared = self.lists.get(code, _NOTHING)
        for text in dict.fromkeys((word.form, word.lemma)):
            if len(text.split()) > 1 and not declared.may_hold_spaces(text):
                what = f"has a space in “{text}”, which the language {code} has not declared"
                yield _Problem("invalid-word-with-space", what, "word with a space", text)
        if code != self.code and code not in self.lists:
            return
        for name, values in word.features.items():
            # A word is foreign to the treebank's language, not to its own.
            holder = self.code if name == "Foreign" else code
            for value in values.split(","):
                if problem := self._feature(holder, word.upos, name, value):
                    yield problem
        lemma = word.lemma
        if lemma != UNSET and word.upos == "AUX" and lemma not in declared.auxiliaries:
            what = f"is AUX, but “{lemma}” is not an auxiliary of the language {code}"
            yield _Problem("aux-lemma", what, "auxiliary", lemma)
        if lemma != UNSET and base_label(word.deprel) == "cop" and lemma not in declared.copulas:
            what = f"is cop, but “{lemma}” is not a copula of the language {code}"
            yield _Problem("cop-lemma", what, "copula", lemma)

    def _feature(self, code: str, upos: str, name: str, value: str) -> _Problem | None:
        declared, language = self.lists.get(code, _NOTHING), f"the language {code}"
        values, classes = declared.features.get(name), declared.by_class.get(name, {})
        if name not in declared.features:
            check, why = "feature-unknown", f"{language} has not declared the feature {name}"
        elif values is None:
            check, why = "feature-not-permitted", f"{language} does not permit {name}"
        elif value not in values:
            check, why = "feature-value-unknown", f"{language} has not declared this value"
        elif upos not in classes:
            check, why = "feature-upos-not-permitted", f"{language} has no {name} on {upos}"
        elif value not in classes[upos]:
            check = "feature-value-upos-not-permitted"
            why = f"{language} does not permit this value on {upos}"
        else:
            return None
        feature = f"{name}={value}"
        return _Problem(check, f"has {feature}, but {why}", "feature", f"{feature} on {upos}")

    def _arcs(self, word: Word, nodes: dict[str, Word]) -> Iterator[_Problem]:
        def languages(head: object) -> list[Declared]:
            """An arc between two words of one other language may be that language's."""
            code, above = _language_of(word), nodes.get(str(head))
            foreign = code and above is not None and _language_of(above) == code
            return [self.declared, self.lists.get(code, _NOTHING)] if foreign else [self.declared]

        undeclared = f"which the language {self.code} has not declared"
        if word.deprel != UNSET and not any(
            word.deprel in d.relations for d in languages(word.head)
        ):
            what = f"has the relation {word.deprel}, {undeclared}"
            yield _Problem("unknown-deprel", what, "relation", word.deprel)
        for head, relation in word.enhanced:
            if not any(relation in declared.enhanced for declared in languages(head)):
                what = f"has the enhanced relation {relation}, {undeclared}"
                yield _Problem("unknown-edeprel", what, "enhanced relation", relation)


def _language_of(word: Word) -> str:
    return pairs(word.misc).get("Lang", "") if "Lang=" in word.misc else ""
