"""One sentence as a target view shows it."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from annotator.accounts.models import User
from annotator.annotation.selection import Selection
from annotator.corpus.drawing import TreeView, tree_view
from annotator.targets.models import Target
from conversion.recipes import SAMPLE, Recipe
from conversion.recipes.loading import from_text
from treebank.errors import InputError
from treebank.sentence import Sentence

_steps = lru_cache(32)(from_text)


@dataclass
class OpenCase:
    cause: str
    words: list[int]


@dataclass
class InTarget:
    target: int
    name: str
    tree: TreeView | None
    undecided: list[OpenCase]
    # Why there is no tree.
    error: str = ""


def recipe_for(user: User, target: Target, text: str) -> Recipe:
    """A choice between head tables is made on the treebank's first sentences, as in an export."""

    def sample() -> list[Sentence]:
        sentences = Selection(user, target.treebank, "all").sentences()
        return [sentence for _, sentence in islice(sentences, SAMPLE)]

    return Recipe(_steps(text, target.name), sample)


def in_target(user: User, target: Target, source: Sentence, text: str | None = None) -> InTarget:
    try:
        sentence, notes = recipe_for(user, target, text or target.recipe).convert(source)
    except InputError as error:
        return InTarget(target.pk, target.name, None, [], str(error))
    undecided = [OpenCase(case.cause, list(case.words)) for case in notes.undecided]
    return InTarget(target.pk, target.name, tree_view(sentence), undecided)
