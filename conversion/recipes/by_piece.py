"""Applying recipes to each piece of an input, in whichever process has it."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from typing import Any

from conversion.parts import Part, PartWriter
from conversion.pieces import Piece
from conversion.recipes import SAMPLE, Recipe, loading, reported, undecided_row
from conversion.report import Report
from conversion.transforms.notes import Undecided
from treebank.errors import InputError
from treebank.sentence import Sentence


class Converter:
    """For `parallel.mapped`. It gives a piece as it is written, and its undecided cases.

    `read` reads the input anew, for a recipe that goes by its first sentences.
    """

    def __init__(
        self, names: Sequence[str], read: Callable[[], Iterable[Sentence]], write: PartWriter
    ) -> None:
        self.names, self.read, self.write = names, read, write
        self._recipes: list[Recipe] = []
        self._is_copy = False

    def __getstate__(self) -> dict[str, Any]:
        # Rules cannot be pickled. A copy loads them again, and does not repeat their warnings.
        return vars(self) | {"_recipes": [], "_is_copy": True}

    def __call__(self, piece: Piece) -> tuple[Part, list[list[str]]]:
        cases = []

        def listed(sentence: Sentence, case: Undecided) -> None:
            cases.append(undecided_row(sentence, case))

        sentences: Iterable[Sentence] = piece
        for recipe in self._recipes or self._load(Report() if self._is_copy else piece.report):
            sentences = map(partial(reported, recipe, piece.report, listed), sentences)
        return self.write(piece, sentences), cases

    def _load(self, report: Report) -> list[Recipe]:
        for place, name in enumerate(self.names):
            sample = cache(partial(self._sample, place))
            self._recipes.append(Recipe(loading.from_file(name, report), sample))
        return self._recipes

    def _sample(self, place: int) -> list[Sentence]:
        first: list[Sentence] = []
        # The reading proper comes to the same error, and raises it.
        with suppress(InputError):
            first.extend(islice(self.read(), SAMPLE))
        for recipe in self._recipes[:place]:
            first = [recipe.convert(sentence).sentence for sentence in first]
        return first
