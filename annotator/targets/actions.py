from itertools import islice

from django.db import transaction
from django.utils import timezone

from annotator.accounts.models import User
from annotator.annotation.selection import Selection
from annotator.corpus.access import treebanks_of
from annotator.corpus.models import Treebank
from annotator.errors import InvalidError, StaleError
from annotator.fetch import one
from annotator.jobs.actions import start
from annotator.jobs.models import UNFINISHED, Job
from annotator.projects.permissions import Right, require
from annotator.targets.access import targets_of
from annotator.targets.converting import recipe_for
from annotator.targets.models import Target, Trial
from conversion.recipes import SAMPLE
from conversion.recipes.loading import shipped
from conversion.recipes.starting import spelled_out

# For each person and view.
TRIALS_KEPT = 30


@transaction.atomic
def create_target(
    user: User, treebank: Treebank, name: str, start_from: str = "", recipe: str = ""
) -> Target:
    """Make a target view and return it. A lead may.

    Give the text of a `recipe`, or the name of one that ships to `start_from`.
    """
    require(user, Right.MANAGE, treebank.project_id)
    if not recipe:
        if start_from not in shipped():
            raise InvalidError(f"give a recipe's text, or start from one of {', '.join(shipped())}")
        first = islice(Selection(user, treebank, "all").sentences(), SAMPLE)
        recipe = spelled_out(start_from, [sentence for _, sentence in first])
    target = Target.objects.create(treebank=treebank, name=name)
    return save_recipe(user, target.pk, recipe, 0)


@transaction.atomic
def save_recipe(user: User, target_id: int, recipe: str, revision: int) -> Target:
    """Store a new version of a view's recipe, and return the view. A lead may.

    Raises `StaleError` if `revision` is not the latest, and `InputError` if the text cannot be
    read.
    """
    target = one(targets_of(user).select_for_update(of=["self"]), target_id)
    require(user, Right.MANAGE, target.treebank.project_id)
    if revision != target.revision:
        raise StaleError("someone saved this recipe while you were editing it")
    recipe_for(user, target, recipe)
    if recipe != target.recipe:
        target.recipe, target.revision = recipe, revision + 1
        target.save(update_fields=["recipe", "revision"])
        target.versions.create(number=target.revision, recipe=recipe, author=user)
    return target


def change_target(user: User, target: Target, **changes: str | int | None) -> None:
    """Change a view's `name`, or its `sample`, which is another treebank's id. A lead may."""
    project = target.treebank.project_id
    require(user, Right.MANAGE, project)
    if sample := changes.get("sample"):
        others = treebanks_of(user).filter(project=project).exclude(pk=target.treebank_id)
        one(others, int(sample))
    Target.objects.filter(pk=target.pk).update(**changes)
    target.refresh_from_db()


def delete_target(user: User, target: Target) -> None:
    """Mark a target view as deleted. A lead may."""
    require(user, Right.MANAGE, target.treebank.project_id)
    Target.objects.filter(pk=target.pk).update(deleted_at=timezone.now())


@transaction.atomic
def start_trial(user: User, target: Target, recipe: str) -> Trial:
    """Queue a job that tries a recipe without saving it, and return its record.

    A reviewer may. Only their latest trials are kept.
    """
    require(user, Right.REVIEW, target.treebank.project_id)
    recipe_for(user, target, recipe)
    earlier = Trial.objects.filter(target=target, author=user).order_by("-pk")
    Job.objects.filter(trial__in=earlier[TRIALS_KEPT - 1 :]).exclude(state__in=UNFINISHED).delete()
    job = start("trial", f"Try the recipe of {target}", target.treebank, user, quick=True)
    sample = target.sample if target.sample and not target.sample.deleted_at else None
    return Trial.objects.create(target=target, recipe=recipe, sample=sample, author=user, job=job)
