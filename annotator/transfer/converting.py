"""The recipe that an export goes through, if any."""

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError
from annotator.fetch import one
from annotator.targets.access import targets_of
from conversion.recipes.loading import shipped


def recipe_of(
    user: User, treebank: Treebank, target: int | None, recipe: str | None
) -> tuple[str, str] | None:
    """The text and name of a target view's recipe, or of one that ships."""
    if target and recipe:
        raise InvalidError("name a target view or a recipe, not both")
    if target:
        view = one(targets_of(user).filter(treebank=treebank), target)
        return view.recipe, view.name
    if recipe and recipe not in shipped():
        raise InvalidError(f"the recipe must be one of {', '.join(shipped())}")
    return (shipped()[recipe], recipe) if recipe else None
