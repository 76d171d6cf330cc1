"""Reading a recipe's steps, with the recipes and head tables that it names."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache, partial
from pathlib import Path

from conversion.input.paths import sources
from conversion.report import Report
from conversion.transforms.step import Step
from treebank.errors import InputError
from treebank.query.systems.files import Files

SHIPPED = Path(__file__).parent
HEADS = SHIPPED / "heads"
_MOST_STEPS = 200


@cache
def shipped(folder: Path = SHIPPED) -> dict[str, str]:
    """The text of each, by name."""
    return {path.stem: path.read_text("utf-8") for path in sorted(folder.glob("*.toml"))}


def from_file(name: str, report: Report) -> list[Step]:
    return list(_Loader(Path(), report).steps(name, ()))


def from_text(text: str, name: str) -> list[Step]:
    """A recipe that has no folder, and so can name only what ships and what it carries."""
    loader = _Loader(None, Report())
    return list(loader.steps_of(loader.parse(text, name), ()))


def carrying(text: str, systems: Mapping[str, Mapping[str, str]]) -> str:
    """The recipe with the files of these rule systems after it, so that it needs nothing else."""

    def quoted(value: str) -> str:
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

    for name, files in systems.items():
        entries = "".join(f"{quoted(file)} = {quoted(rules)}\n" for file, rules in files.items())
        text += f"\n[systems.{quoted(name)}]\n{entries}"
    return text


class _Loader:
    def __init__(self, folder: Path | None, report: Report) -> None:
        self.folder, self.report = folder, report

    def steps(self, name: str, within: tuple[str, ...]) -> Iterator[Step]:
        loader, recipe = self._load(name, SHIPPED)
        return loader.steps_of(recipe, (*within, name))

    def steps_of(self, recipe: Step, within: tuple[str, ...]) -> Iterator[Step]:
        recipe.allow("step", "title", "takes", "systems")
        steps = recipe.listed("step")
        if not 0 < len(steps) <= _MOST_STEPS:
            raise recipe.error(f"a recipe needs at least one [[step]], and at most {_MOST_STEPS}")
        for step in steps:
            if "recipe" not in step.rules:
                yield step
                continue
            step.allow("recipe")
            if (name := step.get("recipe", "")) in within:
                raise step.error(f"{name} includes itself", "recipe")
            yield from self.steps(name, within)

    def _load(self, name: str, among: Path) -> tuple["_Loader", Step]:
        known = shipped(among)
        if name in known:
            return self, self.parse(known[name], name)
        if self.folder is None or not (path := self.folder / name).is_file():
            no_file = "not" if self.folder is None else "no such file, nor"
            raise InputError(f"{no_file} one of {', '.join(known)}", file=name)
        loader = _Loader(path.parent, self.report)
        return loader, loader.parse("".join(next(sources(path, self.report)).blocks()), name)

    def parse(self, text: str, name: str) -> Step:
        try:
            rules = tomllib.loads(text)
        except RecursionError as error:
            raise InputError("not valid TOML: nested too deeply", file=name) from error
        except ValueError as error:
            cause, _, place = str(error).partition(" (at ")
            found = re.match(r"line (\d+)", place)
            line = int(found[1]) if found else text.rstrip().count("\n") + 1
            raise InputError(f"not valid TOML: {cause}", file=name, line=line) from error
        recipe = Step(rules, name, text.split("\n"), lambda table: self._load(table, HEADS)[1])
        recipe.open_system = partial(self._system, recipe)
        return recipe

    def _system(self, recipe: Step, name: str) -> Files:
        from conversion.transforms.rule_systems import in_folder

        if name in recipe.get("systems", dict[str, object]()):
            return Files.of(recipe.inner("systems").texts(name))
        if self.folder is None:
            named = f"there is no rule system named “{name}”"
            raise InputError(named if name else 'name the rule system, as in system = "SUD to UD"')
        return in_folder(self.folder / name, self.report)
