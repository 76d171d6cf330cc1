"""What a rule asks of a word, of its head and of its dependents."""

import re
from collections.abc import Sequence

import regex

from conversion.transforms.step import Step
from treebank.sentence import UNSET, Word

COLUMNS = ("form", "lemma", "upos", "xpos", "feats", "deprel", "misc")
KEYS = ("if", "unless", "head", "child", "side")
_GROUP = re.compile(r"\$(\d)")


def value_of(word: Word, name: str) -> str:
    """A column or, by a name with a capital, a feature."""
    return str(getattr(word, name)) if name in COLUMNS else word.features.get(name, UNSET)


def check_name(step: Step, name: str, key: str) -> None:
    if name not in COLUMNS and not name[:1].isupper():
        raise step.error(f"{name!r} is neither a feature nor one of {', '.join(COLUMNS)}", key)


def check_groups(step: Step, template: str, name: str, key: str) -> None:
    """`$1` in a template is a group of the rule's `if` on the column `name`."""
    condition = step.texts("if").get(name)
    groups = -1 if condition is None else regex.compile(condition).groups
    if any(int(n) > groups for n in _GROUP.findall(template)):
        raise step.error(f"{template!r} needs a condition on {name} with that group", key)


def filled(template: str, groups: Sequence[str]) -> str:
    return _GROUP.sub(lambda found: groups[int(found[1])], template)


class WordTest:
    """Regular expressions on a word's columns, all of which must match."""

    def __init__(self, step: Step, key: str) -> None:
        self.patterns = {name: step.pattern(text, key) for name, text in step.texts(key).items()}
        for name in self.patterns:
            check_name(step, name, key)

    def __bool__(self) -> bool:
        return bool(self.patterns)

    def __call__(self, word: Word) -> bool:
        return all(pattern(value_of(word, name)) for name, pattern in self.patterns.items())

    def groups(self, word: Word, name: str) -> tuple[str, ...]:
        return self.patterns[name](value_of(word, name)) if name in self.patterns else ()


class Condition:
    def __init__(self, step: Step) -> None:
        self.own, self._unless, self._head, self._child = (WordTest(step, k) for k in KEYS[:4])
        self._side = step.choice("side", "either", "before", "after")

    def fits(self, words: Sequence[Word], number: int) -> bool:
        word = words[number - 1]
        if not self.own(word) or (self._unless and self._unless(word)):
            return False
        if self._head or self._side != "either":
            if not word.head or word.head > len(words) or not self._head(words[word.head - 1]):
                return False
            if self._side == ("after" if number < word.head else "before"):
                return False
        return not self._child or any(w.head == number and self._child(w) for w in words)
