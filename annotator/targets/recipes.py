"""A recipe's steps, with the project's rule systems behind those that name one."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from annotator.targets.models import RuleFile, RuleSystem
from conversion.recipes import TRANSFORMS
from conversion.recipes.loading import carrying, from_text
from conversion.transforms.step import Step
from treebank.query.systems.files import Files

Texts = Mapping[str, str]
_steps = lru_cache(32)(from_text)


def texts_of(system: RuleSystem) -> Texts:
    """Its files as they are now, by path."""
    return _texts(system.pk, system.created_at, system.revision)


@lru_cache(16)
def _texts(system: int, created_at: datetime, revision: int) -> Texts:
    """An id can come back after a restore; the time of creation tells the systems apart."""
    rows = RuleFile.objects.filter(system=system, revision__lte=revision)
    latest = dict(rows.order_by("revision").values_list("path", "pk"))
    return dict(
        sorted(rows.filter(pk__in=latest.values(), removed=False).values_list("path", "text"))
    )


class Systems:
    """Those of one project. `drafts` stand in for what is saved under the same names."""

    def __init__(self, project: int, drafts: Mapping[str, Texts] | None = None) -> None:
        self.project = project
        self.opened = {name: Files.of(texts) for name, texts in (drafts or {}).items()}

    def steps(self, text: str, name: str) -> list[Step]:
        return [self._attached(step) for step in _steps(text, name)]

    def _attached(self, step: Step) -> Step:
        name = step.rules.get("system")
        if not isinstance(name, str) or "\0" in name:
            return step
        if name not in self.opened:
            saved = RuleSystem.objects.filter(project=self.project, name=name, deleted_at=None)
            if (system := saved.first()) is None:
                return step
            self.opened[name] = Files.of(texts_of(system))
        return replace(step, open_system=self.opened.__getitem__)

    def load(self, text: str, name: str) -> None:
        """Reads the rule systems of a recipe. Raises `InputError` if one cannot be run."""
        for step in self.steps(text, name):
            if step.rules.get("transform") == "grew":
                TRANSFORMS["grew"](step)


def self_contained(project: int, text: str, name: str) -> str:
    """With the files that it needs, so that later edits to them do not reach a job."""
    systems = Systems(project)
    systems.load(text, name)
    return carrying(text, {name: files.used for name, files in systems.opened.items()})


def systems_named(text: str, name: str) -> list[str]:
    return [step.rules["system"] for step in _steps(text, name) if "system" in step.rules]
