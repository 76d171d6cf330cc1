"""Recipes: TOML files that chain transforms. Those that ship lie beside this file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from conversion.recipes import loading
from conversion.report import Report
from conversion.transforms import (
    branches,
    chunks,
    dependencies,
    derivations,
    inversion,
    labelling,
    maps,
    paths,
    projectivity,
    punctuation,
)
from conversion.transforms.notes import Notes, Undecided
from conversion.transforms.step import Step, Transform
from conversion.transforms.talbanken import phrases, refinement
from treebank.sentence import Sentence


def _grew(step: Step) -> Transform:
    # The query language takes long to load, and most recipes do without it.
    from conversion.transforms.rule_systems import grew

    return grew(step)


TRANSFORMS: dict[str, Callable[[Step], Transform]] = {
    "to-dependencies": dependencies.to_dependencies,
    "to-phrases": dependencies.to_phrases,
    "to-chunks": chunks.to_chunks,
    "to-continuous": branches.to_continuous,
    "to-crossing": branches.to_crossing,
    "projectivise": projectivity.projectivise,
    "deprojectivise": projectivity.deprojectivise,
    "to-paths": paths.to_paths,
    "from-paths": paths.from_paths,
    "map": maps.map_values,
    "map-phrases": maps.map_phrases,
    "look-up": maps.look_up,
    "invert": inversion.invert,
    "reattach": inversion.reattach,
    "attach-punctuation": punctuation.attach_punctuation,
    "expanded-functions": phrases.expanded_functions,
    "identify-phrases": phrases.identify_phrases,
    "refine": refinement.refine,
    "label-by-head": derivations.label_by_head,
    "label-phrases": labelling.label_phrases,
    "grew": _grew,
}
# How many of the first sentences decide between head tables.
SAMPLE = 200
OnUndecided = Callable[[Sentence, Undecided], None]


class Converted(NamedTuple):
    sentence: Sentence
    notes: Notes


class Recipe:
    def __init__(
        self, steps: Iterable[Step], sample: Callable[[], Sequence[Sentence]] = list
    ) -> None:
        self._changes: list[Transform] = []
        self._sample, self.has_rule_system = sample, False
        for step in steps:
            transform = TRANSFORMS.get(step.get("transform", ""))
            if transform is None:
                raise step.error(f"transform must be one of {', '.join(TRANSFORMS)}", "transform")
            self.has_rule_system |= transform is _grew
            reaching = partial(self._sample_after, len(self._changes))
            self._changes.append(transform(replace(step, sample=reaching)))

    def convert(
        self, sentence: Sentence, steps: int | None = None, *, traced: bool = False
    ) -> Converted:
        """With `traced`, the notes tell what each rule of a rule system did."""
        result = Converted(sentence.copy(), Notes(traces=[] if traced else None))
        for change in self._changes[:steps]:
            change(*result)
        return result

    def _sample_after(self, steps: int) -> list[Sentence]:
        return [self.convert(sentence, steps).sentence for sentence in self._sample()]


def apply_recipe(
    name: str, sentences: Iterable[Sentence], report: Report, listed: OnUndecided | None = None
) -> Iterable[Sentence]:
    """`name` is a recipe that ships, or a file."""
    return apply_steps(loading.from_file(name, report), sentences, report, listed)


def apply_steps(
    steps: Iterable[Step],
    sentences: Iterable[Sentence],
    report: Report,
    listed: OnUndecided | None = None,
) -> Iterator[Sentence]:
    """The report counts what the rules could not decide; `listed` gets each case."""
    stream, first = iter(sentences), list[Sentence]()

    def sample() -> list[Sentence]:
        first.extend(islice(stream, SAMPLE - len(first)))
        return first

    recipe = Recipe(steps, sample)
    return map(partial(reported, recipe, report, listed), chain(first, stream))


def reported(
    recipe: Recipe, report: Report, listed: OnUndecided | None, source: Sentence
) -> Sentence:
    """Return the converted sentence, and tell of what the rules could not decide in it."""
    sentence, notes = recipe.convert(source)
    for case in notes.undecided:
        where = f"{case.cause}, as in sentence {sentence.id or repr(sentence.text[:30])}"
        report.warn(where, case.rule.file, kind=case.cause)
        if listed:
            listed(sentence, case)
    return sentence


def undecided_row(sentence: Sentence, case: Undecided) -> list[str]:
    """Sentence, cause, words and rule, for a list of the cases."""
    words = " ".join(f"{sentence.words[n - 1].form}({n})" for n in sorted(set(case.words)))
    return [sentence.id or sentence.text[:60], case.cause, words, case.rule.name]
