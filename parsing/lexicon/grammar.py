"""A grammar's own words, and the categories that the lexicon's words get in it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from parsing.grammars.categories import Category, Matrix, resolved
from parsing.grammars.chart_parser import Lexeme
from parsing.grammars.notation import Grammar, read_category
from parsing.lexicon import Lexicon
from parsing.lexicon.forms import Form, FormList
from treebank.errors import InputError
from treebank.sentence import pairs

_LONGEST_EXPRESSION = 8


class GrammarWords:
    def __init__(self, grammar: Grammar) -> None:
        self._features = any(rule.mother.matrix.features for rule in grammar.rules)
        self._built: dict[str, list[Category]] = defaultdict(list)
        self._terminals: dict[str, None] = {}
        # The plain values that the rules give each feature of each category.
        self._values: dict[str, dict[str, set[str]]] = {}
        for mother, daughters, _ in grammar.rules:
            self._terminals |= {d.name: None for d in daughters if d.is_word}
            if daughters and all(daughter.is_word for daughter in daughters):
                self._built[" ".join(d.name for d in daughters)].append(_settled(mother))
            for category in (c for c in (mother, *daughters) if not c.is_word):
                values = self._values.setdefault(category.name, {})
                for feature, value in category.matrix.features:
                    values.setdefault(feature, set()).update(
                        [value] if isinstance(value, str) else ()
                    )
        self._category = cache(self._read)

    def forms(self) -> FormList:
        lemmas = self._lemmas()
        listed = [
            Form(word, lemmas.get((word, category.name), word), category=str(category))
            for word, categories in self._built.items()
            for category in categories
            if " " not in word
        ]
        listed += (Form(word) for word in self._terminals if word not in self._built)
        return FormList((form, 0) for form in listed)

    def categories(self) -> list[str]:
        """Those that words have, commonest first."""
        used = Counter(str(category) for found in self._built.values() for category in found)
        return [name for name, _ in used.most_common()]

    def check(self, category: str) -> None:
        if (name := read_category(category, features=self._features).name) not in self._values:
            raise InputError(f"the grammar has no category {name}")

    def lexemes(self, lexicon: Lexicon, words: Sequence[str]) -> list[Lexeme]:
        """What the lexicon adds to the grammar for these words."""
        found: dict[Lexeme, None] = {}
        for start in range(len(words)):
            for end in range(start + 1, min(len(words), start + _LONGEST_EXPRESSION) + 1):
                spelling = " ".join(words[start:end])
                categories = [
                    c for form in lexicon.added(spelling) for c in self._of(form, lexicon)
                ]
                # What the grammar says itself would otherwise count as a second analysis.
                own = {*self._built.get(spelling, ()), Category(spelling, is_word=True)}
                found |= {Lexeme(start, end, c): None for c in categories if c not in own}
        return list(found)

    def _of(self, form: Form, lexicon: Lexicon) -> Iterator[Category]:
        if category := self._category(form.category) if form.category else self._by_tags(form):
            yield from map(_settled, self._framed(category, form.frames))
        elif form.standard in self._terminals:
            yield Category(form.standard, is_word=True)
        elif form.standard:
            for standard in lexicon.added(form.standard):
                yield from self._of(standard._replace(standard=""), lexicon)

    def _read(self, category: str) -> Category | None:
        """The grammar may have changed since the category was chosen."""
        try:
            self.check(category)
        except InputError:
            return None
        return read_category(category, features=self._features)

    def _by_tags(self, form: Form) -> Category | None:
        name = next((tag for tag in (form.xpos, form.upos) if tag in self._values), None)
        if not name or not (category := self._category(name)):
            return None
        given = {f: v for f, v in pairs(form.feats or "_").items() if f in self._values[name]}
        return _with(category, given)

    def _framed(self, category: Category, frames: Sequence[str]) -> list[Category]:
        """A frame sets the feature that has a value of its name, such as SUBCAT=trans."""
        named = {frame.lower() for frame in frames}
        return [
            _with(category, {feature: value})
            for feature, values in self._values[category.name].items()
            for value in sorted(values)
            if value.lower() in named
        ] or [category]

    def _lemmas(self) -> dict[tuple[str, str], str]:
        """A grammar names no lemmas: a word is taken for a form of a shorter one of its kind."""
        kinds = {(word, c.name) for word, categories in self._built.items() for c in categories}
        found = {
            (word, name): word[:size]
            for word, name in kinds
            for size in range(len(word) - 1, max(2, len(word) - 4), -1)
            if (word[:size], name) in kinds
        }
        endings = Counter((name, word[len(lemma) :]) for (word, name), lemma in found.items())
        return {
            (word, name): lemma
            for (word, name), lemma in found.items()
            if endings[name, word[len(lemma) :]] > 1 or self._built[word] != self._built[lemma]
        }


def _with(category: Category, values: dict[str, str]) -> Category:
    features = dict(category.matrix.features) | values
    return category._replace(matrix=Matrix(tuple(sorted(features.items()))))


def _settled(category: Category) -> Category:
    return category._replace(matrix=resolved(category.matrix, {}))
