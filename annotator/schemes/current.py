"""The scheme that holds for a treebank. It is asked for at every step, so it is kept in memory."""

from datetime import datetime
from functools import lru_cache

from django.conf import settings

from annotator.corpus.models import Treebank
from annotator.projects.models import Project
from annotator.schemes.lists import code_of, lists_of
from annotator.schemes.models import SchemeVersion
from treebank.checks.ud.narrowed import LanguageScheme
from treebank.dependencies import Fault, faults
from treebank.inventory import offered
from treebank.schemes import Column, Scheme
from treebank.sentence import Sentence


def scheme_of_project(project: Project) -> Scheme | None:
    number = project.scheme_number
    return _stored(project.pk, project.created_at, number) if number else None


def scheme_of(treebank: Treebank) -> Scheme | None:
    """A scheme of UD is narrowed to what the treebank's language has declared."""
    project, code = treebank.project, code_of(treebank.language)
    scheme = scheme_of_project(project) if treebank.follows_scheme else None
    if scheme is None or not scheme.universal or not code:
        return scheme
    return _in_language(project, project.created_at, project.scheme_number, code, settings.UD_DATA)


def narrowed(scheme: Scheme, project: Project, code: str) -> Scheme:
    """Return the scheme itself, if the project has no lists for that language."""
    languages = lists_of(project).languages
    return LanguageScheme(scheme, languages, code) if code in languages else scheme


@lru_cache(maxsize=50)
def _in_language(
    project: Project, created_at: datetime, number: int, code: str, folder: str
) -> Scheme | None:
    scheme = _stored(project.pk, created_at, number)
    return scheme and narrowed(scheme, project, code)


@lru_cache(maxsize=200)
def _stored(project: int, created_at: datetime, number: int) -> Scheme | None:
    """An id can come back after a restore; the time of creation tells the projects apart."""
    stored = SchemeVersion.objects.get(project=project, number=number).scheme
    return Scheme.from_json(stored) if stored else None


def values_for(treebank: Treebank, column: Column) -> list[str]:
    """What to offer: the values in use that the scheme allows, commonest first; then its others."""
    scheme = scheme_of(treebank)
    if scheme is None or not scheme.values(column):
        foreign = scheme is not None and not scheme.universal
        return (
            treebank.inventory.get(column, []) if foreign else offered(treebank.inventory, column)
        )
    used = treebank.inventory.get(column, [])
    if column == "feats":
        return [v for v in used if all(scheme.allows(column, f) for f in scheme.features(v))]
    return [v for v in dict.fromkeys([*used, *scheme.values(column)]) if scheme.allows(column, v)]


def tree_faults(treebank: Treebank, tree: Sentence) -> list[Fault]:
    scheme = scheme_of(treebank)
    return faults(tree, scheme.loose_words(tree) if scheme else ())


def builds_phrases(treebank: Treebank) -> bool:
    """Whether a sentence with no tree yet is to get phrases rather than dependencies."""
    scheme, used = scheme_of(treebank), treebank.inventory
    if used.get("deprel") or used.get("category"):
        return not used.get("deprel")
    return scheme is not None and bool(scheme.values("category"))
