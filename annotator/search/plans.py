"""The ways in which a rewrite can change trees: by rules, by a view's recipe, or word by word."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from functools import lru_cache, partial
from typing import Any

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.search.gold_words import GoldWord, corrected
from annotator.targets.converting import sample_of
from conversion.recipes import Recipe
from conversion.recipes.loading import from_text
from treebank.errors import TreewrightError, check_version
from treebank.query.clock import Clock
from treebank.query.rewriting import Rewritten, damage, rewritten
from treebank.query.syntax import parse_rules
from treebank.sentence import Sentence

VERSION = 1
Rewriter = Callable[[Sequence[Sentence]], list[Rewritten]]
_steps = lru_cache(4)(from_text)


@dataclass
class Plan:
    """Whichever of the three is given."""

    rules: str = ""
    # A recipe's text, with its rule systems, and its name.
    recipe: list[str] = field(default_factory=list)
    # A word as the gold has it, and as it should be.
    words: list[GoldWord] = field(default_factory=list)

    @classmethod
    def stored(cls, rules: str, plan: dict[str, Any] | None) -> "Plan":
        if plan is None:
            return cls(rules)
        check_version("rewrite", plan.get("version"), VERSION)
        return cls("", plan["recipe"], [GoldWord(**word) for word in plan["words"]])

    def to_json(self) -> dict[str, Any] | None:
        words = [asdict(word) for word in self.words]
        return None if self.rules else {"version": VERSION, "recipe": self.recipe, "words": words}

    @property
    def description(self) -> str:
        if self.recipe:
            return self.recipe[0].partition("\n[systems.")[0].strip()
        return self.rules or "\n→ ".join(map(str, self.words))

    def rewriter(self, user: User, treebank: Treebank) -> Rewriter:
        if self.rules:
            rules = parse_rules(self.rules)
            return lambda trees: rewritten(rules, trees, Clock())
        if self.recipe:
            recipe = Recipe(_steps(*self.recipe), partial(sample_of, user, treebank))
            return partial(_each, partial(_converted, recipe))
        old, new = self.words
        return partial(_each, partial(corrected, old, new))


def _converted(recipe: Recipe, tree: Sentence) -> Sentence:
    after, notes = recipe.convert(tree)
    if notes.failures:
        raise TreewrightError(notes.failures[0].cause.partition(". The sentence")[0])
    if after.id != tree.id:
        raise TreewrightError("the rules would change the id of the sentence")
    return after


def _each(change: Callable[[Sentence], Sentence], trees: Sequence[Sentence]) -> list[Rewritten]:
    results = [Rewritten(tree, tree) for tree in trees]
    for result in results:
        try:
            result.after = change(result.before)
            result.problem = damage(result)
        except TreewrightError as error:
            result.problem = error.cause
        if result.problem:
            result.after = result.before
    return results
