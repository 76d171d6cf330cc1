from dataclasses import asdict, dataclass, field
from datetime import datetime

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.annotation.opened import OpenSentence
from annotator.fetch import one
from annotator.targets import actions, models, trials
from annotator.targets.access import targets_of, trials_of
from annotator.targets.converting import InTarget, in_target
from api.shapes import body_of, changes_of, limited, operation, query_of, reply, user_of
from api.views.jobs import Job, described
from api.views.sentences import sentence_of
from api.views.treebanks import treebank_of
from conversion.recipes.starting import offers

_TEXT = limited(500_000, trim_whitespace=False)


@dataclass
class ShippedRecipe:
    name: str
    title: str
    takes: str


@dataclass
class Target:
    id: int
    treebank: int
    name: str
    recipe: str
    revision: int
    sample: int | None


@dataclass
class TargetOrder:
    name: str = field(metadata=limited(200))
    start_from: str = ""
    recipe: str = field(default="", metadata=_TEXT)


@dataclass
class TargetFields:
    name: str = field(metadata=limited(200))
    sample: int | None = None


@dataclass
class TrialOrder:
    recipe: str = field(metadata=_TEXT)


@dataclass
class RecipeEdit(TrialOrder):
    # The one that the editor started from.
    revision: int


@dataclass
class RecipeVersion:
    number: int
    recipe: str
    author: str
    made_at: datetime


@dataclass
class TrialRow:
    id: int
    made_at: datetime
    sample: int | None
    scores: dict[str, float]


@dataclass
class Trial:
    id: int
    recipe: str
    sample: int | None
    job: Job
    outcome: trials.TrialOutcome | None


@dataclass
class TrialSentence:
    sentence: int
    gold: int | None = None


def _target(row: models.Target) -> Target:
    return Target(row.pk, row.treebank_id, row.name, row.recipe, row.revision, row.sample_id)


def _trial(row: models.Trial) -> Trial:
    outcome = trials.outcome_of(row.outcome) if row.outcome else None
    return Trial(row.pk, row.recipe, row.sample_id, described(row.job), outcome)


def _target_of(request: Request, id: int) -> models.Target:
    return one(targets_of(user_of(request)).select_related("treebank"), id)


class RecipesView(APIView):
    @operation("recipes_list", list[ShippedRecipe])
    def get(self, request: Request) -> Response:
        return reply([ShippedRecipe(*offer) for offer in offers()])


class TargetsView(APIView):
    @operation("targets_list", list[Target])
    def get(self, request: Request, id: int) -> Response:
        rows = targets_of(user_of(request)).filter(treebank=treebank_of(request, id))
        return reply([_target(row) for row in rows.order_by("pk")])

    @operation("targets_create", Target, body=TargetOrder, status=201)
    def post(self, request: Request, id: int) -> Response:
        treebank, order = treebank_of(request, id), asdict(body_of(request, TargetOrder))
        return reply(_target(actions.create_target(user_of(request), treebank, **order)), 201)


class TargetView(APIView):
    @operation("targets_get", Target)
    def get(self, request: Request, id: int) -> Response:
        return reply(_target(_target_of(request, id)))

    @operation("targets_change", Target, body=TargetFields)
    def patch(self, request: Request, id: int) -> Response:
        target = _target_of(request, id)
        actions.change_target(user_of(request), target, **changes_of(request, TargetFields))
        return reply(_target(target))

    @operation("targets_delete")
    def delete(self, request: Request, id: int) -> Response:
        actions.delete_target(user_of(request), _target_of(request, id))
        return reply()


class VersionsView(APIView):
    @operation("targets_versions", list[RecipeVersion])
    def get(self, request: Request, id: int) -> Response:
        """The latest first."""
        rows = _target_of(request, id).versions.select_related("author").order_by("-number")
        return reply([RecipeVersion(r.number, r.recipe, str(r.author), r.made_at) for r in rows])

    @operation("targets_save_recipe", Target, body=RecipeEdit)
    def post(self, request: Request, id: int) -> Response:
        edit = body_of(request, RecipeEdit)
        return reply(_target(actions.save_recipe(user_of(request), id, edit.recipe, edit.revision)))


class TrialsView(APIView):
    @operation("trials_list", list[TrialRow])
    def get(self, request: Request, id: int) -> Response:
        """One's own latest finished trials."""
        rows = trials_of(user_of(request)).filter(target=_target_of(request, id))
        done = rows.filter(outcome__isnull=False).order_by("-pk")
        listed = done.values_list("pk", "job__created_at", "sample", "outcome__scores")
        return reply([TrialRow(*row) for row in listed])

    @operation("trials_start", Trial, body=TrialOrder, status=202)
    def post(self, request: Request, id: int) -> Response:
        """Run a recipe's text against the view's sample, without saving it."""
        target, order = _target_of(request, id), body_of(request, TrialOrder)
        return reply(_trial(actions.start_trial(user_of(request), target, order.recipe)), 202)


class TrialView(APIView):
    @operation("trials_get", Trial)
    def get(self, request: Request, id: int) -> Response:
        return reply(_trial(one(trials_of(user_of(request)).select_related("job"), id)))


class TrialExampleView(APIView):
    @operation("trials_example", trials.TrialExample, query=TrialSentence)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        trial, wanted = one(trials_of(user), id), query_of(request, TrialSentence)
        return reply(trials.example(user, trial, wanted.sentence, wanted.gold))


class SentenceTargetsView(APIView):
    @operation("sentences_targets", list[InTarget])
    def get(self, request: Request, id: int) -> Response:
        """The tree on one's annotation page, in each of the treebank's target views."""
        user, sentence = user_of(request), sentence_of(request, id)
        tree = OpenSentence(user, sentence).draft.analysis
        rows = targets_of(user).filter(treebank=sentence.treebank_id).select_related("treebank")
        return reply([in_target(user, target, tree) for target in rows.order_by("pk")])


ROUTES = [
    path("recipes/", RecipesView.as_view()),
    path("treebanks/<int:id>/targets/", TargetsView.as_view()),
    path("targets/<int:id>/", TargetView.as_view()),
    path("targets/<int:id>/versions/", VersionsView.as_view()),
    path("targets/<int:id>/trials/", TrialsView.as_view()),
    path("trials/<int:id>/", TrialView.as_view()),
    path("trials/<int:id>/example/", TrialExampleView.as_view()),
    path("sentences/<int:id>/targets/", SentenceTargetsView.as_view()),
]
