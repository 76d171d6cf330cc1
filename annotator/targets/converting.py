"""One sentence as a target view shows it."""

from dataclasses import dataclass
from functools import partial
from itertools import islice

from annotator.accounts.models import User
from annotator.annotation.selection import Selection
from annotator.corpus.drawing import TreeView, tree_view
from annotator.corpus.models import Treebank
from annotator.targets.models import Target
from annotator.targets.recipes import Systems
from conversion.recipes import SAMPLE, Recipe
from treebank.errors import InputError
from treebank.sentence import Sentence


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
    # Whether the recipe has a rule system, whose rules can be stepped through.
    has_steps: bool = False
    # Whether its words are the source's, so that their numbers mean the same.
    same_words: bool = True


def sample_of(user: User, treebank: Treebank) -> list[Sentence]:
    """A choice between head tables is made on the treebank's first sentences, as in an export."""
    return [tree for _, tree in islice(Selection(user, treebank, "all").sentences(), SAMPLE)]


def recipe_for(user: User, target: Target, text: str) -> Recipe:
    sample = partial(sample_of, user, target.treebank)
    return Recipe(Systems(target.treebank.project_id).steps(text, target.name), sample)


def in_target(user: User, target: Target, source: Sentence, text: str | None = None) -> InTarget:
    try:
        recipe = recipe_for(user, target, text or target.recipe)
        sentence, notes = recipe.convert(source)
    except InputError as error:
        return InTarget(target.pk, target.name, None, [], str(error))
    undecided = [OpenCase(case.cause, list(case.words)) for case in notes.undecided]
    same = [word.form for word in sentence.words] == [word.form for word in source.words]
    shown = tree_view(sentence)
    return InTarget(target.pk, target.name, shown, undecided, "", recipe.has_rule_system, same)
